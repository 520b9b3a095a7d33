#include "model/points.hpp"

#include "model/round.hpp"
#include "support/checks.hpp"

namespace gw {

Points make_points(int64_t count, const double* easting, const double* northing,
                   const double* elevation) {
  check_count(count, "count");
  check_numbers(easting, count, kLargestCoordinate, "easting");
  check_numbers(northing, count, kLargestCoordinate, "northing");
  check_numbers(elevation, count, kLargestCoordinate, "elevation");
  Points points;
  points.positions.resize(count);
  for (int64_t i = 0; i < count; ++i) points.positions[i] = {easting[i], northing[i], elevation[i]};
  return points;
}

Points placed_on(const Globe& globe, const Points& points) {
  check_on_globe(box_around(points.positions), globe.radius, "the stations have");
  Points placed;
  placed.names = points.names;
  placed.given.assign(points.positions.begin(), points.positions.end());
  placed.frames.reserve(points.positions.size());
  placed.positions.reserve(points.positions.size());
  for (const Point& p : points.positions) {
    placed.frames.push_back(frame_at_degrees(globe, p.x, p.y));
    placed.positions.push_back(placed.frames.back().up * (globe.radius + p.z));
  }
  return placed;
}

std::string describe_station(const Points& points, int64_t station) {
  const Point& p = (points.given.empty() ? points.positions : points.given)[station];
  const bool named = !points.names.empty() && !points.names[station].empty();
  return fmt::format("station {}{} ({}, {}, {})", nth(station),
                     named ? fmt::format(" \"{}\"", points.names[station]) : "", p.x, p.y, p.z);
}

}  // namespace gw
