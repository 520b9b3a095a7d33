// Loads a patch's elements into lanes, one element a lane.
#pragma once

#include "kernels/lanes.hpp"
#include "kernels/scene.hpp"

namespace gw {
inline namespace GW_TARGET {

// The elements from `offset` in a patch. Lanes past its end hold valid shapes of weight zero.
template <class V, class Space>
struct Batch {
  const Scene<Space>& scene;
  const Patch& patch;
  int64_t offset;
  bool unit_density;

  GW_INLINE V keep(const V& weight) const {
    return lane_numbers<V>() < static_cast<double>(patch.count - offset) ? weight : V{};
  }
  GW_INLINE V column(const Table<Space>& table, int index) const {
    return load<V>(table.column(index) + patch.first + offset);
  }
  GW_INLINE Vec3<V> vertex(const Table<Space>& table, int index) const {
    return {column(table, 3 * index), column(table, 3 * index + 1), column(table, 3 * index + 2)};
  }
  GW_INLINE V weight(const Table<Space>& table) const {
    return keep(unit_density ? splat<V>(1) : load<V>(table.weight.data() + patch.first + offset));
  }
  // Of a surface's facets: 1 where they wind outwards, else -1.
  GW_INLINE V winding() const {
    return keep(load<V>(scene.facets.weight.data() + patch.first + offset));
  }
  GW_INLINE double solid_density() const {
    return unit_density ? 1 : scene.density[scene.solids[patch.body].cell];
  }

  // Loose prisms, or the cells of a mesh, east fastest.
  GW_INLINE Bounds<V> prisms(V& density) const {
    if (patch.shape == Shape::kPrisms) {
      density = weight(scene.prisms);
      return {vertex(scene.prisms, 0), vertex(scene.prisms, 1)};
    }
    const MeshLayout& mesh = scene.meshes[patch.body];
    const Bits<V> last = Bits<V>{} + static_cast<uint64_t>(patch.count - 1);
    const Bits<V> number = lesser(lane_numbers<V, Bits<V>>() + static_cast<uint64_t>(offset), last);
    const Bits<V> row = quotient(number, patch.size[0]);
    const Bits<V> k = quotient(row, patch.size[1]);
    const Vec3<Bits<V>> at{number - times(row, patch.size[0]), row - times(k, patch.size[1]), k};
    Bounds<V> box;
    unroll<3>([&](auto constant) {
      constexpr int axis = decltype(constant)::value;
      const double* edges = scene.edges.data() + mesh.edges[axis] + patch.corner[axis];
      box.low[axis] = Lanes<V>::gather(edges, at[axis]);
      box.high[axis] = Lanes<V>::gather(edges + 1, at[axis]);
    });
    density = splat<V>(1);
    if (!unit_density) {
      const Bits<V> cell = at.x + times(at.y + times(at.z, mesh.size[1]), mesh.size[0]);
      density = Lanes<V>::gather(scene.density.data() + patch.first, cell);
    }
    density = keep(density);
    return box;
  }

 private:
  static GW_INLINE Bits<V> times(const Bits<V>& a, int32_t b) {
    Bits<V> high;
    Bits<V> product;
    Lanes<V>::multiply(a, b, high, product);
    return product;
  }
  // Exact for the numbers of a leaf: their product is far below 2^16.
  static GW_INLINE Bits<V> quotient(const Bits<V>& a, int32_t b) {
    return times(a, 65536 / b + 1) >> 16;
  }
};

}  // namespace GW_TARGET
}  // namespace gw
