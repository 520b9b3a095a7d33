// One step of the upward pass, from a group's leaves and its children's ParentMoments to its
// moments, and the transpose of that. Siblings are the lanes. See docs/tree.md, "The expansions".
#pragma once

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

// The siblings' Cartesian moments about their own centres. Returns the squared residuals within
// them.
template <class V>
GW_INLINE V gather_moments(const MomentPass& pass, const Group& group, int first,
                           const ParentMoments* const* children, V* cartesian) {
  SiblingKinds<V> kinds(pass, group, first);
  V masses2{};
  V residual2{};
  const Point size =
      kinds.cells + 1 == 1U << kWidth<V> ? regular_cell_size<V>(pass, group, first) : Point{};
  if (size.x > 0) {
    regular_moments(pass, group, first, size, cartesian, masses2);
    kinds.cells = 0;
  } else {
    for (int k = 0; k < kMonomials; ++k) cartesian[k] = V{};
  }
  for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
    const int i = lowest_bit(rest);
    const int32_t child = group.child[first + i];
    ParentMoments leaf;
    if (child < 0)
      sum_leaf<V>(pass.scene, pass.leaves[~child], group.ball_of(first + i, pass.in_double), leaf);
    const ParentMoments& node = child < 0 ? leaf : *children[first + i];
    for (int k = 0; k < kMonomials; ++k) cartesian[k][i] = node.moments[k];
    (child < 0 ? masses2 : residual2)[i] = node.residual2;
  }
  while (kinds.cells != 0)
    BlockMoments<V>(pass, group, first, kinds.cells)
        .sum(pass.scene.density.data(), cartesian, masses2);
  return residual2 + residual2_at_rim(group, first, masses2);
}

// `children` has the ParentMoments of the siblings that are groups.
template <class V>
GW_KERNEL void multipole_to_multipole(const MomentPass& pass, int64_t number,
                                      const ParentMoments* const* children, ParentMoments& parent,
                                      const GroupMoments& out) {
  const Group& group = pass.groups[number];
  for (int k = 0; k < kMonomials; k += kWidth<V>) store(parent.moments + k, V{});
  parent.residual2 = 0;
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials];
    const V within = gather_moments(pass, group, first, children, cartesian);
    parent.residual2 += total(write_moments(group, first, cartesian, within, out));
    shift_moments<false>(cartesian, from_parent<V>(group, first));
    add_totals(parent.moments, cartesian, kMonomials);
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

// The transpose of multipole_to_multipole. `adjoint` is the group's output of a NodeTransposeJob.
// The siblings that are groups get their ParentMoments through `children`.
template <class V>
GW_KERNEL void transposed_multipole_to_multipole(const MomentPass& pass, int64_t number,
                                                 const ParentMoments& parent, const double* adjoint,
                                                 ParentMoments* const* children,
                                                 const Columns& columns) {
  const Group& group = pass.groups[number];
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials];
    downward_moments(
        group, first, parent, [&](int64_t place) { return load<V>(adjoint + place); }, cartesian);
    SiblingKinds<V> kinds(pass, group, first);
    while (kinds.cells != 0)
      BlockMoments<V>(pass, group, first, kinds.cells).spread(cartesian, columns.of_cells);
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
