// Densities and distances for a vector of walkers. The lanes go through a hierarchy of boxes
// together, entering a node if any of them needs it.
// See docs/walks.md, "Scheme euler".
#pragma once

#include "kernels/shapes/shapes.hpp"
#include "kernels/walk/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

// A lower bound on the distance to mass.
template <class V, class Space>
GW_INLINE V clearance(const Medium<Space>& medium, const Vec3<V>& p) {
  V least2 = splat<V>(1e36);
  Bits<V> resume{};  // a lane sits out until this node
  for (int32_t i = 0; i < medium.cover.size;) {
    const BoxNode& node = medium.cover[i];
    const Vec3<V> by = outside_by(node.box, p);
    const V gap2 =
        square(greater(by.x, V{})) + square(greater(by.y, V{})) + square(greater(by.z, V{}));
    const auto here = resume <= static_cast<Word<V>>(i);
    if (node.count > 0) {
      least2 = here ? lesser(least2, gap2) : least2;
      ++i;
      continue;
    }
    const auto settled = here & (gap2 > lesser(least2, splat<V>(square(0.5 * node.size))));
    least2 = settled ? lesser(least2, gap2) : least2;
    resume = settled ? Bits<V>{} + static_cast<Word<V>>(node.skip) : resume;
    i = any<V>(resume <= static_cast<Word<V>>(i)) ? i + 1 : node.skip;
  }
  return distance_from(least2);
}

// For every element but a mesh.
template <class V, class Space>
GW_INLINE V element_density(const Medium<Space>& medium, const MediumElement& element,
                            const Vec3<V>& p) {
  const Patch patch{element.shape, element.body, element.index, 1, {}, {}};
  const Batch<double, Space> batch{medium.scene, patch, 0, false};
  V density{};
  with_shape<double>(element.shape, [&](auto tag) {
    using Element = typename decltype(tag)::Type;
    if constexpr (kUniform<Element> && !std::is_same_v<Element, CellShape<double>>)
      density = Element::from(batch).density_at(p, medium.origin, Element::density(batch));
  });
  return density;
}

template <class V, class Space>
GW_INLINE V density_at(const Medium<Space>& medium, const Vec3<V>& p, const Mask<V>& wanted) {
  V density{};
  for (int32_t i = 0; i < medium.index.size;) {
    const BoxNode& node = medium.index[i];
    const Mask<V> inside = wanted & contains(node.box, p);
    const uint32_t lanes = mask_bits<V>(inside);
    i = lanes != 0 ? i + 1 : node.skip;
    for (int32_t k = 0; lanes != 0 && k < node.count; ++k) {
      const MediumElement& element = medium.elements[node.first + k];
      V found{};
      if (element.shape != Shape::kCells) {
        found = element_density(medium, element, p);
      } else {  // a mesh has a leaf to itself
        for (uint32_t rest = lanes; rest != 0; rest &= rest - 1) {
          const int j = lowest_bit(rest);
          const Point point = medium.origin + Point{lane(p.x, j), lane(p.y, j), lane(p.z, j)};
          set_lane(found, j,
                   static_cast<Real<V>>(
                       mesh_density(medium.scene, medium.scene.meshes[element.body], point)));
        }
      }
      density += inside ? found : V{};
    }
  }
  return density;
}

}  // namespace GW_TARGET
}  // namespace gw
