// A solver: settings, hardware, and what it keeps between solves.
#pragma once

#include "methods/engine.hpp"
#include "methods/methods.hpp"

namespace gw {

class Solver {
 public:
  // Collective.
  void join(std::unique_ptr<Team> team);
  // Collective. Sets nothing: the caller keeps `report` once all ranks are done.
  Results solve(const Model& model, const Points& points, const FieldSet& fields, Report& report);

  Settings settings;
  Engine engine;
  std::optional<Report> last_report;

 private:
  Results solve_placed(const Model& model, const Points& points, const FieldSet& fields,
                       Monitor& monitor, Report& report);

  // The last model in elements, and the stamp of the geometry that it was made from.
  Model elements_;
  uint64_t source_stamp_ = 0;
  Prepared prepared_;
};

// Refuses stations that were read as degrees, for a flat model.
void check_coordinates(const Model& model, const Points& points);

// Throws on every rank unless all were given the same problem. `kind` tells calls apart.
void compare_problems(Team& team, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind);

}  // namespace gw
