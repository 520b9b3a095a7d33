// An elevation grid, whatever file it came from.
#pragma once

#include "io/source.hpp"

namespace gw {

// In the file's own units.
struct Raster {
  std::array<std::vector<double>, 2> edges;  // east and north; each ascends or descends
  Array<double> ground;                      // east fastest; NaN where there is none
  // The metres in each unit, where the file names it.
  std::optional<double> across{}, up{};
  bool in_degrees = false;
  bool down = false;  // the values are depths
  // An elevation is a number of `ground` times the scale, plus the offset.
  double scale = 1, offset = 0;

  // From a unit's name, which may be empty.
  void name_across(std::string_view unit);
  void name_up(std::string_view unit);
};

std::vector<double> even_edges(double start, double step, int64_t count);
// Half-way between the centres, which must all ascend or all descend.
std::vector<double> edges_about(const std::vector<double>& centres);

// Gives the raster both of its units, or refuses it, and records them.
void settle_units(const Source& source, Raster& raster);
BodyFile raster_terrain(const Source& source, Raster raster);

}  // namespace gw
