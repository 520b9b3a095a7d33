// The reduced moments of siblings that are all 4 x 4 x 4 equal cells, as most of a mesh's leaves
// are, and the transpose of that. This takes fewer operations than BlockMoments.
//
// Such a leaf is symmetric about its centre. So moment (a, b, c) is a sum over the eight cells of
// one octant: each one's own moment, times the densities of its eight mirror images, added along
// the axes whose power is even and subtracted along the others.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/shapes/cell.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {

inline namespace GW_TARGET {

// The size of the cells if the lanes are such leaves; else 0.
template <class V>
GW_INLINE Point regular_cell_size(const MomentPass& pass, const Siblings<V>& siblings) {
  Point sizes[Siblings<V>::kGroups];
  for (int g = 0; g < Siblings<V>::kGroups; ++g) {
    if (!siblings.groups[g].is_cube_of_leaves) return {};
    Patch cube = pass.leaves[~siblings.groups[g].child[0]];
    if (cube.body != pass.leaves[~siblings.child(0)].body) return {};
    for (int32_t& side : cube.size) side = 2 * kRowLength;
    sizes[g] = common_cell_size<V>(pass.scene, cube);
    if (!is_same_size<V>(sizes[g], sizes[0])) return {};
  }
  return sizes[0] * siblings.scale;
}

// The table for cells of this size, which is usually that of the last call.
template <class V>
GW_KERNEL const OctantTable<Real<V>>& octant_table(PassMemory& memory, const Point& given) {
  using T = Real<V>;
  using D = Double<V>;
  OctantTable<T>* table = nullptr;
  if constexpr (sizeof(T) == 4) {
    table = &memory.in_single;
  } else {
    table = &memory.in_double;
  }
  const Point size{static_cast<T>(given.x), static_cast<T>(given.y), static_cast<T>(given.z)};
  const Point& last = table->cell_size;
  if (size.x == last.x && size.y == last.y && size.z == last.z) return *table;
  table->cell_size = size;
  for (int cell = 0; cell < 8; cell += kWidth<D>) {
    Bounds<D> box;
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int axis = decltype(constant)::value;
      box.low[axis] =
          size[axis] * lanes_of<D>([&](int i) -> double { return (cell + i) >> axis & 1; });
      box.high[axis] = box.low[axis] + size[axis];
    });
    D cartesian[kMonomials];
    BoxMass<D>{box, splat<D>(size.x * size.y * size.z)}.each_moment(
        [&](int i, const D& moment) GW_FOLDED { cartesian[i] = moment; });
    D reduced[kReduced];
    reduce_moments([&](int i) GW_FOLDED { return cartesian[i]; }, reduced);
    for (int i = 0; i < kReduced; ++i) store_as(table->of[i] + cell, reduced[i]);
  }
  return *table;
}

// A number for each cell of such leaves, one leaf a lane.
template <class V>
class RegularLeaves {
 public:
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
  GW_INLINE RegularLeaves(const MomentPass& pass, const Siblings<V>& siblings)
      : mesh_(pass.scene.meshes[pass.leaves[~siblings.child(0)].body].size) {
    for (int i = 0; i < kPairs; ++i) first_[i] = pass.leaves[~siblings.child(2 * i)].first;
  }

  // Returns the sum of the squares of the densities. It calls pause() now and then.
  template <class Pause>
  GW_INLINE V load(const double* density, Pause pause) {
    const double* corners[kPairs];
    for (int i = 0; i < kPairs; ++i) corners[i] = density + first_[i];
    V densities2{};
    for (int64_t k = 0; k < kRowLength; ++k) {
      for (int64_t j = 0; j < kRowLength; ++j) {
        V* row = cells_[k][j];
        load_eights(corners, (k * mesh_[1] + j) * mesh_[0], row);
        densities2 += (square(row[0]) + square(row[1])) + (square(row[2]) + square(row[3]));
        fold(row, 1);
      }
      for (V& start : cells_[k][0]) fold(&start, kRowLength);
      if (k % 2 == 1) pause();
    }
    for (int i = 0; i < square(kRowLength); ++i) fold(&cells_[0][0][0] + i, square(kRowLength));
    return densities2;
  }

