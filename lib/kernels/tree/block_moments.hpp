// The Cartesian moments of sibling leaves of mesh cells, one leaf a lane, and the transpose of
// that. A cell's moments are a product of one integral along each axis, so the sums nest.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/tree/moment_pass.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
class BlockMoments {
 public:
  // Takes as many as it can of the lanes in `pending`, which are leaves of cells, and clears their
  // bits.
  GW_INLINE BlockMoments(const MomentPass& pass, const Siblings<V>& siblings, uint32_t& pending) {
    uint32_t taken = 0;
    const Patch* leaves[kWidth<V>]{};
    for (uint32_t rest = pending; rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      const Patch& leaf = pass.leaves[~siblings.child(i)];
      const Vec3<int> both = {greater(size_.x, leaf.size[0]), greater(size_.y, leaf.size[1]),
                              greater(size_.z, leaf.size[2])};
      if (both.x * both.y * both.z > kMostCells) continue;
      size_ = both;
      leaves[i] = &leaf;
      in_fours_ = in_fours_ && leaf.size[0] == kRowLength;
      taken |= 1U << i;
    }
    pending &= ~taken;
    const Patch& any_leaf = *leaves[lowest_bit(taken)];
    Slice* slice = slices_;
    for (int axis = 0; axis < 3; ++axis) {
      const double* edges[kWidth<V>];
      int last[kWidth<V>];
      for (int i = 0; i < kWidth<V>; ++i) {
        const Patch& leaf = leaves[i] != nullptr ? *leaves[i] : any_leaf;
        const MeshLayout& mesh = pass.scene.meshes[leaf.body];
        edges[i] = pass.scene.edges.data() + mesh.edges[axis] + leaf.corner[axis];
        // The other lanes have no cells, and stay at the first.
        last[i] = leaves[i] != nullptr ? leaf.size[axis] : 0;
        const int64_t stride = int64_t{axis > 0 ? mesh.size[0] : 1} * (axis > 1 ? mesh.size[1] : 1);
        int64_t cell = axis == 2 ? leaf.first : 0;
        for (int k = 0; k < size_[axis]; ++k, cell += k < last[i] ? stride : 0)
          slice[k].cell[i] = cell;
      }
      const auto edge = [&](int k) GW_FOLDED {
        using D = Double<V>;
        return siblings.lengths([&](const Group& group, int sibling, int at) GW_FOLDED {
          return lanes_of<D>([&](int i) { return edges[at + i][lesser(k, last[at + i])]; }) -
                 load<D>(group.centre[axis] + sibling);
        });
      };
      V low = edge(0);
      for (int k = 1; k <= size_[axis]; ++k, ++slice) {
        const V high = edge(k);
        const Series<V> mean = mean_powers(low, high);
        for (int n = 0; n <= kTopDegree; ++n) slice->integral[n] = mean.term[n] * (high - low);
        low = high;
      }
    }
  }

  // Adds to moments[kMonomials], and the squares of the cells' masses to `masses2`.
  GW_INLINE void sum(const double* density, V* moments, V& masses2) const {
    for (const Slice* z = up(); z != up() + size_.z; ++z) {
      V rows[kLeafSize][kTopDegree + 1];
      for (int j = 0; j < size_.y; ++j) {
        const Slice& y = north()[j];
        V row[kTopDegree + 1]{};
        V row2{};
        const double* cells[kWidth<V>];
        for (int i = 0; i < kWidth<V>; ++i) cells[i] = density + y.cell[i] + z->cell[i];
        const auto add = [&](const Slice& x, const V& value) GW_FOLDED {
          for (int a = 0; a <= kTopDegree; ++a) row[a] += value * x.integral[a];
          row2 += square(value * x.integral[0]);
        };
        if (in_fours_) {
          V values[kRowLength];
          Lanes<V>::load_fours(cells, 0, values);
          unroll<kRowLength>([&](auto k) GW_FOLDED { add(slices_[k.value], values[k.value]); });
        } else {
          for (const Slice* x = slices_; x != north(); ++x)
            add(*x, lanes_of<V>([&](int i) { return static_cast<Real<V>>(cells[i][x->cell[i]]); }));
        }
        masses2 += row2 * square(y.integral[0] * z->integral[0]);
        for (int a = 0; a <= kTopDegree; ++a) rows[j][a] = row[a];
      }
      // Half of a layer's moments at a time, so that they stay in registers.
      add_layer<0, 2>(rows, *z, moments);
      add_layer<2, kTopDegree + 1>(rows, *z, moments);
    }
  }

