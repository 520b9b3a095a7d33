// Stations that lie level above a mesh of equal columns, each in the same place over its column.
// The field of a layer at such stations is a convolution.
#pragma once

#include <optional>

#include "model/model.hpp"

namespace gw {

struct Lattice {
  std::array<double, 2> step;    // east and north: the width of a cell
  std::array<double, 2> offset;  // of the first lattice point from the mesh's corner
  std::array<int64_t, 2> size;   // the lattice points that the stations span
  double elevation;
  std::vector<int64_t> places;  // of each station, east fastest; a place may have none or several
};

// Empty unless the model is one such mesh, and the stations lie so to within rounding.
std::optional<Lattice> find_lattice(const Model& model, const Array<Point>& stations);

}  // namespace gw
