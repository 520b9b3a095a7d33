// Multipole expansions in solid harmonics. With w = x + i y, let R(n, m) be the coefficient of t^m
// in (z + w t / 2 - conj(w) / (2 t))^n / n!, and I(n, m) = (-1)^n d_z^(n - m) (d_x - i d_y)^m (1 /
// r). Then 1 / |r - s| is the sum of R(n, m)(s) I(n, m)(r), and a derivative only shifts I's
// indices. Moments are integrals of density x R for m >= 0, doubled for m > 0 to stand for -m too.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/tree/stations.hpp"

namespace gw {
inline namespace GW_TARGET {

// All ten fields.
template <class V>
class Expansion {
 public:
  // `offset` is the station less the centre, and `inverse` the reciprocal of its length.
  GW_INLINE Expansion(const Vec3<V>& offset, const V& inverse) {
    const V inverse2 = inverse * inverse;
    const Vec3<V> u = offset * inverse2;
    value_[0] = {inverse, V{}};
    unroll<kHighest>([&](auto below) {
      constexpr int n = decltype(below)::value + 1;
      const Vec3<V> v = u * splat<V>(2.0 * n - 1);
      unroll<n>([&](auto order) {
        constexpr int m = decltype(order)::value;
        Complex<V>& next = value_[at(n, m)];
        next = {v.z * value_[at(n - 1, m)].re, m == 0 ? V{} : v.z * value_[at(n - 1, m)].im};
        if constexpr (m < n - 1) {
          const V scale = inverse2 * splat<V>((n - 1) * (n - 1) - m * m);
          next.re -= scale * value_[at(n - 2, m)].re;
          if constexpr (m > 0) next.im -= scale * value_[at(n - 2, m)].im;
        }
      });
      value_[at(n, n)] = turn_back(value_[at(n - 1, n - 1)], {v.x, v.y});
    });
  }

  // From the sums of moment x coefficients to the fields. Leaving these few steps to the end saves
  // a third of the work.
  static GW_INLINE Fields<V, kFieldCount> finish(Fields<V, kFieldCount> sum) {
    const V level = sum[kXX];
    const V zz = sum[kZZ];
    return {sum[kU],
            -kHalf * sum[kX],
            kHalf * sum[kY],
            -sum[kZ],
            kHalf * (kHalf * level - zz),
            -kHalf * (kHalf * level + zz),
            zz,
            -kHalf * kHalf * sum[kXY],
            kHalf * sum[kXZ],
            -kHalf * sum[kYZ]};
  }
  static GW_INLINE Fields<V, kFieldCount> transposed_finish(const Fields<V, kFieldCount>& data) {
    Fields<V, kFieldCount> sum = finish(data);
    sum[kXX] = kHalf * kHalf * (data[kXX] - data[kYY]);
    sum[kZZ] = data[kZZ] - kHalf * (data[kXX] + data[kYY]);
    return sum;
  }

  // Calls use(index, coefficients) for each moment. The coefficient in place kYY is not used.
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
  static constexpr Real<V> kHalf = 0.5;
  static constexpr int kHighest = kOrder + 2;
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

  // What one part of moment (n, m) adds to the sum of M(n, m) I(Degree, m + Shift) over all m;
  // twice that if Shift > 0.
  template <int Degree, int M, int Shift, bool Imaginary>
  GW_INLINE Complex<V> shifted() const {
    Complex<V> z = harmonic<Degree, Shift + M>();
    if constexpr (Shift > 0) {
      const Complex<V> mirror = harmonic<Degree, Shift - M>();
      constexpr bool plus = (M % 2 == 0) != Imaginary;
      z = {plus ? z.re + mirror.re : z.re - mirror.re, plus ? z.im + mirror.im : z.im - mirror.im};
    }
    return Imaginary ? Complex<V>{-z.im, z.re} : z;
  }

  template <int Degree, int M, bool Imaginary>
  GW_INLINE Fields<V, kFieldCount> coefficients() const {
    const Complex<V> across = shifted<Degree + 1, M, 1, Imaginary>();
    const Complex<V> mixed = shifted<Degree + 2, M, 1, Imaginary>();
    const Complex<V> level = shifted<Degree + 2, M, 2, Imaginary>();
    return {shifted<Degree, M, 0, Imaginary>().re,
            across.re,
            across.im,
            shifted<Degree + 1, M, 0, Imaginary>().re,
            level.re,
            V{},
            shifted<Degree + 2, M, 0, Imaginary>().re,
            level.im,
            mixed.re,
            mixed.im};
  }

  Complex<V> value_[(kHighest + 1) * (kHighest + 2) / 2];
};

// The potential or its vertical derivative alone, in two thirds of the operations and with few
// registers. I(n, m) is I(m, m) times a real number, which follows the same recurrence in n.
template <class V, bool Derivative>
class ScalarExpansion {
 public:
  GW_INLINE ScalarExpansion(const Vec3<V>& offset, const V& inverse)
      : inverse_(inverse), inverse2_(inverse * inverse), u_(offset * inverse2_) {}

  // By Horner's rule in I(m, m). moment(index) is a number or a V.
  template <class Moment>
  GW_INLINE V sum(Moment moment) const {
    Complex<V> total{};
    unroll<kOrder + 1>([&](auto turn) {
      constexpr int m = kOrder - decltype(turn)::value;
      Complex<V> own{};
      each_degree<m>([&](int index, const V& factor) {
        own.re += factor * moment(index);
        if constexpr (m > 0) own.im += factor * moment(index + 1);
      });
      total = {total.re + own.re, total.im + own.im};
      if constexpr (m > 0) total = turn_back(total, step<m>());
    });
    return (Derivative ? -inverse_ : inverse_) * total.re;
  }

  // The transpose.
  GW_INLINE void spread(const V& data, V* sums) const {
    Complex<V> diagonal{(Derivative ? -inverse_ : inverse_) * data, V{}};
    unroll<kOrder + 1>([&](auto order) {
      constexpr int m = decltype(order)::value;
      if constexpr (m > 0) diagonal = turn_back(diagonal, step<m>());
      each_degree<m>([&](int index, const V& factor) {
        sums[index] += factor * diagonal.re;
        if constexpr (m > 0) sums[index + 1] -= factor * diagonal.im;
      });
    });
  }

 private:
  // I(m, m) is I(m - 1, m - 1) times the conjugate of this.
  template <int M>
  GW_INLINE Complex<V> step() const {
    return {u_.x * splat<V>(2 * M - 1), u_.y * splat<V>(2 * M - 1)};
  }

  // Calls use(place of moment (n, M), I(n, M) / I(M, M)) for each n; for the derivative, I(n + 1,
  // M).
  template <int M, class Use>
  GW_INLINE void each_degree(Use use) const {
    V before = splat<V>(1);
    V ratio = u_.z * splat<V>(2 * M + 1);
    unroll<kOrder + 1 - M>([&](auto above) {
      constexpr int n = M + decltype(above)::value;
      if constexpr (n > M) {
        const V next =
            (u_.z * splat<V>(2 * n + 1)) * ratio - (inverse2_ * splat<V>(n * n - M * M)) * before;
        before = ratio;
        ratio = next;
      }
      use(n * n + (M > 0 ? 2 * M - 1 : 0), Derivative ? ratio : before);
    });
  }

  V inverse_, inverse2_;
  Vec3<V> u_;
};

// A node's expansion at some stations, in metres and times a weight. Returns radius / distance.
template <class V, int N, class Space>
GW_SHARED_KERNEL V node_field(Fields<V, N>& result, const Tree<Space>& tree, int32_t number,
                              const Node& node, const StationLanes<V>& lanes, double weight) {
  const Real<V>* moments =
      tree.moments.template data<Real<V>>() + number / kSiblings * kGroupSize + number % kSiblings;
  const Vec3<V> offset = lanes.from(node);
  const V inverse = inverse_root(dot(offset, offset));
  Fields<V, N> sum{};
  if constexpr (N == 1) {
    sum[0] = ScalarExpansion<V, true>(offset, inverse).sum([&](int index) GW_FOLDED {
      return moments[int64_t{index} * kSiblings];
    });
  } else {
    lanes.template with_first_field<N>([&](auto first) GW_FOLDED {
      Expansion<V>(offset, inverse)
          .each_moment([&](int index, const Fields<V, N>& factor) GW_FOLDED {
            const V moment = moments[int64_t{index} * kSiblings] - V{};
            for (int f = first.value; f < N; ++f) sum[f] += moment * factor[f];
          });
    });
    sum = Expansion<V>::finish(sum);
  }
  result = in_metres(sum, node.radius, weight);
  return inverse;
}

// Adds to sums[kHarmonics] the derivatives of data x fields with respect to a node's moments.
template <class V, int N>
GW_SHARED_KERNEL void node_transpose(V* sums, const Fields<V, N>& weighted, const Vec3<V>& offset) {
  const Fields<V, N> data = weighted;
  const V inverse = inverse_root(dot(offset, offset));
  if constexpr (N == 1) {
    ScalarExpansion<V, true>(offset, inverse).spread(data[0], sums);
  } else {
    const Fields<V, N> start = Expansion<V>::transposed_finish(data);
    Expansion<V>(offset, inverse).each_moment([&](int index, const Fields<V, N>& factor) {
      for (int f = 0; f < N; ++f) {
        if (f != kYY) sums[index] += start[f] * factor[f];
      }
    });
  }
}

}  // namespace GW_TARGET
}  // namespace gw
