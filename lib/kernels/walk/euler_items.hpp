// Runs one block of walks for one station. All lanes take one step in each turn of a flat loop, and
// a lane whose walk has ended takes the next walk: no lane, and no thread of a warp, waits for the
// longest walk.
// See docs/walks.md, "Scheme euler".
#pragma once

#include "kernels/walk/euler.hpp"

namespace gw {
inline namespace GW_TARGET {

// Asks a caller's function for the lanes that want an answer, and adds what it says.
template <class V, class Function>
void ask_caller(Probe<V>* probes, int sets, Function function) {
  Point points[kCallbackBatch];
  double values[kCallbackBatch];
  int places[kCallbackBatch];
  int count = 0;
  for (int set = 0; set < sets; ++set) {
    const Vec3<V>& p = probes[set].point;
    for (uint32_t rest = mask_bits<V>(probes[set].weight != 0); rest != 0; rest &= rest - 1) {
      const int j = lowest_bit(rest);
      points[count] = {lane(p.x, j), lane(p.y, j), lane(p.z, j)};
      places[count++] = set * kWidth<V> + j;
    }
  }
  if (count > 0) function(count, points, values);
  for (int i = 0; i < count; ++i) {
    V& answer = probes[places[i] / kWidth<V>].answer;
    const int j = places[i] % kWidth<V>;
    set_lane(answer, j, static_cast<Real<V>>(lane(answer, j) + values[i]));
  }
}

// For each lane, how many lower lanes have their bit set.
template <class V>
GW_INLINE Bits<V> rank_among(uint32_t bits) {
  Bits<V> lower{};
  for (int i = 0; i < kWidth<V>; ++i) set_lane(lower, i, (Word<V>{1} << i) - 1);
  Bits<V> n = lower & bits;
  n -= (n >> 1) & 0x5555U;
  n = (n & 0x3333U) + ((n >> 2) & 0x3333U);
  n = (n + (n >> 4)) & 0x0f0fU;
  return (n + (n >> 8)) & 0x1fU;
}

template <class V, class Space>
class WalkerBlock {
  static constexpr bool kOnHost = std::is_same_v<Space, Host>;
  static constexpr int kMostSets = kOnHost ? kCallbackBatch / kWidth<V> : 1;
  // The number of a lane that has no walk.
  static constexpr Word<V> kIdle = 0xffffffffU;
  using Scheme = EulerScheme<V, Space>;
  using State = typename Scheme::State;

 public:
  GW_INLINE WalkerBlock(const EulerJob<Space>& job, int64_t item, WalkHooks* hooks)
      : job_(job),
        hooks_(hooks),
        station_(item % job.stations.size),
        first_(job.first_walk + item / job.stations.size * job.walks),
        count_(static_cast<uint32_t>(lesser(job.walks, job.end_walk - first_))),
        scheme_{job, job.stations[station_] - job.medium.origin} {
    if constexpr (kOnHost) {
      has_boundary_ = hooks->has_boundary;
      sets_ = hooks->functions > 0 || hooks->has_boundary ? kMostSets : 4;
    }
  }

  GW_INLINE void begin() {
    for (int set = 0; set < sets(); ++set) {
      progress.states[set] = State{};
      hand_out(progress.states[set], V{} == 0);
    }
  }

  // Takes at most this many steps, and returns whether all walks have ended.
  GW_INLINE bool advance(int steps) {
    GW_ROLLED
    for (; steps > 0 && progress.finished < count_; --steps) step();
    return progress.finished >= count_;
  }

  GW_INLINE void write(double* out) const {
    for (int i = 0; i < kTallies * kWalkFields; ++i)
      out[i] = sum_lanes<kWidth<V>>(progress.tallies[i]);
  }

  // All that a block needs to go on after a pause.
  struct Progress {
    Wide<V> tallies[kTallies * kWalkFields]{};
    State states[kMostSets];
    uint32_t started = 0, finished = 0;
  } progress;

 private:
  GW_INLINE int sets() const { return kOnHost ? sets_ : 1; }

  // Several sets of lanes take each stage in turn, so that their long chains of operations overlap.
  // Random numbers are in single precision, so for them the sets are packed into whole vectors.
  GW_INLINE void move() {
    using F = Single<V>;
    constexpr int pack = kPack<V>;
    const int packs = sets() / pack;
    Words<F> words[kMostSets / pack];
    for (int p = 0; p < packs; ++p) {
      const State* s = progress.states + p * pack;
      words[p] = draw<F>(
          job_.rules.seed, static_cast<uint32_t>(first_ >> 32), station_,
          packed<V, Bits<F>>([&](int i) { return s[i].walk; }) + static_cast<uint32_t>(first_),
          packed<V, Bits<F>>([&](int i) { return s[i].step; }));
    }
    StepNumbers<F> numbers[kMostSets / pack];
    for (int p = 0; p < packs; ++p) numbers[p] = step_numbers(words[p]);
    Surroundings<V> arounds[kMostSets];
    for (int set = 0; set < sets(); ++set)
      arounds[set] = scheme_.surroundings(progress.states[set]);
    Vec3<F> exits[kMostSets / pack];
    for (int p = 0; p < packs; ++p) {
      const Surroundings<V>* around = arounds + p * pack;
      const auto pole = [&](int axis) {
        return packed<V, F>([&](int i) { return around[i].ball.pole[axis]; });
      };
      const Ball<F> ball{{pole(0), pole(1), pole(2)},
                         packed<V, F>([&](int i) { return around[i].ball.gap; }),
                         packed<V, F>([&](int i) { return around[i].ball.radius; })};
      exits[p] =
          job_.rules.jumps ? exit_from_ball(ball, numbers[p].first, numbers[p].turn) : Vec3<F>{};
    }
    for (int set = 0; set < sets(); ++set)
      scheme_.move(progress.states[set], arounds[set], numbers[set / pack], exits[set / pack],
                   {set % pack});
  }

  GW_INLINE void step() {
    move();
    for (int probe = 0; probe < scheme_.probes(); ++probe) score(probe);
    for (int set = 0; set < sets(); ++set) {
      State& s = progress.states[set];
      s.step += 1;
      scheme_.end_step(s);
      s.weight = s.walk == kIdle ? V{} : s.weight;
      const Mask<V> ended = (s.weight == 0) & (s.walk != kIdle);
      if (any<V>(ended)) {
        tally(s, ended);
        progress.finished += hand_out(s, ended);
      }
    }
  }

  void ask_functions() {
    if (hooks_->functions > 0) {
      ask_caller(densities_, sets_, [&](int count, const Point* points, double* values) {
        hooks_->density(WalkHooks::kAllFunctions, count, points, values);
      });
    }
    if (has_boundary_) {
      ask_caller(boundaries_, sets_, [&](int count, const Point* points, double* values) {
        hooks_->boundary(count, points, values);
      });
    }
  }

  GW_INLINE void score(int probe) {
    for (int set = 0; set < sets(); ++set) {
      scheme_.ask(progress.states[set], probe, densities_[set], boundaries_[set], has_boundary_);
    }
    for (int set = 0; set < sets(); ++set) {
      Probe<V>& density = densities_[set];
      density.answer = density_at<V>(job_.medium, density.point, density.weight != 0);
      boundaries_[set].answer = V{};
    }
    if constexpr (kOnHost) ask_functions();
    for (int set = 0; set < sets(); ++set) {
      V amount = densities_[set].weight * densities_[set].answer;
      progress.states[set].met = amount != 0 ? splat<V>(1) : progress.states[set].met;
      if (has_boundary_) amount += boundaries_[set].weight * boundaries_[set].answer;
      scheme_.score(progress.states[set], probe, amount);
    }
  }

  // The sums are in double whatever the precision of the walk.
  GW_INLINE void tally(const State& s, const Mask<V>& ended) {
    unroll<kWalkFields>([&](auto field) {
      constexpr int f = decltype(field)::value;
      const V value = ended ? s.value[f] : V{};
      const Wide<V> wide = convert<Wide<V>>(value);
      progress.tallies[f * kTallies + kSum] += wide;
      progress.tallies[f * kTallies + kSumOfSquares] += wide * wide;
      progress.tallies[f * kTallies + kHits] += convert<Wide<V>, V>(value != 0 ? s.met : V{});
    });
  }

  // Gives the next walks to the free lanes, and returns how many lanes those were.
  GW_INLINE uint32_t hand_out(State& s, const Mask<V>& free) {
    const uint32_t bits = mask_bits<V>(free);
    const Bits<V> rank = rank_among<V>(bits);
    const Bits<V> walk = rank + progress.started;
    const uint32_t lanes = lane(rank, kWidth<V> - 1) + (bits >> (kWidth<V> - 1));
    progress.started += lanes;
    s.walk = free ? (walk < count_ ? walk : Bits<V>{} + kIdle) : s.walk;
    s.restart(free, scheme_.station);
    scheme_.begin(s, free);
    s.weight = s.walk == kIdle ? V{} : s.weight;
    s.met = free ? V{} : s.met;
    unroll<kWalkFields>([&](auto field) {
      V& value = s.value[decltype(field)::value];
      value = free ? V{} : value;
    });
    return lanes;
  }

  const EulerJob<Space>& job_;
  WalkHooks* hooks_;
  int64_t station_, first_;
  uint32_t count_;
  int sets_ = 1;
  bool has_boundary_ = false;
  Scheme scheme_;
  Probe<V> densities_[kMostSets]{}, boundaries_[kMostSets]{};
};

template <class V>
GW_KERNEL void run_walks(const EulerJob<Host>& job, int64_t item, WalkHooks* hooks, double* out) {
  WalkerBlock<V, Host> block(job, item, hooks);
  block.begin();
  for (bool ended = false; !ended;) ended = block.advance(64) || hooks->stopped();
  block.write(out);
}

}  // namespace GW_TARGET
}  // namespace gw
