// Makes validated bodies from the arrays that gravwalk.h describes.
#pragma once

#include "model/model.hpp"

namespace gw {

// Vertices, and elements that refer to them.
struct Connectivity {
  int64_t n_vertices;
  const double* vertices;
  int64_t count;
  const int64_t* corners;
  int32_t first_index;
};

template <size_t Axes>
std::array<std::vector<double>, Axes> checked_grid(const std::array<int64_t, Axes>& size,
                                                   const std::array<const double*, Axes>& edges);
Array<double> checked_density(const double* density, int64_t count, const char* name = "density");
Array<double> density_by_region(int64_t count, const int64_t* regions, int64_t n_labels,
                                const int64_t* labels, const double* density);

// 1 if the last three corners run anticlockwise as seen from beyond them, -1 if clockwise, and 0 if
// the tetrahedron is flat: if its volume is lost in the rounding of its own edges.
inline int orientation(const std::array<Point, 4>& corners) {
  const Point a = corners[1] - corners[0];
  const Point b = corners[2] - corners[0];
  const Point c = corners[3] - corners[0];
  const double size2 = std::max({dot(a, a), dot(b, b), dot(c, c)});
  const double six_volumes = dot(a, cross(b, c));
  if (square(six_volumes) <= 1e-28 * size2 * size2 * size2) return 0;
  return six_volumes > 0 ? 1 : -1;
}

// As it is given, closed or not.
Surface checked_surface(const Connectivity& input);
// The surface is closed.
void add_surface(Bodies& bodies, Surface surface);

// On a round Earth a prism's east may be less than its west.
Bodies make_prisms(int64_t count, const double* bounds, bool round = false);
Bodies make_tensor_mesh(const std::array<int64_t, 3>& size,
                        const std::array<const double*, 3>& edges);
Bodies make_tetrahedra(const Connectivity& input);
Bodies make_surface(const Connectivity& input);
Bodies make_terrain(const std::array<int64_t, 2>& size, const std::array<const double*, 2>& edges,
                    const double* ground, double base);
Bodies make_spheres(int64_t count, const double* centres, const double* radius);
Bodies make_function(const double* box, const PointFunction& density);

}  // namespace gw
