#include "io/meshes/vtk_data.hpp"

#include "io/bytes/scanner.hpp"
#include "io/meshes/solids.hpp"
#include "io/surfaces/polygons.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

struct VtkShape {
  int dimension;
  int corners;  // 0 for any number
  bool curved = false;
};

constexpr int64_t kVtkPixel = 8, kVtkVoxel = 11, kVtkHexahedron = 12;

VtkShape vtk_shape(int64_t type) {
  static const std::map<int64_t, VtkShape> shapes{
      {0, {0, 0}},        {1, {0, 0}},        {2, {0, 0}},        {3, {1, 0}},
      {4, {1, 0}},        {21, {1, 0}},       {5, {2, 3}},        {6, {2, 0}},
      {7, {2, 0}},        {8, {2, 4}},        {9, {2, 4}},        {22, {2, 3, true}},
      {23, {2, 4, true}}, {28, {2, 4, true}}, {10, {3, 4}},       {11, {3, 8}},
      {12, {3, 8}},       {13, {3, 6}},       {14, {3, 5}},       {24, {3, 4, true}},
      {25, {3, 8, true}}, {26, {3, 6, true}}, {27, {3, 5, true}}, {29, {3, 8, true}},
      {32, {3, 6, true}}, {42, {3, 0}}};
  const auto found = shapes.find(type);
  if (found == shapes.end())
    refuse("cells of VTK's type {} are not read; tetrahedralize the mesh first", type);
  return found->second;
}

// Pixels and voxels list their corners row by row, and not around.
Face corners_of(const VtkData& data, size_t cell) {
  const int64_t type = data.types[cell];
  const VtkShape shape = vtk_shape(type);
  Face corners(data.corners.begin() + data.starts[cell],
               data.corners.begin() + data.starts[cell + 1]);
  if (shape.corners == 0) return corners;
  if (shape.curved ? count_of(corners) < shape.corners : count_of(corners) != shape.corners)
    refuse("cell {} has {} points, which does not fit its type {}", nth(static_cast<int64_t>(cell)),
           corners.size(), type);
  corners.resize(shape.corners);
  if (type == kVtkPixel || type == kVtkVoxel) std::swap(corners[2], corners[3]);
  if (type == kVtkVoxel) std::swap(corners[6], corners[7]);
  return corners;
}

std::vector<Face> faces_in(const Face& stream) {
  std::vector<Face> faces;
  for (auto at = stream.begin() + (stream.empty() ? 0 : 1); at != stream.end(); at += *at + 1) {
    if (*at < 3 || *at >= stream.end() - at) break;
    faces.emplace_back(at + 1, at + 1 + *at);
  }
  if (stream.empty() || stream[0] != count_of(faces))
    refuse("the faces of a polyhedron are damaged or missing");
  return faces;
}

// Each array keeps only the values of these cells, in this order.
std::vector<CellArray> select(const std::vector<CellArray>& arrays, int64_t all,
                              const std::function<int64_t(int64_t)>& cell_of, int64_t count) {
  std::vector<CellArray> selected;
  selected.reserve(arrays.size());
  for (const CellArray& array : arrays) {
    selected.push_back({array.name, [&array, all, cell_of, count] {
                          const std::vector<double> values = array.values();
                          if (count_of(values) != all)
                            refuse("the array {} has {} values, but there are {} cells",
                                   quotation(array.name), values.size(), all);
                          std::vector<double> kept(count);
                          for (int64_t i = 0; i < count; ++i) kept[i] = values[cell_of(i)];
                          return kept;
                        }});
  }
  return selected;
}

// VTK marks the cells that it hides, and those that another piece owns.
std::vector<double> ghosts_of(const VtkData& data) {
  for (const CellArray& array : data.arrays) {
    if (array.name == "vtkGhostType") return array.values();
  }
  return {};
}

bool is_ghost(const std::vector<double>& ghosts, size_t cell) {
  return cell < ghosts.size() && (as_index(ghosts[cell]) & (1 | 8 | 32)) != 0;
}

BodyFile vtk_tensor_mesh(const Source& source, VtkData& data) {
  std::array<int64_t, 3> size{};
  std::array<bool, 3> descends{};
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double>& edges = data.axes[axis];
    if (count_of(edges) != (*data.grid)[axis])
      refuse("an axis has {} coordinates for {} points", edges.size(), (*data.grid)[axis]);
    size[axis] = count_of(edges) - 1;
    descends[axis] = edges[0] > edges[1];
    if (descends[axis]) std::reverse(edges.begin(), edges.end());
    for (double& edge : edges) edge *= source.metres();
  }
  const auto in_file = [&](int64_t cell) {
    int64_t found = 0;
    int64_t stride = 1;
    for (int axis = 0; axis < 3; stride *= size[axis++]) {
      const int64_t place = cell / stride % size[axis];
      found += stride * (descends[axis] ? size[axis] - 1 - place : place);
    }
    return found;
  };
  const int64_t cells = size[0] * size[1] * size[2];
  if (source.options.has_property_file() && source.options.array.empty() &&
      (descends[0] || descends[1] || descends[2]))
    refuse("an axis of the grid descends, so name its array of regions with --array");
  check_unpacking(source.file.name, source.file.bytes.count(), static_cast<double>(cells));
  BodyFile body{
      make_tensor_mesh(size, {data.axes[0].data(), data.axes[1].data(), data.axes[2].data()}),
      {},
      {}};
  set_properties(body, source,
                 {cells, select(data.arrays, cells, in_file, cells), data.other_arrays});
  const std::vector<double> ghosts = ghosts_of(data);
  for (int64_t cell = 0; !ghosts.empty() && cell < cells; ++cell) {
    if (!is_ghost(ghosts, in_file(cell))) continue;
    if (body.susceptibility) (*body.susceptibility)[cell] = 0;
    if (body.magnetization) std::fill_n(&(*body.magnetization)[3 * cell], 3, 0.0);
    body.air.resize(cells);
    body.air[cell] = true;
    body.density[cell] = 0;
  }
  return body;
}

