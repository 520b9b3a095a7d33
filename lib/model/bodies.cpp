#include "model/bodies.hpp"

#include <unordered_map>

#include "model/round.hpp"
#include "model/surface.hpp"
#include "model/terrain.hpp"
#include "support/checks.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

constexpr std::array<const char*, 3> kAxisNames{"east", "north", "up"};
constexpr std::array<const char*, 6> kSideNames{"west", "east", "south", "north", "bottom", "top"};

Box box_of_sides(const double* sides) {
  return {{sides[0], sides[2], sides[4]}, {sides[1], sides[3], sides[5]}};
}

// `name()` says whose box it is.
template <class Name>
Box checked_box(const double* sides, Name name) {
  int faults = 0;
  for (int i = 0; i < 6; i += 2) {
    faults += (sides[i] >= -kLargestCoordinate ? 0 : 1) + (sides[i] <= sides[i + 1] ? 0 : 1) +
              (sides[i + 1] <= kLargestCoordinate ? 0 : 1);
  }
  for (int i = 0; faults > 0 && i < 6; ++i) {
    if (!(std::abs(sides[i]) <= kLargestCoordinate)) {
      check_number(sides[i], kLargestCoordinate, fmt::format("{}: {}", name(), kSideNames[i]));
    }
    if (i % 2 == 1 && sides[i - 1] > sides[i]) {
      refuse("{}: {} ({}) is greater than {} ({})", name(), kSideNames[i - 1], sides[i - 1],
             kSideNames[i], sides[i]);
    }
  }
  return box_of_sides(sides);
}

template <class List>
List checked_points(const double* coordinates, int64_t count, const char* name, const char* item) {
  check_array(coordinates, count, name);
  List points(count);
  for (int64_t i = 0; i < 3 * count; ++i) {
    if (!(std::abs(coordinates[i]) <= kLargestCoordinate)) {
      check_number(coordinates[i], kLargestCoordinate,
                   fmt::format("{}: a coordinate of {} {}", name, item, nth(i / 3)));
    }
    points[i / 3][static_cast<int>(i % 3)] = coordinates[i];
  }
  return points;
}

template <class List>
List checked_vertices(const Connectivity& input) {
  check_count(input.n_vertices, "n_vertices");
  check_count(input.count, "count");
  check_first_index(input.first_index);
  check_array(input.corners, input.count, "corners");
  return checked_points<List>(input.vertices, input.n_vertices, "vertices", "vertex");
}

template <size_t Corners>
GW_INLINE std::array<int32_t, Corners> checked_corners(const Connectivity& input, int64_t element) {
  std::array<int32_t, Corners> corners{};
  GW_UNROLLED
  for (size_t k = 0; k < Corners; ++k) {
    const int64_t vertex = input.corners[element * Corners + k];
    if (vertex < input.first_index || vertex - input.first_index >= input.n_vertices) {
      refuse("corners: {} {} has vertex {}, outside {} to {}",
             Corners == 3 ? "triangle" : "tetrahedron", nth(element), vertex, input.first_index,
             input.n_vertices - 1 + input.first_index);
    }
    corners[k] = static_cast<int32_t>(vertex - input.first_index);
  }
  return corners;
}

}  // namespace

template <size_t Axes>
std::array<std::vector<double>, Axes> checked_grid(const std::array<int64_t, Axes>& size,
                                                   const std::array<const double*, Axes>& edges) {
  int64_t cells = 1;
  for (size_t axis = 0; axis < Axes; ++axis) {
    const std::string name = fmt::format("n_{}", kAxisNames[axis]);
    check_count(size[axis], name);
    if (size[axis] == 0) refuse("{} is 0, but a grid needs a cell along each axis", name);
    cells *= size[axis];
    check_count(cells, Axes == 3 ? "n_east x n_north x n_up" : "n_east x n_north");
  }
  std::array<std::vector<double>, Axes> grid;
  for (size_t axis = 0; axis < Axes; ++axis) {
    const std::string name = fmt::format("{}_edges", kAxisNames[axis]);
    const double* edge = edges[axis];
    check_numbers(edge, size[axis] + 1, kLargestCoordinate, name);
    for (int64_t i = 1; i <= size[axis]; ++i) {
      if (edge[i] <= edge[i - 1]) {
        refuse("{}[{}] ({}) does not ascend from the edge before it ({})", name, nth(i), edge[i],
               edge[i - 1]);
      }
    }
    grid[axis].assign(edge, edge + size[axis] + 1);
  }
  return grid;
}

