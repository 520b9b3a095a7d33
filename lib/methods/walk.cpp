// The walk method: rounds of walks, until their standard errors meet the tolerance.
#include "methods/walk_plan.hpp"

namespace gw {
namespace {

constexpr int64_t kFirstWalks = 4096;
constexpr int64_t kDefaultBudget = int64_t{1} << 27;
// A standard error is trusted once this many of a station's walks have met mass.
constexpr double kFewestHits = 50;

class Walks {
 public:
  Walks(const Problem& problem, WalkPlan& plan)
      : problem_(problem),
        plan_(plan),
        stations_(problem.points.positions.count()),
        tallies_(stations_ * WalkJob<Host>::width(), 0.0) {
    for (int64_t station = 0; station < stations_; ++station)
      starts_.push_back(plan.first_half_step(station));
  }

  int64_t count() const { return count_; }

  void extend_to(int64_t count, double progress) {
    constexpr int64_t width = int64_t{kTallies} * kWalkFields;
    problem_.executor.stream(plan_.task(count_, count),
                             divide_up(count - count_, plan_.block()) * stations_, progress,
                             [&](int64_t first, int64_t end, const double* out) {
                               for (int64_t item = first; item < end; ++item) {
                                 for (int64_t i = 0; i < width; ++i)
                                   tallies_[item % stations_ * width + i] += *out++;
                               }
                             });
    count_ = count;
  }

  Results results() const {
    Results results(problem_.fields, stations_);
    const auto n = static_cast<double>(count_);
    for (int place = 0; place < results.fields.count(); ++place) {
      const int field = results.fields[place];
      for (int64_t station = 0; station < stations_; ++station) {
        const double* tally = this->tally(station, field);
        const double mean = tally[kSum] / n;
        double error =
            std::sqrt(std::max(tally[kSumOfSquares] / n - mean * mean, 0.0) / std::max(n - 1, 1.0));
        // Walks that all missed the mass show no spread, and yet say nothing.
        if (plan_.has_mass() && (tally[kHits] == 0 || count_ == 1))
          error = std::max(error, plan_.largest_possible(field, station));
        results.value(place, station) = unit_factor(field) * (mean + starts_[station][field]) + 0.0;
        results.error(place, station) = std::abs(unit_factor(field)) * error;
      }
    }
    results.samples = count_ * stations_;
    return results;
  }

  // The station whose walks have met mass least often, and how often.
  std::pair<int64_t, double> fewest_hits() const {
    std::pair<int64_t, double> fewest{0, kInfinity};
    for (int64_t station = 0; plan_.has_mass() && station < stations_; ++station) {
      for (int place = 0; place < problem_.fields.count(); ++place) {
        const double hits = tally(station, problem_.fields[place])[kHits];
        if (hits < fewest.second) fewest = {station, hits};
      }
    }
    return fewest;
  }

  // Empty if every station has hits enough.
  std::string doubt() const {
    const auto [station, hits] = fewest_hits();
    if (hits >= kFewestHits) return {};
    return fmt::format(
        "only {} of the {} walks from {} met any mass, too few for a reliable standard error", hits,
        count_, describe_station(problem_.points, station));
  }

 private:
  const double* tally(int64_t station, int field) const {
    return &tallies_[(station * kWalkFields + field) * kTallies];
  }

  const Problem& problem_;
  WalkPlan& plan_;
  int64_t stations_;
  int64_t count_ = 0;
  std::vector<double> tallies_;
  std::vector<std::array<double, kWalkFields>> starts_;
};

Results walk_to_tolerance(const Problem& problem, WalkPlan& plan, Walks& walks) {
  const Tolerance tolerance(problem.settings, GRAVWALK_METHOD_WALK);
  const bool own_budget = problem.settings.budget > 0;
  const int64_t budget = own_budget ? problem.settings.budget : kDefaultBudget;
  walks.extend_to(std::min(kFirstWalks, budget), 0);
  while (true) {
    Results results = walks.results();
    const auto count = static_cast<double>(walks.count());
    const double hits = walks.fewest_hits().second;
    double needed = hits < kFewestHits ? count * 1.2 * kFewestHits / std::max(hits, 1.0) : 0;
    for (int place = 0; place < results.fields.count(); ++place) {
      const double excess = tolerance.excess(results, place);
      // Without a budget of the caller's, give up on a field that would need far more than the
      // default one. A field that is zero by symmetry is such a case.
      const bool hopeless = !own_budget && walks.count() >= 16 * kFirstWalks &&
                            count * square(excess) > 4.0 * kDefaultBudget;
      if (excess > 1 && !hopeless) needed = std::max(needed, 1.05 * count * square(excess));
    }
    if (needed == 0 || walks.count() == budget) {
      results.shortfall = tolerance.shortfall(results);
      if (const std::string doubt = walks.doubt(); !doubt.empty())
        results.shortfall = "the tolerance was not reached: " + doubt;
      return results;
    }
    needed = std::min(needed, static_cast<double>(budget));
    const auto next = static_cast<int64_t>(std::min(needed, 16 * count));
    walks.extend_to(std::min(budget, divide_up(next, plan.block()) * plan.block()),
                    0.99 * static_cast<double>(next) / needed);
  }
}

}  // namespace

Results solve_walk(const Problem& problem) {
  WalkPlan plan(problem);
  if (!plan.has_mass() && !plan.has_boundary())
    return {problem.fields, problem.points.positions.count()};
  const double boundary_error = plan.boundary_error();
  Walks walks(problem, plan);
  const bool fixed = problem.settings.walks > 0;
  if (fixed) walks.extend_to(problem.settings.walks, 1);
  Results results = fixed ? walks.results() : walk_to_tolerance(problem, plan, walks);
  if (fixed && !walks.doubt().empty()) warn(walks.doubt());
  results.boundary_error = boundary_error;
  return results;
}

}  // namespace gw
