// An elevation grid, whatever file it came from.
#pragma once

#include "io/source.hpp"

namespace gw {

// Some of a raster's cells.
struct Window {
  int64_t column, row, columns, rows;
  int64_t cells() const { return columns * rows; }
};

// In the file's own units, until settle_units().
struct Raster {
  std::array<std::vector<double>, 2> edges;  // east and north; each ascends or descends
  Array<double> ground;                      // east fastest; NaN where there is none
  // The metres in each unit, where the file names it.
  std::optional<double> across{}, up{};
  bool in_degrees = false;
  bool down = false;  // the values are depths
  // An elevation is a number of `ground` times the scale, plus the offset.
  double scale = 1, offset = 0;
  std::string system{};  // the well-known text of a projected one

  // A file that can be read in parts leaves `ground` empty, and gives a window of it on demand.
  std::shared_ptr<void> storage{};  // outlives `read`
  std::function<Array<double>(const Window&)> read{};

  Window whole() const { return {0, 0, count_of(edges[0]) - 1, count_of(edges[1]) - 1}; }
  // From a unit's name, which may be empty.
  void name_across(std::string_view unit);
  void name_up(std::string_view unit);
};

// A raster for a terrain correction. Its edges ascend, in degrees or in metres.
struct Dem {
  std::string name;
  ReadOptions options;
  Raster raster;

  // In metres, east fastest; NaN where there is none.
  Array<double> elevations(const Window& window) const;
};

std::vector<double> even_edges(double start, double step, int64_t count);
// Half-way between the centres, which must all ascend or all descend.
std::vector<double> edges_about(const std::vector<double>& centres);

// Gives the raster both of its units, or refuses it, and records them.
void settle_units(const Source& source, Raster& raster);
// Terrain for a model, or a Dem if the options ask for one.
BodyFile raster_terrain(const Source& source, Raster raster);

}  // namespace gw
