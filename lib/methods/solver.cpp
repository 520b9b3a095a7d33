#include "methods/solver.hpp"

#include "index/elements.hpp"
#include "methods/partition.hpp"
#include "support/digest.hpp"

namespace gw {

void compare_problems(Team& team, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind) {
  if (team.size() == 1) return;
  team.compare({{"calls", kind},
                {"partitions", static_cast<uint64_t>(settings.partition)},
                {"models", settings.partition == GRAVWALK_PARTITION_MODEL ? 0 : model.digest()},
                {"radii of the Earth", Digest().add(model.bodies().globe.radius).value()},
                {"stations", Digest().add_all(points.positions).value()},
                {"fields", static_cast<uint64_t>(fields.mask())},
                {"settings", settings.digest()}});
}

void check_coordinates(const Model& model, const Points& points) {
  if (points.coordinates == Points::kDegrees && !model.bodies().is_round())
    refuse("the stations are in degrees of longitude and latitude, but the model is flat");
}

void Solver::join(std::unique_ptr<Team> team) {
  engine.set_team(std::move(team));
  prepared_ = {};  // its moments may be from another instruction set
}

Results Solver::solve(const Model& model, const Points& points, const FieldSet& fields,
                      Report& report) {
  Monitor monitor(settings.progress, engine.parts(settings));
  compare_problems(engine.team(), settings, model, points, fields, 0);
  check_coordinates(model, points);
  if (source_stamp_ != model.geometry_stamp()) {
    elements_ = in_elements(model, engine.threads(settings));
    source_stamp_ = model.geometry_stamp();
  }
  elements_.share_density(model);
  const Bodies& bodies = elements_.bodies();
  return bodies.is_round() ? solve_placed(elements_, placed_on(bodies.globe, points),
                                          fields.turned(), monitor, report)
                           : solve_placed(elements_, points, fields, monitor, report);
}

Results Solver::solve_placed(const Model& model, const Points& points, const FieldSet& fields,
                             Monitor& monitor, Report& report) {
  Team* const parts = engine.parts(settings);
  const Choice choice = choose_method(settings, model, points.positions.count(), fields);
  const gravwalk_method of_whole =
      parts != nullptr ? method_of_whole(choice.method, *parts) : choice.method;
  // The tree samples its functions on the host, before any back end runs.
  const char* host_only = choice.method != GRAVWALK_METHOD_WALK ? nullptr
                          : !model.bodies().functions.empty()   ? "density"
                          : settings.boundary.call != nullptr   ? "boundary"
                                                                : nullptr;
  engine.choose_backend(settings, choice, host_only);
  const int threads = engine.threads(settings);
  monitor.report(0);

  prepared_.update(model, threads);
  const auto method = choice.method == GRAVWALK_METHOD_EXACT  ? solve_exact
                      : choice.method == GRAVWALK_METHOD_TREE ? solve_tree
                                                              : solve_walk;
  Results results(fields, 0);
  engine.run(settings, monitor, [&](Executor& executor) {
    if (points.positions.empty()) return;
    const Problem problem{settings, prepared_, points, fields, executor, threads};
    results =
        parts != nullptr ? solve_in_parts(problem, method, of_whole, *parts) : method(problem);
  });
  engine.backend().tidy(0);
  monitor.report(1);
  report = {of_whole,
            engine.backend().kind(),
            results.samples,
            results.relative_error(),
            std::abs(results.boundary_error),
            monitor.seconds(),
            threads};
  return results;
}

}  // namespace gw
