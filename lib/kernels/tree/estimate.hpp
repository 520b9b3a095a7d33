// A TreeJob on SIMD lanes.
// See docs/tree.md, "The estimator".
#pragma once

#include <vector>

#include "kernels/shapes/listed.hpp"
#include "kernels/tree/estimate_terms.hpp"
#include "kernels/tree/mirror.hpp"
#include "kernels/tree/near_field.hpp"
#include "kernels/tree/prefetch.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N>
class Estimate {
 public:
  GW_INLINE Estimate(const TreeProblem<Host>& on, int64_t packet, const Draws& draws)
      : levels_(static_cast<size_t>(on.tree.depth + 1) * kParts),
        level_(levels_.data()),
        on_(on),
        packet_(packet),
        draws_(draws),
        unit_(random_unit<V>(on.sampling, draws)),
        parts_(parts_of<V>(on.packets[packet])) {
    mirror_.set(on.packets[packet], unit_);
  }

  GW_KERNEL void accept(int32_t first, const Decision& decision, double weight) {
    // What comes next is loaded while these nodes are expanded.
    const Group& group = on_.tree.groups[first / kSiblings];
    uint32_t leaves = 0;
    for (uint32_t rest = decision.opened; rest != 0; rest &= rest - 1) {
      const int32_t child = group.child[lowest_bit(rest)];
      leaves |= (child < 0 ? 1U : 0U) << lowest_bit(rest);
      child < 0 ? __builtin_prefetch(&on_.tree.leaves[~child])
                : prefetch_group<Real<V>>(on_.tree, child);
    }
    fetch_.start(group, leaves);
    using T = Real<V>;
    T radius[kSiblings];
    T spread[kSiblings];
    for (int i = 0; i < kSiblings; ++i) {
      radius[i] = static_cast<T>(group.radius[i]);
      spread[i] = spread_of<T>(on_.tree.residual[int64_t{first} + i], decision.chance[i]);
    }
    Image<V> images[kSiblings][kParts];
    mirror_.find_images(images, group, decision.accepted);
    // Each stage runs over all nodes, so that a processor overlaps them.
    for (int part = 0; part < parts_; ++part) {
      Fields<V, N> fields[kSiblings];
      for (uint32_t rest = decision.accepted; rest != 0; rest &= rest - 1) {
        const int i = lowest_bit(rest);
        node_field(fields[i], on_.tree, first + i, images[i][part], on_.orders);
        fetch_.step(on_);
      }
      Fields<V, N> sum = level_[part].value;
      TermSizes<V, N> sizes = sizes_[part];
      for (uint32_t rest = decision.accepted; rest != 0; rest &= rest - 1) {
        const int i = lowest_bit(rest);
        const Fields<V, N> field = in_metres(fields[i], radius[i]);
        if (weight == 1) sizes.count_node(field, images[i][part].inverse, radius[i], spread[i]);
        for (int f = 0; f < N; ++f) sum[f] += field[f];
      }
      level_[part].value = sum;
      sizes_[part] = sizes;
    }
  }

  // A node that is sure to be opened needs no expansion, and no sums of its own.
  GW_INLINE void open(double chance) {
    opened_ += 1;
    if (chance >= 1) return;
    level_ += kParts;
    GW_ASSERT(level_ < levels_.data() + levels_.size());
    for (int part = 0; part < kParts; ++part) level_[part] = {};
  }

  GW_INLINE void close(int32_t node, double chance, double weight) {
    if (chance < 1) close_draw(node, chance, weight);
  }

  GW_KERNEL void leaf(int32_t number, double weight) {
    Node node = on_.tree.node(number);
    node.radius *= unit_;
    table_.load(on_.scene, on_.tree.leaves[~node.child]);
    fetch_.pass(number % kSiblings);
    fetch_.step(on_);
    const Patch& patch = table_.patch();
    ElementChances<V> chances;
    const LeafPoints<V>& points =
        cache_.load(table_.scene(), patch, node, points_of_estimate<V, N>(on_.sampling));
    fetch_.step(on_);
    draw_elements(chances, points, node.radius, on_.sampling, draws_.within(number), weight);
    for (int part = 0; part < parts_; ++part) {
      fetch_.step(on_);
      const StationLanes<V> own = lanes(part);
      add_leaf(level_[part], sizes_[part],
               OpenLeaf<V, N>(table_.scene(), patch, node, points, chances, own), own, weight);
    }
  }

  GW_INLINE void write(double* out) const {
    GW_ASSERT(level_ == levels_.data());
    for (int part = 0; part < parts_; ++part)
      write_estimate(out, lanes(part), level_[part], sizes_[part], opened_);
  }

 private:
  static constexpr int kParts = kMostParts<V>;

  GW_INLINE StationLanes<V> lanes(int part) const {
    return StationLanes<V>::with_frames(on_, packet_, part * kWidth<V>);
  }

  GW_KERNEL void close_draw(int32_t node, double chance, double weight) {
    GW_ASSERT(level_ > levels_.data());
    level_ -= kParts;
    Image<V> images[kParts];
    find_images(images, on_.packets[packet_], on_.tree.node(node), unit_);
    for (int part = 0; part < parts_; ++part) {
      level_[part].add_draw(
          level_[kParts + part], expand(sizes_[part], on_, node, images[part], chance, weight),
          chance, [&](const Fields<V, N>& f) GW_FOLDED { return lanes(part).as_measured(f); });
    }
  }

  LeafTable<Double<V>> table_;
  LeafCache<V> cache_;
  Mirror<V> mirror_;
  TermSizes<V, N> sizes_[kParts]{};
  LeafFetch fetch_;
  // For each part, the sums of the whole tree and then those inside each drawn node on the way.
  std::vector<Level<V, N>> levels_;
  Level<V, N>* level_;
  const TreeProblem<Host>& on_;
  int64_t packet_;
  const Draws& draws_;
  Real<V> unit_;
  int64_t opened_ = 0;
  int parts_;
};

template <class V, int N>
GW_INLINE void run_item(const TreeJob<Host>& job, int64_t item, double* out) {
  const StationPacket& packet = job.on.packets[item];
  GW_ASSERT(packet.count >= 1 && packet.count <= kPacketSize);
  const Draws draws(job.on.sampling.seed, job.on.sampling.stream, item);
  Estimate<V, N> estimate(job.on, item, draws);
  descend<Double<V>>(job.on.tree, job.on.sampling, packet, draws, estimate);
  estimate.write(out);
}

}  // namespace GW_TARGET
}  // namespace gw
