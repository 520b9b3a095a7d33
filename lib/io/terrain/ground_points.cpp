// Terrain as rows of x y z. The nodes of a regular grid are the centres of columns. Other points,
// and those of a UBC topography file, are joined by Delaunay triangles over their convex hull.
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"
#include "io/tables/table.hpp"
#include "io/terrain/coordinate_system.hpp"
#include "io/values/no_data.hpp"
#include "support/delaunay.hpp"

namespace gw {
namespace {

struct GridAxis {
  double start, step;
  int64_t count;
  int64_t place(double value) const { return std::llround((value - start) / step); }
};

// Nothing unless all values lie within a hundredth of a step of evenly spaced lines.
std::optional<GridAxis> grid_axis(const std::vector<Point>& points, int axis) {
  std::vector<double> values;
  for (const Point& p : points) {
    if (values.empty() || values.back() != p[axis]) values.push_back(p[axis]);
  }
  std::sort(values.begin(), values.end());
  const double span = values.back() - values[0];
  const auto same = [&](double a, double b) { return b - a <= 1e-7 * span; };
  values.erase(std::unique(values.begin(), values.end(), same), values.end());
  if (values.size() < 2) return std::nullopt;
  double least = span;
  for (size_t i = 1; i < values.size(); ++i) least = std::min(least, values[i] - values[i - 1]);
  double steps = 0;
  for (size_t i = 1; i < values.size(); ++i)
    steps += std::round((values[i] - values[i - 1]) / least);
  const GridAxis found{values[0], span / steps, static_cast<int64_t>(steps) + 1};
  const auto on_line = [&](double value) {
    return std::abs((value - found.start) / found.step - static_cast<double>(found.place(value))) <
           0.01;
  };
  return std::all_of(values.begin(), values.end(), on_line) ? std::optional(found) : std::nullopt;
}

// Nodes may be missing, but most must have their neighbours.
std::optional<Raster> as_grid(const std::vector<Point>& points) {
  const std::optional<GridAxis> east = grid_axis(points, 0);
  const std::optional<GridAxis> north = east ? grid_axis(points, 1) : std::nullopt;
  if (!north || east->count * north->count > 10 * count_of(points)) return std::nullopt;
  Raster raster{{even_edges(east->start - east->step / 2, east->step, east->count),
                 even_edges(north->start - north->step / 2, north->step, north->count)},
                Array<double>(east->count * north->count, std::nan(""))};
  std::vector<bool> given(raster.ground.size());
  for (const Point& p : points) {
    const int64_t cell = north->place(p.y) * east->count + east->place(p.x);
    if (given[cell] && raster.ground[cell] != p.z && !std::isnan(p.z))
      refuse("the ground at ({}, {}) has two elevations, {} and {}", p.x, p.y, raster.ground[cell],
             p.z);
    given[cell] = true;
    raster.ground[cell] = p.z;
  }
  int64_t along = 0;
  int64_t across = 0;
  for (int64_t cell = 0; cell < count_of(given); ++cell) {
    along += given[cell] && cell % east->count > 0 && given[cell - 1] ? 1 : 0;
    across += given[cell] && cell >= east->count && given[cell - east->count] ? 1 : 0;
  }
  return 5 * std::min(along, across) >= 2 * count_of(points) ? std::optional(std::move(raster))
                                                             : std::nullopt;
}

// Points at one place become one, at their mean elevation.
void merge_repeats(const Source& source, std::vector<Point>& points) {
  std::sort(points.begin(), points.end(), [](const Point& a, const Point& b) { return a.z < b.z; });
  const auto by_place = [](const Point& a, const Point& b) {
    return std::pair(a.x, a.y) < std::pair(b.x, b.y);
  };
  std::stable_sort(points.begin(), points.end(), by_place);
  std::vector<Point> merged;
  double spread = 0;
  for (auto first = points.begin(), end = first; first != points.end(); first = end) {
    double sum = 0;
    for (; end != points.end() && !by_place(*first, *end); ++end) sum += end->z;
    merged.push_back({first->x, first->y, sum / static_cast<double>(end - first)});
    spread = std::max(spread, (end - 1)->z - first->z);
  }
  if (2 * merged.size() <= points.size() && spread > 0)
    refuse("most places have several elevations, so these points are no ground surface");
  if (spread > 0)
    warn(fmt::format(
        "{}: points at one place differ by up to {:.3g} in elevation, and their mean is used",
        source.file.name, spread));
  points = std::move(merged);
}

BodyFile triangulate(const Source& source, std::vector<Point> points, const Raster& units) {
  const auto is_missing = [&](const Point& p) {
    return std::isnan(p.z) || is_no_data(source.options, p.z);
  };
  points.erase(std::remove_if(points.begin(), points.end(), is_missing), points.end());
  merge_repeats(source, points);
  const double across = *units.across;
  std::vector<double> plan;
  for (Point& p : points) {
    plan.insert(plan.end(), {p.x, p.y});
    p = {p.x * across, p.y * across, p.z * (units.down ? -*units.up : *units.up)};
  }
  source.reading.format = "scattered ground points";
  std::optional<BodyFile> body =
      ground_body(source, {std::move(points), delaunay_triangles(std::move(plan)), 0});
  if (!body)
    refuse("the points cover no area: a ground surface needs three that are not on one line");
  return std::move(*body);
}

// Where either coordinates would do, the headings tell.
ReadOptions options_for_points(const Source& source) {
  ReadOptions options = source.options;
  if (options.coordinates == ReadOptions::kEither &&
      TextTable(source.file, source.options, kGroundRoles).has_longitude_and_latitude())
    options.coordinates = ReadOptions::kDegrees;
  return options;
}

}  // namespace

bool is_ground_points(const Source& source) {
  const ReadOptions options = options_for_points(source);
  const TextTable table(source.file, options, kGroundRoles);
  if (table.has_header())
    return table.finds_all_roles() &&
           !TextTable(source.file, source.options, kBlockRoles).finds(kBlockRoles[6]);
  const auto is_whole = [](const std::vector<double>& row) {
    return row.size() == 3 && !std::isnan(row[0] + row[1]);
  };
  const std::vector<std::vector<double>> rows = table.first_numbers(20);
  return rows.size() >= 3 && std::all_of(rows.begin(), rows.end(), is_whole) &&
         (rows.size() > 5 || table.stated_count || source.options.base ||
          !starts_with_three_counts(source));
}

BodyFile read_ground_points(const Source& source) {
  ReadOptions options = options_for_points(source);
  if (!options.array.empty()) options.columns["ground_z"] = options.array;
  source.reading.used_array = true;
  TextTable table(source.file, options, kGroundRoles);
  table.assign({"ground_x", "ground_y", "ground_z"});
  table.report_units(source.reading);
  const std::array<const TextTable::Column*, 3> columns{
      table.column("ground_x"), table.column("ground_y"), table.column("ground_z")};
  if (columns[0]->scale != columns[1]->scale)
    refuse("the easting and the northing have different units");
  // The numbers stay in the file's units, which a .prj file may yet give.
  std::array<TextTable::Column, 3> plain{*columns[0], *columns[1], *columns[2]};
  for (TextTable::Column& column : plain) column.scale = 1;
  std::vector<Point> points;
  while (table.next_row()) {
    const bool missing = is_missing(table.text(plain[2])) || table.lacks(plain[2]);
    points.push_back({table.number(plain[0]), table.number(plain[1]),
                      missing ? std::nan("") : table.number(plain[2])});
  }
  if (points.empty()) refuse("there are no points");

  const bool scattered =
      options.model_format == "points" || (table.stated_count && options.model_format != "xyz");
  std::optional<Raster> grid = scattered ? std::nullopt : as_grid(points);
  if (!grid && options.model_format == "xyz")
    refuse("the points are not the nodes of a regular grid");
  if (!grid && options.coordinates != ReadOptions::kMetres)
    refuse(
        "on a round Earth the ground must be a regular grid, and these points are not its nodes");
  Raster raster = grid ? std::move(*grid)
                       : Raster{{{{points[0].x, points[0].x}, {points[0].y, points[0].y}}}, {}};
  if (table.has_header() && !table.heading(*columns[0])->unit.empty() && !options.in_degrees())
    raster.across = columns[0]->scale;
  if (table.has_header() && !table.heading(*columns[2])->unit.empty())
    raster.up = columns[2]->scale;
  apply_prj(raster, source);
  source.reading.format = "grid as x y z rows";
  if (grid) return raster_terrain(source, std::move(raster));
  settle_units(source, raster);
  return triangulate(source, std::move(points), raster);
}

}  // namespace gw
