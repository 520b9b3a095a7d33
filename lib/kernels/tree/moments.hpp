// One step of the upward pass, from a group's leaves and its children's ParentMoments to its
// moments, and the transpose of that. Siblings are the lanes. See docs/tree.md, "The expansions".
#pragma once

#include <algorithm>

#include "kernels/shapes/listed.hpp"
#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/block_moments.hpp"
#include "kernels/tree/moment_sum.hpp"
#include "kernels/tree/node_moments.hpp"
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

// Calls use(TypeTag<its shape>) for a leaf that is not of cells.
template <class V, class Use>
GW_INLINE void with_loose_shape(const Patch& leaf, Use use) {
  with_separate_shape<V>(leaf.shape, [&](auto tag) GW_FOLDED {
    if constexpr (!std::is_same_v<typename decltype(tag)::Type, CellShape<V>>) use(tag);
  });
}

// Here the elements are the lanes. The moments are in units of the ball's radius, and `residual2`
// gets the sum of the squares of the masses.
template <class V, class Element>
GW_KERNEL void sum_elements(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                            ParentMoments& result) {
  using D = Double<V>;
  MomentSum<V, typename Element::Mass> sum(ball.radius);
  D masses2{};
  each_batch<Element>(Batch<D, Host>{scene, leaf, 0, false}, leaf.count,
                      [&](const Element& element, const Batch<D, Host>& batch) GW_FOLDED {
                        const D mass = element.volume() * Element::density(batch);
                        element.each_mass(ball, mass,
                                          [&](const auto& part) GW_FOLDED { sum.add(part); });
                        masses2 += mass * mass;
                      });
  sum.finish(result.moments);
  result.residual2 = total(masses2);
}

template <class D>
GW_INLINE void sum_leaf(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                        ParentMoments& result) {
  LeafTable<D> table;
  table.load(scene, leaf, kRowsAhead);
  with_loose_shape<D>(leaf, [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    ball.in_double ? sum_elements<D, Element>(table.scene(), table.patch(), ball, result)
                   : sum_elements<Single<D>, Element>(table.scene(), table.patch(), ball, result);
  });
}

// Sets the Cartesian moments of the lanes in `cells`, and zero in the others. Returns the sums of
// the squares of their cells' masses.
template <class V>
GW_INLINE V sum_cells(const MomentPass& pass, const Siblings<V>& siblings, uint32_t cells,
                      V* cartesian) {
  V masses2{};
  const Point size = cells + 1 == 1U << kWidth<V> ? regular_cell_size(pass, siblings) : Point{};
  if (size.x > 0) {
    regular_moments(pass, siblings, size, cartesian, masses2);
    return masses2;
  }
  for (int k = 0; k < kMonomials; ++k) cartesian[k] = V{};
  while (cells != 0)
    BlockMoments<V>(pass, siblings, cells).sum(pass.scene.density.data(), cartesian, masses2);
  return masses2;
}

// Writes the siblings' moments, and adds them to their parents'. `within` has their squared
// residuals so far.
template <class V>
GW_INLINE void pass_up(const Siblings<V>& siblings, V* cartesian, const V& within,
                       ParentMoments* parents, const GroupMoments& out) {
  const V residual2 = write_moments(siblings, cartesian, within, out);
  shift_moments<false>(cartesian, siblings.from_parent());
  if constexpr (Siblings<V>::kGroups == 1) {
    parents->residual2 += total(residual2);
    add_totals(parents->moments, cartesian, kMonomials);
  } else {
    using D = Double<V>;
    for (int i = 0; i < kMonomials; i += kWidth<D>) {
      const V halves = Lanes<V>::half_totals(cartesian + i);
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
GW_KERNEL bool pass_cells_up(const MomentPass& pass, const Group* groups, ParentMoments* parents,
                             const GroupMoments& out) {
  constexpr int count = Siblings<V>::kGroups;
  double unit = 0;
  double smallest = 1e300;
  for (const Group* group = groups; group != groups + count; ++group) {
    for (int i = 0; i < kSiblings && group->radius[i] > 0; ++i) {
      if (group->child[i] > 0 || pass.leaves[~group->child[i]].shape != Shape::kCells) return false;
      unit = greater(unit, group->radius[i]);
      smallest = lesser(smallest, group->radius[i]);
    }
  }
  if (unit == 0 || smallest < unit / 4) return false;
  std::fill_n(parents, count, ParentMoments{});
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{groups, first, 1 / unit};
    V cartesian[kMonomials];
    const V masses2 = sum_cells(pass, siblings, SiblingKinds<V>(pass, siblings).cells, cartesian);
    if (any<V>((masses2 != 0) & !((masses2 > 1e-16F) & (masses2 < 1e20F)))) return false;
    pass_up(siblings, cartesian, residual2_at_rim(siblings, masses2), parents, out);
  }
  for (ParentMoments* parent = parents; parent != parents + count; ++parent) {
    moments_in_metres(parent->moments, unit);
    for (int n = 0; n < kTopDegree + 3; ++n) parent->residual2 *= unit * unit;
  }
  return true;
}

// One group in double precision. `children` has the ParentMoments of the siblings that are groups.
template <class V>
GW_KERNEL void pass_group_up(const MomentPass& pass, const Group& group,
                             const ParentMoments* const* children, ParentMoments& parent,
                             const GroupMoments& out) {
  parent = {};
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{&group, first};
    const SiblingKinds<V> kinds(pass, siblings);
    V cartesian[kMonomials];
    V masses2 = sum_cells(pass, siblings, kinds.cells, cartesian);
    V residual2{};
    V unit = splat<V>(1);
    static constexpr ParentMoments nothing{};
    ParentMoments leaves[kWidth<V>];
    const double* rows[kWidth<V>];
    std::fill_n(rows, kWidth<V>, nothing.moments);
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const int32_t child = group.child[first + i];
      if (child < 0)
        sum_leaf<V>(pass.scene, pass.leaves[~child], group.ball_of(first + i, pass.in_double),
                    leaves[i]);
      const ParentMoments& node = child < 0 ? leaves[i] : *children[first + i];
      rows[i] = node.moments;
      if (child < 0) unit[i] = group.radius[first + i];
      (child < 0 ? masses2 : residual2)[i] = node.residual2;
    }
    for (int k = 0; (kinds.loose | kinds.groups) != 0 && k < kMonomials; k += 4) {
      V four[4];
      Lanes<V>::load_fours(rows, k, four);
      for (int i = 0; i < 4; ++i) cartesian[k + i] += four[i];
    }
    if (kinds.loose != 0) moments_in_metres(cartesian, unit);
    pass_up(siblings, cartesian, residual2 + residual2_at_rim(siblings, masses2), &parent, out);
  }
}

