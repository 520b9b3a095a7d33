// One packet's way down the tree: which nodes it meets, and which it opens.
//
// With t = radius / distance, a node whose left-out moments have the norm b has a residual of about
//   residual_factor(order) x b radius^(2 - order) t^(order + 1) x truncation(t)
// in a field with `order` derivatives. Its chance is that, at the packet's nearest station, times
// the sampling scale and the weight of its parent. See docs/tree.md, "The chances".
#pragma once

#include "kernels/tree/draws.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

// A node is always opened if its radius is more than this share of its distance, since beyond it
// the expansion converges too slowly for its residual to be predicted. The odd digits keep stations
// on a regular grid from lying exactly on the threshold.
constexpr double kNearShare = 0.7912345;

// A leaf costs some three times as much to open as a group does, and for a given cost the variance
// is least if a chance goes as 1 / the root of that.
constexpr double kShareOfLeaf = 0.6;

// The RMS over directions of a harmonic of degree 7 and norm 1, and of one part of its gradient and
// of its tensor.
GW_INLINE constexpr double residual_factor(int order) {
  return order == 0 ? 0.26 : order == 1 ? 1.6 : 11.6;
}

// Degrees above kOrder + 1 form a series in t^2, and 1 + 2 t^2 approximates its sum.
template <class V>
GW_INLINE V truncation(const V& t) {
  static_assert(kOrder == 6);
  const V t2 = t * t;
  return t2 * t2 * (t2 * t) * (1 + 2 * t2);
}

// Rounding is a residual too, which a tiny chance would magnify. It adds this to truncation(t): 100
// units in the last place, since b is some hundredth of a node's density.
GW_INLINE constexpr double rounding_share(bool single) { return single ? 1e-5 : 2e-14; }

// For an operator: the size of a node's residual, given emphasis(order).
template <class V, class Emphasis>
GW_INLINE V emphasized_residual(const V& t, Emphasis emphasis) {
  return truncation(t) * t * (emphasis(0) + t * (emphasis(1) + t * emphasis(2)));
}

// An operator's chances do not fall with depth, so there rounding sets a least chance.
constexpr double kLeastChance = 1.0 / 1024;

// What a packet does with a group of siblings.
struct Decision {
  double chance[kSiblings];
  uint32_t accepted;  // a bit for each node whose expansion stands for it
  uint32_t opened;
};

// From Count vectors of a group's nodes, starting at `sibling`, to the stations of a packet from
// `first` up to `end`.
template <int Count, class D>
GW_INLINE void nearest_distances2(D* least, const Group& group, int sibling,
                                  const StationPacket& packet, int first, int end) {
  for (int k = 0; k < Count; ++k) least[k] = splat<D>(1e300);
  GW_ROLLED
  for (int i = first; i < end; ++i) {
    const Vec3<D> station =
        splat<D>({packet.position[0][i], packet.position[1][i], packet.position[2][i]});
    unroll<Count>([&](auto k) GW_FOLDED {
      const int at = sibling + k.value * kWidth<D>;
      const Vec3<D> offset = Vec3<D>{load<D>(group.centre[0] + at), load<D>(group.centre[1] + at),
                                     load<D>(group.centre[2] + at)} -
                             station;
      least[k.value] = lesser(least[k.value], dot(offset, offset));
    });
  }
}

