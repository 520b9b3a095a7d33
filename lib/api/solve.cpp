// The calls that solve, and the report.
#include "api/handles.hpp"
#include "methods/solver.hpp"
#include "model/bodies.hpp"

using gw::Report;
using gw::Solver;

namespace {

void deliver(const gw::Results& results, double* values, double* errors) {
  std::copy(results.values.begin(), results.values.end(), values);
  if (errors != nullptr) std::copy(results.errors.begin(), results.errors.end(), errors);
  if (!results.shortfall.empty())
    throw gw::Error(GRAVWALK_TOLERANCE_NOT_REACHED, results.shortfall);
}

template <class T>
gravwalk_status report(const gravwalk_solver* solver, T* result, const char* name,
                       T Report::*member) {
  return gw::get(solver, result, name, [&](const Solver& source) {
    if (!source.last_report)
      gw::refuse("solver has no report, since it has not solved anything yet");
    return *source.last_report.*member;
  });
}

}  // namespace

gravwalk_status gravwalk_solve(gravwalk_solver* solver, const gravwalk_model* model,
                               const gravwalk_points* points, int32_t fields, int64_t length,
                               double* values, double* errors) {
  return gw::guarded([&] {
    const gw::Reservation reserved(solver);
    Solver& target = *reserved;
    std::optional<gw::Results> results;
    Report outcome{};
    target.engine.communicator().collectively([&] {
      const gw::Model snapshot = gw::snapshot(model);
      const auto stations = gw::reading(points);
      const gw::FieldSet chosen(fields);
      gw::check_length(length, stations->positions.count() * chosen.count(),
                       "length (stations x fields)");
      gw::check_array(values, length, "values");
      results = target.solve(snapshot, *stations, chosen, outcome);
    });
    const std::lock_guard lock(reserved.state());
    target.last_report = outcome;
    deliver(*results, values, errors);
  });
}

gravwalk_status gravwalk_solver_share_status(gravwalk_solver* solver, gravwalk_status status) {
  return gw::compute_with(solver, [&](Solver& target) {
    target.engine.communicator().collectively([&] {
      if (status != GRAVWALK_OK) throw gw::Error(status, gw::last_error());
    });
  });
}

gravwalk_status gravwalk_report_get_method(const gravwalk_solver* solver, gravwalk_method* method) {
  return report(solver, method, "method", &Report::method);
}

gravwalk_status gravwalk_report_get_backend(const gravwalk_solver* solver,
                                            gravwalk_backend* backend) {
  return report(solver, backend, "backend", &Report::backend);
}

gravwalk_status gravwalk_report_get_samples(const gravwalk_solver* solver, int64_t* samples) {
  return report(solver, samples, "samples", &Report::samples);
}

gravwalk_status gravwalk_report_get_tolerance(const gravwalk_solver* solver, double* relative) {
  return report(solver, relative, "relative", &Report::tolerance);
}

gravwalk_status gravwalk_report_get_boundary_error(const gravwalk_solver* solver, double* error) {
  return report(solver, error, "error", &Report::boundary_error);
}

gravwalk_status gravwalk_report_get_seconds(const gravwalk_solver* solver, double* seconds) {
  return report(solver, seconds, "seconds", &Report::seconds);
}

gravwalk_status gravwalk_report_get_threads(const gravwalk_solver* solver, int32_t* threads) {
  return report(solver, threads, "threads", &Report::threads);
}
