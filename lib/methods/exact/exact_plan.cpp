#include "methods/exact/exact_plan.hpp"

#include "methods/exact/singular.hpp"
#include "methods/operator/shared_cells.hpp"
#include "methods/projection.hpp"

namespace gw {

Results ExactPlan::apply(const Problem& problem, bool /*with_errors*/) {
  const Array<Point>& stations = problem.points.positions;
  const int64_t chunk_size = problem.executor.grain().elements;
  if (!shortcuts_ && !by_leaves_)
    by_leaves_.emplace(problem.prepared.hierarchy().leaves, chunk_size);
  const DirectSum& sum = shortcuts_ ? problem.prepared.direct_sum(
                                          chunk_size, stations.count() >= kStationsToShareFaces)
                                    : *by_leaves_;
  const Projection projection(problem.fields, problem.points);
  Array<double> derivatives = projection.zeros();
  const int64_t size = projection.size();
  // The items go through all stations for each chunk in turn.
  const auto add = [&](int64_t first, int64_t end, const double* out) {
    int64_t place = first % stations.count() * size;
    for (int64_t i = 0; i < (end - first) * size; ++i) {
      derivatives[place] += out[i];
      if (++place == derivatives.count()) place = 0;
    }
  };
  problem.executor.stream({sum.job(problem.prepared.store(), stations.view(), projection.size())},
                          sum.chunks() * stations.count(), 1, add);
  Results results(problem.fields, stations.count());
  results.values = projection.apply(std::move(derivatives));
  return results;
}

void ExactPlan::add_columns(const Problem& problem, const Array<Patch>& leaves,
                            const Array<Point>& stations, const Array<double>& data, bool squared,
                            double until, Array<double>& cells) {
  const ElementStore& store = problem.prepared.store();
  const ColumnJob<Host> job{store.scene(),
                            leaves.view(),
                            stations.view(),
                            data.view(),
                            squared ? problem.points.frames.view() : View<Frame<double>, Host>{},
                            squared ? problem.fields.magnetic() : Magnetic{},
                            problem.fields.kernel_size(),
                            squared,
                            problem.fields.is_combined()};
  elements_.resize(leaves.size() * kLeafSize);
  problem.executor.run({job}, leaves.count(), until, elements_.data());
  for (int64_t i = 0; i < leaves.count(); ++i)
    store.add_to_cells(leaves[i], &elements_[i * kLeafSize], 1, cells.data(), squared);
}

Array<double> ExactPlan::transpose(const Problem& problem, const double* data) {
  const Array<Point>& stations = problem.points.positions;
  Array<double> cells(problem.prepared.model().cells(), 0.0);
  add_columns(problem, problem.prepared.hierarchy().leaves, stations,
              Projection(problem.fields, problem.points).transpose(data), false, 1, cells);
  return cells;
}

Array<double> ExactPlan::row(const Problem& problem, int64_t number, double until) {
  const Array<Point>& stations = problem.points.positions;
  std::array<double, kFieldCount> unit{};
  unit[number / stations.count()] = 1;
  const int64_t station = number % stations.count();
  const Array<Frame<double>>& frames = problem.points.frames;
  Array<double> cells(problem.prepared.model().cells(), 0.0);
  add_columns(problem, problem.prepared.hierarchy().leaves, Array<Point>(1, stations[station]),
              Projection(problem.fields, 1, frames.empty() ? nullptr : &frames[station])
                  .transpose(unit.data()),
              false, until, cells);
  return cells;
}

Array<double> ExactPlan::diagonal(const Problem& problem, const double* weights) {
  const Array<Point>& stations = problem.points.positions;
  Array<double> cells(problem.prepared.model().cells(), 0.0);
  add_columns(problem, problem.prepared.hierarchy().leaves, stations,
              Projection::of_measured(problem.fields, stations.count()).transpose(weights), true, 1,
              cells);
  square_shared_cells(problem, shared_cells(problem.prepared.model()), weights, cells,
                      [&] { return ExactPlan(true).apply(problem, false); });
  return cells;
}

Results solve_exact(const Problem& problem) {
  Results results = ExactPlan(true).apply(problem, true);
  const Singularities singular(problem);
  singular.blank(results);
  singular.warn_of(problem.points);
  return results;
}

}  // namespace gw
