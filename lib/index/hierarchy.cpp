#include "index/hierarchy.hpp"

#include "index/splitter.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// From this depth on, pieces are halved by count, which keeps the depth below kMostDepth.
constexpr int kDeepestSpatialSplit = 20;
constexpr int32_t kNoChild = 0;  // the root is nobody's child

}  // namespace

Hierarchy::Hierarchy(const ElementStore& store, int threads) : levels{0} {
  Splitter splitter(store);
  std::vector<Piece> nodes{splitter.whole()};
  if (store.roots().empty()) {
    groups.assign(1, Group{});
    levels.push_back(1);
    return;
  }
  // Room for the usual number of groups, so that they are seldom moved. Unused pages cost nothing.
  groups.reserve(1 + store.model().cells() / kLeafSize / 4);
  while (!nodes.empty()) {
    // Each task splits some nodes of this level and numbers its own children from 0.
    struct ChildNodes {
      std::vector<Piece> inner;
      Array<Patch> leaves;
    };
    constexpr int64_t grain = 64;
    const int64_t start = groups.count();
    const bool by_count = count_of(levels) > kDeepestSpatialSplit;
    std::vector<ChildNodes> offspring(divide_up(count_of(nodes), grain));
    groups.resize(start + nodes.size());
    parallel_for(threads, count_of(nodes), grain, [&](int64_t first, int64_t end) {
      ChildNodes& own = offspring[first / grain];
      own.leaves.reserve((end - first) * kSiblings);
      own.inner.reserve((end - first) * kSiblings);
      Pieces pieces;
      for (int64_t i = first; i < end; ++i) {
        Group& group = groups[start + i] = {};
        const int32_t side = splitter.side_of_octants(nodes[i]);
        group.is_cube_of_leaves = side == kRowLength;
        for (int k = 0; side == kRowLength && k < kSiblings; ++k) {
          group.child[k] = ~static_cast<int32_t>(own.leaves.size());
          own.leaves.emplace_back() = splitter.octant(nodes[i].patch, side, k);
        }
        for (int k = 0; side > kRowLength && k < kSiblings; ++k) {
          own.inner.emplace_back().patch = splitter.octant(nodes[i].patch, side, k);
          group.child[k] = static_cast<int32_t>(own.inner.size());
        }
        const int count = side > 0 ? 0 : splitter.split(nodes[i], by_count, pieces);
        for (int k = 0; k < count; ++k) {
          if (Splitter::is_leaf(pieces[k])) {
            group.child[k] = ~static_cast<int32_t>(own.leaves.size());
            own.leaves.push_back(pieces[k].patch);
          } else {
            own.inner.push_back(pieces[k]);
            group.child[k] = static_cast<int32_t>(own.inner.size());
          }
        }
      }
    });
    levels.push_back(groups.count());
    nodes.clear();
    size_t all_leaves = leaves.size();
    for (const ChildNodes& own : offspring) all_leaves += own.leaves.size();
    leaves.reserve(all_leaves);
    for (int64_t task = 0; task < count_of(offspring); ++task) {
      const auto inner_before = static_cast<int32_t>(groups.size() + nodes.size()) - 1;
      const auto leaves_before = static_cast<int32_t>(leaves.size());
      for (int64_t g = start + task * grain;
           g < std::min(groups.count(), start + (task + 1) * grain); ++g) {
        for (int32_t& child : groups[g].child) {
          if (child != kNoChild) child += child > 0 ? inner_before : -leaves_before;
        }
      }
      nodes.insert(nodes.end(), offspring[task].inner.begin(), offspring[task].inner.end());
      leaves.insert(leaves.end(), offspring[task].leaves.begin(), offspring[task].leaves.end());
    }
  }
  boxes_.resize(groups.size());
}

void Hierarchy::measure(const ElementStore& store, int threads) {
  for (int64_t level = count_of(levels) - 2; level >= 0; --level) {
    parallel_for(threads, levels[level + 1] - levels[level], 32, [&](int64_t first, int64_t end) {
      for (int64_t i = first; i < end; ++i) measure_group(store, levels[level] + i);
    });
  }
  finish_measuring();
}

void Hierarchy::measure_group(const ElementStore& store, int64_t number, uint32_t known,
                              const Box* boxes) {
  Group& group = groups[number];
  Box all = kEmptyBox;
  for (int k = 0; k < kSiblings; ++k) {
    // An empty place borrows the first one's centre, which keeps its arithmetic finite.
    Point centre = group.centre_of(0);
    if (const int32_t child = group.child[k]; child != kNoChild) {
      const Box box = (known >> k & 1) != 0 ? boxes[k]
                      : child < 0           ? store.bounds(leaves[~child])
                                            : boxes_[child];
      centre = centre_of(box);
      group.radius[k] = radius_of(box);
      extend(all, box);
    }
    unroll<3>([&](auto axis) { group.centre[axis.value][k] = centre[axis.value]; });
  }
  boxes_[number] = all;
  group.parent_centre = centre_of(all);
}

void Hierarchy::finish_measuring() {
  for (const Group& group : groups) {
    for (int k = 0; k < kSiblings && group.radius[k] > 0; ++k)
      smallest_radius = std::min(smallest_radius, group.radius[k]);
  }
  boxes_ = Array<Box>();
}

std::vector<int32_t> Hierarchy::leaves_at(const Point& point) const {
  std::vector<int32_t> found;
  std::vector<int32_t> pending{0};
  // A corner of a node lies on its ball, and the centre was rounded.
  const double slack = 1e-15 * norm(point);
  while (!pending.empty()) {
    const Group& group = groups[pending.back()];
    pending.pop_back();
    for (int k = 0; k < kSiblings && group.radius[k] > 0; ++k) {
      const Point offset = point - group.centre_of(k);
      if (dot(offset, offset) > square(1.001 * group.radius[k] + slack)) continue;
      (group.child[k] < 0 ? found : pending)
          .push_back(group.child[k] < 0 ? ~group.child[k] : group.child[k]);
    }
  }
  return found;
}

}  // namespace gw
