// The estimate of a packet's fields, and of their variance; docs/methods.md, "The estimator".
//
// A node's field is its expansion M plus a residual r: its children's fields less M, or at a leaf
// its elements' less M. Opened with the chance q, it adds M + r / q, which is unbiased, and
// (1 - q) r^2 / q^2 + v / q to the variance, v being the variance estimated inside it.
#pragma once

#include "kernels/tree/descent.hpp"
#include "kernels/tree/expansion.hpp"
#include "kernels/tree/jobs.hpp"
#include "kernels/tree/near_field.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N, class Space>
class Estimate {
 public:
  GW_INLINE Estimate(const TreeProblem<Space>& on, const StationLanes<V>& lanes, const Draws& draws)
      : on_(on), lanes_(lanes), draws_(draws) {
    levels_[0] = {};
    if (sizeof(Real<V>) == 4 && on.sampling.node_scale == 0)
      dither_ += 0.1 * draws.uniform<double>(-1);
  }

  GW_INLINE void accept(int32_t node, double chance, double weight) {
    const Fields<V, N> field = expand(node, chance, weight);
    for (int f = 0; f < N; ++f) levels_[depth_].value[f] += field[f];
  }

  // A node that is sure to be opened needs no expansion, and no sums of its own.
  GW_INLINE void open(double chance) {
    opened_ += 1;
    if (chance < 1) levels_[++depth_] = {};
  }

  GW_INLINE void close(int32_t node, double chance, double weight) {
    if (chance >= 1) return;
    const Fields<V, N> field = expand(node, chance, weight);
    const Level& inside = levels_[depth_];
    Level& level = levels_[--depth_];
    const V factor = splat<V>(1 / chance);
    for (int f = 0; f < N; ++f) {
      const V residual = (inside.value[f] - field[f]) * factor;
      level.value[f] += field[f] + residual;
      level.variance[f] += splat<V>(1 - chance) * residual * residual + inside.variance[f] * factor;
    }
  }

  GW_KERNEL void leaf(int32_t number, double weight) {
    Node node = on_.tree.node(number);
    node.radius *= dither_;
    const Patch& patch = on_.tree.leaves[~node.child];
    LeafPoints<V>& points = points_;
    ElementChances<V> chances;
    load_points(points, on_.scene, patch, node, false);
    draw_elements(chances, points, node.radius, on_.sampling, draws_.within(number), weight);
    const OpenLeaf<V, N, Space> open(on_.scene, patch, node, points, chances, lanes_);
    Level sum{in_metres(open.sum.value, node.radius), {}};
    const Fields<V, N> of_points = sum.value;
    const V inverse = inverse_root(greater(dot(open.offset, open.offset), splat<V>(0.25)));
    const V most_cancellation = inverse * inverse * inverse * splat<V>(kMostCancellation);
    V closed_terms2{};
    open.each_residual([&](int e, const Fields<V, N>& residual, const V& chance) {
      for (int f = 0; f < N; ++f) {
        const V term = residual[f] * points.density[e];
        sum.value[f] += term;
        sum.variance[f] += (1 - chance) * term * term;
      }
      // The closed forms are in double precision, so only there does their rounding show.
      if constexpr (sizeof(Real<V>) == 8) {
        const V size =
            points.density[e] * lesser(most_cancellation * points.volume[e], splat<V>(1));
        closed_terms2 += chance < 1 ? V{} : size * size;
      }
    });
    if (weight == 1) {
      // Cells that share a node share its rounding, which adds up where their signs alternate.
      if (takes_blocks<V>(patch, open.opened.count)) closed_terms2 *= 64;
      count_terms(points, inverse, closed_terms2, node.radius, of_points);
      predict(open.sum.predicted, node.radius);
    }
    for (int f = 0; f < N; ++f) {
      levels_[depth_].value[f] += sum.value[f];
      levels_[depth_].variance[f] += sum.variance[f];
    }
  }

