// A rectangular prism with its sides along the axes. shapes.hpp describes the members.
#pragma once

#include "kernels/exact/prism.hpp"
#include "kernels/shapes/batch.hpp"
#include "kernels/shapes/masses.hpp"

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

template <class V>
struct PrismShape {
  static constexpr bool kJoined = false;
  using Mass = BoxMass<V>;
  static constexpr Multipoles kMultipoles = Multipoles::kAxialQuadrupole;
  static constexpr double kRemainder = kUsualRemainder;
  Bounds<V> box;

  template <class Source>
  static GW_INLINE PrismShape from(const Source& source) {
    return {
        {load_vertex(source, source.scene.prisms, 0), load_vertex(source, source.scene.prisms, 1)}};
  }
  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    return batch.weight(batch.scene.prisms);
  }

  // In the order of its table's columns.
  template <class Use>
  GW_INLINE void each_stored_vertex(Use use) const {
    use(box.low);
    use(box.high);
  }

  GW_INLINE Bounds<V> bounds() const { return box; }

  GW_INLINE V volume() const {
    const Vec3<V> size = box.high - box.low;
    return size.x * size.y * size.z;
  }

  GW_INLINE FarView<V> far_view(const Point& origin) const {
    const Vec3<V> half = (box.high - box.low) * 0.5;
    return {box.low - splat<V>(origin) + half, dot(half, half),
            Vec3<V>{square(half.x), square(half.y), square(half.z)} * (1.0 / 3), Vec3<V>{}};
  }

  template <class Use>
  GW_INLINE void each_mass(const LeafBall& leaf, const V& mass, Use use) const {
    use(Mass{{box.low - splat<V>(leaf.centre), box.high - splat<V>(leaf.centre)}, mass});
  }

  static constexpr Vec3<int> kOrthants{1, 1, 1};
  GW_INLINE Vec3<V> point_at(const Vec3<V>& t) const {
    const Vec3<V> size = box.high - box.low;
    return box.low + Vec3<V>{size.x * t.x, size.y * t.y, size.z * t.z};
  }

  template <int N>
  GW_INLINE void add_field(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& station,
                           const V& density) const {
    add_prism(sum, rules, box, station, density);
  }

  template <class P>
  GW_INLINE P density_at(const Vec3<P>& p, const Point& origin, double density) const {
    return contains({box.low - origin, box.high - origin}, p) ? splat<P>(density) : P{};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
