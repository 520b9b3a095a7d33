#include "methods/magnetic_channels.hpp"

#include "support/parallel.hpp"

namespace gw {

std::optional<InducingField> inducing_field_of(const Model& model, const Points& points) {
  return model.magnetism.inducing ? model.magnetism.inducing : points.inducing;
}

void require_inducing_field(const Model& model, const Points& points, const char* user) {
  if (inducing_field_of(model, points)) return;
  refuse(
      "{} needs an inducing field; set the model's (--inducing-field NT,INCLINATION,DECLINATION), "
      "or read the stations from a UBC magnetic file",
      user);
}

void check_magnetic_solve(const Settings& settings, const Model& model, const Points& points,
                          const FieldSet& fields, Communicator* parts) {
  if (settings.method == GRAVWALK_METHOD_WALK || settings.radius > 0 ||
      settings.boundary.call != nullptr)
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "method walk, and so a ball, cannot give magnetic fields; use exact or tree");
  for (const std::string& gap : {model.missing.susceptibility, model.missing.remanence}) {
    if (!gap.empty()) refuse("{}", gap);
  }
  const Magnetism& magnetism = model.magnetism;
  const double own = magnetism.has_properties() ? 1 : 0;
  if ((parts != nullptr ? parts->all_max(own) : own) == 0) {
    refuse(
        "a magnetic field is asked for, but the model has no susceptibility and no magnetisation; "
        "set one (--susceptibility or --magnetization)");
  }
  if (magnetism.susceptibility) require_inducing_field(model, points, "a susceptibility");
  if ((fields.mask() & GRAVWALK_FIELD_TMI) != 0) require_inducing_field(model, points, "tmi");
  if (!model.missing.magnetism.empty()) warn(model.missing.magnetism);
  doubt_susceptibility(magnetism);
}

std::vector<Channel> magnetic_channels(const Magnetism& magnetism, const MagneticCells& cells,
                                       const Model& elements, const FieldSet& fields, int threads,
                                       Communicator* parts) {
  const Point induced = magnetism.inducing ? magnetism.inducing->magnetization() : Point{};
  const auto magnetization = [&](int64_t cell) {
    const int64_t owner = cells.owner(cell);
    return cells.fixed(
        cell, induced * magnetism.susceptibility_of(owner) + magnetism.remanence_of(owner));
  };
  Channels spanned;
  const bool all_induced = !magnetism.remanence && !elements.bodies().is_round();
  if (all_induced) spanned.span(induced);
  for (int64_t cell = 0; !all_induced && cell < cells.count(); ++cell)
    spanned.span(magnetization(cell));
  if (parts != nullptr) {
    const std::vector<Point> of_ranks = parts->gather_all(spanned.found());
    spanned = {};
    for (const Point& axis : of_ranks) spanned.span(axis);
  }

  std::vector<Channel> channels;
  for (const Point& axis : spanned.axes()) {
    Array<double> weights(cells.count());
    parallel_for(threads, cells.count(), 16384, [&](int64_t first, int64_t end) {
      const double of_induced = component_along(axis, induced);
      for (int64_t cell = first; cell < end; ++cell) {
        weights[cell] = all_induced ? of_induced * magnetism.susceptibility_of(cell)
                                    : component_along(axis, magnetization(cell));
      }
    });
    channels.push_back(
        {elements,
         fields.magnetized(in_kernel_axes(elements.bodies().globe, axis),
                           magnetism.inducing ? magnetism.inducing->direction() : Point{})});
    channels.back().model.replace_density(std::move(weights));
  }
  return channels;
}

}  // namespace gw
