#include "methods/solver.hpp"

#include "methods/choice.hpp"
#include "support/digest.hpp"

namespace gw {

void compare_problems(Team& team, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind) {
  if (team.size() == 1) return;
  team.compare({{"calls or masks", kind},
                {"models", model.digest()},
                {"stations", Digest().add_all(points.positions).value()},
                {"fields", static_cast<uint64_t>(fields.mask())},
                {"settings", settings.digest()}});
}

Results Solver::solve(const Model& model, const Points& points, const FieldSet& fields,
                      Report& report) {
  Monitor monitor(settings.progress);
  compare_problems(engine.team(), settings, model, points, fields, 0);
  const Choice choice = choose_method(settings, model, points.positions.count(), fields);
  // The tree samples its functions on the host, before any back end runs.
  const char* host_only = choice.method != GRAVWALK_METHOD_WALK ? nullptr
                          : !model.bodies().functions.empty()   ? "density"
                          : settings.boundary.call != nullptr   ? "boundary"
                                                                : nullptr;
  Backend& backend = engine.backend(settings, choice.seconds, host_only);
  const int threads = engine.threads(settings);
  monitor.report(0);

  prepared_.update(model, threads);
  Executor executor(backend, engine.team(), monitor);
  const auto method = choice.method == GRAVWALK_METHOD_EXACT  ? solve_exact
                      : choice.method == GRAVWALK_METHOD_TREE ? solve_tree
                                                              : solve_walk;
  Results results = points.positions.empty()
                        ? Results(fields, 0)
                        : method({settings, prepared_, points, fields, executor, threads});
  backend.tidy();
  monitor.report(1);
  report = {choice.method,          backend.kind(),    results.samples, results.relative_error(),
            results.boundary_error, monitor.seconds(), threads};
  return results;
}

}  // namespace gw
