// Cartesian moments C(a, b, c): integrals of density x^a y^b z^c / (a! b! c!), up to degree
// kOrder + 1. Shapes give them simply and they shift axis by axis, so the tree is built in them.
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

// Takes moments[kMonomials] from a unit of length to metres.
template <class V>
GW_INLINE void moments_in_metres(V* moments, const V unit) {
  V factor = unit * unit * unit;
  unroll<kTopDegree + 1>([&](auto n) GW_FOLDED {
    for (int i = monomial_index(n.value, 0, 0); i < monomial_index(n.value + 1, 0, 0); ++i)
      moments[i] *= factor;
    factor *= unit;
  });
}

// Moves moments to a centre from which the old one lies at `offset`, or applies the transpose of
// that map.
template <bool Transposed, class V>
GW_INLINE void shift_moments(V* moments, const Vec3<V>& offset) {
  unroll<3>([&](auto along) GW_FOLDED {
    constexpr int axis = decltype(along)::value;
    const Series<V> power = powers_of(offset[axis]);
    // A line of moments, whose other two powers are p and q, fits in the registers.
    unroll<kTopDegree>([&](auto others) GW_FOLDED {
      constexpr int count = kTopDegree + 1 - decltype(others)::value;
      GW_UNROLLED
      for (int p = 0; p <= others.value; ++p) {
        const int q = others.value - p;
        const auto place = [&](int k) GW_FOLDED {
          const int n = Transposed ? count - 1 - k : k;
          return axis == 0   ? monomial_index(n, p, q)
                 : axis == 1 ? monomial_index(p, n, q)
                             : monomial_index(p, q, n);
        };
        V line[count];
        GW_UNROLLED
        for (int k = 0; k < count; ++k) line[k] = moments[place(k)];
        GW_UNROLLED
        for (int k = 1; k < count; ++k) {
          V sum = line[k];
          GW_UNROLLED
          for (int j = 1; j <= k; ++j) sum += power.term[j] * line[k - j];
          moments[place(k)] = sum;
        }
      }
    });
  });
}

}  // namespace GW_TARGET
}  // namespace gw
