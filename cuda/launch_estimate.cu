// A TreeJob: one warp takes a packet down the tree, with the same draws as on the CPU.
#include "kernels/tree/estimate_terms.hpp"
#include "warp_leaf.hpp"

namespace gw {
namespace warp {

// A step opens one node. A leaf with all of its closed forms takes a thread some 5e4 instructions.
constexpr int kStepsOfARound = 256;

template <class T, int N>
class Descent {
 public:
  // A group of siblings on the way down.
  struct Frame {
    double chance;  // of sibling lane() % kSiblings
    double weight;
    int32_t group;
    uint32_t opened;  // the siblings that are still to be visited
  };
  // Both halves of the warp hold the same sums.
  struct Progress {
    Frame frame;
    Level<T, N> level;
    TermSizes<T, N> sizes;
    int64_t opened;
    int depth;  // -1 at the end
  };
  // Where the descent left a group for one of its nodes. The level is kept only for a drawn node.
  struct Parent {
    Frame frame;
    Level<T, N> level;
  };
  static int64_t state_bytes(int depth) { return sizeof(Progress) + depth * sizeof(Parent); }

  GW_INLINE Descent(const TreeProblem<Device>& on, const Row& row, SharedLeaf<T>& shared)
      : on_(on),
        row_(row),
        shared_(shared),
        lanes_(StationLanes<T>::with_frames(on, row.item, station())),
        draws_(on.sampling.seed, on.sampling.stream, row.item),
        unit_(random_unit<T>(on.sampling, draws_)) {}

  GW_INLINE bool run() {
    Progress& saved = static_cast<Progress*>(row_.state)[lane()];
    bool fresh = row_.round == 0;
    at_ = fresh ? Progress{{0, 1, 0, 0}, {}, {}, 0, 0} : saved;
    if (at_.depth < 0) return true;
    shared_.forget();
    GW_ROLLED
    for (int steps = 0; at_.depth >= 0;) {
      if (fresh) enter_group();
      if (steps == kStepsOfARound) break;
      if (at_.frame.opened != 0) {
        ++steps;
        fresh = open_next();
      } else {
        fresh = false;
        if (--at_.depth < 0) break;
        at_.frame = parent().frame;
      }
      if (!fresh) close_next();
    }
    saved = at_;
    if (at_.depth >= 0) return false;
    if (half() == 0) write_estimate(row_.out, lanes_, at_.level, at_.sizes, at_.opened);
    return true;
  }

 private:
  GW_INLINE Parent& parent() const {
    auto* parents = reinterpret_cast<Parent*>(static_cast<Progress*>(row_.state) + kWarpSize);
    return parents[at_.depth * kWarpSize + lane()];
  }

  // Four threads share each sibling's stations. A packet's spare places repeat its last station.
  GW_INLINE uint32_t decide() {
    Frame& frame = at_.frame;
    constexpr int share = kPacketSize * kSiblings / kWarpSize;
    const int sibling = lane() % kSiblings;
    const int first = lane() / kSiblings * share;
    double distance2;
    nearest_distances2<1>(&distance2, on_.tree.groups[frame.group], sibling, lanes_.packet, first,
                          first + share);
    for (int bit = kSiblings; bit < kWarpSize; bit *= 2)
      distance2 = lesser(distance2, across(distance2, bit));
    uint32_t occupied = 0;
    bool opened = false;
    if (lane() < kSiblings) {
      frame.chance = opening_chance(on_.tree, on_.sampling, frame.group, sibling, distance2,
                                    frame.weight, occupied);
      opened = draws_.uniform<double>(frame.group * kSiblings + sibling) < frame.chance;
    }
    occupied = ballot((occupied >> sibling & 1) != 0);
    frame.opened = occupied & ballot(opened);
    return occupied & ~frame.opened;
  }

