// A VTK data set, as the legacy format and the XML formats both describe it.
#pragma once

#include "io/values/densities.hpp"

namespace gw {

struct VtkData {
  // A grid's cells follow from its numbers of points along each axis, x running fastest.
  std::optional<std::array<int64_t, 3>> grid;
  std::array<std::vector<double>, 3> axes;  // of a grid that has no `points`

  std::vector<double> points;  // x, y and z of each
  bool single = false;         // whether those were stored in single precision
  std::vector<int64_t> types;
  // Cell i has the corners from starts[i] up to starts[i + 1]. A polyhedron has in their place its
  // number of faces, and then each face's size and corners.
  std::vector<int64_t> starts{0}, corners;

  std::vector<CellArray> arrays;
  std::vector<std::string> other_arrays;

  void end_cell(int64_t type) {
    types.push_back(type);
    starts.push_back(count_of(corners));
  }
  // For a grid of equal steps.
  void set_axes(const Point& origin, const Point& spacing);
};

// The types that the lists of a PolyData stand for.
constexpr int64_t kVtkVertices = 2, kVtkLine = 4, kVtkStrip = 6, kVtkPolygon = 7,
                  kVtkPolyhedron = 42;

std::array<int64_t, 3> checked_vtk_grid(const std::array<double, 3>& points);

// Its solid cells. If it has none, the surface of its faces.
BodyFile vtk_body(const Source& source, VtkData data);

}  // namespace gw
