// Records an operator's descent and its near field. This runs once, on the host.
// See docs/operator.md, "One fixed matrix".
#pragma once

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

// Sets lanes[kLeafSize] to those of each element's NearRow. If `residuals` is not NULL it gets the
// values in those lanes, laid out as a packet's fields are, with an element in place of the packet.
template <class V, int N>
void record_near_field(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                       uint16_t* lanes, double* residuals) {
  const Node node = on.tree.node(with.other);
  const Patch& patch = on.tree.leaves[~node.child];
  LeafPoints<V> points;
  ElementChances<V> chances;
  load_points(points, on.scene, patch, node, true);
  draw_elements(chances, points, node.radius, on.sampling,
                Draws(on.sampling.seed, on.sampling.stream, packet).within(with.other),
                with.weight);
  for (int e = 0; e < kLeafSize; ++e) lanes[e] = 0;
  each_part<V>(on.packets[packet], [&](const StationLanes<V>& part) {
    const OpenLeaf<V, N> open(on.scene, patch, node, points, chances, part);
    for (int i = 0; i < open.opened.count; ++i)
      lanes[open.opened.element[i]] |= open.opened.lanes[i] << part.first;
    if (residuals == nullptr) return;
    open.each_residual([&](int e, const Fields<V, N>& residual, const V& /*chance*/) {
      for (int f = 0; f < N; ++f) part.store_row(residuals, e * N + f, residual[f]);
    });
  });
}

}  // namespace GW_TARGET
}  // namespace gw