template std::array<std::vector<double>, 2> checked_grid<2>(const std::array<int64_t, 2>&,
                                                            const std::array<const double*, 2>&);

Array<double> checked_density(const double* density, int64_t count, const char* name) {
  check_count(count, "count");
  check_array(density, count, name);
  Array<double> copy(count);
  // A large copy gets fresh pages from the system, and clearing them is most of its cost.
  const int threads = count > (int64_t{1} << 22) ? default_threads() : 1;
  parallel_for(threads, count, int64_t{1} << 18, [&](int64_t begin, int64_t stop) {
    if (!are_within(density + begin, stop - begin, kLargestDensity, copy.data() + begin))
      check_numbers(density, stop, kLargestDensity, name);
  });
  return copy;
}

Array<double> density_by_region(int64_t count, const int64_t* regions, int64_t n_labels,
                                const int64_t* labels, const double* density) {
  check_count(n_labels, "n_labels");
  check_array(regions, count, "regions");
  check_array(labels, n_labels, "labels");
  check_numbers(density, n_labels, kLargestDensity, "density");
  std::unordered_map<int64_t, double> table;
  for (int64_t i = 0; i < n_labels; ++i) {
    if (!table.emplace(labels[i], density[i]).second) {
      refuse("labels[{}] repeats region {}", nth(i), labels[i]);
    }
  }
  Array<double> result(count);
  for (int64_t i = 0; i < count; ++i) {
    const auto found = table.find(regions[i]);
    if (found == table.end()) refuse("regions[{}] is {}, which has no density", nth(i), regions[i]);
    result[i] = found->second;
  }
  return result;
}

Bodies make_prisms(int64_t count, const double* bounds, bool round) {
  check_count(count, "count");
  check_array(bounds, count, "bounds");
  Bodies bodies;
  bodies.prisms.resize(count);
  Prism* next = bodies.prisms.data();
  Box all = kEmptyBox;
  bool warned = false;
  std::array<double, 6> unwrapped{};
  for (int64_t i = 0; i < count; ++i) {
    const double* sides = bounds + 6 * i;
    // Most lie within the bounds so far, which were checked.
    const Box given = box_of_sides(sides);
    if (!round && encloses(all, given) && given.low.x < given.high.x &&
        given.low.y < given.high.y && volume_of(given) > 0) {
      *next++ = {given, static_cast<int32_t>(i), 1};
      continue;
    }
    if (round && std::abs(sides[0]) <= 360 && std::abs(sides[1]) <= 360) {
      std::copy_n(sides, 6, unwrapped.begin());
      unwrapped[1] = unwrapped_east(sides[0], sides[1]);
      if (sides[0] > sides[1] && unwrapped[1] - sides[0] > 180 && !std::exchange(warned, true)) {
        warn(fmt::format("cell {} runs east from {} to {}, which is {:.6g} degrees of longitude",
                         nth(i), sides[0], sides[1], unwrapped[1] - sides[0]));
      }
      sides = unwrapped.data();
    }
    const Box box = checked_box(sides, [&] { return "bounds: prism " + nth(i); });
    if (volume_of(box) == 0) continue;
    *next++ = {box, static_cast<int32_t>(i), 1};
    extend(all, box);
  }
  bodies.prisms.resize(next - bodies.prisms.data());
  bodies.bounds = all;
  return bodies;
}

