// From a node's reduced moments to those of the tree, and the transpose of that. The lanes are
// siblings.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/tree/harmonic_map.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {
inline namespace GW_TARGET {

// Symmetry can leave a node no moments of the next degree, and yet a residual. So the square of its
// size also takes these shares: of the last degree that is kept, and of what a leaf's elements
// would give at its rim with random signs. For a uniform cube they come to its true degree 8.
constexpr double kShareOfLastDegree = 0.05;
constexpr double kShareOfRim = 1e-3;

// 1 / radius^(n + 3) for each degree n, by which Tree::moments are scaled.
template <class V>
GW_INLINE Series<V> moment_scales(const V& radius) {
  const V inverse = radius > 0 ? 1 / radius : V{};
  Series<V> scales;
  scales.term[0] = inverse * inverse * inverse;
  for (int n = 1; n <= kTopDegree; ++n) scales.term[n] = scales.term[n - 1] * inverse;
  return scales;
}

// What leaves add to their squared residuals, given the sums of the squares of their masses.
template <class V>
GW_INLINE V residual2_at_rim(const Siblings<V>& siblings, V masses2) {
  const V radius2 = square(siblings.radius());
  for (int n = 0; n < kTopDegree; ++n) masses2 *= radius2;
  return splat<V>(kShareOfRim) * masses2;
}

// Sets scaled[kHarmonics], and adds the square of what they leave out to `residual2`. Returns its
// root, scaled likewise. `Scaled` is that of an Expansion.
template <int Scaled, class V>
GW_INLINE V to_harmonics(const V& radius, const V* reduced, V* scaled, V& residual2) {
  const Series<V> scales = moment_scales(radius);
  const V last_share = splat<V>(kShareOfLastDegree) * square(radius);
  unroll<kReduced>([&](auto constant) {
    constexpr int k = decltype(constant)::value;
    constexpr int n = kHarmonicMap.degree[k];
    constexpr double leading = leading_factor(n + Scaled);
    constexpr auto norm = static_cast<Real<V>>(kHarmonicMap.norm[k] / (leading * leading));
    V harmonic = -V{};
    each_harmonic_term<k>([&](int i, double factor) {
      harmonic += static_cast<Real<V>>(factor * leading) * reduced[i];
    });
    if constexpr (n <= kOrder) scaled[k] = harmonic * scales.term[n];
    if constexpr (n == kOrder) residual2 += last_share * norm * square(harmonic);
    if constexpr (n > kOrder) residual2 += norm * square(harmonic);
  });
  return root(residual2) * scales.term[kTopDegree];
}

// Takes the squared residuals within the nodes, and returns their own.
template <class V>
GW_INLINE V write_moments(const Siblings<V>& siblings, const V* reduced, V residual2,
                          const GroupMoments& out) {
  V scaled[kHarmonics];
  const V residual = to_harmonics<1>(siblings.radius(), reduced, scaled, residual2);
  const auto write_to = [&](auto* moments) GW_FOLDED {
    if (moments == nullptr) return;
    GW_UNROLLED
    for (int64_t k = 0; k < kHarmonics; ++k)
      siblings.write(moments + k * kSiblings, kGroupSize, scaled[k]);
  };
  write_to(out.in_single);
  write_to(out.in_double);
  siblings.write(out.residual, kSiblings, residual);
  return residual2;
}

// Sets reduced[kHarmonics] to the nodes' shares of their parent's adjoint.
template <class V>
GW_INLINE void inherit_adjoint(const Siblings<V>& siblings, const ParentMoments& parent,
                               V* reduced) {
  for (int k = 0; k < kHarmonics; ++k) reduced[k] = splat<V>(parent.moments[k]);
  shift_adjoint(reduced, siblings.from_parent());
}

// Adds their own. adjoint(place) reads the group's output of a NodeTransposeJob.
template <class V, class Adjoint>
GW_INLINE void add_own_adjoint(const Siblings<V>& siblings, Adjoint adjoint, V* reduced) {
  const Series<V> scales = moment_scales(siblings.radius());
  unroll<kHarmonics>([&](auto constant) {
    constexpr int k = decltype(constant)::value;
    constexpr int n = kHarmonicMap.degree[k];
    const V harmonic = adjoint(int64_t{k} * kSiblings + siblings.first) * scales.term[n];
    constexpr double leading = leading_factor(n + 1);
    each_harmonic_term<k>([&](int i, double factor) { reduced[i] += factor * leading * harmonic; });
  });
}

// Adds the moments of elements to sum[kMonomials], and the squares of their masses to `masses2`.
template <class V, class Element>
GW_INLINE void add_moments(const Element& element, const V& density, const LeafBall& leaf, V* sum,
                           V& masses2) {
  const V mass = element.volume() * density;
  element.each_mass(leaf, mass, [&](const auto& part) GW_FOLDED {
    part.each_moment([&](int i, const V& value) GW_FOLDED { sum[i] += value; });
  });
  masses2 += mass * mass;
}

// The product of an unreduce_adjoint() with the moments of elements at unit density.
template <class V, class Element>
GW_INLINE V adjoint_density(const Element& element, const LeafBall& leaf, const double* adjoint) {
  V sum[4]{};
  element.each_mass(leaf, element.volume(), [&](const auto& part) GW_FOLDED {
    part.each_moment([&](int i, const V& value) GW_FOLDED {
      if (i < monomial_index(kTopDegree, 0, 0)) sum[i % 4] += value * adjoint[i];
    });
  });
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

}  // namespace GW_TARGET
}  // namespace gw
