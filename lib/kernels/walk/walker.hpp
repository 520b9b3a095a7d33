// What the schemes share: a vector of walkers, their questions to the model, and the way back from
// unbounded space.
#pragma once

#include "kernels/random.hpp"
#include "kernels/walk/medium.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct Walker {
  Vec3<V> position;
  V weight;    // 0 once the walk has ended
  V roulette;  // the weight below which a returning walker may be dropped
  V met;       // non-zero once the walk has met mass
  V value[kWalkFields];
  Bits<V> walk;  // the low 32 bits of its number
  Bits<V> step;

  GW_INLINE void restart(const Mask<V>& which, const Point& station) {
    position = choose(which, splat<V>(station), position);
    weight = which ? splat<V>(1) : weight;
    roulette = which ? V{} : roulette;
    step = which ? Bits<V>{} : step;
  }
};

// A question to the model. Lanes of weight zero need no answer.
template <class V>
struct Probe {
  Vec3<V> point;
  V weight;
  V answer;
};

template <class V>
GW_INLINE Vec3<V> onto_ball(const WalkRules& rules, const Vec3<V>& p) {
  const Vec3<V> offset = p - splat<V>(rules.centre);
  return splat<V>(rules.centre) +
         offset * (splat<V>(rules.radius) * inverse_root(dot(offset, offset) + splat<V>(1e-30)));
}

template <class V>
GW_INLINE V distance_to_ball(const WalkRules& rules, const Vec3<V>& p) {
  return splat<V>(rules.radius) - length(p - splat<V>(rules.centre));
}

// The lanes that are clearly outside a sphere about the origin.
template <class V>
GW_INLINE Mask<V> beyond(const Vec3<V>& p, double radius) {
  return dot(p, p) > splat<V>(1.002 * radius * radius);
}

// Where a walker first leaves a ball, relative to the nearest point of its surface, which is `gap`
// away along the unit vector `pole`. The reciprocal of the distance to that place is uniform
// between its extremes; the form below is free of cancellation.
template <class V>
GW_INLINE Vec3<V> exit_from_ball(const V& radius, const Vec3<V>& pole, const V& gap,
                                 const Words<V>& words) {
  const V u = uniform<V>(words.a);
  const Complex<V> turn = on_circle(uniform<V>(words.b));
  const V share = gap / (gap + 2 * (radius - gap) * (1 - u));
  const V drop = u * share * (share * (2 * radius - gap) + gap);  // along the pole
  const V across = root(greater(drop * (2 * radius - drop), V{}));
  // Reflect so that the vertical becomes the pole, about the better of two mirrors.
  const V side = pole.z < 0 ? splat<V>(-1) : splat<V>(1);
  const Vec3<V> mirror{pole.x, pole.y, pole.z + side};
  const Vec3<V> local{across * turn.re, across * turn.im, side * drop};
  return local - mirror * (dot(mirror, local) / magnitude(mirror.z));
}

// A walker at distance r from the origin returns to the sphere of radius a with probability a / r,
// which it carries as a weight. It lands as its mirror image inside the sphere would.
template <class V>
GW_INLINE void return_to_sphere(Walker<V>& walker, const Mask<V>& which, double radius,
                                const Words<V>& words) {
  const Vec3<V>& p = walker.position;
  const V inverse = inverse_root(which ? dot(p, p) : splat<V>(4 * radius * radius));
  const V k = splat<V>(radius) * inverse;
  const Vec3<V> pole = p * inverse;
  using F = Narrow<V>;
  const Vec3<V> landing = pole + convert<V>(exit_from_ball(splat<F>(1), convert<F>(pole),
                                                           convert<F>(1 - k), narrowed(words)));
  walker.position = choose(which, landing * splat<V>(radius), p);
  // The first return sets the scale of the Russian roulette: a far station's weights are all small.
  const V weight = walker.weight * k;
  const V least = walker.roulette == 0 ? splat<V>(0.4) * weight : walker.roulette;
  const V played = uniform<V>(words.c) * least < weight ? greater(weight, least) : V{};
  walker.weight = which ? played : walker.weight;
  walker.roulette = which ? least : walker.roulette;
}

}  // namespace GW_TARGET
}  // namespace gw