  GW_INLINE Fields<T, N> expansion(TermSizes<T, N>& sizes, int sibling, double chance) const {
    const int32_t number = at_.frame.group * kSiblings + sibling;
    return expand(sizes, on_, number, Image<T>::of(lanes_, on_.tree.node(number), unit_), chance,
                  at_.frame.weight);
  }

  // Each half expands every other one of the nodes that stay closed.
  GW_INLINE void enter_group() {
    uint32_t accepted = decide();
    if (accepted == 0) return;
    Fields<T, N> sum{};
    TermSizes<T, N> sizes{};
    GW_ROLLED
    while (accepted != 0) {
      const uint32_t rest = accepted & (accepted - 1);
      const uint32_t own = half() == 0 ? accepted : rest;
      const int sibling = own != 0 ? lowest_bit(own) : 0;
      const double chance = from(at_.frame.chance, sibling);
      if (own != 0) {
        add_scaled(sum, expansion(sizes, sibling, chance), T{1});
      }
      accepted = rest & (rest - 1);
    }
    add_scaled(at_.level.value, both_halves(sum), T{1});
    add_scaled(at_.sizes.terms2, both_halves(sizes.terms2), T{1});
    add_scaled(at_.sizes.predicted, both_halves(sizes.predicted), T{1});
  }

  // Returns whether it has gone down to a group. A leaf is summed at once.
  GW_INLINE bool open_next() {
    const int sibling = lowest_bit(at_.frame.opened);
    const int32_t number = at_.frame.group * kSiblings + sibling;
    const double chance = from(at_.frame.chance, sibling);
    double weight = at_.frame.weight;
    ++at_.opened;
    if (chance < 1) {
      weight /= chance;
      parent().level = at_.level;
      at_.level = {};
    }
    Node node = on_.tree.node(number);
    if (node.child >= 0) {
      parent().frame = at_.frame;
      ++at_.depth;
      at_.frame = {0, weight, node.child, 0};
      return true;
    }
    node.radius *= unit_;
    const Patch& patch = on_.tree.leaves[~node.child];
    shared_.load(on_.scene, patch, node, points_of_estimate<T, N>(on_.sampling));
    shared_.draw(node, on_.sampling, draws_.within(number), weight);
    add_leaf(at_.level, at_.sizes, Leaf<T, N>(on_.scene, patch, node, shared_, lanes_.packet),
             lanes_, weight);
    return false;
  }

  GW_INLINE void close_next() {
    const int sibling = lowest_bit(at_.frame.opened);
    const double chance = from(at_.frame.chance, sibling);
    at_.frame.opened &= at_.frame.opened - 1;
    if (chance >= 1) return;
    const Fields<T, N> field = expansion(at_.sizes, sibling, chance);
    const Level<T, N> inside = at_.level;
    at_.level = parent().level;
    at_.level.add_draw(inside, field, chance,
                       [&](const Fields<T, N>& f) { return lanes_.as_measured(f); });
  }

  const TreeProblem<Device>& on_;
  const Row& row_;
  SharedLeaf<T>& shared_;
  StationLanes<T> lanes_;
  Draws draws_;
  T unit_;
  Progress at_{};
};

template <class T, int N>
struct EstimateKernel {
  static constexpr int kWarps = 1;
  using Shared = SharedLeaf<T>;
  static GW_INLINE bool run(const TreeJob<Device>& job, const Row& row, Shared* shared) {
    return Descent<T, N>(job.on, row, *shared).run();
  }
};

}  // namespace warp

RowNeeds needs_of(const TreeJob<Host>& job) {
  RowNeeds needs{kWarpSize};
  with_arithmetic<double>(job.on, [&](auto number, auto size) {
    needs.state_bytes =
        warp::Descent<typename decltype(number)::Type, decltype(size)::value>::state_bytes(
            job.on.tree.depth);
  });
  return needs;
}

void launch(const TreeJob<Device>& job, const Launch& work) {
  warp::launch_on_tree<warp::EstimateKernel>(job, work);
}

}  // namespace gw
