// A sphere, which from outside is a point mass. shapes.hpp describes the members.
#pragma once

#include "kernels/exact/sphere.hpp"
#include "kernels/shapes/batch.hpp"
#include "kernels/shapes/masses.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct SphereShape {
  static constexpr bool kJoined = false;
  using Mass = PointMass<V>;
  static constexpr Multipoles kMultipoles = Multipoles::kMonopole;
  static constexpr double kRemainder = 0;
  Vec3<V> centre;
  V radius;

  template <class Source>
  static GW_INLINE SphereShape from(const Source& source) {
    return {load_vertex(source, source.scene.spheres, 0), source.column(source.scene.spheres, 3)};
  }
  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    return batch.weight(batch.scene.spheres);
  }

  GW_INLINE Bounds<V> bounds() const {
    const Vec3<V> reach{radius, radius, radius};
    return {centre - reach, centre + reach};
  }

  GW_INLINE V volume() const { return sphere_mass(radius, splat<V>(1)); }

  GW_INLINE FarView<V> far_view(const Point& origin) const {
    const V variance = 0.2 * radius * radius;
    return {centre - splat<V>(origin), radius * radius, {variance, variance, variance}, Vec3<V>{}};
  }

  template <class Use>
  GW_INLINE void each_mass(const LeafBall& leaf, const V& mass, Use use) const {
    use(Mass{centre - splat<V>(leaf.centre), mass});
  }

  // t is the cube of the radius, the cosine of the colatitude and the longitude, each scaled.
  static constexpr Vec3<int> kOrthants{1, 2, 4};
  GW_INLINE Vec3<V> point_at(const Vec3<V>& t) const {
    const V across = 2 * std::sqrt(t.y * (1 - t.y));
    const V turn = 2 * kPi * t.z;
    return centre + Vec3<V>{across * std::cos(turn), across * std::sin(turn), 2 * t.y - 1} *
                        (radius * std::cbrt(t.x));
  }

  template <int N>
  GW_INLINE void add_field(Fields<V, N>& sum, const GaussRule* /*rules*/, const Vec3<V>& station,
                           const V& density) const {
    add_sphere(sum, centre - station, radius, density);
  }

  template <class P>
  GW_INLINE P density_at(const Vec3<P>& p, const Point& origin, double density) const {
    const Vec3<P> offset = p - splat<P>(centre - origin);
    return dot(offset, offset) < splat<P>(radius * radius) ? splat<P>(density) : P{};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
