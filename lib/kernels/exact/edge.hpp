// The integral of 1 / distance along a straight edge, which prisms and facets share.
//
// On the edge itself it diverges. The kernels then return its finite part, leaving out the
// logarithm of the zero distance. Between cells of equal density those terms would cancel, so the
// sum does not depend on how a body is cut; methods/exact/singular.hpp finds the sums that have no
// limit. See docs/closed-forms.md, "Prisms".
#pragma once

#include "kernels/elementary.hpp"

namespace gw {
inline namespace GW_TARGET {

// Shorter lengths, in metres, count as zero; products of a few longer ones cannot underflow.
constexpr double kNoLength = 1e-30;

template <class V>
GW_INLINE V finite_part(const V& value, double zero) {
  return value > splat<V>(zero) ? value : splat<V>(1);
}

// A quotient whose logarithm is wanted.
template <class V>
struct Ratio {
  V top, bottom;
  GW_INLINE V logarithm() const { return log_ratio(top, bottom); }
  GW_INLINE Ratio over(const Ratio& other) const {
    return {top * other.bottom, bottom * other.top};
  }
};

// s + r, for the point at s along a line and at distance r. `across2` is the squared distance of
// the line. For negative s the sum cancels, and across2 / (r - s) does not.
template <class V>
GW_INLINE Ratio<V> point_ratio(const V& s, const V& r, const V& across2) {
  const V sum = finite_part(magnitude(s) + r, kNoLength);
  return {s < 0 ? finite_part(across2, kNoLength * kNoLength) : sum, s < 0 ? sum : splat<V>(1)};
}

// (s1 + r1) / (s0 + r0) for an edge from s0 to s1 > s0.
template <class V>
GW_INLINE Ratio<V> edge_ratio(const V& s0, const V& s1, const V& r0, const V& r1,
                              const V& across2) {
  const V start = finite_part(magnitude(s0) + r0, kNoLength);
  const V end = finite_part(magnitude(s1) + r1, kNoLength);
  const V between = finite_part(across2, kNoLength * kNoLength);
  return {s0 < 0 ? (s1 < 0 ? start : start * end) : end, s0 < 0 ? (s1 < 0 ? end : between) : start};
}

}  // namespace GW_TARGET
}  // namespace gw
