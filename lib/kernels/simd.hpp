// SIMD lanes: the compiler's vector types, and the few operations that need an intrinsic.
// kernels/lanes.hpp includes this file when GW_LANE_BYTES (16, 32 or 64) is defined.
#pragma once

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace gw {
inline namespace GW_TARGET {

using Doubles = double __attribute__((vector_size(GW_LANE_BYTES)));
using Floats = float __attribute__((vector_size(GW_LANE_BYTES)));
using Longs = uint64_t __attribute__((vector_size(GW_LANE_BYTES)));
using Ints = uint32_t __attribute__((vector_size(GW_LANE_BYTES)));
// As many lanes as Doubles has.
using FewFloats = float __attribute__((vector_size(GW_LANE_BYTES / 2)));
using FewInts = uint32_t __attribute__((vector_size(GW_LANE_BYTES / 2)));

GW_INLINE Ints side_by_side(FewInts first, FewInts second) {
#if GW_LANE_BYTES == 64
  return Ints(_mm512_inserti32x8(_mm512_castsi256_si512(__m256i(first)), __m256i(second), 1));
#elif GW_LANE_BYTES == 32
  return Ints(_mm256_set_m128i(__m128i(second), __m128i(first)));
#else
  return Ints{first[0], first[1], second[0], second[1]};
#endif
}

// The products of the low halves of 64-bit lanes with a factor.
GW_INLINE Longs multiply_low(Longs a, uint32_t factor) {
  [[maybe_unused]] const Longs b = Longs{} + factor;
#if GW_LANE_BYTES == 64
  return Longs(_mm512_maskz_mul_epu32(0xff, __m512i(a), __m512i(b)));
#elif GW_LANE_BYTES == 32
  return Longs(_mm256_mul_epu32(__m256i(a), __m256i(b)));
#elif defined(__x86_64__)
  return Longs(_mm_mul_epu32(__m128i(a), __m128i(b)));
#else
  return (a & 0xffffffffU) * b;
#endif
}

#ifdef __x86_64__
// A bit for each of sixteen numbers that has any of the wanted bits.
GW_INLINE uint64_t sixteen_with(const uint16_t* numbers, uint32_t wanted) {
  const auto none = [&](int first) {
    const __m128i eight = _mm_loadu_si128(reinterpret_cast<const __m128i*>(numbers + first));
    return _mm_cmpeq_epi16(eight & _mm_set1_epi16(static_cast<int16_t>(wanted)), __m128i{});
  };
  return _mm_movemask_epi8(_mm_packs_epi16(none(0), none(8))) ^ 0xffff;
}
#endif

#if GW_LANE_BYTES == 32
// For each set of eight bits, a byte for each of them and for each that is set.
struct BitTable {
  int64_t ranks[256]{};   // the number of set bits below it, or -1 if it is clear
  int64_t places[256]{};  // where it is
  constexpr BitTable() {
    for (uint32_t bits = 0; bits < 256; ++bits) {
      uint64_t bytes = 0;
      for (uint64_t i = 0, below = 0; i < 8; ++i) {
        if ((bits >> i & 1) != 0) places[bits] |= static_cast<int64_t>(i << 8 * below);
        bytes |= ((bits >> i & 1) != 0 ? below++ : 0xff) << 8 * i;
      }
      ranks[bits] = static_cast<int64_t>(bytes);
    }
  }
};
constexpr BitTable kBitTable;
constexpr uint8_t kWordsOfDoubles[16]{0x00, 0x03, 0x0c, 0x0f, 0x30, 0x33, 0x3c, 0x3f,
                                      0xc0, 0xc3, 0xcc, 0xcf, 0xf0, 0xf3, 0xfc, 0xff};
#endif

// Lane-by-lane versions, which each instruction set overrides where it has better.
template <class V, class T, class Integers, class Unsigned>
struct VectorLanes {
  using Real = T;
  using Word = Unsigned;
  using Bits = Integers;
  using Single = Floats;
  using Double = Doubles;
  static constexpr int kCount = sizeof(V) / sizeof(T);
  static GW_INLINE V root(V x) {
    for (int i = 0; i < kCount; ++i) x[i] = std::sqrt(x[i]);
    return x;
  }
  template <class M>
  static GW_INLINE uint32_t mask_bits(M mask) {
    uint32_t bits = 0;
    for (int i = 0; i < kCount; ++i) bits |= (mask[i] != 0 ? 1U : 0U) << i;
    return bits;
  }
  // The other lanes are zero.
  static GW_INLINE V load_first(const T* values, int count) {
    V result{};
    for (int i = 0; i < kCount; ++i) result[i] = i < count ? values[i] : 0;
    return result;
  }
  // The lanes whose bits are set take the values in turn, and the others are zero. A whole vector
  // of values must be readable.
  static GW_INLINE V expand(const T* values, uint32_t lanes) {
#if GW_LANE_BYTES == 32
    // A double is two words, so its bit counts twice.
    const uint32_t words = kCount == 8 ? lanes : kWordsOfDoubles[lanes];
    const __m256i places = _mm256_cvtepi8_epi32(_mm_cvtsi64_si128(kBitTable.ranks[words]));
    const __m256i taken = _mm256_permutevar8x32_epi32(
        _mm256_loadu_si256(reinterpret_cast<const __m256i*>(values)), places);
    return V(_mm256_andnot_si256(_mm256_srai_epi32(places, 31), taken));
#else
    return lanes_of<V>([&](int i) {
      const T value = *values;
      values += lanes >> i & 1;
      return (lanes >> i & 1) != 0 ? value : 0;
    });
#endif
  }
  // The processor's own gather is several times slower where its microcode guards against leaks.
  static GW_INLINE V gather(const T* values, Bits index) {
    return lanes_of<V>([&](int i) { return values[index[i]]; });
  }
  // Four neighbouring numbers from each lane's own place: rows[lane][offset + i] goes to out[i].
  static GW_INLINE void load_fours(const double* const* rows, int64_t offset, V* out) {
    for (int i = 0; i < 4; ++i)
      out[i] = lanes_of<V>([&](int lane) { return static_cast<T>(rows[lane][offset + i]); });
  }
  // The same for three numbers, which may be the last of their array.
  static GW_INLINE Vec3<V> load_threes(const double* const* rows) {
    const auto column = [&](int i) { return lanes_of<V>([&](int lane) { return rows[lane][i]; }); };
    return {column(0), column(1), column(2)};
  }
  // The transpose of load_fours(), which adds. Several lanes may have the same row.
  static GW_INLINE void add_fours(double* const* rows, const V* values) {
    for (int lane = 0; lane < kCount; ++lane) {
      for (int i = 0; i < 4; ++i) rows[lane][i] += values[i][lane];
    }
  }
  static GW_INLINE V look_up(const T* values, int /*count*/, Bits index) {
    return gather(values, index);
  }
  // From a table of sixteen values, by the lowest four bits of each lane's place.
  static GW_INLINE V from_sixteen(const T* values, const int32_t* places) {
    return lanes_of<V>([&](int i) { return values[places[i] & 15]; });
  }
};

template <>
struct Lanes<Doubles> : VectorLanes<Doubles, double, Longs, uint64_t> {
  using Wide = Doubles;
  using Narrow = FewFloats;
  static GW_INLINE Ints pack(Longs first, Longs second) {
    return side_by_side(__builtin_convertvector(first, FewInts),
                        __builtin_convertvector(second, FewInts));
  }
  static GW_INLINE Floats pack(Doubles first, Doubles second) {
    return Floats(side_by_side(FewInts(__builtin_convertvector(first, FewFloats)),
                               FewInts(__builtin_convertvector(second, FewFloats))));
  }
  static GW_INLINE Doubles unpack(const Floats& whole, int index) {
    return load_floats(reinterpret_cast<const char*>(&whole) + index * sizeof(FewFloats));
  }
  static GW_INLINE Doubles load_floats(const void* from) {
    FewFloats part;
    memcpy(&part, from, sizeof part);
#if GW_LANE_BYTES == 64
    return _mm512_maskz_cvtps_pd(0xff, part);
#elif GW_LANE_BYTES == 32
    return _mm256_cvtps_pd(part);
#else
    return __builtin_convertvector(part, Doubles);
#endif
  }
  static GW_INLINE void multiply(Longs a, uint32_t b, Longs& high, Longs& low) {
    low = multiply_low(a, b);
    high = low >> 32;
  }
#if GW_LANE_BYTES == 64
  static GW_INLINE Doubles root(Doubles x) { return _mm512_maskz_sqrt_pd(0xff, x); }
  // A 14-bit estimate y, times the series of (1 - e)^(-1/2) with e = 1 - x y^2.
  static GW_INLINE Doubles inverse_root(Doubles x) {
    const Doubles y = _mm512_maskz_rsqrt14_pd(0xff, x);
    const Doubles e = 1.0 - x * y * y;
    return y + y * e * (0.5 + e * (0.375 + e * 0.3125));
  }
  // The same estimate, cubed, times the series of (1 - e)^(-3/2).
  static GW_INLINE Doubles inverse_cube(Doubles x) {
    const Doubles y = _mm512_maskz_rsqrt14_pd(0xff, x);
    const Doubles e = 1.0 - x * (y * y);
    return y * y * y * (1.0 + e * (1.5 + e * (1.875 + e * 2.1875)));
  }
  template <class M>
  static GW_INLINE uint32_t mask_bits(M mask) {
    return _mm512_movepi64_mask(__m512i(mask));
  }
  static GW_INLINE Doubles load_first(const double* values, int count) {
    return _mm512_maskz_loadu_pd((1U << count) - 1, values);
  }
  static GW_INLINE uint32_t bits_not_above(Doubles a, Doubles b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_NGT_UQ);
  }
  static GW_INLINE Doubles keep(Doubles x, uint32_t lanes) { return _mm512_maskz_mov_pd(lanes, x); }
  static GW_INLINE Doubles from_sixteen(const double* values, const int32_t* places) {
    const __m256i narrow = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(places));
    return _mm512_permutex2var_pd(_mm512_loadu_pd(values),
                                  _mm512_maskz_cvtepu32_epi64(0xff, narrow),
                                  _mm512_loadu_pd(values + kCount));
  }
  // The totals of eight vectors, side by side. Each step adds neighbours, and packs two vectors'
  // sums into one.
  static GW_INLINE Doubles totals(const Doubles* x) {
    const auto pairs = [](Doubles a, Doubles b) {
      const __m512i even{0, 2, 4, 6, 8, 10, 12, 14};
      return Doubles(_mm512_permutex2var_pd(a, even, b) + _mm512_permutex2var_pd(a, even + 1, b));
    };
    return pairs(pairs(pairs(x[0], x[1]), pairs(x[2], x[3])),
                 pairs(pairs(x[4], x[5]), pairs(x[6], x[7])));
  }
  static GW_INLINE Doubles two_rows(const double* first, const double* second) {
    return _mm512_maskz_insertf64x4(0xff, _mm512_castpd256_pd512(_mm256_loadu_pd(first)),
                                    _mm256_loadu_pd(second), 1);
  }
  static GW_INLINE void load_fours(const double* const* rows, int64_t offset, Doubles* out) {
    __m512d pairs[4];
    for (int64_t i = 0; i < 4; ++i)
      pairs[i] = two_rows(rows[2 * i] + offset, rows[2 * i + 1] + offset);
    transpose_fours(pairs, out);
  }
  static GW_INLINE Vec3<Doubles> load_threes(const double* const* rows) {
    __m512d pairs[4];
    for (int64_t i = 0; i < 4; ++i) {
      pairs[i] = _mm512_maskz_insertf64x4(
          0xff, _mm512_castpd256_pd512(_mm256_maskz_loadu_pd(7, rows[2 * i])),
          _mm256_maskz_loadu_pd(7, rows[2 * i + 1]), 1);
    }
    Doubles out[4];
    transpose_fours(pairs, out);
    return {out[0], out[1], out[2]};
  }
  static GW_INLINE void transpose_fours(const __m512d* pairs, Doubles* out) {
    for (int i = 0; i < 4; i += 2) {
      const __m512i columns = __m512i{0, 4, 8, 12, 1, 5, 9, 13} + i;
      const __m512d low = _mm512_permutex2var_pd(pairs[0], columns, pairs[1]);
      const __m512d high = _mm512_permutex2var_pd(pairs[2], columns, pairs[3]);
      out[i] = _mm512_maskz_shuffle_f64x2(0xff, low, high, 0x44);
      out[i + 1] = _mm512_maskz_shuffle_f64x2(0xff, low, high, 0xee);
    }
  }
  static GW_INLINE void add_fours(double* const* rows, const Doubles* x) {
    const auto add = [&](int lane, __m256d row) {
      _mm256_storeu_pd(rows[lane], _mm256_loadu_pd(rows[lane]) + row);
    };
    for (int odd = 0; odd < 2; ++odd) {
      const __m512i places = __m512i{0, 8, 2, 10, 4, 12, 6, 14} + odd;
      const __m512d low = _mm512_permutex2var_pd(x[0], places, x[1]);
      const __m512d high = _mm512_permutex2var_pd(x[2], places, x[3]);
      for (int half = 0; half < 8; half += 4) {
        const __m512d two =
            _mm512_permutex2var_pd(low, __m512i{0, 1, 8, 9, 2, 3, 10, 11} + half, high);
        add(half + odd, _mm512_maskz_extractf64x4_pd(0xf, two, 0));
        add(half + odd + 2, _mm512_maskz_extractf64x4_pd(0xf, two, 1));
      }
    }
  }
  static GW_INLINE Doubles expand(const double* values, uint32_t lanes) {
    return _mm512_maskz_expand_pd(lanes, _mm512_loadu_pd(values));
  }
  // The table is followed by a vector of padding.
  static GW_INLINE Doubles look_up(const double* values, int count, Longs index) {
    if (count > kCount) return gather(values, index);
    return _mm512_maskz_permutexvar_pd(0xff, __m512i(index), _mm512_loadu_pd(values));
  }
  static GW_INLINE double total(Doubles x) {
    const __m256d half =
        _mm512_maskz_extractf64x4_pd(0xf, x, 0) + _mm512_maskz_extractf64x4_pd(0xf, x, 1);
    const __m128d quarter = _mm256_castpd256_pd128(half) + _mm256_extractf128_pd(half, 1);
    return quarter[0] + quarter[1];
  }
#else
  static GW_INLINE Doubles inverse_root(Doubles x) { return 1.0 / root(x); }
#endif
#if GW_LANE_BYTES == 32
  // An 11-bit estimate y of the reciprocal root, cubed, times the series of (1 - e)^(-3/2).
  static GW_INLINE Doubles inverse_cube(Doubles x) {
    const Doubles y = _mm256_cvtps_pd(_mm_rsqrt_ps(_mm256_cvtpd_ps(x)));
    const Doubles e = 1.0 - x * (y * y);
    return y * y * y * (1.0 + e * (1.5 + e * (1.875 + e * (2.1875 + e * 2.4609375))));
  }
  static GW_INLINE Doubles totals(const Doubles* x) {
    const __m256d first = _mm256_unpacklo_pd(x[0], x[1]) + _mm256_unpackhi_pd(x[0], x[1]);
    const __m256d second = _mm256_unpacklo_pd(x[2], x[3]) + _mm256_unpackhi_pd(x[2], x[3]);
    return _mm256_blend_pd(first, second, 0xc) + _mm256_permute2f128_pd(first, second, 0x21);
  }
  static GW_INLINE void load_fours(const double* const* rows, int64_t offset, Doubles* out) {
    for (int i = 0; i < 4; i += 2) {
      const __m256d even = _mm256_loadu2_m128d(rows[2] + offset + i, rows[0] + offset + i);
      const __m256d odd = _mm256_loadu2_m128d(rows[3] + offset + i, rows[1] + offset + i);
      out[i] = _mm256_unpacklo_pd(even, odd);
      out[i + 1] = _mm256_unpackhi_pd(even, odd);
    }
  }
  static GW_INLINE void add_fours(double* const* rows, const Doubles* x) {
    const auto add = [&](int lane, __m256d first, __m256d second) {
      double* low = rows[lane];
      double* high = rows[lane + 2];
      _mm256_storeu_pd(low, _mm256_loadu_pd(low) + _mm256_permute2f128_pd(first, second, 0x20));
      _mm256_storeu_pd(high, _mm256_loadu_pd(high) + _mm256_permute2f128_pd(first, second, 0x31));
    };
    add(0, _mm256_unpacklo_pd(x[0], x[1]), _mm256_unpacklo_pd(x[2], x[3]));
    add(1, _mm256_unpackhi_pd(x[0], x[1]), _mm256_unpackhi_pd(x[2], x[3]));
  }
  static GW_INLINE Doubles root(Doubles x) { return _mm256_sqrt_pd(x); }
  static GW_INLINE Doubles load_first(const double* values, int count) {
    return _mm256_maskload_pd(values, __m256i(__m256i{0, 1, 2, 3} < count));
  }
  template <class M>
  static GW_INLINE uint32_t mask_bits(M mask) {
    return _mm256_movemask_pd(__m256d(mask));
  }
  static GW_INLINE double total(Doubles x) {
    const __m128d half = _mm256_castpd256_pd128(x) + _mm256_extractf128_pd(x, 1);
    return half[0] + half[1];
  }
#endif
};

