// Rectangular prisms. With (x, y, z) a corner relative to the station and r its distance,
//   L_z = ln(z + r),   A_z = atan(x y / (z r)),   and likewise for x and y,
// every field is an alternating sum over the corners:
//   U = x y L_z + y z L_x + z x L_y - (x^2 A_x + y^2 A_y + z^2 A_z) / 2,
//   U_z = z A_z - x L_y - y L_x,   U_zz = -A_z,   U_xy = L_z.
// A zero coordinate counts as negative, which gives the limit from above, the east and the north.
// See docs/closed-forms.md, "Prisms".
#pragma once

#include "kernels/exact/edge.hpp"
#include "kernels/exact/quadrature.hpp"

namespace gw {
inline namespace GW_TARGET {

// Adds the terms in L_Axis; b and c are the coordinates along the next two axes.
template <int Axis, class V, int N>
GW_INLINE void add_log_terms(Fields<V, N>& sum, const V& b, const V& c, const V& logarithm) {
  sum[kU] += b * c * logarithm;
  sum[kX + (Axis + 1) % 3] -= c * logarithm;
  sum[kX + (Axis + 2) % 3] -= b * logarithm;
  sum[kYZ - Axis] += logarithm;
}

// Adds the terms in A_Axis; a is the coordinate along that axis.
template <int Axis, class V, int N>
GW_INLINE void add_angle_terms(Fields<V, N>& sum, const V& a, const V& arc) {
  if constexpr (N == 1) {
    sum.vertical() += a * arc;
  } else {
    sum[kU] -= 0.5 * a * a * arc;
    sum[kX + Axis] += a * arc;
    sum[kXX + Axis] -= arc;
  }
}

// One axis's terms of a corner at the distance r.
template <int Axis, class V, int N>
GW_INLINE void add_node_terms(Fields<V, N>& sum, const Vec3<V>& p, const V& r, const V& weight) {
  const V& a = p[Axis];
  const V& b = p[(Axis + 1) % 3];
  const V& c = p[(Axis + 2) % 3];
  if constexpr (N > 1 || Axis != 2) {
    const V logarithm = weight * point_ratio(a, r, b * b + c * c).logarithm();
    if constexpr (N > 1) {
      add_log_terms<Axis>(sum, b, c, logarithm);
    } else {
      sum.vertical() -= p[1 - Axis] * logarithm;
    }
  }
  if constexpr (N > 1 || Axis == 2) {
    add_angle_terms<Axis>(sum, a, (a > 0 ? weight : -weight) * angle(b * c, magnitude(a) * r));
  }
}

// One corner that the cells of a mesh share.
template <class V, int N>
GW_INLINE void add_node(Fields<V, N>& sum, const Vec3<V>& p, const V& weight) {
  const V r = root(dot(p, p));
  unroll<3>([&](auto axis) GW_FOLDED { add_node_terms<decltype(axis)::value>(sum, p, r, weight); });
}

// The closed form of one prism. The corners' logarithms merge along edges and their arctangents
// over faces.
template <class V>
class PrismForm {
 public:
  GW_INLINE explicit PrismForm(const Bounds<V>& box) : side_{box.low, box.high} {
    unroll<8>([&](auto constant) GW_FOLDED {
      constexpr int corner = decltype(constant)::value;
      distance_[corner] =
          distance_from(square(side_[corner & 1].x) + square(side_[(corner >> 1) & 1].y) +
                        square(side_[corner >> 2].z));
    });
  }

  template <int N>
  GW_INLINE Fields<V, N> at_unit_density() const {
    Fields<V, N> sum{};
    unroll<2>([&](auto constant) GW_FOLDED {
      constexpr int i = decltype(constant)::value;
      const V weight = splat<V>(i == 1 ? 1 : -1);
      if constexpr (N == 1) {
        const V north = edge<1, 1, i>().over(edge<1, 0, i>()).logarithm();
        const V east = edge<0, i, 1>().over(edge<0, i, 0>()).logarithm();
        sum.vertical() -= weight * (side_[i].x * north + side_[i].y * east);
        add_angle_terms<2>(sum, side_[i].z, weight * face<2, i>());
      } else {
        unroll<3>([&](auto axis) GW_FOLDED { add_side<decltype(axis)::value, i>(sum, weight); });
      }
    });
    return sum;
  }

  // For a station that is well outside; see tensor_from_outside(). No corner is singular there, so
  // the terms of all eight merge.
  template <int Axis>
  GW_INLINE V merged_logarithm() const {
    V products[2]{splat<V>(1), splat<V>(1)};
    for (int corner = 0; corner < 8; ++corner)
      products[is_added(corner)] *= side_[corner >> Axis & 1][Axis] + distance_[corner];
    return log_ratio(products[1], products[0]);
  }
  template <int Axis>
  GW_INLINE V merged_angle() const {
    constexpr int b = (Axis + 1) % 3;
    constexpr int c = (Axis + 2) % 3;
    const auto face_at = [&](int i) GW_FOLDED {
      const V height = side_[i][Axis] == 0 ? splat<V>(kNoLength) : side_[i][Axis];
      const auto corner = [&](int j, int k) GW_FOLDED {
        return Complex<V>{height * distance<Axis>(i, j, k), side_[j][b] * side_[k][c]};
      };
      return turn_back(turn_back(corner(1, 1), corner(1, 0)),
                       turn_back(corner(0, 1), corner(0, 0)));
    };
    const Complex<V> product = turn_back(face_at(1), face_at(0));
    return angle(product.im, product.re);
  }

 private:
  static GW_INLINE constexpr int is_added(int corner) {
    return (corner ^ corner >> 1 ^ corner >> 2) & 1;
  }

  template <int Axis, int I, int N>
  GW_INLINE void add_side(Fields<V, N>& sum, const V& weight) const {
    const V& b = side_[I][(Axis + 1) % 3];
    add_log_terms<Axis>(sum, b, side_[0][(Axis + 2) % 3], -weight * edge<Axis, I, 0>().logarithm());
    add_log_terms<Axis>(sum, b, side_[1][(Axis + 2) % 3], weight * edge<Axis, I, 1>().logarithm());
    add_angle_terms<Axis>(sum, side_[I][Axis], weight * face<Axis, I>());
  }

  // The distance of the corner on sides i, j and k of an axis and the next two.
  template <int Axis>
  GW_INLINE const V& distance(int i, int j, int k) const {
    return distance_[(i << Axis) | (j << ((Axis + 1) % 3)) | (k << ((Axis + 2) % 3))];
  }

  template <int Axis, int J, int K>
  GW_INLINE Ratio<V> edge() const {
    return edge_ratio(side_[0][Axis], side_[1][Axis], distance<Axis>(0, J, K),
                      distance<Axis>(1, J, K),
                      square(side_[J][(Axis + 1) % 3]) + square(side_[K][(Axis + 2) % 3]));
  }

  // The signed solid angle of a face: the angle of a product of four complex numbers.
  template <int Axis, int I>
  GW_INLINE V face() const {
    constexpr int b = (Axis + 1) % 3;
    constexpr int c = (Axis + 2) % 3;
    const V height = greater(magnitude(side_[I][Axis]), splat<V>(kNoLength * 1e-10));
    Complex<V> strip[2];
    unroll<2>([&](auto constant) GW_FOLDED {
      constexpr int j = decltype(constant)::value;
      strip[j] = turn_back<V>({height * distance<Axis>(I, j, 1), side_[j][b] * side_[1][c]},
                              {height * distance<Axis>(I, j, 0), side_[j][b] * side_[0][c]});
      strip[j].re = side_[j][b] == 0 ? splat<V>(1) : strip[j].re;
    });
    const Complex<V> product = turn_back(strip[1], strip[0]);
    const V wrapped = angle(product.im, product.re);
    // Only a face that the station lies squarely over can subtend more than pi.
    const auto over = greater(side_[0][b] * side_[1][b], side_[0][c] * side_[1][c]) < 0;
    const V arc = wrapped < (over ? V{} : splat<V>(-1)) ? wrapped + 2 * kPi : wrapped;
    return side_[I][Axis] > 0 ? arc : -arc;
  }

  Vec3<V> side_[2];
  V distance_[8];
};

// The distance^3 / volume beyond which a closed form has lost too many digits.
constexpr double kMostCancellation = 1e5;

// The tensor alone at unit density, in a third of the time. False unless every lane's station
// is 1.5 radii or more from its prism's centre, and near enough for the closed form. The prism then
// subtends less than pi, and the trace is zero.
template <class V>
GW_INLINE bool tensor_from_outside(Fields<V, kFieldCount>& tensor, const Bounds<V>& prism,
                                   const Vec3<V>& station) {
  const Vec3<V> half = (prism.high - prism.low) * 0.5;
  const Vec3<V> centre = prism.low - station + half;
  const V distance2 = dot(centre, centre);
  const V scale = inverse_root(distance2 + 1e-200);
  const Vec3<V> size = half * scale;
  if (any<V>((dot(size, size) > 1 / 2.25) | (size.x * size.y * size.z < 0.125 / kMostCancellation)))
    return false;
  // Mirrored to where no sum of a coordinate and a distance cancels, in units of the distance.
  const Vec3<V> place =
      Vec3<V>{magnitude(centre.x), magnitude(centre.y), magnitude(centre.z)} * scale;
  const PrismForm<V> form({place - size, place + size});
  tensor = {};
  unroll<3>([&](auto constant) GW_FOLDED {
    constexpr int axis = decltype(constant)::value;
    const V logarithm = form.template merged_logarithm<axis>();
    tensor[kYZ - axis] =
        centre[(axis + 1) % 3] * centre[(axis + 2) % 3] < 0 ? -logarithm : logarithm;
  });
  tensor[kXX] = -form.template merged_angle<0>();
  tensor[kYY] = -form.template merged_angle<1>();
  tensor[kZZ] = -tensor[kXX] - tensor[kYY];
  return true;
}

template <class V, int N>
GW_INLINE void add_prism(Fields<V, N>& sum, const GaussRule* rules, const Bounds<V>& prism,
                         const Vec3<V>& station, const V& density) {
  const Bounds<V> box{prism.low - station, prism.high - station};
  const Vec3<V> half = (prism.high - prism.low) * 0.5;
  const Vec3<V> centre = box.low + half;
  const Vec3<V> gap = gap_to(centre, half);
  const V gap2 = dot(gap, gap);
  const V volume = 8.0 * half.x * half.y * half.z;
  const V widest = greater(greater(half.x, half.y), half.z);
  const auto far = (gap2 * gap2 * gap2 > square(kMostCancellation * volume)) &
                   (square(widest) < square(rules[kMostGaussPoints - 1].reach) * gap2);
  const V near_density = far ? V{} : density;
  const V far_mass = far ? density * volume : V{};
  if (any<V>(near_density != 0))
    add_scaled(sum, PrismForm<V>(box).template at_unit_density<N>(), near_density);
  if (any<V>(far_mass != 0)) {
    // The other lanes get a point well away from the station.
    add_far_prism(sum, rules, choose(far, centre, splat<V>({1, 1, 1})),
                  choose(far, half, Vec3<V>{}), gap2,
                  [&](const V& /*height*/) GW_FOLDED { return far_mass; });
  }
}

}  // namespace GW_TARGET
}  // namespace gw
