#include "gridding.hpp"

#include <algorithm>
#include <cmath>

#include "support/delaunay.hpp"

namespace cli {
namespace {

// In steps of the nodes.
struct Sample {
  double x = 0, y = 0, value = 0;
  int64_t count = 0;
};
using Corners = std::array<Sample, 3>;

std::vector<Sample> average_in_cells(const Survey& survey, const std::vector<double>& values,
                                     const NodeValues& map) {
  std::vector<Sample> cells(map.values.size());
  for (size_t i = 0; i < survey.size(); ++i) {
    if (!std::isfinite(values[i])) continue;
    const double x = (survey.easting[i] - map.east.low) / map.east.width() * (map.columns - 1);
    const double y = (survey.northing[i] - map.north.low) / map.north.width() * (map.rows - 1);
    Sample& cell = cells[std::lround(y) * map.columns + std::lround(x)];
    cell = {cell.x + x, cell.y + y, cell.value + values[i], cell.count + 1};
  }
  cells.erase(std::remove_if(cells.begin(), cells.end(),
                             [](const Sample& cell) { return cell.count == 0; }),
              cells.end());
  for (Sample& cell : cells) {
    const auto count = static_cast<double>(cell.count);
    cell = {cell.x / count, cell.y / count, cell.value / count, 1};
  }
  return cells;
}

double twice_area(const Sample& a, const Sample& b, const Sample& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}
double distance(const Sample& a, const Sample& b) { return std::hypot(a.x - b.x, a.y - b.y); }

// How far from a station the map is drawn. A triangle's longest side is about the gap between
// stations or between lines, and the few that bridge an unsurveyed area do not move a quartile.
double reach_of(const std::vector<Corners>& triangles, double extent) {
  std::vector<double> sides;
  sides.reserve(triangles.size());
  for (const auto& [a, b, c] : triangles)
    sides.push_back(std::max({distance(a, b), distance(b, c), distance(c, a)}));
  const auto quartile = sides.begin() + static_cast<int64_t>(3 * sides.size() / 4);
  std::nth_element(sides.begin(), quartile, sides.end());
  return std::max(1.2 * *quartile, 0.02 * extent);
}

void fill_triangle(NodeValues& map, const Corners& corners, double reach) {
  const auto& [a, b, c] = corners;
  const double area = twice_area(a, b, c);
  const auto span = [](double p, double q, double r, int count) {
    return std::pair(std::max(0, static_cast<int>(std::ceil(std::min({p, q, r}) - 1e-6))),
                     std::min(count - 1, static_cast<int>(std::floor(std::max({p, q, r}) + 1e-6))));
  };
  const auto [west, east] = span(a.x, b.x, c.x, map.columns);
  const auto [south, north] = span(a.y, b.y, c.y, map.rows);
  for (int row = south; row <= north; ++row) {
    for (int column = west; column <= east; ++column) {
      const Sample node{static_cast<double>(column), static_cast<double>(row)};
      const std::array<double, 3> shares{twice_area(node, b, c) / area,
                                         twice_area(a, node, c) / area,
                                         twice_area(a, b, node) / area};
      if (!(std::min({shares[0], shares[1], shares[2]}) > -1e-6) ||
          std::min({distance(node, a), distance(node, b), distance(node, c)}) > reach)
        continue;
      map.values[static_cast<size_t>(row) * map.columns + column] =
          shares[0] * a.value + shares[1] * b.value + shares[2] * c.value;
    }
  }
}

}  // namespace

NodeValues interpolate(const Survey& survey, const std::vector<double>& values, int columns,
                       int rows) {
  NodeValues map{range_of(survey.easting).padded(0), range_of(survey.northing).padded(0), columns,
                 rows, std::vector<double>(static_cast<size_t>(columns) * rows, NAN)};
  const std::vector<Sample> samples = average_in_cells(survey, values, map);
  std::vector<double> plan;
  for (const Sample& sample : samples) plan.insert(plan.end(), {sample.x, sample.y});
  std::vector<Corners> triangles;
  for (const auto& [a, b, c] : gw::delaunay_triangles(plan))
    triangles.push_back({samples[a], samples[b], samples[c]});
  if (triangles.empty()) return map;
  const double reach = reach_of(triangles, std::max(columns, rows));
  for (const Corners& triangle : triangles) fill_triangle(map, triangle, reach);
  return map;
}

}  // namespace cli
