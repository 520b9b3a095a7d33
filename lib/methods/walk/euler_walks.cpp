// Scheme `euler`: the rules and the stencil that its kernel follows, and its statistics.
#include "kernels/walk/medium.hpp"
#include "methods/functions/function_probes.hpp"
#include "methods/walk/walk_hooks.hpp"
#include "methods/walk/walks.hpp"

namespace gw {
namespace {

// A standard error is trusted once this many of a station's walks have met mass.
constexpr double kFewestHits = 50;
// A station this many standard deviations of a step from all mass has under 1 % of bias from it.
constexpr double kStepsClear = 2;

// Of a cube of the mass's volume.
double side_of(const Settings& settings, double volume) {
  return volume > 0 ? std::cbrt(volume) : settings.radius / 2;
}

class EulerWalks final : public Walks {
 public:
  explicit EulerWalks(const Problem& problem);
  int64_t fewest() const override { return 4096; }
  double mass() const override { return mass_; }
  WalkEstimate run(int64_t count, double until) override;

 private:
  void probe_functions();
  void make_stencil(const Settings& settings);
  void choose_block();
  void warn_of_bias() const;
  std::array<double, kWalkFields> first_half_step(int64_t station);
  double distance_to_mass(int64_t station) const {
    return clearance<double>(job_.medium, job_.stations[station] - index_.origin());
  }
  double standard_error(const double* tally, int field, int64_t station, double walks) const;