void add_grid_cells(VtkData& data) {
  const auto [nx, ny, nz] = *data.grid;
  if (count_of(data.points) != 3 * nx * ny * nz)
    refuse("the grid has {} points, not {} x {} x {}", data.points.size() / 3, nx, ny, nz);
  for (int64_t first = 0; first < nx * ny * (nz - 1); ++first) {
    if (first % nx == nx - 1 || first / nx % ny == ny - 1) continue;
    for (const int64_t level : {first, first + nx * ny})
      data.corners.insert(data.corners.end(), {level, level + 1, level + nx + 1, level + nx});
    data.end_cell(kVtkHexahedron);
  }
}

BodyFile vtk_surface(const Source& source, const VtkData& data) {
  Polygons polygons;
  for (size_t i = 0; i + 2 < data.points.size(); i += 3)
    polygons.add_vertex({data.points[i], data.points[i + 1], data.points[i + 2]});
  for (size_t cell = 0; cell < data.types.size(); ++cell) {
    if (vtk_shape(data.types[cell]).dimension != 2) continue;
    const Face corners = corners_of(data, cell);
    if (data.types[cell] != kVtkStrip) polygons.add_face(corners);
    for (size_t k = 2; data.types[cell] == kVtkStrip && k < corners.size(); ++k)
      polygons.add_face({corners[k - 2 + k % 2], corners[k - 1 - k % 2], corners[k]});
  }
  source.reading.format = "VTK surface";
  return polygons.finish(source, 0, source.metres());
}

BodyFile vtk_solids(const Source& source, const VtkData& data) {
  Solids solids;
  for (size_t i = 0; i + 2 < data.points.size(); i += 3)
    solids.add_vertex(Point{data.points[i], data.points[i + 1], data.points[i + 2]} *
                      source.metres());
  const std::vector<double> ghosts = ghosts_of(data);
  std::vector<int64_t> kept;
  for (size_t cell = 0; cell < data.types.size(); ++cell) {
    const VtkShape shape = vtk_shape(data.types[cell]);
    if (shape.dimension < 3 || is_ghost(ghosts, cell)) continue;
    kept.push_back(static_cast<int64_t>(cell));
    if (shape.curved) solids.note_curved();
    const Face corners = corners_of(data, cell);
    shape.corners == 0 ? solids.add_polyhedron(faces_in(corners))
                       : solids.add(static_cast<CellKind>(shape.corners), corners.data());
  }
  BodyFile body;
  const auto in_file = [&](int64_t cell) { return kept[cell]; };
  set_properties(
      body, source,
      {solids.cells(), select(data.arrays, count_of(data.types), in_file, solids.cells()),
       data.other_arrays});
  body.bodies = solids.finish(source);
  return body;
}

}  // namespace

void VtkData::set_axes(const Point& origin, const Point& spacing) {
  for (int axis = 0; axis < 3; ++axis) {
    axes[axis].resize((*grid)[axis]);
    for (size_t i = 0; i < axes[axis].size(); ++i)
      axes[axis][i] = origin[axis] + static_cast<double>(i) * spacing[axis];
  }
}

std::array<int64_t, 3> checked_vtk_grid(const std::array<double, 3>& points) {
  for (const double count : points) {
    if (as_index(count) < 2 || count > 1e6)
      refuse(
          "the grid has {} points along an axis, but cells with volume need from 2 to the limit of "
          "1000000",
          count);
  }
  const std::array<int64_t, 3> size{as_index(points[0]), as_index(points[1]), as_index(points[2])};
  check_count(size[0] * size[1] * size[2], "the grid's number of points");
  return size;
}

BodyFile vtk_body(const Source& source, VtkData data) {
  if (data.grid && data.points.empty()) return vtk_tensor_mesh(source, data);
  if (data.grid) add_grid_cells(data);
  const auto is_solid = [](int64_t type) { return vtk_shape(type).dimension == 3; };
  BodyFile body = std::any_of(data.types.begin(), data.types.end(), is_solid)
                      ? vtk_solids(source, data)
                      : vtk_surface(source, data);
  if (data.single) doubt_single_precision(source, body.bodies.bounds);
  return body;
}

}  // namespace gw
