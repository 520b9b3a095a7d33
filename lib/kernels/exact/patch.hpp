// The closed-form fields of a patch of any shape.
#pragma once

#include "kernels/batch.hpp"
#include "kernels/exact/block.hpp"
#include "kernels/exact/facet.hpp"
#include "kernels/exact/prism.hpp"

namespace gw {
inline namespace GW_TARGET {

// Beyond this many radii a surface is summed by quadrature over cones from its centre.
constexpr double kSurfaceReach = 300;

template <class V, int N, class Space>
GW_INLINE void add_facets(Fields<V, N>& sum, const Batch<V, Space>& batch, const Point& station) {
  const Scene<Space>& scene = batch.scene;
  const bool solid = batch.patch.shape == Shape::kSurface;
  const Table<Space>& table = solid ? scene.facets : scene.faces;
  const V weight = solid ? batch.winding() : batch.weight(table);
  const Vec3<V> a = batch.vertex(table, 0);
  const Vec3<V> b = batch.vertex(table, 1);
  const Vec3<V> c = batch.vertex(table, 2);
  if (solid) {
    const Solid& ball = scene.solids[batch.patch.body];
    const Point apex = ball.centre - station;
    if (dot(apex, apex) > square(kSurfaceReach * ball.radius)) {
      const Vec3<V> centre = splat<V>(ball.centre);
      add_far_tetrahedron(sum, scene.gauss.data(), splat<V>(apex), a - centre, b - centre,
                          c - centre, weight * dot(a - centre, cross(b - a, c - a)));
      return;
    }
  }
  FacetForm<V>(a, b, c, station).add(sum, weight);
}

// Adds the elements from `begin` to `end` of a patch, lane by lane.
template <class V, int N, class Space>
GW_KERNEL void add_elements(Fields<V, N>& result, const Scene<Space>& scene, const Patch& patch,
                            int64_t begin, int64_t end, bool unit_density, const Point& station) {
  Fields<V, N> sum = result;
  Batch<V, Space> batch{scene, patch, begin, unit_density};
  switch (patch.shape) {
    case Shape::kCells:
    case Shape::kPrisms:
      GW_ROLLED
      for (; batch.offset < end; batch.offset += kWidth<V>) {
        V density;
        const Bounds<V> prisms = batch.prisms(density);
        add_prism(sum, scene.gauss.data(), prisms, station, density);
      }
      break;
    case Shape::kTetrahedra:
      GW_ROLLED
      for (; batch.offset < end; batch.offset += kWidth<V>) {
        const auto vertex = [&](int index) { return batch.vertex(scene.tetrahedra, index); };
        add_tetrahedron(sum, scene.gauss.data(), vertex, station, batch.weight(scene.tetrahedra));
      }
      break;
    case Shape::kSpheres:
      GW_ROLLED
      for (; batch.offset < end; batch.offset += kWidth<V>) {
        add_sphere(sum, batch.vertex(scene.spheres, 0) - splat<V>(station),
                   batch.column(scene.spheres, 3), batch.weight(scene.spheres));
      }
      break;
    case Shape::kSurface:
    case Shape::kFaces: {
      Fields<V, N> facets{};
      GW_ROLLED
      for (; batch.offset < end; batch.offset += kWidth<V>) add_facets(facets, batch, station);
      // Every lane gets an equal share of the whole.
      const double share = (patch.shape == Shape::kSurface ? batch.solid_density() : 1) / kWidth<V>;
      for (int f = 0; f < N; ++f) sum[f] += share * total(facets[f]);
      break;
    }
    case Shape::kNodes: {
      const MeshLayout& mesh = scene.meshes[patch.body];
      const double* east = scene.edges.data() + mesh.edges[0] + patch.corner[0];
      const V y = splat<V>(scene.edges[mesh.edges[1] + patch.corner[1]] - station.y);
      const V z = splat<V>(scene.edges[mesh.edges[2] + patch.corner[2]] - station.z);
      GW_ROLLED
      for (; batch.offset < end; batch.offset += kWidth<V>) {
        add_node(sum, {load<V>(east + batch.offset) - station.x, y, z},
                 batch.keep(load<V>(scene.node_weight.data() + patch.first + batch.offset)));
      }
      break;
    }
  }
  result = sum;
}

template <class V, int N, class Space>
GW_KERNEL void add_block(Fields<V, N>& result, const Scene<Space>& scene, const Block<V>& block,
                         const Point& station) {
  Fields<V, N> sum = result;
  block.template each_field<N>(station, [&](const Strip& strip, const Fields<V, N>& unit) {
    add_scaled(sum, unit, Lanes<V>::load_first(scene.density.data() + strip.cell, strip.count));
  });
  result = sum;
}

// Adds a whole patch.
template <class V, int N, class Space>
GW_INLINE void add_patch(Fields<V, N>& sum, const Scene<Space>& scene, const Patch& patch,
                         const Point& station) {
  if constexpr (kUsesBlocks<V>) {
    if (const Block<V> block(scene, patch); block.serves(station))
      return add_block(sum, scene, block, station);
  }
  add_elements(sum, scene, patch, 0, patch.count, false, station);
}

}  // namespace GW_TARGET
}  // namespace gw
