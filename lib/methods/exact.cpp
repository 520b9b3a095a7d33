#include "methods/methods.hpp"
#include "methods/singular.hpp"

namespace gw {

Results run_sums(Executor& executor, const SumJob<Host>& job, const FieldSet& fields) {
  Results results(fields, job.stations.size);
  executor.stream({job}, job.chunks.size * results.stations, 1,
                  [&](int64_t first, int64_t end, const double* out) {
                    int64_t station = first % results.stations;
                    for (int64_t item = first; item < end; ++item, out += job.width()) {
                      for (int place = 0; place < fields.count(); ++place) {
                        results.value(place, station) +=
                            unit_factor(fields[place]) * out[fields.slot(place)];
                      }
                      if (++station == results.stations) station = 0;
                    }
                  });
  return results;
}

Results solve_exact(const Problem& problem) {
  const Array<Point>& stations = problem.points.positions;
  const SumPlan& plan = problem.prepared.sum_plan(problem.executor.grain().elements,
                                                  stations.count() >= kStationsToShareFaces);
  Results results = run_sums(
      problem.executor,
      plan.job(problem.prepared.catalogue(), stations.view(), problem.fields.kernel_size()),
      problem.fields);
  const Singularities singular(problem);
  singular.blank(results);
  singular.warn_of(problem.points);
  return results;
}

}  // namespace gw
