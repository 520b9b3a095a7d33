// Philox4x32-10 on lanes, and the random numbers made from it. A number's address is its seed,
// stream, station, sample and step, and never the worker that draws it.
#pragma once

#include "kernels/elementary.hpp"

#ifdef GW_USE_CURAND
#include <vector_functions.h>
#ifndef __CUDACC__
#define QUALIFIERS static inline
#else
#define QUALIFIERS static __forceinline__ __host__ __device__
#endif
#include <curand_philox4x32_x.h>
#endif

namespace gw {
inline namespace GW_TARGET {

// Only the low 32 bits of a lane count.
template <class V>
struct Words {
  Bits<V> a, b, c, d;
};

template <class V>
GW_INLINE Words<V> philox(Words<V> w, uint64_t seed) {
  auto key_low = static_cast<uint32_t>(seed);
  auto key_high = static_cast<uint32_t>(seed >> 32);
#ifdef GW_USE_CURAND
  const uint4 r =
      curand_Philox4x32_10(make_uint4(w.a, w.b, w.c, w.d), make_uint2(key_low, key_high));
  return {r.x, r.y, r.z, r.w};
#else
  unroll<10>([&](auto /*round*/) {
    Words<V> product;
    Lanes<V>::multiply(w.a, 0xD2511F53U, product.a, product.b);
    Lanes<V>::multiply(w.c, 0xCD9E8D57U, product.c, product.d);
    w = {product.c ^ w.b ^ key_low, product.d, product.a ^ w.d ^ key_high, product.b};
    key_low += 0x9E3779B9U;
    key_high += 0xBB67AE85U;
  });
  return w;
#endif
}

template <class V>
GW_INLINE Words<V> draw(uint64_t seed, uint32_t stream, int64_t station, const Bits<V>& sample,
                        const Bits<V>& step) {
  return philox<V>({step, sample, Bits<V>{} + static_cast<uint32_t>(station), Bits<V>{} + stream},
                   seed);
}

// The middle of one of 2^23 equal parts of (0, 1), chosen by a word's top bits: never 0 or 1.
template <class V>
GW_INLINE V uniform(const Bits<V>& word) {
  return (to_real<V>((word >> 9) & 0x7fffffU) + splat<V>(0.5)) * splat<V>(0x1p-23);
}

// A fifth uniform number, from low bits that uniform() leaves unused.
template <class V>
GW_INLINE V spare_uniform(const Words<V>& w) {
  return uniform<V>((w.a << 24) | ((w.b & 0xffU) << 16) | ((w.c & 0xffU) << 8));
}

// The unit vector with a given upward part, at a random azimuth.
template <class V>
GW_INLINE Vec3<V> direction(const V& up, const V& azimuth) {
  const V across = root(greater(1 - up * up, V{}));
  const Complex<V> turn = on_circle(azimuth);
  return {across * turn.re, across * turn.im, up};
}

template <class V>
GW_INLINE V exponential(const V& uniform) {
  return log_ratio(splat<V>(1), uniform);
}

// Three standard normal numbers (Box and Muller).
template <class V>
GW_INLINE Vec3<V> normals(const Words<V>& w) {
  const V first = root(2 * exponential(uniform<V>(w.a)));
  const V second = root(2 * exponential(uniform<V>(w.c)));
  const Complex<V> turn = on_circle(uniform<V>(w.b));
  return {first * turn.re, first * turn.im, second * on_circle(uniform<V>(w.d)).re};
}

}  // namespace GW_TARGET
}  // namespace gw
