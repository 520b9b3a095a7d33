#include "topography/column_field.hpp"

#include "index/gauss.hpp"
#include "kernels/exact/column.hpp"
#include "model/fields.hpp"

namespace gw {
namespace {

// A node is always opened within this many of its radii, across or from its top.
constexpr double kNearRadii = 1.6;
// What the terms of third order come to, as shares of the bounds in approximate(). They were fitted
// to the RMS of the true residuals on rough, steep and coastal DEMs.
constexpr double kShareOfRelief = 0.25;
constexpr double kShareOfPlan = 0.04;
// In metres. An outline's panels stop shrinking here, which leaves out under 1e-5 mGal.
constexpr double kShortestPanel = 1e-4;

Column column_between(double radius, double elevation, double ground) {
  return {radius, {std::min(ground, 0.0) - elevation, std::max(ground, 0.0) - elevation, 1, 0, 0}};
}

}  // namespace

ColumnField::ColumnField(const TerrainSetting& setting, const Point& place, int points)
    : setting_(setting),
      frame_(frame_at_degrees(kUnitGlobe, place.x, place.y)),
      elevation_(place.z),
      radius_(setting.earth_radius + place.z),
      points_(points) {}

// `upward` is the derivative in r of the integral, from sea level to the ground, over distance.
double ColumnField::in_mgal(double ground, double upward) const {
  return unit_factor(kZ) * setting_.column_density(ground) * upward;
}

// A line's field f depends on its direction only through v = 1 - cos(angle), which is linear in
// that direction. With V the line's potential, and k the derivative of f in its height h,
//   r f = 2 V - [r'^3 / l],   k = r'^2 (r' c - r) / l^3,
// and the node's mean of f is f + f_vv var(v) / 2 + k_v cov(v, h) + k_h var(h) / 2.
ColumnField::Approximation ColumnField::approximate(const ColumnNode& node) const {
  const Point d = node.direction - frame_.up;
  const double chord2 = dot(d, d);
  const double r = radius_;
  const double v = 0.5 * (chord2 + node.variances.x + node.variances.y + node.variances.z);
  const double c = 1 - v;
  struct End {
    double radius, u, distance, inverse;
  };
  const auto end_at = [&](double ground) {
    const double rise = ground - elevation_;
    const double distance = std::sqrt(rise * rise + 2 * r * (r + rise) * v);
    return End{r + rise, rise + r * v, distance, 1 / distance};
  };
  const End sea = end_at(0);
  const End top = end_at(node.ground);
  const End& low = node.ground > 0 ? sea : top;
  const End& high = node.ground > 0 ? top : sea;
  const double logarithm =
      edge_ratio(low.u, high.u, low.distance, high.distance, r * r * v * (2 - v)).logarithm();
  const auto primitive = [&](const End& end) {
    return end.distance * (end.radius + 3 * r * c) - square(end.radius) * end.radius * end.inverse;
  };
  const double line = (primitive(top) - primitive(sea) +
                       r * r * (3 * c * c - 1) * (node.ground > 0 ? logarithm : -logarithm)) /
                      r;

  // V_vv is a small part of f_vv, and the trapezoidal rule is enough for it.
  const auto fifth = [](const End& end) {
    return square(square(end.radius * end.inverse)) * end.inverse;
  };
  const double f_vv =
      3 * r * ((node.ground - top.radius) * fifth(top) + (node.ground + sea.radius) * fifth(sea));
  const double above = top.radius - r - top.radius * v;  // r' c - r
  const double inverse2 = square(top.inverse);
  const double pull = square(top.radius) * inverse2 * top.inverse;
  const double k_v = -pull * top.radius * (1 + 3 * r * above * inverse2);
  const double k_h = pull * (2 * above / top.radius + c - 3 * above * top.u * inverse2);
  const double v_variance = dot(node.variances, {d.x * d.x, d.y * d.y, d.z * d.z}) +
                            2 * dot(node.products, {d.x * d.y, d.x * d.z, d.y * d.z});
  const double mean =
      line + 0.5 * f_vv * v_variance + k_v * dot(d, node.tilt) + 0.5 * k_h * node.ground_variance;

  const double unit = std::abs(in_mgal(node.ground, node.solid_angle * r * r));
  const double across = r * node.radius;
  const double spread2 = across * across + node.relief * node.relief;
  const double nearest = std::max(top.inverse, sea.inverse);
  const double size = unit * std::abs(node.ground) * (std::abs(sea.u) + std::abs(top.u)) *
                      sea.inverse * top.inverse / (sea.distance + top.distance);
  const double relief = std::sqrt(node.ground_variance);
  const double of_relief = unit * square(inverse2) * relief *
                           (relief * std::sqrt(spread2) + spread2 * std::abs(top.u) * top.inverse);
  // The second term is the bending of a large node, which its moments leave out.
  const double of_plan = size * across * nearest * (square(across * nearest) + 10 * node.radius);
  const bool near =
      chord2 < square(kNearRadii * node.radius) || square(kNearRadii) * spread2 * inverse2 > 1;
  return {in_mgal(node.ground, node.solid_angle * mean), size,
          near ? kInfinity : kShareOfRelief * of_relief + kShareOfPlan * of_plan};
}

double ColumnField::exact(const Chart& chart, const Outline& outline, double ground) const {
  if (ground == 0) return 0;
  const GaussRule* rules = gauss_rules().data();
  const Column column = column_between(radius_, elevation_, ground);
  Chart::Tangents end = chart.at(outline.back());
  const double on_axis =
      along_radius<0>(rules, column, dot(end.direction, up()) < 0 ? 2.0 : 0.0).f_r;
  // A DEM's axes may be a mirror's.
  const bool anticlockwise = dot(cross(end.by_x, end.by_y), end.direction) > 0;
  double sum = 0;
  for (size_t i = 0; i < outline.size(); ++i) {
    const Spot& from = outline[i > 0 ? i - 1 : outline.size() - 1];
    const Spot step{outline[i][0] - from[0], outline[i][1] - from[1]};
    const auto at = [&](double t) {
      return chart.at({from[0] + t * step[0], from[1] + t * step[1]});
    };
    const Point start = end.direction;
    end = chart.at(outline[i]);
    const Point side = end.direction - start;
    const double length = norm(side);
    if (length == 0) continue;
    const auto toward = [&](double t, const Point& p) {
      return std::clamp(t + dot(up() - p, side) / (length * length), 0.0, 1.0);
    };
    double nearest = toward(0, start);
    Point offset = start + side * nearest - up();
    // Close by, the side's bending matters.
    if (dot(offset, offset) < square(0.2 * length)) {
      nearest = toward(nearest, at(nearest).direction);
      offset = at(nearest).direction - up();
    }
    const double scale =
        std::max(clearance(column, 0.5 * dot(offset, offset)), kShortestPanel / radius_);
    each_edge_point<double>(
        rules, points_, -nearest, 1 - nearest, scale / length, [&](double t, double weight) {
          const Chart::Tangents here = at(nearest + t);
          const Point p = here.direction - up();
          const Point rate = here.by_x * step[0] + here.by_y * step[1];
          const OutlinePoint<double> point{dot(p, frame_.east), dot(p, frame_.north),
                                           0.5 * dot(p, p), dot(rate, frame_.east),
                                           dot(rate, frame_.north)};
          sum += weight * point.azimuth_rate() *
                 (along_radius<0>(rules, column, point.versine).f_r - on_axis);
        });
  }
  return in_mgal(ground, anticlockwise == (ground > 0) ? sum : -sum);
}

double ColumnField::cap() const {
  if (elevation_ == 0) return 0;
  const Column column = column_between(radius_, elevation_, elevation_);
  const auto f_r = [&](double versine) {
    return along_radius<0>(gauss_rules().data(), column, versine).f_r;
  };
  const double angle = std::min(setting_.outer_radius / setting_.earth_radius, kPi);
  const double upward = 2 * kPi * (f_r(2 * square(std::sin(angle / 2))) - f_r(0));
  return in_mgal(elevation_, elevation_ > 0 ? upward : -upward);
}

}  // namespace gw
