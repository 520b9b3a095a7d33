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

GW_INLINE constexpr double factorial(int n) {
  double product = 1;
  for (int i = 2; i <= n; ++i) product *= i;
  return product;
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

// A moment, and one that is lower by `power` along an axis.
struct MomentPair {
  int high, low, power;
};

// All such pairs along one axis, by descending `high`.
template <int Axis>
struct ShiftTable {
  // The mean power along an axis is a quarter of the top degree.
  static constexpr int kCount = kMonomials * kTopDegree / 4;
  MomentPair pairs[kCount]{};
  constexpr ShiftTable() {
    int count = 0;
    for (int i = kMonomials - 1; i >= 0; --i) {
      const auto [a, b, c] = kMonomialTable.powers[i];
      for (int j = 1; j <= kMonomialTable.powers[i][Axis]; ++j) {
        const int low =
            monomial_index(a - j * (Axis == 0), b - j * (Axis == 1), c - j * (Axis == 2));
        pairs[count++] = {i, low, j};
      }
    }
  }
};
template <int Axis>
GW_CONSTANTS ShiftTable<Axis> kShiftTable{};

// The leaf about whose centre an element's moments are taken. A shape that integrates them by
// quadrature takes more points if they are for sums in double precision.
struct LeafBall {
  Point centre;
  double radius;
  bool in_double;
};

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
    constexpr double scale = 1 / factorial(k + 1);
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
    powers.term[k] = powers.term[k - 1] * (x * (1.0 / k));
  });
  return powers;
}

// Calls use(index, moment) for a mass whose coordinates are independent, with these mean powers.
template <class V, class Use>
GW_INLINE void product_moments(const Series<V>& x, const Series<V>& y, const Series<V>& z,
                               const V& mass, Use& use) {
  // In this order few products are needed at a time, and they stay in registers.
  unroll<kTopDegree + 1>([&](auto c) GW_FOLDED {
    const V layer = mass * z.term[c.value];
    unroll<kTopDegree + 1 - decltype(c)::value>([&](auto b) GW_FOLDED {
      const V row = layer * y.term[b.value];
      GW_UNROLLED
      for (int a = 0; a <= kTopDegree - b.value - c.value; ++a)
        use(monomial_index(a, b.value, c.value), row * x.term[a]);
    });
  });
}

// The same for a mass spread evenly over a box.
template <class V, class Use>
GW_INLINE void box_moments(const Bounds<V>& box, const V& mass, Use& use) {
  product_moments(mean_powers(box.low.x, box.high.x), mean_powers(box.low.y, box.high.y),
                  mean_powers(box.low.z, box.high.z), mass, use);
}

template <class V, class Use>
GW_INLINE void point_moments(const Vec3<V>& p, const V& mass, Use& use) {
  product_moments(powers_of(p.x), powers_of(p.y), powers_of(p.z), mass, use);
}

// Moves moments to a centre from which the old one lies at `offset`, or applies the transpose of
// that map.
template <bool Transposed, class V>
GW_INLINE void shift_moments(V* moments, const Vec3<V>& offset) {
  unroll<3>([&](auto along) {
    constexpr int axis = decltype(along)::value;
    const Series<V> power = powers_of(offset[axis]);
    const auto& pairs = kShiftTable<axis>.pairs;
    constexpr int count = ShiftTable<axis>::kCount;
    // In this order each moment is read by all that need it before it changes.
    GW_UNROLLED
    for (int k = 0; k < count; ++k) {
      const auto [high, low, degree] = pairs[Transposed ? count - 1 - k : k];
      moments[Transposed ? low : high] += power.term[degree] * moments[Transposed ? high : low];
    }
  });
}

}  // namespace GW_TARGET
}  // namespace gw
