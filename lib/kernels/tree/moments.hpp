// One step of the upward pass, from a group's leaves and its children's ParentMoments to its
// moments, and the transpose of that. Siblings are the lanes. See docs/tree.md, "The expansions".
#pragma once

#include <algorithm>

#include "kernels/tree/block_moments.hpp"
#include "kernels/tree/leaf_moments.hpp"
#include "kernels/tree/prefetch.hpp"
#include "kernels/tree/regular_moments.hpp"

namespace gw {
inline namespace GW_TARGET {

// The lanes, by what they hold.
template <class V>
struct SiblingKinds {
  uint32_t cells = 0, loose = 0, groups = 0;
  GW_INLINE SiblingKinds(const MomentPass& pass, const Siblings<V>& siblings) {
    for (int i = 0; i < kWidth<V>; ++i) {
      const int32_t child = siblings.child(i);
      if (child == 0) continue;
      (child > 0 ? groups : pass.leaves[~child].shape == Shape::kCells ? cells : loose) |= 1U << i;
    }
  }
};

// Starts to load the mesh cells of the groups that a pass takes next, in four steps for each.
class CellFetch {
 public:
  // For a step that takes `count` groups from `number` on.
  GW_INLINE CellFetch(const MomentPass& pass, const double* cells, int64_t number, int count)
      : pass_(pass),
        cells_(cells),
        next_((number + count) * kSiblings),
        end_(lesser(number + 2 * int64_t{count}, pass.groups.size) * kSiblings) {}

  GW_KERNEL void step() {
    if (next_ >= end_) return;
    const int32_t* children = pass_.groups[next_ / kSiblings].child + next_ % kSiblings;
    next_ += kLeaves;
    int64_t fetched = -1;  // where the last leaf's first row ends
    for (int i = kLeaves - 1; i >= 0; --i) {
      if (children[i] >= 0 || pass_.leaves[~children[i]].shape != Shape::kCells) continue;
      const Patch& leaf = pass_.leaves[~children[i]];
      // Two short rows that follow each other are one cache line long.
      if (leaf.first + 2 * int64_t{kRowLength} == fetched) continue;
      fetched = leaf.first + leaf.size[0];
      prefetch_cells(pass_.scene, leaf, cells_);
    }
  }

 private:
  static constexpr int kLeaves = kSiblings / 4;  // of one step
  const MomentPass& pass_;
  const double* cells_;
  int64_t next_, end_;  // nodes
};

// What one step of the upward pass works with.
struct UpwardWork {
  const MomentPass& pass;
  PassMemory& memory;
  const GroupMoments& out;
  CellFetch fetch;
};

// Sets the reduced moments of the lanes in `cells`, and zero in the others. Returns the sums of the
// squares of their cells' masses.
template <class V>
GW_INLINE V sum_cells(UpwardWork& work, const Siblings<V>& siblings, uint32_t cells, V* reduced) {
  const MomentPass& pass = work.pass;
  if (const Point size = regular_cell_size(pass, siblings); size.x > 0) {
    RegularLeaves<V> leaves(pass, siblings);
    const auto pause = [&] { work.fetch.step(); };
    const V densities2 = leaves.load(pass.scene.density.data(), pause);
    leaves.sum(octant_table<V>(work.memory, size), reduced, pause);
    return densities2 * splat<V>(square(size.x * size.y * size.z));
  }
  V masses2{};
  if (cells == 0) {
    for (int k = 0; k < kReduced; ++k) reduced[k] = V{};
    work.fetch.step();
    return masses2;
  }
  V cartesian[kMonomials];
  for (int k = 0; k < kMonomials; ++k) cartesian[k] = V{};
  while (cells != 0) {
    const BlockMoments<V> block(pass, siblings, cells);
    for (int g = 0; g < Siblings<V>::kGroups; ++g) work.fetch.step();
    block.sum(pass.scene.density.data(), cartesian, masses2);
  }
  for (int step = 0; step < 3 * (Siblings<V>::kGroups - 1); ++step) work.fetch.step();
  reduce_moments([&](int i) GW_FOLDED { return cartesian[i]; }, reduced);
  return masses2;
}

// Writes the siblings' moments, and adds them to their parents'. `within` has their squared
// residuals so far.
template <class V>
GW_INLINE void pass_up(UpwardWork& work, const Siblings<V>& siblings, V* reduced, const V& within,
                       ParentMoments* parents) {
  work.fetch.step();
  const V residual2 = write_moments(siblings, reduced, within, work.out);
  work.fetch.step();
  shift_moments(reduced, siblings.from_parent());
  work.fetch.step();
  if constexpr (Siblings<V>::kGroups == 1) {
    parents->residual2 += total(residual2);
    add_totals(parents->moments, reduced, kReduced);
  } else {
    using D = Double<V>;
    for (int i = 0; i < kReduced; i += kWidth<D>) {
      const V halves = Lanes<V>::half_totals(reduced + i);
      for (int g = 0; g < 2; ++g)
        store(parents[g].moments + i, load<D>(parents[g].moments + i) + Part<D>{g}(halves));
    }
    for (int g = 0; g < 2; ++g) parents[g].residual2 += total(Part<D>{g}(residual2));
  }
}

// Most groups are leaves of mesh cells, of like sizes. Single precision takes twice as many of them
// at a time: Siblings<V>::kGroups groups. False for any others, and for densities whose squares are
// beyond its range.
template <class V>
GW_KERNEL bool pass_cells_up(UpwardWork& work, const Group* groups, ParentMoments* parents) {
  constexpr int count = Siblings<V>::kGroups;
  double unit = 0;
  double smallest = 1e300;
  uint32_t cells = 0;
  for (int g = 0; g < count; ++g) {
    const Group& group = groups[g];
    for (int i = 0; i < kSiblings && group.radius[i] > 0; ++i) {
      if (!group.is_cube_of_leaves &&
          (group.child[i] > 0 || work.pass.leaves[~group.child[i]].shape != Shape::kCells))
        return false;
      cells |= 1U << (g * kSiblings + i);
      unit = greater(unit, group.radius[i]);
      smallest = lesser(smallest, group.radius[i]);
    }
  }
  if (unit == 0 || smallest < unit / 4) return false;
  std::fill_n(parents, count, ParentMoments{});
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{groups, first, 1 / unit};
    V reduced[kReduced];
    const V masses2 = sum_cells(work, siblings, cells >> first & ((1U << kWidth<V>)-1), reduced);
    if (any<V>((masses2 != 0) & !((masses2 > 1e-16F) & (masses2 < 1e20F)))) return false;
    pass_up(work, siblings, reduced, residual2_at_rim(siblings, masses2), parents);
  }
  double power = 1;
  for (int n = 0; n < kTopDegree + 3; ++n) power *= unit;
  for (ParentMoments* parent = parents; parent != parents + count; ++parent) {
    moments_in_metres(parent->moments, unit);
    parent->residual2 = parent->residual2 * power * power;
  }
  return true;
}

// One group in double precision.
template <class V>
GW_KERNEL void pass_group_up(UpwardWork& work, const Group& group,
                             const ParentMoments* const* children, ParentMoments& parent) {
  parent = {};
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{&group, first};
    const SiblingKinds<V> kinds(work.pass, siblings);
    V reduced[kReduced];
    V masses2 = sum_cells(work, siblings, kinds.cells, reduced);
    V residual2{};
    static constexpr ParentMoments nothing{};
    const double* rows[kWidth<V>];
    std::fill_n(rows, kWidth<V>, nothing.moments);
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      rows[i] = children[first + i]->moments;
      (siblings.child(i) < 0 ? masses2 : residual2)[i] = children[first + i]->residual2;
    }
    for (int k = 0; (kinds.loose | kinds.groups) != 0 && k < kReduced; k += 4) {
      V four[4];
      Lanes<V>::load_fours(rows, k, four);
      for (int i = 0; i < 4; ++i) reduced[k + i] += four[i];
    }
    pass_up(work, siblings, reduced, residual2 + residual2_at_rim(siblings, masses2), &parent);
  }
}

