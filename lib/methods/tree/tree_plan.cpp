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
    parts_.emplace_back(problem, on, [&](const Interaction& term, bool expansion) {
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
  if (with_errors) results.errors = estimate().errors;
  return results;
}

// `data` has each part's, laid out for the packets. Fills elements_, and returns the nodes'
// adjoints.
TreePlan::NodeAdjoints TreePlan::transpose_terms(const Problem& problem,
                                                 const std::vector<RealArray>& data) {
  NodeAdjoints adjoints{};
  std::vector<Work> all;
  for (size_t i = 0; i < parts_.size(); ++i) {
    const Interactions& part = parts_[i];
    const TreeProblem<Host> on = without_moments(problem, packets_, part.sampling());
    const NodeTransposeJob<Host> nodes{on, part.packets_of_nodes(), data[i].view()};
    all.push_back({{nodes}, on.tree.groups.size, nullptr});
    adjoints[i] = problem.executor.keep_output(all.back(), adjoints_on_device_[i], adjoints_[i]);
    const Array<int32_t>& opened = part.opened_leaves();
    const LeafTransposeJob<Host> leaves{on, opened.view(), part.packets_of_leaves(),
                                        part.near_field(), data[i].view()};
    elements_[i].resize(opened.size() * kLeafSize);
    all.push_back({{leaves}, opened.count(), elements_[i].data()});
  }
  problem.executor.run_together(all, 0.9);
  return adjoints;
}

void TreePlan::add_transposed_nodes(const Problem& problem, const NodeAdjoints& adjoints,
                                    Array<double>& cells) {
  Executor& executor = problem.executor;
  const ElementStore& store = problem.prepared.tree_store();
  const Hierarchy& hierarchy = problem.prepared.tree_hierarchy();
  if (executor.passes() != nullptr)
    return on_device_.downward_pass(store, hierarchy, executor, adjoints, cells.data());
  problem.prepared.moments().downward_pass(
      store, hierarchy, problem.threads, executor.host(),
      {adjoints[0].data(), adjoints[1].size > 0 ? adjoints[1].data() : nullptr}, cells.data());
}

void TreePlan::add_transposed_leaves(const Problem& problem, Array<double>& cells) const {
  const ElementStore& store = problem.prepared.tree_store();
  const Tree<Host> tree = problem.prepared.tree_hierarchy().view();
  for (size_t i = 0; i < parts_.size(); ++i) {
    const double* elements = elements_[i].data();
    for (const int32_t node : parts_[i].opened_leaves()) {
      store.add_to_cells(tree.leaves[~tree.node(node).child], elements, 1, cells.data());
      elements += kLeafSize;
    }
  }
}

Array<double> TreePlan::transpose(const Problem& problem, const double* data) {
  const Projection projection(problem.fields, problem.points);
  const Array<double> weights = projection.transpose(data);
  // This brings the weights within the range of single precision, and is taken out again.
  const double unit = sampling_.single ? power_of_two_near(weights.data(), weights.count()) : 1;
  std::vector<RealArray> by_lane;
  by_lane.reserve(parts_.size());
  for (const Interactions& part : parts_)
    by_lane.push_back(
        packets_.by_lane(weights, projection.size(), 1 / unit, part.sampling().single));
  const NodeAdjoints adjoints = transpose_terms(problem, by_lane);
  Array<double> cells(problem.prepared.model().cells(), 0.0);
  add_transposed_nodes(problem, adjoints, cells);
  add_transposed_leaves(problem, cells);
  for (int64_t cell = 0; unit != 1 && cell < cells.count(); ++cell) cells[cell] *= unit;
  return cells;
}

Array<double> TreePlan::diagonal(const Problem& problem, const double* weights) {
  return estimate_diagonal(problem, packets_, weights);
}

}  // namespace gw
