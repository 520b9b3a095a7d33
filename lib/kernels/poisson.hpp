// Poisson's relation, which gives the magnetic field from the tensor; docs/magnetics.md.
//
// Let the weights of the elements be their magnetisation along the unit vector d, and T the second
// derivatives of the integral of weight over distance. Then B = mu0 / (4 pi) (T d - trace(T) d).
// The first term is mu0 H. The second is mu0 M, since the trace is -4 pi times the local weight.
#pragma once

#include "kernels/frame.hpp"

namespace gw {

// The directions of a magnetic job. Both are zero for gravity.
struct Magnetic {
  Point magnetization;  // d, along the kernels' axes
  Point inducing;       // along each station's own east, north and up; zero unless tmi is wanted
  bool wanted;
};

// Magnetic fields take these places among the tensor's, whose units and errors they share.
enum MagneticSlot { kSlotEast = kXX, kSlotNorth, kSlotUp, kSlotTmi };

inline namespace GW_TARGET {

// The tensor and both directions are along the same axes.
template <class V>
GW_INLINE Fields<V, kFieldCount> poisson_relation(Fields<V, kFieldCount> f, const Vec3<V>& d,
                                                  const Vec3<V>& inducing) {
  const Vec3<V> b{f[kXY] * d.y + f[kXZ] * d.z - (f[kYY] + f[kZZ]) * d.x,
                  f[kXY] * d.x + f[kYZ] * d.z - (f[kXX] + f[kZZ]) * d.y,
                  f[kXZ] * d.x + f[kYZ] * d.y - (f[kXX] + f[kYY]) * d.z};
  f[kSlotEast] = b.x;
  f[kSlotNorth] = b.y;
  f[kSlotUp] = b.z;
  f[kSlotTmi] = dot(b, inducing);
  return f;
}

// Its transpose: from weights of the magnetic fields to weights of the six derivatives.
GW_INLINE Fields<double, kFieldCount> transposed_poisson(const Fields<double, kFieldCount>& f,
                                                         const Point& d, const Point& inducing) {
  const Point v = Point{f[kSlotEast], f[kSlotNorth], f[kSlotUp]} + inducing * f[kSlotTmi];
  Fields<double, kFieldCount> weights{};
  add_dyad(weights, v, d);
  for (int i = kXX; i < kXY; ++i) weights[i] -= dot(v, d);
  for (int i = kXY; i < kFieldCount; ++i) weights[i] *= 2;
  return weights;
}

// What a station on a flat Earth measures, given the derivatives along the kernels' axes.
template <class V>
GW_INLINE Fields<V, kFieldCount> measured(const Magnetic& magnetic,
                                          const Fields<V, kFieldCount>& f) {
  if (!magnetic.wanted) return f;
  return poisson_relation(f, splat<V>(magnetic.magnetization), splat<V>(magnetic.inducing));
}

// The same for a station with a frame of its own.
template <class V>
GW_INLINE Fields<V, kFieldCount> measured(const Magnetic& magnetic, const Frame<V>& frame,
                                          const Fields<V, kFieldCount>& f) {
  const Fields<V, kFieldCount> turned = along(frame, f);
  if (!magnetic.wanted) return turned;
  return poisson_relation(turned, along(frame, splat<V>(magnetic.magnetization)),
                          splat<V>(magnetic.inducing));
}

}  // namespace GW_TARGET
}  // namespace gw
