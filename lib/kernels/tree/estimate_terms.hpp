// The estimate of a packet's fields, and of their variance; docs/tree.md, "The estimator".
#pragma once

#include "kernels/tree/descent.hpp"
#include "kernels/tree/element_draws.hpp"
#include "kernels/tree/expansion.hpp"
#include "kernels/tree/level.hpp"

namespace gw {
inline namespace GW_TARGET {

// A node's entry of Tree::residual, times the standard deviation of its draw's weight.
template <class T>
GW_INLINE T spread_of(double residual, double chance) {
  const auto q = static_cast<T>(chance);
  return static_cast<T>(residual) * root((1 - q) / (q + static_cast<T>(1e-30)));
}

// What sizes the rounding and predicts the variance; see EstimateRows. Terms below a draw are part
// of its residual, and do not count here.
template <class V, int N>
struct TermSizes {
  Fields<V, N> terms2;
  ByOrder<V, N> predicted;

  // `t` is the node's radius over its distance, and `spread` its spread_of().
  GW_INLINE void count_node(const Fields<V, N>& field, const V& t, Real<V> radius, Real<V> spread) {
    for (int f = 0; f < N; ++f) terms2[f] += square(field[f]);
    const V size = truncation(t) + splat<V>(rounding_share(sizeof(Real<V>) == 4));
    const auto factor = [&](int order) {
      return static_cast<Real<V>>(residual_factor(order)) * spread;
    };
    predicted[N == 1 ? 0 : 1] += square(size * (t * t) * (factor(1) * radius));
    if constexpr (N > 1) {
      predicted[0] += square(size * t * (factor(0) * radius * radius));
      predicted[2] += square(size * (t * t) * t * factor(2));
    }
  }

  // Elements of opposite signs cancel, but their rounding does not. `mass` is the root of the sum
  // of the squares of their masses, at the distance 1 / s.
  GW_INLINE void count_leaf(const V& mass, const V& s, double radius, const Fields<V, N>& sum) {
    const V potential = s * mass;
    Fields<V, N> size;
    for (int f = 0; f < N; ++f) {
      const int order = N == 1 ? 1 : derivative_order(f);
      size[f] = order == 0 ? potential : order == 1 ? potential * s : 2 * potential * s * s;
    }
    size = in_metres(size, radius);
    for (int f = 0; f < N; ++f) terms2[f] += square(size[f]) + square(sum[f]);
  }

  // Takes variances in units of a node's radius.
  GW_INLINE void predict(const ByOrder<V, N>& variance, double radius) {
    const Real<V> radius2 = square(static_cast<Real<V>>(radius));
    predicted[N == 1 ? 0 : 1] += variance[N == 1 ? 0 : 1] * radius2;
    if constexpr (N > 1) {
      predicted[0] += variance[0] * square(radius2);
      predicted[2] += variance[2];
    }
  }
};

// A solve in single precision measures its lengths in a random unit. Their rounding then differs
// from seed to seed, and averages out.
template <class V, class Space>
GW_INLINE Real<V> random_unit(const Sampling<Space>& sampling, const Draws& draws) {
  if constexpr (sizeof(Real<V>) == 8) return 1;
  return sampling.node_scale == 0 ? 1 + 0.1F * draws.uniform<float>(-1) : 1;
}

// A node's expansion in metres, which is added to the sizes. `weight` is its parent's.
template <class V, int N, class Space>
GW_INLINE Fields<V, N> expand(TermSizes<V, N>& sizes, const TreeProblem<Space>& on, int32_t number,
                              const Image<V>& image, double chance, double weight) {
  using T = Real<V>;
  Fields<V, N> field;
  node_field(field, on.tree, number, image, on.orders);
  const double radius = on.tree.node(number).radius;
  field = in_metres(field, radius);
  if (weight == 1) {
    sizes.count_node(field, image.inverse, static_cast<T>(radius),
                     spread_of<T>(on.tree.residual[number], chance));
  }
  return field;
}

// `open` is an OpenLeaf, or its like for a warp.
template <class V, int N, class Leaf>
GW_INLINE void add_leaf(Level<V, N>& level, TermSizes<V, N>& sizes, const Leaf& open,
                        const StationLanes<V>& lanes, double weight) {
  const LeafPoints<V>& points = open.points;
  const double radius = open.node.radius;
  const Fields<V, N> of_points = in_metres(open.sum.value, radius);
  const V s = inverse_root(greater(dot(open.offset, open.offset), splat<V>(0.25)));
  const V most_cancellation = s * s * s * splat<V>(kMostCancellation);
  Level<V, N> near{};
  // A closed form's own terms are as large as the field of a cube as wide as its distance. This has
  // the squares of those cubes' densities.
  V closed_terms2{};
  lanes.template with_first_field<N>([&](auto first) GW_FOLDED {
    open.template each_residual<first.value>(
        [&](int e, const Fields<V, N>& residual, const V& chance) GW_FOLDED {
          const Fields<V, N> turned = lanes.as_measured(residual);
          for (int f = first.value; f < N; ++f) {
            const V term = turned[f] * points.density[e];
            near.value[f] += residual[f] * points.density[e];
            near.variance[f] += (1 - chance) * term * term;
          }
          // The closed forms are in double precision, so only there does their rounding show.
          if constexpr (sizeof(Real<V>) == 8) {
            const V size =
                points.density[e] * lesser(most_cancellation * points.volume[e], splat<V>(1));
            closed_terms2 += chance < 1 ? V{} : size * size;
          }
        });
  });
  for (int f = 0; f < N; ++f) {
    level.value[f] += of_points[f] + open.whole(near.value[f]);
    level.variance[f] += open.whole(near.variance[f]);
  }
  if (weight != 1) return;
  V mass = root(static_cast<Real<V>>(open.masses2())) - V{};
  // Cells that share a node share its rounding, which adds up where their signs alternate.
  if constexpr (sizeof(Real<V>) == 8)
    mass += root(open.whole(closed_terms2)) * (open.shares_nodes() ? 8.0 : 1.0) / (s * s * s);
  sizes.count_leaf(mass, s, radius, of_points);
  sizes.predict(open.sum.predicted, radius);
}

template <class V, int N>
GW_INLINE void write_estimate(double* out, const StationLanes<V>& lanes, const Level<V, N>& level,
                              const TermSizes<V, N>& sizes, int64_t opened) {
  const EstimateRows rows{N};
  const Fields<V, N> value = lanes.as_measured(level.value);
  for (int f = 0; f < N; ++f) {
    lanes.store_row(out, EstimateRows::value(f), value[f]);
    lanes.store_row(out, rows.variance(f), level.variance[f]);
    // Each of the many additions rounds the running total, too.
    lanes.store_row(out, rows.terms2(f), sizes.terms2[f] + 4 * square(level.value[f]));
  }
  for (int order = 0; order < (N == 1 ? 1 : kOrders); ++order)
    lanes.store_row(out, rows.predicted(order), sizes.predicted[order]);
  lanes.store_row(out, rows.opened(), splat<V>(static_cast<double>(opened)));
}

}  // namespace GW_TARGET
}  // namespace gw
