// The sums of the squares of a unit mass's weighted fields, at evenly spaced points of a box. The
// elements in the box interpolate from them. See docs/operator.md, "The diagonal".
#pragma once

#include "kernels/tree/point_field.hpp"

namespace gw {
inline namespace GW_TARGET {

// The weights of some stations' fields, which are those in their own frames.
template <class V, int N>
struct StationWeights {
  Fields<V, N> weights;
  StationLanes<V> lanes;
  bool combined;

  template <class Space>
  static GW_INLINE StationWeights of(const DiagonalJob<Space>& job, int64_t packet, int first) {
    const auto lanes = StationLanes<V>::with_frames(job.on, packet, first);
    return {lanes.template load_fields<N>(job.weights.template data<Real<V>>(), packet), lanes,
            job.combined};
  }
  // For fields in units of a node's radius.
  GW_INLINE StationWeights scaled(double radius) const {
    return {in_metres(weights, radius), lanes, combined};
  }
};

template <class V, int N>
GW_INLINE V weighted_square(const Fields<V, N>& field, const StationWeights<V, N>& by) {
  return square_of_weighted(by.lanes.as_measured(field), by.weights, by.combined);
}

// That of a unit mass, to 1e-3. `to` leads from the stations to it.
template <class V, int N>
GW_INLINE V rough_square(const Vec3<V>& to, const V& distance2, const StationWeights<V, N>& by) {
  const V s = rough_inverse_root(distance2);
  // Points at one height share the first product.
  if constexpr (N == 1) return square((by.weights[0] * to.z) * (s * s * s));
  Fields<V, N> field{};
  add_point_mass_at(field, to, s, splat<V>(1));
  return weighted_square(field, by);
}

template <class V>
class SquareGrid {
 public:
  // The box, the stations and the weights are in units of the ball.
  GW_INLINE SquareGrid(const Node& ball, const Box& box) : ball_(ball), first_(box.low) {
    for (int axis = 0; axis < 3; ++axis)
      step_[axis] = greater(box.high[axis] - box.low[axis], 1e-6) / (count(axis) - 1);
  }
  GW_INLINE const Node& ball() const { return ball_; }

  template <int N>
  GW_KERNEL void add(const Vec3<V>& stations, const StationWeights<V, N>& given) {
    const StationWeights<V, N> weights = given;
    V to[3][kUp];
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int axis = decltype(constant)::value;
      for (int i = 0; i < count(axis); ++i)
        to[axis][i] = splat<V>(first_[axis] + step_[axis] * i) - stations[axis];
    });
    for (int k = 0; k < kUp; ++k) {
      unroll<kAcross * kAcross>([&](auto place) GW_FOLDED {
        constexpr int i = decltype(place)::value % kAcross;
        constexpr int j = decltype(place)::value / kAcross;
        const V distance2 = square(to[0][i]) + (square(to[1][j]) + square(to[2][k]));
        sums_[k * kAcross * kAcross + place.value] +=
            rough_square({to[0][i], to[1][j], to[2][k]}, distance2, weights);
      });
    }
  }

  // Call after the last add().
  GW_INLINE void finish() {
    add_totals(totals_, sums_, kPadded);
    for (const double total : totals_) largest_ = greater(largest_, total);
  }

  // Adds the interpolated sum to that of each element of a leaf, in the leaf's units. Returns the
  // grid's largest value in the same units.
  GW_KERNEL double add_to(const Node& leaf, const LeafPoints<V>& points, double* out) const {
    if (largest_ == 0) return 0;
    const double scale = leaf.radius / ball_.radius;
    const double largest = largest_ * square(scale * scale * scale);
    Real<V> shares[kPadded];
    for (int i = 0; i < kPadded; ++i) shares[i] = static_cast<Real<V>>(totals_[i] / largest_);
    const Point origin = (leaf.centre - ball_.centre) * (1 / ball_.radius) - first_;
    for (int at = 0; at < points.count; at += kWidth<V>) {
      // Spare lanes may hold anything.
      const auto live = lane_numbers<V>() < static_cast<Real<V>>(points.count - at);
      V weights[3][kUp];
      unroll<3>([&](auto constant) GW_FOLDED {
        constexpr int axis = decltype(constant)::value;
        const V centroid = live ? load<V>(points.centroid[axis] + at) : V{};
        lagrange<count(axis)>(
            centroid * splat<V>(scale / step_[axis]) + splat<V>(origin[axis] / step_[axis]),
            weights[axis]);
      });
      V sum{};
      for (int row = 0; row < kUp * kAcross; ++row) {
        V along{};
        for (int i = 0; i < kAcross; ++i) along += shares[row * kAcross + i] * weights[0][i];
        sum += along * (weights[1][row % kAcross] * weights[2][row / kAcross]);
      }
      for (int i = 0; i < lesser(kWidth<V>, points.count - at); ++i)
        out[at + i] += largest * lane(sum, i);
    }
    return largest;
  }

 private:
  // Stations are mostly level with one another, so a field changes fastest with height.
  static constexpr int kAcross = 3;
  static constexpr int kUp = 4;
  static constexpr int kPadded = (kUp * kAcross * kAcross + 7) / 8 * 8;
  static GW_INLINE constexpr int count(int axis) { return axis == 2 ? kUp : kAcross; }

  // The weights of nodes 0 to Count - 1 in the polynomial through them, at x.
  template <int Count>
  static GW_INLINE void lagrange(const V& x, V* weights) {
    for (int i = 0; i < Count; ++i) {
      weights[i] = splat<V>(1);
      for (int j = 0; j < Count; ++j) {
        if (j != i) weights[i] *= (x - splat<V>(j)) * splat<V>(1.0 / (i - j));
      }
    }
  }

  V sums_[kPadded]{};
  double totals_[kPadded]{};
  double largest_ = 0;
  Node ball_;
  Point first_, step_{};
};

}  // namespace GW_TARGET
}  // namespace gw
