// The fields of a leaf's points, in units of its radius.
//
// At the offset d from a centroid, with s = 1 / |d|, u = d s^2, t = T u and p = u.t, a unit mass
// with the traceless quadrupole T has
//   U = s (1 + p),   U_i = s^3 (2 t_i - (1 + 5 p) d_i),
//   U_ij = s^3 ((3 + 35 p) u_i d_j - (1 + 5 p) delta_ij + 2 T_ij s^2 - 10 (t_i u_j + t_j u_i)).
// A box with the variances v has a hexadecapole too. For each axis k and the other two, i and j,
// let n_k = (d_k s)^2 and G_k = 105 (v_i v_j / 4 - 3 (v_i^2 + v_j^2) / 40). It then adds
//   U = s^5 sum of G_k (n_i n_j + n_k / 7 - 4 / 35).
// Within the element's ball s is held at its value on the ball. That keeps these bounded, and the
// closed form always corrects them there.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/tree/points.hpp"

namespace gw {
inline namespace GW_TARGET {

template <Multipoles Kind>
struct MultipoleTag {
  static constexpr Multipoles kKind = Kind;
};

// Only a caller that says `Fine` may have points with hexadecapoles.
template <bool Fine = false, class Use>
GW_INLINE void with_multipoles(Multipoles kind, Use use) {
  switch (kind) {
    case Multipoles::kMonopole:
      return use(MultipoleTag<Multipoles::kMonopole>{});
    case Multipoles::kAxialQuadrupole:
      return use(MultipoleTag<Multipoles::kAxialQuadrupole>{});
    case Multipoles::kQuadrupole:
      return use(MultipoleTag<Multipoles::kQuadrupole>{});
    case Multipoles::kHexadecapole:
      GW_ASSERT(Fine);
      if constexpr (Fine) use(MultipoleTag<Multipoles::kHexadecapole>{});
  }
}

template <class V>
GW_INLINE Vec3<V> offset_of(const LeafPoints<V>& points, int e, const Vec3<V>& stations) {
  return {stations.x - points.centroid[0][e], stations.y - points.centroid[1][e],
          stations.z - points.centroid[2][e]};
}

// One element as the stations see it.
template <Multipoles Kind, class V>
class PointField {
 public:
  static constexpr Multipoles kKind = Kind;

  GW_INLINE PointField(const LeafPoints<V>& points, int e, const Vec3<V>& stations)
      : points_(points), e_(e), d_(offset_of(points, e, stations)), distance2_(dot(d_, d_)) {
    set_inverse(held(distance2_));
  }
  // The same for the vertical derivative alone, given the offset and its square.
  GW_INLINE PointField(const LeafPoints<V>& points, int e, const Vec3<V>& d, const V& distance2)
      : points_(points), e_(e), d_(d), distance2_(distance2) {
    set_inverse(held(distance2));
    if constexpr (Kind == Multipoles::kMonopole) s3_ = inverse_cube(held(distance2));
  }

  GW_INLINE const Vec3<V>& offset() const { return d_; }
  GW_INLINE const V& distance2() const { return distance2_; }
  GW_INLINE const V& inverse() const { return s_; }
  // What the multipoles leave out goes as the square of this.
  GW_INLINE V closeness() const {
    return Kind == Multipoles::kHexadecapole ? s_ * greater(s3_, points_.least_s3[e_] - V{}) : s3_;
  }

  // U_z / d_z of a unit mass that is symmetric about the axes.
  GW_INLINE V vertical_over_height() const {
    static_assert(Kind != Multipoles::kQuadrupole);
    if constexpr (Kind == Multipoles::kMonopole) {
      return -s3_;
    } else {
      return s3_ * upright_factor();
    }
  }

  // `mass` is a number or a V.
  template <int N, class Mass>
  GW_INLINE void add(Fields<V, N>& sum, const Mass& mass) const {
    if constexpr (Kind != Multipoles::kQuadrupole && N == 1) {
      sum[0] += (d_.z * mass) * vertical_over_height();
    } else if constexpr (Kind == Multipoles::kMonopole) {
      add_point_mass_at(sum, Vec3<V>{-d_.x, -d_.y, -d_.z}, s_, mass - V{});
    } else {
      static_assert(Kind != Multipoles::kHexadecapole);
      add_with_quadrupole(sum, mass - V{});
    }
  }

 private:
  GW_INLINE V held(const V& distance2) const {
    return greater_size(distance2, points_.radius2[e_] - V{});
  }
  GW_INLINE void set_inverse(const V& distance2) {
    s_ = inverse_root(distance2);
    s2_ = s_ * s_;
    s3_ = s2_ * s_;
  }

  // U_z / (d_z s^3).
  GW_INLINE V upright_factor() const {
    const Vec3<V> d2{square(d_.x), square(d_.y), square(d_.z)};
    const auto of_element = [&](const auto& rows) GW_FOLDED {
      return Vec3<V>{rows[0][e_] - V{}, rows[1][e_] - V{}, rows[2][e_] - V{}};
    };
    const Vec3<V> t = of_element(points_.axial);
    V next = -5 * dot(t, d2);
    if constexpr (Kind == Multipoles::kHexadecapole) {
      const Vec3<V> n = d2 * s2_;
      const V upright = 2 - 9 * n.z;
      next += dot(of_element(points_.mixed),
                  Vec3<V>{n.y * upright + (4.0 / 7 - n.x), n.x * upright + (4.0 / 7 - n.y),
                          (6.0 / 7 - n.z) - 9 * n.x * n.y});
    }
    return s2_ * (s2_ * next + (t.z + t.z)) - 1;
  }

  template <int N>
  GW_INLINE void add_with_quadrupole(Fields<V, N>& sum, const V& mass) const {
    const Vec3<V> u = d_ * s2_;
    Vec3<V> t{u.x * points_.axial[0][e_], u.y * points_.axial[1][e_], u.z * points_.axial[2][e_]};
    if constexpr (Kind == Multipoles::kQuadrupole) {
      t.x += u.y * points_.mixed[0][e_] + u.z * points_.mixed[1][e_];
      t.y += u.x * points_.mixed[0][e_] + u.z * points_.mixed[2][e_];
      t.z += u.x * points_.mixed[1][e_] + u.y * points_.mixed[2][e_];
    }
    const V p = dot(u, t);
    const V radial = 1 + 5 * p;
    const V pull = mass * s3_;
    add_gradient(sum, (t * splat<V>(2) - d_ * radial) * pull);
    if constexpr (N > 1) {
      sum[kU] += mass * s_ * (1 + p);
      add_dyad(sum, u * pull, d_ * (3 + 35 * p) - t * splat<V>(20));
      const V direct = 2 * pull * s2_;
      unroll<3>([&](auto constant) GW_FOLDED {
        constexpr int i = decltype(constant)::value;
        sum[kXX + i] += direct * points_.axial[i][e_] - pull * radial;
        if constexpr (Kind == Multipoles::kQuadrupole)
          sum[kXY + i] += direct * points_.mixed[i][e_];
      });
    }
  }

  const LeafPoints<V>& points_;
  int e_;
  Vec3<V> d_;
  V distance2_, s_, s2_, s3_;
};

// Calls use(element, its PointField) for a leaf's elements first, first + step and so on.
template <bool Fine = false, class V, class Use>
GW_INLINE void each_point(const LeafPoints<V>& points, const Vec3<V>& stations, Use use,
                          int first = 0, int step = 1) {
  with_multipoles<Fine>(points.multipoles, [&](auto tag) GW_FOLDED {
    GW_OVERLAPPED
    for (int e = first; e < points.count; e += step)
      use(e, PointField<decltype(tag)::kKind, V>(points, e, stations));
  });
}

// Rows of mesh cells share the parts of their distances, which is a third of the work for the
// vertical derivative. If the leaf has such rows, this returns true and calls
// use(first element, point) for each, where point(i) is the PointField at that place in it.
template <bool Fine, class V, class Use>
GW_INLINE bool each_row_of_points(const LeafPoints<V>& points, const Vec3<V>& stations, Use use) {
  if (!points.in_rows || any<V>(dot(stations, stations) > splat<V>(1e30))) return false;
  with_multipoles<Fine>(points.multipoles, [&](auto tag) GW_FOLDED {
    // No mesh cell is oblique.
    if constexpr (decltype(tag)::kKind != Multipoles::kQuadrupole) {
      using Field = PointField<decltype(tag)::kKind, V>;
      V east[kRowLength];
      for (int i = 0; i < kRowLength; ++i) east[i] = offset_of(points, i, stations).x;
      for (int first = 0; first < points.count; first += kRowLength) {
        const Vec3<V> d = offset_of(points, first, stations);
        const V across2 = square(d.y) + square(d.z);
        use(first, [&](int i) GW_FOLDED {
          return Field(points, first + i, {east[i], d.y, d.z}, square(east[i]) + across2);
        });
      }
    }
  });
  return true;
}

// As each_point(), for a kernel of size N on SIMD lanes.
template <int N, class V, class Use>
GW_INLINE void each_point_on_lanes(const LeafPoints<V>& points, const Vec3<V>& stations, Use use) {
  if constexpr (N == 1) {
    const auto use_row = [&](int first, auto point) GW_FOLDED {
      unroll<kRowLength>([&](auto i) GW_FOLDED { use(first + i.value, point(i.value)); });
    };
    if (each_row_of_points<false>(points, stations, use_row)) return;
  }
  each_point(points, stations, use);
}

// The same, but it adds their fields to `sum` too.
template <bool Fine, class V, int N, class Use>
GW_INLINE void sum_points(Fields<V, N>& sum, const LeafPoints<V>& points, const Masses<V>& masses,
                          const Vec3<V>& stations, Use use) {
  if constexpr (N == 1) {
    const auto add_row = [&](int first, auto point) GW_FOLDED {
      V row = -V{};
      unroll<kRowLength>([&](auto i) GW_FOLDED {
        const auto own = point(i.value);
        row += own.vertical_over_height() * masses.of[first + i.value];
        use(first + i.value, own);
      });
      sum[0] += row * point(0).offset().z;
    };
    if (each_row_of_points<Fine>(points, stations, add_row)) return;
  }
  each_point<Fine>(points, stations, [&](int e, const auto& point) GW_FOLDED {
    point.add(sum, masses.of[e]);
    use(e, point);
  });
}

}  // namespace GW_TARGET
}  // namespace gw
