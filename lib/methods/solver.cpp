#include "methods/solver.hpp"

#include "index/elements.hpp"
#include "methods/magnetic_channels.hpp"
#include "support/digest.hpp"

namespace gw {
namespace {

// The choice for the channel that has the most work, and the time of all.
Choice choose_for_channels(const Settings& settings, const std::vector<Channel>& channels,
                           int64_t stations) {
  Choice whole{GRAVWALK_METHOD_AUTO, 0, false};
  double seconds = 0;
  for (const Channel& channel : channels) {
    const Choice own = choose_method(settings, channel.model, stations, channel.fields);
    if (own.seconds >= whole.seconds) whole = own;
    seconds += own.seconds;
  }
  return {whole.method, seconds, whole.single};
}

}  // namespace

void compare_problems(Communicator& communicator, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind) {
  if (communicator.size() == 1) return;
  communicator.compare(
      {{"calls", kind},
       {"partitions", static_cast<uint64_t>(settings.partition)},
       {"models", settings.partition == GRAVWALK_PARTITION_MODEL ? 0 : model.digest()},
       {"radii of the Earth", Digest().add(model.bodies().globe.radius).value()},
       {"inducing fields",
        Digest().add(inducing_field_of(model, points).value_or(InducingField{})).value()},
       {"stations", Digest().add_all(points.positions).value()},
       {"fields", static_cast<uint64_t>(fields.mask())},
       {"settings", settings.digest()}});
}

void check_coordinates(const Model& model, const Points& points) {
  if (points.coordinates == Points::kDegrees && !model.bodies().is_round())
    refuse("the stations are in degrees of longitude and latitude, but the model is flat");
}

void Solver::join(std::unique_ptr<Communicator> communicator) {
  engine.set_communicator(std::move(communicator));
  geometries_ = {};  // their moments may be from another instruction set
}

void Solver::Geometry::update(const Model& model, int threads) {
  if (source_stamp == model.geometry_stamp()) return;
  elements = in_elements(model, threads);
  source_stamp = model.geometry_stamp();
}

Results Solver::solve(const Model& model, const Points& points, const FieldSet& fields,
                      Report& report) {
  Monitor monitor(settings.progress, engine.parts(settings));
  compare_problems(engine.communicator(), settings, model, points, fields, 0);
  check_coordinates(model, points);
  if (fields.has_gravity() && !model.missing.density.empty()) refuse("{}", model.missing.density);
  if (!fields.has_magnetic()) return solve_gravity(model, points, fields, monitor, report);
  check_magnetic_solve(settings, model, points, fields, engine.parts(settings));
  if (!fields.has_gravity()) return solve_magnetic(model, points, fields, monitor, report);

  const Monitor::Step whole = monitor.step();
  Report of_gravity{};
  monitor.start_step(whole.part(0, 2));
  Results results = solve_gravity(model, points, FieldSet(fields.mask() & GRAVWALK_FIELD_ALL),
                                  monitor, of_gravity);
  monitor.start_step(whole.part(1, 2));
  const Results magnetic = solve_magnetic(
      model, points, FieldSet(fields.mask() & GRAVWALK_FIELD_MAGNETIC), monitor, report);
  results.fields = fields;
  results.values.insert(results.values.end(), magnetic.values.begin(), magnetic.values.end());
  results.errors.insert(results.errors.end(), magnetic.errors.begin(), magnetic.errors.end());
  if (results.shortfall.empty()) results.shortfall = magnetic.shortfall;
  report.method = std::max(report.method, of_gravity.method);
  report.backend = std::max(report.backend, of_gravity.backend);
  report.samples += of_gravity.samples;
  report.tolerance = std::max(report.tolerance, of_gravity.tolerance);
  return results;
}

Results Solver::solve_gravity(const Model& model, const Points& points, const FieldSet& fields,
                              Monitor& monitor, Report& report) {
  Geometry& geometry = geometries_[0];
  geometry.update(model, engine.threads(settings));
  geometry.elements.share_density(model);
  return solve_channels(geometry, {{geometry.elements, fields}}, points, monitor, report);
}

Results Solver::solve_magnetic(const Model& model, const Points& points, const FieldSet& fields,
                               Monitor& monitor, Report& report) {
  if (magnetic_stamp_ != model.geometry_stamp()) {
    magnetic_stamp_ = 0;
    magnetic_cells_.emplace(model);
    magnetic_stamp_ = model.geometry_stamp();
  }
  const Model& cells = magnetic_cells_->model();
  Geometry& geometry = geometries_[cells.geometry_stamp() == model.geometry_stamp() ? 0 : 1];
  geometry.update(cells, engine.threads(settings));
  Magnetism magnetism = model.magnetism;
  magnetism.inducing = inducing_field_of(model, points);
  return solve_channels(geometry,
                        magnetic_channels(magnetism, *magnetic_cells_, geometry.elements, fields,
                                          engine.threads(settings), engine.parts(settings)),
                        points, monitor, report);
}

Results Solver::solve_channels(Geometry& geometry, std::vector<Channel> channels,
                               const Points& given, Monitor& monitor, Report& report) {
  const Model& model = channels[0].model;
  std::optional<Points> placed;
  if (model.bodies().is_round()) {
    placed = placed_on(model.bodies().globe, given);
    for (Channel& channel : channels) channel.fields = channel.fields.turned();
  }
  const Points& points = placed ? *placed : given;
  const FieldSet& fields = channels[0].fields;
  Communicator* const parts = engine.parts(settings);
  const Choice choice = choose_for_channels(settings, channels, points.positions.count());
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

  geometry.prepared.update(model, threads);
  const auto method = choice.method == GRAVWALK_METHOD_EXACT  ? solve_exact
                      : choice.method == GRAVWALK_METHOD_TREE ? solve_tree
                                                              : solve_walk;
  Results results(fields, 0);
  engine.run(settings, monitor, [&](Executor& executor) {
    if (points.positions.empty()) return;
    const Problem problem{settings, geometry.prepared, points, fields, executor, threads};
    Communicator alone;
    results = parts == nullptr && channels.size() == 1
                  ? method(problem)
                  : solve_in_parts(problem, channels, method, of_whole,
                                   parts != nullptr ? *parts : alone);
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
