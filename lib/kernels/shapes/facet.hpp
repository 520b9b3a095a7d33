// A facet of a closed surface. Only the sum over all of a surface's facets has a meaning, so it
// has no moments: index/subdivision.hpp gives the tree tetrahedra in its place. shapes.hpp
// describes the members.
#pragma once

#include "kernels/exact/facet.hpp"
#include "kernels/shapes/batch.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct FacetShape {
  static constexpr bool kJoined = true;
  Vec3<V> a, b, c;
  V winding;  // 1 if a, b and c run anticlockwise from outside, else -1
  const Solid* solid;

  template <class Space>
  static GW_INLINE FacetShape from(const Batch<V, Space>& batch) {
    const Table<Space>& table = batch.scene.facets;
    return {load_vertex(batch, table, 0), load_vertex(batch, table, 1),
            load_vertex(batch, table, 2),
            load<V>(table.weight.data() + batch.patch.first + batch.offset),
            &batch.scene.solids[batch.patch.body]};
  }
  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    const Solid& solid = batch.scene.solids[batch.patch.body];
    return batch.keep(splat<V>(batch.unit_density ? 1 : batch.scene.density[solid.cell]));
  }

  GW_INLINE Bounds<V> bounds() const {
    return {lesser(lesser(a, b), c), greater(greater(a, b), c)};
  }

  // Of the cone from the solid's centre to the facet; negative if the facet faces the centre.
  GW_INLINE V volume() const {
    return winding * dot(a - splat<V>(solid->centre), cross(b - a, c - a)) * (1.0 / 6);
  }

  // All lanes have the same station. Far away, quadrature over the cones replaces the closed form.
  template <int N>
  GW_INLINE void add_field(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& station,
                           const V& density) const {
    const Vec3<V> centre = splat<V>(solid->centre);
    const Vec3<V> apex = centre - station;
    if (any<V>(dot(apex, apex) > square(solid->reach))) {
      add_far_tetrahedron(sum, rules, apex, a - centre, b - centre, c - centre,
                          6.0 * density * volume());
    } else {
      FacetForm<V>(a, b, c, station).add(sum, density * winding);
    }
  }

  // A facet adds where a ray straight up leaves through it, and subtracts where it enters.
  template <class P>
  GW_INLINE P density_at(const Vec3<P>& p, const Point& origin, double density) const {
    const Point normal = cross(b - a, c - a);
    // Facets that share an edge compute this alike, so a ray passes through just one of them.
    const auto left_of = [&](const Point& from, const Point& to) {
      return cross(splat<P>(to - from), p - splat<P>(from - origin)).z > 0;
    };
    const Mask<P> first = left_of(a, b);
    const Mask<P> over = (first == left_of(b, c)) & (first != left_of(a, c));
    const double up = normal.z > 0 ? 1 : -1;
    const P height = dot(splat<P>(a - origin) - p, splat<P>(normal * (up / length(normal))));
    return (over & (height > 0)) ? splat<P>(up * winding * density) : P{};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
