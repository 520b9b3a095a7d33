// A vector of walkers, their look-ups of density and distance, and their return from unbounded
// space. See docs/walks.md, "Scheme euler".
#pragma once

#include "kernels/random.hpp"
#include "kernels/walk/ball.hpp"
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

// What a step makes of its random words. They have 23 bits, so F is always single precision.
template <class F>
struct StepNumbers {
  F first, third, spare;  // uniform
  Complex<F> turn;        // from the second word
  Vec3<F> normal;         // three standard normal numbers
};

template <class F>
GW_INLINE StepNumbers<F> step_numbers(const Words<F>& w) {
  return {uniform<F>(w.a), uniform<F>(w.c), spare_uniform(w), on_circle(uniform<F>(w.b)),
          normals(w)};
}

// What lies around a walker before its step.
template <class V>
struct Surroundings {
  Ball<V> ball;  // the one that it may leave
  V clearance;
  V chance;  // of a return from unbounded space; 0 where the walker makes none
};

// A walker at distance r from the origin returns to the sphere of radius a with probability a / r,
// which it carries as a weight. It lands as its mirror image inside the sphere would.
template <class V>
GW_INLINE void plan_return(Surroundings<V>& around, const Vec3<V>& p, const Mask<V>& which,
                           double radius) {
  const V inverse = inverse_root(dot(p, p) + splat<V>(1e-30));
  around.chance = which ? splat<V>(radius) * inverse : V{};
  const Ball<V>& ball = around.ball;
  around.ball = {choose(which, p * inverse, ball.pole), which ? 1 - around.chance : ball.gap,
                 which ? splat<V>(1) : ball.radius};
}

template <class V>
GW_INLINE void make_return(Walker<V>& walker, const Surroundings<V>& around, double radius,
                           const Vec3<V>& exit, const V& uniform) {
  const Mask<V> which = around.chance > 0;
  walker.position = choose(which, (around.ball.pole + exit) * splat<V>(radius), walker.position);
  // The first return sets the scale of the Russian roulette: a far station's weights are all small.
  const V weight = walker.weight * around.chance;
  const V least = walker.roulette == 0 ? splat<V>(0.4) * weight : walker.roulette;
  const V played = uniform * least < weight ? greater(weight, least) : V{};
  walker.weight = which ? played : walker.weight;
  walker.roulette = which ? least : walker.roulette;
}

// No clearance, and a ball that is safe to compute with.
template <class V>
GW_INLINE Surroundings<V> no_clearance() {
  return {{{V{}, V{}, splat<V>(1)}, splat<V>(1), splat<V>(1)}, V{}, V{}};
}

}  // namespace GW_TARGET
}  // namespace gw
