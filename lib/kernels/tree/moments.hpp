// One step of the upward pass, from a group's leaves and its children's subtotals to its moments,
// and the transpose of that. Siblings are the lanes.
#pragma once

#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/block_moments.hpp"
#include "kernels/tree/harmonic_map.hpp"
#include "kernels/tree/regular_moments.hpp"

namespace gw {
inline namespace GW_TARGET {

// Symmetry can leave a node no moments of the next degree, and yet a residual. So the square of its
// size also takes these shares: of the last degree that is kept, and of what a leaf's elements
// would give at its rim with random signs. For a uniform cube they come to its true degree 8.
constexpr double kShareOfLastDegree = 0.05;
constexpr double kShareOfRim = 1e-3;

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

template <class V>
GW_INLINE Vec3<V> from_parent(const Group& group, int first) {
  return Vec3<V>{load<V>(group.centre[0] + first), load<V>(group.centre[1] + first),
                 load<V>(group.centre[2] + first)} -
         splat<V>(group.parent_centre);
}

// 1 / radius^(n + 3) for each degree n, by which Tree::moments are scaled.
template <class V>
GW_INLINE Series<V> moment_scales(const Group& group, int first) {
  const V radius = load<V>(group.radius + first);
  const V inverse = radius > 0 ? 1.0 / radius : V{};
  Series<V> scales;
  scales.term[0] = inverse * inverse * inverse;
  for (int n = 1; n <= kTopDegree; ++n) scales.term[n] = scales.term[n - 1] * inverse;
  return scales;
}

// Calls use(elements, batch) for a leaf that is not of cells.
template <class V, class Use>
GW_INLINE void each_loose_batch(const Scene<Host>& scene, const Patch& leaf, bool unit_density,
                                Use use) {
  with_separate_shape<V>(leaf.shape, [&](auto tag) {
    using Element = typename decltype(tag)::Type;
    if constexpr (!std::is_same_v<Element, CellShape<V>>)
      each_batch<Element>(Batch<V, Host>{scene, leaf, 0, unit_density}, leaf.count, use);
  });
}

// Here the elements are the lanes. `residual2` gets the sum of the squares of their masses.
template <class V>
GW_KERNEL void sum_leaf(const Scene<Host>& scene, const Patch& leaf, const Point& centre,
                        Subtotal& result) {
  V sum[kMonomials]{};
  V masses2{};
  each_loose_batch<V>(scene, leaf, false, [&](const auto& element, const Batch<V, Host>& batch) {
    const V mass = element.volume() * element.density(batch);
    element.each_moment(centre, mass, [&](int i, const V& value) { sum[i] += value; });
    masses2 += mass * mass;
  });
  result = {};
  add_totals(result.moments, sum, kMonomials);
  result.residual2 = total(masses2);
}

// The siblings' Cartesian moments about their own centres. Returns the squared residuals within
// them.
template <class V>
GW_INLINE V gather_moments(const MomentPass& pass, const Group& group, int first,
                           const Subtotal* const* children, V* cartesian) {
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
    Subtotal leaf;
    if (child < 0) sum_leaf<V>(pass.scene, pass.leaves[~child], group.centre_of(first + i), leaf);
    const Subtotal& node = child < 0 ? leaf : *children[first + i];
    for (int k = 0; k < kMonomials; ++k) cartesian[k][i] = node.moments[k];
    (child < 0 ? masses2 : residual2)[i] = node.residual2;
  }
  while (kinds.cells != 0)
    BlockMoments<V>(pass, group, first, kinds.cells)
        .sum(pass.scene.density.data(), cartesian, masses2);
  const V radius2 = square(load<V>(group.radius + first));
  for (int n = 0; n < kTopDegree; ++n) masses2 *= radius2;
  return residual2 + kShareOfRim * masses2;
}

// `children` has the subtotals of the siblings that are groups.
template <class V>
GW_KERNEL void multipole_to_multipole(const MomentPass& pass, int64_t number,
                                      const Subtotal* const* children, Subtotal& parent,
                                      const GroupMoments& out) {
  const Group& group = pass.groups[number];
  for (int k = 0; k < kMonomials; k += kWidth<V>) store(parent.moments + k, V{});
  parent.residual2 = 0;
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials];
    V residual2 = gather_moments(pass, group, first, children, cartesian);
    const Series<V> scales = moment_scales<V>(group, first);
    const V last_share = kShareOfLastDegree * square(load<V>(group.radius + first));
    V scaled[kHarmonics];
    unroll<kAllHarmonics>([&](auto constant) {
      constexpr int k = decltype(constant)::value;
      constexpr int n = kHarmonicMap.degree[k];
      V harmonic{};
      each_harmonic_term<k>([&](int i, double factor) { harmonic += factor * cartesian[i]; });
      if constexpr (n <= kOrder) scaled[k] = harmonic * scales.term[n];
      if constexpr (n == kOrder) residual2 += last_share * kHarmonicMap.norm[k] * square(harmonic);
      if constexpr (n > kOrder) residual2 += kHarmonicMap.norm[k] * square(harmonic);
    });
    for (int64_t k = 0; k < kHarmonics; ++k) {
      if (out.in_single != nullptr) store_as(out.in_single + k * kSiblings + first, scaled[k]);
      if (out.in_double != nullptr) store(out.in_double + k * kSiblings + first, scaled[k]);
    }
    store(out.residual + first, root(residual2) * scales.term[kTopDegree]);
    parent.residual2 += total(residual2);
    shift_moments<false>(cartesian, from_parent<V>(group, first));
    add_totals(parent.moments, cartesian, kMonomials);
  }
}