// Takes the group `number`, and perhaps the next if `available` says that it follows with only
// leaves. Returns how many it took.
template <class V>
int multipole_to_multipole(const MomentPass& pass, int64_t number, int available,
                           const ParentMoments* const* children, ParentMoments* parents,
                           const GroupMoments& out) {
  const Group& group = pass.groups[number];
  if (out.in_single != nullptr)
    prefetch_bytes(out.in_single, available * kGroupSize * sizeof(float));
  if (out.in_double != nullptr) prefetch_bytes(out.in_double, kGroupSize * sizeof(double));
  constexpr int together = Siblings<Single<V>>::kGroups;
  if (!pass.in_double && available >= together &&
      pass_cells_up<Single<V>>(pass, &group, parents, out))
    return together;
  pass_group_up<V>(pass, group, children, *parents, out);
  return 1;
}

// Adds to each row's column the product of a leaf's adjoint moments with that element's moments.
template <class V>
GW_KERNEL void spread_leaf(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                           const ParentMoments& adjoint, double* columns) {
  with_loose_shape<V>(leaf, [&](auto tag) {
    using Element = typename decltype(tag)::Type;
    each_batch<Element>(Batch<V, Host>{scene, leaf, 0, true}, leaf.count,
                        [&](const Element& element, const Batch<V, Host>& batch) {
                          const V column = adjoint_density<V>(element, ball, adjoint.moments);
                          for (int i = 0; i < kWidth<V> && batch.offset + i < leaf.count; ++i)
                            columns[leaf.first + batch.offset + i] += column[i];
                        });
  });
}

// The transpose of multipole_to_multipole. `adjoints` start at the group's own.
// The siblings that are groups get their ParentMoments through `children`.
template <class V>
GW_KERNEL void transposed_multipole_to_multipole(const MomentPass& pass, int64_t number,
                                                 const ParentMoments& parent, Adjoints adjoints,
                                                 ParentMoments* const* children,
                                                 const Columns& columns) {
  const Group& group = pass.groups[number];
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{&group, first};
    V cartesian[kMonomials];
    downward_moments(
        siblings, parent,
        [&](int64_t place) {
          return load<V>(adjoints[0] + place) +
                 (adjoints[1] != nullptr ? load<V>(adjoints[1] + place) : V{});
        },
        cartesian);
    SiblingKinds<V> kinds(pass, siblings);
    while (kinds.cells != 0)
      BlockMoments<V>(pass, siblings, kinds.cells).spread(cartesian, columns.of_cells);
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const int32_t child = group.child[first + i];
      ParentMoments leaf;
      ParentMoments& node = child < 0 ? leaf : *children[first + i];
      for (int k = 0; k < kMonomials; ++k) node.moments[k] = cartesian[k][i];
      if (child > 0) continue;
      const Patch& patch = pass.leaves[~child];
      spread_leaf<V>(pass.scene, patch, group.ball_of(first + i, pass.in_double), leaf,
                     columns.of_rows[static_cast<int>(patch.shape)]);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
