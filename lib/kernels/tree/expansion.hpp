// Multipole expansions in solid harmonics. With w = x + i y, let R(n, m) be the coefficient of t^m
// in (z + w t / 2 - conj(w) / (2 t))^n / n!, and I(n, m) = (-1)^n d_z^(n - m) (d_x - i d_y)^m (1 /
// r). Then 1 / |r - s| is the sum of R(n, m)(s) I(n, m)(r), and a derivative only shifts I's
// indices. Moments are integrals of density x R for m >= 0, doubled for m > 0 to stand for -m too.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/tree/stations.hpp"
#include "kernels/twin.hpp"

namespace gw {
inline namespace GW_TARGET {

// Stations mirrored in a node's unit sphere, where the harmonics are polynomials. To find this is
// one long chain of steps, so a CPU finds several before it uses any.
template <class V>
struct Image {
  Vec3<V> place;
  V inverse;  // the node's radius over its distance

  // `offset` is the station less the centre, and `distance2` its square, in any unit.
  static GW_INLINE Image of(const Vec3<V>& offset, const V& distance2, const V& radius) {
    const V over_distance = inverse_root(distance2);
    const V inverse = radius * over_distance;
    return {offset * (inverse * over_distance), inverse};
  }
  // Lengths are first multiplied by `stretch`, which changes only the rounding.
  static GW_INLINE Image of(const StationLanes<V>& lanes, const Node& node, Real<V> stretch = 1) {
    const Vec3<V> offset = lanes.from(node.centre) * (stretch - V{});
    return of(offset, dot(offset, offset), splat<V>(node.radius * stretch));
  }
};

// Those of all parts of a packet.
template <class V>
GW_INLINE void find_images(Image<V>* images, const StationPacket& packet, const Node& node,
                           Real<V> stretch = 1) {
  for (int part = 0; part < kMostParts<V>; ++part)
    images[part] = Image<V>::of({packet, part * kWidth<V>}, node, stretch);
}

// The derivatives of one order. Component s is the sum of moment (n, m) x I(n + Order, m + s) over
// all n up to Degree and all m, for s up to Widest; twice that if s > 0. The moments have been
// multiplied by leading_factor(n + Scaled).
//
// At an image, I(n, m) is leading_factor(n) conj(w)^m p(n, m) / r, where p is real and starts with
// z^(n - m).
template <class V, int Order, int Widest = Order, int Scaled = 1, int Degree = kOrder>
class Expansion {
 public:
  struct Components {
    Complex<V> of[Widest + 1];
  };

  GW_INLINE explicit Expansion(const Image<V>& image)
      : inverse_(image.inverse), w_{image.place.x, image.place.y}, z_(image.place.z) {}

  // moment(index) is a number or a V.
  template <class Moment>
  GW_INLINE Components sum(Moment moment) {
    Components total{};
    [[maybe_unused]] Complex<V> pair{};
    set_powers(splat<V>(1));
    each_series([&](auto order, auto shift) GW_FOLDED {
      constexpr int m = decltype(order)::value;
      constexpr int s = decltype(shift)::value;
      Complex<V> own{};
      each_degree<m, s>([&](bool first, int index, const V& factor) GW_FOLDED {
        own.re = first ? factor * moment(index) : own.re + factor * moment(index);
        if constexpr (m > 0)
          own.im = first ? factor * moment(index + 1) : own.im + factor * moment(index + 1);
      });
      if constexpr (Widest == 0) {
        // A lone component takes its series in pairs, which spares the odd powers.
        constexpr int even = m - m % 2;
        pair = m == even ? own
                         : Complex<V>{pair.re + own.re * w_.re + own.im * w_.im,
                                      pair.im + own.im * w_.re - own.re * w_.im};
        V& into = total.of[0].re;
        if constexpr (m > even || m == Degree)
          into = even == 0 ? pair.re : into + pair.re * power_[even].re - pair.im * power_[even].im;
      } else {
        Complex<V>& into = total.of[absolute(s)];
        add_part<m, s, false>([&](int part, const V& factor) GW_FOLDED {
          (part == 0 ? into.re : into.im) += factor * own.re;
        });
        add_part<m, s, true>([&](int part, const V& factor)
                                 GW_FOLDED { (part == 0 ? into.re : into.im) += factor * own.im; });
      }
    });
    for (Complex<V>& component : total.of)
      component = {component.re * inverse_, component.im * inverse_};
    return total;
  }

  // The transpose, which adds to sums[kHarmonics].
  template <class Sum>
  GW_INLINE void spread(Components data, Sum* sums) {
    for (Complex<V>& component : data.of)
      component = {component.re * inverse_, component.im * inverse_};
    // A lone component is a factor of all powers.
    set_powers(Widest == 0 ? data.of[0].re : splat<V>(1));
    each_series([&](auto order, auto shift) GW_FOLDED {
      constexpr int m = decltype(order)::value;
      constexpr int s = decltype(shift)::value;
      const Complex<V>& from = data.of[absolute(s)];
      // Adding to -0 changes no number, so the compiler drops it.
      Complex<V> own{-V{}, -V{}};
      if constexpr (Widest == 0) {
        own = {power_[m].re, -power_[m].im};
      } else {
        add_part<m, s, false>([&](int part, const V& factor) GW_FOLDED {
          own.re += factor * (part == 0 ? from.re : from.im);
        });
        add_part<m, s, true>([&](int part, const V& factor)
                                 GW_FOLDED { own.im += factor * (part == 0 ? from.re : from.im); });
      }
      each_degree<m, s>([&](bool /*first*/, int index, const V& factor) GW_FOLDED {
        add_product(sums[index], factor, own.re);
        if constexpr (m > 0) add_product(sums[index + 1], factor, own.im);
      });
    });
  }

 private:
  static constexpr int kHighest = Degree + Order;
  static GW_INLINE constexpr int at(int n, int m) { return n * (n + 1) / 2 + m; }
  static GW_INLINE constexpr int absolute(int m) { return m < 0 ? -m : m; }
  // p(m + k, m) is z^k - second_term(k, m) z^(k - 2) / r^2 + ...
  static GW_INLINE constexpr double second_term(int k, int m) {
    return k * (k - 1) / (2.0 * (2 * (k + m) - 1));
  }

  // Those of conj(w), times a factor.
  GW_INLINE void set_powers(const V& factor) {
    power_[0] = {factor, V{}};
    power_[1] = {factor * w_.re, -factor * w_.im};
    // Two short chains of products are quicker than one long one.
    const Complex<V> square_of_w{w_.re * w_.re - w_.im * w_.im, (w_.re + w_.re) * w_.im};
    power_[2] = {factor * square_of_w.re, -factor * square_of_w.im};
    unroll<Degree + Widest - 2>([&](auto m) GW_FOLDED {
      power_[m.value + 3] = turn_back(power_[m.value + 1], square_of_w);
    });
  }

  // Sets p(n, M) for all n. These are Gegenbauer's polynomials, whose recurrence in M takes fewer
  // steps than that in n.
  template <int M>
  GW_INLINE void set_polynomials() {
    const V s = square(inverse_);
    const V z2 = square(z_);
    unroll<kHighest + 1 - M>([&](auto above) GW_FOLDED {
      constexpr int k = decltype(above)::value;
      constexpr int n = M + k;
      constexpr auto second = static_cast<Real<V>>(second_term(k, M));
      V& p = p_[at(n, M)];
      if constexpr (k < 2) {
        p = k == 0 ? splat<V>(1) : z_;
      } else if constexpr (k < 4) {
        p = k == 2 ? z2 - second * s : z2 * z_ - second * (s * z_);
      } else if constexpr (M == 0) {
        constexpr auto step = static_cast<Real<V>>(second_term(k, 0) - second_term(k - 1, 0));
        p = z_ * p_[at(n - 1, 0)] - (step * s) * p_[at(n - 2, 0)];
      } else {
        constexpr auto step = static_cast<Real<V>>(second_term(k, M - 1) - second_term(k, M));
        p = p_[at(n - 1, M - 1)] + (step * s) * p_[at(n - 2, M)];
      }
    });
  }

  // Calls use(Constant<m>, Constant<s>) for shifts s of either sign. The negative ones stand for
  // the moments of -m. The polynomials are set as they are needed, which keeps them in registers.
  template <class Use>
  GW_INLINE void each_series(Use use) {
    unroll<Widest>([&](auto m) GW_FOLDED { set_polynomials<decltype(m)::value>(); });
    unroll<Degree + 1>([&](auto order) GW_FOLDED {
      set_polynomials<decltype(order)::value + Widest>();
      unroll<2 * Widest + 1>(
          [&](auto turn) GW_FOLDED { use(order, Constant<decltype(turn)::value - Widest>{}); });
    });
  }

  // Calls use(whether it is the first, place of moment (n, M), its real factor) for each n.
  template <int M, int Shift, class Use>
  GW_INLINE void each_degree(Use use) const {
    unroll<Degree + 1 - M>([&](auto above) GW_FOLDED {
      constexpr int n = M + decltype(above)::value;
      constexpr auto scale =
          static_cast<Real<V>>(leading_factor(n + Order) / leading_factor(n + Scaled));
      use(n == M, n * n + (M > 0 ? 2 * M - 1 : 0), p_[at(n + Order, absolute(M + Shift))] * scale);
    });
  }

  // Calls use(0 for the real part of a component or 1 for the imaginary, factor) for the real or
  // the imaginary part of a series. I(n, -m) is (-1)^m conj(I(n, m)), and a series of negative
  // shift counts as (-1)^Shift times its conjugate.
  template <int M, int Shift, bool Imaginary, class Use>
  GW_INLINE void add_part(Use use) const {
    if constexpr (M > 0 || !Imaginary) {
      constexpr int k = M + Shift;
      constexpr bool minus = (k < 0 && k % 2 != 0) != (Shift < 0 && Shift % 2 != 0);
      // Of the real and the imaginary part of the power: where it goes, and whether it is negated.
      unroll<k == 0 ? 1 : 2>([&](auto constant) GW_FOLDED {
        constexpr bool second = decltype(constant)::value == 1;
        constexpr int part = second != Imaginary ? 1 : 0;
        constexpr bool negated =
            (minus != (second && (k < 0) != Imaginary)) != (part == 1 && Shift < 0);
        if constexpr (part == 0 || Shift != 0) {
          const V factor = k == 0   ? splat<V>(1)
                           : second ? power_[absolute(k)].im
                                    : power_[absolute(k)].re;
          use(part, negated ? -factor : factor);
        }
      });
    }
  }

  V inverse_;
  Complex<V> w_;
  V z_;
  Complex<V> power_[Degree + Widest + 1]{};
  V p_[(kHighest + 1) * (kHighest + 2) / 2]{};
};

// A node's expansion at some stations, in units of its radius. `orders` is that of TreeProblem.
template <class V, int N, class Space>
GW_SHARED_KERNEL void node_field(Fields<V, N>& result, const Tree<Space>& tree, uint32_t number,
                                 const Image<V>& given, [[maybe_unused]] int32_t orders) {
  const Real<V>* moments =
      tree.moments.template data<Real<V>>() + number / kSiblings * kGroupSize + number % kSiblings;
  const auto moment = [&](int index) GW_FOLDED { return moments[int64_t{index} * kSiblings]; };
  const Image<V> image = given;
  if constexpr (N == 1) {
    result[0] = -Expansion<V, 1, 0>(image).sum(moment).of[0].re;
  } else {
    constexpr Real<V> half = 0.5;
    result = {};
    if (has_order(orders, 0)) result[kU] = Expansion<V, 0>(image).sum(moment).of[0].re;
    if (has_order(orders, 1)) {
      const auto [up, across] = Expansion<V, 1>(image).sum(moment).of;
      result[kX] = -half * across.re;
      result[kY] = half * across.im;
      result[kZ] = -up.re;
    }
    if (has_order(orders, 2)) {
      const auto [up, mixed, level] = Expansion<V, 2>(image).sum(moment).of;
      result[kXX] = half * (half * level.re - up.re);
      result[kYY] = -half * (half * level.re + up.re);
      result[kZZ] = up.re;
      result[kXY] = -half * half * level.im;
      result[kXZ] = half * mixed.re;
      result[kYZ] = -half * mixed.im;
    }
  }
}

// Adds to sums[kHarmonics] the derivatives of data x fields with respect to a node's moments.
template <class V, int N>
GW_SHARED_KERNEL void node_transpose(V* sums, const Fields<V, N>& weighted, const Image<V>& given,
                                     [[maybe_unused]] int32_t orders) {
  const Fields<V, N> data = weighted;
  const Image<V> image = given;
  if constexpr (N == 1) {
    Expansion<V, 1, 0>(image).spread({{{-data[0], V{}}}}, sums);
  } else {
    constexpr Real<V> half = 0.5;
    if (has_order(orders, 0)) Expansion<V, 0>(image).spread({{{data[kU], V{}}}}, sums);
    if (has_order(orders, 1)) {
      Expansion<V, 1>(image).spread({{{-data[kZ], V{}}, {-half * data[kX], half * data[kY]}}},
                                    sums);
    }
    if (has_order(orders, 2)) {
      Expansion<V, 2>(image).spread(
          {{{data[kZZ] - half * (data[kXX] + data[kYY]), V{}},
            {half * data[kXZ], -half * data[kYZ]},
            {half * half * (data[kXX] - data[kYY]), -half * half * data[kXY]}}},
          sums);
    }
  }
}

// The same for the vertical derivative at two vectors of stations.
template <class V>
GW_KERNEL void node_transpose_of_two(V* sums, const Fields<V, 1>* data, const Image<V>* images) {
  const Image<V>& a = images[0];
  const Image<V>& b = images[1];
  const Image<Twin<V>> both{
      {{a.place.x, b.place.x}, {a.place.y, b.place.y}, {a.place.z, b.place.z}},
      {a.inverse, b.inverse}};
  const Complex<Twin<V>> down{{-data[0][0], -data[1][0]}, {}};
  Expansion<Twin<V>, 1, 0>(both).spread({{down}}, sums);
}

}  // namespace GW_TARGET
}  // namespace gw
