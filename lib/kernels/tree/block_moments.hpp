// The Cartesian moments of a leaf of mesh cells, which separate by axis, and the transpose of that.
#pragma once

#include "kernels/tree/monomials.hpp"

namespace gw {
inline namespace GW_TARGET {

// The powers of the east coordinate, side by side.
constexpr int kPowers = 8;
using Powers = double __attribute__((vector_size(kPowers * sizeof(double))));
static_assert(kTopDegree < kPowers);

template <class V>
class BlockMoments {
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
      for (int k = 0; k < kPowers; ++k) east_[i][k] = k <= kTopDegree ? integral_[0][k][i] : 0;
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
          row += cells[i] * east_[i];
          row2 += square(cells[i] * integral_[0][0][i]);
        }
        mass2 += row2 * square(integral_[1][0][j] * integral_[2][0][k]);
        for (int b = 0; b <= kTopDegree; ++b) layer[b] += integral_[1][b][j] * row;
      }
      each_pair([&](int b, int c) { all[c][b] += integral_[2][c][k] * layer[b]; });
    }
    unroll<kMonomials>([&](auto index) {
      using M = Monomial<decltype(index)::value>;
      moments[decltype(index)::value] = all[M::c][M::b][M::a];
    });
    return mass2;
  }

  // Adds to each cell's column the product of `adjoint` with its moments at unit density.
  GW_INLINE void spread(const double* adjoint, double* columns) const {
    Powers all[kTopDegree + 1][kTopDegree + 1];
    each_pair([&](int b, int c) { all[c][b] = Powers{}; });
    unroll<kMonomials>([&](auto index) {
      using M = Monomial<decltype(index)::value>;
      all[M::c][M::b][M::a] = adjoint[decltype(index)::value];
    });
    for (int k = 0; k < size_[2]; ++k) {
      Powers layer[kTopDegree + 1]{};
      each_pair([&](int b, int c) { layer[b] += integral_[2][c][k] * all[c][b]; });
      for (int j = 0; j < size_[1]; ++j) {
        Powers row{};
        for (int b = 0; b <= kTopDegree; ++b) row += integral_[1][b][j] * layer[b];
        for (int i = 0; i < size_[0]; ++i) *columns++ += sum_lanes<kPowers>(row * east_[i]);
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
