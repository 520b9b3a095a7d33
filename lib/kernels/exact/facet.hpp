// Polyhedra as sums over triangular facets. For a facet with outward normal
// n, at height h = n.p beyond the station, with solid angle W, edge normals m and edge integrals L:
//   I = sum(m.p L) - h W,   U = h I / 2,   grad U = -n I,   tensor = n (sum(m L) - n W).
// Vertices come in lexicographic order, so that the facets around an edge round alike.
// See docs/closed-forms.md, "Polyhedra".
#pragma once

#include "kernels/exact/edge.hpp"
#include "kernels/exact/quadrature.hpp"

namespace gw {
inline namespace GW_TARGET {

// Where the station lies relative to an edge's line.
template <class V>
struct EdgePlace {
  V start, end;    // of the edge along the line, from the station's foot
  Vec3<V> across;  // from the station to its foot; exactly zero on the line
  V across2;
};

// p and q are the ends relative to the station; `span` is q - p, taken from the vertices
// themselves.
template <class V>
GW_INLINE EdgePlace<V> place_on_edge(const Vec3<V>& p, const Vec3<V>& q, const Vec3<V>& span) {
  const V inverse = inverse_root(dot(span, span));
  const Vec3<V> nearer = choose(dot(p, p) <= dot(q, q), p, q);
  Vec3<V> across = cross(span, cross(nearer, span)) * square(inverse);
  across = choose(dot(across, across) > 1e-29 * dot(nearer, nearer), across, Vec3<V>{});
  return {dot(p, span) * inverse, dot(q, span) * inverse, across, dot(across, across)};
}

template <class V>
class FacetForm {
 public:
  GW_INLINE FacetForm(const Vec3<V>& a, const Vec3<V>& b, const Vec3<V>& c, const Vec3<V>& station)
      : p_{a - station, b - station, c - station}, span_{b - a, c - b, c - a} {
    const Vec3<V> area = cross(span_[0], span_[2]);
    const V area2 = dot(area, area);
    const V inverse = inverse_root(area2 + 1e-200);
    normal_ = area * inverse;
    double_area_ = area2 * inverse;
    height_ = dot(normal_, p_[0]);
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int i = decltype(constant)::value;
      r_[i] = distance_from(dot(p_[i], p_[i]));
    });
    V closeness = splat<V>(1);
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int e = decltype(constant)::value;
      const V length2 = dot(span_[e], span_[e]);
      const V inverse_length = inverse_root(length2);
      const V edge_length = length2 * inverse_length;
      // The last edge runs against the winding.
      outward_[e] = cross(span_[e], normal_) * (e == 2 ? -inverse_length : inverse_length);
      const V both = r_[first(e)] + r_[second(e)];
      const V slack = both - edge_length;
      closeness = lesser(closeness, slack * inverse_length);
      log_[e] = log_ratio(both + edge_length, greater(slack, splat<V>(1e-200)), 2.0 * edge_length);
    });
    // Van Oosterom and Strackee's solid angle.
    const V lifted = lift(height_, 1e-14 * r_[0]);
    const V denominator = r_[0] * (r_[1] * r_[2] + dot(p_[1], p_[2])) + r_[1] * dot(p_[0], p_[2]) +
                          r_[2] * dot(p_[0], p_[1]);
    arc_ = 2.0 * angle(double_area_ * lifted, denominator);
    const auto close = closeness < 1e-4;
    if (any<V>(close)) redo_near_edges(close);
  }

  template <int N>
  GW_INLINE void add(Fields<V, N>& sum, const V& density) const {
    const V integral = dot(outward_[0], p_[0]) * log_[0] + dot(outward_[1], p_[1]) * log_[1] +
                       dot(outward_[2], p_[0]) * log_[2] - height_ * arc_;
    const Vec3<V> weighted = normal_ * density;
    add_gradient(sum, weighted * -integral);
    if constexpr (N > 1) {
      sum[kU] += 0.5 * density * height_ * integral;
      add_dyad(
          sum, weighted,
          outward_[0] * log_[0] + outward_[1] * log_[1] + outward_[2] * log_[2] - normal_ * arc_);
    }
  }

 private:
  static GW_INLINE constexpr int first(int edge) { return edge == 1 ? 1 : 0; }
  static GW_INLINE constexpr int second(int edge) { return edge == 0 ? 1 : 2; }

  // Moves a height that is zero to rounding off the plane, to the side of the limit.
  GW_INLINE V lift(const V& height, const V& rounding) const {
    const V nudge = faces_the_limit(normal_) ? splat<V>(-1e-100) : splat<V>(1e-100);
    return magnitude(height) > rounding ? height : nudge;
  }

  // Close to an edge the formulas above cancel. These ones measure everything from the station's
  // foot on each edge, and give the finite part on the edge itself.
  GW_INLINE void redo_near_edges(const Mask<V>& close) {
    V nearest2 = splat<V>(1e300);
    V height = V{};
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int e = decltype(constant)::value;
      const EdgePlace<V> at = place_on_edge(p_[first(e)], p_[second(e)], span_[e]);
      const V distance2 = at.across2 + square(greater(greater(at.start, -at.end), V{}));
      height = distance2 < nearest2 ? dot(normal_, at.across) : height;
      nearest2 = lesser(distance2, nearest2);
    });
    const V rounding = lesser(1e-14 * (r_[0] + r_[1]), 1e-6 * root(nearest2));
    height = lift(height, rounding);
    const V lifted = magnitude(height) > 1e-100 ? magnitude(height) : V{};
    V arc = V{};
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int e = decltype(constant)::value;
      const EdgePlace<V> at = place_on_edge(p_[first(e)], p_[second(e)], span_[e]);
      const V& r0 = r_[first(e)];
      const V& r1 = r_[second(e)];
      const V inset = dot(outward_[e], at.across);
      const Complex<V> swept = turn_back<V>({at.across2 + lifted * r1, at.end * inset},
                                            {at.across2 + lifted * r0, at.start * inset});
      arc += angle(swept.im, swept.re);
      log_[e] = close ? edge_ratio(at.start, at.end, r0, r1, at.across2).logarithm() : log_[e];
    });
    arc_ = close ? (height > 0 ? arc : -arc) : arc_;
  }

  Vec3<V> p_[3], span_[3], outward_[3], normal_;
  V r_[3], log_[3], double_area_, height_, arc_;
};

