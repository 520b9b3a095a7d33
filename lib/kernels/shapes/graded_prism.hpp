// A rectangular prism whose density varies with elevation. shapes.hpp describes the members.
#pragma once

#include "kernels/exact/graded_prism.hpp"
#include "kernels/shapes/graded.hpp"
#include "kernels/shapes/masses.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct GradedPrismShape : GradedElement<V> {
  using Mass = GradedMass<V>;
  static constexpr Multipoles kMultipoles = Multipoles::kAxialQuadrupole;
  using GradedElement<V>::box;
  using GradedElement<V>::grading;
  using GradedElement<V>::vertical;

  template <class Source>
  static GW_INLINE GradedPrismShape from(const Source& source) {
    return {GradedElement<V>::from(source)};
  }

  GW_INLINE Bounds<V> bounds() const { return box; }

  GW_INLINE V volume() const {
    return (box.high.x - box.low.x) * (box.high.y - box.low.y) * vertical.mass;
  }

  GW_INLINE FarView<V> far_view(const Point& origin) const {
    const Vec3<V> half{0.5 * (box.high.x - box.low.x), 0.5 * (box.high.y - box.low.y),
                       greater(box.high.z - vertical.mean, vertical.mean - box.low.z)};
    return {
        {box.low.x - origin.x + half.x, box.low.y - origin.y + half.y, vertical.mean - origin.z},
        dot(half, half),
        {square(half.x) * (1.0 / 3), square(half.y) * (1.0 / 3), vertical.variance},
        Vec3<V>{}};
  }

  template <class Use>
  GW_INLINE void each_mass(const LeafBall& leaf, const V& mass, Use use) const {
    const V scale = vertical.mass > 0 ? 1 / vertical.mass : V{};
    Series<V> up{};
    grading.each_point(this->gauss, 4, [&](const V& elevation, const V& weight) GW_FOLDED {
      const Series<V> powers = powers_of(elevation - leaf.centre.z);
      for (int k = 0; k <= kTopDegree; ++k) up.term[k] += weight * scale * powers.term[k];
    });
    const Bounds<V> own{box.low - splat<V>(leaf.centre), box.high - splat<V>(leaf.centre)};
    use(Mass{own.low.x, own.high.x, own.low.y, own.high.y, up, mass});
  }

  template <int N>
  GW_INLINE void add_field(Fields<V, N>& sum, const GaussRule* rules, const Vec3<V>& station,
                           const V& density) const {
    add_scaled(sum, graded_prism_fields<V, N>(rules, box, grading, station, density), splat<V>(1));
  }
};

}  // namespace GW_TARGET
}  // namespace gw
