// Walk on spheres. A ball of radius h adds 4 pi h^2 / 6 times the density at a point drawn from its
// Green's function, whose radius is h times the median of three uniform numbers.
//
// A walk is two legs that leave the first ball in opposite directions d and then share their random
// numbers. The gradient is 3 d / h times what a leg gathers later, plus the first ball's own term.
#pragma once

#include "kernels/walk/walker.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, class Space>
struct SpheresScheme {
  // Balls may cut through mass, and are at least this share of the size of the box that holds it.
  static constexpr double kOverlap = 1.4;
  // A walk ends within this share of the ball's radius from the ball.
  static constexpr double kShell = sizeof(Real<V>) == 8 ? 1e-6 : 1e-5;

  struct State : Walker<V> {
    Vec3<V> lever;  // what turns this step's score into a gradient
    Vec3<V> later;  // the same for the steps after the first
    V share;        // what turns it into a potential
    V leg;          // +1, then -1
    Probe<V> source;
    V arrived;  // the weight of a leg that has just reached the ball
  };

  const WalkJob<Space>& job;
  Point station;

  GW_INLINE int probes() const { return 1; }
  GW_INLINE Bits<V> counter(const State& s) const {
    return job.rules.mirrored ? s.step : (s.leg < 0 ? s.step + 0x80000000U : s.step);
  }

  GW_INLINE void begin(State& s, const Mask<V>& which) const {
    s.leg = which ? splat<V>(1) : s.leg;
  }

  // A direction, and the median of three uniform numbers.
  static GW_INLINE Roll<Single<V>> roll(const Words<Single<V>>& w) {
    using F = Single<V>;
    const F u = uniform<F>(w.c);
    const F v = uniform<F>(w.d);
    return roll_with(w, direction(2 * uniform<F>(w.a) - 1, uniform<F>(w.b)),
                     greater(lesser(u, v), lesser(greater(u, v), spare_uniform(w))));
  }

  GW_INLINE bool leaves_balls() const { return job.rules.radius == 0; }

  GW_INLINE Room<V> room(const State& s) const {
    const double radius = job.rules.mass_radius;
    Room<V> room = no_room<V>();
    room.clearance = clearance(job.medium, s.position, kOverlap);
    if (leaves_balls())
      plan_return<V>(room, s.position, (s.step != 0) & beyond(s.position, radius), radius);
    return room;
  }

  GW_INLINE void move(State& s, const Room<V>& room, const Roll<Single<V>>& roll,
                      const Vec3<Single<V>>& exit, Part<V> own) const {
    const WalkRules& rules = job.rules;
    const Mask<V> first = s.step == 0;
    const V u = own(roll.third);
    V h = room.clearance;
    Mask<V> stays = room.chance > 0;  // takes no ball in this step
    s.arrived = V{};
    if (rules.radius > 0) {
      const V wall = distance_to_ball(rules, s.position);
      h = lesser(h, greater(wall, splat<V>(0.1 * kShell * rules.radius)));
      stays = (s.step != 0) & (wall < splat<V>(kShell * rules.radius));
      s.arrived = stays ? s.weight : V{};
      s.weight = stays ? V{} : s.weight;
    } else {
      make_return<V>(s, room, rules.mass_radius, own(exit), u);
    }
    const Vec3<V> d = own(roll.vector) * (first ? s.leg : splat<V>(1));
    // In the first ball the radius is uniform, which suits the gradient's Green's function.
    s.source.point = s.position + d * (h * (first ? u : own(roll.spare)));
    s.source.weight = stays ? V{} : s.weight * h * h * splat<V>(2 * kPi / 6);
    const V inverse = 1 / h;
    s.later = choose(first, d * (3 * inverse), s.later);
    s.lever = choose(first, d * (6 * (1 - u * u * u) * inverse), s.later);
    s.share = first ? 6 * u * (1 - u) : splat<V>(1);
    s.position = choose(stays, s.position, s.position + d * h);
  }

  GW_INLINE void ask(State& s, int /*probe*/, Probe<V>& density, Probe<V>& boundary,
                     bool has_boundary) const {
    density.point = s.source.point;
    density.weight = s.source.weight;
    if (!has_boundary) return;
    boundary.point = onto_ball(job.rules, s.position);
    boundary.weight = s.arrived * splat<V>(0.5);
  }

  GW_INLINE void score(State& s, int /*probe*/, const V& amount) const {
    s.value[0] += s.share * amount;
    s.value[1] += s.lever.x * amount;
    s.value[2] += s.lever.y * amount;
    s.value[3] += s.lever.z * amount;
  }

  GW_INLINE void end_step(State& s) const {
    const Mask<V> again = (s.weight == 0) & (s.leg > 0);
    s.restart(again, station);
    s.leg = again ? splat<V>(-1) : s.leg;
  }
};

}  // namespace GW_TARGET
}  // namespace gw
