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

// A walker at distance r from the origin returns to the sphere of radius a with probability a / r,
// which it carries as a weight. The reciprocal of its distance to the landing point is uniform
// between 1 / (r + a) and 1 / (r - a); the cosine below is that law, free of cancellation.
template <class V>
GW_INLINE void return_to_sphere(Walker<V>& walker, const Mask<V>& which, double radius,
                                const Words<V>& words) {
  const Vec3<V>& p = walker.position;
  const V inverse = inverse_root(which ? dot(p, p) : splat<V>(4 * radius * radius));
  const V k = splat<V>(radius) * inverse;
  const V t = 2 * uniform<V>(words.a) - 1;
  const V cosine =
      (2 * t + k * (3 + t * t + k * (2 * t + k * (t * t - 1)))) / (2 * square(1 + k * t));
  const Vec3<V> local = direction(cosine, uniform<V>(words.b));
  // Reflect so that the vertical becomes the walker's direction, about the better of two mirrors.
  const V side = p.z < 0 ? splat<V>(-1) : splat<V>(1);
  const Vec3<V> mirror{p.x * inverse, p.y * inverse, p.z * inverse + side};
  const Vec3<V> landing = mirror * (dot(mirror, local) / magnitude(mirror.z)) - local;
  walker.position = choose(which, landing * (side * splat<V>(radius)), p);

  // The first return sets the scale of the Russian roulette: a far station's weights are all small.
  const V weight = walker.weight * k;
  const V least = walker.roulette == 0 ? splat<V>(0.4) * weight : walker.roulette;
  const V played = uniform<V>(words.c) * least < weight ? greater(weight, least) : V{};
  walker.weight = which ? played : walker.weight;
  walker.roulette = which ? least : walker.roulette;
}

}  // namespace GW_TARGET
}  // namespace gw
