// The tree method: pilot runs set the gains, and a pass with fresh random numbers gives the result.
#include "methods/singular.hpp"
#include "methods/tree_pass.hpp"

namespace gw {
namespace {

constexpr int kMostPilots = 10;
constexpr int kMostAttempts = 12;
constexpr double kLargestGain = 1e100;

double quantile(std::vector<double> numbers, double share) {
  const auto place =
      numbers.begin() + static_cast<int64_t>(share * static_cast<double>(numbers.size()));
  std::nth_element(numbers.begin(), place, numbers.end());
  return *place;
}

// The gains for each order of derivative, which are Sampling::gain[1] to [3].
class Gains {
 public:
  Gains(const Tolerance& tolerance, Sampling& sampling)
      : tolerance_(tolerance), gain_(sampling.gain + 1) {}

  // So low that each station's boost decides.
  void start_low(const FieldSet& fields, double size) {
    for (int place = 0; place < fields.count(); ++place) {
      const int order = derivative_order(fields[place]);
      gain_[order] = 1e-100 * std::pow(size, order);
    }
  }

  // A node's residual field is about this factor times residual / r^(kOrder + 2 + order), and the
  // error is a few times the residual at which a node's chance reaches 1.
  void guess(const Results& results) {
    constexpr std::array<double, 3> factor{0.5, 3, 20};
    for (int place = 0; place < results.fields.count(); ++place) {
      const int field = results.fields[place];
      if (tolerance_.excess(results, place) == 0) continue;
      const double allowed = tolerance_.allowed(results, place) / std::abs(unit_factor(field));
      double& gain = gain_[derivative_order(field)];
      gain = std::clamp(factor[derivative_order(field)] / allowed, gain, kLargestGain);
    }
  }

  // Moves each gain towards the aim. Returns whether any had to rise.
  bool correct(const TreePass& pass, bool may_fall) {
    std::array<double, 3> excess{};
    for (int place = 0; place < pass.results.fields.count(); ++place) {
      double& worst = excess[derivative_order(pass.results.fields[place])];
      worst = std::max(worst, tolerance_.excess(pass.results, place) / kPilotAim);
    }
    const double worst = *std::max_element(excess.begin(), excess.end());
    for (int order = 0; order < 3; ++order) {
      if (excess[order] > 1)
        gain_[order] = std::min(gain_[order] * gain_step(excess[order]), kLargestGain);
    }
    if (may_fall && worst > 0 && worst < 1 && quantile(pass.boost, 0.5) == 1)
      scale(std::max(worst, 0.1));
    return worst > 1.5;
  }

  void scale(double factor) {
    for (int order = 0; order < 3; ++order) gain_[order] *= factor;
  }

 private:
  const Tolerance& tolerance_;
  double* gain_;
};

// The share of a budget that a pass has used.
double spent(const Results& results, int64_t budget) {
  if (budget == 0) return 0;
  return static_cast<double>(results.samples) / static_cast<double>(results.stations) /
         static_cast<double>(budget);
}

}  // namespace

Results solve_tree(const Problem& problem) {
  const Settings& settings = problem.settings;
  const Catalogue& catalogue = problem.prepared.catalogue();
  const Tolerance tolerance(settings, GRAVWALK_METHOD_TREE);
  const Array<Point> pilots = pilot_stations(problem.points.positions);
  const Array<int32_t> pilot_order = spatial_order(pilots, 1);
  TreeJob<Host> job{catalogue.scene(),
                    problem.prepared.tree(problem.executor.monitor()),
                    pilots.view(),
                    pilot_order.view(),
                    {},
                    {{}, static_cast<uint64_t>(settings.seed), kPilotStream},
                    problem.fields.kernel_size()};
  const auto pilot = [&] {
    ++job.sampling.stream;
    return run_tree(problem.executor, job, problem.fields, 1, 0);
  };

  Gains gains(tolerance, job.sampling);
  if (!catalogue.roots().empty())
    gains.start_low(problem.fields, half_diagonal(catalogue.model().bodies().bounds));
  gains.guess(pilot().results);
  bool over_budget = false;
  for (int round = 0; round < kMostPilots; ++round) {
    const TreePass pass = pilot();
    if (const double used = spent(pass.results, settings.budget); used > 1) {
      over_budget = true;
      gains.scale(0.5 / (used * used * used));
    } else if (over_budget || !gains.correct(pass, round == 0)) {
      job.sampling.likely_boost = quantile(pass.boost, 0.6);
      break;
    }
  }

  const Singularities singular(problem);
  job.stations = problem.points.positions.view();
  const Array<int32_t> order = spatial_order(problem.points.positions, problem.threads);
  job.order = order.view();
  job.sampling.stream = 0;
  for (int attempt = 1;; ++attempt) {
    TreePass pass = run_tree(problem.executor, job, problem.fields, settings.passes,
                             1 - std::pow(0.1, attempt));
    singular.blank(pass.results);
    pass.results.shortfall = tolerance.shortfall(pass.results);
    over_budget = over_budget ||
                  spent(pass.results, settings.budget) > 0.9 * static_cast<double>(settings.passes);
    if (pass.results.shortfall.empty() || over_budget || attempt == kMostAttempts) {
      singular.warn_of(problem.points);
      return std::move(pass.results);
    }
    job.sampling.likely_boost = 1;
    gains.correct(pass, false);
    gains.scale(attempt * attempt);
    job.sampling.stream += static_cast<uint32_t>(settings.passes);
  }
}

}  // namespace gw
