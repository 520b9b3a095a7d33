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

// A chart along one line of constant y, on which it is a polynomial in x. For the points of one row
// Y is a double, which does most of the work once for all of them.
template <class Y>
class ChartRow {
 public:
  GW_INLINE ChartRow(const Chart& chart, const Y& y) : chart_(chart) {
    const Y v = (y - chart.middle[1]) * chart.scale[1];
    for (int i = 0; i < Chart::kNodes; ++i) {
      Vec3<Y> sum = splat<Y>(chart.terms[kLast][i]);
      Vec3<Y> slope = sum;
      sum = sum * v + splat<Y>(chart.terms[kLast - 1][i]);
      for (int j = kLast - 2; j >= 0; --j) {
        slope = slope * v + sum;
        sum = sum * v + splat<Y>(chart.terms[j][i]);
      }
      terms_[i] = sum;
      slopes_[i] = slope;
    }
  }

  template <class V>
  GW_INLINE Tangents<V> at(const V& x) const {
    const auto wide = [](const Vec3<Y>& p) GW_FOLDED {
      return Vec3<V>{p.x - V{}, p.y - V{}, p.z - V{}};
    };
    const V u = (x - chart_.middle[0]) * chart_.scale[0];
    Tangents<V> sum{wide(terms_[kLast]), {}, wide(slopes_[kLast])};
    for (int i = kLast - 1; i >= 0; --i) {
      sum = {sum.direction * u + wide(terms_[i]),
             i == kLast - 1 ? sum.direction : sum.by_x * u + sum.direction,
             sum.by_y * u + wide(slopes_[i])};
    }
    return {sum.direction, sum.by_x * chart_.scale[0], sum.by_y * chart_.scale[1]};
  }

 private:
  static constexpr int kLast = Chart::kNodes - 1;
  const Chart& chart_;
  Vec3<Y> terms_[Chart::kNodes],
      slopes_[Chart::kNodes];  // of each power of u, and their rates in v
};

template <class V>
GW_INLINE Tangents<V> chart_at(const Chart& chart, const V& x, const V& y) {
  return ChartRow<V>(chart, y).at(x);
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

// One side of an outline, which is straight in its DEM's coordinates, as t runs from 0 to 1.
class Side {
 public:
  GW_INLINE Side(const Chart& chart, const Spot& from, const Spot& to,
                 const Tangents<double>& start, const Tangents<double>& end)
      : chart_(chart), from_(from), step_{to[0] - from[0], to[1] - from[1]} {
    const Point chord = end.direction - start.direction;
    const Point leaving = rate_of(start);
    const Point arriving = rate_of(end);
    cubic_ = {start.direction, leaving, chord * 3.0 - leaving * 2.0 - arriving,
              leaving + arriving - chord * 2.0};
    // The cubic is off by length^4 / 384, which up to this length in radians is rounding.
    constexpr double longest = 5e-4;
    is_short_ = dot(chord, chord) < longest * longest;
  }

  // Sets the direction and its rate in t.
  template <class V>
  GW_INLINE void at(const V& t, Vec3<V>& direction, Vec3<V>& rate) const {
    if (is_short_) {
      const Vec3<V> upper = splat<V>(cubic_[3]) * t + splat<V>(cubic_[2]);
      const Vec3<V> lower = upper * t + splat<V>(cubic_[1]);
      direction = lower * t + splat<V>(cubic_[0]);
      rate = (splat<V>(cubic_[3]) * t + upper) * t + lower;
    } else {
      const Tangents<V> here = chart_at(chart_, from_[0] + t * step_[0], from_[1] + t * step_[1]);
      direction = here.direction;
      rate = rate_of(here);
    }
  }
  GW_INLINE Point at(double t) const {
    Point direction;
    Point rate;
    at(t, direction, rate);
    return direction;
  }

 private:
  template <class V>
  GW_INLINE Vec3<V> rate_of(const Tangents<V>& tangents) const {
    return tangents.by_x * step_[0] + tangents.by_y * step_[1];
  }

  const Chart& chart_;
  Spot from_, step_;
  std::array<Point, 4> cubic_{};  // with the same ends, and the same rates there
  bool is_short_;
};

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
    const Tangents<double> before = std::exchange(end, chart_at(chart, corners[i]));
    const Side curve(chart, corners[i > 0 ? i - 1 : count - 1], corners[i], before, end);
    const Point start = before.direction;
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
      nearest = toward(nearest, curve.at(nearest));
      offset = curve.at(nearest) - frame.up;
    }
    const double scale =
        greater(clearance(column, 0.5 * dot(offset, offset)), kShortestPanel / column.radius);
    each_edge_point<V>(rules, 8, -nearest, 1 - nearest, scale / root(length2),
                       [&](const V& t, const V& weight) {
                         Vec3<V> direction;
                         Vec3<V> rate;
                         curve.at(nearest + t, direction, rate);
                         const Vec3<V> p = direction - splat<V>(frame.up);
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
