// A solver: settings, hardware, and what it keeps between solves.
#pragma once

#include "index/magnetic_cells.hpp"
#include "methods/hardware/engine.hpp"
#include "methods/partition.hpp"

namespace gw {

class Solver {
 public:
  // Collective.
  void join(std::unique_ptr<Communicator> communicator);
  // Collective. Sets nothing: the caller keeps `report` once all ranks are done.
  Results solve(const Model& model, const Points& points, const FieldSet& fields, Report& report);

  Settings settings;
  Engine engine;
  std::optional<Report> last_report;

 private:
  // A model in elements, and what was built on it.
  struct Geometry {
    uint64_t source_stamp = 0;  // of the model that it was made from
    Model elements;
    Prepared prepared;
    void update(const Model& model, int threads);
  };

  Results solve_gravity(const Model& model, const Points& points, const FieldSet& fields,
                        Monitor& monitor, Report& report);
  Results solve_magnetic(const Model& model, const Points& points, const FieldSet& fields,
                         Monitor& monitor, Report& report);
  // The sum of the channels, whose models are the geometry's elements.
  Results solve_channels(Geometry& geometry, std::vector<Channel> channels, const Points& given,
                         Monitor& monitor, Report& report);

  // The second is used only where the magnetic cells differ from the model's own.
  std::array<Geometry, 2> geometries_;
  std::optional<MagneticCells> magnetic_cells_;
  uint64_t magnetic_stamp_ = 0;  // of the model that they were made from
};

// Refuses stations that were read as degrees, for a flat model.
void check_coordinates(const Model& model, const Points& points);

// Throws on every rank unless all were given the same problem. `kind` tells calls apart.
void compare_problems(Communicator& communicator, const Settings& settings, const Model& model,
                      const Points& points, const FieldSet& fields, uint64_t kind);

}  // namespace gw
