// The simple masses whose Cartesian moments are known; see monomials.hpp. A shape gives its moments
// as one or more of one kind. Each kind is nothing but lanes, and has:
//   each_moment(use)   calls use(index, moment). It may give them reduced, and then skips the rest
//   factors()          only if its coordinates are independent: its MomentFactors
//   scaled(factor)     the same mass, with all lengths times a factor
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/reduced_moments.hpp"

namespace gw {

// The leaf about whose centre an element's moments are taken. A shape that integrates them by
// quadrature takes more points if they are for sums in double precision.
struct LeafBall {
  Point centre;
  double radius;
  bool in_double;
};

inline namespace GW_TARGET {

// A mass whose coordinates are independent, with their mean powers.
template <class V>
struct MomentFactors {
  Series<V> x, y, z;
  V mass;
};

// Calls use(index, the sum of that moment of the masses and start(index)).
template <int Count, class V, class Start, class Use>
GW_INLINE void product_moments(const MomentFactors<V>* masses, Start start, Use& use) {
  // In this order few products are needed at a time, and they stay in registers.
  unroll<kTopDegree + 1>([&](auto c) GW_FOLDED {
    V layer[Count];
    for (int k = 0; k < Count; ++k) layer[k] = masses[k].mass * masses[k].z.term[c.value];
    unroll<kTopDegree + 1 - decltype(c)::value>([&](auto b) GW_FOLDED {
      V row[Count];
      for (int k = 0; k < Count; ++k) row[k] = layer[k] * masses[k].y.term[b.value];
      GW_UNROLLED
      for (int a = 0; a <= kTopDegree - b.value - c.value; ++a) {
        V sum = start(monomial_index(a, b.value, c.value));
        for (int k = 0; k < Count; ++k) sum += row[k] * masses[k].x.term[a];
        use(monomial_index(a, b.value, c.value), sum);
      }
    });
  });
}

// Calls use(index, moment) for one such mass.
template <class V, class Use>
GW_INLINE void product_moments(const MomentFactors<V>& mass, Use& use) {
  // Adding to -0 changes no number, so the compiler drops it.
  product_moments<1>(
      &mass, [](int /*index*/) GW_FOLDED { return -V{}; }, use);
}

template <class V>
struct PointMass {
  Vec3<V> place;
  V mass;

  GW_INLINE MomentFactors<V> factors() const {
    return {powers_of(place.x), powers_of(place.y), powers_of(place.z), mass};
  }
  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(factors(), use);
  }
  GW_INLINE PointMass scaled(double factor) const { return {place * factor, mass}; }
};

template <class V>
struct BoxMass {
  Bounds<V> box;
  V mass;

  GW_INLINE MomentFactors<V> factors() const {
    return {mean_powers(box.low.x, box.high.x), mean_powers(box.low.y, box.high.y),
            mean_powers(box.low.z, box.high.z), mass};
  }
  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(factors(), use);
  }
  GW_INLINE BoxMass scaled(double factor) const {
    return {{box.low * factor, box.high * factor}, mass};
  }
};

// A box whose mass is even only across it.
template <class V>
struct GradedMass {
  V west, east, south, north;
  Series<V> up;  // the mean powers of elevation
  V mass;

  GW_INLINE MomentFactors<V> factors() const {
    return {mean_powers(west, east), mean_powers(south, north), up, mass};
  }
  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(factors(), use);
  }
  GW_INLINE GradedMass scaled(double factor) const {
    GradedMass other{west * factor, east * factor, south * factor, north * factor, up, mass};
    double power = 1;
    for (int k = 1; k <= kTopDegree; ++k) other.up.term[k] *= power *= factor;
    return other;
  }
};

template <class V>
struct TetrahedralMass {
  Vec3<V> vertices[4];
  V mass;

  // (k.x)^n / n! has the mean 6 / (n + 3)! times the complete symmetric polynomial of degree n in
  // the four k.vertex. With j vertices that is the one with j - 1, plus k.vertex[j] times itself
  // one degree lower.
  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    V sums[4][2 * kTopDegree + 1];  // of the last degree, for each number of vertices
    for (auto& polynomial : sums) polynomial[0] = 6 * mass;
    use(0, mass);
    unroll<kTopDegree>([&](auto below) GW_FOLDED {
      constexpr int n = decltype(below)::value + 1;
      V next[2 * n + 1];
      GW_UNROLLED
      for (int i = 0; i <= 2 * n; ++i) next[i] = -V{};
      unroll<4>([&](auto j) GW_FOLDED {
        add_raised<n>(next, sums[j.value], vertices[j.value]);
        GW_UNROLLED
        for (int i = 0; i <= 2 * n; ++i) sums[j.value][i] = next[i];
      });
      GW_UNROLLED
      for (int i = 0; i <= 2 * n; ++i)
        use(monomial_of_reduced(n, i), next[i] * static_cast<Real<V>>(1 / factorial(n + 3)));
    });
  }
  GW_INLINE TetrahedralMass scaled(double factor) const {
    return {
        {vertices[0] * factor, vertices[1] * factor, vertices[2] * factor, vertices[3] * factor},
        mass};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
