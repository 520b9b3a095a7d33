// Cartesian moments C(a, b, c): integrals of density x^a y^b z^c / (a! b! c!), up to degree
// kOrder + 1. Shapes give them simply, and the tree is built from reduced_moments.hpp's form of
// them.
#pragma once

#include "kernels/lanes.hpp"

namespace gw {

// The degree of a node's expansion. A higher one opens fewer nodes, at a cost for each that grows
// as its square. The sizes of the residuals in tree/descent.hpp are those of degree 6.
constexpr int kOrder = 6;
// Moments are computed to one degree more, to size the expansion's residual.
constexpr int kTopDegree = kOrder + 1;
constexpr int kMonomials = (kTopDegree + 1) * (kTopDegree + 2) * (kTopDegree + 3) / 6;

// Moments are kept by ascending degree.
GW_INLINE constexpr int monomial_index(int a, int b, int c) {
  const int n = a + b + c;
  return n * (n + 1) * (n + 2) / 6 + (b + c) * (b + c + 1) / 2 + c;
}

// The three powers of each monomial, by index.
struct MonomialTable {
  Vec3<int> powers[kMonomials]{};
  constexpr MonomialTable() {
    for (int a = 0; a <= kTopDegree; ++a) {
      for (int b = 0; a + b <= kTopDegree; ++b) {
        for (int c = 0; a + b + c <= kTopDegree; ++c) powers[monomial_index(a, b, c)] = {a, b, c};
      }
    }
  }
};
GW_CONSTANTS MonomialTable kMonomialTable;

inline namespace GW_TARGET {

template <class V>
struct Series {
  V term[kTopDegree + 1];
};

// The mean of x^k / k! over (low, high) is the sum of low^j high^(k - j), over (k + 1)!.
template <class V>
GW_INLINE Series<V> mean_powers(const V& low, const V& high) {
  Series<V> mean;
  V power = splat<V>(1);
  V sum = power;
  unroll<kTopDegree + 1>([&](auto degree) {
    constexpr int k = decltype(degree)::value;
    constexpr auto scale = static_cast<Real<V>>(1 / factorial(k + 1));
    mean.term[k] = sum * scale;
    power *= high;
    sum = sum * low + power;
  });
  return mean;
}

// x^k / k!.
template <class V>
GW_INLINE Series<V> powers_of(const V& x) {
  Series<V> powers;
  powers.term[0] = splat<V>(1);
  unroll<kTopDegree>([&](auto below) {
    constexpr int k = decltype(below)::value + 1;
    powers.term[k] = powers.term[k - 1] * (x * static_cast<Real<V>>(1.0 / k));
  });
  return powers;
}

}  // namespace GW_TARGET
}  // namespace gw
