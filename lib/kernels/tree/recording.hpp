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

// The elements of a leaf that any of a packet's stations opens, a bit for each. If `rows` is not
// NULL it gets their rows of NearField, by ascending element.
template <class V, int N>
uint64_t record_near_field(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                           Real<V>* rows) {
  const Node node = on.tree.node(with.other);
  const Patch& patch = on.tree.leaves[~node.child];
  LeafPoints<V> points;
  ElementChances<V> chances;
  load_points(points, on.scene, patch, node, true);
  draw_elements(chances, points, node.radius, on.sampling,
                Draws(on.sampling.seed, on.sampling.stream, packet).within(with.other),
                with.weight);
  uint64_t elements = 0;
  each_part<V>(on.packets[packet], [&](const StationLanes<V>& lanes) {
    const OpenLeaf<V, N> open(on.scene, patch, node, points, chances, lanes);
    for (int i = 0; i < open.opened.count; ++i) elements |= uint64_t{1} << open.opened.element[i];
  });
  if (rows == nullptr) return elements;
  memset(rows, 0, sizeof *rows * __builtin_popcountll(elements) * N * kPacketSize);
  each_part<V>(on.packets[packet], [&](const StationLanes<V>& lanes) {
    OpenLeaf<V, N>(on.scene, patch, node, points, chances, lanes)
        .each_residual([&](int e, const Fields<V, N>& residual, const V& /*chance*/) {
          const int64_t row = __builtin_popcountll(elements & ((uint64_t{1} << e) - 1));
          for (int f = 0; f < N; ++f)
            store(rows + (row * N + f) * kPacketSize + lanes.first, residual[f]);
        });
  });
  return elements;
}

}  // namespace GW_TARGET
}  // namespace gw
