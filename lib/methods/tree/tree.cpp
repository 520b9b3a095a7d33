// The tree method: pilot runs fit the sampling to the model, and a pass with fresh random numbers
// gives the result.
#include "methods/exact/singular.hpp"
#include "methods/tree/tree_plan.hpp"
#include "methods/tree/tree_tuning.hpp"

namespace gw {

Results solve_tree(const Problem& problem) {
  return problem.prepared.model().bodies().functions.empty() ? sum_with_tree(problem, 1)
                                                             : solve_tree_of_functions(problem);
}

Results sum_with_tree(const Problem& problem, double share_of_rest) {
  const double done = problem.executor.monitor().fraction();
  constexpr int most_attempts = 12;
  const TreePlan plan(problem);
  TreeTuning tuning(problem, plan.packets());
  const Singularities singular(problem);
  for (int attempt = 1;; ++attempt) {
    TreeEstimate estimate =
        plan.apply_once(problem, tuning.sampling(),
                        done + (1 - done) * share_of_rest * (1 - std::pow(0.1, attempt)));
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