  // Sets moments[kReduced], after load(). It calls pause() now and then.
  template <class Pause>
  GW_INLINE void sum(const OctantTable<Real<V>>& table, V* moments, Pause pause) {
    unroll<8>([&](auto odd) GW_FOLDED {
      if (odd.value % 3 == 1) pause();
      each_of_parity<kTopDegree>(odd.value, [&](int i) GW_FOLDED {
        V total = table.of[i][0] * image(odd.value, 0);
        GW_UNROLLED
        for (int cell = 1; cell < 8; ++cell) total += table.of[i][cell] * image(odd.value, cell);
        moments[i] = total;
      });
    });
  }

  // The transpose of both, which sets the cells' columns.
  GW_INLINE void spread(const OctantTable<Real<V>>& table, const V* adjoint, double* columns) {
    unroll<8>([&](auto odd) GW_FOLDED {
      V sums[8]{};
      each_of_parity<kOrder>(odd.value, [&](int i) GW_FOLDED {
        GW_UNROLLED
        for (int cell = 0; cell < 8; ++cell) sums[cell] += table.of[i][cell] * adjoint[i];
      });
      GW_UNROLLED
      for (int cell = 0; cell < 8; ++cell) image(odd.value, cell) = sums[cell];
    });
    for (int i = 0; i < square(kRowLength); ++i) unfold(&cells_[0][0][0] + i, square(kRowLength));
    for (int64_t k = 0; k < kRowLength; ++k) {
      for (V& start : cells_[k][0]) unfold(&start, kRowLength);
      for (int64_t j = 0; j < kRowLength; ++j) {
        unfold(cells_[k][j], 1);
        double* rows[kPairs];
        for (int i = 0; i < kPairs; ++i)
          rows[i] = columns + first_[i] + (k * mesh_[1] + j) * mesh_[0];
        store_eights(rows, cells_[k][j]);
      }
    }
  }

 private:
  // The rows of two neighbouring lanes follow each other in the mesh.
  static constexpr int kPairs = kWidth<V> / 2;

  // Turns four numbers along an axis into the sums, and then the differences, of the inner and of
  // the outer pair.
  static GW_INLINE void fold(V* line, int64_t stride) {
    const V a = line[0];
    const V b = line[stride];
    const V c = line[2 * stride];
    const V d = line[3 * stride];
    line[0] = c + b;
    line[stride] = d + a;
    line[2 * stride] = c - b;
    line[3 * stride] = d - a;
  }
  // The transpose of that.
  static GW_INLINE void unfold(V* line, int64_t stride) {
    const V inner = line[0];
    const V outer = line[stride];
    const V inner_odd = line[2 * stride];
    const V outer_odd = line[3 * stride];
    line[0] = outer - outer_odd;
    line[stride] = inner - inner_odd;
    line[2 * stride] = inner + inner_odd;
    line[3 * stride] = outer + outer_odd;
  }

  // `odd` has a bit for each axis whose power is odd: bit 0 for east, 1 for north and 2 for up.
  GW_INLINE V& image(int odd, int cell) {
    return cells_[(odd >> 1 & 2) + (cell >> 2)][(odd & 2) + (cell >> 1 & 1)]
                 [(odd << 1 & 2) + (cell & 1)];
  }
  template <int Degree, class Use>
  static GW_INLINE void each_of_parity(int odd, Use use) {
    each_reduced<Degree>([&](auto n, int place) GW_FOLDED {
      const Vec3<int> powers = reduced_powers(n.value, place);
      if (powers.x % 2 + powers.y % 2 * 2 + powers.z * 4 == odd) use(n.value * n.value + place);
    });
  }

  const int32_t* mesh_;
  int64_t first_[kPairs];
  V cells_[kRowLength][kRowLength][kRowLength];
};

}  // namespace GW_TARGET
}  // namespace gw
