// A cell of a round model, in the Cartesian axes of its Globe. shapes.hpp describes the members.
#pragma once

#include "kernels/exact/tesseroid.hpp"
#include "kernels/shapes/graded.hpp"
#include "kernels/shapes/masses.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
GW_INLINE Bounds<V> bounds_of(const Tesseroid<V>& cell) {
  const auto box = cell.enclosure();
  const auto extent = [](const Vec3<V>& axis, const V& half) GW_FOLDED {
    return Vec3<V>{magnitude(axis.x), magnitude(axis.y), magnitude(axis.z)} * half;
  };
  const Vec3<V> reach = extent(box.frame.east, box.half.x) + extent(box.frame.north, box.half.y) +
                        extent(box.frame.up, box.half.z);
  return {box.centre - reach, box.centre + reach};
}

// A point of the cell is a direction times a radius, and the two are independent.
template <class V>
GW_OUTLINED FarView<V> tesseroid_view(const GaussRule* rules, const Tesseroid<V> cell,
                                      const VerticalMoments<V> vertical) {
  const auto box = cell.enclosure();
  V solid{};
  Vec3<V> first{};
  FarView<V> view{};
  const auto add_squares = [&](const Vec3<V>& p, const V& weight) GW_FOLDED {
    view.variances = view.variances + Vec3<V>{p.x * p.x, p.y * p.y, p.z * p.z} * weight;
    view.products = view.products + Vec3<V>{p.x * p.y, p.x * p.z, p.y * p.z} * weight;
  };
  const V radius = cell.globe.radius + vertical.mean;
  const V radius2 = radius * radius + vertical.variance;
  cell.each_direction(rules, 2, 2, [&](const Vec3<V>& up, const V& weight) GW_FOLDED {
    solid += weight;
    first = first + (up - box.frame.up) * weight;
    add_squares(up - box.frame.up, weight * radius2);
  });
  const V scale = 1 / solid;
  const Vec3<V> shift = first * scale;
  view.variances = view.variances * scale;
  view.products = view.products * scale;
  add_squares(shift, -radius2);
  add_squares(box.frame.up + shift, vertical.variance);
  view.centroid = (box.frame.up + shift) * radius;
  const Vec3<V> off = along(box.frame, view.centroid - box.centre);
  const Vec3<V> corner = box.half + Vec3<V>{magnitude(off.x), magnitude(off.y), magnitude(off.z)};
  view.radius2 = dot(corner, corner);
  return view;
}

template <class V>
struct TesseroidShape : GradedElement<V> {
  using Mass = PointMass<V>;
  static constexpr Multipoles kMultipoles = Multipoles::kQuadrupole;
  using GradedElement<V>::grading;
  using GradedElement<V>::vertical;
  using GradedElement<V>::gauss;
  Tesseroid<V> cell;

  template <class Source>
  static GW_INLINE TesseroidShape from(const Source& source) {
    const GradedElement<V> row = GradedElement<V>::from(source);
    return {row, {row.box, source.scene.globe}};
  }

  GW_INLINE Bounds<V> bounds() const { return bounds_of(cell); }

  GW_INLINE V volume() const {
    return 4 * cell.half().x * cosine_sine(cell.half().y).im *
           cosine_sine_degrees(cell.middle().y).re * vertical.mass;
  }

  GW_INLINE FarView<V> far_view(const Point& origin) const {
    FarView<V> view = tesseroid_view(gauss, cell, vertical);
    view.centroid = view.centroid - splat<V>(origin);
    return view;
  }

  // By Gauss's rules. Their error is one more residual, which the draws remove; these counts keep
  // it under that of the expansion wherever the leaf has a fair chance to be opened.
  template <class Use>
  GW_INLINE void each_mass(const LeafBall& leaf, const V& mass, Use use) const {
    const auto points = [&](const V& side, const V& angle) GW_FOLDED {
      const V share = greater(side * (1 / leaf.radius), 5 * angle);
      return any<V>(share > (leaf.in_double ? 0.2 : 0.45))   ? 4
             : any<V>(share > (leaf.in_double ? 0.02 : 0.2)) ? 3
                                                             : 2;
    };
    const Vec3<V> sides = cell.enclosure().sides;
    const V own = volume();
    const V density = own > 0 ? mass / own : V{};
    const double radius = cell.globe.radius;
    const int n_east = points(sides.x, cell.half().x);
    const int n_north = points(sides.y, cell.half().y);
    const int n_up = points(sides.z, V{});
    grading.each_layer([&](const Layer<V>& layer) GW_FOLDED {
      cell.each_direction(gauss, n_east, n_north, [&](const Vec3<V>& up, const V& solid) GW_FOLDED {
        layer.each_point(gauss, n_up, [&](const V& elevation, const V& weight) GW_FOLDED {
          use(Mass{up * (radius + elevation) - splat<V>(leaf.centre),
                   density * solid * weight * square(radius + elevation)});
        });
      });
    });
  }

  // A round model's fields are turned to each station's frame, which takes all of them.
  template <int N>
  GW_INLINE void add_field([[maybe_unused]] Fields<V, N>& sum,
                           [[maybe_unused]] const GaussRule* rules,
                           [[maybe_unused]] const Vec3<V>& station,
                           [[maybe_unused]] const V& density) const {
    if constexpr (N == kFieldCount)
      add_scaled(sum, tesseroid_fields(rules, cell, grading, station, density), splat<V>(1));
  }
};

}  // namespace GW_TARGET
}  // namespace gw
