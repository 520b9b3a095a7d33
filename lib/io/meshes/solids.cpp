#include "io/meshes/solids.hpp"

#include "model/edges.hpp"
#include "model/surface.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// All wind the same way.
const std::vector<std::vector<int>>& faces_of(CellKind kind) {
  static const std::vector<std::vector<int>> pyramid{
      {0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
  static const std::vector<std::vector<int>> wedge{
      {0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
  static const std::vector<std::vector<int>> hexahedron{{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                                        {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
  return kind == CellKind::kPyramid ? pyramid : kind == CellKind::kWedge ? wedge : hexahedron;
}

// The fan starts at the face's lowest vertex, so the two cells that share a warped face cut it
// alike, and neither overlap nor leave a gap.
void add_fan(std::vector<Triangle>& triangles, std::vector<int32_t>& face) {
  std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  for (size_t k = 2; k < face.size(); ++k) triangles.push_back({face[0], face[k - 1], face[k]});
}

}  // namespace

void Solids::add_vertex(const Point& p) {
  if (!(std::abs(p.x) + std::abs(p.y) + std::abs(p.z) <= kLargestCoordinate))
    refuse("vertex {} is not finite, or beyond the limit of {}", nth(vertices()),
           kLargestCoordinate);
  check_count(vertices() + 1, "the number of vertices");
  bodies_.vertices.push_back(p);
}

int32_t Solids::checked(int64_t corner) const {
  if (corner < 0 || corner >= vertices())
    refuse("cell {} has a corner that is none of the {} vertices", nth(cells_), vertices());
  return static_cast<int32_t>(corner);
}

void Solids::add_tetrahedron(const std::array<int32_t, 4>& corners) {
  const Array<Point>& v = bodies_.vertices;
  if (orientation({v[corners[0]], v[corners[1]], v[corners[2]], v[corners[3]]}) == 0) return;
  bodies_.tetrahedra.push_back({corners, cells_, 1});
  for (const int32_t corner : corners) extend(bodies_.bounds, v[corner]);
}

bool Solids::add_as_box(const int64_t* corners) {
  Box box = kEmptyBox;
  for (int k = 0; k < 8; ++k) extend(box, vertex(checked(corners[k])));
  uint32_t seen = 0;
  for (int k = 0; k < 8; ++k) {
    const Point& p = vertex(corners[k]);
    int place = 0;
    for (int axis = 0; axis < 3; ++axis) {
      if (p[axis] != box.low[axis] && p[axis] != box.high[axis]) return false;
      place += p[axis] == box.high[axis] ? 1 << axis : 0;
    }
    seen |= 1U << place;
  }
  if (seen != 0xff) return false;
  bodies_.prisms.push_back({box, cells_, 1});
  extend(bodies_.bounds, box);
  return true;
}

void Solids::add(CellKind kind, const int64_t* corners) {
  check_count(cells_ + int64_t{1}, "the number of cells");
  if (kind == CellKind::kTetrahedron) {
    add_tetrahedron(
        {checked(corners[0]), checked(corners[1]), checked(corners[2]), checked(corners[3])});
  } else if (kind != CellKind::kHexahedron || !add_as_box(corners)) {
    std::vector<Triangle> triangles;
    std::vector<int32_t> face;
    for (const std::vector<int>& places : faces_of(kind)) {
      face.clear();
      for (const int place : places) face.push_back(checked(corners[place]));
      add_fan(triangles, face);
    }
    drop_collapsed(triangles);
    add_closed(triangles);
  }
  ++cells_;
}

void Solids::add_polyhedron(const std::vector<Face>& faces) {
  check_count(cells_ + int64_t{1}, "the number of cells");
  std::vector<Triangle> triangles;
  for (const Face& given : faces) {
    std::vector<int32_t> face(given.size());
    std::transform(given.begin(), given.end(), face.begin(),
                   [&](int64_t corner) { return checked(corner); });
    add_fan(triangles, face);
  }
  Surface surface = surface_of(triangles);
  try {
    close_and_orient(surface, 0);
  } catch (const Error& error) {
    refuse("cell {}: {}", nth(cells_), error.what());
  }
  add_surface(bodies_, std::move(surface));
  ++cells_;
}

// A cell is the tetrahedra from its lowest vertex to its faces, if they all turn the same way.
void Solids::add_closed(const std::vector<Triangle>& triangles) {
  if (triangles.empty()) return;
  const int32_t apex = (*std::min_element(triangles.begin(), triangles.end()))[0];
  std::array<bool, 3> turns{};
  for (const Triangle& t : triangles)
    turns[1 + orientation({vertex(apex), vertex(t[0]), vertex(t[1]), vertex(t[2])})] = true;
  if (!turns[0] || !turns[2]) {
    for (const Triangle& t : triangles) add_tetrahedron({apex, t[0], t[1], t[2]});
    return;
  }
  Surface surface = surface_of(triangles);
  if (signed_volume(surface) < 0) {
    for (Triangle& t : surface.triangles) std::swap(t[1], t[2]);
  }
  separate_seams(surface);
  add_surface(bodies_, std::move(surface));
}

Surface Solids::surface_of(const std::vector<Triangle>& triangles) const {
  return part_of(bodies_.vertices.data(), triangles, cells_);
}

Bodies Solids::finish(const Source& source) {
  if (curved_)
    warn(source.file.name +
         ": cells of higher order are taken with straight edges between their corners");
  if (bodies_.tetrahedra.empty()) bodies_.vertices = {};
  return std::move(bodies_);
}

}  // namespace gw
