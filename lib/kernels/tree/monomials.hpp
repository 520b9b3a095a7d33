// Cartesian moments C(a, b, c): integrals of density x^a y^b z^c / (a! b! c!), up to degree
// kOrder + 1. Shapes give them simply and they shift axis by axis, so the tree is built in them.
#pragma once

#include <iterator>

#include "kernels/batch.hpp"
#include "kernels/exact/sphere.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

constexpr int kTopDegree = kOrder + 1;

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
constexpr MonomialTable kMonomialTable;

// A moment, and one that is lower by `power` along an axis.
struct MomentPair {
  int high, low, power;
};

// All such pairs along one axis, by descending `high`.
template <int Axis>
struct ShiftTable {
  // The mean power along an axis is a quarter of the top degree.
  MomentPair pairs[kMonomials * kTopDegree / 4]{};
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
constexpr ShiftTable<Axis> kShiftTable;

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

// Calls use(index, moment) for a mass spread evenly over a box, which may be a point.
template <class V, class Use>
GW_INLINE void box_moments(const Bounds<V>& box, const V& mass, Use& use) {
  const Series<V> x = mean_powers(box.low.x, box.high.x);
  const Series<V> y = mean_powers(box.low.y, box.high.y);
  const Series<V> z = mean_powers(box.low.z, box.high.z);
  GW_UNROLLED
  for (int i = 0; i < kMonomials; ++i) {
    const auto [a, b, c] = kMonomialTable.powers[i];
    use(i, mass * z.term[c] * y.term[b] * x.term[a]);
  }
}

// Over a tetrahedron, (k.x)^n / n! integrates to 6 volume / (n + 3)! times the complete symmetric
// polynomial of degree n in the four k.vertex. That is built degree by degree: with j vertices it
// is the one with j - 1, plus k.vertex[j] times itself one degree lower.
template <class V, class Use>
GW_INLINE void tetrahedron_moments(const Vec3<V> (&vertex)[4], const V& six_masses, Use& use) {
  V partial[4][kMonomials];
  GW_UNROLLED
  for (int i = 0; i < kMonomials; ++i) {
    const auto [a, b, c] = kMonomialTable.powers[i];
    V sum = i == 0 ? six_masses : V{};
    GW_UNROLLED
    for (int j = 0; j < 4; ++j) {
      if (a > 0) sum += vertex[j].x * partial[j][monomial_index(a - 1, b, c)];
      if (b > 0) sum += vertex[j].y * partial[j][monomial_index(a, b - 1, c)];
      if (c > 0) sum += vertex[j].z * partial[j][monomial_index(a, b, c - 1)];
      partial[j][i] = sum;
    }
    use(i, sum * (1 / factorial(a + b + c + 3)));
  }
}

// Calls use(index, moment) for a batch's elements, about a centre, and returns their masses.
template <class V, class Space, class Use>
GW_INLINE V element_moments(const Batch<V, Space>& batch, const Point& about, Use use) {
  const Scene<Space>& scene = batch.scene;
  const Vec3<V> centre = splat<V>(about);
  const Shape shape = batch.patch.shape;
  V mass;
  if (shape == Shape::kTetrahedra || shape == Shape::kSurface) {
    // A surface is the signed sum of the cones from the centre to its facets.
    const bool cones = shape == Shape::kSurface;
    const Table<Space>& table = cones ? scene.facets : scene.tetrahedra;
    const Vec3<V> v[4]{batch.vertex(table, 0) - centre, batch.vertex(table, 1) - centre,
                       batch.vertex(table, 2) - centre,
                       cones ? Vec3<V>{} : batch.vertex(table, 3) - centre};
    const V six_volumes = dot(v[0] - v[3], cross(v[1] - v[0], v[2] - v[0]));
    mass = cones ? six_volumes * batch.winding() * batch.solid_density()
                 : magnitude(six_volumes) * batch.weight(table);
    tetrahedron_moments(v, mass, use);
    return mass / 6.0;
  }
  Bounds<V> box;
  if (shape == Shape::kSpheres) {  // seen from outside, a point
    box.low = box.high = batch.vertex(scene.spheres, 0);
    mass = sphere_mass(batch.column(scene.spheres, 3), batch.weight(scene.spheres));
  } else {
    box = batch.prisms(mass);
    const Vec3<V> size = box.high - box.low;
    mass *= size.x * size.y * size.z;
  }
  box_moments({box.low - centre, box.high - centre}, mass, use);
  return mass;
}

// Moves moments to a centre from which the old one lies at `offset`, or applies the transpose of
// that map.
template <bool Transposed, class V>
GW_INLINE void shift_moments(V* moments, const Vec3<V>& offset) {
  unroll<3>([&](auto along) {
    constexpr int axis = decltype(along)::value;
    const Series<V> power = mean_powers(offset[axis], offset[axis]);
    const auto& pairs = kShiftTable<axis>.pairs;
    constexpr int count = std::size(kShiftTable<axis>.pairs);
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