// Takes the group `number`, and perhaps the next if `available` says that it follows with only
// leaves. Returns how many it took. `children` has the ParentMoments of the first group's siblings,
// but for leaves of mesh cells.
template <class V>
int multipole_to_multipole(const MomentPass& pass, PassMemory& memory, int64_t number,
                           int available, const ParentMoments* const* children,
                           ParentMoments* parents, const GroupMoments& out) {
  const Group& group = pass.groups[number];
  constexpr int together = Siblings<Single<V>>::kGroups;
  const bool in_single = !pass.in_double && available >= together;
  const int count = in_single ? together : 1;
  if (out.in_single != nullptr) prefetch_bytes(out.in_single, count * kGroupSize * sizeof(float));
  if (out.in_double != nullptr) prefetch_bytes(out.in_double, kGroupSize * sizeof(double));
  UpwardWork work{pass, memory, out, {pass, pass.scene.density.data(), number, count}};
  if (in_single && pass_cells_up<Single<V>>(work, &group, parents)) return together;
  pass_group_up<V>(work, group, children, *parents);
  return 1;
}

// `cells` has a number for each cell of the model.
GW_INLINE void clear_cells(const Scene<Host>& scene, const Patch& leaf, double* cells) {
  each_row_of_cells(scene, leaf, [&](int64_t first) GW_FOLDED {
    leaf.size[0] == kRowLength ? std::fill_n(cells + first, kRowLength, 0.0)
                               : std::fill_n(cells + first, leaf.size[0], 0.0);
  });
}

