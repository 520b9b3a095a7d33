#include "model/round.hpp"

#include "support/checks.hpp"

namespace gw {
namespace {

// A grid's edges are sums of steps, and may pass a pole or a whole turn by their rounding.
constexpr double kDegreeSlack = 1e-9;
// The fields' formulas divide by the distance from the centre, and lose its square.
constexpr double kLeastShareOfRadius = 1e-3;

void refuse_bodies_off_globe(const Bodies& bodies) {
  const char* kind = !bodies.tetrahedra.empty()  ? "tetrahedra"
                     : !bodies.surfaces.empty()  ? "a closed surface"
                     : !bodies.functions.empty() ? "a density function"
                     : count_listed(bodies) > bodies.prisms.count() + bodies.graded.count() +
                                                  count_of(bodies.spheres)
                         ? "this shape"
                         : nullptr;
  if (kind != nullptr) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "a round model cannot hold {}; it takes prisms, tensor meshes, terrain and spheres", kind);
  }
}

void check_angles(const Box& box, const std::string& whose, double farthest_east) {
  if (box.low.x >= -360 && box.high.x <= farthest_east && box.low.y >= -90 - kDegreeSlack &&
      box.high.y <= 90 + kDegreeSlack)
    return;
  refuse(
      "{} longitudes {:.9g} to {:.9g} and latitudes {:.9g} to {:.9g}; a round Earth takes degrees, "
      "with latitudes within 90, and not metres",
      whose, box.low.x, box.high.x, box.low.y, box.high.y);
}

void refuse_radii(double lowest, double highest, double least_share, double radius,
                  const std::string& whose) {
  if (lowest >= least_share * radius && highest >= 0.9 * radius && highest <= 1.2 * radius) {
    refuse(
        "{} elevations of {:.9g} to {:.9g} m, which look like distances from the centre; subtract "
        "the radius of {:.9g} m",
        whose, lowest, highest, radius);
  }
}

void check_cell(Box& box, const std::string& whose) {
  if (box.high.x - box.low.x > 360 + kDegreeSlack)
    refuse("{} {:.9g} degrees of longitude, which is more than one turn", whose,
           box.high.x - box.low.x);
  box.low.y = std::max(box.low.y, -90.0);
  box.high.y = std::min(box.high.y, 90.0);
}

}  // namespace

void check_earth_radius(double radius) {
  check_number(radius, kLargestCoordinate, "the radius");
  if (radius <= 0) refuse("the radius is {}, but must be positive", radius);
  if (radius > 6350 && radius < 6400)
    warn(fmt::format("the radius is {} m; the Earth's is that many km", radius));
}

double unwrapped_east(double west, double east) {
  const double width = east - west;
  if (!(std::abs(width) <= 720) || (width >= 0 && width <= 360 + kDegreeSlack)) return east;
  return east - 360 * std::floor(width / 360);
}

void check_on_globe(const Box& extent, double radius, const std::string& whose) {
  if (is_empty(extent)) return;
  check_angles(extent, whose, 360);
  refuse_radii(extent.low.z, extent.high.z, 0.9, radius, whose);
  if (extent.low.z < (kLeastShareOfRadius - 1) * radius)
    refuse("{} the elevation {:.9g} m, which is near the Earth's centre or beyond it", whose,
           extent.low.z);
}

void settle_on_globe(Bodies& bodies, double radius) {
  refuse_bodies_off_globe(bodies);
  const std::string whose = "the body has";
  if (!bodies.spheres.empty()) {
    bodies.bounds = kEmptyBox;
    for (const Sphere& sphere : bodies.spheres) extend(bodies.bounds, sphere.centre);
    check_angles(bodies.bounds, whose, 360);
    if (bodies.bounds.low.z < -radius) refuse("a sphere's elevation is below the Earth's centre");
    refuse_radii(bodies.bounds.low.z, bodies.bounds.high.z, 0.9, radius, whose);
    for (const Sphere& sphere : bodies.spheres)
      extend(bodies.bounds, {{sphere.centre.x, sphere.centre.y, sphere.box().low.z},
                             {sphere.centre.x, sphere.centre.y, sphere.box().high.z}});
    return;
  }
  if (is_empty(bodies.bounds)) return;
  // A cell that starts short of 360 may end a turn beyond.
  check_angles(bodies.bounds, whose, bodies.bounds.low.x <= 360 ? 720 : 360);
  // The core's radius is about half of the Earth's.
  refuse_radii(bodies.bounds.low.z, bodies.bounds.high.z, 0.15, radius, whose);
  if (bodies.bounds.low.z < -radius)
    refuse("{} the elevation {:.9g} m, which is below the Earth's centre", whose,
           bodies.bounds.low.z);
  const std::string cell = "a cell spans";
  for (Prism& prism : bodies.prisms) check_cell(prism.box, cell);
  for (GradedPrism& prism : bodies.graded) check_cell(prism.box, cell);
  for (TensorMesh& mesh : bodies.meshes) {
    check_cell(bodies.bounds, "the mesh spans");
    for (double& latitude : mesh.edges[1]) latitude = std::clamp(latitude, -90.0, 90.0);
  }
}

}  // namespace gw
