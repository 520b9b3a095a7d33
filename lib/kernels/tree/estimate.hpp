// A TreeJob on SIMD lanes.
// See docs/tree.md, "The estimator".
#pragma once

#include "kernels/tree/estimate_terms.hpp"
#include "kernels/tree/near_field.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N>
class Estimate {
 public:
  GW_INLINE Estimate(const TreeProblem<Host>& on, const StationLanes<V>& lanes, const Draws& draws)
      : on_(on), lanes_(lanes), draws_(draws), unit_(leaf_unit<V>(on.sampling, draws)) {
    levels_[0] = {};
  }

  GW_INLINE void accept(int32_t node, double chance, double weight) {
    const Fields<V, N> field = expand(sizes_, on_.tree, lanes_, node, chance, weight);
    for (int f = 0; f < N; ++f) levels_[depth_].value[f] += field[f];
  }

  // A node that is sure to be opened needs no expansion, and no sums of its own.
  GW_INLINE void open(double chance) {
    opened_ += 1;
    if (chance < 1) levels_[++depth_] = {};
  }

  GW_INLINE void close(int32_t node, double chance, double weight) {
    if (chance >= 1) return;
    GW_ASSERT(depth_ > 0);
    --depth_;
    levels_[depth_].add_draw(
        levels_[depth_ + 1], expand(sizes_, on_.tree, lanes_, node, chance, weight), chance,
        [&](const Fields<V, N>& f) GW_FOLDED { return lanes_.as_measured(f); });
  }

  GW_KERNEL void leaf(int32_t number, double weight) {
    Node node = on_.tree.node(number);
    node.radius *= unit_;
    const Patch& patch = on_.tree.leaves[~node.child];
    ElementChances<V> chances;
    load_points(points_, on_.scene, patch, node, false);
    draw_elements(chances, points_, node.radius, on_.sampling, draws_.within(number), weight);
    add_leaf(levels_[depth_], sizes_,
             OpenLeaf<V, N>(on_.scene, patch, node, points_, chances, lanes_), lanes_, weight);
  }

  GW_INLINE void write(double* out) const {
    GW_ASSERT(depth_ == 0);
    write_estimate(out, lanes_, levels_[0], sizes_, opened_);
  }

 private:
  LeafPoints<V> points_;
  TermSizes<V, N> sizes_{};
  Level<V, N> levels_[kMostDepth + 1];
  const TreeProblem<Host>& on_;
  const StationLanes<V>& lanes_;
  const Draws& draws_;
  double unit_;
  int64_t opened_ = 0;
  int depth_ = 0;
};

template <class V, int N>
GW_INLINE void run_item(const TreeJob<Host>& job, int64_t item, double* out) {
  const StationPacket& packet = job.on.packets[item];
  GW_ASSERT(packet.count >= 1 && packet.count <= kPacketSize);
  const Draws draws(job.on.sampling.seed, job.on.sampling.stream, item);
  for (int first = 0; first < packet.count; first += kWidth<V>) {
    const auto lanes = StationLanes<V>::with_frames(job.on, item, first);
    Estimate<V, N> estimate(job.on, lanes, draws);
    descend<Double<V>>(job.on.tree, job.on.sampling, packet, draws, estimate);
    estimate.write(out);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
