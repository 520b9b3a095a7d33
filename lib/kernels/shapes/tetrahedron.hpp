// A tetrahedron, with its vertices in lexicographic order. shapes.hpp describes the members.
#pragma once

#include "kernels/exact/facet.hpp"
#include "kernels/shapes/batch.hpp"
#include "kernels/shapes/masses.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct TetrahedronShape {
  static constexpr bool kJoined = false;
  using Mass = TetrahedralMass<V>;
  static constexpr Multipoles kMultipoles = Multipoles::kQuadrupole;
  static constexpr double kRemainder = kUsualRemainder;
  Vec3<V> a, b, c, d;

  template <class Source>
  static GW_INLINE TetrahedronShape from(const Source& source) {
    const auto& table = source.scene.tetrahedra;
    return {load_vertex(source, table, 0), load_vertex(source, table, 1),
            load_vertex(source, table, 2), load_vertex(source, table, 3)};
  }
  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    return batch.weight(batch.scene.tetrahedra);
  }

  // In the order of its table's columns, whatever their present one.
  template <class Use>
  GW_INLINE void each_stored_vertex(Use use) const {
    Vec3<V> p[4]{a, b, c, d};
    const auto order = [](Vec3<V>& low, Vec3<V>& high) GW_FOLDED {
      const auto swap =
          (high.x < low.x) |
          ((high.x == low.x) & ((high.y < low.y) | ((high.y == low.y) & (high.z < low.z))));
      const Vec3<V> first = choose(swap, high, low);
      high = choose(swap, low, high);
      low = first;
    };
    order(p[0], p[1]);
    order(p[2], p[3]);
    order(p[0], p[2]);
    order(p[1], p[3]);
    order(p[1], p[2]);
    for (const Vec3<V>& sorted : p) use(sorted);
  }

  GW_INLINE Bounds<V> bounds() const {
    return {lesser(lesser(a, b), lesser(c, d)), greater(greater(a, b), greater(c, d))};
  }

  GW_INLINE V volume() const { return magnitude(dot(b - a, cross(c - a, d - a))) * (1.0 / 6); }

  // The second moments are a twentieth of the sums of those of the vertices.
  GW_INLINE FarView<V> far_view(const Point& origin) const {
    const Vec3<V> middle = ((b - a) + (c - a) + (d - a)) * 0.25;
    FarView<V> view{a - splat<V>(origin) + middle, V{}, Vec3<V>{}, Vec3<V>{}};
    unroll<4>([&](auto corner) {
      const Vec3<V> p = vertex(decltype(corner)::value) - a - middle;
      view.radius2 = greater(view.radius2, dot(p, p));
      view.variances = view.variances + Vec3<V>{p.x * p.x, p.y * p.y, p.z * p.z} * 0.05;
      view.products = view.products + Vec3<V>{p.x * p.y, p.x * p.z, p.y * p.z} * 0.05;
    });
    return view;
  }

  template <class Use>
  GW_INLINE void each_mass(const LeafBall& leaf, const V& mass, Use use) const {
    const Vec3<V> centre = splat<V>(leaf.centre);
    use(Mass{{a - centre, b - centre, c - centre, d - centre}, mass});
  }

  static constexpr Vec3<int> kOrthants{1, 1, 1};
  GW_INLINE Vec3<V> point_at(const Vec3<V>& t) const {
    return a + (b - a + (c - b + (d - c) * t.z) * std::sqrt(t.y)) * std::cbrt(t.x);
  }

  template <int N>
  GW_INLINE void add_field(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& station,
                           const V& density) const {
    add_tetrahedron(
        sum, rules, [&](int index) { return vertex(index); }, station, density);
  }

  // A point is inside where all its barycentric coordinates are positive.
  template <class P>
  GW_INLINE P density_at(const Vec3<P>& p, const Point& origin, double density) const {
    const double scale = 1 / dot(b - a, cross(c - a, d - a));
    const Vec3<P> q = p - splat<P>(a - origin);
    const P u = dot(q, splat<P>(cross(c - a, d - a) * scale));
    const P v = dot(q, splat<P>(cross(d - a, b - a) * scale));
    const P w = dot(q, splat<P>(cross(b - a, c - a) * scale));
    return lesser(lesser(u, v), lesser(w, 1 - u - v - w)) > 0 ? splat<P>(density) : P{};
  }

 private:
  GW_INLINE Vec3<V> vertex(int index) const {
    if (index < 2) return index == 0 ? a : b;
    return index == 2 ? c : d;
  }
};

}  // namespace GW_TARGET
}  // namespace gw
