#include "methods/tree/tree_plan.hpp"

#include "methods/operator/diagonal.hpp"
#include "methods/operator/operator_sampling.hpp"
#include "methods/projection.hpp"
#include "methods/tree/heavy_terms.hpp"

namespace gw {

namespace {

// The transpose reads no moments.
TreeProblem<Host> without_moments(const Problem& problem, const Packets& packets,
                                  const Sampling<Host>& sampling) {
  return tree_problem(problem, problem.prepared.tree_hierarchy().view(), packets, sampling);
}

}  // namespace

void TreePlan::fix_for_any_density(const Problem& problem) {
  sampling_ = choose_operator_sampling(problem, packets_, emphasis_);
  for (const bool cautious : {false, true}) {
    if (!sampling_.single) break;
    record_in_single(problem, cautious);
    const auto stored = [](const Interactions& part) { return part.stores_near_field(); };
    const bool fits = std::all_of(parts_.begin(), parts_.end(), stored);
    if (fits && stays_linear(problem)) break;
    sampling_.single = fits && !cautious;
  }
  if (!sampling_.single) {
    parts_.clear();
    parts_.emplace_back(problem, without_moments(problem, packets_, sampling_),
                        may_round_entries(problem.settings, sampling_),
                        [](const Interaction& /*term*/, bool /*expansion*/) { return true; });
  }
  warn_of_unused_settings(problem.settings, parts_[0].opened_per_station(), sampling_.single);
}

void TreePlan::record_in_single(const Problem& problem, bool cautious) {
  parts_.clear();
  TreeProblem<Host> on = without_moments(problem, packets_, sampling_);
  const HeavyTerms heavy(problem, on, cautious);
  for (const bool single : {true, false}) {
    on.sampling.single = single;
    parts_.emplace_back(problem, on, true, [&](const Interaction& term, bool expansion) {
      return heavy.has(term, expansion) != single;
    });
  }
}

// Terms that cancel magnify rounding. White noise shows most of that.
bool TreePlan::stays_linear(const Problem& problem) {
  // This leaves a margin to the promised 1e-6, for other densities.
  constexpr double most_rounding = 5.5e-7;
  constexpr double factor = 0.7;
  const Model given = problem.prepared.model();
  const auto product = [&](double size) {
    problem.prepared.update(with_random_signs(given, sampling_.seed + 1, size), problem.threads);
    return apply(problem, false);
  };
  const Results whole = product(1);
  Results difference = product(factor);
  for (size_t i = 0; i < whole.values.size(); ++i)
    difference.values[i] = difference.values[i] / factor - whole.values[i];
  for (int place = 0; place < problem.fields.count(); ++place) {
    if (difference.rms_value(place) > most_rounding * whole.rms_value(place)) return false;
  }
  return true;
}

Results TreePlan::apply_recorded(const Problem& problem, const Tree<Host>& tree) const {
  const Projection projection(problem.fields, problem.points);
  const int size = projection.size();
  const int64_t width = int64_t{size} * kPacketSize;
  Array<double> out(count_of(parts_) * packets_.count() * width);
  std::vector<Work> all;
  for (const Interactions& part : parts_) {
    const ProductJob<Host> job{tree_problem(problem, tree, packets_, part.sampling()),
                               part.nodes_of_packets(), part.leaves_of_packets(),
                               part.near_field()};
    GW_ASSERT(job.width() == width);
    all.push_back({{job}, packets_.count(), out.data() + count_of(all) * packets_.count() * width});
  }
  problem.executor.run_together(all, 1);
  Array<double> derivatives = projection.zeros();
  for (const Work& work : all) {
    for (int64_t packet = 0; packet < work.items; ++packet) {
      packets_.each_station(packet, [&](int lane, int64_t station) {
        for (int slot = 0; slot < size; ++slot)
          derivatives[station * size + slot] +=
              work.out[packet * width + int64_t{slot} * kPacketSize + lane];
      });
    }
  }
  Results results(problem.fields, packets_.stations());
  results.values = projection.apply(std::move(derivatives));
  return results;
}

Results TreePlan::apply(const Problem& problem, bool with_errors) {
  GW_ASSERT(!parts_.empty());
  Prepared& prepared = problem.prepared;
  const Precisions precisions{sampling_.single, true};
  const Tree<Host> tree =
      problem.executor.passes() == nullptr
          ? prepared.tree(precisions, problem.executor)
          : on_device_.upward_pass(prepared.tree_store(), prepared.tree_hierarchy(), precisions,
                                   problem.executor);
  const auto estimate = [&] {
    return estimate_with_tree(problem, tree, packets_, sampling_, 1, 1).results;
  };
  if (!parts_[0].stores_near_field()) return estimate();
  Results results = apply_recorded(problem, tree);
  // The descent makes the same draws, but the values must be the same to the last bit with errors
  // and without.
  if (!with_errors) return results;
  const Results unrounded = estimate();
  results.errors = unrounded.errors;
  // In single precision those errors already count the rounding of stored entries.
  if (sampling_.single || !parts_[0].near_field().is_dense()) return results;
  for (size_t i = 0; i < results.values.size(); ++i)
    results.errors[i] = std::hypot(results.errors[i], results.values[i] - unrounded.values[i]);
  return results;
}

Array<double> TreePlan::transpose(const Problem& problem, const double* data) {
  const Projection projection(problem.fields, problem.points);
  const Array<double> weights = projection.transpose(data);
  // This brings the weights within the range of single precision, and is taken out again.
  const double unit = sampling_.single ? power_of_two_near(weights.data(), weights.count()) : 1;
  for (int number = 0; number < count_of(parts_); ++number) {
    const Sampling<Host>& own = parts_[number].sampling();
    transposed_.set_part(number, without_moments(problem, packets_, own), parts_[number],
                         packets_.by_lane(weights, projection.size(), 1 / unit, own.single));
  }
  Array<double> cells(problem.prepared.model().cells());
  transposed_.multiply(problem, on_device_, cells.data());
  for (int64_t cell = 0; unit != 1 && cell < cells.count(); ++cell) cells[cell] *= unit;
  return cells;
}

Array<double> TreePlan::diagonal(const Problem& problem, const double* weights) {
  return estimate_diagonal(problem, packets_, weights);
}

}  // namespace gw
