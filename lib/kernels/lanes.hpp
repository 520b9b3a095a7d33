// Operations on lanes. A kernel's type V is a double, a float, or a SIMD vector of either; the
// operators, `mask ? a : b` and the functions here mean the same for all of them.
#pragma once

#include <cmath>
#include <cstring>

#include "kernels/portable.hpp"

namespace gw {
inline namespace GW_TARGET {

// Real: one lane. Bits: unsigned integers of V's shape. Wide: as many doubles as V has lanes.
// Single: a whole vector of floats, which has room for one V or two. Double: one of doubles.
template <class V>
struct Lanes;

template <class V, class Get, int... I>
GW_INLINE V lanes_of(Get& get, std::integer_sequence<int, I...> /*lanes*/) {
  return V{get(I)...};
}
// get(0), get(1), ... side by side.
template <class V, class Get>
GW_INLINE V lanes_of(Get get) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression)
  return lanes_of<V>(get, std::make_integer_sequence<int, sizeof(V) / sizeof(get(0))>{});
}

template <class T, class Unsigned>
struct ScalarLanes {
  using Real = T;
  using Word = Unsigned;
  using Bits = Unsigned;
  using Wide = double;
  using Single = float;
  using Double = double;
  static GW_INLINE T root(T x) { return std::sqrt(x); }
  static GW_INLINE T inverse_root(T x) {
#ifdef __CUDA_ARCH__
    return ::rsqrt(x);
#else
    return 1 / std::sqrt(x);
#endif
  }
  static GW_INLINE uint32_t mask_bits(bool mask) { return mask ? 1 : 0; }
  static GW_INLINE T expand(const T* values, uint32_t lanes) { return lanes != 0 ? *values : 0; }
  static GW_INLINE T gather(const T* values, Bits index) { return values[index]; }
  // The same from a table of `count` values.
  static GW_INLINE T look_up(const T* values, int /*count*/, Bits index) { return values[index]; }
  static GW_INLINE void multiply(Bits a, uint32_t b, Bits& high, Bits& low) {
    const uint64_t product = uint64_t{static_cast<uint32_t>(a)} * b;
    high = static_cast<Bits>(product >> 32);
    low = static_cast<Bits>(product);
  }
};
template <>
struct Lanes<double> : ScalarLanes<double, uint64_t> {};
template <>
struct Lanes<float> : ScalarLanes<float, uint32_t> {};

}  // namespace GW_TARGET
}  // namespace gw

#ifdef GW_LANE_BYTES
#include "kernels/simd.hpp"
#endif

