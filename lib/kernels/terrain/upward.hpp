// The upward pass over terrain's columns. In a leaf the lanes are columns, and
// above it siblings.
// See docs/terrain.md, "The method".
#pragma once

#include <algorithm>

#include "kernels/terrain/outline.hpp"
#include "kernels/tree/moment_sum.hpp"
#include "kernels/tree/node_moments.hpp"

namespace gw {
inline namespace GW_TARGET {

// The moments take a column as a point with its second moments. One of radius p at a distance l is
// then off by about this share of (p / l)^3: a fragment for its third moments, and a cell of a full
// leaf for its fourth.
constexpr double kSkewOfFragment = 0.1;
constexpr double kSkewOfCell = 0.1 / kLeafSide;
// A node's sheets share an expansion unless it is this many times as high as its radius.
constexpr double kTallest = 1.4;

GW_INLINE Vec3<float> in_single(const Point& p) {
  return {static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)};
}

// A leaf's shape in its DEM's plane.
struct PlaneShape {
  Spot middle, half, centre;  // the last is that of its middle cell, or a fragment's cell
  double area;                // of a fragment
  Point second;               // a column's own means of xx, yy and xy
  double unlike;  // the largest share by which a cell's sides differ from the middle one's
};

GW_INLINE PlaneShape shape_of_cells(const ColumnLeaf& leaf) {
  PlaneShape shape{};
  for (int axis = 0; axis < 2; ++axis) {
    const double* edges = leaf.edges[axis];
    const int32_t count = axis == 0 ? leaf.columns : leaf.rows;
    const double side = (edges[count] - edges[0]) / count;
    shape.centre[axis] = shape.middle[axis] = 0.5 * (edges[0] + edges[count]);
    shape.half[axis] = 0.5 * (edges[count] - edges[0]);
    shape.second[axis] = side * side / 12;
    for (int32_t i = 0; i < count; ++i)
      shape.unlike = greater(shape.unlike, magnitude((edges[i + 1] - edges[i]) / side - 1));
  }
  return shape;
}

// The midpoints of a triangle's sides give its second moments exactly.
GW_INLINE PlaneShape shape_of_fragment(const ColumnLeaf& leaf) {
  PlaneShape shape = shape_of_cells(leaf);
  const Spot& origin = leaf.corners[0];
  const auto corner = [&](int32_t i) {
    return Point{leaf.corners[i][0] - origin[0], leaf.corners[i][1] - origin[1], 0};
  };
  Point first{};
  Point second{};
  for (int32_t i = 2; i < leaf.corner_count; ++i) {
    const double third = magnitude(cross(corner(i - 1), corner(i)).z) / 6;
    for (const Point& p :
         {corner(i - 1) * 0.5, corner(i) * 0.5, (corner(i - 1) + corner(i)) * 0.5}) {
      shape.area += third;
      first = first + p * third;
      second = second + Point{p.x * p.x, p.y * p.y, p.x * p.y} * third;
    }
  }
  const Point mean = first * (1 / shape.area);
  shape.middle = {origin[0] + mean.x, origin[1] + mean.y};
  shape.second =
      second * (1 / shape.area) - Point{mean.x * mean.x, mean.y * mean.y, mean.x * mean.y};
  shape.half = {};
  for (int32_t i = 0; i < leaf.corner_count; ++i) {
    for (int axis = 0; axis < 2; ++axis)
      shape.half[axis] = greater(shape.half[axis], magnitude(corner(i)[axis] - mean[axis]));
  }
  return shape;
}

// Sets all of a leaf and its source that its outline decides.
GW_INLINE void measure_leaf(ColumnLeaf& leaf, const PlaneShape& shape, double radius,
                            ColumnSource& source) {
  const bool fragment = leaf.corners != nullptr;
  const Tangents<double> at = chart_at(*leaf.chart, shape.middle);
  const Point a = at.by_x * radius;
  const Point b = at.by_y * radius;
  const Tangents<double> corner =
      chart_at(*leaf.chart, shape.middle[0] + shape.half[0], shape.middle[1] + shape.half[1]);
  const double bending = greater(length(corner.by_x - at.by_x) / length(at.by_x),
                                 length(corner.by_y - at.by_y) / length(at.by_y));
  const auto covariance = [&](int i, int j) {
    return shape.second.x * a[i] * a[j] + shape.second.y * b[i] * b[j] +
           shape.second.z * (a[i] * b[j] + b[i] * a[j]);
  };
  const auto diagonal = [&](double x, double y) {
    return greater(length(a * x + b * y), length(a * x - b * y)) * (1.001 + bending);
  };
  const Spot half{shape.half[0] / leaf.columns, shape.half[1] / leaf.rows};
  const Point to_centre =
      fragment ? (chart_at(*leaf.chart, shape.centre).direction - at.direction) * radius : Point{};
  source.direction = leaf.direction = at.direction;
  source.variances = {covariance(0, 0), covariance(1, 1), covariance(2, 2)};
  source.products = {covariance(0, 1), covariance(0, 2), covariance(1, 2)};
  source.across = diagonal(shape.half[0], shape.half[1]);
  source.to_centres = fragment ? 1.001 * length(to_centre) : source.across;
  source.piece = diagonal(half[0], half[1]) * (1 + shape.unlike);
  source.skew = fragment ? kSkewOfFragment
                         : kSkewOfCell * kLeafSide * source.piece / source.across + shape.unlike;
  const double aspect = length(a) * shape.half[0] / (length(b) * shape.half[1]);
  source.unevenness = fragment ? 1
                               : greater(1 - lesser(aspect, 1 / aspect),
                                         1 - leaf.columns * leaf.rows / square<double>(kLeafSide));
  leaf.half_sides[0] = in_single(a * half[0]);
  leaf.half_sides[1] = in_single(b * half[1]);
  leaf.variances = in_single(source.variances);
  leaf.products = in_single(source.products);
  leaf.to_centre = in_single(to_centre);
  leaf.radius = static_cast<float>(source.piece);
  leaf.irregularity = static_cast<float>(shape.unlike + bending);
}

// The leaf has some column.
template <class V>
GW_KERNEL void prepare_leaf(ColumnLeaf& leaf, const ColumnEarth& earth, ColumnSource& source) {
  const bool fragment = leaf.corners != nullptr;
  const PlaneShape shape = fragment ? shape_of_fragment(leaf) : shape_of_cells(leaf);
  if (leaf.columns < kLeafSide || leaf.rows % 2 != 0)
    std::fill_n(leaf.numbers, kLeafRows * leaf.count(), 0.0F);
  source = {};
  source.owner = &leaf;
  source.is_leaf = true;
  measure_leaf(leaf, shape, earth.radius, source);
  double x[kLeafSide];
  double ground[kLeafSide][kLeafSide]{};
  double area[kLeafSide][kLeafSide]{};
  source.lowest = 1e300;
  source.highest = -1e300;
  for (int i = 0; i < kLeafSide; ++i) {
    x[i] = fragment || i >= leaf.columns ? shape.middle[0]
                                         : 0.5 * (leaf.edges[0][i] + leaf.edges[0][i + 1]);
    for (int j = 0; i < leaf.columns && j < leaf.rows; ++j) {
      const double own = leaf.ground[j * leaf.stride + i];
      const bool filled = own > 0 || own < 0;
      source.unevenness += filled ? 0 : 4.0 / square(kLeafSide);
      if (!filled) continue;
      ground[j][i] = own;
      area[j][i] = fragment ? shape.area
                            : (leaf.edges[0][i + 1] - leaf.edges[0][i]) *
                                  (leaf.edges[1][j + 1] - leaf.edges[1][j]);
      source.lowest = lesser(source.lowest, own);
      source.highest = greater(source.highest, own);
    }
  }
  source.unevenness = lesser(source.unevenness, 1.0);

  const double level = 0.5 * (source.lowest + source.highest);
  // A column's area curves, so its centroid lies this far below its middle.
  const double sag =
      (source.variances.x + source.variances.y + source.variances.z) / (2 * earth.radius);
  // Far away the sheets nearly cancel, so their masses and first moments are in double precision.
  // Reduction leaves those as they are.
  constexpr int in_double = monomial_index(2, 0, 0);
  using Sum = MomentSum<Single<V>, PointMass<V>>;
  const double radii[2]{source.across + source.highest - level, source.across};
  Sum sums[2]{Sum(radii[0]), Sum(radii[1])};
  V leading[2][in_double]{};
  V masses{};
  V cubes{};
  for (int j = 0; j < leaf.rows; ++j) {
    const ChartRow along(
        *leaf.chart, fragment ? shape.middle[1] : 0.5 * (leaf.edges[1][j] + leaf.edges[1][j + 1]));
    for (int i = 0; i < leaf.columns; i += kWidth<V>) {
      const Tangents<V> at = along.at(load<V>(x + i));
      const Vec3<V> offset = (at.direction - splat<V>(leaf.direction)) * earth.radius;
      const V height = load<V>(ground[j] + i);
      const V mass =
          load<V>(area[j] + i) * dot(cross(at.by_x, at.by_y), at.direction) * square(earth.radius);
      const V weighted =
          magnitude(mass) * (height > 0 ? splat<V>(earth.density) : splat<V>(earth.sea_density));
      const V row[kLeafRows]{offset.x, offset.y, offset.z, height, weighted};
      for (int k = 0; k < kLeafRows; ++k)
        store_as(leaf.numbers + k * leaf.count() + (j * kLeafSide + i), row[k]);
      masses += magnitude(weighted);
      cubes += weighted * height * height * height;
      const V k = 1 + height * (1 / earth.radius);
      for (int sheet = 0; sheet < 2; ++sheet) {
        const PointMass<V> point{
            sheet == 0 ? offset * k + splat<V>(leaf.direction) * (height - (level + sag))
                       : offset - splat<V>(leaf.direction * sag),
            weighted * (sheet == 0 ? -k * k : k)};
        sums[sheet].add(point);
        point.each_moment([&](int index, const V& moment) GW_FOLDED {
          if (index < in_double) leading[sheet][index] += moment;
        });
      }
    }
  }
  source.mass = total(masses);
  source.cubes = total(cubes);
  for (int sheet = 0; sheet < 2; ++sheet) {
    sums[sheet].finish(source.moments[sheet]);
    for (int k = 0; k < in_double; ++k) source.moments[sheet][k] = total(leading[sheet][k]);
  }
}

// Gives each point of some moments a spread, to second order. That multiplies their series by
// 1 + k.S k / 2, where S has the variances and the products.
template <class V>
GW_KERNEL void spread_moments(V* moments, const Vec3<V> variances, const Vec3<V> products) {
  const Vec3<V> rows[3]{{variances.x, products.x, products.y},
                        {products.x, variances.y, products.z},
                        {products.y, products.z, variances.z}};
  unroll<kTopDegree - 1>([&](auto turn) GW_FOLDED {
    constexpr int n = kTopDegree - decltype(turn)::value;
    V between[3][2 * n - 1]{};
    for (int axis = 0; axis < 3; ++axis)
      add_raised<n - 1>(between[axis], moments + (n - 2) * (n - 2), rows[axis]);
    each_raising_term<n>([&](int to, int from, int axis, int sign) GW_FOLDED {
      moments[n * n + to] += (0.5 * sign) * between[axis][from];
    });
  });
}

template <class V>
GW_KERNEL void move_moments(V* moments, const Vec3<V> offset) {
  shift_moments(moments, offset);
}

template <class V>
GW_KERNEL void write_expansion(ColumnGroup& group, int number, int first, const V* reduced,
                               const V level, const V radius) {
  V scaled[kHarmonics];
  V residual2{};
  store_as(group.residual[number] + first, to_harmonics<0>(radius, reduced, scaled, residual2));
  for (int k = 0; k < kHarmonics; ++k) store_as(group.moments[number][k] + first, scaled[k]);
  // Each further degree counts for as much as it does at kFarShare, and symmetry may leave only
  // those.
  V far2 = residual2 * square(moment_scales(radius).term[kTopDegree] * square<double>(kFarShare));
  unroll<kOrder - kFarDegree>([&](auto above) GW_FOLDED {
    constexpr int n = kFarDegree + 1 + decltype(above)::value;
    constexpr double share = (n == kFarDegree + 1 ? 1 : kFarShare) / leading_factor(n);
    for (int k = n * n; k < (n + 1) * (n + 1); ++k)
      far2 += kHarmonicMap.norm[k] * square(share * scaled[k]);
  });
  store_as(group.far_residual[number] + first, root(far2));
  store_as(group.level[number] + first, level);
  store_as(group.radius[number] + first, radius);
}

// All of a parent but its moments.
GW_INLINE void measure_parent(const ColumnSource* children, int32_t count, double radius,
                              ColumnSource& parent) {
  Box box{children[0].direction, children[0].direction};
  for (int32_t i = 0; i < count; ++i) {
    const double angle = 0.7 * children[i].across / radius;
    box = {lesser(box.low, children[i].direction - Point{angle, angle, angle}),
           greater(box.high, children[i].direction + Point{angle, angle, angle})};
  }
  const Point middle = box.low + box.high;
  parent = {};
  parent.direction = length(middle) > 1e-3 ? middle * (1 / length(middle)) : children[0].direction;
  parent.lowest = children[0].lowest;
  parent.highest = children[0].highest;
  double covered = 0;
  for (int32_t i = 0; i < count; ++i) {
    const ColumnSource& child = children[i];
    const double apart = radius * length(child.direction - parent.direction);
    parent.across = greater(parent.across, apart + child.across);
    parent.to_centres = greater(parent.to_centres, apart + child.to_centres);
    parent.lowest = lesser(parent.lowest, child.lowest);
    parent.highest = greater(parent.highest, child.highest);
    parent.piece = greater(parent.piece, child.piece);
    parent.mass += child.mass;
    covered += square(child.across) * (1 - child.unevenness);
    parent.cubes += child.cubes;
    parent.skew += child.mass * child.skew * square(child.piece) * child.piece;
  }
  parent.unevenness = lesser(2 * magnitude(1 - covered / square(parent.across)), 1.0);
  parent.skew /= parent.mass * square(parent.piece) * parent.piece + 1e-300;
}

template <class V>
GW_KERNEL void merge_column_moments(const ColumnSource* children, int32_t count, double radius,
                                    ColumnGroup& group, ColumnSource& parent) {
  measure_parent(children, count, radius, parent);
  parent.owner = &group;
  group.count = count;
  group.leaves = group.tall = 0;
  for (int i = 0; i < kColumnSiblings; ++i) {
    // Spare lanes repeat the last child.
    const ColumnSource& child = children[lesser(i, count - 1)];
    const double farthest = -child.lowest > child.highest ? child.lowest : child.highest;
    for (int axis = 0; axis < 3; ++axis) group.direction[axis][i] = child.direction[axis];
    group.child[i] = child.owner;
    group.leaves |= (child.is_leaf ? 1U : 0U) << i;
    group.across[i] = static_cast<float>(child.across);
    group.to_centres[i] = static_cast<float>(child.to_centres);
    group.mass[i] = static_cast<float>(child.mass);
    group.piece[i] = static_cast<float>(child.piece);
    group.skew[i] = static_cast<float>(child.skew);
    group.farthest[i] = static_cast<float>(farthest);
    group.cube_mean[i] = static_cast<float>(std::cbrt(child.cubes / (child.mass + 1e-300)));
    group.rim_share[i] =
        static_cast<float>((child.is_leaf ? 0.05 : 0.025) + 0.1 * child.unevenness +
                           0.06 * (child.highest - child.lowest) / magnitude(farthest));
  }
  for (int first = 0; first < kColumnSiblings; first += kWidth<V>) {
    const auto of = [&](auto get) {
      return lanes_of<V>([&](int i) { return get(children[lesser(first + i, count - 1)]); });
    };
    const auto vector_of = [&](Point ColumnSource::*member) {
      return Vec3<V>{of([&](const ColumnSource& c) { return (c.*member).x; }),
                     of([&](const ColumnSource& c) { return (c.*member).y; }),
                     of([&](const ColumnSource& c) { return (c.*member).z; })};
    };
    const V live = lane_numbers<V>() < static_cast<double>(count - first) ? splat<V>(1) : V{};
    const Vec3<V> up = vector_of(&ColumnSource::direction);
    const V lowest = of([](const ColumnSource& c) { return c.lowest; });
    const V highest = of([](const ColumnSource& c) { return c.highest; });
    const V across = of([](const ColumnSource& c) { return c.across; });
    const V levels[2]{0.5 * (lowest + highest), V{}};
    V sheets[2][kReduced];
    for (int sheet = 0; sheet < 2; ++sheet) {
      for (int k = 0; k < kReduced; ++k)
        sheets[sheet][k] = live * of([&](const ColumnSource& c) { return c.moments[sheet][k]; });
      const V k2 = square(1 + levels[sheet] * (1 / radius));
      spread_moments(sheets[sheet], vector_of(&ColumnSource::variances) * k2,
                     vector_of(&ColumnSource::products) * k2);
    }

    const auto tall = greater(highest, -lowest) > kTallest * across;
    group.tall |= mask_bits<V>(tall) << first;
    const V low = tall ? lowest : lesser(lowest, V{});
    const V high = tall ? highest : greater(highest, V{});
    const V level = 0.5 * (low + high);
    write_expansion(group, 1, first, sheets[1], V{}, across);
    for (int sheet = 0; sheet < 2; ++sheet)
      move_moments(sheets[sheet], up * (levels[sheet] - level));
    V both[kReduced];
    for (int k = 0; k < kReduced; ++k) both[k] = sheets[0][k] + (tall ? V{} : sheets[1][k]);
    write_expansion(
        group, 0, first, both, level,
        root(square(across * (1 + greater(high, V{}) * (1 / radius))) + square(high - level)));
    for (int i = 0; i < kWidth<V>; ++i) {
      if (group.tall >> (first + i) & 1) continue;
      group.residual[1][first + i] = group.far_residual[1][first + i] = 0;
      for (int k = 0; k < kHarmonics; ++k) group.moments[1][k][first + i] = 0;
    }

    for (int sheet = 0; sheet < 2; ++sheet) {
      const double own = sheet == 0 ? 0.5 * (parent.lowest + parent.highest) : 0;
      move_moments(sheets[sheet], (up - splat<V>(parent.direction)) * (radius + level) +
                                      splat<V>(parent.direction) * (level - own));
      add_totals(parent.moments[sheet], sheets[sheet], kReduced);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