// The face of a tetrahedron that lacks one of its four vertices, with the others in their order.
struct FaceWithout {
  int vertex;
  GW_INLINE int corner(int i) const { return i < vertex ? i : i + 1; }
  // 1 if it winds outwards when the volume is positive, and -1 if inwards.
  GW_INLINE double winding() const { return vertex % 2 == 0 ? 1 : -1; }
};

// The distance^2 size / volume beyond which the facets' sum has lost too many digits.
constexpr double kMostFacetCancellation = 3e5;

// `vertex(i)` gives the four vertices, which may have either orientation.
template <class V, int N, class Vertex>
GW_INLINE void add_tetrahedron(Fields<V, N>& sum, const GaussRule* rules, Vertex vertex,
                               const Vec3<V>& station, const V& density) {
  const Vec3<V> apex = vertex(0) - station;
  const Vec3<V> a = vertex(1) - vertex(0);
  const Vec3<V> b = vertex(2) - vertex(0);
  const Vec3<V> c = vertex(3) - vertex(0);
  const V six_volumes = dot(a, cross(b, c));
  const V size2 = greater(greater(dot(a, a), dot(b, b)), dot(c, c));
  const V distance2 = dot(apex, apex);
  const auto far = (square(distance2) * size2 > square(kMostFacetCancellation / 6 * six_volumes)) &
                   (distance2 > 25.0 * size2);
  const V far_masses = far ? density * magnitude(six_volumes) : V{};
  const V weight = far ? V{} : (six_volumes > 0 ? density : -density);
  if (any<V>(far_masses != 0)) {
    const V kept = far ? splat<V>(1) : V{};
    add_far_tetrahedron(sum, rules, choose(far, apex, splat<V>({1, 1, 1})), a * kept, b * kept,
                        c * kept, far_masses);
  }
  if (!any<V>(weight != 0)) return;
  Fields<V, N> unit{};
  GW_ROLLED
  for (FaceWithout face{0}; face.vertex < 4; ++face.vertex) {
    FacetForm<V>(vertex(face.corner(0)), vertex(face.corner(1)), vertex(face.corner(2)), station)
        .add(unit, splat<V>(face.winding()));
  }
  add_scaled(sum, unit, weight);
}

}  // namespace GW_TARGET
}  // namespace gw
