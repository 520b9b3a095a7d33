// The tree's last refinement: from an element as a point to its closed form, one station at a time.
//
// An element of mass m and radius a has a residual of about kRemainder m a^4 / r^6 in the gradient.
// It is opened with the chance (R / r)^6, where R is the distance at which that residual meets the
// sampling scale. A hexadecapole raises each of these powers by two. The stations of a packet share
// its random number, but each has its own chance. See docs/tree.md, "The chances".
#pragma once

#include "kernels/tree/draws.hpp"
#include "kernels/tree/point_field.hpp"

namespace gw {
inline namespace GW_TARGET {

// The least (R / a)^6. R = 1.3 a keeps the points from standing for an element where they diverge.
constexpr double kLeastReach6 = 4.8;
constexpr double kLeastReach8 = 8.2;
// Of a residual of degree 4: its gradient over its potential / r, and its tensor over gradient / r.
constexpr double kGradientPerPotential = 3.9;
constexpr double kTensorPerGradient = 4.7;

template <class V>
struct alignas(64) ElementChances {
  // With c for PointField::closeness():
  Real<V> reach[kLeafSize];      // times c, the root of the chance
  Real<V> threshold[kLeafSize];  // the element is opened where c is above this
  Real<V> variance[kLeafSize];   // times c^2, the square of its residual over its chance
};

// `reach6(a, mass)` gives (R / a)^6, `uniform(element)` the random numbers, and `remainder` the
// variances. This sets the vectors of elements that start at first, first + step and so on.
template <class V, class Reach6, class Uniform>
GW_INLINE void set_chances(ElementChances<V>& chances, const LeafPoints<V>& points,
                           double remainder, Reach6 reach6, Uniform uniform, int first = 0,
                           int step = kWidth<V>) {
  using T = Real<V>;
  const bool fine = sizeof(T) == 8 && points.multipoles == Multipoles::kHexadecapole;
  const V least = splat<V>(fine ? kLeastReach8 : kLeastReach6);
  GW_ROLLED
  for (int at = first; at < points.count; at += step) {
    T numbers[kWidth<V>];
    for (int i = 0; i < kWidth<V>; ++i) numbers[i] = uniform(at + i);
    const V a2 = load<V>(points.radius2 + at);
    const V over_a = inverse_root(a2);
    const V a = a2 * over_a;
    const V mass = magnitude(load<V>(points.volume + at) * load<V>(points.density + at));
    const V over_a3 = over_a * over_a * over_a;
    const V wanted = reach6(a, mass * over_a3);
    const V kept = lesser(greater(wanted, least), splat<V>(1e36));
    const V over_reach = inverse_root(kept);
    const V u = load<V>(numbers);
    const V power = fine ? a2 : a;
    store(chances.reach + at, a2 * power * (kept * over_reach));
    store(chances.threshold + at,
          wanted < 0 ? splat<V>(1e37)
                     : distance_from(u) * over_reach * (fine ? over_a3 * over_a : over_a3));
    store(chances.variance + at, square(splat<V>(remainder) * mass * power * over_reach));
  }
}

// `weight` is the leaf's: the product of 1 / chance down to it.
template <class V, class Space>
GW_INLINE void draw_elements(ElementChances<V>& chances, const LeafPoints<V>& points, double radius,
                             const Sampling<Space>& sampling, const Draws& draws, double weight,
                             int first = 0, int step = kWidth<V>) {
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
  // A lone cell has too few draws to correct its predicted variance, so that must start closer.
  const bool cubes = sampling.element_scale > 0 && points.multipoles == Multipoles::kMonopole;
  const double remainder = cubes ? lesser(points.remainder, kRemainderOfCube) : points.remainder;
  set_chances(
      chances, points, remainder, reach6, [&](int e) { return draws.uniform<Real<V>>(e); }, first,
      step);
}

// A leaf's points at some stations, in units of its radius.
template <class V, int N>
struct PointSum {
  Fields<V, N> value;
  ByOrder<V, N> predicted;  // the variance that the elements' residuals should give

  // `inverse` is an element's 1 / r, or its closeness if N is 1. Returns a bit for each lane that
  // opens it.
  GW_INLINE uint32_t predict(const ElementChances<V>& chances, int e, const V& inverse) {
    const V s2 = square(inverse);
    const V s3 = N == 1 ? inverse : s2 * inverse;
    // An element stays closed with the chance 1 - q, which the variance has as a factor.
    const Above<V> opened(s3, chances.threshold[e] - V{});
    if constexpr (N == 1) {
      predicted[0] += opened.zero_there(inverse * chances.variance[e]) * inverse;
    } else {
      const V variance = opened.zero_there(s2 * chances.variance[e]);
      predicted[0] += variance * s2;
      predicted[1] += variance * s2 * s2;
      predicted[2] += variance * s3 * s3;
    }
    return opened.bits();
  }
  // Call after the last element.
  GW_INLINE void finish() {
    if constexpr (N > 1) {
      predicted[0] *= splat<V>(1 / square(kGradientPerPotential));
      predicted[2] *= splat<V>(square(kTensorPerGradient));
    }
  }
};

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

// An element's closed form less its point: at unit density, in metres and over its chance.
template <class V, int N>
struct Residual {
  Fields<V, N> value;
  V chance;
};

// `opened` marks the lanes that drew the element. The others get 0.
template <Multipoles Kind, class V, int N, class Opened>
GW_INLINE Residual<V, N> residual_of(const LeafPoints<V>& points, const ElementChances<V>& chances,
                                     int e, const Vec3<V>& offset, double radius,
                                     const Fields<V, N>& closed, const Opened& opened) {
  const PointField<Kind, V> point(points, e, offset);
  Fields<V, N> field{};
  point.add(field, points.volume[e]);
  field = in_metres(field, radius);
  const V chance = square(lesser(point.closeness() * chances.reach[e], splat<V>(1)));
  const V factor = opened ? 1 / chance : V{};
  for (int f = 0; f < N; ++f) field[f] = (closed[f] - field[f]) * factor;
  return {field, chance};
}

}  // namespace GW_TARGET
}  // namespace gw
