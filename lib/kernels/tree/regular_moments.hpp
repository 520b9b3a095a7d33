// The Cartesian moments of siblings that are all 4 x 4 x 4 equal cells, as most of a mesh's leaves
// are. This takes fewer operations than BlockMoments.
//
// Such a leaf is symmetric about its centre. So moment (a, b, c) is a sum over the eight cells of
// one octant: each one's own moment, times the densities of its eight mirror images, added along
// the axes whose power is even and subtracted along the others.
// See docs/tree.md, "The expansions".
#pragma once

#include <algorithm>

#include "kernels/shapes/cell.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {

// The monomials, sorted by which of their powers are odd: bit 0 for east, 1 for north and 2 for up.
struct ParityTable {
  int start[9]{};
  int monomials[kMonomials]{};
  constexpr ParityTable() {
    for (int odd = 0; odd < 8; ++odd) {
      start[odd + 1] = start[odd];
      for (int i = 0; i < kMonomials; ++i) {
        const Vec3<int> powers = kMonomialTable.powers[i];
        if (powers.x % 2 + powers.y % 2 * 2 + powers.z % 2 * 4 == odd)
          monomials[start[odd + 1]++] = i;
      }
    }
  }
};
constexpr ParityTable kParityTable;

inline namespace GW_TARGET {

// The size of the cells if the lanes, all of cells, are such leaves; else 0.
template <class V>
GW_INLINE Point regular_cell_size(const MomentPass& pass, const Siblings<V>& siblings) {
  Patch around = pass.leaves[~siblings.child(0)];
  for (int i = 0; i < kWidth<V>; ++i) {
    const Patch& leaf = pass.leaves[~siblings.child(i)];
    if (leaf.body != around.body) return {};
    for (int axis = 0; axis < 3; ++axis) {
      if (leaf.size[axis] != kRowLength || leaf.corner[axis] < around.corner[axis]) return {};
      around.size[axis] =
          greater(around.size[axis], leaf.corner[axis] + kRowLength - around.corner[axis]);
    }
  }
  return common_cell_size<V>(pass.scene, around) * siblings.scale;
}

// Sets moments[kMonomials], and the sum of the squares of the cells' masses.
template <class V>
GW_INLINE void regular_moments(const MomentPass& pass, const Siblings<V>& siblings,
                               const Point& size, V* moments, V& masses2) {
  using T = Real<V>;
  const double volume = size.x * size.y * size.z;
  alignas(V) T of_octant[kMonomials][std::max(8, kWidth<V>)];
  for (int cell = 0; cell < 8; cell += kWidth<V>) {
    Bounds<V> box;
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int axis = decltype(constant)::value;
      const V side = splat<V>(size[axis]);
      box.low[axis] =
          side * lanes_of<V>([&](int i) { return static_cast<T>((cell + i) >> axis & 1); });
      box.high[axis] = box.low[axis] + side;
    });
    const auto keep = [&](int i, const V& moment) GW_FOLDED { store(of_octant[i] + cell, moment); };
    BoxMass<V>{box, splat<V>(volume)}.each_moment(keep);
  }

  // Turns four numbers along an axis into the sums, and then the differences, of the inner and of
  // the outer pair.
  const auto fold = [](V* line, int64_t stride) GW_FOLDED {
    const V a = line[0];
    const V b = line[stride];
    const V c = line[2 * stride];
    const V d = line[3 * stride];
    line[0] = c + b;
    line[stride] = d + a;
    line[2 * stride] = c - b;
    line[3 * stride] = d - a;
  };
  const int32_t* mesh = pass.scene.meshes[pass.leaves[~siblings.child(0)].body].size;
  const double* corners[kWidth<V>];
  for (int i = 0; i < kWidth<V>; ++i)
    corners[i] = pass.scene.density.data() + pass.leaves[~siblings.child(i)].first;
  V folded[kRowLength][kRowLength][kRowLength];
  V densities2{};
  for (int64_t k = 0; k < kRowLength; ++k) {
    for (int64_t j = 0; j < kRowLength; ++j) {
      V* row = folded[k][j];
      Lanes<V>::load_fours(corners, (k * mesh[1] + j) * mesh[0], row);
      densities2 += (square(row[0]) + square(row[1])) + (square(row[2]) + square(row[3]));
      fold(row, 1);
    }
    for (V& start : folded[k][0]) fold(&start, kRowLength);
  }
  V* all = &folded[0][0][0];
  for (int i = 0; i < square(kRowLength); ++i) fold(all + i, square(kRowLength));
  masses2 = densities2 * splat<V>(square(volume));

  for (int odd = 0; odd < 8; ++odd) {
    const Vec3<int> least{odd & 1, odd >> 1 & 1, odd >> 2};
    V images[8];
    for (int cell = 0; cell < 8; ++cell)
      images[cell] = folded[2 * least.z + (cell >> 2)][2 * least.y + (cell >> 1 & 1)]
                           [2 * least.x + (cell & 1)];
    for (int n = kParityTable.start[odd]; n < kParityTable.start[odd + 1]; ++n) {
      const int i = kParityTable.monomials[n];
      V sum = of_octant[i][0] * images[0];
      for (int cell = 1; cell < 8; ++cell) sum += of_octant[i][cell] * images[cell];
      moments[i] = sum;
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
