// One station's way down the tree: which nodes it meets, and which it opens.
#pragma once

#include "kernels/random.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

// A node is always opened if its radius is more than this share of its distance. The odd digits
// keep stations on a regular grid from lying exactly on the threshold.
constexpr double kNearShare = 0.7312345;
// The number of nodes that a station leaves to chance, at least. With fewer, its few draws would
// give no honest variance.
constexpr double kFewestDraws = 17;

// A station, with its own gains.
struct Visitor {
  Point position;
  int64_t number;
  Sampling sampling;
  double boost;
};

// A vector of siblings as a station sees them.
template <class V>
struct Meeting {
  Vec3<V> offset;  // the station less the centre
  V inverse;       // 1 / distance; 0 where no expansion is used
  V chance;        // of being opened: 1 if near, 0 if empty

  // `weight` is the product of 1 / chance over the ancestors.
  template <class Space>
  GW_INLINE Meeting(const Tree<Space>& tree, int32_t group, int sibling, const Visitor& who,
                    double weight) {
    const Group& nodes = tree.groups[group];
    const V residual = load<V>(tree.residual.data() + int64_t{group} * kSiblings + sibling);
    offset = splat<V>(who.position) - Vec3<V>{load<V>(nodes.centre[0] + sibling),
                                              load<V>(nodes.centre[1] + sibling),
                                              load<V>(nodes.centre[2] + sibling)};
    const V s = inverse_root(dot(offset, offset) + 1e-50);
    const V share = load<V>(nodes.radius + sibling) * s;
    inverse = ((share < kNearShare) & (residual > 0)) ? s : V{};
    const double* gain = who.sampling.gain;
    V score = residual * polynomial(inverse, gain[0], gain[1], gain[2], gain[3]);
    unroll<kOrder + 1>([&](auto /*power*/) { score *= inverse; });
    // The factor in `share` allows for the degrees after the next.
    score *= (1.0 + 2.0 * share * share) * (weight * who.boost);
    chance = share < kNearShare ? lesser(score, splat<V>(1)) : splat<V>(1);
    chance = residual > 0 ? chance : V{};
  }

  GW_INLINE Mask<V> opened(int32_t group, int sibling, const Visitor& who) const {
    if (!any<V>((chance > 0) & (chance < 1))) return chance > 0;
    const Words<V> w = draw<V>(who.sampling.seed, who.sampling.stream, who.number,
                               Bits<V>{} + static_cast<uint64_t>(group),
                               lane_numbers<V, Bits<V>>() + static_cast<uint64_t>(sibling));
    // Two words, since a chance can be far below 2^-23.
    return uniform<V>(w.a) + 0x1p-23 * (uniform<V>(w.b) - 0.5) < chance;
  }
};

// Depth-first, with no recursion. The guide's calls are
//   meet(depth, group, sibling, meeting): returns the bits of the lanes to open;
//   enter(depth, group, weight), leaf(depth, leaf, weight): a node was opened;
//   leave(depth, lane, chance): the node opened from this depth is done.
template <class V, class Space, class Guide>
GW_INLINE void descend(const Tree<Space>& tree, const Visitor& who, Guide& guide) {
  struct Frame {
    V chance;
    double weight;
    int32_t group;
    int sibling;
    uint32_t pending;
  } frames[kMostDepth];
  int depth = 0;
  frames[0] = {V{}, 1, 0, -kWidth<V>, 0};
  guide.enter(0, 0, 1.0);
  while (true) {
    Frame* frame = &frames[depth];
    if (frame->pending != 0) {
      const int next = lowest_bit(frame->pending);
      const int32_t child = tree.groups[frame->group].child[frame->sibling + next];
      const double weight = frame->weight / lane(frame->chance, next);
      if (child >= 0) {
        frames[++depth] = {V{}, weight, child, -kWidth<V>, 0};
        guide.enter(depth, child, weight);
        continue;
      }
      guide.leaf(depth + 1, ~child, weight);
    } else if (frame->sibling + kWidth<V> < kSiblings) {
      frame->sibling += kWidth<V>;
      const Meeting<V> meeting(tree, frame->group, frame->sibling, who, frame->weight);
      frame->chance = meeting.chance;
      frame->pending = guide.meet(depth, frame->group, frame->sibling, meeting);
      continue;
    } else {
      if (depth == 0) return;
      frame = &frames[--depth];
    }
    const int done = lowest_bit(frame->pending);
    guide.leave(depth, done, lane(frame->chance, done));
    frame->pending &= frame->pending - 1;
  }
}

// A guide that does nothing, for others to build on.
struct IdleGuide {
  GW_INLINE void enter(int /*depth*/, int32_t /*group*/, double /*weight*/) const {}
  GW_INLINE void leaf(int /*depth*/, int32_t /*leaf*/, double /*weight*/) const {}
  GW_INLINE void leave(int /*depth*/, int /*lane*/, double /*chance*/) const {}
};

// Counts the nodes that a station leaves to chance, without drawing any.
template <class V>
struct Census : IdleGuide {
  V draws{};
  GW_INLINE uint32_t meet(int /*depth*/, int32_t /*group*/, int /*sibling*/, const Meeting<V>& at) {
    draws += at.chance * (1.0 - at.chance);
    return mask_bits<V>(at.chance >= 1);
  }
};

// The factor on a station's gains that leaves it enough draws, or else opens every node. It uses
// no random numbers, so the estimate stays unbiased.
template <class V, class Space>
GW_KERNEL double find_boost(const Tree<Space>& tree, Visitor who) {
  who.boost = who.sampling.likely_boost;
  for (bool guessed = who.boost > 1; who.boost < 1e200; guessed = false) {
    Census<V> census;
    descend<V>(tree, who, census);
    const double draws = total(census.draws);
    if (guessed && (draws == 0 || draws > 1.7 * kFewestDraws)) {
      who.boost = 1;
      continue;
    }
    if (draws >= kFewestDraws || draws == 0) break;
    // Draws grow as the boost while they are few, and then about as its square root.
    const double lack = kFewestDraws / draws;
    who.boost *= draws < 1 ? lesser(lack, 1e50) : 1.2 * lack * root(lack);
  }
  return who.boost;
}

}  // namespace GW_TARGET
}  // namespace gw
