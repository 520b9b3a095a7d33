#include "index/moments.hpp"

#include <algorithm>

#include "kernels/tree/prefetch.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

bool has_only_leaves(const Group& group) {
  return *std::max_element(group.child, group.child + kSiblings) <= 0;
}

// Starts loading the mesh cells of a group's leaves. Unless this is inlined, GCC drops it.
GW_INLINE void fetch_cells(const MomentPass& pass, const double* cells, int64_t group) {
  int64_t fetched = -1;  // where the last leaf's first row ends
  for (int sibling = kSiblings - 1; sibling >= 0; --sibling) {
    const int32_t child = pass.groups[group].child[sibling];
    if (child >= 0 || pass.leaves[~child].shape != Shape::kCells) continue;
    const Patch& leaf = pass.leaves[~child];
    // Two short rows that follow each other are one cache line long.
    if (leaf.first + 2 * int64_t{kRowLength} == fetched) continue;
    fetched = leaf.first + leaf.size[0];
    prefetch_cells(pass.scene, leaf, cells);
  }
}

// A level with fewer leaves takes some 0.1 ms. On a busy machine, threads would wait longer than
// that for one another.
constexpr int64_t kFewestLeavesOnThreads = 512;

int64_t leaves_of(const Group& group) {
  return std::count_if(group.child, group.child + kSiblings,
                       [](int32_t child) { return child < 0; });
}

}  // namespace

// Calls visit(group) for the groups of one level that have subtrees.
template <class Visit>
void Moments::each_subtree(const Hierarchy& hierarchy, int64_t level, int threads,
                           Visit visit) const {
  const int64_t start = hierarchy.levels[level];
  const int64_t count = hierarchy.levels[level + 1] - start;
  // An inner child is as much work as a leaf.
  int64_t leaves = 0;
  for (int64_t group = start; group < start + count && leaves < kFewestLeavesOnThreads; ++group) {
    if (parent_places_[group] < 0) continue;
    for (const int32_t child : hierarchy.groups[group].child)
      leaves += child > 0 && parent_places_[child] < 0 ? leaves_of(hierarchy.groups[child])
                : child != 0                           ? 1
                                                       : 0;
  }
  parallel_for(leaves < kFewestLeavesOnThreads ? 1 : threads, count, 4,
               [&](int64_t first, int64_t end) {
                 for (int64_t group = start + first; group < start + end; ++group) {
                   if (parent_places_[group] >= 0) visit(group);
                 }
               });
}

MomentPass Moments::start_pass(const ElementStore& store, const Hierarchy& hierarchy,
                               bool in_double) {
  if (parent_places_.empty()) {
    int32_t count = 0;
    for (const Group& group : hierarchy.groups)
      parent_places_.push_back(count == 0 || !has_only_leaves(group) ? count++ : -1);
    parents_.resize(count);
  }
  return {store.scene(), hierarchy.groups.view(), hierarchy.leaves.view(), in_double};
}

// Calls measure(g) once for each of its groups, before it reads that.
template <class Measure>
void Moments::upward_subtree(const CpuKernels& kernels, const MomentPass& pass, int64_t group,
                             Measure measure) {
  const auto step_up = [&](int64_t g, int available, const ParentMoments* const* children,
                           ParentMoments* results) {
    return kernels.multipole_to_multipole(
        pass, g, available, children, results,
        {moments_.singles_from(g * kGroupSize), moments_.doubles_from(g * kGroupSize),
         &residual_[g * kSiblings]});
  };
  const int32_t* child = pass.groups[group].child;
  const auto is_own = [&](int k) {
    return k < kSiblings && child[k] > 0 && parent_places_[child[k]] < 0;
  };
  ParentMoments own[kSiblings];
  const ParentMoments* children[kSiblings]{};
  for (int k = 0; k < kSiblings; ++k) {
    if (child[k] > 0) children[k] = is_own(k) ? &own[k] : &parent_moments(child[k]);
  }
  // Siblings that are groups have consecutive numbers, and are taken in twos.
  for (int k = 0; k < kSiblings; ++k) {
    if (!is_own(k)) continue;
    const int count = is_own(k + 1) ? 2 : 1;
    for (int64_t g = child[k]; g < child[k] + count; ++g) {
      if (g + 2 < pass.groups.size) fetch_cells(pass, pass.scene.density.data(), g + 2);
      measure(g);
    }
    if (step_up(child[k], count, nullptr, &own[k]) < count)
      step_up(child[k + 1], 1, nullptr, &own[k + 1]);
    k += count - 1;
  }
  measure(group);
  step_up(group, 1, children, &parent_moments(group));
}

