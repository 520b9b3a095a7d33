#include "methods/walk_plan.hpp"

#include "kernels/walk/medium.hpp"
#include "methods/singular.hpp"

namespace gw {
namespace {

double farthest_point(const ElementStore& store, const Patch& single, const Point& from) {
  if (single.shape == Shape::kCells || single.shape == Shape::kPrisms)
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
  if (fields.has_tensor()) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "method walk does not give the tensor ({}); methods exact and tree do",
         field_list(fields.mask() & GRAVWALK_FIELD_TENSOR));
  }
  if (settings.radius > 0) return;
  if (settings.boundary.call != nullptr) refuse("boundary values need a ball: set its radius");
  if (settings.scheme == GRAVWALK_SCHEME_EULER && !settings.jumps) {
    refuse("without jumps a walk in unbounded space never ends: set a ball's radius");
  }
}

WalkPlan::WalkPlan(const Problem& problem)
    : problem_(problem),
      index_(problem.prepared.walk_index()),
      functions_(problem.prepared.store().model().bodies(), problem.settings, index_.origin(),
                 problem.executor.monitor()),
      side_(has_mass() ? std::cbrt(index_.volume) : problem.settings.radius / 2) {
  const Settings& settings = problem.settings;
  WalkRules& rules = job_.rules;
  rules.centre = settings.centre - index_.origin();
  rules.radius = settings.radius;
  rules.mass_radius = has_mass() ? half_diagonal(index_.box) : 0;
  rules.time_step = settings.time_step > 0 ? settings.time_step : square(side_ / 10);
  rules.seed = static_cast<uint64_t>(settings.seed);
  rules.euler = settings.scheme == GRAVWALK_SCHEME_EULER;
  rules.single = settings.precision == GRAVWALK_PRECISION_SINGLE;
  rules.jumps = settings.jumps;
  rules.mirrored = settings.mirrored;
  if (rules.euler) make_stencil();
  if (rules.radius > 0) check_ball();
  job_.medium = index_.medium(problem.prepared.store());
  job_.stations = problem.points.positions.view();
  job_.stencil = stencil_.view();

  // Brownian motion takes the time r^2 / 6 to leave a ball.
  double steps = 50;
  if (rules.euler)
    steps += square(rules.jumps ? rules.mass_radius : rules.radius) / (6 * rules.time_step);
  if (steps > 1e9) {
    refuse("a time step of {} m2 is too short: one walk would take about {:.2g} steps",
           rules.time_step, steps);
  }
  const Grain grain = problem.executor.grain();
  job_.walks = grain.fewest_walks;
  while (job_.walks < grain.most_walks &&
         static_cast<double>(2 * job_.walks) * steps <= static_cast<double>(grain.steps))
    job_.walks *= 2;
}

// The centred difference of a moving average of span 2 m + 1 leaves four points: those m and m + 1
// steps away on either side.
void WalkPlan::make_stencil() {
  const Settings& settings = problem_.settings;
  const double step = settings.difference_step > 0 ? settings.difference_step : side_ / 100;
  const int half = settings.smoothing / 2;
  const auto add = [&](int field, int axis, int steps, double factor) {
    Point offset{};
    offset[axis] = steps * step;
    auto same = std::find_if(stencil_.begin(), stencil_.end(),
                             [&](const StencilPoint& p) { return norm(p.offset - offset) == 0; });
    if (same == stencil_.end()) same = stencil_.insert(same, {offset, {}});
    same->factor[field] += factor / settings.smoothing;
    job_.rules.stencil_reach = std::max(job_.rules.stencil_reach, norm(offset));
  };
  for (int place = 0; place < problem_.fields.count(); ++place) {
    const int field = problem_.fields[place];
    for (int k = -half - 1; k <= half + 1; ++k) {
      if (field == kU && std::abs(k) <= half) add(field, 2, k, 1);
      if (field != kU && k != 0 && std::abs(k) >= half)
        add(field, field - kX, k, (k > 0 ? 0.5 : -0.5) / step);
    }
  }
}

void WalkPlan::check_ball() const {
  const Settings& settings = problem_.settings;
  const std::string ball =
      fmt::format("the ball of radius {} m about ({}, {}, {})", settings.radius, settings.centre.x,
                  settings.centre.y, settings.centre.z);
  const Array<Point>& stations = problem_.points.positions;
  for (int64_t i = 0; i < stations.count(); ++i) {
    const double room = settings.radius - norm(stations[i] - settings.centre);
    if (room <= 0) refuse("{} is outside {}, or on it", describe_station(problem_.points, i), ball);
    if (room <= job_.rules.stencil_reach) {
      refuse("the differences at {} reach outside {}: use a shorter difference step",
             describe_station(problem_.points, i), ball);
    }
  }
  if (!has_mass() || farthest_distance(index_.box, settings.centre) <= settings.radius) return;
  const ElementStore& store = problem_.prepared.store();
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

Task WalkPlan::task(int64_t first, int64_t end) {
  job_.first_walk = first;
  job_.end_walk = end;
  return {job_, &functions_, !functions_.thread_safe()};
}

std::array<double, kWalkFields> WalkPlan::first_half_step(int64_t station) {
  std::array<double, kWalkFields> sum{};
  std::array<Point, kMostStencilPoints> points{};
  std::array<double, kMostStencilPoints> given{};
  for (int64_t i = 0; i < stencil_.count(); ++i)
    points[i] = job_.stations[station] - index_.origin() + stencil_[i].offset;
  functions_.density(static_cast<int>(stencil_.size()), points.data(), given.data());
  const double nudge = 1e-9 * side_ + 1e-15 * norm(index_.origin());
  for (int64_t i = 0; i < stencil_.count(); ++i) {
    // A face counts as inside: of the densities all round the point, take the strongest.
    double strongest = 0;
    for (int corner = 0; corner < 8; ++corner) {
      const Point way{(corner & 1) != 0 ? 1 : -1.1, (corner & 2) != 0 ? 1.3 : -1.7,
                      (corner & 4) != 0 ? 1.9 : -2.3};
      const double density = density_at<double>(job_.medium, points[i] + way * nudge, true);
      if (std::abs(density) > std::abs(strongest)) strongest = density;
    }
    for (int f = 0; f < kWalkFields; ++f)
      sum[f] += stencil_[i].factor[f] * 2 * kPi * job_.rules.time_step * (strongest + given[i]);
  }
  return sum;
}

double WalkPlan::largest_possible(int field, int64_t station) const {
  if (functions_.has_density) return kInfinity;
  const double distance =
      clearance<double>(job_.medium, job_.stations[station] - index_.origin(), 0);
  return index_.absolute_mass /
         std::pow(std::max(distance, 0.4 * side_), 1 + derivative_order(field));
}

double WalkPlan::boundary_error() {
  if (job_.rules.radius == 0 || has_boundary()) return 0;
  return kGravitationalConstant * std::abs(index_.mass + functions_.mass()) / job_.rules.radius;
}

}  // namespace gw
