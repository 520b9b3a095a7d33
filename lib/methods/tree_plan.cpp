#include "methods/tree_plan.hpp"

#include "methods/diagonal.hpp"
#include "methods/operator_sampling.hpp"
#include "methods/projection.hpp"

namespace gw {

namespace {

// A draw's weight magnifies the rounding of its terms, so from this weight on they are computed in
// double precision. A lower one would round less, and be slower.
constexpr double kHeavyWeight = 3;
constexpr double kAnyWeight = std::numeric_limits<double>::max();

// The transpose reads no moments.
TreeProblem<Host> without_moments(const Problem& problem, const Packets& packets,
                                  const Sampling<Host>& sampling) {
  const Hierarchy& hierarchy = problem.prepared.tree_hierarchy();
  return {problem.prepared.tree_store().scene(),
          {hierarchy.groups.view(), hierarchy.leaves.view(), {}, {}},
          packets.view(),
          sampling,
          problem.fields.kernel_size()};
}

}  // namespace

void TreePlan::fix_for_any_density(const Problem& problem) {
  sampling_ = choose_operator_sampling(problem, packets_, occupied_);
  record(problem);
  const auto stored = [](const Interactions& part) { return part.stores_near_field(); };
  if (sampling_.single &&
      !(std::all_of(parts_.begin(), parts_.end(), stored) && stays_linear(problem))) {
    sampling_.single = false;
    record(problem);
  }
  warn_of_unused_settings(problem.settings, parts_[0].opened_per_station(), sampling_.single);
}

void TreePlan::record(const Problem& problem) {
  parts_.clear();
  TreeProblem<Host> on = without_moments(problem, packets_, sampling_);
  parts_.emplace_back(problem, on, WeightRange{0, sampling_.single ? kHeavyWeight : kAnyWeight});
  on.sampling.single = false;
  if (sampling_.single) parts_.emplace_back(problem, on, WeightRange{kHeavyWeight, kAnyWeight});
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

Results TreePlan::apply_recorded(const Problem& problem) const {
  const Projection projection(problem.fields, packets_.stations());
  const int size = projection.size();
  Array<double> derivatives = projection.zeros();
  problem.prepared.tree({sampling_.single, true}, problem.executor.monitor());
  for (const Interactions& part : parts_) {
    const ProductJob<Host> job{tree_problem(problem, packets_, part.sampling()),
                               part.nodes_of_packets(), part.leaves_of_packets(),
                               part.near_field()};
    const auto add = [&](int64_t first, int64_t end, const double* out) {
      for (int64_t packet = first; packet < end; ++packet, out += job.width()) {
        packets_.each_station(packet, [&](int lane, int64_t station) {
          for (int slot = 0; slot < size; ++slot)
            derivatives[station * size + slot] += out[slot * kPacketSize + lane];
        });
      }
    };
    problem.executor.stream({job}, packets_.count(), &part == &parts_.back() ? 1 : 0.7, add);
  }
  Results results(problem.fields, packets_.stations());
  results.values = projection.apply(derivatives);
  return results;
}

Results TreePlan::apply(const Problem& problem, bool with_errors) {
  const auto estimate = [&] {
    return estimate_with_tree(problem, packets_, sampling_, 1, 1).results;
  };
  if (!parts_[0].stores_near_field()) return estimate();
  Results results = apply_recorded(problem);
  // The descent makes the same draws, but the values must be the same to the last bit with errors
  // and without.
  if (with_errors) results.errors = estimate().errors;
  return results;
}

// `unit` brings the weights near 1, and is taken out again.
void TreePlan::add_transposed_nodes(const Problem& problem, const Interactions& terms,
                                    const Array<double>& weights, double unit) {
  const TreeProblem<Host> on = without_moments(problem, packets_, terms.sampling());
  const RealArray lanes = packets_.by_lane(weights, on.fields, 1 / unit, on.sampling.single);
  const bool first_part = &terms == parts_.data();
  Array<double>& out = first_part ? adjoint_ : elements_;
  out.resize(on.tree.groups.size * kGroupSize);
  problem.executor.run({NodeTransposeJob<Host>{on, terms.packets_of_nodes(), lanes.view()}},
                       on.tree.groups.size, 0.4, out.data());
  for (int64_t i = 0; sampling_.single && i < out.count(); ++i)
    adjoint_[i] = (first_part ? 0 : adjoint_[i]) + unit * out[i];
}

void TreePlan::add_transposed_leaves(const Problem& problem, const Interactions& terms,
                                     const Array<double>& weights, double unit,
                                     Array<double>& cells) {
  const TreeProblem<Host> on = without_moments(problem, packets_, terms.sampling());
  const RealArray lanes = packets_.by_lane(weights, on.fields, 1 / unit, on.sampling.single);
  const Array<int32_t>& opened = terms.opened_leaves();
  const LeafTransposeJob<Host> job{on, opened.view(), terms.packets_of_leaves(), terms.near_field(),
                                   lanes.view()};
  elements_.resize(opened.size() * kLeafSize);
  problem.executor.run({job}, opened.count(), 0.9, elements_.data());
  const ElementStore& store = problem.prepared.tree_store();
  for (int64_t i = 0; i < opened.count(); ++i) {
    store.add_to_cells(on.tree.leaves[~on.tree.node(opened[i]).child], &elements_[i * kLeafSize],
                       unit, cells.data());
  }
}

Array<double> TreePlan::transpose(const Problem& problem, const double* data) {
  Prepared& prepared = problem.prepared;
  const Array<double> weights = Projection(problem.fields, packets_.stations()).transpose(data);
  const double unit = sampling_.single ? power_of_two_near(weights.data(), weights.count()) : 1;
  for (const Interactions& part : parts_) add_transposed_nodes(problem, part, weights, unit);
  Array<double> cells(prepared.model().cells(), 0.0);
  prepared.moments().downward_pass(prepared.tree_store(), prepared.tree_hierarchy(),
                                   problem.threads, adjoint_.data(), cells.data());
  for (const Interactions& part : parts_)
    add_transposed_leaves(problem, part, weights, unit, cells);
  return cells;
}

Array<double> TreePlan::diagonal(const Problem& problem, const double* weights) {
  return estimate_diagonal(problem, packets_, weights);
}

}  // namespace gw
