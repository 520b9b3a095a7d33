#include "index/moments.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace gw {
namespace {

bool has_only_leaves(const Group& group) {
  return *std::max_element(group.child, group.child + kSiblings) <= 0;
}

// The ParentMoments of a group's siblings, but for leaves of mesh cells.
struct Children {
  const ParentMoments* of[kSiblings]{};
  ParentMoments own[kSiblings];
};

// Measures a group, if that is not done, and sums its leaves of loose elements.
void sum_loose_leaves(const ElementStore& store, Hierarchy& hierarchy, const CpuKernels& kernels,
                      const MomentPass& pass, int64_t number, Children& children) {
  const Group& group = pass.groups[number];
  const auto leaf = [&](int k) -> const Patch& { return pass.leaves[~group.child[k]]; };
  uint32_t loose = 0;
  uint32_t measured = 0;
  Box boxes[kSiblings];
  for (int k = 0; k < kSiblings; ++k) {
    if (group.child[k] >= 0 || leaf(k).shape == Shape::kCells) continue;
    loose |= 1U << k;
    children.of[k] = &children.own[k];
    if (hierarchy.is_measured() || !pass.scene.reads_list(leaf(k).shape)) continue;
    boxes[k] = kernels.measure_and_sum_leaf(pass.scene, leaf(k), pass.in_double,
                                            Hierarchy::radius_of, children.own[k]);
    measured |= 1U << k;
  }
  if (!hierarchy.is_measured()) hierarchy.measure_group(store, number, measured, boxes);
  for (uint32_t rest = loose & ~measured; rest != 0; rest &= rest - 1) {
    const int k = lowest_bit(rest);
    kernels.sum_leaf(pass.scene, leaf(k), group.ball_of(k, pass.in_double), children.own[k]);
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

// Calls visit(group, PassMemory) for the groups of one level that have subtrees.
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
                 PassMemory memory;
                 for (int64_t group = start + first; group < start + end; ++group) {
                   if (parent_places_[group] >= 0) visit(group, memory);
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

void Moments::upward_subtree(const ElementStore& store, Hierarchy& hierarchy,
                             const CpuKernels& kernels, const MomentPass& pass, PassMemory& memory,
                             int64_t group) {
  const auto step_up = [&](int64_t g, int available, const Children& children,
                           ParentMoments* results) {
    return kernels.multipole_to_multipole(
        pass, memory, g, available, children.of, results,
        {moments_.singles_from(g * kGroupSize), moments_.doubles_from(g * kGroupSize),
         &residual_[g * kSiblings]});
  };
  const int32_t* child = pass.groups[group].child;
  const auto is_own = [&](int k) {
    return k < kSiblings && child[k] > 0 && parent_places_[child[k]] < 0;
  };
  Children children;
  for (int k = 0; k < kSiblings; ++k) {
    if (child[k] > 0) children.of[k] = is_own(k) ? &children.own[k] : &parent_moments(child[k]);
  }
  // Siblings that are groups have consecutive numbers, and are taken in twos.
  for (int k = 0; k < kSiblings; ++k) {
    if (!is_own(k)) continue;
    const int count = is_own(k + 1) ? 2 : 1;
    Children leaves[2];
    for (int i = 0; i < count; ++i)
      sum_loose_leaves(store, hierarchy, kernels, pass, child[k + i], leaves[i]);
    if (step_up(child[k], count, leaves[0], &children.own[k]) < count)
      step_up(child[k + 1], 1, leaves[1], &children.own[k + 1]);
    k += count - 1;
  }
  sum_loose_leaves(store, hierarchy, kernels, pass, group, children);
  step_up(group, 1, children, &parent_moments(group));
}

void Moments::upward_pass(const ElementStore& store, Hierarchy& hierarchy, Precisions precisions,
                          int threads, Executor& executor) {
  Monitor& monitor = executor.monitor();
  const MomentPass pass = start_pass(store, hierarchy, precisions.in_double);
  residual_.resize(hierarchy.groups.size() * kSiblings);
  residual_.restamp();
  moments_.reset(hierarchy.groups.count() * kGroupSize, precisions);
  for (int64_t level = count_of(hierarchy.levels) - 2; level >= 0; --level) {
    each_subtree(hierarchy, level, threads, [&](int64_t group, PassMemory& memory) {
      if (!monitor.poll()) upward_subtree(store, hierarchy, executor.host(), pass, memory, group);
    });
    monitor.check();
  }
  if (!hierarchy.is_measured()) hierarchy.finish_measuring();
}

void Moments::downward_subtree(const CpuKernels& kernels, const MomentPass& pass,
                               PassMemory& memory, int64_t group, const GroupTerms& terms,
                               const Columns& columns) {
  const auto step_down = [&](int64_t g, const ParentMoments& parent,
                             ParentMoments* const* children) {
    alignas(64) double scratch[kGroupSize];
    kernels.transposed_multipole_to_multipole(pass, memory, g, parent, terms.adjoint(g, scratch),
                                              children, columns);
    terms.add_leaves(g, columns);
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
    if (children[k] == &own[k]) step_down(child[k], own[k], nullptr);
  }
}

void Moments::downward_pass(const ElementStore& store, const Hierarchy& hierarchy, int threads,
                            Executor& executor, const GroupTerms& terms, double* columns) {
  Monitor& monitor = executor.monitor();
  const MomentPass pass = start_pass(store, hierarchy, true);
  std::array<Array<double>, kShapeCount> by_row;
  Columns targets{columns, {}};
  int64_t in_meshes = 0;
  for (const TensorMesh& mesh : store.model().bodies().meshes) in_meshes += mesh.cells();
  if (in_meshes < store.model().cells()) std::fill_n(columns, store.model().cells(), 0.0);
  for (const Shape shape : store.loose_shapes()) {
    const auto place = static_cast<int>(shape);
    by_row[place].assign(store.table(shape).rows(), 0.0);
    targets.of_rows[place] = by_row[place].data();
  }
  parent_moments(0) = {};
  for (int64_t level = 0; level + 1 < count_of(hierarchy.levels); ++level) {
    each_subtree(hierarchy, level, threads, [&](int64_t group, PassMemory& memory) {
      if (!monitor.poll()) downward_subtree(executor.host(), pass, memory, group, terms, targets);
    });
    monitor.check();
  }
  for (const Shape shape : store.loose_shapes())
    store.block(shape).map.add_transpose(by_row[static_cast<int>(shape)].data(), columns);
}

}  // namespace gw
