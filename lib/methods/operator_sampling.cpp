#include "methods/operator_sampling.hpp"

#include "cpu/kernels.hpp"
#include "kernels/random.hpp"
#include "methods/tree_pass.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

struct Opening {
  int32_t node, station;
  double weight;
};

class Openings final : public DescentLog {
 public:
  void opened(int32_t node, double weight) override { list.push_back({node, station, weight}); }
  int32_t station = 0;
  std::vector<Opening> list;
};

}  // namespace

// A node's chance goes as (radius / distance)^(kOrder + 1), its residual relative to the field of
// any mass in it. Every body, however small or deep, so gets about the same relative error.
OperatorSampling::OperatorSampling(const Problem& problem) {
  const Tree<Host> tree = problem.prepared.tree(problem.executor.monitor());
  residual_.resize(tree.residual.size);
  for (int64_t i = 0; i < tree.residual.size; ++i) {
    const double radius = tree.groups[i / kSiblings].radius[i % kSiblings];
    residual_[i] = tree.residual[i] > 0 ? std::pow(radius, kOrder + 1) : 0;
  }
  calibrate(problem);
  record(problem);
}

// Starts from what a compact body needs, and goes further if uniform density or white noise need
// more.
void OperatorSampling::calibrate(const Problem& problem) {
  Settings relative;
  relative.tolerance = problem.settings.tolerance;
  const Tolerance tolerance(relative, GRAVWALK_METHOD_TREE);
  constexpr std::array<double, 3> factor{0.03, 0.2, 1.5};
  sampling_ = {
      {factor[derivative_order(problem.fields[problem.fields.count() - 1])] / tolerance.relative()},
      static_cast<uint64_t>(problem.settings.seed),
      kPilotStream};

  Points pilots;
  pilots.positions = pilot_stations(problem.points.positions);
  order_ = spatial_order(pilots.positions, 1);
  Model model = problem.prepared.catalogue().model();
  for (const bool noise : {false, true}) {
    if (noise) {
      Array<double> density(model.density().begin(), model.density().end());
      Words<double> words{};
      for (int64_t cell = 0; cell < density.count(); ++cell) {
        if (cell % 32 == 0) words = draw<double>(sampling_.seed, kPilotStream, 0, cell, 0);
        if ((words.a >> cell % 32 & 1) != 0) density[cell] = -density[cell];
      }
      model.replace_density(std::move(density));
      problem.prepared.update(model, problem.threads);
    }
    for (int round = 0; round < 3; ++round) {
      ++sampling_.stream;
      const TreeJob<Host> job =
          forward(problem.prepared, problem.executor.monitor(), pilots, problem.fields);
      const Results results = run_tree(problem.executor, job, problem.fields, 1, 0).results;
      double excess = 0;
      for (int place = 0; place < problem.fields.count(); ++place) {
        // A field that symmetry makes zero for this trial density says nothing about others.
        if (results.rms_error(place) < 0.2 * results.rms_value(place))
          excess = std::max(excess, tolerance.excess(results, place));
      }
      if (excess <= 1) break;
      sampling_.gain[0] *= gain_step(excess / kPilotAim);
    }
  }
  sampling_.stream = 0;
}

void OperatorSampling::record(const Problem& problem) {
  Monitor& monitor = problem.executor.monitor();
  order_ = spatial_order(problem.points.positions, problem.threads);
  const TreeJob<Host> job = forward(problem.prepared, monitor, problem.points, problem.fields);
  constexpr int64_t grain = 64;
  std::vector<Openings> logs(divide_up(job.stations.size, grain));
  boost_.resize(job.stations.size);
  parallel_for(problem.threads, job.stations.size, grain, [&](int64_t first, int64_t end) {
    Openings& log = logs[first / grain];
    for (int64_t station = first; station < end && !monitor.poll(); ++station) {
      log.station = static_cast<int32_t>(station);
      boost_[station] = cpu_kernels().trace(job, station, log);
    }
  });
  monitor.check();

  // A counting sort by node, which keeps each node's stations in order.
  groups_.start.assign(job.tree.groups.size + 2, 0);
  leaves_.start.assign(job.tree.leaves.size + 2, 0);
  const auto each_opening = [&](auto visit) {
    for (const Openings& log : logs) {
      for (const Opening& o : log.list)
        visit(o.node < 0 ? leaves_ : groups_, o.node < 0 ? ~o.node : o.node, o);
    }
  };
  each_opening([](VisitLists& lists, int32_t owner, const Opening& /*opening*/) {
    ++lists.start[owner + 2];
  });
  for (VisitLists* lists : {&groups_, &leaves_}) {
    for (size_t i = 2; i < lists->start.size(); ++i) lists->start[i] += lists->start[i - 1];
    lists->list.resize(lists->start.back());
  }
  each_opening([](VisitLists& lists, int32_t owner, const Opening& opening) {
    lists.list[lists.start[owner + 1]++] = {opening.station, opening.weight};
  });
}

TreeJob<Host> OperatorSampling::forward(Prepared& prepared, Monitor& monitor, const Points& points,
                                        const FieldSet& fields) const {
  Tree<Host> tree = prepared.tree(monitor);
  tree.residual = residual_.view();
  return {prepared.catalogue().scene(),
          tree,
          points.positions.view(),
          order_.view(),
          boost_.view(),
          sampling_,
          fields.kernel_size()};
}

AdjointJob<Host> OperatorSampling::adjoint(const Hierarchy& hierarchy, const Points& points,
                                           View<double, Host> data, const FieldSet& fields) const {
  const Tree<Host> tree{hierarchy.groups.view(), hierarchy.leaves.view(), residual_.view(), {}};
  return {tree, groups_.view(), points.positions.view(), boost_.view(),
          data, sampling_,      fields.kernel_size()};
}

}  // namespace gw
