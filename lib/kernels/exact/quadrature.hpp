// Gauss quadrature for far cells. A closed form is a small difference of large terms there: for a
// prism it loses a factor of distance^3 / volume.
// See docs/closed-forms.md, "Far cells".
#pragma once

#include "kernels/exact/sphere.hpp"
#include "kernels/scene.hpp"

namespace gw {
inline namespace GW_TARGET {

// The fewest points that serve every lane, given half-width and distance squared.
template <class V>
GW_INLINE int gauss_points(const GaussRule* rules, const V& half2, const V& distance2) {
  int points = 1;
  GW_ROLLED
  while (points < kMostGaussPoints && any<V>(half2 > square(rules[points - 1].reach) * distance2)) {
    ++points;
  }
  return points;
}

// How far the origin is from a box along each axis; 0 within its sides.
template <class V>
GW_INLINE Vec3<V> gap_to(const Vec3<V>& centre, const Vec3<V>& half) {
  return {greater(magnitude(centre.x) - half.x, V{}), greater(magnitude(centre.y) - half.y, V{}),
          greater(magnitude(centre.z) - half.z, V{})};
}

// `gap2` is the squared distance from the station to the prism. mass_at(height) is its volume times
// its density at a height above its centre, and `extra` the points that this takes beyond a
// constant.
template <class V, int N, class MassAt>
GW_INLINE void add_far_prism(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& centre,
                             const Vec3<V>& half, const V& gap2, MassAt mass_at, int extra = 0) {
  const int nx = gauss_points(rules, square(half.x), gap2);
  const int ny = gauss_points(rules, square(half.y), gap2);
  const int nz = lesser(gauss_points(rules, square(half.z), gap2) + extra, kMostGaussPoints);
  GW_ROLLED
  for (int k = 0; k < nz; ++k) {
    const V z = centre.z + rules[nz - 1].node[k] * half.z;
    const V layer = mass_at(rules[nz - 1].node[k] * half.z) * rules[nz - 1].weight[k];
    GW_ROLLED
    for (int j = 0; j < ny; ++j) {
      const V y = centre.y + rules[ny - 1].node[j] * half.y;
      const V across2 = y * y + z * z;
      const V row = layer * rules[ny - 1].weight[j];
      GW_ROLLED
      for (int i = 0; i < nx; ++i) {
        const V x = centre.x + rules[nx - 1].node[i] * half.x;
        add_point_mass(sum, {x, y, z}, x * x + across2, row * rules[nx - 1].weight[i]);
      }
    }
  }
}

// The tetrahedron with edges a, b and c from `apex`, as the image of a cube under
// apex + u (a + v (b - a + w (c - b))). The Jacobian u^2 v takes one more point along u and v.
template <class V, int N>
GW_INLINE void add_far_tetrahedron(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& apex,
                                   const Vec3<V>& a, const Vec3<V>& b, const Vec3<V>& c,
                                   const V& six_masses) {
  const V size2 = greater(greater(dot(a, a), dot(b, b)), dot(c, c));
  const int points =
      lesser(gauss_points(rules, 0.5 * size2, dot(apex, apex)), kMostGaussPoints - 1);
  const GaussRule& inner = rules[points - 1];
  const GaussRule& outer = rules[points];
  GW_ROLLED
  for (int k = 0; k < points; ++k) {
    const Vec3<V> across = b - a + (c - b) * (0.5 + 0.5 * inner.node[k]);
    GW_ROLLED
    for (int j = 0; j <= points; ++j) {
      const double v = 0.5 + 0.5 * outer.node[j];
      const Vec3<V> ray = a + across * v;
      const V row = six_masses * (v * outer.weight[j] * inner.weight[k]);
      GW_ROLLED
      for (int i = 0; i <= points; ++i) {
        const double u = 0.5 + 0.5 * outer.node[i];
        const Vec3<V> p = apex + ray * u;
        add_point_mass(sum, p, dot(p, p), row * (u * u * outer.weight[i]));
      }
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
