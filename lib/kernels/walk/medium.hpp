// Densities and distances for a vector of walkers. The lanes go through a hierarchy of boxes
// together, entering a node if any of them needs it.
#pragma once

#include "kernels/lanes.hpp"
#include "kernels/walk/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

// How far outside a box a point is along each axis; negative inside.
template <class V>
GW_INLINE Vec3<V> outside_by(const Box& box, const Vec3<V>& p) {
  const Vec3<V> below = splat<V>(box.low) - p;
  const Vec3<V> above = p - splat<V>(box.high);
  return {greater(below.x, above.x), greater(below.y, above.y), greater(below.z, above.z)};
}

template <class V>
GW_INLINE Mask<V> contains(const Box& box, const Vec3<V>& p) {
  const Vec3<V> by = outside_by(box, p);
  return greater(greater(by.x, by.y), by.z) < 0;
}

// A lower bound on the distance to mass. With `overlap`, each box counts as no nearer than that
// share of its size.
template <class V, class Space>
GW_INLINE V clearance(const Medium<Space>& medium, const Vec3<V>& p, double overlap) {
  V least2 = splat<V>(1e36);
  Bits<V> resume{};  // a lane sits out until this node
  for (int32_t i = 0; i < medium.cover.size;) {
    const BoxNode& node = medium.cover[i];
    const Vec3<V> by = outside_by(node.box, p);
    const V gap2 =
        square(greater(by.x, V{})) + square(greater(by.y, V{})) + square(greater(by.z, V{}));
    const auto here = resume <= static_cast<Word<V>>(i);
    if (node.count > 0) {
      least2 = here ? lesser(least2, greater(gap2, splat<V>(square(overlap * node.size)))) : least2;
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

template <class V, class Space>
GW_INLINE V occupant_density(const Medium<Space>& medium, const Occupant& occupant,
                             const Vec3<V>& p) {
  const Scene<Space>& scene = medium.scene;
  const auto vertex = [&](const Table<Space>& table, int number) {
    const int64_t row = occupant.index;
    return Point{table.column(3 * number)[row], table.column(3 * number + 1)[row],
                 table.column(3 * number + 2)[row]} -
           medium.origin;
  };
  const auto where = [&](const Mask<V>& inside, const Table<Space>& table, double scale) {
    return inside ? splat<V>(scale * table.weight[occupant.index]) : V{};
  };
  switch (occupant.shape) {
    case Shape::kPrisms:
      return where(contains({vertex(scene.prisms, 0), vertex(scene.prisms, 1)}, p), scene.prisms,
                   1);
    case Shape::kSpheres: {
      const Vec3<V> offset = p - splat<V>(vertex(scene.spheres, 0));
      const double radius = scene.spheres.column(3)[occupant.index];
      return where(dot(offset, offset) < splat<V>(radius * radius), scene.spheres, 1);
    }
    case Shape::kTetrahedra: {  // inside where all barycentric coordinates are positive
      const Point apex = vertex(scene.tetrahedra, 0);
      const Point a = vertex(scene.tetrahedra, 1) - apex;
      const Point b = vertex(scene.tetrahedra, 2) - apex;
      const Point c = vertex(scene.tetrahedra, 3) - apex;
      const double scale = 1 / dot(a, cross(b, c));
      const Vec3<V> q = p - splat<V>(apex);
      const V u = dot(q, splat<V>(cross(b, c) * scale));
      const V v = dot(q, splat<V>(cross(c, a) * scale));
      const V w = dot(q, splat<V>(cross(a, b) * scale));
      return where(lesser(lesser(u, v), lesser(w, 1 - u - v - w)) > 0, scene.tetrahedra, 1);
    }
    default: {  // a facet adds where a ray straight up leaves through it, and subtracts where it
                // enters
      const Point a = vertex(scene.facets, 0);
      const Point b = vertex(scene.facets, 1);
      const Point c = vertex(scene.facets, 2);
      const Point normal = cross(b - a, c - a);
      // Facets that share an edge compute this alike, so a ray passes through just one of them.
      const auto left_of = [&](const Point& from, const Point& to) {
        return cross(splat<V>(to - from), p - splat<V>(from)).z > 0;
      };
      const Mask<V> first = left_of(a, b);
      const Mask<V> over = (first == left_of(b, c)) & (first != left_of(a, c));
      const double up = normal.z > 0 ? 1 : -1;
      const V height = dot(splat<V>(a) - p, splat<V>(normal * (up / length(normal))));
      return where(over & (height > 0), scene.facets,
                   up * scene.density[scene.solids[occupant.body].cell]);
    }
  }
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
      const Occupant& occupant = medium.occupants[node.first + k];
      V found{};
      if (occupant.shape != Shape::kCells) {
        found = occupant_density(medium, occupant, p);
      } else {  // a mesh has a leaf to itself
        for (uint32_t rest = lanes; rest != 0; rest &= rest - 1) {
          const int j = lowest_bit(rest);
          const Point point = medium.origin + Point{lane(p.x, j), lane(p.y, j), lane(p.z, j)};
          set_lane(found, j,
                   static_cast<Real<V>>(
                       mesh_density(medium.scene, medium.scene.meshes[occupant.body], point)));
        }
      }
      density += inside ? found : V{};
    }
  }
  return density;
}

}  // namespace GW_TARGET
}  // namespace gw
