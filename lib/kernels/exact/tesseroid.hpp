// Tesseroids: cells between two meridians, two parallels and two spheres. Far from one, Gauss's
// rules integrate over its volume, and near it column.hpp integrates around its outline. Both are
// good to about 1e-10; docs/round.md.
#pragma once

#include "kernels/exact/column.hpp"
#include "kernels/exact/quadrature.hpp"

namespace gw {

// No element is wider than this many degrees, so that none reaches from near a station to near its
// antipode.
constexpr double kWidestTesseroid = 30;

inline namespace GW_TARGET {

// A station in a round model's own coordinates, found again from its Cartesian ones.
struct Site {
  double longitude, latitude, elevation, radius;
  Complex<double> of_latitude;  // (cos, sin)
  // In metres. Some ten times the rounding of those coordinates, which is 2e-8 m on the Earth.
  double slack;
  bool at_pole;

  GW_INLINE Site(const Globe& globe, const Point& station) {
    const Point p = along(Frame<double>{globe.greenwich, globe.ninety_east, globe.pole}, station);
    const double from_axis = root(p.x * p.x + p.y * p.y);
    radius = root(dot(p, p));
    elevation = radius - globe.radius;
    slack = 4e-15 * greater(radius, globe.radius);
    // At a pole the station steps aside, along a meridian that is unlikely to be a cell's side.
    const double step = 100 * slack;
    at_pole = from_axis < step;
    longitude = at_pole ? 0.7123456789 : angle(p.y, p.x) / kDegree;
    latitude = angle(p.z, at_pole ? step : from_axis) / kDegree;
    const Complex<double> colatitude = cosine_sine((90 - magnitude(latitude)) * kDegree);
    of_latitude = {colatitude.im, latitude < 0 ? -colatitude.re : colatitude.re};
  }

  // A cell's sides less the station's coordinates, in radians and metres. A side that the station
  // is on, to within the slack, is put at `on_side` slacks.
  GW_INLINE Box relative(const Box& cell, double on_side) const {
    const Point own{longitude + whole_turns(0.5 * (cell.low.x + cell.high.x) - longitude), latitude,
                    elevation};
    // The metres in each unit. Even beside a pole no meridian is turned by more than 1e-7.
    const Point size{greater(radius * of_latitude.re, 1e7 * slack), radius, 1};
    const auto place = [&](const Point& corner) GW_FOLDED {
      Point offset = corner - own;
      unroll<3>([&](auto constant) GW_FOLDED {
        constexpr int axis = decltype(constant)::value;
        if (axis < 2) offset[axis] *= kDegree;
        if (magnitude(offset[axis]) * size[axis] < slack)
          offset[axis] = on_side * slack / size[axis];
      });
      return offset;
    };
    return {place(cell.low), place(cell.high)};
  }
};

// (cos, sin) of half an angle. Most cells are so small that a few terms give them. A GPU keeps
// to one path, which holds its registers down.
template <class V>
GW_INLINE Complex<V> half_angle(const V& angle) {
  return kOnGpu || any<V>(magnitude(angle) > 0.1) ? cosine_sine(0.5 * angle)
                                                  : cosine_sine<5>(0.5 * angle);
}

// The point at some offsets in longitude and latitude from a station, moving along a meridian or a
// parallel. `e` and `n` are their half angles, which keep the digits that the law of cosines would
// lose.
template <class V>
GW_INLINE OutlinePoint<V> outline_point(const Site& site, const Complex<V>& e, const Complex<V>& n,
                                        bool meridian) {
  const auto [cosine, sine] = site.of_latitude;
  const V sin_east = 2 * e.re * e.im;
  const V sin_north = 2 * n.re * n.im;
  const V versine_east = 2 * e.im * e.im;
  const V versine_north = 2 * n.im * n.im;
  const V own_cosine = cosine * (1 - versine_north) - sine * sin_north;
  const V own_sine = sine * (1 - versine_north) + cosine * sin_north;
  return {
      own_cosine * sin_east, sin_north + sine * own_cosine * versine_east,
      versine_north + cosine * own_cosine * versine_east,
      meridian ? -own_sine * sin_east : own_cosine * (1 - versine_east),
      meridian ? 1 - versine_north - sine * own_sine * versine_east : sine * own_cosine * sin_east};
}

// The offset in latitude at which the meridian `east` of a station is nearest to it.
GW_INLINE double nearest_on_meridian(const Site& site, double east) {
  const auto [cosine, sine] = site.of_latitude;
  const double versine = 2 * square(half_angle(east).im);
  return angle(sine * cosine * versine, 1 - cosine * cosine * versine);
}

// One layer of one tesseroid, in the station's frame. The lanes are points of its outline. A
// station on a side counts as a little above, east or north of it: that gives the limits on faces,
// and terms on edges that cancel between cells of equal density.
template <class V>
GW_INLINE Fields<double, kFieldCount> near_tesseroid_layer(const GaussRule* rules, const Site& site,
                                                           const Box& cell, Layer<double> layer) {
  constexpr int points = 8;
  const Box box = site.relative(
      {{cell.low.x, cell.low.y, layer.bottom}, {cell.high.x, cell.high.y, layer.top}}, -1);
  if (box.low.z == box.high.z) return {};
  layer.bottom = box.low.z;
  layer.top = box.high.z;
  const Column column{site.radius, layer};
  const Point centre = (box.low + box.high) * 0.5;
  ColumnSum<V> sum(
      rules, column,
      outline_point(site, half_angle(centre.x), half_angle(centre.y), true).versine > 1);
  GW_ROLLED
  for (int edge = 0; edge < 4; ++edge) {  // south, east, north, west
    const bool meridian = edge % 2 == 1;
    const double across =
        meridian ? (edge == 1 ? box.high.x : box.low.x) : (edge == 2 ? box.high.y : box.low.y);
    const double low = meridian ? box.low.y : box.low.x;
    const double high = meridian ? box.high.y : box.high.x;
    const double nearest =
        lesser(greater(meridian ? nearest_on_meridian(site, across) : 0.0, low), high);
    const Complex<double> of_edge = half_angle(across);
    const auto point_at = [&](const auto& t) GW_FOLDED {
      using W = std::decay_t<decltype(t)>;
      const Complex<W> moving = half_angle<W>(nearest + t);
      const Complex<W> fixed{splat<W>(of_edge.re), splat<W>(of_edge.im)};
      return outline_point(site, meridian ? fixed : moving, meridian ? moving : fixed, meridian);
    };
    // A parallel's speed is the cosine of its latitude.
    const double speed =
        meridian ? 1 : magnitude(cosine_sine_degrees(site.latitude + across / kDegree).re);
    const double scale = lesser(clearance(column, point_at(0.0).versine) / (speed + 1e-300), 0.5);
    each_edge_point<V>(rules, points, low - nearest, high - nearest, greater(scale, 1e-17),
                       [&](const V& t, const V& weight)
                           GW_FOLDED { sum.add(point_at(t), edge < 2 ? weight : -weight); });
  }
  const bool inside = greater(greater(box.low.x, box.low.y), box.low.z) < 0 &&
                      lesser(lesser(box.high.x, box.high.y), box.high.z) > 0;
  return sum.fields(inside ? layer.factor(-layer.middle()) : 0);
}

template <class V>
GW_OUTLINED Fields<double, kFieldCount> near_tesseroid_layers(const GaussRule* rules,
                                                              const Site site, const Box cell,
                                                              const Grading<double> grading) {
  Fields<double, kFieldCount> sum{};
  grading.each_layer([&](const Layer<double>& layer) GW_FOLDED {
    add_scaled(sum, near_tesseroid_layer<V>(rules, site, cell, layer), 1.0);
  });
  return sum;
}

// On a GPU the globe stays with the caller, in constant memory, and takes no registers.
template <class V>
GW_SHARED_KERNEL Fields<double, kFieldCount> near_tesseroid(const GaussRule* rules,
                                                            const Globe& globe, const Box& cell,
                                                            const Grading<double>& grading,
                                                            const Point& station) {
  const Site site(globe, station);
  const Fields<double, kFieldCount> sum = near_tesseroid_layers<V>(rules, site, cell, grading);
  return along(inverse_of(frame_at(globe, cosine_sine_degrees(site.longitude), site.of_latitude)),
               sum);
}

template <class V>
struct Tesseroid {
  Bounds<V> box;  // degrees, degrees and metres
  Globe globe;

  GW_INLINE Vec3<V> middle() const { return (box.low + box.high) * 0.5; }
  // In radians, radians and metres.
  GW_INLINE Vec3<V> half() const {
    const Vec3<V> size = box.high - box.low;
    return {size.x * (0.5 * kDegree), size.y * (0.5 * kDegree), size.z * 0.5};
  }

  // A box along the axes at the cell's centre, which holds the cell.
  struct Enclosure {
    Frame<V> frame;
    Vec3<V> centre, half;
    Vec3<V> sides;  // the cell's own half lengths, in metres
  };
  GW_INLINE Enclosure enclosure() const {
    const Complex<V> latitude = cosine_sine_degrees(middle().y);
    const Frame<V> frame = frame_at(globe, cosine_sine_degrees(middle().x), latitude);
    const Vec3<V> angles = half();
    const V widest = lesser(latitude.re + magnitude(latitude.im) * angles.y, splat<V>(1));
    const V bulge = 0.5 * widest * angles.x * angles.x;  // of a parallel, from its chord
    const V top = globe.radius + box.high.z;
    const V lowest =
        (globe.radius + box.low.z) * (1 - 0.5 * angles.y * angles.y - latitude.re * bulge);
    const Vec3<V> sides{top * widest * angles.x, top * angles.y, angles.z};
    return {frame,
            frame.up * (0.5 * (top + lowest)),
            {sides.x, sides.y + top * magnitude(latitude.im) * bulge, 0.5 * (top - lowest)},
            sides};
  }

  // Calls use(unit vector, solid angle) at the points of Gauss's rules.
  template <class Use>
  GW_INLINE void each_direction(const GaussRule* rules, int n_east, int n_north, Use use) const {
    const Vec3<V> size = box.high - box.low;
    GW_ROLLED
    for (int j = 0; j < n_north; ++j) {
      const Complex<V> latitude =
          cosine_sine_degrees(middle().y + 0.5 * rules[n_north - 1].node[j] * size.y);
      const V row =
          size.x * size.y * latitude.re * (square(kDegree) * rules[n_north - 1].weight[j]);
      GW_ROLLED
      for (int i = 0; i < n_east; ++i) {
        const Complex<V> longitude =
            cosine_sine_degrees(middle().x + 0.5 * rules[n_east - 1].node[i] * size.x);
        use(frame_at(globe, longitude, latitude).up, row * rules[n_east - 1].weight[i]);
      }
    }
  }
};

// `share2` has the squares of the cell's half lengths over its distance.
template <class V>
GW_OUTLINED Fields<V, kFieldCount> far_tesseroid(const GaussRule* rules, const Tesseroid<V> cell,
                                                 const Grading<V> grading, const Vec3<V> share2,
                                                 const Vec3<V> station, const V density) {
  Fields<V, kFieldCount> sum{};
  // However far the station is, the cell's own curvature needs some points.
  const auto points = [&](const V& own2, const V& angle) GW_FOLDED {
    return gauss_points(rules, own2 + square(0.25 * angle), splat<V>(1));
  };
  const double radius = cell.globe.radius;
  const int n_east = points(share2.x, cell.half().x);
  const int n_north = points(share2.y, cell.half().y);
  const int n_up =
      lesser(points(share2.z, cell.half().z / (radius + cell.box.high.z)), kMostGaussPoints - 1);
  grading.each_layer([&](const Layer<V>& layer) GW_FOLDED {
    const int count =
        (grading.pieces == 1 ? n_up
                             : lesser(n_up, points(share2.z * square(layer.half() / cell.half().z),
                                                   layer.half() / (radius + layer.top)))) +
        layer.extra_points();
    const GaussRule& rule = rules[count - 1];
    cell.each_direction(rules, n_east, n_north, [&](const Vec3<V>& up, const V& solid) GW_FOLDED {
      const Vec3<V> middle = up * (radius + layer.middle()) - station;
      const V line = 2 * layer.half() * solid * density;
      GW_ROLLED
      for (int k = 0; k < count; ++k) {
        const V height = rule.node[k] * layer.half();
        const Vec3<V> p = middle + up * height;
        add_point_mass(sum, p, dot(p, p),
                       line * rule.weight[k] * square(radius + layer.middle() + height) *
                           layer.factor(height));
      }
    });
  });
  return sum;
}

// Beyond this many points along both horizontal axes, the outline is quicker.
constexpr int kMostPointsAcross = 6;

template <class V>
GW_SHARED_KERNEL Fields<V, kFieldCount> tesseroid_fields(const GaussRule* rules,
                                                         const Tesseroid<V>& cell,
                                                         const Grading<V>& grading,
                                                         const Vec3<V>& station, const V& density) {
  const auto box = cell.enclosure();
  const Vec3<V> gap = gap_to(along(box.frame, box.centre - station), box.half);
  const V over_gap2 = 1 / (dot(gap, gap) + kNoLength);
  const Vec3<V> share2 =
      Vec3<V>{square(box.sides.x), square(box.sides.y), square(box.sides.z)} * over_gap2;
  const auto far =
      (greater(greater(share2.x, share2.y), share2.z) < square(rules[kMostGaussPoints - 2].reach)) &
      (lesser(share2.x, share2.y) < square(rules[kMostPointsAcross - 1].reach));
  const V far_density = far ? density : V{};
  Fields<V, kFieldCount> sum{};
  if (any<V>(far_density != 0)) {
    // The other lanes get a station well away from the cell.
    sum = far_tesseroid(rules, cell, grading, choose(far_density != 0, share2, Vec3<V>{}),
                        choose(far, station, box.centre * -1.0), far_density);
  }
  const V near_density = far ? V{} : density;
  GW_ROLLED
  for (uint32_t rest = mask_bits<V>(near_density != 0); rest != 0; rest &= rest - 1) {
    const int i = lowest_bit(rest);
    const auto own = [&](const Vec3<V>& p) GW_FOLDED {
      return Point{lane(p.x, i), lane(p.y, i), lane(p.z, i)};
    };
    const Fields<double, kFieldCount> unit = near_tesseroid<V>(
        rules, cell.globe, {own(cell.box.low), own(cell.box.high)},
        {lane(grading.bottom, i), lane(grading.top, i), lane(grading.at_bottom, i),
         lane(grading.at_top, i), grading.profile, grading.pieces},
        own(station));
    for (int f = 0; f < kFieldCount; ++f) set_lane(sum[f], i, unit[f] * lane(density, i));
  }
  return sum;
}

}  // namespace GW_TARGET
}  // namespace gw
