// Cartesian moments with no power of z above the first, which is all that a field depends on.
//
// Moments are the coefficients of the integral of density x exp(k.x), a series in the vector k. In
// a field k stands for the gradient of 1 / r, whose Laplacian is zero. So kz^2 may be replaced by
// -kx^2 - ky^2, which leaves 2 n + 1 moments of degree n. See docs/tree.md, "The expansions".
#pragma once

#include "kernels/monomials.hpp"

namespace gw {

constexpr int kReduced = (kTopDegree + 1) * (kTopDegree + 1);

// Those of degree n start at n^2. This has the powers of the one at a place among them.
GW_INLINE constexpr Vec3<int> reduced_powers(int n, int place) {
  return place <= n ? Vec3<int>{n - place, place, 0} : Vec3<int>{2 * n - place, place - n - 1, 1};
}
GW_INLINE constexpr int monomial_of_reduced(int n, int place) {
  const Vec3<int> powers = reduced_powers(n, place);
  return monomial_index(powers.x, powers.y, powers.z);
}

inline namespace GW_TARGET {

// Calls use(Constant<degree>, place within it) for the moments up to a degree.
template <int Degree = kTopDegree, class Use>
GW_INLINE void each_reduced(Use use) {
  unroll<Degree + 1>([&](auto n) GW_FOLDED {
    GW_UNROLLED
    for (int place = 0; place <= 2 * n.value; ++place) use(n, place);
  });
}

// Sets reduced[kReduced] from cartesian(index). It works down through each degree's powers of z.
template <class V, class Cartesian>
GW_INLINE void reduce_moments(Cartesian cartesian, V* reduced) {
  unroll<kTopDegree + 1>([&](auto degree) GW_FOLDED {
    constexpr int n = decltype(degree)::value;
    V rows[n + 1][n + 1];  // by the powers of z and of y
    unroll<n + 1>([&](auto turn) GW_FOLDED {
      constexpr int c = n - decltype(turn)::value;
      GW_UNROLLED
      for (int b = 0; b <= n - c; ++b) {
        V sum = cartesian(monomial_index(n - b - c, b, c));
        if constexpr (c + 2 <= n) {
          if (b + c + 2 <= n) sum -= rows[c + 2][b];
          if (b >= 2) sum -= rows[c + 2][b - 2];
        }
        rows[c][b] = sum;
        if (c < 2) reduced[n * n + c * (n + 1) + b] = sum;
      }
    });
  });
}

// The transpose of that, up to degree kOrder.
template <class V>
GW_INLINE void unreduce_adjoint(const V* reduced, V* cartesian) {
  each_reduced<kOrder>([&](auto n, int place) GW_FOLDED {
    cartesian[monomial_of_reduced(n.value, place)] = reduced[n.value * n.value + place];
  });
  constexpr int kCount = monomial_index(kOrder + 1, 0, 0);
  GW_UNROLLED
  for (int i = 0; i < kCount; ++i) {
    const auto [a, b, c] = kMonomialTable.powers[i];
    if (c >= 2)
      cartesian[i] =
          -cartesian[monomial_index(a + 2, b, c - 2)] - cartesian[monomial_index(a, b + 2, c - 2)];
  }
}

// The product of k.v with the moments of degree N - 1 is of degree N. This calls
// use(place in degree N, place in degree N - 1, axis of v, sign) for its terms.
template <int N, class Use>
GW_INLINE void each_raising_term(Use use) {
  GW_UNROLLED
  for (int from = 0; from < 2 * N - 1; ++from) {
    const auto [a, b, c] = reduced_powers(N - 1, from);
    use(c * (N + 1) + b, from, 0, 1);
    use(c * (N + 1) + b + 1, from, 1, 1);
    if (c == 0) use(N + 1 + b, from, 2, 1);
    if (c == 1) use(b, from, 2, -1);
    if (c == 1) use(b + 2, from, 2, -1);
  }
}

// Adds that product to higher[2 N + 1].
template <int N, class V>
GW_INLINE void add_raised(V* higher, const V* lower, const Vec3<V>& v) {
  each_raising_term<N>([&](int to, int from, int axis, int sign) GW_FOLDED {
    higher[to] += (sign > 0 ? v[axis] : -v[axis]) * lower[from];
  });
}

// Moves moments to a centre from which the old one lies at `offset`. That multiplies their series
// by exp(k.offset), which is done by Horner's rule for each degree.
template <class V>
GW_INLINE void shift_moments(V* moments, const Vec3<V>& offset) {
  unroll<kTopDegree>([&](auto turn) GW_FOLDED {
    constexpr int n = kTopDegree - decltype(turn)::value;
    V sums[(n + 1) * (n + 1)];
    sums[0] = moments[0];
    unroll<n>([&](auto below) GW_FOLDED {
      constexpr int d = decltype(below)::value + 1;
      GW_UNROLLED
      for (int i = d * d; i < (d + 1) * (d + 1); ++i) sums[i] = moments[i];
      add_raised<d>(sums + d * d, sums + (d - 1) * (d - 1), offset * splat<V>(1.0 / (n + 1 - d)));
    });
    GW_UNROLLED
    for (int i = n * n; i < (n + 1) * (n + 1); ++i) moments[i] = sums[i];
  });
}

// The transpose of that, up to degree kOrder.
template <class V>
GW_INLINE void shift_adjoint(V* adjoint, const Vec3<V>& offset) {
  unroll<kOrder>([&](auto turn) GW_FOLDED {
    constexpr int n = decltype(turn)::value + 1;
    V sums[(n + 1) * (n + 1)];
    GW_UNROLLED
    for (int i = 0; i < (n + 1) * (n + 1); ++i) sums[i] = i < n * n ? -V{} : adjoint[i];
    unroll<n>([&](auto step) GW_FOLDED {
      constexpr int d = n - decltype(step)::value;
      const Vec3<V> v = offset * splat<V>(1.0 / (n + 1 - d));
      each_raising_term<d>([&](int to, int from, int axis, int sign) GW_FOLDED {
        sums[(d - 1) * (d - 1) + from] += (sign > 0 ? v[axis] : -v[axis]) * sums[d * d + to];
      });
      GW_UNROLLED
      for (int i = (d - 1) * (d - 1); i < d * d; ++i) adjoint[i] += sums[i];
    });
  });
}

// Takes moments[kReduced] from a unit of length to metres.
GW_INLINE void moments_in_metres(double* moments, double unit) {
  double factor = unit * unit;
  each_reduced([&](auto n, int place) GW_FOLDED {
    if (place == 0) factor *= unit;
    moments[n.value * n.value + place] *= factor;
  });
}

}  // namespace GW_TARGET
}  // namespace gw
