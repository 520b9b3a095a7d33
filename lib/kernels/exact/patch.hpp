// The closed-form fields of a patch of any shape, and of the shortcuts that neighbours share.
// See docs/closed-forms.md, "Shared nodes and faces".
#pragma once

#include "kernels/exact/block.hpp"
#include "kernels/shapes/shapes.hpp"

namespace gw {
inline namespace GW_TARGET {

// Adds the elements from `begin` to `end` of a patch, lane by lane. Without `Graded` it has no code
// for graded prisms and tesseroids, whose calls cost a GPU registers.
template <bool Graded = true, class V, int N, class Space>
GW_KERNEL void add_elements(Fields<V, N>& result, const Scene<Space>& scene, const Patch& patch,
                            int64_t begin, int64_t end, bool unit_density, const Point& station) {
  Fields<V, N> sum = result;
  const Batch<V, Space> first{scene, patch, begin, unit_density};
  with_shape<V>(patch.shape, [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    // Joined elements cancel one another, so they are summed at unit density and then scaled.
    Fields<V, N> joined{};
    if constexpr (!Graded && !kUniform<Element>) return;
    each_batch<Element>(
        first, end, [&](const Element& element, const Batch<V, Space>& batch) GW_FOLDED {
          element.add_field(Element::kJoined ? joined : sum, scene.gauss.data(), splat<V>(station),
                            Element::kJoined ? batch.keep(splat<V>(1)) : Element::density(batch));
        });
    if constexpr (Element::kJoined) {
      // Every lane gets an equal share of the whole.
      const double share = lane(Element::density(first), 0) / kWidth<V>;
      for (int f = 0; f < N; ++f) sum[f] += share * total(joined[f]);
    }
  });
  result = sum;
}

// A patch of Form::kNodes.
template <class V, int N, class Space>
GW_KERNEL void add_nodes(Fields<V, N>& result, const Scene<Space>& scene, const Patch& patch,
                         const Point& station) {
  Fields<V, N> sum = result;
  const MeshLayout& mesh = scene.meshes[patch.body];
  const double* east = scene.edges.data() + mesh.edges[0] + patch.corner[0];
  const V y = splat<V>(scene.edges[mesh.edges[1] + patch.corner[1]] - station.y);
  const V z = splat<V>(scene.edges[mesh.edges[2] + patch.corner[2]] - station.z);
  GW_ROLLED
  for (Batch<V, Space> batch{scene, patch, 0, false}; batch.offset < patch.count;
       batch.offset += kWidth<V>) {
    add_node(sum, {load<V>(east + batch.offset) - station.x, y, z},
             batch.keep(load<V>(scene.node_weight.data() + patch.first + batch.offset)));
  }
  result = sum;
}

// A patch of Form::kFaces.
template <class V, int N, class Space>
GW_KERNEL void add_faces(Fields<V, N>& result, const Scene<Space>& scene, const Patch& patch,
                         const Point& station) {
  Fields<V, N> sum = result;
  GW_ROLLED
  for (Batch<V, Space> batch{scene, patch, 0, false}; batch.offset < patch.count;
       batch.offset += kWidth<V>) {
    FacetForm<V>(load_vertex(batch, scene.faces, 0), load_vertex(batch, scene.faces, 1),
                 load_vertex(batch, scene.faces, 2), splat<V>(station))
        .add(sum, batch.weight(scene.faces));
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
template <bool Graded = true, class V, int N, class Space>
GW_INLINE void add_patch(Fields<V, N>& sum, const Scene<Space>& scene, const Patch& patch,
                         Form form, const Point& station) {
  if (form == Form::kNodes) return add_nodes(sum, scene, patch, station);
  if (form == Form::kFaces) return add_faces(sum, scene, patch, station);
  if constexpr (kUsesBlocks<V>) {
    if (const Block<V> block(scene, patch); block.serves(station))
      return add_block(sum, scene, block, station);
  }
  add_elements<Graded>(sum, scene, patch, 0, patch.count, false, station);
}

}  // namespace GW_TARGET
}  // namespace gw
