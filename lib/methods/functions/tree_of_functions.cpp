// The tree method for a model with density functions. It refines their cells until the predicted
// errors meet the tolerance, samples them afresh, and sums the cells with the other bodies.
#include <numeric>

#include "methods/functions/function_variance.hpp"

namespace gw {
namespace {

// Shares of the allowed standard error. Their squares add up to under 1, with room for a prediction
// that falls short.
constexpr double kShareOfSampling = 0.65;
constexpr double kShareOfTree = 0.5;
// A round of refinement splits the cells that hold at most this share of the variance. More would
// split cells that need not be, and less would take more rounds.
constexpr double kShareSplit = 0.85;
// With their spheres and their tree, these take about 2.5 GB.
constexpr int64_t kMostFunctionCells = 3'000'000;
constexpr int kMostSamplings = 4;

class FunctionSolve {
 public:
  explicit FunctionSolve(const Problem& problem)
      : problem_(problem), tolerance_(problem.settings, GRAVWALK_METHOD_TREE), cells_(problem) {}

  Results run() {
    Results results = sum_cells(true);
    for (int attempt = 1;; ++attempt) {
      refine(results);
      cells_.sample();
      warnings().resize(warned_);
      results = sum_cells(false);
      const std::vector<double> variances = function_variance(problem_, cells_, {}).variances;
      for (size_t i = 0; i < variances.size(); ++i)
        results.errors[i] = std::sqrt(square(results.errors[i]) + variances[i]);
      if (!results.shortfall.empty()) return results;
      results.shortfall = tolerance_.shortfall(results);
      if (results.shortfall.empty()) return results;
      if (exhausted_ || attempt == kMostSamplings) return give_up(std::move(results));
      share_ *= attempt > 1 ? 0.7 : 1;
    }
  }

 private:
  // A rough sum only shows how large the fields are.
  Results sum_cells(bool rough) const {
    Settings settings = problem_.settings;
    const bool absolute_only =
        settings.tolerance == 0 && settings.absolute_tolerance != Settings{}.absolute_tolerance;
    if (!absolute_only) settings.tolerance = kShareOfTree * tolerance_.relative();
    for (double& absolute : settings.absolute_tolerance) absolute *= kShareOfTree;
    if (rough) {
      settings.tolerance = 0.02;
      settings.passes = 1;
      settings.budget = 0;
    }
    Prepared prepared;
    prepared.update(cells_.model(), problem_.threads);
    Results results = sum_with_tree(
        {settings, prepared, problem_.points, problem_.fields, problem_.executor, problem_.threads},
        rough ? 0.05 : 0.9);
    // The tree may miss its share, and the whole still meet the tolerance.
    if (settings.budget == 0) results.shortfall.clear();
    return results;
  }

  void refine(const Results& sizes) {
    const auto stations = static_cast<double>(sizes.stations);
    const int fields = sizes.fields.count();
    std::array<double, kFieldCount> weights{};
    for (int place = 0; place < fields; ++place) {
      const double allowed = share_ * tolerance_.allowed(sizes, place);
      if (allowed > 0)
        weights[place] = static_cast<double>(problem_.settings.passes) / square(allowed) / stations;
    }
    for (std::array<double, kFieldCount> active = weights; !exhausted_;) {
      const FunctionVariance found = function_variance(problem_, cells_, active);
      double worst = 0;
      for (int place = 0; place < fields; ++place) {
        const auto first = found.variances.begin() + place * sizes.stations;
        const double excess = weights[place] * std::accumulate(first, first + sizes.stations, 0.0);
        worst = std::max(worst, excess);
        if (excess < 0.5) active[place] = 0;
        if (excess > 1) active[place] = weights[place];
      }
      if (worst <= 1) return;
      split_worst(found.scores, std::min(kShareSplit, 1.2 * (1 - 0.85 / worst)));
    }
  }

  // Splits the cells of the highest scores, until they hold this share of all.
  void split_worst(const std::vector<double>& scores, double share) {
    const Array<FunctionCell>& cells = cells_.cells();
    std::vector<int32_t> leaves;
    double divisible = 0;
    for (int32_t i = 0; i < cells.count(); ++i) {
      if (scores[i] == 0 || !cells_.is_divisible(cells[i])) continue;
      leaves.push_back(i);
      divisible += scores[i];
    }
    std::stable_sort(leaves.begin(), leaves.end(),
                     [&](int32_t a, int32_t b) { return scores[a] > scores[b]; });
    const int64_t room = (most_cells_ - cells.count()) / 12;
    int64_t count = 0;
    for (double held = 0; count < std::min(count_of(leaves), room) && held < share * divisible;)
      held += scores[leaves[count++]];
    leaves.resize(count);
    exhausted_ = count == 0 || count == room ||
                 divisible < 0.1 * std::accumulate(scores.begin(), scores.end(), 0.0);
    cells_.split(leaves);
  }

  Results give_up(Results results) const {
    results.shortfall +=
        ". The density function varies too finely, or jumps at a station, or the field is zero by "
        "symmetry; loosen the tolerance, or give an absolute one";
    // Under `auto` a function may as well go to `walk`, so only that method's default tolerance
    // must be met.
    if (problem_.settings.method == GRAVWALK_METHOD_AUTO &&
        Tolerance(problem_.settings, GRAVWALK_METHOD_WALK).shortfall(results).empty()) {
      warn(results.shortfall);
      results.shortfall.clear();
    }
    return results;
  }

  const Problem& problem_;
  Tolerance tolerance_;
  FunctionCells cells_;
  size_t warned_ = warnings().size();  // each sum repeats the warnings that follow these
  int64_t most_cells_ = cells_.cells().count() + kMostFunctionCells;
  double share_ = kShareOfSampling;
  bool exhausted_ = false;
};

}  // namespace

Results solve_tree_of_functions(const Problem& problem) { return FunctionSolve(problem).run(); }

}  // namespace gw
