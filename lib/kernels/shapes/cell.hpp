// A cell of a tensor mesh: a prism that is found from the mesh's edges. The cells of a patch are
// numbered east fastest. shapes.hpp describes the members.
#pragma once

#include "kernels/shapes/prism.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct CellShape : PrismShape<V> {
  template <class Source>
  static GW_INLINE CellShape from(const Source& source) {
    const MeshLayout& mesh = source.scene.meshes[source.patch.body];
    const Vec3<Bits<V>> at = place(source.patch, source.numbers());
    CellShape cell;
    unroll<3>([&](auto constant) {
      constexpr int axis = decltype(constant)::value;
      const double* edges =
          source.scene.edges.data() + mesh.edges[axis] + source.patch.corner[axis];
      cell.box.low[axis] = Lanes<V>::look_up(edges, source.patch.size[axis], at[axis]);
      cell.box.high[axis] = Lanes<V>::look_up(edges + 1, source.patch.size[axis], at[axis]);
    });
    return cell;
  }

  // The same for chosen cells of full rows and layers, which most are. On narrow vectors it is
  // quicker to find their places one by one.
  static GW_INLINE CellShape from(const Selection<V, Host>& source) {
    const Patch& patch = source.patch;
    if (kRowLength < kWidth<V> || patch.size[0] != kRowLength || patch.size[1] != kRowLength)
      return from<Selection<V, Host>>(source);
    CellShape cell;
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int axis = decltype(constant)::value;
      const double* edges = source.scene.edges.data() +
                            source.scene.meshes[patch.body].edges[axis] + patch.corner[axis];
      const auto edge = [&](int lane, int side) GW_FOLDED {
        const auto number = static_cast<uint32_t>(source.chosen[lane]);
        const uint32_t row = number / kRowLength;
        return (edges + side)[axis == 0   ? number % kRowLength
                              : axis == 1 ? row % kRowLength
                                          : row / kRowLength];
      };
      cell.box.low[axis] = lanes_of<V>([&](int lane) { return edge(lane, 0); });
      cell.box.high[axis] = lanes_of<V>([&](int lane) { return edge(lane, 1); });
    });
    return cell;
  }

  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    if (batch.unit_density) return batch.keep(splat<V>(1));
    const MeshLayout& mesh = batch.scene.meshes[batch.patch.body];
    const Vec3<Bits<V>> at = place(batch.patch, batch.numbers());
    const Bits<V> cell = at.x + times(at.y + times(at.z, mesh.size[1]), mesh.size[0]);
    return batch.keep(Lanes<V>::gather(batch.scene.density.data() + batch.patch.first, cell));
  }

 private:
  static GW_INLINE Vec3<Bits<V>> place(const Patch& patch, const Bits<V>& number) {
    const Bits<V> row = quotient(number, patch.size[0]);
    const Bits<V> k = quotient(row, patch.size[1]);
    return {number - times(row, patch.size[0]), row - times(k, patch.size[1]), k};
  }
  static GW_INLINE Bits<V> times(const Bits<V>& a, int32_t b) {
    Bits<V> high;
    Bits<V> product;
    Lanes<V>::multiply(a, b, high, product);
    return product;
  }
  // Exact for the numbers of a leaf: their product is far below 2^16.
  static GW_INLINE Bits<V> quotient(const Bits<V>& a, int32_t b) {
    return b == kRowLength ? a / kRowLength : times(a, 65536 / b + 1) >> 16;
  }
};

// Cells whose sizes differ by a smaller share count as the same. It is so small that an operator's
// transpose, which loads its leaves in another order, stays exact.
template <class V>
constexpr double kSameShare = sizeof(Real<V>) == 8 ? 2e-14 : 1e-8;

// False if `size` is 0.
template <class V>
GW_INLINE bool is_same_size(const Point& size, const Point& other) {
  const Point change = size - other;
  return size.x > 0 && std::abs(change.x) <= kSameShare<V> * size.x &&
         std::abs(change.y) <= kSameShare<V> * size.y &&
         std::abs(change.z) <= kSameShare<V> * size.z;
}

// The size of a patch's cells if they are all the same, to rounding; else 0.
template <class V>
GW_INLINE Point common_cell_size(const Scene<Host>& scene, const Patch& patch) {
  Point size{};
  double excess = 0;
  unroll<3>([&](auto constant) GW_FOLDED {
    constexpr int axis = decltype(constant)::value;
    const double* edges =
        scene.edges.data() + scene.meshes[patch.body].edges[axis] + patch.corner[axis];
    size[axis] = edges[1] - edges[0];
    for (int i = 1; i < patch.size[axis]; ++i)
      excess = greater(excess,
                       std::abs(edges[i + 1] - edges[i] - size[axis]) - kSameShare<V> * size[axis]);
  });
  return excess > 0 ? Point{} : size;
}

// The density of the cell that holds a point, which must lie in the mesh.
template <class Space>
GW_INLINE double mesh_density(const Scene<Space>& scene, const MeshLayout& mesh, const Point& p) {
  int64_t cell = 0;
  unroll<3>([&](auto turn) {
    constexpr int axis = 2 - decltype(turn)::value;
    const double* edges = scene.edges.data() + mesh.edges[axis];
    int32_t low = 0;
    for (int32_t count = mesh.size[axis]; count > 1; count -= count / 2) {
      low += edges[low + count / 2] <= p[axis] ? count / 2 : 0;
    }
    cell = cell * mesh.size[axis] + low;
  });
  return scene.density[mesh.first_cell + cell];
}

}  // namespace GW_TARGET
}  // namespace gw