  const Problem& problem_;
  const WalkIndex& index_;
  CallerFunctions functions_;
  double side_;
  double mass_, absolute_mass_, largest_density_;
  Array<StencilPoint> stencil_;
  std::vector<std::array<double, kWalkFields>> starts_;
  EulerJob<Host> job_{};
};

EulerWalks::EulerWalks(const Problem& problem)
    : problem_(problem),
      index_(problem.prepared.walk_index()),
      functions_(problem.prepared.model().bodies(), problem.settings, index_.origin(),
                 problem.executor.monitor()),
      side_(side_of(problem.settings, index_.volume)),
      mass_(index_.mass),
      absolute_mass_(index_.absolute_mass),
      largest_density_(index_.largest_density) {
  const Settings settings = with_default_steps(problem.settings, index_.volume);
  WalkRules& rules = job_.rules;
  rules.centre = settings.centre - index_.origin();
  rules.radius = settings.radius;
  rules.mass_radius = index_.has_mass() ? half_diagonal(index_.box) : 0;
  rules.time_step = settings.time_step;
  rules.seed = static_cast<uint64_t>(settings.seed);
  rules.single = settings.precision == GRAVWALK_PRECISION_SINGLE;
  rules.jumps = settings.jumps;
  make_stencil(settings);
  if (rules.radius > 0) check_ball(problem, rules.stencil_reach);
  job_.medium = index_.medium(problem.prepared.store());
  job_.stations = problem.points.positions.view();
  job_.stencil = stencil_.view();
  if (!index_.has_mass() && !functions_.has_boundary) return;
  choose_block();
  probe_functions();
  for (int64_t station = 0; station < job_.stations.size; ++station)
    starts_.push_back(first_half_step(station));
  warn_of_bias();
}

void EulerWalks::probe_functions() {
  for (int number = 0; number < functions_.functions; ++number) {
    const ProbeGrid grid(problem_, number);
    grid.each_cell([&](const Vec3<int32_t>& cell) {
      const Probes probes = grid.probes(cell);
      const double mass = mean_of(probes) * volume_of(grid.box(cell));
      mass_ += mass;
      absolute_mass_ += std::abs(mass);
      for (const double density : probes)
        largest_density_ = std::max(largest_density_, std::abs(density));
    });
  }
}

// The centred difference of a moving average of span 2 m + 1 leaves four points: those m and m + 1
// steps away on either side.
void EulerWalks::make_stencil(const Settings& settings) {
  const double step = settings.difference_step;
  const int half = settings.smoothing / 2;
  const auto add = [&](int field, int axis, int steps, double factor) {
    Point offset{};
    offset[axis] = steps * step;
    auto same = std::find_if(stencil_.begin(), stencil_.end(),
                             [&](const StencilPoint& p) { return norm(p.offset - offset) == 0; });
    if (same == stencil_.end()) same = stencil_.insert(same, {offset, {}});
    same->factor[field] += factor / settings.smoothing;
    job_.rules.stencil_reach = std::max(job_.rules.stencil_reach, norm(offset));
  };
  for (int place = 0; place < problem_.fields.count(); ++place) {
    const int field = problem_.fields[place];
    for (int k = -half - 1; k <= half + 1; ++k) {
      if (field == kU && std::abs(k) <= half) add(field, 2, k, 1);
      if (field != kU && k != 0 && std::abs(k) >= half)
        add(field, field - kX, k, (k > 0 ? 0.5 : -0.5) / step);
    }
  }
}

void EulerWalks::choose_block() {
  // Brownian motion takes the time r^2 / 6 to leave a ball.
  const WalkRules& rules = job_.rules;
  const double steps =
      50 + square(rules.jumps ? rules.mass_radius : rules.radius) / (6 * rules.time_step);
  if (steps > 1e9) {
    refuse("a time step of {} m2 is too short: one walk would take about {:.2g} steps",
           rules.time_step, steps);
  }
  const Grain grain = problem_.executor.grain();
  job_.walks = grain.fewest_walks;
  while (job_.walks < grain.most_walks &&
         static_cast<double>(2 * job_.walks) * steps <= static_cast<double>(grain.steps))
    job_.walks *= 2;
}

void EulerWalks::warn_of_bias() const {
  const double step = std::sqrt(2 * job_.rules.time_step);
  for (int64_t station = 0; index_.has_mass() && station < job_.stations.size; ++station) {
    if (distance_to_mass(station) >= kStepsClear * step) continue;
    return warn(fmt::format(
        "{} may be within {:.3g} m of the mass, where scheme euler's steps of {:.3g} m bias its "
        "value; the standard errors leave that out. Scheme spheres has no such bias",
        describe_station(problem_.points, station), kStepsClear * step, step));
  }
}

// What the trapezoid rule's first half-step adds to each field. A face counts as inside.
std::array<double, kWalkFields> EulerWalks::first_half_step(int64_t station) {
  std::array<double, kWalkFields> sum{};
  std::array<Point, kMostStencilPoints> points{};
  std::array<double, kMostStencilPoints> given{};
  for (int64_t i = 0; i < stencil_.count(); ++i)
    points[i] = job_.stations[station] - index_.origin() + stencil_[i].offset;
  functions_.density(WalkHooks::kAllFunctions, static_cast<int>(stencil_.size()), points.data(),
                     given.data());
  for (int64_t i = 0; i < stencil_.count(); ++i) {
    const double density =
        given[i] + strongest_density_at(problem_, job_.stations[station] + stencil_[i].offset);
    for (int f = 0; f < kWalkFields; ++f)
      sum[f] += stencil_[i].factor[f] * 2 * kPi * job_.rules.time_step * density;
  }
  return sum;
}

double EulerWalks::standard_error(const double* tally, int field, int64_t station,
                                  double walks) const {
  const double mean = tally[kSum] / walks;
  const double spread = std::sqrt(std::max(tally[kSumOfSquares] / walks - mean * mean, 0.0) /
                                  std::max(walks - 1, 1.0));
  if (!index_.has_mass()) return spread;
  const double largest_field =
      absolute_mass_ /
      std::pow(std::max(distance_to_mass(station), 0.4 * side_), 1 + derivative_order(field));
  // Walks that all missed the mass have a variance of zero, which is no measure of their error.
  if (tally[kHits] == 0 || walks == 1) return std::max(spread, largest_field);
  // Nor do they show a small, dense body that all missed. That adds less than about one step in it.
  double factor = 0;
  for (const StencilPoint& point : stencil_) factor += std::abs(point.factor[field]);
  const double one_step = 4 * kPi * job_.rules.time_step * largest_density_ * factor;
  return std::max(spread, std::min(one_step / walks, largest_field));
}

WalkEstimate EulerWalks::run(int64_t count, double until) {
  const int64_t stations = job_.stations.size;
  WalkEstimate estimate{Results(problem_.fields, stations)};
  if (starts_.empty()) return estimate;
  job_.first_walk = divide_up(job_.end_walk, job_.walks) * job_.walks;
  job_.end_walk = job_.first_walk + count;
  const int64_t width = EulerJob<Host>::width();
  std::vector<double> tallies(stations * width, 0.0);
  problem_.executor.stream({job_, &functions_, !functions_.thread_safe()},
                           divide_up(count, job_.walks) * stations, until,
                           [&](int64_t first, int64_t end, const double* out) {
                             for (int64_t item = first; item < end; ++item) {
                               for (int64_t i = 0; i < width; ++i)
                                 tallies[item % stations * width + i] += *out++;
                             }
                           });
  const auto walks = static_cast<double>(count);
  Results& results = estimate.results;
  std::pair<double, int64_t> fewest{kInfinity, 0};  // hits, station
  for (int place = 0; place < results.fields.count(); ++place) {
    const int field = results.fields[place];
    for (int64_t station = 0; station < stations; ++station) {
      const double* tally = &tallies[(station * kWalkFields + field) * kTallies];
      results.value(place, station) =
          unit_factor(field) * (tally[kSum] / walks + starts_[station][field]) + 0.0;
      results.error(place, station) =
          std::abs(unit_factor(field)) * standard_error(tally, field, station, walks);
      fewest = std::min(fewest, {tally[kHits], station});
    }
  }
  if (absolute_mass_ > 0 && fewest.first < kFewestHits) {
    estimate.doubt = fmt::format(
        "only {} of the {} walks from {} met any mass, too few for a reliable standard error",
        fewest.first, count, describe_station(problem_.points, fewest.second));
  }
  if (absolute_mass_ > 0)
    estimate.walks_to_trust = walks * 2 * kFewestHits / std::max(fewest.first, 1.0);
  return estimate;
}

}  // namespace

Settings with_default_steps(Settings settings, double volume) {
  const double side = side_of(settings, volume);
  if (settings.time_step == 0) settings.time_step = square(side / 10);
  if (settings.difference_step == 0) settings.difference_step = side / 100;
  return settings;
}

std::unique_ptr<Walks> make_euler_walks(const Problem& problem) {
  return std::make_unique<EulerWalks>(problem);
}

}  // namespace gw
