// The tree method: pilot runs fit the sampling to the model, and a pass with fresh random numbers
// gives the result.
#include "methods/singular.hpp"
#include "methods/tree_plan.hpp"
#include "methods/tree_tuning.hpp"

namespace gw {

Results solve_tree(const Problem& problem) {
  constexpr int most_attempts = 12;
  const TreePlan plan(problem);
  TreeTuning tuning(problem, plan.packets());
  const Singularities singular(problem);
  for (int attempt = 1;; ++attempt) {
    TreeEstimate estimate = plan.apply_once(problem, tuning.sampling(), 1 - std::pow(0.1, attempt));
    const bool sound = tuning.arithmetic_is_sound(estimate);
    singular.blank(estimate.results);
    if (!sound || (attempt < most_attempts && tuning.should_repeat(estimate))) {
      tuning.prepare_repeat(estimate, sound, attempt);
      continue;
    }
    estimate.results.shortfall = tuning.shortfall(estimate.results);
    singular.warn_of(problem.points);
    return std::move(estimate.results);
  }
}

}  // namespace gw
