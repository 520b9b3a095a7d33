// Point masses and spheres. Positions are relative to the station.
// See docs/closed-forms.md, "Spheres".
#pragma once

#include "kernels/fields.hpp"
#include "kernels/lanes.hpp"

namespace gw {
inline namespace GW_TARGET {

// `inverse` is 1 / distance.
template <class V, int N>
GW_INLINE void add_point_mass_at(Fields<V, N>& sum, const Vec3<V>& p, const V& inverse,
                                 const V& mass) {
  const V inverse2 = inverse * inverse;
  const V pull = mass * (inverse2 * inverse);
  add_gradient(sum, p * pull);
  if constexpr (N > 1) {
    const Vec3<V> q = p * (3 * pull * inverse2);
    sum[kU] += mass * inverse;
    sum[kXX] += q.x * p.x - pull;
    sum[kYY] += q.y * p.y - pull;
    sum[kZZ] += q.z * p.z - pull;
    sum[kXY] += q.x * p.y;
    sum[kXZ] += q.x * p.z;
    sum[kYZ] += q.y * p.z;
  }
}

template <class V, int N>
GW_INLINE void add_point_mass(Fields<V, N>& sum, const Vec3<V>& p, const V& distance2,
                              const V& mass) {
  add_point_mass_at(sum, p, inverse_root(distance2), mass);
}

// Whether a station on a face with this unit normal counts as being on the normal's side. The limit
// is taken from above; on a vertical face from the east, else from the north.
template <class V>
GW_INLINE Mask<V> faces_the_limit(const Vec3<V>& normal) {
  constexpr double level = 1e-12;
  const V leading = magnitude(normal.x) > level ? normal.x : normal.y;
  return (magnitude(normal.z) > level ? normal.z : leading) > 0;
}

template <class V>
GW_INLINE V sphere_mass(const V& radius, const V& density) {
  return (4 * kPi / 3) * density * radius * radius * radius;
}

template <class V, int N>
GW_INLINE void add_sphere(Fields<V, N>& sum, const Vec3<V>& centre, const V& radius,
                          const V& density) {
  const V distance2 = dot(centre, centre);
  const V radius2 = radius * radius;
  const auto on_surface = magnitude(distance2 - radius2) <= 1e-15 * radius2;
  const auto below_limit = !faces_the_limit(centre * (-1.0 / radius));
  const auto inside = (on_surface & below_limit) | ((!on_surface) & (distance2 < radius2));
  add_point_mass(sum, centre, inside ? radius2 : distance2,
                 inside ? V{} : sphere_mass(radius, density));
  const V pull = inside ? (4 * kPi / 3) * density : V{};
  add_gradient(sum, centre * pull);
  if constexpr (N > 1) {
    sum[kU] += pull * (1.5 * radius2 - 0.5 * distance2);
    sum[kXX] -= pull;
    sum[kYY] -= pull;
    sum[kZZ] -= pull;
  }
}

}  // namespace GW_TARGET
}  // namespace gw
