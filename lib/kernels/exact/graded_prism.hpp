// Prisms whose density varies with elevation. With the symbols of prism.hpp, let U, P and Q be the
// corner terms for the densities 1, z and z^2. Integration by parts gives the vertical derivatives,
//   P_z = z U_z + U,   Q_z = z^2 U_z + 2 P,   and likewise under any further derivative.
// The horizontal ones are
//   P_x = -(y r + (x^2 + z^2) L_y) / 2,   P_xx = x L_y,   P_xy = r,
//   Q_x = y (3 x^2 + y^2) L_z / 6 - y z r / 6 - z^3 L_y / 3 - x^3 A_x / 3,
//   Q_xx = x^2 A_x - x y L_z,   Q_xy = (z r - (x^2 + y^2) L_z) / 2,
// and Euler's theorem on homogeneous functions gives P and Q themselves.
// See docs/closed-forms.md, "Graded prisms".
#pragma once

#include "kernels/exact/layers.hpp"
#include "kernels/exact/prism.hpp"

namespace gw {
inline namespace GW_TARGET {

// Completes the terms for the density z^Power, given their horizontal derivatives, those for the
// next lower power, and those for a constant.
template <int Power, class V>
GW_INLINE void complete_terms(Fields<V, kFieldCount>& terms, const Fields<V, kFieldCount>& lower,
                              const Fields<V, kFieldCount>& constant, const Vec3<V>& p) {
  const V height = Power == 1 ? p.z : p.z * p.z;
  terms[kU] =
      (p.x * terms[kX] + p.y * terms[kY] + p.z * height * constant[kZ]) * (-1.0 / (2 + Power));
  terms[kZ] = height * constant[kZ] + double{Power} * lower[kU];
  terms[kXZ] = height * constant[kXZ] + double{Power} * lower[kX];
  terms[kYZ] = height * constant[kYZ] + double{Power} * lower[kY];
  terms[kZZ] = height * constant[kZZ] + double{Power} * lower[kZ];
}

// One corner, for the density a.x + a.y z + a.z z^2.
template <class V, int N>
GW_INLINE void add_graded_corner(Fields<V, N>& sum, const Vec3<V>& p, const Vec3<V>& a) {
  Fields<V, kFieldCount> u{};
  add_node(u, p, splat<V>(1));
  const V r = root(dot(p, p));
  const V& log_z = u[kXY];
  Fields<V, kFieldCount> linear;
  Fields<V, kFieldCount> quadratic;
  unroll<2>([&](auto constant) GW_FOLDED {
    constexpr int axis = decltype(constant)::value;
    const V& x = p[axis];
    const V& y = p[1 - axis];
    const V& log_y = u[kXZ + axis];
    const V arc_x = -u[kXX + axis];
    linear[kX + axis] = -0.5 * (y * r + (x * x + p.z * p.z) * log_y);
    linear[kXX + axis] = x * log_y;
    quadratic[kX + axis] = y * ((3 * x * x + y * y) * log_z - p.z * r) * (1.0 / 6) -
                           (p.z * p.z * p.z * log_y + x * x * x * arc_x) * (1.0 / 3);
    quadratic[kXX + axis] = x * (x * arc_x - y * log_z);
  });
  linear[kXY] = r;
  quadratic[kXY] = 0.5 * (p.z * r - (p.x * p.x + p.y * p.y) * log_z);
  complete_terms<1>(linear, u, u, p);
  complete_terms<2>(quadratic, linear, u, p);
  unroll<N>([&](auto slot) GW_FOLDED {
    constexpr int f = N == 1 ? kZ : decltype(slot)::value;
    sum[slot.value] += a.x * u[f] + a.y * linear[f] + a.z * quadratic[f];
  });
}

// `plan` has the prism's sides, and `grading` its bottom and top. Lanes of no density are skipped.
template <class V, int N>
GW_OUTLINED Fields<V, N> graded_prism_fields(const GaussRule* rules, const Bounds<V> plan,
                                             const Grading<V> grading, const Vec3<V> station,
                                             const V density) {
  Fields<V, N> sum{};
  grading.each_layer([&](const Layer<V>& layer) GW_FOLDED {
    const Bounds<V> box{Vec3<V>{plan.low.x, plan.low.y, layer.bottom} - station,
                        Vec3<V>{plan.high.x, plan.high.y, layer.top} - station};
    const Vec3<V> half{0.5 * (plan.high.x - plan.low.x), 0.5 * (plan.high.y - plan.low.y),
                       layer.half()};
    const Vec3<V> centre = box.low + half;
    const Vec3<V> gap = gap_to(centre, half);
    const V gap2 = dot(gap, gap);
    const V volume = 8.0 * half.x * half.y * half.z;
    const V widest = greater(greater(half.x, half.y), half.z);
    // The gradient's terms cancel by a further factor of distance over thickness.
    const auto far = (gap2 * gap2 > kMostCancellation * volume * half.z) &
                     (square(widest) < square(rules[kMostGaussPoints - 2].reach) * gap2);
    const V filled = half.z > 0 ? density : V{};
    const V near_density = far ? V{} : filled;
    const V far_mass = far ? filled * volume : V{};
    if (any<V>(near_density != 0)) {
      const Vec3<V> a = layer.coefficients(centre.z);
      Fields<V, N> unit{};
      GW_ROLLED
      for (int corner = 0; corner < 8; ++corner) {
        const Vec3<V> p{(corner & 1) != 0 ? box.high.x : box.low.x,
                        (corner & 2) != 0 ? box.high.y : box.low.y,
                        (corner & 4) != 0 ? box.high.z : box.low.z};
        add_graded_corner(unit, p,
                          a * (((corner ^ corner >> 1 ^ corner >> 2) & 1) != 0 ? 1.0 : -1.0));
      }
      add_scaled(sum, unit, near_density);
    }
    if (any<V>(far_mass != 0)) {
      // The other lanes get a point well away from the station.
      add_far_prism(
          sum, rules, choose(far, centre, splat<V>({1, 1, 1})), choose(far, half, Vec3<V>{}), gap2,
          [&](const V& height) GW_FOLDED { return far_mass * layer.factor(height); },
          layer.extra_points());
    }
  });
  return sum;
}

}  // namespace GW_TARGET
}  // namespace gw
