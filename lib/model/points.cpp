#include "model/points.hpp"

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

std::string describe_station(const Points& points, int64_t station) {
  const Point& p = points.positions[station];
  const bool named = !points.names.empty() && !points.names[station].empty();
  return fmt::format("station {}{} ({}, {}, {})", nth(station),
                     named ? fmt::format(" \"{}\"", points.names[station]) : "", p.x, p.y, p.z);
}

}  // namespace gw