  GW_INLINE void write(double* out) const {
    const EstimateRows rows{N};
    for (int f = 0; f < N; ++f) {
      lanes_.store_row(out, EstimateRows::value(f), levels_[0].value[f]);
      lanes_.store_row(out, rows.variance(f), levels_[0].variance[f]);
      // Each of the many additions rounds the running total, too.
      lanes_.store_row(out, rows.terms2(f), terms2_[f] + 4 * square(levels_[0].value[f]));
    }
    for (int order = 0; order < (N == 1 ? 1 : kOrders); ++order)
      lanes_.store_row(out, rows.predicted(order), predicted_[order]);
    lanes_.store_row(out, rows.opened(), splat<V>(opened_));
  }

 private:
  struct Level {
    Fields<V, N> value, variance;
  };

  GW_INLINE Fields<V, N> expand(int32_t number, double chance, double weight) {
    const Node node = on_.tree.node(number);
    Fields<V, N> field;
    const V t = node_field(field, on_.tree, number, node, lanes_, 1);
    // Nodes below a draw are part of its residual, and so is their rounding.
    if (weight == 1) {
      for (int f = 0; f < N; ++f) terms2_[f] += square(field[f]);
      const V size = (truncation(t) + splat<V>(rounding_share(sizeof(Real<V>) == 4))) * t *
                     splat<V>(on_.tree.residual[number]);
      const V odds = splat<V>(lesser((1 - chance) / (chance + 1e-300), 1e30));
      ByOrder<V, N> variance;
      variance[N == 1 ? 0 : 1] = square(size * t * splat<V>(residual_factor(1))) * odds;
      if constexpr (N > 1) {
        variance[0] = square(size * splat<V>(residual_factor(0))) * odds;
        variance[2] = square(size * t * t * splat<V>(residual_factor(2))) * odds;
      }
      predict(variance, node.radius);
    }
    return field;
  }

  // Takes variances in units of a node's radius.
  GW_INLINE void predict(const ByOrder<V, N>& variance, double radius) {
    predicted_[N == 1 ? 0 : 1] += variance[N == 1 ? 0 : 1] * splat<V>(square(radius));
    if constexpr (N > 1) {
      predicted_[0] += variance[0] * splat<V>(square(square(radius)));
      predicted_[2] += variance[2];
    }
  }

  // Elements of opposite signs cancel, but their rounding does not. A closed form's own terms are
  // as large as the field of a cube as wide as its distance, 1 / s; `closed_terms2` has the squares
  // of those cubes' densities.
  GW_INLINE void count_terms(const LeafPoints<V>& points, const V& s, const V& closed_terms2,
                             double radius, const Fields<V, N>& sum) {
    V masses2{};
    for (int at = 0; at < points.count; at += kWidth<V>)
      masses2 += square(load<V>(points.volume + at) * load<V>(points.density + at));
    V mass = splat<V>(root(total(masses2)));
    if constexpr (sizeof(Real<V>) == 8) mass += root(closed_terms2) / (s * s * s);
    const V potential = s * mass;
    Fields<V, N> size;
    for (int f = 0; f < N; ++f) {
      const int order = N == 1 ? 1 : derivative_order(f);
      size[f] = order == 0 ? potential : order == 1 ? potential * s : 2 * potential * s * s;
    }
    size = in_metres(size, radius);
    for (int f = 0; f < N; ++f) terms2_[f] += square(size[f]) + square(sum[f]);
  }

  LeafPoints<V> points_;
  Fields<V, N> terms2_{};
  ByOrder<V, N> predicted_{};
  Level levels_[kMostDepth + 1];
  const TreeProblem<Space>& on_;
  const StationLanes<V>& lanes_;
  const Draws& draws_;
  // A solve in single precision measures its leaves in a random unit. Their rounding then differs
  // from seed to seed, and averages out.
  double dither_ = 1;
  double opened_ = 0;
  int depth_ = 0;
};

// For Parts vectors of stations from `first` on.
template <int N, int Parts, class V, class Space>
GW_INLINE void run_parts(const TreeJob<Space>& job, int64_t item, int first, double* out) {
  const StationPacket& packet = job.on.packets[item];
  const Draws draws(job.on.sampling.seed, job.on.sampling.stream, item);
  for (int at = first; at < lesser(packet.count, first + Parts * kWidth<V>); at += kWidth<V>) {
    const StationLanes<V> lanes{packet, at};
    Estimate<V, N, Space> estimate(job.on, lanes, draws);
    descend<Double<V>>(job.on.tree, job.on.sampling, packet, draws, estimate);
    estimate.write(out);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
