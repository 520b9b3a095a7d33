// The calls on models.
#include <functional>

#include "api/handles.hpp"
#include "model/bodies.hpp"
#include "model/grading.hpp"

using gw::change;
using gw::Model;

namespace {

// Geometry is checked before densities, so that a bad count is named before it is used.
gravwalk_status add(gravwalk_model* model, const std::function<gw::Bodies()>& make,
                    const std::function<gw::Array<double>()>& density) {
  return change(model, [&](Model& target) {
    gw::Bodies bodies = make();
    target.add(std::move(bodies), density());
  });
}

gw::Array<double> one_density(double density) {
  gw::check_number(density, gw::kLargestDensity, "density");
  return gw::Array<double>(1, density);
}

template <class T, class Get>
gravwalk_status get_cells(const gravwalk_model* model, int64_t n_cells, T* result, const char* name,
                          Get value_of) {
  return gw::guarded([&] {
    const Model source = gw::snapshot(model);
    gw::check_length(n_cells, source.cells(), "n_cells");
    gw::check_array(result, n_cells, name);
    for (int64_t cell = 0; cell < n_cells; ++cell) result[cell] = value_of(source, cell);
  });
}

}  // namespace

gravwalk_status gravwalk_model_create(gravwalk_model** model) { return gw::create(model); }

gravwalk_status gravwalk_model_create_round(gravwalk_model** model, double radius) {
  return gw::guarded([&] {
    gw::check_pointer(model, "model");
    gw::publish(model, std::make_shared<Model>(radius));
  });
}

gravwalk_status gravwalk_model_get_earth_radius(const gravwalk_model* model, double* radius) {
  return gw::get(model, radius, "radius",
                 [](const Model& source) { return source.bodies().globe.radius; });
}

gravwalk_status gravwalk_model_copy(gravwalk_model** copy, const gravwalk_model* model) {
  return gw::copy_of(copy, model);
}

void gravwalk_model_destroy(gravwalk_model* model) { gw::destroy(model); }

gravwalk_status gravwalk_model_add_prisms(gravwalk_model* model, int64_t count,
                                          const double* bounds, const double* density) {
  return change(model, [&](Model& target) {
    gw::Bodies bodies = gw::make_prisms(count, bounds, target.bodies().is_round());
    target.add(std::move(bodies), gw::checked_density(density, count));
  });
}

gravwalk_status gravwalk_model_add_graded_prisms(gravwalk_model* model, int64_t count,
                                                 const double* bounds, const double* density_top,
                                                 const double* density_bottom) {
  return change(model, [&](Model& target) {
    gw::Bodies bodies = gw::make_prisms(count, bounds, target.bodies().is_round());
    gw::Array<double> density = gw::grade_prisms(bodies, count, density_top, density_bottom);
    target.add(std::move(bodies), std::move(density));
  });
}

gravwalk_status gravwalk_model_set_density_profile(gravwalk_model* model, int64_t count,
                                                   const double* elevation, const double* factor) {
  return change(model, [&](Model& target) {
    target.set_profile(gw::make_profile(count, elevation, factor));
  });
}

gravwalk_status gravwalk_model_add_tensor_mesh(gravwalk_model* model, int64_t n_east,
                                               int64_t n_north, int64_t n_up,
                                               const double* east_edges, const double* north_edges,
                                               const double* up_edges, const double* density) {
  return add(
      model,
      [&] {
        return gw::make_tensor_mesh({n_east, n_north, n_up}, {east_edges, north_edges, up_edges});
      },
      [&] { return gw::checked_density(density, n_east * n_north * n_up); });
}

gravwalk_status gravwalk_model_add_tetrahedra(gravwalk_model* model, int64_t n_vertices,
                                              const double* vertices, int64_t count,
                                              const int64_t* corners, int32_t first_index,
                                              const double* density) {
  return add(
      model,
      [&] {
        return gw::make_tetrahedra({n_vertices, vertices, count, corners, first_index});
      },
      [&] { return gw::checked_density(density, count); });
}

gravwalk_status gravwalk_model_add_tetrahedra_by_region(gravwalk_model* model, int64_t n_vertices,
                                                        const double* vertices, int64_t count,
                                                        const int64_t* corners, int32_t first_index,
                                                        const int64_t* regions, int64_t n_labels,
                                                        const int64_t* labels,
                                                        const double* density) {
  return add(
      model,
      [&] {
        return gw::make_tetrahedra({n_vertices, vertices, count, corners, first_index});
      },
      [&] { return gw::density_by_region(count, regions, n_labels, labels, density); });
}

gravwalk_status gravwalk_model_add_surface(gravwalk_model* model, int64_t n_vertices,
                                           const double* vertices, int64_t count,
                                           const int64_t* corners, int32_t first_index,
                                           double density) {
  return add(
      model,
      [&] {
        return gw::make_surface({n_vertices, vertices, count, corners, first_index});
      },
      [&] { return one_density(density); });
}

gravwalk_status gravwalk_model_add_terrain(gravwalk_model* model, int64_t n_east, int64_t n_north,
                                           const double* east_edges, const double* north_edges,
                                           const double* ground, double base, double density) {
  return add(
      model,
      [&] {
        return gw::make_terrain({n_east, n_north}, {east_edges, north_edges}, ground, base);
      },
      [&] { return one_density(density); });
}

gravwalk_status gravwalk_model_add_spheres(gravwalk_model* model, int64_t count,
                                           const double* centres, const double* radius,
                                           const double* density) {
  return add(
      model, [&] { return gw::make_spheres(count, centres, radius); },
      [&] { return gw::checked_density(density, count); });
}

gravwalk_status gravwalk_model_add_function(gravwalk_model* model, const double* box,
                                            gravwalk_point_function function, void* context,
                                            int32_t thread_safe) {
  return add(
      model,
      [&] {
        return gw::make_function(box, {function, context, thread_safe != 0});
      },
      [] { return gw::Array<double>(); });
}

gravwalk_status gravwalk_model_get_cell_count(const gravwalk_model* model, int64_t* count) {
  return gw::get(model, count, "count", [](const Model& source) { return source.cells(); });
}

gravwalk_status gravwalk_model_set_density(gravwalk_model* model, int64_t n_cells,
                                           const double* density) {
  return change(model, [&](Model& target) {
    gw::check_length(n_cells, target.cells(), "n_cells");
    target.replace_density(gw::checked_density(density, n_cells));
    target.missing.density.clear();
  });
}

gravwalk_status gravwalk_model_get_density(const gravwalk_model* model, int64_t n_cells,
                                           double* density) {
  return get_cells(model, n_cells, density, "density",
                   [](const Model& source, int64_t cell) { return source.density()[cell]; });
}

gravwalk_status gravwalk_model_get_mask(const gravwalk_model* model, int64_t n_cells,
                                        int32_t* mask) {
  return get_cells(model, n_cells, mask, "mask",
                   [](const Model& source, int64_t cell) { return source.is_air(cell) ? 0 : 1; });
}

gravwalk_status gravwalk_model_get_bounds(const gravwalk_model* model, double* box) {
  return gw::guarded([&] {
    const gw::Box bounds = gw::snapshot(model).bodies().bounds;
    gw::check_pointer(box, "box");
    for (int i = 0; i < 6; ++i)
      box[i] = gw::is_empty(bounds) ? std::nan("") : (i % 2 == 0 ? bounds.low : bounds.high)[i / 2];
  });
}
