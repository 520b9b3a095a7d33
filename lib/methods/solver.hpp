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
  Prepared prepared_;
};

// Throws on every rank unless all were given the same problem. `kind` tells calls apart.
void compare_problems(Team& team, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind);

}  // namespace gw