// The chances of a group's nodes from `sibling` on. `weight` is the product of 1 / chance over the
// group's ancestors. Sets the bits in `occupied` of those that may hold mass.
template <class D, class Space>
GW_INLINE D opening_chance(const Tree<Space>& tree, const Sampling<Space>& sampling, int32_t group,
                           int sibling, const D& distance2, double weight, uint32_t& occupied) {
  const D radius = load<D>(tree.groups[group].radius + sibling);
  const D t = lesser(radius * inverse_root(distance2 + 1e-50), splat<D>(1));
  D chance;
  if (sampling.node_scale > 0) {
    const auto emphasis = [&](int order) {
      return load<D>(sampling.emphasis.data() + emphasis_place(group * kSiblings, order) + sibling);
    };
    chance = greater(emphasized_residual(t, emphasis) * (weight * sampling.node_scale),
                     splat<D>(weight > 1 ? 0 : kLeastChance));
    occupied |= mask_bits<D>(emphasis(0) + emphasis(1) + emphasis(2) > 0) << sibling;
  } else {
    const D b = load<D>(tree.residual.data() + int64_t{group} * kSiblings + sibling);
    const D scale = radius * (radius * (sampling.scale[0] * residual_factor(0)) +
                              t * (sampling.scale[1] * residual_factor(1))) +
                    t * t * (sampling.scale[2] * residual_factor(2));
    const D share = lanes_of<D>([&](int i) GW_FOLDED {
      return tree.groups[group].child[sibling + i] < 0 ? kShareOfLeaf : 1.0;
    });
    chance = (weight * b * share) * t * scale * (truncation(t) + rounding_share(sampling.single));
    occupied |= mask_bits<D>(b > 0) << sibling;
  }
  return t < kNearShare ? lesser(chance, splat<D>(1)) : splat<D>(1);
}

template <class D, class Space>
GW_SHARED_KERNEL void decide(Decision& decision, const Tree<Space>& tree,
                             const Sampling<Space>& sampling, int32_t group,
                             const StationPacket& packet, const Draws& draws, double weight) {
  constexpr int vectors = kSiblings / kWidth<D>;
  D distances2[vectors];
  nearest_distances2<vectors>(distances2, tree.groups[group], 0, packet, 0, packet.count);
  uint32_t occupied = 0;
  D chances[vectors];
  unroll<vectors>([&](auto k) GW_FOLDED {
    chances[k.value] = opening_chance(tree, sampling, group, k.value * kWidth<D>,
                                      distances2[k.value], weight, occupied);
  });
  double uniform[kSiblings];
  for (int i = 0; i < kSiblings; ++i) uniform[i] = draws.uniform<double>(group * kSiblings + i);
  uint32_t opened = 0;
  for (int k = 0; k < vectors; ++k) {
    store(decision.chance + k * kWidth<D>, chances[k]);
    opened |= mask_bits<D>(load<D>(uniform + k * kWidth<D>) < chances[k]) << k * kWidth<D>;
  }
  decision.opened = occupied & opened;
  decision.accepted = occupied & ~opened;
}

// Depth-first, with no recursion. For a group's first node and its parent's weight it calls
//   visitor.accept(node, decision, weight) for the siblings that stay closed, and for each other
//   visitor.open(chance), then visitor.leaf(node, weight / chance) or the same for its children,
//   and visitor.close(node, chance, weight).
template <class D, class Space, class TraversalVisitor>
GW_INLINE void descend(const Tree<Space>& tree, const Sampling<Space>& sampling,
                       const StationPacket& packet, const Draws& draws, TraversalVisitor& visitor) {
  struct Frame {
    Decision decision;
    double weight;
    int32_t group;
  } frames[kMostDepth];
  Frame* frame = frames;
  frame->weight = 1;
  frame->group = 0;
  for (bool fresh = true;;) {
    Decision& decision = frame->decision;
    const int32_t first = frame->group * kSiblings;
    if (fresh) {
      decide<D>(decision, tree, sampling, frame->group, packet, draws, frame->weight);
      visitor.accept(first, decision, frame->weight);
    } else {
      const int done = lowest_bit(decision.opened);
      visitor.close(first + done, decision.chance[done], frame->weight);
      decision.opened &= decision.opened - 1;
    }
    fresh = false;
    if (decision.opened == 0) {
      if (frame == frames) return;
      --frame;
      continue;
    }
    const int next = lowest_bit(decision.opened);
    const int32_t child = tree.groups[frame->group].child[next];
    GW_ASSERT(decision.chance[next] > 0 && decision.chance[next] <= 1);
    const double weight = frame->weight / decision.chance[next];
    visitor.open(decision.chance[next]);
    if (child < 0) {
      visitor.leaf(first + next, weight);
    } else {
      GW_ASSERT(frame + 1 < frames + kMostDepth);
      ++frame;
      frame->weight = weight;
      frame->group = child;
      fresh = true;
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