// Adds to each row's column the product of a leaf's adjoint moments with that element's moments.
template <class V>
GW_KERNEL void spread_leaf(const Scene<Host>& scene, const Patch& leaf, const Point& centre,
                           const Subtotal& adjoint, double* columns) {
  each_loose_batch<V>(scene, leaf, true, [&](const auto& element, const Batch<V, Host>& batch) {
    V sum[4]{};
    element.each_moment(centre, element.volume(), [&](int i, const V& value) {
      if (i < monomial_index(kTopDegree, 0, 0)) sum[i % 4] += value * adjoint.moments[i];
    });
    const V column = (sum[0] + sum[1]) + (sum[2] + sum[3]);
    for (int i = 0; i < kWidth<V> && batch.offset + i < leaf.count; ++i)
      columns[leaf.first + batch.offset + i] += column[i];
  });
}

// The transpose of multipole_to_multipole. `adjoint` is the group's output of a NodeTransposeJob.
// The siblings that are groups get their subtotals through `children`.
template <class V>
GW_KERNEL void transposed_multipole_to_multipole(const MomentPass& pass, int64_t number,
                                                 const Subtotal& parent, const double* adjoint,
                                                 Subtotal* const* children,
                                                 const Columns& columns) {
  const Group& group = pass.groups[number];
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials];
    for (int k = 0; k < kMonomials; ++k) cartesian[k] = splat<V>(parent.moments[k]);
    shift_moments<true>(cartesian, from_parent<V>(group, first));
    const Series<V> scales = moment_scales<V>(group, first);
    unroll<kHarmonics>([&](auto constant) {
      constexpr int k = decltype(constant)::value;
      const V harmonic =
          load<V>(adjoint + int64_t{k} * kSiblings + first) * scales.term[kHarmonicMap.degree[k]];
      each_harmonic_term<k>([&](int i, double factor) { cartesian[i] += factor * harmonic; });
    });
    SiblingKinds<V> kinds(pass, group, first);
    while (kinds.cells != 0)
      BlockMoments<V>(pass, group, first, kinds.cells).spread(cartesian, columns.of_cells);
    for (uint32_t rest = kinds.loose | kinds.groups; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const int32_t child = group.child[first + i];
      Subtotal leaf;
      Subtotal& node = child < 0 ? leaf : *children[first + i];
      for (int k = 0; k < kMonomials; ++k) node.moments[k] = cartesian[k][i];
      if (child > 0) continue;
      const Patch& patch = pass.leaves[~child];
      spread_leaf<V>(pass.scene, patch, group.centre_of(first + i), leaf,
                     columns.of_rows[static_cast<int>(patch.shape)]);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
