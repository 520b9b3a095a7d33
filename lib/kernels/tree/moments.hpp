// Builds a group's moments from its leaves and its children's subtotals, and the transpose of that.
#pragma once

#include "kernels/tree/block_moments.hpp"
#include "kernels/tree/moment_pass.hpp"
#include "kernels/tree/monomials.hpp"

namespace gw {
inline namespace GW_TARGET {

constexpr int kAllHarmonics = (kTopDegree + 1) * (kTopDegree + 1);

template <class V>
GW_INLINE Vec3<V> from_parent(const Group& group, int sibling) {
  return Vec3<V>{load<V>(group.centre[0] + sibling), load<V>(group.centre[1] + sibling),
                 load<V>(group.centre[2] + sibling)} -
         splat<V>(group.parent_centre);
}

// A symmetric leaf can have no moments of the next degree and yet a residual. Its size is floored
// by a small share of what its elements would give at its rim with random signs.
template <class V>
GW_KERNEL void sum_leaf(const Scene<Host>& scene, const Patch& leaf, const Point& centre,
                        double radius, Subtotal& result) {
  if (leaf.shape == Shape::kCells) {
    result.residual2 =
        BlockMoments<V>(scene, leaf, centre).sum(scene.density.data() + leaf.first, result.moments);
  } else {
    V sum[kMonomials]{};
    V mass2{};
    for (int64_t offset = 0; offset < leaf.count; offset += kWidth<V>) {
      const Batch<V, Host> batch{scene, leaf, offset, false};
      mass2 +=
          square(element_moments(batch, centre, [&](int i, const V& value) { sum[i] += value; }));
    }
    for (int i = 0; i < kMonomials; ++i) result.moments[i] = total(sum[i]);
    result.residual2 = total(mass2);
  }
  result.residual2 *= 1e-3;
  for (int i = 0; i < kTopDegree; ++i) result.residual2 *= radius * radius;
}

// `children` has the subtotals of the siblings that are groups. moments[kHarmonics x kSiblings] and
// residual[kSiblings] are this group's.
template <class V>
GW_KERNEL void raise_group(const MomentPass& pass, int64_t number, const Subtotal* const* children,
                           Subtotal& parent, double* moments, double* residual) {
  const Group& group = pass.groups[number];
  parent = {};
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials]{};
    V residual2{};
    for (int i = 0; i < kWidth<V>; ++i) {
      const int sibling = first + i;
      if (group.radius[sibling] == 0) continue;
      const int32_t child = group.child[sibling];
      Subtotal leaf;
      if (child < 0) {
        sum_leaf<V>(pass.scene, pass.leaves[~child], group.centre_of(sibling),
                    group.radius[sibling], leaf);
      }
      const Subtotal& node = child < 0 ? leaf : *children[sibling];
      for (int k = 0; k < kMonomials; ++k) set_lane(cartesian[k], i, node.moments[k]);
      set_lane(residual2, i, node.residual2);
    }
    V harmonic[kAllHarmonics]{};
    for (int64_t t = 0; t < pass.terms.size; ++t) {
      harmonic[pass.terms[t].harmonic] += pass.terms[t].factor * cartesian[pass.terms[t].monomial];
    }
    for (int k = 0; k < kHarmonics; ++k)
      store(moments + int64_t{k} * kSiblings + first, harmonic[k]);
    // The next degree, the descendants' residuals and, since symmetry can remove all odd or all
    // even degrees, a share of the last degree that is kept.
    const V last = 0.05 * square(load<V>(group.radius + first));
    for (int k = kOrder * kOrder; k < kAllHarmonics; ++k) {
      residual2 += (k < kHarmonics ? last : splat<V>(1)) * pass.norms[k] * square(harmonic[k]);
    }
    store(residual + first, root(residual2));
    parent.residual2 += total(residual2);
    shift_moments<false>(cartesian, from_parent<V>(group, first));
    for (int k = 0; k < kMonomials; ++k) parent.moments[k] += total(cartesian[k]);
  }
}

// Adds to columns[kLeafSize] the product of a node's adjoint moments with each element's moments.
template <class V>
GW_KERNEL void spread_leaf(const Scene<Host>& scene, const Patch& leaf, const Point& centre,
                           const Subtotal& adjoint, double* columns) {
  if (leaf.shape == Shape::kCells)
    return BlockMoments<V>(scene, leaf, centre).spread(adjoint.moments, columns);
  for (int64_t offset = 0; offset < leaf.count; offset += kWidth<V>) {
    V sum[4]{};
    element_moments(Batch<V, Host>{scene, leaf, offset, true}, centre,
                    [&](int i, const V& value) { sum[i % 4] += value * adjoint.moments[i]; });
    const V column = (sum[0] + sum[1]) + (sum[2] + sum[3]);
    if (leaf.shape == Shape::kSurface) {
      columns[0] += total(column);
    } else {
      store(columns + offset, load<V>(columns + offset) + column);
    }
  }
}

// The transpose of raise_group. The group's subtotal comes from its parent, `adjoint` is its output
// of an AdjointJob, and `columns` holds the output of a ColumnJob for all leaves.
template <class V>
GW_KERNEL void lower_group(const MomentPass& pass, int64_t number, const double* adjoint,
                           double* columns) {
  const Group& group = pass.groups[number];
  for (int first = 0; first < kSiblings; first += kWidth<V>) {
    V cartesian[kMonomials];
    for (int k = 0; k < kMonomials; ++k) cartesian[k] = splat<V>(pass.subtotals[number].moments[k]);
    shift_moments<true>(cartesian, from_parent<V>(group, first));
    for (int64_t t = 0; t < pass.terms.size && pass.terms[t].harmonic < kHarmonics; ++t) {
      const HarmonicTerm& term = pass.terms[t];
      cartesian[term.monomial] +=
          term.factor * load<V>(adjoint + int64_t{term.harmonic} * kSiblings + first);
    }
    for (int i = 0; i < kWidth<V>; ++i) {
      const int sibling = first + i;
      if (group.radius[sibling] == 0) continue;
      const int32_t child = group.child[sibling];
      Subtotal leaf;
      Subtotal& node = child < 0 ? leaf : pass.subtotals[child];
      for (int k = 0; k < kMonomials; ++k) node.moments[k] = lane(cartesian[k], i);
      if (child < 0) {
        spread_leaf<V>(pass.scene, pass.leaves[~child], group.centre_of(sibling), leaf,
                       columns + int64_t{~child} * kLeafSize);
      }
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
