// The scheme of Donzelli, Bihlo, Kischinhevsky and Farquharson: Euler-Maruyama steps, the trapezoid
// rule and a Brownian-bridge exit test. The points of a stencil share one path, and each leaves
// the ball by itself. The trapezoid's first half-step is the same for all walks; the method adds
// it.
// See docs/walks.md, "Scheme euler".
#pragma once

#include "kernels/walk/walker.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, class Space>
struct EulerScheme {
  // Jumps stay this many standard deviations of a step away from mass. The expected sum over later
  // steps is harmonic there but for a term in exp(-2.5 x margin), so a jump keeps it.
  static constexpr double kMargin = 2.5;
  // A shorter jump would go less far than a step.
  static constexpr double kShortestJump = 1.7;
  // From near the side of a wide ball, a jump often goes much farther than that side is away.
  static constexpr double kShortestWideJump = 0.7;

  struct State : Walker<V> {
    Vec3<V> previous;
    V bridge;       // uniform, for the exit test
    V stepped;      // the weight, if this was a step and no jump
    Bits<V> alive;  // one bit for each point of the stencil
  };

  const EulerJob<Space>& job;
  Point station;
  double deviation = root(2 * job.rules.time_step);
  double margin = kMargin * deviation + job.rules.stencil_reach;
  double inner = job.rules.mass_radius + margin;
  // Within this radius the exit test cannot fire: no uniform number is below exp(-16.7).
  double safe_radius = greater(job.rules.radius - root(16.7 * job.rules.time_step), 0.0);

  GW_INLINE int probes() const { return static_cast<int>(job.stencil.size); }

  GW_INLINE void begin(State& s, const Mask<V>& which) const {
    s.alive = which ? Bits<V>{} + static_cast<Word<V>>((uint64_t{1} << probes()) - 1) : s.alive;
  }

  // A walker jumps if its clearance is positive.
  GW_INLINE Surroundings<V> surroundings(const State& s) const {
    const WalkRules& rules = job.rules;
    Surroundings<V> around = no_clearance<V>();
    if (!rules.jumps) return around;
    Ball<V>& ball = around.ball;
    V gap = clearance(job.medium, s.position) - splat<V>(margin);
    if (rules.radius > 0)
      gap = lesser(gap, distance_to_ball(rules, s.position) - splat<V>(rules.stencil_reach));
    ball.radius = ball.gap = gap;
    around.clearance = gap - splat<V>(kShortestJump * deviation);
    if (rules.radius > 0) {
      widen(around, s.position);
    } else {
      plan_return<V>(around, s.position, beyond(s.position, inner), inner);
    }
    return around;
  }

  // Between the mass and the boundary, the ball that touches both needs far fewer jumps.
  GW_INLINE void widen(Surroundings<V>& around, const Vec3<V>& p) const {
    const WalkRules& rules = job.rules;
    const double outer = rules.radius - rules.stencil_reach;
    const V r2 = dot(p, p) + splat<V>(1e-20);
    const V inverse = inverse_root(r2);
    const V lean = dot(p, splat<V>(rules.centre)) * inverse;
    const V diameter = (splat<V>(square(outer) - square(inner) - dot(rules.centre, rules.centre)) +
                        splat<V>(2 * inner) * lean) /
                       (splat<V>(inner + outer) - lean);
    const V behind = r2 * inverse - splat<V>(inner);
    const V gap = lesser(behind, diameter - behind);
    Ball<V>& ball = around.ball;
    const Mask<V> better =
        gap > greater(splat<V>(0.2) * ball.gap, splat<V>(kShortestWideJump * deviation));
    ball = {choose(better, p * (behind > gap ? inverse : -inverse), ball.pole),
            better ? gap : ball.gap, better ? splat<V>(0.5) * diameter : ball.radius};
    around.clearance = better ? gap : around.clearance;
  }

  GW_INLINE void move(State& s, const Surroundings<V>& around,
                      const StepNumbers<Single<V>>& numbers, const Vec3<Single<V>>& exit,
                      Part<V> own) const {
    const Mask<V> jump = around.clearance > 0;
    Vec3<V> move = own(numbers.normal) * splat<V>(deviation);
    if (job.rules.jumps) move = choose(jump, around.ball.pole * around.ball.gap + own(exit), move);
    s.previous = s.position;
    s.position = s.position + move;
    s.stepped = (jump | (around.chance > 0)) ? V{} : s.weight;
    s.bridge = own(numbers.spare);
    if (job.rules.radius == 0) make_return<V>(s, around, inner, own(exit), own(numbers.third));
  }

  GW_INLINE void ask(State& s, int probe, Probe<V>& density, Probe<V>& boundary,
                     bool has_boundary) const {
    const WalkRules& rules = job.rules;
    const Vec3<V> offset = splat<V>(job.stencil[probe].offset);
    const Word<V> bit = Word<V>{1} << probe;
    const V weight = (s.alive & bit) != 0 ? s.stepped : V{};
    density.point = s.position + offset;
    density.weight = weight * splat<V>(4 * kPi * rules.time_step);
    boundary.weight = V{};
    if (rules.radius == 0) return;
    const Vec3<V> start = s.previous + offset - splat<V>(rules.centre);
    const Vec3<V> end = density.point - splat<V>(rules.centre);
    const V farther2 = greater(dot(start, start), dot(end, end));
    if (!any<V>((weight != 0) & (farther2 >= splat<V>(square(safe_radius))))) return;
    // The bridge between the ends touches the ball with the chance exp(-before x after / time
    // step).
    const V before = greater(distance_to_ball(rules, s.previous + offset), V{});
    const V threshold = splat<V>(rules.time_step) * exponential(s.bridge);
    const Mask<V> left =
        (weight != 0) & (before * distance_to_ball(rules, density.point) < threshold);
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
