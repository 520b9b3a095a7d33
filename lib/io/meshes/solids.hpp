// Collects the cells that the readers of unstructured meshes find.
#pragma once

#include "io/source.hpp"

namespace gw {

// Corners are in the order that VTK and Gmsh share: around the base, and then the top.
enum class CellKind { kTetrahedron = 4, kPyramid = 5, kWedge = 6, kHexahedron = 8 };

using Face = std::vector<int64_t>;

class Solids {
 public:
  int64_t vertices() const { return bodies_.vertices.count(); }
  const Point& vertex(int64_t number) const { return bodies_.vertices[number]; }
  int64_t cells() const { return cells_; }

  // In metres.
  void add_vertex(const Point& p);
  // Vertices count from 0.
  void add(CellKind kind, const int64_t* corners);
  // The faces may wind either way.
  void add_polyhedron(const std::vector<Face>& faces);
  // Notes that a cell had nodes between its corners, which are not used.
  void note_curved() { curved_ = true; }

  Bodies finish(const Source& source);

 private:
  int32_t checked(int64_t corner) const;
  bool add_as_box(const int64_t* corners);
  void add_closed(const std::vector<Triangle>& triangles);
  void add_tetrahedron(const std::array<int32_t, 4>& corners);
  Surface surface_of(const std::vector<Triangle>& triangles) const;

  Bodies bodies_;
  int32_t cells_ = 0;
  bool curved_ = false;
};

}  // namespace gw
