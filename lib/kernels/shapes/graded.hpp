// What graded prisms and tesseroids share: a row of Scene::graded. An element's density is its
// weight times a factor that varies with elevation, and its "volume" is the integral of that
// factor.
#pragma once

#include "kernels/exact/layers.hpp"
#include "kernels/shapes/batch.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct GradedElement {
  static constexpr bool kJoined = false;
  // A density that varies leaves terms of degree 3, as large as the usual ones at a few radii.
  static constexpr double kRemainder = 2 * kUsualRemainder;
  Bounds<V> box;
  Grading<V> grading;
  VerticalMoments<V> vertical;
  const GaussRule* gauss;

  template <class Source>
  static GW_INLINE GradedElement from(const Source& source) {
    const auto& scene = source.scene;
    const auto column = [&](int index) GW_FOLDED { return source.column(scene.graded, index); };
    const Bounds<V> box{load_vertex(source, scene.graded, 0), load_vertex(source, scene.graded, 1)};
    return {box,
            {box.low.z, box.high.z, column(kFactorAtBottom), column(kFactorAtTop),
             scene.profile.data(), static_cast<int32_t>(scene.profile.size)},
            {column(kVerticalMass), column(kMeanElevation), column(kElevationVariance)},
            scene.gauss.data()};
  }
  template <class Space>
  static GW_INLINE V density(const Batch<V, Space>& batch) {
    return batch.weight(batch.scene.graded);
  }
};

}  // namespace GW_TARGET
}  // namespace gw