  // Adds to each cell's column the product of adjoint[kMonomials] with its moments at unit density.
  GW_INLINE void spread(const V* adjoint, double* columns) const {
    for (const Slice* z = up(); z != up() + size_.z; ++z) {
      V layer[kTopDegree + 1][kTopDegree + 1];
      each_pair([&](int a, int b) { layer[b][a] = V{}; });
      GW_UNROLLED
      for (int i = 0; i < kMonomials; ++i) {
        const auto [a, b, c] = kMonomialTable.powers[i];
        if (a + b + c <= kOrder) layer[b][a] += adjoint[i] * z->integral[c];
      }
      for (const Slice* y = north(); y != up(); ++y) {
        V row[kTopDegree + 1]{};
        each_pair([&](int a, int b) {
          if (a + b <= kOrder) row[a] += layer[b][a] * y->integral[b];
        });
        double* cells[kWidth<V>];
        for (int i = 0; i < kWidth<V>; ++i) cells[i] = columns + y->cell[i] + z->cell[i];
        const auto value_of = [&](const Slice& x) GW_FOLDED {
          V value = row[0] * x.integral[0];
          for (int a = 1; a <= kOrder; ++a) value += row[a] * x.integral[a];
          return value;
        };
        // A place beyond a leaf's end has no width, and adds 0 to that leaf's last cell.
        if (in_fours_) {
          V values[kRowLength];
          unroll<kRowLength>([&](auto k)
                                 GW_FOLDED { values[k.value] = value_of(slices_[k.value]); });
          Lanes<V>::add_fours(cells, values);
          continue;
        }
        for (const Slice* x = slices_; x != north(); ++x) {
          const V value = value_of(*x);
          for (int i = 0; i < kWidth<V>; ++i) cells[i][x->cell[i]] += value[i];
        }
      }
    }
  }

 private:
  // The lanes run together over the box of cells that holds each of them. Leaves whose shapes
  // differ by more than this allows are quicker in turns.
  static constexpr int kMostCells = 2 * kLeafSize;

  // The cells at one place along an axis.
  struct Slice {
    V integral[kTopDegree + 1];  // of x^n / n! across them
    int64_t cell[kWidth<V>];     // this axis's share of their numbers
  };
  GW_INLINE const Slice* north() const { return slices_ + size_.x; }
  GW_INLINE const Slice* up() const { return north() + size_.y; }

  // For the powers of east from First up to End.
  template <int First, int End>
  GW_INLINE void add_layer(const V (*rows)[kTopDegree + 1], const Slice& z, V* moments) const {
    const auto each = [](auto visit) GW_FOLDED {
      each_pair([&](int a, int b) GW_FOLDED {
        if (First <= a && a < End) visit(a, b);
      });
    };
    V layer[kTopDegree + 1][kTopDegree + 1];
    each([&](int a, int b) { layer[b][a] = rows[0][a] * north()->integral[b]; });
    for (int j = 1; j < size_.y; ++j)
      each([&](int a, int b) { layer[b][a] += rows[j][a] * north()[j].integral[b]; });
    each([&](int a, int b) GW_FOLDED {
      GW_UNROLLED
      for (int c = 0; c <= kTopDegree - a - b; ++c)
        moments[monomial_index(a, b, c)] += layer[b][a] * z.integral[c];
    });
  }

  // The powers of east and north that some monomial has.
  template <class Visit>
  static GW_INLINE void each_pair(Visit visit) {
    unroll<kTopDegree + 1>([&](auto b) {
      unroll<kTopDegree + 1 - decltype(b)::value>([&](auto a) { visit(a.value, b.value); });
    });
  }

  Vec3<int> size_{};
  bool in_fours_ = true;  // every leaf's rows have kRowLength cells
  Slice slices_[kMostCells + 2];
};

}  // namespace GW_TARGET
}  // namespace gw
