// Starts loading parts of the tree that a CPU will soon read. They are scattered over more memory
// than its cache holds, so it would otherwise wait for them one by one. GCC drops any of these that
// it does not inline.
#pragma once

#include "kernels/lanes.hpp"
#include "kernels/tree/jobs.hpp"

namespace gw {

// Loads a stretch of memory a few lines at a time, during other work. A processor that is asked
// for many lines at once does nothing else until most of them have come.
class SlowFetch {
 public:
  SlowFetch() = default;
  SlowFetch(const void* first, const void* end)
      : next_(static_cast<const char*>(first)), end_(static_cast<const char*>(end)) {}

  GW_INLINE bool is_done() const { return next_ >= end_; }
  GW_INLINE void step() {
    if (is_done()) return;
    for (int64_t i = 0; i < kLines; ++i) __builtin_prefetch(next_ + 64 * i, 0, 2);
    next_ += 64 * kLines;
  }

 private:
  // About as many as memory delivers during one expansion.
  static constexpr int64_t kLines = 8;
  const char *next_ = nullptr, *end_ = nullptr;
};

// `cells` has a number for each cell of the model.
GW_INLINE void prefetch_cells(const Scene<Host>& scene, const Patch& leaf, const double* cells) {
  const double* last = cells + leaf.size[0] - 1;
  each_row_of_cells(scene, leaf,
                    [&](int64_t first) GW_FOLDED { __builtin_prefetch(last + first, 0, 2); });
}

// Mesh cells, or the rows from `first` up to `end` of elements that are read from their list.
GW_INLINE void prefetch_leaf(const Scene<Host>& scene, const Patch& leaf, int64_t first = 0,
                             int64_t end = kLeafSize) {
  if (leaf.shape == Shape::kCells) return prefetch_cells(scene, leaf, scene.density.data());
  if (!scene.reads_list(leaf.shape)) return;
  const int64_t from = leaf.first + first;
  const int64_t to = leaf.first + (end < leaf.count ? end : leaf.count);
  leaf.shape == Shape::kPrisms ? scene.lists.prisms.prefetch(from, to)
                               : scene.lists.tetrahedra.prefetch(from, to);
}

// As SlowFetch, for the leaves of a group that a descent is about to open.
class LeafFetch {
 public:
  // `siblings` has a bit for each.
  GW_INLINE void start(const Group& group, uint32_t siblings) {
    children_ = group.child;
    siblings_ = siblings;
    row_ = 0;
  }
  // It is too late for this one, and those before it.
  GW_INLINE void pass(int sibling) {
    const uint32_t passed = (2U << sibling) - 1;
    if ((siblings_ & passed) != 0) row_ = 0;
    siblings_ &= ~passed;
  }
  GW_INLINE void step(const TreeProblem<Host>& on) {
    if (siblings_ == 0) return;
    const Patch& leaf = on.tree.leaves[~children_[lowest_bit(siblings_)]];
    prefetch_leaf(on.scene, leaf, row_, row_ + kRows);
    row_ += kRows;
    if (leaf.shape == Shape::kCells || row_ >= leaf.count) pass(lowest_bit(siblings_));
  }

 private:
  // About as many lines as a leaf of mesh cells has.
  static constexpr int64_t kRows = 16;
  const int32_t* children_ = nullptr;
  uint32_t siblings_ = 0;
  int64_t row_ = 0;
};

// What a descent reads of a group, with its moments in the precision T.
template <class T>
GW_INLINE void prefetch_group(const Tree<Host>& tree, int64_t group) {
  __builtin_prefetch(&tree.residual[group * kSiblings]);
  prefetch_bytes(&tree.groups[group], sizeof(Group));
  prefetch_bytes(tree.moments.data<T>() + group * kGroupSize, kGroupSize * sizeof(T));
}

template <class T>
GW_INLINE void prefetch_near_field(const NearField<Host>& stored, const Interaction& with) {
  const NearRow* first = stored.rows.data() + stored.start[with.near_field];
  const NearRow* end = stored.rows.data() + stored.start[with.near_field + 1];
  if (first == end) return;
  prefetch_bytes(first, (end - first) * sizeof(NearRow));
  prefetch_bytes(stored.values.data<T>() + first->first,
                 (end[-1].first - first->first + 1) * sizeof(T));
}

}  // namespace gw
