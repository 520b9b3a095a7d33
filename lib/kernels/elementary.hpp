// Logarithms and angles on lanes. The closed forms need both of a quotient, and taking numerator
// and denominator apart costs one division where a library's log(a / b) or atan(a / b) costs two
// or three. The polynomials are Chebyshev fits, good to the last place unless stated.
#pragma once

#include "kernels/lanes.hpp"

namespace gw {

// The sines of 0 to 80 sixty-fourths of a turn. A cosine is 16 places on.
struct SineTable {
  double of[81]{0.0,
                0.0980171403295606,
                0.19509032201612828,
                0.2902846772544624,
                0.3826834323650898,
                0.47139673682599764,
                0.5555702330196022,
                0.6343932841636455,
                0.7071067811865476,
                0.773010453362737,
                0.8314696123025452,
                0.881921264348355,
                0.9238795325112867,
                0.9569403357322088,
                0.9807852804032304,
                0.9951847266721969,
                1.0};
  constexpr SineTable() {
    for (int i = 17; i <= 80; ++i) of[i] = i <= 32 ? of[32 - i] : -of[i - 32];
  }
};
GW_CONSTANTS SineTable kSineTable;

inline namespace GW_TARGET {

// first + x (second + x (...)).
template <class V, class... Rest>
GW_INLINE V polynomial([[maybe_unused]] const V& x, double first, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return splat<V>(first);
  } else {
    return splat<V>(first) + x * polynomial(x, rest...);
  }
}

// The same with its terms in pairs, which halves the chain of steps that wait for one another.
template <class V, class... Rest>
GW_INLINE V paired_polynomial(const V& x, double first, double second, Rest... rest) {
  const V pair = splat<V>(first) + x * splat<V>(second);
  if constexpr (sizeof...(rest) == 0) {
    return pair;
  } else if constexpr (sizeof...(rest) == 1) {
    return pair + (x * x) * polynomial(x, rest...);
  } else {
    return pair + (x * x) * paired_polynomial(x, rest...);
  }
}

// ln(top / bottom) of positive numbers. `excess` is top - bottom: where the caller knows it without
// cancellation, a small logarithm keeps all its digits.
template <class V>
GW_INLINE V log_ratio(const V& top, const V& bottom, const V& excess) {
  constexpr bool is_double = sizeof(Real<V>) == 8;
  constexpr int mantissa = is_double ? 52 : 23;
  constexpr Word<V> bias = is_double ? 2048 : 256;
  // The difference of the bit patterns is the binary logarithm of the ratio to within 0.09.
  const Bits<V> biased =
      (bit_cast<Bits<V>>(top) - bit_cast<Bits<V>>(bottom) + ((2 * bias + 1) << (mantissa - 1))) >>
      mantissa;
  const V scaled = bit_cast<V>(bit_cast<Bits<V>>(bottom) + ((biased - bias) << mantissa));
  const V exponent = to_real<V>(biased) - splat<V>(bias);
  const V s = (exponent == 0 ? excess : top - scaled) / (top + scaled);
  const V z = s * s;
  V series;  // 2 atanh(s) / s
  if constexpr (is_double) {
    series =
        2 + z * paired_polynomial(z, 0.6666666666666666, 0.40000000000008523, 0.2857142856701462,
                                  0.2222222309164114, 0.18181734246400322, 0.1538900212516573,
                                  0.13207080082069364, 0.13629110721861268);
  } else {
    series = polynomial(z, 2, 0.6666671518334462, 0.39978476796124335, 0.2997357322679556);
  }
  return exponent * splat<V>(0.6931471805599453) + s * series;
}

template <class V>
GW_INLINE V log_ratio(const V& top, const V& bottom) {
  return log_ratio(top, bottom, top - bottom);
}

// atan2(y, x) in double precision; 0 at the origin.
template <class V>
GW_INLINE V angle(const V& y, const V& x) {
  const V ay = magnitude(y);
  const V ax = magnitude(x);
  const V small = lesser(ax, ay);
  const V large = greater(greater(ax, ay), splat<V>(1e-300));
  const auto folded = small > 0.41421356237309503 * large;  // beyond pi / 8
  const V t = (folded ? small - large : small) / (folded ? small + large : large);
  const V z = t * t;
  V result = t + (t * z) * paired_polynomial(
                               z, -0.3333333333333333, 0.19999999999995513, -0.1428571428466518,
                               0.11111111015146714, -0.0909090457366906, 0.07692183087342026,
                               -0.06664509989818045, 0.058581362519061465, -0.05085383488842831,
                               0.03922974453661223, -0.019174543572021332);
  result = folded ? result + kPi / 4 : result;
  result = ay > ax ? kPi / 2 - result : result;
  result = x < 0 ? kPi - result : result;
  return y < 0 ? -result : result;
}

template <class V>
struct Complex {
  V re, im;
};

// a times the conjugate of b: the difference of their angles.
template <class V>
GW_INLINE Complex<V> turn_back(const Complex<V>& a, const Complex<V>& b) {
  return {a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im};
}

// (cos x, sin x) by Taylor's series. 12 terms of each give double precision for |x| up to 1.75.
template <int Terms = 12, class V>
GW_INLINE Complex<V> cosine_sine(const V& x) {
  const V minus_x2 = -x * x;
  Complex<V> sum;
  unroll<Terms>([&](auto turn) GW_FOLDED {
    constexpr int n = 2 * (Terms - 1 - decltype(turn)::value);
    constexpr double even = 1 / factorial(n);
    constexpr double odd = 1 / factorial(n + 1);
    if constexpr (decltype(turn)::value == 0) {
      sum = {splat<V>(even), splat<V>(odd)};
    } else {
      sum = {even + minus_x2 * sum.re, odd + minus_x2 * sum.im};
    }
  });
  return {sum.re, x * sum.im};
}

// The multiple of 360 that is nearest to an angle in degrees. Adding and subtracting 1.5 x 2^52
// rounds a double to a whole number.
template <class V>
GW_INLINE V whole_turns(const V& degrees) {
  return ((degrees * (1.0 / 360) + 0x1.8p52) - 0x1.8p52) * 360.0;
}

// (cos, sin) of any angle in degrees.
template <class V>
GW_INLINE Complex<V> cosine_sine_degrees(const V& degrees) {
  const V rounded = degrees * (64.0 / 360) + 0x1.8p52;
  const Bits<V> place = bit_cast<Bits<V>>(rounded) & 63;
  return turn_back<V>(
      {Lanes<V>::gather(kSineTable.of + 16, place), Lanes<V>::gather(kSineTable.of, place)},
      cosine_sine<5>(((rounded - 0x1.8p52) * (360.0 / 64) - degrees) * kDegree));
}

// The point of the unit circle at u - 1/2 turns, for u in (0, 1), to 2e-7: random directions have
// 23 bits.
template <class V>
GW_INLINE Complex<V> on_circle(const V& u) {
  const V t = u - splat<V>(0.5);
  const V z = t * t;
  const V sine = t * polynomial(z, 3.1415926400772034, -5.167710076668315, 2.550077386528912,
                                -0.5982904112834275, 0.07765591227601387);
  const V cosine = polynomial(z, 0.9999999530275123, -4.934792802489459, 4.058410790762598,
                              -1.331872972787485, 0.21968242357537815);
  return {1 - 2 * sine * sine, 2 * sine * cosine};
}

}  // namespace GW_TARGET
}  // namespace gw