void Moments::upward_pass(const ElementStore& store, Hierarchy& hierarchy, Precisions precisions,
                          int threads, Executor& executor) {
  Monitor& monitor = executor.monitor();
  const MomentPass pass = start_pass(store, hierarchy, precisions.in_double);
  residual_.resize(hierarchy.groups.size() * kSiblings);
  residual_.restamp();
  moments_.reset(hierarchy.groups.count() * kGroupSize, precisions);
  const auto measure = [&](int64_t group) {
    if (!hierarchy.is_measured()) hierarchy.measure_group(store, group);
  };
  for (int64_t level = count_of(hierarchy.levels) - 2; level >= 0; --level) {
    each_subtree(hierarchy, level, threads, [&](int64_t group) {
      if (!monitor.poll()) upward_subtree(executor.host(), pass, group, measure);
    });
    monitor.check();
  }
  if (!hierarchy.is_measured()) hierarchy.finish_measuring();
}

void Moments::downward_subtree(const CpuKernels& kernels, const MomentPass& pass, int64_t group,
                               Adjoints adjoints, const Columns& columns) {
  const auto step_down = [&](int64_t g, const ParentMoments& parent,
                             ParentMoments* const* children) {
    const auto own = [&](const double* all) {
      return all != nullptr ? all + g * kGroupSize : nullptr;
    };
    kernels.transposed_multipole_to_multipole(pass, g, parent, {own(adjoints[0]), own(adjoints[1])},
                                              children, columns);
  };
  const int32_t* child = pass.groups[group].child;
  ParentMoments own[kSiblings];
  ParentMoments* children[kSiblings]{};
  for (int k = 0; k < kSiblings; ++k) {
    if (child[k] > 0)
      children[k] = parent_places_[child[k]] < 0 ? &own[k] : &parent_moments(child[k]);
  }
  step_down(group, parent_moments(group), children);
  for (int k = 0; k < kSiblings; ++k) {
    if (children[k] != &own[k]) continue;
    if (child[k] + 1 < pass.groups.size) fetch_cells(pass, columns.of_cells, child[k] + 1);
    step_down(child[k], own[k], nullptr);
  }
}

void Moments::downward_pass(const ElementStore& store, const Hierarchy& hierarchy, int threads,
                            const CpuKernels& kernels, Adjoints adjoints, double* columns) {
  const MomentPass pass = start_pass(store, hierarchy, true);
  std::array<Array<double>, kShapeCount> by_row;
  Columns targets{columns, {}};
  for (const Shape shape : store.loose_shapes()) {
    const auto place = static_cast<int>(shape);
    by_row[place].assign(store.table(shape).rows(), 0.0);
    targets.of_rows[place] = by_row[place].data();
  }
  parent_moments(0) = {};
  for (int64_t level = 0; level + 1 < count_of(hierarchy.levels); ++level) {
    each_subtree(hierarchy, level, threads,
                 [&](int64_t group) { downward_subtree(kernels, pass, group, adjoints, targets); });
  }
  for (const Shape shape : store.loose_shapes())
    store.block(shape).map.add_transpose(by_row[static_cast<int>(shape)].data(), columns);
}

}  // namespace gw
