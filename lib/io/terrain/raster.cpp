#include "io/terrain/raster.hpp"

#include "io/values/degrees.hpp"
#include "io/values/densities.hpp"
#include "io/values/no_data.hpp"
#include "io/values/units.hpp"

namespace gw {
namespace {

Box extent_of(const Raster& raster) {
  const auto& [east, north] = raster.edges;
  return {{east[0], north[0], 0}, {east.back(), north.back(), 0}};
}

// It fits on the globe, and as metres its cells would be tiny or its slopes absurd.
bool looks_like_degrees(const Raster& raster, const Array<double>& ground) {
  const auto& [east, north] = raster.edges;
  const double step = east[1] - east[0];
  if (!fits_on_globe(extent_of(raster))) return false;
  double lowest = kInfinity;
  double highest = -kInfinity;
  for (const double value : ground) {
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

Array<double> window_of(const Array<double>& all, int64_t columns, const Window& window) {
  Array<double> values(window.cells());
  for (int64_t j = 0; j < window.rows; ++j)
    std::copy_n(&all[(window.row + j) * columns + window.column], window.columns,
                &values[j * window.columns]);
  return values;
}

// Afterwards the edges ascend, and `read` gives windows in their order.
void make_ascending(Raster& raster) {
  auto& [east, north] = raster.edges;
  const Window whole = raster.whole();
  if (!raster.read) {
    raster.read = [all = std::make_shared<Array<double>>(std::move(raster.ground)),
                   whole](const Window& window) { return window_of(*all, whole.columns, window); };
  }
  const bool from_north = north[0] > north[1];
  const bool from_east = east[0] > east[1];
  if (from_east) std::reverse(east.begin(), east.end());
  if (from_north) std::reverse(north.begin(), north.end());
  raster.read = [read = std::move(raster.read), whole, from_east, from_north](Window window) {
    if (from_east) window.column = whole.columns - window.column - window.columns;
    if (from_north) window.row = whole.rows - window.row - window.rows;
    Array<double> values = read(window);
    // Reversing everything turns both axes, and reversing each row turns the east one.
    if (from_north) std::reverse(values.begin(), values.end());
    for (auto row = values.begin(); from_north != from_east && row != values.end();
         row += window.columns)
      std::reverse(row, row + window.columns);
    return values;
  };
}

// Scaled, but still in the file's unit.
Array<double> unpacked_values(const Raster& raster, const Window& window, const std::string& name,
                              const ReadOptions& options) {
  Array<double> ground = raster.read(window);
  for (int64_t i = 0; options.no_data && i < ground.count(); ++i) {
    if (is_no_data(options, ground[i]) ||
        is_no_data(options, ground[i] * raster.scale + raster.offset))
      ground[i] = std::nan("");
  }
  if (raster.scale == 1 && raster.offset == 0) return ground;
  refuse_stray_null(name, options, ground.data(), ground.count(), 1, Measure::kElevation);
  for (double& value : ground) value = value * raster.scale + raster.offset;
  return ground;
}

// Decides whether a raster that may be in degrees is.
void settle_coordinates(const Source& source, Raster& raster) {
  const bool fits = fits_on_globe(extent_of(raster));
  if (source.options.in_degrees() && raster.across && !raster.in_degrees) {
    refuse(
        "a round Earth takes a grid in degrees, and this one is in {}; leave out --earth-radius, "
        "or use gravwalk terrain, which takes both",
        length_name(*raster.across));
  }
  if (source.options.in_degrees() || (fits && !raster.across)) raster.in_degrees = true;
  source.reading.in_degrees = raster.in_degrees;
  if (!raster.in_degrees) return;
  refuse_metres(extent_of(raster));
  // A grid of nodes reaches half a cell beyond the poles, and repeats its first column.
  auto& [east, north] = raster.edges;
  const double turn = east[0] + 360;
  const double slack = 1e-3 * (east[1] - east[0]);
  for (double& edge : east) edge = edge > turn - slack ? turn : edge;
  for (double& edge : north) edge = std::clamp(edge, -90.0, 90.0);
}

// The cells that have an area.
Window filled_window(const Raster& raster) {
  const auto range = [](const std::vector<double>& edges) {
    const int64_t first =
        std::upper_bound(edges.begin(), edges.end(), edges[0]) - edges.begin() - 1;
    const int64_t last = std::lower_bound(edges.begin(), edges.end(), edges.back()) - edges.begin();
    return std::pair(first, std::max<int64_t>(last - first, 0));
  };
  const auto [column, columns] = range(raster.edges[0]);
  const auto [row, rows] = range(raster.edges[1]);
  return {column, row, columns, rows};
}

void edges_to_metres(Raster& raster) {
  for (std::vector<double>& edges : raster.edges) {
    for (double& edge : edges) edge *= *raster.across;
  }
}

void elevations_to_metres(const Raster& raster, Array<double>& ground) {
  for (double& value : ground) value *= raster.down ? -*raster.up : *raster.up;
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
  if (raster.in_degrees) {
    if (source.options.coordinates == ReadOptions::kMetres)
      refuse("the grid is in degrees of longitude and latitude; {}", kAdviceOnDegrees);
    if (raster.up) source.reading.length_unit = length_name(*raster.up);
    source.reading.z_down = raster.down;
    raster.across = 1;
    raster.up = raster.up.value_or(source.metres());
    return;
  }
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

Array<double> Dem::elevations(const Window& window) const {
  Array<double> ground = unpacked_values(raster, window, name, options);
  elevations_to_metres(raster, ground);
  return ground;
}

BodyFile raster_terrain(const Source& source, Raster raster) {
  auto& [east, north] = raster.edges;
  const ReadOptions& options = source.options;
  make_ascending(raster);
  source.reading.used_no_data = true;
  if (options.coordinates != ReadOptions::kMetres) settle_coordinates(source, raster);
  if (options.dem) {
    settle_units(source, raster);
    edges_to_metres(raster);
    BodyFile body;
    body.dem = std::make_shared<Dem>(Dem{source.file.name, options, std::move(raster)});
    return body;
  }

  const Window window = raster.in_degrees ? filled_window(raster) : raster.whole();
  Array<double> ground = unpacked_values(raster, window, source.file.name, options);
  raster.read = nullptr;
  refuse_stray_null(source.file.name, options, ground.data(), ground.count(), 1,
                    Measure::kElevation);
  if (!raster.in_degrees && !raster.across && !options.metres &&
      looks_like_degrees(raster, ground)) {
    refuse(
        "with cells of {:.6g} at ({:.6g}, {:.6g}) the grid looks to be in degrees of longitude and "
        "latitude; {}; or confirm that it is in metres with --length-unit m",
        east[1] - east[0], east[0], north[0], kAdviceOnDegrees);
  }
  settle_units(source, raster);
  edges_to_metres(raster);
  elevations_to_metres(raster, ground);

  const double base = options.base.value_or(0);
  source.reading.remarks.push_back(fmt::format("terrain of {} x {} columns above the base {} m",
                                               window.columns, window.rows, base));
  BodyFile body{make_terrain({window.columns, window.rows},
                             {&east[window.column], &north[window.row]}, ground.data(), base),
                uniform_density(source, "terrain", 1),
                {}};
  body.may_be_empty =
      std::any_of(ground.begin(), ground.end(), [](double value) { return !std::isnan(value); });
  if (body.may_be_empty && body.bodies.prisms.empty())
    warn(source.file.name + ": all of the ground is at the base, so the terrain has no volume");
  return body;
}

}  // namespace gw
