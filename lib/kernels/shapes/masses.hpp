// The simple masses whose Cartesian moments are known; see monomials.hpp. A shape gives its moments
// as one or more of one kind. Each kind is nothing but lanes, and has:
//   each_moment(use)   calls use(index, moment)
//   scaled(factor)     the same mass, with all lengths times a factor
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/monomials.hpp"

namespace gw {

// The leaf about whose centre an element's moments are taken. A shape that integrates them by
// quadrature takes more points if they are for sums in double precision.
struct LeafBall {
  Point centre;
  double radius;
  bool in_double;
};

inline namespace GW_TARGET {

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

template <class V>
struct PointMass {
  Vec3<V> place;
  V mass;

  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(powers_of(place.x), powers_of(place.y), powers_of(place.z), mass, use);
  }
  GW_INLINE PointMass scaled(double factor) const { return {place * factor, mass}; }
};

template <class V>
struct BoxMass {
  Bounds<V> box;
  V mass;

  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(mean_powers(box.low.x, box.high.x), mean_powers(box.low.y, box.high.y),
                    mean_powers(box.low.z, box.high.z), mass, use);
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

  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    product_moments(mean_powers(west, east), mean_powers(south, north), up, mass, use);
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
    const auto finish = [&](int i, const V& coefficient) GW_FOLDED {
      const auto [x, y, z] = kMonomialTable.powers[i];
      use(i, coefficient * static_cast<Real<V>>(1 / factorial(x + y + z + 3)));
    };
    if constexpr (kOnGpu) {
      vertex_by_vertex(finish);
    } else {
      degree_by_degree(finish);
    }
  }
  GW_INLINE TetrahedralMass scaled(double factor) const {
    return {
        {vertices[0] * factor, vertices[1] * factor, vertices[2] * factor, vertices[3] * factor},
        mass};
  }

 private:
  // Adds coefficient i of k.vertex times a polynomial, whose own are at place(x, y, z).
  template <class Place>
  static GW_INLINE V raised(const V* polynomial, Place place, int i, const Vec3<V>& vertex, V sum) {
    const auto [x, y, z] = kMonomialTable.powers[i];
    if (x > 0) sum += vertex.x * polynomial[place(x - 1, y, z)];
    if (y > 0) sum += vertex.y * polynomial[place(x, y - 1, z)];
    if (z > 0) sum += vertex.z * polynomial[place(x, y, z - 1)];
    return sum;
  }

  // This order needs the least stack.
  template <class Use>
  GW_INLINE void vertex_by_vertex(Use& use) const {
    const auto place = [](int x, int y, int z) GW_FOLDED { return monomial_index(x, y, z); };
    V sums[kMonomials];
    sums[0] = 6 * mass;
    GW_UNROLLED
    for (int i = 1; i < kMonomials; ++i) sums[i] = raised(sums, place, i, vertices[0], -V{});
    GW_ONE_AT_A_TIME
    for (int j = 1; j < 4; ++j) {
      const Vec3<V> vertex = vertices[j];
      GW_UNROLLED
      for (int i = 1; i < kMonomials; ++i) sums[i] = raised(sums, place, i, vertex, sums[i]);
    }
    GW_UNROLLED
    for (int i = 0; i < kMonomials; ++i) use(i, sums[i]);
  }

  // This one needs the fewest loads and stores. It keeps one degree's coefficients for each number
  // of vertices. Going backwards, each is replaced after its last use.
  template <class Use>
  GW_INLINE void degree_by_degree(Use& use) const {
    const auto place = [](int /*x*/, int y, int z)
                           GW_FOLDED { return (y + z) * (y + z + 1) / 2 + z; };
    V sums[4][kMonomials - monomial_index(kTopDegree, 0, 0)];
    for (auto& polynomial : sums) polynomial[0] = 6 * mass;
    use(0, sums[3][0]);
    unroll<kTopDegree>([&](auto below) GW_FOLDED {
      constexpr int first = monomial_index(decltype(below)::value + 1, 0, 0);
      constexpr int end = monomial_index(decltype(below)::value + 2, 0, 0);
      GW_UNROLLED
      for (int i = end - 1; i >= first; --i) {
        V sum = -V{};
        GW_UNROLLED
        for (int j = 0; j < 4; ++j)
          sums[j][i - first] = sum = raised(sums[j], place, i, vertices[j], sum);
        use(i, sum);
      }
    });
  }
};

}  // namespace GW_TARGET
}  // namespace gw