Bodies make_tensor_mesh(const std::array<int64_t, 3>& size,
                        const std::array<const double*, 3>& edges) {
  Bodies bodies;
  bodies.meshes.push_back({checked_grid(size, edges), 0});
  for (int axis = 0; axis < 3; ++axis) {
    bodies.bounds.low[axis] = edges[axis][0];
    bodies.bounds.high[axis] = edges[axis][size[axis]];
  }
  return bodies;
}

Bodies make_tetrahedra(const Connectivity& input) {
  Bodies bodies;
  bodies.vertices = checked_vertices<Array<Point>>(input);
  bodies.tetrahedra.resize(input.count);
  Tetrahedron* next = bodies.tetrahedra.data();
  const Array<Point>& v = bodies.vertices;
  std::vector<int32_t> used(v.size());
  for (int64_t i = 0; i < input.count; ++i) {
    const std::array<int32_t, 4> k = checked_corners<4>(input, i);
    if (orientation({v[k[0]], v[k[1]], v[k[2]], v[k[3]]}) == 0) continue;
    *next++ = {{k[0], k[1], k[2], k[3]}, static_cast<int32_t>(i), 1};
    for (const int32_t corner : k) used[corner] = 1;
  }
  bodies.tetrahedra.resize(next - bodies.tetrahedra.data());
  for (size_t i = 0; i < v.size(); ++i) {
    if (used[i] != 0) extend(bodies.bounds, v[i]);
  }
  return bodies;
}

Surface checked_surface(const Connectivity& input) {
  Surface surface{checked_vertices<std::vector<Point>>(input), {}, 0};
  surface.triangles.reserve(input.count);
  for (int64_t i = 0; i < input.count; ++i)
    surface.triangles.push_back(checked_corners<3>(input, i));
  return surface;
}

void add_surface(Bodies& bodies, Surface surface) {
  extend(bodies.bounds, bounds_of(surface));
  if (!surface.triangles.empty()) bodies.surfaces.push_back(std::move(surface));
}

Bodies make_surface(const Connectivity& input) {
  Surface surface = checked_surface(input);
  warn_of_winding(close_and_orient(surface, input.first_index), input.count);
  Bodies bodies;
  add_surface(bodies, std::move(surface));
  return bodies;
}

Bodies make_terrain(const std::array<int64_t, 2>& size, const std::array<const double*, 2>& edges,
                    const double* ground, double base) {
  const std::array<std::vector<double>, 2> grid = checked_grid(size, edges);
  check_pointer(ground, "ground");
  check_number(base, kLargestCoordinate, "base");
  Bodies bodies = terrain_prisms({grid, 0}, ground, base);
  // The bounds hold all the ground, so only if they are too wide is there a number to refuse.
  const bool too_wide = std::max(-bodies.bounds.low.z, bodies.bounds.high.z) > kLargestCoordinate;
  for (int64_t i = 0; too_wide && i < size[0] * size[1]; ++i) {
    if (std::abs(ground[i]) > kLargestCoordinate)
      check_number(ground[i], kLargestCoordinate, fmt::format("ground[{}]", nth(i)));
  }
  return bodies;
}

Bodies make_spheres(int64_t count, const double* centres, const double* radius) {
  check_count(count, "count");
  const auto points = checked_points<std::vector<Point>>(centres, count, "centres", "sphere");
  check_numbers(radius, count, kLargestCoordinate, "radius");
  Bodies bodies;
  for (int64_t i = 0; i < count; ++i) {
    if (radius[i] < 0) refuse("radius[{}] is negative ({})", nth(i), radius[i]);
    if (radius[i] * radius[i] * radius[i] == 0) continue;
    bodies.spheres.push_back({points[i], radius[i], i});
    extend(bodies.bounds, bodies.spheres.back().box());
  }
  return bodies;
}

Bodies make_function(const double* box, const PointFunction& density) {
  check_pointer(box, "box");
  if (density.call == nullptr) refuse("function is NULL");
  const Box checked = checked_box(box, [] { return "box"; });
  Bodies bodies;
  if (volume_of(checked) > 0) {
    bodies.bounds = checked;
    bodies.functions.push_back({checked, density});
  }
  return bodies;
}

}  // namespace gw
