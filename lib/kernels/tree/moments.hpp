// One step of the upward pass, from a group's leaves and its children's ParentMoments to its
// moments, and the transpose of that. Siblings are the lanes. See docs/tree.md, "The expansions".
#pragma once

#include <algorithm>

#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/block_moments.hpp"
#include "kernels/tree/moment_sum.hpp"
#include "kernels/tree/node_moments.hpp"
#include "kernels/tree/regular_moments.hpp"

namespace gw {
inline namespace GW_TARGET {

// The lanes from sibling `first`, by what they hold.
template <class V>
struct SiblingKinds {
  uint32_t cells = 0, loose = 0, groups = 0;
  GW_INLINE SiblingKinds(const MomentPass& pass, const Group& group, int first) {
    for (int i = 0; i < kWidth<V> && group.radius[first + i] > 0; ++i) {
      const int32_t child = group.child[first + i];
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

// Here the elements are the lanes. `residual2` gets the sum of the squares of their masses.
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
  with_loose_shape<D>(leaf, [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    ball.in_double ? sum_elements<D, Element>(scene, leaf, ball, result)
                   : sum_elements<Single<D>, Element>(scene, leaf, ball, result);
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

// Writes the siblings' moments, and adds them to their parent's. `within` has their squared
// residuals so far.
template <class V>
GW_INLINE void pass_up(const Siblings<V>& siblings, V* cartesian, const V& within,
                       ParentMoments& parent, const GroupMoments& out) {
  parent.residual2 += total(write_moments(siblings, cartesian, within, out));
  shift_moments<false>(cartesian, siblings.from_parent());
  add_totals(parent.moments, cartesian, kMonomials);
}

// Most groups are leaves of mesh cells, of like sizes. Single precision takes twice as many of them
// at a time. False for any other group, and for densities whose squares are beyond its range.
template <class V>
GW_KERNEL bool pass_cells_up(const MomentPass& pass, const Group& group, ParentMoments& parent,
                             const GroupMoments& out) {
  const double unit = *std::max_element(group.radius, group.radius + kSiblings);
  for (int i = 0; i < kSiblings && group.radius[i] > 0; ++i) {
    if (group.child[i] > 0 || pass.leaves[~group.child[i]].shape != Shape::kCells ||
        group.radius[i] < unit / 4)
      return false;
  }
  if (unit == 0) return false;
  parent = {};
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{group, first, 1 / unit};
    V cartesian[kMonomials];
    const V masses2 =
        sum_cells(pass, siblings, SiblingKinds<V>(pass, group, first).cells, cartesian);
    if (any<V>((masses2 != 0) & !((masses2 > 1e-16F) & (masses2 < 1e20F)))) return false;
    pass_up(siblings, cartesian, residual2_at_rim(siblings, masses2), parent, out);
  }
  moments_in_metres(parent.moments, unit);
  for (int n = 0; n < kTopDegree + 3; ++n) parent.residual2 *= unit * unit;
  return true;
}

// `children` has the ParentMoments of the siblings that are groups.
template <class V>
GW_KERNEL void multipole_to_multipole(const MomentPass& pass, int64_t number,
                                      const ParentMoments* const* children, ParentMoments& parent,
                                      const GroupMoments& out) {
  const Group& group = pass.groups[number];
  if constexpr (kWidth<V> < kSiblings) {
    if (!pass.in_double && pass_cells_up<Single<V>>(pass, group, parent, out)) return;
  }
  parent = {};
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    const Siblings<V> siblings{group, first};
    const SiblingKinds<V> kinds(pass, group, first);
    V cartesian[kMonomials];
    V masses2 = sum_cells(pass, siblings, kinds.cells, cartesian);
    V residual2{};
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const int32_t child = group.child[first + i];
      ParentMoments leaf;
      if (child < 0)
        sum_leaf<V>(pass.scene, pass.leaves[~child], group.ball_of(first + i, pass.in_double),
                    leaf);
      const ParentMoments& node = child < 0 ? leaf : *children[first + i];
      for (int k = 0; k < kMonomials; ++k) cartesian[k][i] = node.moments[k];
      (child < 0 ? masses2 : residual2)[i] = node.residual2;
    }
    pass_up(siblings, cartesian, residual2 + residual2_at_rim(siblings, masses2), parent, out);
  }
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
    const Siblings<V> siblings{group, first};
    V cartesian[kMonomials];
    downward_moments(
        siblings, parent,
        [&](int64_t place) {
          return load<V>(adjoints[0] + place) +
                 (adjoints[1] != nullptr ? load<V>(adjoints[1] + place) : V{});
        },
        cartesian);
    SiblingKinds<V> kinds(pass, group, first);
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
