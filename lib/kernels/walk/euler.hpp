// The scheme of Donzelli, Bihlo, Kischinhevsky and Farquharson: Euler-Maruyama steps, the trapezoid
// rule and a Brownian-bridge exit test. The points of a stencil share one path, and each leaves
// the ball by itself. The trapezoid's first half-step is the same for all walks; the method adds
// it.
#pragma once

#include "kernels/walk/walker.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, class Space>
struct EulerScheme {
  // Jumps stay this many standard deviations of a step away from mass. The expected sum over later
  // steps is harmonic there but for a term in exp(-2.5 x margin), so a jump keeps it.
  static constexpr double kMargin = 3.5;

  struct State : Walker<V> {
    Vec3<V> previous;
    V bridge;   // a point has left if the product of its two distances to the ball is below this
    V stepped;  // the weight, if this was a step and no jump
    Bits<V> alive;  // one bit for each point of the stencil
  };

  const WalkJob<Space>& job;
  Point station;
  double deviation = root(2 * job.rules.time_step);
  double margin = kMargin * deviation + job.rules.stencil_reach;

  GW_INLINE int probes() const { return static_cast<int>(job.stencil.size); }
  GW_INLINE Bits<V> counter(const State& s) const { return s.step; }

  GW_INLINE void begin(State& s, const Mask<V>& which) const {
    s.alive = which ? Bits<V>{} + static_cast<Word<V>>((uint64_t{1} << probes()) - 1) : s.alive;
  }

  GW_INLINE void move(State& s, const Words<V>& words) const {
    const WalkRules& rules = job.rules;
    const Vec3<V> normal = normals(words);
    V scale = splat<V>(deviation);
    s.previous = s.position;
    s.stepped = s.weight;
    if (rules.jumps) {
      V room = clearance(job.medium, s.position, 0) - splat<V>(margin);
      if (rules.radius > 0) {
        room = lesser(room, distance_to_ball(rules, s.position) - splat<V>(rules.stencil_reach));
      }
      const Mask<V> jump = room > scale;
      scale = jump ? room * inverse_root(dot(normal, normal)) : scale;
      s.stepped = jump ? V{} : s.stepped;
    }
    if (rules.radius > 0) {
      s.position = s.position + normal * scale;
      s.bridge = splat<V>(rules.time_step) * log_ratio(splat<V>(1), spare_uniform(words));
    } else {
      const double radius = rules.mass_radius + margin + deviation;
      const Mask<V> returns = beyond(s.position, radius);
      return_to_sphere<V>(s, returns, radius, words);
      s.position = choose(returns, s.position, s.position + normal * scale);
      s.stepped = returns ? V{} : s.stepped;
    }
  }

  GW_INLINE void ask(State& s, int probe, Probe<V>& density, Probe<V>& boundary,
                     bool has_boundary) const {
    const WalkRules& rules = job.rules;
    const Vec3<V> offset = splat<V>(job.stencil[probe].offset);
    const Word<V> bit = Word<V>{1} << probe;
    const V weight = (s.alive & bit) != 0 ? s.stepped : V{};
    density.point = s.position + offset;
    density.weight = weight * splat<V>(4 * kPi * rules.time_step);
    if (rules.radius == 0) return;
    const V before = greater(distance_to_ball(rules, s.previous + offset), V{});
    const Mask<V> left =
        (weight != 0) & (before * distance_to_ball(rules, density.point) < s.bridge);
    s.alive = left ? s.alive & ~bit : s.alive;
    density.weight = left ? density.weight * splat<V>(0.5) : density.weight;
    if (!has_boundary) return;
    boundary.point = onto_ball(rules, density.point);
    boundary.weight = left ? weight : V{};
  }

  GW_INLINE void score(State& s, int probe, const V& amount) const {
    unroll<kWalkFields>([&](auto field) {
      constexpr int f = decltype(field)::value;
      s.value[f] += splat<V>(job.stencil[probe].factor[f]) * amount;
    });
  }

  GW_INLINE void end_step(State& s) const { s.weight = s.alive == 0 ? V{} : s.weight; }
};

}  // namespace GW_TARGET
}  // namespace gw