namespace gw {
inline namespace GW_TARGET {

template <class V>
using Real = typename Lanes<V>::Real;
template <class V>
using Bits = typename Lanes<V>::Bits;
template <class V>
using Word = typename Lanes<V>::Word;
template <class V>
using Wide = typename Lanes<V>::Wide;
template <class V>
using Single = typename Lanes<V>::Single;
template <class V>
using Double = typename Lanes<V>::Double;
template <class V>
using Mask = decltype(V{} < V{});
template <class V>
constexpr int kWidth = sizeof(V) / sizeof(Real<V>);  // NOLINT(bugprone-sizeof-expression)

template <class To, class From>
GW_INLINE To bit_cast(const From& from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  memcpy(&to, &from, sizeof to);
  return to;
}

template <class V>
GW_INLINE V splat(double value) {
  return static_cast<Real<V>>(value) - V{};
}
template <class V>
GW_INLINE Vec3<V> splat(const Point& p) {
  return {splat<V>(p.x), splat<V>(p.y), splat<V>(p.z)};
}
// A vector need not be aligned. A scalar avoids memcpy, which on a GPU moves single bytes.
template <class V>
GW_INLINE V load(const Real<V>* from) {
  if constexpr (std::is_arithmetic_v<V>) {
    return *from;
  } else {
    V value;
    memcpy(&value, from, sizeof value);
    return value;
  }
}
template <class V>
GW_INLINE void store(Real<V>* to, const V& value) {
  if constexpr (std::is_arithmetic_v<V>) {
    *to = value;
  } else {
    memcpy(to, &value, sizeof value);
  }
}

template <class V>
GW_INLINE auto lane(const V& value, [[maybe_unused]] int index) {
  if constexpr (std::is_arithmetic_v<V>) {
    return value;
  } else {
    return value[index];
  }
}
template <class V, class T>
GW_INLINE void set_lane(V& target, [[maybe_unused]] int index, T value) {
  if constexpr (std::is_arithmetic_v<V>) {
    target = value;
  } else {
    target[index] = value;
  }
}
// 0, 1, 2, ... as numbers of type T, which is V or Bits<V>.
template <class V, class T = V>
GW_INLINE T lane_numbers() {
  T numbers{};
  for (int i = 0; i < kWidth<V>; ++i)
    set_lane(numbers, i, static_cast<decltype(lane(numbers, 0))>(i));
  return numbers;
}
// Lane by lane.
template <class To, class From>
GW_INLINE To convert(const From& value) {
  if constexpr (std::is_arithmetic_v<From>) {
    return static_cast<To>(value);
  } else {
    return __builtin_convertvector(value, To);
  }
}

// Stores lanes of either precision as doubles or as floats.
template <class T, class D>
GW_INLINE void store_as(T* to, const D& value) {
  if constexpr (std::is_arithmetic_v<D>) {
    *to = static_cast<T>(value);
  } else if constexpr (sizeof(T) == sizeof(Real<D>)) {
    store(to, value);
  } else if constexpr (sizeof(T) == 8) {
    const auto wide = convert<Wide<D>>(value);
    memcpy(to, &wide, sizeof wide);
  } else {
    const auto narrow = convert<typename Lanes<D>::Narrow>(value);
    memcpy(to, &narrow, sizeof narrow);
  }
}

// How many vectors of V's lanes fill one of floats.
template <class V>
constexpr int kPack = kWidth<Single<V>> / kWidth<V>;

// get(0) and, if there is room, get(1), narrowed and side by side. To is Single<V> or its Bits.
template <class V, class To, class Get>
GW_INLINE To packed(Get get) {
  if constexpr (kPack<V> == 1) {
    return convert<To>(get(0));
  } else {
    return Lanes<V>::pack(get(0), get(1));
  }
}

// A V from as many vectors of doubles as fill it: get(0), and get(1) if there is room.
template <class V, class Get>
GW_INLINE V narrowed(Get get) {
  if constexpr (sizeof(Real<V>) == 8) {
    return get(0);
  } else {
    return packed<Double<V>, V>(get);
  }
}

// Takes one of packed()'s parts out again.
template <class V>
struct Part {
  int index;
  GW_INLINE V operator()(const Single<V>& whole) const {
    if constexpr (kPack<V> == 1) {
      return convert<V>(whole);
    } else {
      return Lanes<V>::unpack(whole, index);
    }
  }
  GW_INLINE Vec3<V> operator()(const Vec3<Single<V>>& p) const {
    return {(*this)(p.x), (*this)(p.y), (*this)(p.z)};
  }
};

// The sum of the lanes, in a fixed order.
template <int Count, class T>
GW_INLINE double sum_lanes(const T& value, int first = 0) {
  if constexpr (Count == 1) {
    return lane(value, first);
  } else {
    return sum_lanes<Count / 2>(value, first) + sum_lanes<Count / 2>(value, first + Count / 2);
  }
}
template <class V>
GW_INLINE double total(const V& value) {
#if defined(GW_LANE_BYTES) && GW_LANE_BYTES > 16
  if constexpr (std::is_same_v<V, Doubles> || std::is_same_v<V, Floats>)
    return Lanes<V>::total(value);
#endif
  return sum_lanes<kWidth<V>>(value);
}

// Adds the sum of the lanes of each of `count` vectors to `sums`. `count` is a multiple of 8.
template <class V>
GW_INLINE void add_totals(double* sums, const V* vectors, int count) {
#if defined(GW_LANE_BYTES) && GW_LANE_BYTES > 16
  if constexpr (std::is_same_v<V, Doubles>) {
    for (int i = 0; i < count; i += kWidth<V>)
      store(sums + i, load<V>(sums + i) + Lanes<V>::totals(vectors + i));
    return;
  }
  if constexpr (std::is_same_v<V, Floats>) {
    for (int i = 0; i < count; i += kWidth<Doubles>) {
      const Floats halves = Lanes<V>::half_totals(vectors + i);
      store(sums + i,
            load<Doubles>(sums + i) + Part<Doubles>{0}(halves) + Part<Doubles>{1}(halves));
    }
    return;
  }
#endif
  for (int i = 0; i < count; ++i) sums[i] += total(vectors[i]);
}

// Bit i is set where lane i of the mask holds.
template <class V, class M>
GW_INLINE uint32_t mask_bits(const M& mask) {
  return Lanes<V>::mask_bits(mask);
}
template <class V, class M>
GW_INLINE bool any(const M& mask) {
  return mask_bits<V>(mask) != 0;
}
// Compares two vectors once for two uses. GCC would compare them again for each.
template <class V>
class Above {
 public:
#if defined(GW_LANE_BYTES) && GW_LANE_BYTES == 64
  GW_INLINE Above(const V& a, const V& b) : others_(Lanes<V>::bits_not_above(a, b)) {}
  GW_INLINE uint32_t bits() const { return ~others_ & ((1U << kWidth<V>)-1); }
  GW_INLINE V zero_there(const V& value) const { return Lanes<V>::keep(value, others_); }

 private:
  uint32_t others_;
#else
  GW_INLINE Above(const V& a, const V& b) : mask_(a > b) {}
  GW_INLINE uint32_t bits() const { return mask_bits<V>(mask_); }
  GW_INLINE V zero_there(const V& value) const { return mask_ ? V{} : value; }

 private:
  Mask<V> mask_;
#endif
};
GW_INLINE int lowest_bit(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __ffs(bits) - 1;
#else
  return __builtin_ctz(bits);
#endif
}
// Writes base + i for each set bit i of a vector's lanes, and returns their number. It may
// overwrite 16 places.
GW_INLINE int list_bits(int32_t* out, int32_t base, uint32_t bits) {
#if defined(GW_LANE_BYTES) && GW_LANE_BYTES == 64
  _mm512_storeu_si512(
      out, _mm512_maskz_compress_epi32(bits, __m512i(lane_numbers<Floats, Ints>() + base)));
  return __builtin_popcount(bits);
#elif defined(GW_LANE_BYTES) && GW_LANE_BYTES == 32
  const Ints numbers = Ints(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(kBitTable.places[bits]))) + base;
  memcpy(out, &numbers, sizeof numbers);
  return __builtin_popcount(bits);
#else
  int count = 0;
  for (; bits != 0; bits &= bits - 1) out[count++] = base + lowest_bit(bits);
  return count;
#endif
}
// A bit for each of 64 sets of lanes that has any of the wanted ones.
GW_INLINE uint64_t places_with(const uint16_t (&lanes)[64], uint32_t wanted) {
  uint64_t places = 0;
#if defined(GW_LANE_BYTES) && defined(__x86_64__)
  for (int e = 0; e < 64; e += 16) places |= sixteen_with(lanes + e, wanted) << e;
#else
  for (int e = 0; e < 64; ++e) places |= (lanes[e] & wanted) != 0 ? uint64_t{1} << e : 0;
#endif
  return places;
}
GW_INLINE int count_bits(uint32_t bits) {
#ifdef __CUDA_ARCH__
  return __popc(bits);
#else
  return __builtin_popcount(bits);
#endif
}

// These take values, since device code cannot refer to a constant of the host.
template <class V>
GW_INLINE V lesser(V a, V b) {
  return a < b ? a : b;
}
template <class V>
GW_INLINE V greater(V a, V b) {
  return a > b ? a : b;
}
// The same for numbers that are not negative, whose bits are in their order. More of a processor's
// units can compare integers.
template <class V>
GW_INLINE V greater_size(const V& a, const V& b) {
  if constexpr (sizeof(V) >= 32 && sizeof(Real<V>) == 4) {
    return bit_cast<V>(greater(bit_cast<Bits<V>>(a), bit_cast<Bits<V>>(b)));
  } else {
    return greater(a, b);
  }
}
template <class V>
GW_INLINE Vec3<V> lesser(const Vec3<V>& a, const Vec3<V>& b) {
  return {lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)};
}
template <class V>
GW_INLINE Vec3<V> greater(const Vec3<V>& a, const Vec3<V>& b) {
  return {greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z)};
}
template <class V>
GW_INLINE V magnitude(const V& value) {
  return bit_cast<V>(bit_cast<Bits<V>>(value) & (~Word<V>{0} >> 1));
}
template <class V, class M>
GW_INLINE Vec3<V> choose(const M& mask, const Vec3<V>& a, const Vec3<V>& b) {
  return {mask ? a.x : b.x, mask ? a.y : b.y, mask ? a.z : b.z};
}
template <class V>
GW_INLINE V root(const V& value) {
  return Lanes<V>::root(value);
}
// For positive arguments only.
template <class V>
GW_INLINE V inverse_root(const V& value) {
  return Lanes<V>::inverse_root(value);
}
// Its cube, for arguments within the range of single precision.
template <class V>
GW_INLINE V inverse_cube(const V& value) {
  if constexpr (sizeof(V) >= 32) {
    return Lanes<V>::inverse_cube(value);
  } else {
    const V inverse = inverse_root(value);
    return inverse * inverse * inverse;
  }
}
// The reciprocal root to 1e-4, where that is quicker.
template <class V>
GW_INLINE V rough_inverse_root(const V& value) {
#if defined(GW_LANE_BYTES) && GW_LANE_BYTES == 64
  if constexpr (std::is_same_v<V, Floats>) return Lanes<V>::rough_inverse_root(value);
#endif
  return inverse_root(value);
}
// The square root. For doubles on AVX-512 or a GPU, the reciprocal root is the faster way to it.
template <class V>
GW_INLINE V distance_from(const V& distance2) {
  if constexpr (sizeof(Real<V>) == 4 || sizeof(V) == 16 || sizeof(V) == 32) {
    return root(distance2);
  } else {
    return distance2 * inverse_root(distance2 + 1e-200);
  }
}

template <class V>
GW_INLINE V length(const Vec3<V>& a) {
  return distance_from(dot(a, a));
}

// Between integers below 2^23 and numbers, through the low bits of the mantissa.
template <class V>
constexpr double kUnitInLastPlace = sizeof(Real<V>) == 8 ? 0x1p52 : 0x1p23;
template <class V>
GW_INLINE V to_real(const Bits<V>& integer) {
  const V magic = splat<V>(kUnitInLastPlace<V>);
  return bit_cast<V>(bit_cast<Bits<V>>(magic) | integer) - magic;
}

}  // namespace GW_TARGET
}  // namespace gw
