#include "io/terrain/raster.hpp"

#include "io/degrees.hpp"
#include "io/densities.hpp"
#include "io/no_data.hpp"
#include "io/units.hpp"

namespace gw {
namespace {

// It fits on the globe, and as metres its cells would be tiny or its slopes absurd.
bool looks_like_degrees(const Raster& raster) {
  const auto& [east, north] = raster.edges;
  const double step = east[1] - east[0];
  if (!fits_on_globe({{east[0], north[0], 0}, {east.back(), north.back(), 0}})) return false;
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (const double value : raster.ground) {
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  const double width = std::max(east.back() - east.front(), north.back() - north.front());
  return step < 0.05 || (step <= 1 && highest - lowest > 10 * width);
}

double metres_of(std::string_view unit) {
  const std::optional<double> size = metres_in(unit);
  if (!size) refuse("the grid's unit {} is no known length; convert it to metres", quotation(unit));
  return *size;
}

void make_ascending(Raster& raster) {
  auto& [east, north] = raster.edges;
  const bool from_north = north[0] > north[1];
  const bool from_east = east[0] > east[1];
  // Reversing everything turns both axes, and reversing each row turns the east one.
  if (from_north) std::reverse(raster.ground.begin(), raster.ground.end());
  for (auto row = raster.ground.begin(); from_north != from_east && row != raster.ground.end();
       row += count_of(east) - 1)
    std::reverse(row, row + count_of(east) - 1);
  if (from_east) std::reverse(east.begin(), east.end());
  if (from_north) std::reverse(north.begin(), north.end());
}

// The values are still as the file holds them. Afterwards they are scaled.
void settle_missing(const Source& source, Raster& raster) {
  source.reading.used_no_data = true;
  Array<double>& ground = raster.ground;
  for (int64_t i = 0; source.options.no_data && i < ground.count(); ++i) {
    if (is_no_data(source.options, ground[i]) ||
        is_no_data(source.options, ground[i] * raster.scale + raster.offset))
      ground[i] = std::nan("");
  }
  refuse_stray_null(source.file.name, source.options, ground.data(), ground.count(), 1,
                    Measure::kElevation);
  if (raster.scale == 1 && raster.offset == 0) return;
  for (double& value : ground) value = value * raster.scale + raster.offset;
  refuse_stray_null(source.file.name, source.options, ground.data(), ground.count(), 1,
                    Measure::kElevation);
}

}  // namespace

void Raster::name_across(std::string_view unit) {
  if (unit.empty()) return;
  in_degrees = is_degrees(unit);
  if (!in_degrees) across = metres_of(unit);
}

void Raster::name_up(std::string_view unit) {
  if (!unit.empty() && !is_one_of(key_of(unit), "unknown unspecified none")) up = metres_of(unit);
}

std::vector<double> even_edges(double start, double step, int64_t count) {
  std::vector<double> all(count + 1);
  for (int64_t i = 0; i <= count; ++i) all[i] = start + static_cast<double>(i) * step;
  return all;
}

std::vector<double> edges_about(const std::vector<double>& centres) {
  const int64_t count = count_of(centres);
  const double step = (centres.back() - centres[0]) / static_cast<double>(count - 1);
  // Single precision, or a few decimals, can make even steps look uneven.
  const double rounding = std::max(0.01 * std::abs(step), 0x1p-23 * std::abs(centres[0]));
  bool even = true;
  for (int64_t i = 1; i < count; ++i) {
    if (!((centres[i] - centres[i - 1]) * step > 0))
      refuse("the grid's coordinates neither ascend nor descend");
    even = even && std::abs(centres[i] - centres[0] - static_cast<double>(i) * step) <= rounding;
  }
  if (even) return even_edges(centres[0] - step / 2, step, count);
  std::vector<double> edges{1.5 * centres[0] - 0.5 * centres[1]};
  for (int64_t i = 1; i < count; ++i) edges.push_back((centres[i - 1] + centres[i]) / 2);
  edges.push_back(2 * centres.back() - edges.back());
  return edges;
}

void settle_units(const Source& source, Raster& raster) {
  if (raster.in_degrees)
    refuse(
        "the grid is in degrees of longitude and latitude; project it to metres first (to UTM with "
        "gdalwarp, for example)");
  // A grid that names only the unit of its values may well have its coordinates in that too.
  if (!raster.across && raster.up.value_or(1) != 1 && !source.options.metres) {
    warn(fmt::format(
        "{}: the elevations are in {}, and the coordinates are taken to be in m; see --length-unit",
        source.file.name, length_name(*raster.up)));
  }
  const double across = raster.across.value_or(source.metres());
  if (across != 1 && !raster.up && !source.options.metres) {
    refuse(
        "the grid's coordinates are in {}, and its elevations name no unit; give theirs with "
        "--length-unit, which also holds for stations that name none",
        length_name(across));
  }
  const double up = raster.up.value_or(source.metres());
  if (raster.across || raster.up) source.reading.length_unit = length_names(across, up);
  source.reading.z_down = raster.down;
  raster.across = across;
  raster.up = up;
}

BodyFile raster_terrain(const Source& source, Raster raster) {
  auto& [east, north] = raster.edges;
  make_ascending(raster);
  settle_missing(source, raster);
  if (!raster.in_degrees && !raster.across && !source.options.metres &&
      looks_like_degrees(raster)) {
    refuse(
        "with cells of {:.6g} at ({:.6g}, {:.6g}) the grid looks to be in degrees of longitude and "
        "latitude; project it to "
        "metres first (to UTM with gdalwarp, for example), "
        "or confirm that it is in metres with --length-unit m",
        east[1] - east[0], east[0], north[0]);
  }
  settle_units(source, raster);
  for (double& edge : east) edge *= *raster.across;
  for (double& edge : north) edge *= *raster.across;
  for (double& value : raster.ground) value *= raster.down ? -*raster.up : *raster.up;

  const double base = source.options.base.value_or(0);
  source.reading.remarks.push_back(fmt::format("terrain of {} x {} columns above the base {} m",
                                               east.size() - 1, north.size() - 1, base));
  BodyFile body{make_terrain({count_of(east) - 1, count_of(north) - 1}, {east.data(), north.data()},
                             raster.ground.data(), base),
                uniform_density(source, "terrain", 1),
                {}};
  body.may_be_empty = std::any_of(raster.ground.begin(), raster.ground.end(),
                                  [](double value) { return !std::isnan(value); });
  if (body.may_be_empty && body.bodies.prisms.empty())
    warn(source.file.name + ": all of the ground is at the base, so the terrain has no volume");
  return body;
}

}  // namespace gw