template <>
struct Lanes<Floats> : VectorLanes<Floats, float, Ints, uint32_t> {
  using Wide = double __attribute__((vector_size(2 * GW_LANE_BYTES)));
  static GW_INLINE void multiply(Ints a, uint32_t b, Ints& high, Ints& low) {
    const Longs even = multiply_low(Longs(a), b);
    const Longs odd = multiply_low(Longs(a) >> 32, b);
    high = Ints((even >> 32) | (odd & 0xffffffff00000000U));
    low = Ints((even & 0xffffffffU) | (odd << 32));
  }
#if GW_LANE_BYTES > 16
  static GW_INLINE double total(Floats x) {
    return Lanes<Doubles>::total(Lanes<Doubles>::unpack(x, 0) + Lanes<Doubles>::unpack(x, 1));
  }
#else
  static GW_INLINE Floats inverse_root(Floats x) { return 1.0F / root(x); }
#endif
#if GW_LANE_BYTES == 64
  static GW_INLINE uint32_t bits_not_above(Floats a, Floats b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_NGT_UQ);
  }
  static GW_INLINE Floats keep(Floats x, uint32_t lanes) { return _mm512_maskz_mov_ps(lanes, x); }
  // As totals() of doubles, within each half: the result has those of the eight lower halves, and
  // then those of the upper.
  static GW_INLINE Floats half_totals(const Floats* x) {
    const auto pairs = [](Floats a, Floats b) {
      const Ints even{0, 2, 4, 6, 16, 18, 20, 22, 8, 10, 12, 14, 24, 26, 28, 30};
      return Floats(_mm512_permutex2var_ps(a, __m512i(even), b) +
                    _mm512_permutex2var_ps(a, __m512i(even + 1), b));
    };
    return pairs(pairs(pairs(x[0], x[1]), pairs(x[2], x[3])),
                 pairs(pairs(x[4], x[5]), pairs(x[6], x[7])));
  }
  static GW_INLINE void load_fours(const double* const* rows, int64_t offset, Floats* out) {
    // Each quarter of a vector gets one lane's row, and four vectors are then transposed.
    const auto two_rows = [&](int lane) {
      return Lanes<Doubles>::two_rows(rows[lane] + offset, rows[lane + 4] + offset);
    };
    __m512 quarters[4];
    for (int i = 0; i < 4; ++i) quarters[i] = Lanes<Doubles>::pack(two_rows(i), two_rows(i + 8));
    const auto finish = [&](int i, __m512 first, __m512 second) {
      out[i] = _mm512_maskz_shuffle_ps(0xffff, first, second, 0x44);
      out[i + 1] = _mm512_maskz_shuffle_ps(0xffff, first, second, 0xee);
    };
    finish(0, _mm512_maskz_unpacklo_ps(0xffff, quarters[0], quarters[1]),
           _mm512_maskz_unpacklo_ps(0xffff, quarters[2], quarters[3]));
    finish(2, _mm512_maskz_unpackhi_ps(0xffff, quarters[0], quarters[1]),
           _mm512_maskz_unpackhi_ps(0xffff, quarters[2], quarters[3]));
  }
  static GW_INLINE Floats expand(const float* values, uint32_t lanes) {
    return _mm512_maskz_expand_ps(lanes, _mm512_loadu_ps(values));
  }
  static GW_INLINE Floats rough_inverse_root(Floats x) {
    return _mm512_maskz_rsqrt14_ps(0xffff, x);
  }
  // A 14-bit estimate and one step of Newton's method.
  static GW_INLINE Floats inverse_root(Floats x) {
    const Floats y = rough_inverse_root(x);
    return y + (0.5F * y) * (1.0F - (x * y) * y);
  }
  static GW_INLINE Floats inverse_cube(Floats x) {
    const Floats y = rough_inverse_root(x);
    return y * y * y * (2.5F - 1.5F * (x * (y * y)));
  }
  static GW_INLINE Floats root(Floats x) { return _mm512_maskz_sqrt_ps(0xffff, x); }
  template <class M>
  static GW_INLINE uint32_t mask_bits(M mask) {
    return _mm512_movepi32_mask(__m512i(mask));
  }
