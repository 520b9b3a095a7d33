// The tree's last rung: from an element as a point to its closed form, one station at a time.
//
// An element of mass m and radius a has a residual of about kRemainder m a^4 / r^6 in the gradient.
// It is opened with the chance (R / r)^6, where R is the distance at which that residual meets the
// sampling scale. The stations of a packet share its random number, but each has its own chance.
#pragma once

#include "kernels/exact/block.hpp"
#include "kernels/tree/draws.hpp"
#include "kernels/tree/points.hpp"

namespace gw {
inline namespace GW_TARGET {

// The least (R / a)^6. R = 1.3 a keeps the points from standing for an element where they diverge.
constexpr double kLeastReach6 = 4.8;
// Of a residual of degree 4: its gradient over its potential / r, and its tensor over gradient / r.
constexpr double kGradientPerPotential = 3.9;
constexpr double kTensorPerGradient = 4.7;

// The nodes of a leaf of 64 cells cost as much as this many separate prisms.
constexpr int kFewestInBlock = 32;

// Whether some stations may take a leaf's closed forms from its nodes.
template <class V>
GW_INLINE bool takes_blocks(const Patch& leaf, int opened) {
  return kUsesBlocks<V> && opened >= kFewestInBlock && leaf.shape == Shape::kCells;
}

template <class V>
struct alignas(64) ElementChances {
  Real<V> reach3[kLeafSize];     // R^3
  Real<V> threshold[kLeafSize];  // the element is opened where 1 / r^3 is above this
  Real<V> variance[kLeafSize];   // times 1 / r^6, the square of its residual over its chance
};

// The elements that are opened, with a bit for each lane that opens them.
struct OpenedElements {
  int count = 0;
  int32_t element[kLeafSize + 1];
  uint32_t lanes[kLeafSize + 1];
};

// `reach6(a, mass)` gives (R / a)^6, and `uniform(element)` the random numbers.
template <class V, class Reach6, class Uniform>
GW_INLINE void set_chances(ElementChances<V>& chances, const LeafPoints<V>& points, Reach6 reach6,
                           Uniform uniform) {
  using T = Real<V>;
  GW_ROLLED
  for (int at = 0; at < points.count; at += kWidth<V>) {
    T numbers[kWidth<V>];
    for (int i = 0; i < kWidth<V>; ++i) numbers[i] = uniform(at + i);
    const V a2 = load<V>(points.radius2 + at);
    const V over_a = inverse_root(a2);
    const V a = a2 * over_a;
    const V mass = magnitude(load<V>(points.volume + at) * load<V>(points.density + at));
    const V over_a3 = over_a * over_a * over_a;
    const V wanted = reach6(a, mass * over_a3);
    const V kept = lesser(greater(wanted, splat<V>(kLeastReach6)), splat<V>(1e36));
    const V over_reach = inverse_root(kept);
    const V u = load<V>(numbers);
    store(chances.reach3 + at, a2 * a * (kept * over_reach));
    store(chances.threshold + at,
          wanted < 0 ? splat<V>(1e37) : u * inverse_root(u) * over_reach * over_a3);
    store(chances.variance + at, square(splat<V>(points.remainder) * mass * a * over_reach));
  }
}

// `weight` is the leaf's: the product of 1 / chance down to it.
template <class V, class Space>
GW_INLINE void draw_elements(ElementChances<V>& chances, const LeafPoints<V>& points, double radius,
                             const Sampling<Space>& sampling, const Draws& draws, double weight) {
  // The residual is weighed at r = 3 a, about where most draws fall.
  const double size = weight * points.remainder;
  const V potential =
      splat<V>(size * sampling.scale[0] * radius * radius * 3 / kGradientPerPotential);
  const V gradient = splat<V>(size * sampling.scale[1] * radius);
  const V tensor = splat<V>(size * sampling.scale[2] * kTensorPerGradient / 3);
  // For an operator, R is where the residual is 1 / element_scale of the element's own field.
  const double relative = points.remainder * sampling.element_scale;
  const V fixed = splat<V>(lesser(weight * relative * root(relative), 1e36));
  const auto reach6 = [&](const V& a, const V& mass_over_a3) {
    if (sampling.element_scale > 0) return fixed;
    // An element without mass is never opened.
    return mass_over_a3 > 0 ? mass_over_a3 * (tensor + a * (gradient + a * potential))
                            : splat<V>(-1);
  };
  set_chances(chances, points, reach6, [&](int e) { return draws.uniform<Real<V>>(e); });
}

// A leaf's points at some stations, in units of its radius.
template <class V, int N>
struct PointSum {
  Fields<V, N> value;
  ByOrder<V, N> predicted;  // the variance that the elements' residuals should give
};

// Sums the points, and finds the elements that each lane opens.
template <class V, int N>
GW_SHARED_KERNEL void sum_and_open(PointSum<V, N>& result, OpenedElements& opened,
                                   const LeafPoints<V>& points, const ElementChances<V>& chances,
                                   const Vec3<V>& offset, uint32_t live) {
  PointSum<V, N> sum{};
  const Vec3<V> stations = offset;
  V inverse[kLeafSize];
  each_point(points, stations, [&](int e, const auto& point) GW_FOLDED {
    point.add(sum.value, points.volume[e] * points.density[e]);
    inverse[e] = N == 1 ? point.inverse3() : point.inverse();
  });
  int count = 0;
  for (int e = 0, end = points.count; e < end; ++e) {
    const V s2 = square(inverse[e]);
    const V s3 = N == 1 ? inverse[e] : s2 * inverse[e];
    const V threshold = chances.threshold[e] - V{};
    const uint32_t lanes = bits_above(s3, threshold) & live;
    // An element stays closed with the chance 1 - q, which the variance has as a factor.
    const V variance = s3 > threshold ? V{} : s2 * chances.variance[e];
    if constexpr (N == 1) {
      sum.predicted[0] += variance;
    } else {
      sum.predicted[0] += variance * s2;
      sum.predicted[1] += variance * s2 * s2;
      sum.predicted[2] += variance * s3 * s3;
    }
    opened.element[count] = e;
    opened.lanes[count] = lanes;
    count += lanes != 0 ? 1 : 0;
  }
  if constexpr (N > 1) {
    sum.predicted[0] *= splat<V>(1 / square(kGradientPerPotential));
    sum.predicted[2] *= splat<V>(square(kTensorPerGradient));
  }
  opened.count = count;
  result = sum;
}

// The closed forms at unit density, for one element and one station in each lane.
template <class D, int N, class Space>
GW_SHARED_KERNEL void pair_fields(Fields<D, N>& result, const Selection<D, Space>& elements,
                                  const Vec3<D>& stations) {
  Fields<D, N> sum{};
  with_separate_shape<D>(elements.patch.shape, [&](auto tag) GW_FOLDED {
    decltype(tag)::Type::from(elements).add_field(sum, elements.scene.gauss.data(), stations,
                                                  splat<D>(1));
  });
  result = sum;
}

// A station that opens most of a leaf of mesh cells takes them from their shared nodes. Writes
// their closed forms as closed_forms() does, and returns a bit for each such lane.
template <class V, int N>
GW_KERNEL uint32_t closed_blocks(Real<V> (&closed)[kLeafSize][N][kWidth<V>],
                                 const Scene<Host>& scene, const Patch& leaf,
                                 const StationLanes<V>& lanes, const OpenedElements& opened) {
  const Block<Double<V>> block(scene, leaf);
  Bits<V> counts{};
  int place[kLeafSize];
  for (int& unset : place) unset = -1;
  for (int i = 0; i < opened.count; ++i) {
    counts += ((Bits<V>{} + opened.lanes[i]) >> lane_numbers<V, Bits<V>>()) & 1U;
    place[opened.element[i]] = i;
  }
  uint32_t served = 0;
  for (int k = 0; k < kWidth<V>; ++k) {
    const auto& position = lanes.packet.position;
    const int at = lanes.first + k;
    const Point station{position[0][at], position[1][at], position[2][at]};
    if (counts[k] < kFewestInBlock || !block.serves(station)) continue;
    served |= 1U << k;
    block.template each_field<N>(station,
                                 [&](const Strip& strip, const Fields<Double<V>, N>& cells) {
                                   for (int e = 0; e < strip.count; ++e) {
                                     const int i = place[strip.element + e];
                                     for (int f = 0; i >= 0 && f < N; ++f)
                                       closed[i][f][k] = static_cast<Real<V>>(cells[f][e]);
                                   }
                                 });
  }
  return served;
}

// Few lanes open any one element, so the closed forms take pairs of element and station as their
// lanes. Writes closed[i][field][lane] for the `count` opened elements from `first`.
template <class V, int N, int Most, class Space>
GW_INLINE void closed_forms(Real<V> (&closed)[Most][N][kWidth<V>], const Scene<Space>& scene,
                            const Patch& leaf, const StationLanes<V>& lanes,
                            const OpenedElements& opened, int first, int count) {
  using D = Double<V>;
  uint32_t pairs[Most * kWidth<V> + kWidth<D>];  // i x kWidth<V> + lane
  for (int i = 0; i < count; ++i) {
    for (int f = 0; f < N; ++f) store(closed[i][f], V{});
  }
  uint32_t served = 0;
  if constexpr (kUsesBlocks<V>) {
    if (takes_blocks<V>(leaf, count))
      served = closed_blocks<V, N>(closed, scene, leaf, lanes, opened);
  }
  int total = 0;
  for (int i = 0; i < count; ++i) {
    for (uint32_t rest = opened.lanes[first + i] & ~served; rest != 0; rest &= rest - 1)
      pairs[total++] = i * kWidth<V> + lowest_bit(rest);
  }
  // Spare lanes repeat the last pair.
  for (int k = 1; k < kWidth<D>; ++k) pairs[total + k - 1] = total > 0 ? pairs[total - 1] : 0;
  GW_ROLLED
  for (int start = 0; start < total; start += kWidth<D>) {
    const auto pair = [&](int k) { return pairs[start + k]; };
    int32_t chosen[kWidth<D>];
    for (int k = 0; k < kWidth<D>; ++k) chosen[k] = opened.element[first + pair(k) / kWidth<V>];
    const Selection<D, Space> elements{scene, leaf, chosen};
    const auto coordinate = [&](int axis) {
      const double* positions = lanes.packet.position[axis] + lanes.first;
      return lanes_of<D>([&](int k) { return positions[pair(k) % kWidth<V>]; });
    };
    Fields<D, N> fields;
    pair_fields(fields, elements, {coordinate(0), coordinate(1), coordinate(2)});
    for (int k = 0; k < lesser(kWidth<D>, total - start); ++k) {
      for (int f = 0; f < N; ++f)
        closed[pair(k) / kWidth<V>][f][pair(k) % kWidth<V>] =
            static_cast<Real<V>>(lane(fields[f], k));
    }
  }
}

// A leaf that some stations have opened, and the draws of its elements.
template <class V, int N, class Space>
struct OpenLeaf {
  Vec3<V> offset;
  PointSum<V, N> sum;
  const Scene<Space>& scene;
  const Patch& patch;
  const Node& node;
  const LeafPoints<V>& points;
  const ElementChances<V>& chances;
  const StationLanes<V>& lanes;
  OpenedElements opened;

  GW_INLINE OpenLeaf(const Scene<Space>& scene, const Patch& patch, const Node& node,
                     const LeafPoints<V>& points, const ElementChances<V>& chances,
                     const StationLanes<V>& lanes)
      : offset(lanes.from(node)),
        scene(scene),
        patch(patch),
        node(node),
        points(points),
        chances(chances),
        lanes(lanes) {
    sum_and_open(sum, opened, points, chances, offset, lanes.live());
  }

  // Calls use(element, residual, chance) for each opened element. The residual is the closed form
  // less the point, at unit density, in metres and over its chance; 0 in lanes that did not open
  // it.
  template <class Use>
  GW_INLINE void each_residual(Use use) const {
    // A GPU thread has no room for more than one element, and no lanes to fill.
    constexpr int most = kWidth<V> == 1 ? 1 : kLeafSize;
    alignas(V) Real<V> closed[most][N][kWidth<V>];
    const Bits<V> bit = (Bits<V>{} + 1U) << lane_numbers<V, Bits<V>>();
    GW_ROLLED
    for (int first = 0; first < opened.count; first += most) {
      const int count = lesser(opened.count - first, most);
      closed_forms<V, N>(closed, scene, patch, lanes, opened, first, count);
      with_multipoles(points.multipoles, [&](auto tag) GW_FOLDED {
        for (int i = 0; i < count; ++i) {
          const int e = opened.element[first + i];
          const PointField<decltype(tag)::kKind, V> point(points, e, offset);
          Fields<V, N> residual{};
          point.add(residual, points.volume[e]);
          residual = in_metres(residual, node.radius);
          const V chance = square(lesser(point.inverse3() * chances.reach3[e], splat<V>(1)));
          const V factor = (bit & opened.lanes[first + i]) != 0 ? 1 / chance : V{};
          for (int f = 0; f < N; ++f) residual[f] = (load<V>(closed[i][f]) - residual[f]) * factor;
          use(e, residual, chance);
        }
      });
    }
  }
};

}  // namespace GW_TARGET
}  // namespace gw
