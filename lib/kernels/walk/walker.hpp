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

// What a step makes of its random words. They have 23 bits, so F is always single precision.
template <class F>
struct Roll {
  F first, third;   // uniform
  Complex<F> turn;  // from the second word
  Vec3<F> vector;   // this and `spare` are the scheme's own
  F spare;
};

template <class F>
GW_INLINE Roll<F> roll_with(const Words<F>& w, const Vec3<F>& vector, const F& spare) {
  return {uniform<F>(w.a), uniform<F>(w.c), on_circle(uniform<F>(w.b)), vector, spare};
}

// A ball that holds a walker. The nearest point of its surface is `gap` away along the unit vector
// `pole`.
template <class V>
struct Ball {
  Vec3<V> pole;
  V gap, radius;
};

// Where the walker first leaves it, relative to that point. The reciprocal of the distance to that
// place is uniform between its extremes; the form below is free of cancellation.
template <class F>
GW_INLINE Vec3<F> exit_from_ball(const Ball<F>& ball, const Roll<F>& roll) {
  const auto& [pole, gap, radius] = ball;
  const F share = gap / (gap + 2 * (radius - gap) * (1 - roll.first));
  const F drop = roll.first * share * (share * (2 * radius - gap) + gap);  // along the pole
  const F across = root(greater(drop * (2 * radius - drop), F{}));
  // Reflect so that the vertical becomes the pole, about the better of two mirrors.
  const F side = pole.z < 0 ? splat<F>(-1) : splat<F>(1);
  const Vec3<F> mirror{pole.x, pole.y, pole.z + side};
  const Vec3<F> local{across * roll.turn.re, across * roll.turn.im, side * drop};
  return local - mirror * (dot(mirror, local) / magnitude(mirror.z));
}

// What lies around a walker before its step.
template <class V>
struct Room {
  Ball<V> ball;  // the one that it may leave
  V clearance;
  V chance;  // of a return from unbounded space; 0 where the walker makes none
};

// A walker at distance r from the origin returns to the sphere of radius a with probability a / r,
// which it carries as a weight. It lands as its mirror image inside the sphere would.
template <class V>
GW_INLINE void plan_return(Room<V>& room, const Vec3<V>& p, const Mask<V>& which, double radius) {
  const V inverse = inverse_root(dot(p, p) + splat<V>(1e-30));
  room.chance = which ? splat<V>(radius) * inverse : V{};
  const Ball<V>& ball = room.ball;
  room.ball = {choose(which, p * inverse, ball.pole), which ? 1 - room.chance : ball.gap,
               which ? splat<V>(1) : ball.radius};
}

template <class V>
GW_INLINE void make_return(Walker<V>& walker, const Room<V>& room, double radius,
                           const Vec3<V>& exit, const V& uniform) {
  const Mask<V> which = room.chance > 0;
  walker.position = choose(which, (room.ball.pole + exit) * splat<V>(radius), walker.position);
  // The first return sets the scale of the Russian roulette: a far station's weights are all small.
  const V weight = walker.weight * room.chance;
  const V least = walker.roulette == 0 ? splat<V>(0.4) * weight : walker.roulette;
  const V played = uniform * least < weight ? greater(weight, least) : V{};
  walker.weight = which ? played : walker.weight;
  walker.roulette = which ? least : walker.roulette;
}

// A room with no clearance, and a ball that is safe to compute with.
template <class V>
GW_INLINE Room<V> no_room() {
  return {{{V{}, V{}, splat<V>(1)}, splat<V>(1), splat<V>(1)}, V{}, V{}};
}

}  // namespace GW_TARGET
}  // namespace gw
