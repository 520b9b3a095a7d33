// Terrain from an elevation grid, whatever file it came from.
#include "io/formats.hpp"
#include "io/units.hpp"

namespace gw {
namespace {

// It fits on the globe, and as metres its cells would be tiny or its slopes absurd.
bool looks_like_degrees(const Raster& raster) {
  const auto& [east, north] = raster.edges;
  const double step = east[1] - east[0];
  if (east.front() < -181 || east.back() > 361 || north.front() < -91 || north.back() > 91)
    return false;
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (const double value : raster.ground) {
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  const double width = std::max(east.back() - east.front(), north.back() - north.front());
  return step < 0.05 || (step <= 1 && highest - lowest > 10 * width);
}

double metres_of(const std::string& unit, double unstated) {
  if (unit.empty()) return unstated;
  const std::optional<double> size = metres_in(unit);
  if (!size) refuse("the grid's unit {} is unknown; convert it to metres", quoted(unit));
  return *size;
}

}  // namespace

BodyFile raster_terrain(const Source& source, Raster raster) {
  auto& [east, north] = raster.edges;
  if (is_degrees(raster.unit_across))
    refuse(
        "the grid is in degrees; project it to metres first (to UTM with gdalwarp, for example)");
  if (raster.unit_across.empty() && !source.options.metres && looks_like_degrees(raster)) {
    refuse(
        "with cells of {:.6g} at ({:.6g}, {:.6g}) the grid looks to be in degrees; project it to "
        "metres first (to UTM with gdalwarp, for example), "
        "or confirm that it is in metres with --length-unit m",
        east[1] - east[0], east[0], north[0]);
  }
  const double across = metres_of(raster.unit_across, source.metres());
  if (across != 1 && raster.unit_up.empty() && !source.options.metres) {
    refuse(
        "the grid's coordinates are in {}, and its elevations name no unit; give theirs with "
        "--length-unit",
        quoted(raster.unit_across));
  }
  const double up = metres_of(raster.unit_up, source.metres());
  for (double& edge : east) edge *= across;
  for (double& edge : north) edge *= across;
  for (double& value : raster.ground) value *= up;
  return {make_terrain({count_of(east) - 1, count_of(north) - 1}, {east.data(), north.data()},
                       raster.ground.data(), source.options.base),
          uniform_density(source, "terrain", 1),
          {}};
}

}  // namespace gw
