// Local axes on a round Earth, and fields along them.
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/fields.hpp"

namespace gw {

// Three unit vectors at right angles.
template <class T>
struct Frame {
  Vec3<T> east, north, up;
};

// The sphere of a round model. Kernels work in Cartesian axes about its centre, which are turned so
// that z is vertical in the middle of the model: the tree's boxes then fit a regional model
// closely.
struct Globe {
  double radius;  // 0 for a flat model
  // Unit vectors to (0 E, 0 N), to (90 E, 0 N) and to the north pole.
  Point greenwich, ninety_east, pole;
};

inline namespace GW_TARGET {

// Each angle is given as (cos, sin).
template <class V>
GW_INLINE Frame<V> frame_at(const Globe& globe, const Complex<V>& longitude,
                            const Complex<V>& latitude) {
  const Vec3<V> x = splat<V>(globe.greenwich);
  const Vec3<V> y = splat<V>(globe.ninety_east);
  const Vec3<V> pole = splat<V>(globe.pole);
  const Vec3<V> outward = x * longitude.re + y * longitude.im;
  return {y * longitude.re - x * longitude.im, pole * latitude.re - outward * latitude.im,
          outward * latitude.re + pole * latitude.im};
}

template <class V>
GW_INLINE Frame<V> frame_at_degrees(const Globe& globe, const V& longitude, const V& latitude) {
  return frame_at(globe, cosine_sine_degrees(longitude), cosine_sine_degrees(latitude));
}

// The components of a vector along a frame's axes.
template <class V>
GW_INLINE Vec3<V> along(const Frame<V>& frame, const Vec3<V>& vector) {
  return {dot(frame.east, vector), dot(frame.north, vector), dot(frame.up, vector)};
}

// The frame that turns components back.
template <class V>
GW_INLINE Frame<V> inverse_of(const Frame<V>& frame) {
  const auto& [e, n, u] = frame;
  return {{e.x, n.x, u.x}, {e.y, n.y, u.y}, {e.z, n.z, u.z}};
}

// The same for fields: R g and R T R', where R has the frame's axes as its rows.
template <class V>
GW_INLINE Fields<V, kFieldCount> along(const Frame<V>& frame, const Fields<V, kFieldCount>& f) {
  const Frame<V> tensor{
      {f[kXX], f[kXY], f[kXZ]}, {f[kXY], f[kYY], f[kYZ]}, {f[kXZ], f[kYZ], f[kZZ]}};
  const Vec3<V> g = along(frame, Vec3<V>{f[kX], f[kY], f[kZ]});
  const Vec3<V> east = along(frame, along(tensor, frame.east));
  const Vec3<V> north = along(frame, along(tensor, frame.north));
  return {f[kU],  g.x,    g.y,    g.z, east.x, north.y, dot(frame.up, along(tensor, frame.up)),
          east.y, east.z, north.z};
}

}  // namespace GW_TARGET
}  // namespace gw
