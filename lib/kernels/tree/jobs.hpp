// The jobs on the tree. A job is a numbered set of independent items, each of which writes width()
// numbers. Numbers for a packet's stations lie side by side: (packet x fields + field) x
// kPacketSize + station.
#pragma once

#include "kernels/poisson.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

constexpr int kFrameSize = 9;

// What all of them read.
template <class Space>
struct TreeProblem {
  Scene<Space> scene;
  Tree<Space> tree;
  View<StationPacket, Space> packets;
  // On a round Earth, the nine numbers of each station's Frame, laid out as fields are. Else empty.
  View<double, Space> frames;
  Sampling<Space> sampling;
  int32_t fields;  // 1 or kFieldCount
  Magnetic magnetic;
  int32_t orders;  // a bit for each order of derivative that is wanted; others may be incomplete
  GW_MEMBERS(scene, tree, packets, frames, sampling, fields, magnetic, orders)
};

// The rows of a TreeJob's output, each with a number for every station of the packet. Values and
// variances are in the stations' own frames.
struct EstimateRows {
  int fields;
  static GW_INLINE int value(int field) { return field; }
  // The variance as the draws estimate it.
  GW_INLINE int variance(int field) const { return fields + field; }
  // The sum of the squares of the terms, which sizes their rounding.
  GW_INLINE int terms2(int field) const { return 2 * fields + field; }
  // The variance as the sizes of the residuals predict it, for each order of derivative.
  GW_INLINE int predicted(int order) const { return 3 * fields + (fields == 1 ? 0 : order); }
  GW_INLINE int opened() const { return predicted(kOrders - 1) + 1; }
  GW_INLINE int count() const { return opened() + 1; }
};

// The estimate and its variance. Item: a packet.
template <class Space>
struct TreeJob {
  TreeProblem<Space> on;
  int64_t width() const { return int64_t{EstimateRows{on.fields}.count()} * kPacketSize; }
  GW_MEMBERS(on)
};

// One term of an estimate: a node's expansion at a packet, or a leaf's elements as points.
struct Interaction {
  double weight;
  int32_t other;       // the node in a packet's list, or the packet in a node's or a leaf's
  int32_t near_field;  // for a leaf, the number of its run in NearField
};

// Hears of the terms of one packet's estimate.
class InteractionLog {
 public:
  virtual ~InteractionLog() = default;
  virtual void expansion(int32_t node, double weight) = 0;
  virtual void leaf(int32_t node, double weight) = 0;
  // `chance` includes those of its ancestors.
  virtual void opened(int32_t node, double chance) = 0;
};

// The list of owner i is items[start[i]] up to items[start[i + 1]].
template <class Space>
struct InteractionLists {
  View<int64_t, Space> start;
  View<Interaction, Space> items;
  GW_MEMBERS(start, items)
};

// One element of a leaf at the stations of a packet that open it, which are usually few.
struct NearRow {
  uint32_t first;  // of its values, which run through those stations, one field after another
  uint16_t lanes;  // a bit for each station
  uint16_t element;
};

// What an operator keeps of the leaves that it opens, at unit density. Run i has the rows from
// start[i] on: up to start[i + 1], or if they are dense one for each element.
template <class Space>
struct NearField {
  View<int64_t, Space> start;  // empty if nothing is stored
  // Either what the closed forms add to the points,
  View<NearRow, Space> rows;
  Reals<Space> values;  // followed by kPacketSize spare ones
  // or, for the kernel of size 1, the sum of both, with an entry for each place of the packet.
  View<float, Space> dense;
  GW_MEMBERS(start, rows, values, dense)

  GW_INLINE bool is_dense() const { return dense.size > 0; }
  GW_INLINE const float* dense_rows(const Interaction& with) const {
    return dense.data() + start[with.near_field] * kPacketSize;
  }
};

// The estimate from recorded interactions and a stored near field. Item: a packet.
template <class Space>
struct ProductJob {
  TreeProblem<Space> on;
  InteractionLists<Space> nodes, leaves;
  NearField<Space> near_field;
  int64_t width() const { return int64_t{on.fields} * kPacketSize; }
  GW_MEMBERS(on, nodes, leaves, near_field)
};

// The transpose of the expansions. Item: a group. Output: the derivative of the sum of
// data x fields with respect to each of its moments.
template <class Space>
struct NodeTransposeJob {
  TreeProblem<Space> on;
  InteractionLists<Space> packets;  // of each node
  Reals<Space> data;
  static int64_t width() { return kGroupSize; }
  GW_MEMBERS(on, packets, data)
};

// The transpose of the points and the near field. Item: a place in `nodes`, which are leaves.
// Output: the derivative of the same sum with respect to each element's density.
template <class Space>
struct LeafTransposeJob {
  TreeProblem<Space> on;
  View<int32_t, Space> nodes;
  InteractionLists<Space> packets;  // of each node
  NearField<Space> near_field;
  Reals<Space> data;
  static int64_t width() { return kLeafSize; }
  GW_MEMBERS(on, nodes, packets, near_field, data)
};

struct SomeLeaves {
  int32_t group;
  uint32_t siblings;  // a bit for each
};

// Item: a place in `leaves`. Output: for each of those siblings and each of its elements, the sum
// of the squares of weight x field at unit density, to a fraction of a percent.
template <class Space>
struct DiagonalJob {
  TreeProblem<Space> on;
  View<SomeLeaves, Space> leaves;
  Reals<Space> weights;
  bool combined;  // see square_of_weighted()
  static int64_t width() { return int64_t{kSiblings} * kLeafSize; }
  GW_MEMBERS(on, leaves, weights, combined)
};

}  // namespace gw
