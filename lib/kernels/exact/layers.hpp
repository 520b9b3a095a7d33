// Density that varies with elevation. A cell's own linear factor, times a piecewise linear profile,
// is a quadratic in each layer between the profile's knots.
// See docs/closed-forms.md, "Graded prisms".
#pragma once

#include "kernels/scene.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct Layer {
  V bottom, top;
  V constant, linear, quadratic;  // of the factor, in the height above the layer's middle

  GW_INLINE V middle() const { return 0.5 * (bottom + top); }
  GW_INLINE V half() const { return 0.5 * (top - bottom); }
  GW_INLINE V factor(const V& height) const {
    return constant + height * (linear + height * quadratic);
  }
  // The factor's three coefficients in a coordinate in which the layer's middle is at `middle`.
  template <class W>
  GW_INLINE Vec3<W> coefficients(const W& middle) const {
    return {constant - middle * (linear - middle * quadratic), linear - 2.0 * middle * quadratic,
            quadratic - W{}};
  }
  // Gauss's rules need one more point for a factor that varies.
  GW_INLINE int extra_points() const { return any<V>((linear != 0) | (quadratic != 0)) ? 1 : 0; }

  // Calls use(elevation, weight) at `points` Gauss points, or one more. The weights sum to the
  // integral of the factor.
  template <class Use>
  GW_INLINE void each_point(const GaussRule* rules, int points, Use use) const {
    const int count = points + extra_points();
    GW_ROLLED
    for (int k = 0; k < count; ++k) {
      const V height = rules[count - 1].node[k] * half();
      use(middle() + height, 2 * rules[count - 1].weight[k] * half() * factor(height));
    }
  }
};

// The integral of the factor over elevation, and the mean and variance of elevation under it. On a
// round Earth the factor is weighted by the square of the radius.
template <class V>
struct VerticalMoments {
  V mass, mean, variance;
};

template <class V>
struct Grading {
  V bottom, top, at_bottom, at_top;
  const ProfilePiece* profile;
  int32_t pieces;

  // Calls use(layer) from the bottom up. A lane that misses a layer has no thickness and no factor.
  template <class Use>
  GW_INLINE void each_layer(Use use) const {
    int32_t first = 0;
    GW_ROLLED
    for (int32_t count = pieces; count > 1; count -= count / 2)
      first += any<V>(bottom < profile[first + count / 2].bottom) ? 0 : count / 2;
    const V slope = (at_top - at_bottom) / (top - bottom);
    GW_ROLLED
    for (int32_t k = first; k < pieces && any<V>(top > profile[k].bottom); ++k) {
      const ProfilePiece& piece = profile[k];
      const V low = lesser(greater(bottom, splat<V>(piece.bottom)), top);
      const V high = greater(lesser(top, splat<V>(piece.top)), low);
      const auto filled = high > low;
      if (!any<V>(filled)) continue;
      const V middle = 0.5 * (low + high);
      const V own = filled ? at_bottom + slope * (middle - bottom) : V{};
      const V own_slope = filled ? slope : V{};
      const V shared = piece.factor + piece.slope * (middle - piece.elevation);
      use(Layer<V>{low, high, own * shared, own_slope * shared + own * piece.slope,
                   own_slope * piece.slope});
    }
  }

  // Layer::each_point() for each layer.
  template <class Use>
  GW_INLINE void each_point(const GaussRule* rules, int points, Use use) const {
    each_layer([&](const Layer<V>& layer) GW_FOLDED { layer.each_point(rules, points, use); });
  }

  // `radius` is 0 for a flat Earth.
  GW_INLINE VerticalMoments<V> moments(const GaussRule* rules, double radius) const {
    const V middle = 0.5 * (bottom + top);
    Vec3<V> sum{};
    each_point(rules, 3, [&](const V& elevation, const V& weight) {
      const V mass = radius > 0 ? weight * square(radius + elevation) : weight;
      sum = sum + Vec3<V>{splat<V>(1), elevation - middle, square(elevation - middle)} * mass;
    });
    const V scale = sum.x != 0 ? 1 / sum.x : V{};
    return {sum.x, middle + sum.y * scale, greater(sum.z * scale - square(sum.y * scale), V{})};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
