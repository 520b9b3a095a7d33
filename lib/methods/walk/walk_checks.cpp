// Where the stations and the mass lie, as both schemes of `walk` must know.
#include "kernels/walk/medium.hpp"
#include "methods/exact/singular.hpp"
#include "methods/walk/walks.hpp"

namespace gw {
namespace {

double farthest_point(const ElementStore& store, const Patch& single, const Point& from) {
  // The box is exact for a prism, and safe for any shape.
  if (single.shape != Shape::kSpheres && single.shape != Shape::kTetrahedra &&
      single.shape != Shape::kSurface)
    return farthest_distance(store.bounds(single), from);
  const ElementTable& table = store.table(single.shape);
  if (single.shape == Shape::kSpheres)
    return norm(table.vertex(single.first, 0) - from) + table.at(single.first, 3);
  double farthest = 0;
  for (int64_t row = single.first; row < single.first + single.count; ++row) {
    for (int k = 0; k < (single.shape == Shape::kSurface ? 3 : 4); ++k)
      farthest = std::max(farthest, norm(table.vertex(row, k) - from));
  }
  return farthest;
}

}  // namespace

void check_walk_settings(const Settings& settings, const FieldSet& fields) {
  if (fields.has_tensor() && settings.scheme == GRAVWALK_SCHEME_EULER) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "scheme euler does not give the tensor ({}); scheme spheres does outside the mass, and "
         "methods exact and tree do everywhere",
         field_list(fields.mask() & GRAVWALK_FIELD_TENSOR));
  }
  if (settings.radius > 0) return;
  if (settings.boundary.call != nullptr) refuse("boundary values need a ball: set its radius");
  if (settings.scheme == GRAVWALK_SCHEME_EULER && !settings.jumps) {
    refuse("without jumps a walk in unbounded space never ends: set a ball's radius");
  }
}

void check_ball(const Problem& problem, double margin) {
  const Settings& settings = problem.settings;
  const std::string ball =
      fmt::format("the ball of radius {} m about ({}, {}, {})", settings.radius, settings.centre.x,
                  settings.centre.y, settings.centre.z);
  const Array<Point>& stations = problem.points.positions;
  for (int64_t i = 0; i < stations.count(); ++i) {
    const double clearance = settings.radius - norm(stations[i] - settings.centre);
    if (clearance <= 0)
      refuse("{} is outside {}, or on it", describe_station(problem.points, i), ball);
    if (clearance <= margin) {
      refuse("the differences at {} reach outside {}: use a shorter difference step",
             describe_station(problem.points, i), ball);
    }
  }
  const Box& bounds = problem.prepared.model().bodies().bounds;
  if (is_empty(bounds) || farthest_distance(bounds, settings.centre) <= settings.radius) return;
  const ElementStore& store = problem.prepared.store();
  const Model& model = store.model();
  for (const Patch& root : store.roots()) {
    store.each_cell(root, [&](int64_t index, int64_t cell, double /*sign*/) {
      if (model.density()[cell] != 0 &&
          farthest_point(store, store.single(root, index), settings.centre) > settings.radius) {
        refuse("cell {} has mass outside {}", nth(cell), ball);
      }
    });
  }
  for (int64_t i = 0; i < count_of(model.bodies().functions); ++i) {
    if (farthest_distance(model.bodies().functions[i].box, settings.centre) > settings.radius) {
      refuse("the box of density function {} reaches outside {}", nth(i), ball);
    }
  }
}

double strongest_density_at(const Problem& problem, const Point& point) {
  const WalkIndex& index = problem.prepared.walk_index();
  if (!index.has_mass()) return 0;
  const Medium<Host> medium = index.medium(problem.prepared.store());
  const double nudge = 1e-12 * half_diagonal(index.box) + 1e-15 * norm(index.origin());
  double strongest = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const Point way{(corner & 1) != 0 ? 1 : -1.1, (corner & 2) != 0 ? 1.3 : -1.7,
                    (corner & 4) != 0 ? 1.9 : -2.3};
    const double density = density_at<double>(medium, point - index.origin() + way * nudge, true);
    if (std::abs(density) > std::abs(strongest)) strongest = density;
  }
  // Signed elements cancel only to rounding.
  return std::abs(strongest) > 1e-13 * index.largest_density ? strongest : 0;
}

}  // namespace gw
