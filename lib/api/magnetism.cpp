// The calls on magnetic properties and inducing fields.
#include "api/handles.hpp"
#include "model/bodies.hpp"
#include "model/points.hpp"

namespace {

void give_inducing_field(const std::optional<gw::InducingField>& inducing, double* field) {
  gw::check_pointer(field, "field");
  const double none = std::nan("");
  const gw::InducingField given = inducing.value_or(gw::InducingField{none, none, none});
  field[0] = given.intensity;
  field[1] = given.inclination;
  field[2] = given.declination;
}

// The model's properties, once the caller's array has been checked.
gw::Magnetism magnetism_for(const gravwalk_model* model, int64_t n_cells, const double* array,
                            const char* name) {
  const gw::Model source = gw::snapshot(model);
  gw::check_length(n_cells, source.cells(), "n_cells");
  gw::check_array(array, n_cells, name);
  return source.magnetism;
}

}  // namespace

gravwalk_status gravwalk_model_set_susceptibility(gravwalk_model* model, int64_t n_cells,
                                                  const double* susceptibility) {
  return gw::change(model, [&](gw::Model& target) {
    gw::check_length(n_cells, target.cells(), "n_cells");
    target.magnetism.susceptibility = std::make_shared<const gw::Array<double>>(
        gw::checked_density(susceptibility, n_cells, "susceptibility"));
    target.missing.susceptibility.clear();
    target.missing.magnetism.clear();
  });
}

gravwalk_status gravwalk_model_get_susceptibility(const gravwalk_model* model, int64_t n_cells,
                                                  double* susceptibility) {
  return gw::guarded([&] {
    const gw::Magnetism source = magnetism_for(model, n_cells, susceptibility, "susceptibility");
    for (int64_t cell = 0; cell < n_cells; ++cell)
      susceptibility[cell] = source.susceptibility_of(cell);
  });
}

gravwalk_status gravwalk_model_set_magnetization(gravwalk_model* model, int64_t n_cells,
                                                 const double* magnetization) {
  return gw::change(model, [&](gw::Model& target) {
    gw::check_length(n_cells, target.cells(), "n_cells");
    target.magnetism.remanence = gw::checked_remanence(magnetization, n_cells);
    target.missing.remanence.clear();
    target.missing.magnetism.clear();
  });
}

gravwalk_status gravwalk_model_get_magnetization(const gravwalk_model* model, int64_t n_cells,
                                                 double* magnetization) {
  return gw::guarded([&] {
    const gw::Magnetism source = magnetism_for(model, n_cells, magnetization, "magnetization");
    for (int64_t i = 0; i < 3 * n_cells; ++i)
      magnetization[i] = source.remanence_of(i / 3)[static_cast<int>(i % 3)];
  });
}

gravwalk_status gravwalk_model_set_inducing_field(gravwalk_model* model, double intensity,
                                                  double inclination, double declination) {
  return gw::change(model, [&](gw::Model& target) {
    target.magnetism.inducing = gw::checked_inducing_field(intensity, inclination, declination);
  });
}

gravwalk_status gravwalk_model_get_inducing_field(const gravwalk_model* model, double* field) {
  return gw::guarded([&] { give_inducing_field(gw::snapshot(model).magnetism.inducing, field); });
}

gravwalk_status gravwalk_points_get_inducing_field(const gravwalk_points* points, double* field) {
  return gw::guarded([&] { give_inducing_field(gw::reading(points)->inducing, field); });
}
