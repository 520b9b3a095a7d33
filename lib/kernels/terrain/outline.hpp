// One column of terrain by the integral around its outline; kernels/exact/column.hpp.
// See docs/terrain.md, "The method".
#pragma once

#include "kernels/exact/column.hpp"
#include "kernels/terrain/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct Tangents {
  Vec3<V> direction, by_x, by_y;  // and its derivatives in the DEM's coordinates
};

template <class V>
GW_INLINE Tangents<V> chart_at(const Chart& chart, const V& x, const V& y) {
  constexpr int last = Chart::kNodes - 1;
  const V u = (x - chart.middle[0]) * chart.scale[0];
  const V v = (y - chart.middle[1]) * chart.scale[1];
  Tangents<V> sum{};
  for (int j = last; j >= 0; --j) {
    Vec3<V> row = splat<V>(chart.terms[j][last]);
    Vec3<V> slope{};
    for (int i = last - 1; i >= 0; --i) {
      slope = slope * u + row;
      row = row * u + splat<V>(chart.terms[j][i]);
    }
    sum = {sum.direction * v + row, sum.by_x * v + slope, sum.by_y * v + sum.direction};
  }
  return {sum.direction, sum.by_x * chart.scale[0], sum.by_y * chart.scale[1]};
}

GW_INLINE Tangents<double> chart_at(const Chart& chart, const Spot& spot) {
  return chart_at(chart, spot[0], spot[1]);
}

GW_INLINE Column column_under(const ColumnStation& station, double ground) {
  return {
      station.earth.radius + station.elevation,
      {lesser(ground, 0.0) - station.elevation, greater(ground, 0.0) - station.elevation, 1, 0, 0}};
}

// From dU/dr of a unit density between sea level and the ground, to the value of layout.hpp.
GW_INLINE double value_of_pull(const ColumnStation& station, double ground, double pull) {
  const ColumnEarth& earth = station.earth;
  return (ground > 0 ? pull : -pull) * earth.density_at(ground) *
         (1 + station.elevation / earth.radius);
}

// In metres. An outline's panels stop shrinking here, which leaves out under 1e-5 mGal.
constexpr double kShortestPanel = 1e-4;

// The corners run anticlockwise in the DEM's coordinates.
template <class V>
GW_KERNEL double column_by_outline(const ColumnStation& station, const Chart& chart,
                                   const Spot* corners, int32_t count, double ground) {
  if (ground == 0) return 0;
  const GaussRule* rules = station.earth.rules;
  const Frame<double>& frame = station.frame;
  const Column column = column_under(station, ground);
  Tangents<double> end = chart_at(chart, corners[count - 1]);
  const double on_axis =
      along_radius<0>(rules, column, dot(end.direction, frame.up) < 0 ? 2.0 : 0.0).f_r;
  // A DEM's axes may be a mirror's.
  const bool mirrored = dot(cross(end.by_x, end.by_y), end.direction) < 0;
  V sum{};
  for (int32_t i = 0; i < count; ++i) {
    const Spot& from = corners[i > 0 ? i - 1 : count - 1];
    const Spot step{corners[i][0] - from[0], corners[i][1] - from[1]};
    const auto at = [&](const auto& t) {
      return chart_at(chart, from[0] + t * step[0], from[1] + t * step[1]);
    };
    const Point start = end.direction;
    end = chart_at(chart, corners[i]);
    const Point side = end.direction - start;
    const double length2 = dot(side, side);
    if (length2 == 0) continue;
    const auto toward = [&](double t, const Point& p) {
      return lesser(greater(t + dot(frame.up - p, side) / length2, 0.0), 1.0);
    };
    double nearest = toward(0, start);
    Point offset = start + side * nearest - frame.up;
    // A side bends from its chord by up to the square of its length.
    if (dot(offset, offset) < 100 * length2 * length2) {
      nearest = toward(nearest, at(nearest).direction);
      offset = at(nearest).direction - frame.up;
    }
    const double scale =
        greater(clearance(column, 0.5 * dot(offset, offset)), kShortestPanel / column.radius);
    each_edge_point<V>(rules, 8, -nearest, 1 - nearest, scale / root(length2),
                       [&](const V& t, const V& weight) {
                         const Tangents<V> here = at(nearest + t);
                         const Vec3<V> p = here.direction - splat<V>(frame.up);
                         const Vec3<V> rate = here.by_x * step[0] + here.by_y * step[1];
                         const Vec3<V> east = splat<V>(frame.east);
                         const Vec3<V> north = splat<V>(frame.north);
                         const OutlinePoint<V> point{dot(p, east), dot(p, north), 0.5 * dot(p, p),
                                                     dot(rate, east), dot(rate, north)};
                         sum += weight * point.azimuth_rate() *
                                (along_radius<0>(rules, column, point.versine).f_r - on_axis);
                       });
  }
  return value_of_pull(station, ground, mirrored ? -total(sum) : total(sum));
}

// The cap within `versine` of the station, whose ground is level with it.
GW_INLINE double column_of_cap(const ColumnStation& station, double versine) {
  if (station.elevation == 0) return 0;
  const Column column = column_under(station, station.elevation);
  const auto f_r = [&](double at) { return along_radius<0>(station.earth.rules, column, at).f_r; };
  return value_of_pull(station, station.elevation, 2 * kPi * (f_r(versine) - f_r(0)));
}

}  // namespace GW_TARGET
}  // namespace gw