#elif GW_LANE_BYTES == 32
  // The totals of the lower halves of four vectors, and then those of the upper.
  static GW_INLINE Floats half_totals(const Floats* x) {
    const auto pairs = [](Floats a, Floats b) {
      return Floats(_mm256_shuffle_ps(a, b, 0x88) + _mm256_shuffle_ps(a, b, 0xdd));
    };
    return pairs(pairs(x[0], x[1]), pairs(x[2], x[3]));
  }
  // An 11-bit estimate y, times the series of (1 - e)^(-1/2) with e = 1 - x y^2.
  static GW_INLINE Floats inverse_root(Floats x) {
    const Floats y = _mm256_rsqrt_ps(x);
    const Floats e = 1.0F - (x * y) * y;
    return y + (y * e) * (0.5F + e * 0.375F);
  }
  static GW_INLINE Floats inverse_cube(Floats x) {
    const Floats y = _mm256_rsqrt_ps(x);
    const Floats e = 1.0F - x * (y * y);
    return y * y * y * (1.0F + e * (1.5F + e * 1.875F));
  }
  static GW_INLINE void load_fours(const double* const* rows, int64_t offset, Floats* out) {
    const auto row = [&](int lane) {
      return _mm256_cvtpd_ps(_mm256_loadu_pd(rows[lane] + offset));
    };
    const auto two_rows = [&](int lane) { return _mm256_set_m128(row(lane + 4), row(lane)); };
    const __m256 pairs[4]{two_rows(0), two_rows(1), two_rows(2), two_rows(3)};
    const auto finish = [&](int i, __m256 first, __m256 second) {
      out[i] = _mm256_shuffle_ps(first, second, 0x44);
      out[i + 1] = _mm256_shuffle_ps(first, second, 0xee);
    };
    finish(0, _mm256_unpacklo_ps(pairs[0], pairs[1]), _mm256_unpacklo_ps(pairs[2], pairs[3]));
    finish(2, _mm256_unpackhi_ps(pairs[0], pairs[1]), _mm256_unpackhi_ps(pairs[2], pairs[3]));
  }
  static GW_INLINE Floats root(Floats x) { return _mm256_sqrt_ps(x); }
  template <class M>
  static GW_INLINE uint32_t mask_bits(M mask) {
    return _mm256_movemask_ps(__m256(mask));
  }
