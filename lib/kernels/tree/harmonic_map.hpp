// The map from reduced moments to harmonic ones, up to kTopDegree, and its transpose.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/reduced_moments.hpp"

namespace gw {

// R(n, m) is the degree-n part of the coefficient of t^m in exp(x X + y Y + z), where
// X = (t - 1/t) / 2 and Y = i (t + 1/t) / 2. So moment (a, b, c) has the coefficient of t^m in
// X^a Y^b.
struct HarmonicMap {
  int degree[kReduced]{};
  // Of each reduced moment of a harmonic's degree, in their order.
  double factor[kReduced][2 * kTopDegree + 1]{};
  // The weight of a harmonic's square in its degree's norm: a unit mass at distance d has d^n.
  double norm[kReduced]{};

  constexpr HarmonicMap() {
    for (int n = 0; n <= kTopDegree; ++n) {
      for (int place = 0; place <= 2 * n; ++place) {
        const int k = n * n + place;
        const int m = (place + 1) / 2;
        degree[k] = n;
        norm[k] = factorial(n - m) * factorial(n + m) * (m > 0 ? 0.5 : 1);
        for (int i = 0; i <= 2 * n; ++i) {
          const Vec3<int> powers = reduced_powers(n, i);
          // i^b is real for even b, and imaginary for odd b.
          if ((powers.y % 2 == 1) != (place > 0 && place % 2 == 0)) continue;
          factor[k][i] =
              coefficient(powers.x, powers.y, m) * (powers.y % 4 < 2 ? 1 : -1) * (m > 0 ? 2 : 1);
        }
      }
    }
  }

 private:
  // Of t^m in ((t - 1/t) / 2)^a ((t + 1/t) / 2)^b.
  static constexpr double coefficient(int a, int b, int m) {
    double series[kTopDegree + 1]{1};  // from t^-(a + b) to t^(a + b), in steps of t^2
    for (int k = 0; k < a + b; ++k) {
      for (int i = k + 1; i >= 0; --i)
        series[i] = 0.5 * ((k < a ? -series[i] : series[i]) + (i > 0 ? series[i - 1] : 0));
    }
    return m <= a + b && (a + b + m) % 2 == 0 ? series[(a + b + m) / 2] : 0;
  }
};
GW_CONSTANTS HarmonicMap kHarmonicMap;

// Calls use(reduced moment, factor) for the terms of harmonic K.
template <int K, class Use>
GW_INLINE void each_harmonic_term(Use use) {
  constexpr int n = kHarmonicMap.degree[K];
  GW_UNROLLED
  for (int i = 0; i <= 2 * n; ++i) {
    if (kHarmonicMap.factor[K][i] != 0) use(n * n + i, kHarmonicMap.factor[K][i]);
  }
}

}  // namespace gw
