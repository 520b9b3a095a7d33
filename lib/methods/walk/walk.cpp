// The walk method. Pilot rounds choose the number of walks, and fresh walks give the result: to
// stop when the walks so far look good enough would favour those that happen to show little spread.
#include "methods/walk/walks.hpp"

namespace gw {
namespace {

// Walks from each station: some twenty seconds of one core under `spheres`. gravwalk.h states it.
constexpr int64_t kDefaultBudget = int64_t{1} << 27;
// The final round aims at this share of the tolerance, so that it seldom has to be repeated.
constexpr double kWalkAim = 0.85;
// A pilot predicts well enough for a round of this many times its walks.
constexpr double kMostGrowth = 6;
// After this many walks, a field that would need far more than the default budget is given up. A
// field that is zero by symmetry is such a case.
constexpr int64_t kWalksToJudge = 65'536;

class Rounds {
 public:
  Rounds(const Problem& problem, Walks& walks)
      : walks_(walks),
        tolerance_(problem.settings, GRAVWALK_METHOD_WALK),
        own_budget_(problem.settings.budget > 0),
        left_(own_budget_ ? problem.settings.budget : kDefaultBudget) {}

  Results to_tolerance() {
    auto count = static_cast<double>(walks_.fewest());
    // Pilots may take a quarter of what is left.
    for (bool pilot = true;;) {
      pilot = pilot && 4 * count <= static_cast<double>(left_);
      WalkEstimate estimate = run(count, pilot);
      if (!pilot && (left_ < count_ || walks_needed(estimate, 1) <= static_cast<double>(count_)))
        return finish(std::move(estimate));
      // The errors fall as the root of the walks at worst, and as the walks at best.
      const double slowly = walks_needed(estimate, kWalkAim);
      const double quickly = std::sqrt(slowly * count);
      const double needed = std::max(
          {slowly, quickly, estimate.walks_to_trust, static_cast<double>(walks_.fewest())});
      const double next_pilot = std::clamp(quickly / 2, 2 * count, kMostGrowth * count);
      pilot = needed > kMostGrowth * count && 4 * next_pilot <= static_cast<double>(left_);
      count = pilot ? next_pilot : needed;
    }
  }

 private:
  WalkEstimate run(double count, bool pilot) {
    // If no further round could be afforded, this one takes all that is left.
    const bool last = !pilot && 2 * count > static_cast<double>(left_);
    count_ = last ? left_ : static_cast<int64_t>(std::ceil(count));
    left_ -= count_;
    taken_ += count_;
    progress_ += (1 - progress_) * (pilot ? 0.03 : 0.99);
    return walks_.run(count_, progress_);
  }

  // For standard errors within `aim` times the tolerance, if they fall as the root of the walks.
  double walks_needed(const WalkEstimate& estimate, double aim) const {
    const auto count = static_cast<double>(count_);
    double needed = estimate.doubt.empty() ? 0 : estimate.walks_to_trust;
    for (int place = 0; place < estimate.results.fields.count(); ++place) {
      const double for_field = count * square(tolerance_.excess(estimate.results, place) / aim);
      // The errors of `spheres` can fall almost as fast as the walks grow.
      const bool hopeless = !own_budget_ && count_ >= kWalksToJudge &&
                            std::pow(for_field / count, 0.75) * count > 4.0 * kDefaultBudget;
      if (!hopeless) needed = std::max(needed, for_field);
    }
    return needed;
  }

  Results finish(WalkEstimate estimate) const {
    Results& results = estimate.results;
    results.samples = taken_ * results.stations;
    results.shortfall = estimate.doubt.empty() ? tolerance_.shortfall(results)
                                               : "the tolerance was not reached: " + estimate.doubt;
    return std::move(results);
  }

  Walks& walks_;
  Tolerance tolerance_;
  bool own_budget_;
  int64_t left_, taken_ = 0, count_ = 0;  // walks from each station; the last is of one round
  double progress_ = 0;
};

Results fixed_walks(Walks& walks, int64_t count) {
  WalkEstimate estimate = walks.run(count, 1);
  if (!estimate.doubt.empty()) warn(estimate.doubt);
  estimate.results.samples = count * estimate.results.stations;
  return std::move(estimate.results);
}

}  // namespace

Results solve_walk(const Problem& problem) {
  const Settings& settings = problem.settings;
  const std::unique_ptr<Walks> walks = settings.scheme == GRAVWALK_SCHEME_EULER
                                           ? make_euler_walks(problem)
                                           : make_spheres_walks(problem);
  Results results = settings.walks > 0 ? fixed_walks(*walks, settings.walks)
                                       : Rounds(problem, *walks).to_tolerance();
  if (settings.radius > 0 && settings.boundary.call == nullptr)
    results.boundary_error = kGravitationalConstant * walks->mass() / settings.radius;
  return results;
}

}  // namespace gw
