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
Array<double> checked_density(const double* density, int64_t count);
Array<double> density_by_region(int64_t count, const int64_t* regions, int64_t n_labels,
                                const int64_t* labels, const double* density);

Bodies make_prisms(int64_t count, const double* bounds);
Bodies make_tensor_mesh(const std::array<int64_t, 3>& size,
                        const std::array<const double*, 3>& edges);
Bodies make_tetrahedra(const Connectivity& input);
Bodies make_surface(const Connectivity& input);
Bodies make_terrain(const std::array<int64_t, 2>& size, const std::array<const double*, 2>& edges,
                    const double* ground, double base);
Bodies make_spheres(int64_t count, const double* centres, const double* radius);
Bodies make_function(const double* box, const PointFunction& density);

}  // namespace gw
