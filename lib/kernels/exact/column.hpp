// A column on a round Earth: the mass between two spheres, within any outline. Its fields are
// integrals around that outline; docs/round.md, "The near field".
//
// The station is at radius r, and p is the unit vector to a point of the outline, in the station's
// east, north, up frame. With c = p_z and l the distance from the station to r' p, the integrals
// along the radius are
//   F = int rho r' l dr' / r,   K = int rho r'^2 / l dr',   Q = int rho r'^3 / l^3 dr'.
// Then U is the integral of F over the azimuth of p, once F at c = 1 is taken away. Moving the
// station sideways is the same as turning the column about the Earth's centre, which moves only its
// sides, so (station x gradient of U) is minus the integral of K dp. Derivatives of these two give
// the tensor, and Poisson's equation gives U_zz.
#pragma once

#include "kernels/exact/edge.hpp"
#include "kernels/exact/layers.hpp"

namespace gw {
inline namespace GW_TARGET {

struct Column {
  double radius;        // of the station
  Layer<double> layer;  // with elevations relative to the station's
};

template <class V>
struct RadialIntegrals {
  V f, f_r;  // F, and its derivative in r
  V k, k_r;  // likewise
  V q;       // the horizontal gradient of K is Q p
};

// The integrals of u^k / l and of u^k / l^3, for k up to Top, where l^2 = u^2 + b^2.
template <class V, int Top>
struct PowerIntegrals {
  V first[Top + 1], third[Top + 1];

  static GW_INLINE PowerIntegrals closed(const V& u0, const V& u1, const V& b2) {
    PowerIntegrals of;
    const V l0 = root(u0 * u0 + b2);
    const V l1 = root(u1 * u1 + b2);
    const V squares = (u1 - u0) * (u1 + u0);
    const V ends = l0 * l1;
    const auto one_side = u0 * u1 > 0;
    of.first[0] = edge_ratio(u0, u1, l0, l1, b2).logarithm();
    of.first[1] = squares / (l0 + l1);
    of.third[0] =
        (one_side ? squares : u1 * l0 - u0 * l1) / (ends * (one_side ? u1 * l0 + u0 * l1 : b2));
    of.third[1] = of.first[1] / ends;
    V low = l0;
    V high = l1;
    unroll<Top - 1>([&](auto step) GW_FOLDED {
      constexpr int k = decltype(step)::value + 2;
      low *= u0;
      high *= u1;
      of.first[k] = (high - low - (k - 1.0) * b2 * of.first[k - 2]) * (1.0 / k);
      of.third[k] = of.first[k - 2] - b2 * of.third[k - 2];
    });
    return of;
  }

  static GW_INLINE PowerIntegrals by_gauss(const GaussRule& four, const V& middle, double half,
                                           const V& b2) {
    PowerIntegrals of{};
    GW_ROLLED
    for (int i = 0; i < 4; ++i) {
      const V u = middle + four.node[i] * half;
      const V inverse = inverse_root(u * u + b2);
      V term = 2 * half * four.weight[i] * inverse;
      unroll<Top + 1>([&](auto k) GW_FOLDED {
        of.first[k.value] += term;
        of.third[k.value] += term * (inverse * inverse);
        term *= u;
      });
    }
    return of;
  }
};

// A layer whose half thickness is a smaller share of its distance takes four Gauss points, which
// are then good to 1e-12. The closed forms lose the cube of distance over thickness.
constexpr double kThinLayer = 0.02;

// `versine` is 1 - c. Degree is that of the layer's factor: 0 or 2.
template <int Degree, class V>
GW_INLINE RadialIntegrals<V> along_radius(const GaussRule* rules, const Column& column,
                                          const V& versine) {
  using Powers = PowerIntegrals<V, Degree + 3>;
  const double r = column.radius;
  const Layer<double>& layer = column.layer;
  // Along the line of p, u = r' - r c is measured from the point nearest the station, b away.
  const V drop = r * versine;
  const V b2 = greater(drop * (2 * r - drop), splat<V>(kNoLength));
  const V middle = layer.middle() + drop;
  const auto thin = square(layer.half()) < square(kThinLayer) * (middle * middle + b2);
  const uint32_t thin_lanes = mask_bits<V>(thin);
  Powers of{};
  if (thin_lanes + 1 != 1U << kWidth<V>)
    of = Powers::closed(layer.bottom + drop, layer.top + drop, b2);
  if (thin_lanes != 0) {
    const Powers other = Powers::by_gauss(rules[3], middle, layer.half(), b2);
    unroll<Degree + 4>([&](auto k) GW_FOLDED {
      of.first[k.value] = thin ? other.first[k.value] : of.first[k.value];
      of.third[k.value] = thin ? other.third[k.value] : of.third[k.value];
    });
  }

  // From the powers of u to the same times rho r'.
  const V rc = r - drop;
  const Vec3<V> a = layer.coefficients(middle);
  const auto weighted = [&](const V* powers) GW_FOLDED {
    V dense[4];
    unroll<4>([&](auto constant) GW_FOLDED {
      constexpr int k = decltype(constant)::value;
      dense[k] = a.x * powers[k];
      if constexpr (Degree > 0) dense[k] += a.y * powers[k + 1] + a.z * powers[k + 2];
    });
    return Vec3<V>{dense[1] + rc * dense[0], dense[2] + rc * dense[1], dense[3] + rc * dense[2]};
  };
  const Vec3<V> m = weighted(of.first);
  const Vec3<V> n = weighted(of.third);
  const V n0 = n.y + rc * n.x;
  const V n1 = n.z + rc * n.y;
  const double over_r = 1 / r;
  const V f = (m.z + b2 * m.x) * over_r;
  return {f, ((b2 * m.x - rc * m.y) * over_r - f) * over_r, m.y + rc * m.x,
          (rc * n1 - b2 * n0) * over_r, n1 + rc * n0};
}

// A point of an outline: p_x and p_y, 1 - p_z, and the rates of the first two along the outline.
template <class V>
struct OutlinePoint {
  V x, y, versine, dx, dy;
  GW_INLINE V azimuth_rate() const { return (x * dy - y * dx) / (x * x + y * y + 1e-300); }
};

// The angle from a point of the outline to the nearest singularity of the integrals.
GW_INLINE double clearance(const Column& column, double versine) {
  const double gap = greater(greater(column.layer.bottom, -column.layer.top), 0.0);
  return root(2 * versine + gap * gap / (column.radius * (column.radius + column.layer.top)));
}

// Each panel of an edge ends this many times farther from the edge's nearest point than it starts.
// Its error then falls by a factor of 19 with each Gauss point.
constexpr double kPanelGrowth = 2.5;

// Calls use(t, weight) for a rule of `points` points on each panel from `low` <= 0 to `high` >= 0.
// The integrand's singularities are at least `scale` from t = 0, and no nearer to any other t.
template <class V, class Use>
GW_INLINE void each_edge_point(const GaussRule* rules, int points, double low, double high,
                               double scale, Use use) {
  GW_ASSERT(points >= 1 && points <= kMostGaussPoints && scale > 0);
  const GaussRule& rule = rules[points - 1];
  const bool whole = high - low <= scale;
  GW_ROLLED
  for (int side = 0; side < (whole ? 1 : 2); ++side) {
    const double end = side == 0 ? high : -low;
    const double way = side == 0 ? 1 : -1;
    double from = whole ? low : 0;
    double to = lesser(scale, end);
    GW_ROLLED
    while (from < end) {
      GW_ROLLED
      for (int i = 0; i < points; i += kWidth<V>) {
        use(way * (0.5 * (from + to) + 0.5 * (to - from) * load<V>(rule.node + i)),
            (to - from) * load<V>(rule.weight + i));
      }
      from = to;
      to = lesser(kPanelGrowth * to, end);
    }
  }
}

// The fields of a column, summed anticlockwise around its outline.
template <class V>
class ColumnSum {
 public:
  // The azimuth is singular both under the station and at its antipode. A column lies within one
  // hemisphere of one of them, and F is taken relative to its value there.
  GW_INLINE ColumnSum(const GaussRule* rules, const Column& column, bool far_side)
      : rules_(rules), column_(column) {
    const RadialIntegrals<double> axis = along_radius<2>(rules, column, far_side ? 2.0 : 0.0);
    f_on_axis_ = axis.f;
    f_r_on_axis_ = axis.f_r;
  }

  GW_INLINE void add(const OutlinePoint<V>& p, const V& weight) {
    // Even density takes two powers fewer. A GPU keeps to one path, which holds its code down.
    const bool even = !kOnGpu && column_.layer.extra_points() == 0;
    const RadialIntegrals<V> at = even ? along_radius<0>(rules_, column_, p.versine)
                                       : along_radius<2>(rules_, column_, p.versine);
    const V turn = weight * p.azimuth_rate();
    const V dx = weight * p.dx;
    const V dy = weight * p.dy;
    sum_[kU] += (at.f - f_on_axis_) * turn;
    sum_[kX] -= at.k * dy;
    sum_[kY] += at.k * dx;
    sum_[kZ] += (at.f_r - f_r_on_axis_) * turn;
    sum_[kXX] -= at.q * p.x * dy;
    sum_[kYY] += at.q * p.y * dx;
    sum_[kXY] += at.q * p.x * dx;
    sum_[kXZ] -= at.k_r * dy;
    sum_[kYZ] += at.k_r * dx;
  }

  // In the station's frame. `density` is the column's factor at the station; 0 outside it.
  GW_INLINE Fields<double, kFieldCount> fields(double density) const {
    const double over_r = 1 / column_.radius;
    Fields<double, kFieldCount> f;
    unroll<kFieldCount>([&](auto i) GW_FOLDED { f[i.value] = total(sum_[i.value]); });
    f[kX] *= over_r;
    f[kY] *= over_r;
    f[kXX] = (f[kXX] + f[kZ]) * over_r;
    f[kYY] = (f[kYY] + f[kZ]) * over_r;
    f[kZZ] = -4 * kPi * density - f[kXX] - f[kYY];
    f[kXY] *= over_r;
    f[kXZ] = (f[kXZ] - f[kX]) * over_r;
    f[kYZ] = (f[kYZ] - f[kY]) * over_r;
    return f;
  }

 private:
  const GaussRule* rules_;
  Column column_;
  double f_on_axis_, f_r_on_axis_;
  Fields<V, kFieldCount> sum_{};
};

}  // namespace GW_TARGET
}  // namespace gw
