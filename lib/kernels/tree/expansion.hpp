// Multipole expansions in solid harmonics. With w = x + i y, let R(n, m) be the coefficient of t^m
// in (z + w t / 2 - conj(w) / (2 t))^n / n!, and I(n, m) = (-1)^n d_z^(n - m) (d_x - i d_y)^m (1 /
// r). Then 1 / |r - s| is the sum of R(n, m)(s) I(n, m)(r), and a derivative only shifts I's
// indices. Moments are integrals of density x R for m >= 0, doubled for m > 0 to stand for -m too.
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N>
class Expansion {
 public:
  // `offset` is the station less the centre, and `inverse` the reciprocal of its length.
  GW_INLINE Expansion(const Vec3<V>& offset, const V& inverse) {
    const V inverse2 = inverse * inverse;
    const Vec3<V> u = offset * inverse2;
    value_[0] = {inverse, V{}};
    unroll<kDegree>([&](auto below) {
      constexpr int n = decltype(below)::value + 1;
      const Vec3<V> v = u * (2.0 * n - 1);
      unroll<n>([&](auto order) {
        constexpr int m = decltype(order)::value;
        Complex<V>& next = value_[at(n, m)];
        next = {v.z * value_[at(n - 1, m)].re, m == 0 ? V{} : v.z * value_[at(n - 1, m)].im};
        if constexpr (m < n - 1) {
          const V scale = inverse2 * static_cast<double>((n - 1) * (n - 1) - m * m);
          next.re -= scale * value_[at(n - 2, m)].re;
          if constexpr (m > 0) next.im -= scale * value_[at(n - 2, m)].im;
        }
      });
      value_[at(n, n)] = turn_back(value_[at(n - 1, n - 1)], {v.x, v.y});
    });
  }

  // Calls use(index, coefficients) with what each moment contributes to the fields.
  template <class Use>
  GW_INLINE void each_moment(Use use) const {
    unroll<kOrder + 1>([&](auto degree) {
      constexpr int n = decltype(degree)::value;
      unroll<2 * n + 1>([&](auto place) {
        constexpr int i = decltype(place)::value;
        use(n * n + i, coefficients < n, (i + 1) / 2, i != 0 && i % 2 == 0 > ());
      });
    });
  }

 private:
  static constexpr int kDegree = kOrder + (N == 1 ? 1 : 2);
  static GW_INLINE constexpr int at(int n, int m) { return n * (n + 1) / 2 + m; }

  // I(n, -m) = (-1)^m conj(I(n, m)).
  template <int Degree, int M>
  GW_INLINE Complex<V> harmonic() const {
    const Complex<V>& z = value_[at(Degree, M < 0 ? -M : M)];
    if constexpr (M >= 0) {
      return z;
    } else {
      return M % 2 == 0 ? Complex<V>{z.re, -z.im} : Complex<V>{-z.re, z.im};
    }
  }

  // What one part of moment (n, m) adds to the sum of M(n, m) I(Degree, m + Shift) over all m.
  template <int Degree, int M, int Shift, bool Imaginary>
  GW_INLINE Complex<V> shifted() const {
    Complex<V> z = harmonic<Degree, Shift + M>();
    if constexpr (M > 0 && Shift > 0) {
      const Complex<V> mirror = harmonic<Degree, Shift - M>();
      constexpr double sign = (M % 2 == 0) != Imaginary ? 0.5 : -0.5;
      z = {0.5 * z.re + sign * mirror.re, 0.5 * z.im + sign * mirror.im};
    }
    return Imaginary ? Complex<V>{-z.im, z.re} : z;
  }

  template <int Degree, int M, bool Imaginary>
  GW_INLINE Fields<V, N> coefficients() const {
    const V z = -shifted<Degree + 1, M, 0, Imaginary>().re;
    if constexpr (N == 1) {
      return {z};
    } else {
      const Complex<V> across = shifted<Degree + 1, M, 1, Imaginary>();
      const V zz = shifted<Degree + 2, M, 0, Imaginary>().re;
      const Complex<V> mixed = shifted<Degree + 2, M, 1, Imaginary>();
      const Complex<V> level = shifted<Degree + 2, M, 2, Imaginary>();
      return {shifted<Degree, M, 0, Imaginary>().re,
              -across.re,
              across.im,
              z,
              0.5 * (level.re - zz),
              -0.5 * (level.re + zz),
              zz,
              -0.5 * level.im,
              mixed.re,
              -mixed.im};
    }
  }

  Complex<V> value_[(kDegree + 1) * (kDegree + 2) / 2];
};

}  // namespace GW_TARGET
}  // namespace gw
