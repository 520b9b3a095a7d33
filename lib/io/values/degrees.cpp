#include "io/values/degrees.hpp"

#include <algorithm>
#include <set>

#include "support/error.hpp"

namespace gw {
namespace {

// Boreholes also have elevations that span far more than their positions. They repeat a position,
// or go steadily down or up in small steps.
bool look_like_boreholes(const Array<Point>& points, double width) {
  std::set<std::pair<double, double>> places;
  int64_t down = 0;
  int64_t up = 0;
  for (int64_t i = 0; i < points.count(); ++i) {
    places.emplace(points[i].x, points[i].y);
    const Point step = points[i] - points[std::max<int64_t>(i - 1, 0)];
    if (std::hypot(step.x, step.y) > 0.5 * width) continue;
    down += step.z < 0 ? 1 : 0;
    up += step.z > 0 ? 1 : 0;
  }
  return 3 * count_of(places) <= 2 * points.count() ||
         10 * std::max(down, up) >= 7 * (points.count() - 1);
}

bool look_like_degrees(const Array<Point>& points) {
  Box box = kEmptyBox;
  int64_t fine = 0;
  const auto is_fine = [](double value) {
    return std::abs(value * 100 - std::round(value * 100)) > 1e-2;
  };
  for (const Point& p : points) {
    extend(box, p);
    fine += is_fine(p.x) && is_fine(p.y) ? 1 : 0;
  }
  const Point size = box.high - box.low;
  const Point centre = centre_of(box);
  const double width = std::max(size.x, size.y);
  if (!fits_on_globe(box) || width <= 1e-3) return false;
  const bool many_decimals = 2 * fine > points.count();
  // A small patch, well away from the origin.
  if (many_decimals && width < 3 && std::hypot(centre.x, centre.y) > std::max(15.0, 10 * width))
    return true;
  // As metres, the ground would be many times as high as it is wide.
  const bool about_origin = holds(box, {0, 0, centre.z});
  return points.count() >= (about_origin ? 50 : 5) && box.low.z > -11000 && box.high.z < 9000 &&
         size.z > (many_decimals ? 5 : 20) * width && !look_like_boreholes(points, width);
}

}  // namespace

bool fits_on_globe(const Box& box) {
  return !is_empty(box) && box.low.x >= -181 && box.high.x <= 361 && box.low.y >= -91 &&
         box.high.y <= 91;
}

void refuse_degrees(const std::string& file, const Array<Point>& points) {
  if (look_like_degrees(points)) fail_for_degrees(file);
}

void fail_for_degrees(const std::string& file) {
  fail(GRAVWALK_ERROR_FORMAT,
       "{}: the coordinates look like longitude and latitude in degrees; {}; or confirm that they "
       "are metres with --length-unit m",
       file, kAdviceOnDegrees);
}

void refuse_metres(const Box& extent) {
  if (is_empty(extent) || fits_on_globe(extent)) return;
  refuse(
      "a round Earth takes longitude and latitude in degrees, but these run from {:.9g} to {:.9g} "
      "and from {:.9g} to {:.9g}; if they are metres, leave out --earth-radius",
      extent.low.x, extent.high.x, extent.low.y, extent.high.y);
}

}  // namespace gw