#endif
};

// As Lanes::load_fours(), where lanes 2 i and 2 i + 1 share the eight numbers of rows[i].
template <class V>
GW_INLINE void load_eights(const double* const* rows, int64_t offset, V* out) {
#if GW_LANE_BYTES == 64
  const auto row = [&](int i) { return Doubles(_mm512_loadu_pd(rows[i] + offset)); };
  if constexpr (std::is_same_v<V, Doubles>) {
    const __m512d pairs[4]{row(0), row(1), row(2), row(3)};
    Lanes<V>::transpose_fours(pairs, out);
  } else {
    Floats fours[4];
    for (int i = 0; i < 4; ++i) fours[i] = Lanes<Doubles>::pack(row(2 * i), row(2 * i + 1));
    for (uint32_t i = 0; i < 4; i += 2) {
      const auto columns =
          __m512i(Ints{0, 4, 8, 12, 16, 20, 24, 28, 1, 5, 9, 13, 17, 21, 25, 29} + i);
      const __m512 low = _mm512_permutex2var_ps(fours[0], columns, fours[1]);
      const __m512 high = _mm512_permutex2var_ps(fours[2], columns, fours[3]);
      out[i] = _mm512_maskz_shuffle_f32x4(0xffff, low, high, 0x44);
      out[i + 1] = _mm512_maskz_shuffle_f32x4(0xffff, low, high, 0xee);
    }
  }
#else
  const double* halves[Lanes<V>::kCount];
  for (int64_t i = 0; i < Lanes<V>::kCount; ++i) halves[i] = rows[i / 2] + i % 2 * 4;
  Lanes<V>::load_fours(halves, offset, out);
#endif
}

// The transpose of that.
GW_INLINE void store_eights(double* const* rows, const Doubles* x) {
#if GW_LANE_BYTES == 64
  for (int64_t i = 0; i < 2; ++i) {
    const __m512i places = __m512i{0, 8, 1, 9, 2, 10, 3, 11} + 4 * i;
    const __m512d low = _mm512_permutex2var_pd(x[0], places, x[1]);
    const __m512d high = _mm512_permutex2var_pd(x[2], places, x[3]);
    for (int64_t k = 0; k < 2; ++k) {
      double* row = rows[2 * i + k];
      const __m512i pair = __m512i{0, 1, 8, 9, 2, 3, 10, 11} + 4 * k;
      _mm512_storeu_pd(row, _mm512_permutex2var_pd(low, pair, high));
    }
  }
#else
  constexpr int count = Lanes<Doubles>::kCount;
  for (int lane = 0; lane < count; ++lane) {
    for (int first = 0; first < 4; first += count) {
      const Doubles part = lanes_of<Doubles>([&](int i) { return x[first + i][lane]; });
      memcpy(rows[lane / 2] + (lane % 2 * 4 + first), &part, sizeof part);
    }
  }
#endif
}

}  // namespace GW_TARGET
}  // namespace gw
