// The Cartesian moments of a leaf of mesh cells, which separate by axis, and the transpose of that.
#pragma once

#include "kernels/tree/monomials.hpp"

namespace gw {
inline namespace GW_TARGET {

constexpr int kPowers = 8;
static_assert(kTopDegree < kPowers);

// A number for each power of the east coordinate, side by side on as many vectors as they need.
template <class V>
struct EastPowers {
  static constexpr int kParts = kPowers / kWidth<V>;
  V part[kParts];

  GW_INLINE double operator[](int power) const {
    return part[power / kWidth<V>][power % kWidth<V>];
  }
  GW_INLINE void set(int power, double value) {
    part[power / kWidth<V>][power % kWidth<V>] = value;
  }
  // With `degree` already spent on north and up, the highest powers need no work.
  GW_INLINE void add(double scale, const EastPowers& other, int degree = 0) {
    GW_UNROLLED
    for (int i = 0; i < kParts; ++i) {
      if (i * kWidth<V> + degree <= kTopDegree) part[i] += scale * other.part[i];
    }
  }
  GW_INLINE double dot(const EastPowers& other) const {
    V sum = part[0] * other.part[0];
    for (int i = 1; i < kParts; ++i) sum += part[i] * other.part[i];
    return total(sum);
  }
};

template <class V>
class BlockMoments {
  using Powers = EastPowers<V>;

 public:
  GW_INLINE BlockMoments(const Scene<Host>& scene, const Patch& leaf, const Point& centre)
      : size_(leaf.size), mesh_(scene.meshes[leaf.body]) {
    for (int axis = 0; axis < 3; ++axis) {
      const double* edges = scene.edges.data() + mesh_.edges[axis] + leaf.corner[axis];
      for (int i = 0; i < size_[axis]; i += kWidth<V>) {
        const V low = load<V>(edges + i) - centre[axis];
        const V width = load<V>(edges + i + 1) - load<V>(edges + i);
        const Series<V> mean = mean_powers(low, low + width);
        for (int k = 0; k <= kTopDegree; ++k) store(integral_[axis][k] + i, mean.term[k] * width);
      }
    }
    for (int i = 0; i < size_[0]; ++i) {
      for (int k = 0; k < kPowers; ++k) east_[i].set(k, k <= kTopDegree ? integral_[0][k][i] : 0);
    }
  }

  // `density` is that of the leaf's first cell. Returns the sum of the squares of the cells'
  // masses.
  GW_INLINE double sum(const double* density, double* moments) const {
    Powers all[kTopDegree + 1][kTopDegree + 1];
    each_pair([&](int b, int c) { all[c][b] = Powers{}; });
    double mass2 = 0;
    for (int k = 0; k < size_[2]; ++k) {
      Powers layer[kTopDegree + 1]{};
      for (int j = 0; j < size_[1]; ++j) {
        const double* cells = density + (int64_t{k} * mesh_.size[1] + j) * mesh_.size[0];
        Powers row{};
        double row2 = 0;
        for (int i = 0; i < size_[0]; ++i) {
          row.add(cells[i], east_[i]);
          row2 += square(cells[i] * integral_[0][0][i]);
        }
        mass2 += row2 * square(integral_[1][0][j] * integral_[2][0][k]);
        for (int b = 0; b <= kTopDegree; ++b) layer[b].add(integral_[1][b][j], row, b);
      }
      each_pair([&](int b, int c) { all[c][b].add(integral_[2][c][k], layer[b], b + c); });
    }
    GW_UNROLLED
    for (int i = 0; i < kMonomials; ++i) {
      const auto [a, b, c] = kMonomialTable.powers[i];
      moments[i] = all[c][b][a];
    }
    return mass2;
  }

  // Adds to each cell's column the product of `adjoint` with its moments at unit density.
  GW_INLINE void spread(const double* adjoint, double* columns) const {
    Powers all[kTopDegree + 1][kTopDegree + 1];
    each_pair([&](int b, int c) { all[c][b] = Powers{}; });
    GW_UNROLLED
    for (int i = 0; i < kMonomials; ++i) {
      const auto [a, b, c] = kMonomialTable.powers[i];
      all[c][b].set(a, adjoint[i]);
    }
    for (int k = 0; k < size_[2]; ++k) {
      Powers layer[kTopDegree + 1]{};
      each_pair([&](int b, int c) { layer[b].add(integral_[2][c][k], all[c][b], b + c); });
      for (int j = 0; j < size_[1]; ++j) {
        Powers row{};
        for (int b = 0; b <= kTopDegree; ++b) row.add(integral_[1][b][j], layer[b], b);
        for (int i = 0; i < size_[0]; ++i) *columns++ += row.dot(east_[i]);
      }
    }
  }

 private:
  // The powers of north and up that some monomial has.
  template <class Visit>
  static GW_INLINE void each_pair(Visit visit) {
    unroll<kTopDegree + 1>([&](auto c) {
      unroll<kTopDegree + 1 - decltype(c)::value>([&](auto b) { visit(b.value, c.value); });
    });
  }

  const int32_t* size_;
  const MeshLayout& mesh_;
  double integral_[3][kTopDegree + 1][kLeafSize];  // of x^k / k! across each cell
  Powers east_[kLeafSize];
};

}  // namespace GW_TARGET
}  // namespace gw