// The transpose of multipole_to_multipole. `adjoint` is the group's output of a NodeTransposeJob,
// or NULL for zeros. The siblings that are groups get their ParentMoments through `children`.
template <class V>
GW_KERNEL void transposed_multipole_to_multipole(const MomentPass& pass, PassMemory& memory,
                                                 int64_t number, const ParentMoments& parent,
                                                 const double* adjoint,
                                                 ParentMoments* const* children,
                                                 const Columns& columns) {
  const Group& group = pass.groups[number];
  CellFetch fetch(pass, columns.of_cells, number, 1);
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{&group, first};
    V reduced[kHarmonics];
    fetch.step();
    inherit_adjoint(siblings, parent, reduced);
    if (adjoint != nullptr)
      add_own_adjoint(
          siblings, [&](int64_t place) { return load<V>(adjoint + place); }, reduced);
    fetch.step();
    // One vector of siblings takes all four steps.
    for (int step = 2; kWidth<V> == kSiblings && step < 4; ++step) fetch.step();
    SiblingKinds<V> kinds(pass, siblings);
    if (const Point size = regular_cell_size(pass, siblings); size.x > 0) {
      RegularLeaves<V>(pass, siblings)
          .spread(octant_table<V>(memory, size), reduced, columns.of_cells);
    } else if (kinds.cells != 0) {
      for (uint32_t rest = kinds.cells; rest != 0; rest &= rest - 1)
        clear_cells(pass.scene, pass.leaves[~siblings.child(lowest_bit(rest))], columns.of_cells);
      V cartesian[kMonomials];
      unreduce_adjoint(reduced, cartesian);
      while (kinds.cells != 0)
        BlockMoments<V>(pass, siblings, kinds.cells).spread(cartesian, columns.of_cells);
    }
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const int32_t child = group.child[first + i];
      ParentMoments leaf;
      ParentMoments& node = child < 0 ? leaf : *children[first + i];
      for (int k = 0; k < kHarmonics; ++k) node.moments[k] = reduced[k][i];
      if (child > 0) continue;
      const Patch& patch = pass.leaves[~child];
      spread_leaf<V>(pass.scene, patch, group.ball_of(first + i, pass.in_double), leaf,
                     columns.of_rows[static_cast<int>(patch.shape)]);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
