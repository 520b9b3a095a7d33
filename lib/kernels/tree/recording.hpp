// Records an operator's descent and its near field. This runs once, on the host.
// See docs/operator.md, "One fixed matrix".
#pragma once

#include <algorithm>

#include "kernels/tree/descent.hpp"
#include "kernels/tree/product.hpp"

namespace gw {
inline namespace GW_TARGET {

// In the estimate a node's expansion has the factor weight x (1 - [opened] / chance).
struct Recorder {
  InteractionLog& log;
  void accept(int32_t first, const Decision& decision, double weight) {
    for (uint32_t rest = decision.accepted; rest != 0; rest &= rest - 1)
      log.expansion(first + lowest_bit(rest), weight);
  }
  void open(double /*chance*/) {}
  void leaf(int32_t node, double weight) { log.leaf(node, weight); }
  void close(int32_t node, double chance, double weight) {
    log.opened(node, chance / weight);
    if (chance < 1) log.expansion(node, weight - weight / chance);
  }
};

template <class D>
void record_descent(const TreeProblem<Host>& on, int64_t packet, InteractionLog& log) {
  Recorder recorder{log};
  descend<D>(on.tree, on.sampling, on.packets[packet],
             Draws(on.sampling.seed, on.sampling.stream, packet), recorder);
}

// Calls use(OpenLeaf) for each part of a packet, with the draws of that interaction.
template <class V, int N, class Use>
GW_INLINE void each_open_part(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                              Use use) {
  const Node node = on.tree.node(with.other);
  const Patch& patch = on.tree.leaves[~node.child];
  LeafPoints<V> points;
  ElementChances<V> chances;
  load_points(points, on.scene, patch, node, PointUse::kColumns);
  draw_elements(chances, points, node.radius, on.sampling,
                Draws(on.sampling.seed, on.sampling.stream, packet).within(with.other),
                with.weight);
  each_part<V>(on.packets[packet], [&](const StationLanes<V>& part) {
    use(OpenLeaf<V, N>(on.scene, patch, node, points, chances, part));
  });
}

// Sets lanes[kLeafSize] to those of each element's NearRow. If `residuals` is not NULL it gets the
// values in those lanes, laid out as a packet's fields are, with an element in place of the packet.
template <class V, int N>
void record_near_field(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                       uint16_t* lanes, double* residuals) {
  for (int e = 0; e < kLeafSize; ++e) lanes[e] = 0;
  each_open_part<V, N>(on, packet, with, [&](const OpenLeaf<V, N>& open) {
    for (int i = 0; i < open.opened.count; ++i)
      lanes[open.opened.element[i]] |= open.opened.lanes[i] << open.lanes.first;
    if (residuals == nullptr) return;
    open.each_residual([&](int e, const Fields<V, N>& residual, const V& /*chance*/) {
      for (int f = 0; f < N; ++f) open.lanes.store_row(residuals, e * N + f, residual[f]);
    });
  });
}

// Sets an interaction's rows of NearField::dense. False if single precision lacks the range.
template <class V>
bool record_dense_leaf(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                       float* rows) {
  if (on.packets[packet].count < kPacketSize)
    std::fill_n(rows, on.tree.leaf(with.other).count * kPacketSize, 0.0F);
  bool in_range = true;
  each_open_part<V, 1>(on, packet, with, [&](const OpenLeaf<V, 1>& open) {
    V entries[kLeafSize];
    each_point_on_lanes<1>(open.points, open.offset, [&](int e, const auto& point) GW_FOLDED {
      Fields<V, 1> field{};
      point.add(field, open.points.volume[e]);
      entries[e] = in_metres(field, open.node.radius)[0];
    });
    open.each_residual([&](int e, const Fields<V, 1>& residual, const V& /*chance*/) {
      entries[e] += residual[0];
    });
    for (int64_t e = 0; e < open.points.count; ++e) {
      const V size = magnitude(entries[e]);
      in_range &= !any<V>((size > 0) & ((size < splat<V>(1e-37)) | (size > splat<V>(1e37))));
      store_as(rows + e * kPacketSize + open.lanes.first, entries[e]);
    }
  });
  return in_range;
}

}  // namespace GW_TARGET
}  // namespace gw
