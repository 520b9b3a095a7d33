// What lets one source serve a scalar, a SIMD vector and a GPU thread: qualifiers and 3-vectors.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#ifdef __CUDACC__
#define GW_INLINE __host__ __device__ __forceinline__
#define GW_KERNEL __host__ __device__ inline
#define GW_SHARED_KERNEL GW_INLINE
#define GW_OUTLINED __host__ __device__ __noinline__
#else
#define GW_INLINE inline __attribute__((always_inline))
// A function that is compiled once, with all that it calls folded in.
#define GW_KERNEL __attribute__((flatten, noinline))
// The same, for a function that must round alike for all its callers. A GPU folds it into them,
// since a call would put its arguments on the stack.
#define GW_SHARED_KERNEL GW_KERNEL
// A long function that stays a call on a GPU too, so that its many callers do not each compile it.
#define GW_OUTLINED GW_KERNEL
#endif

// For a lambda deep in a kernel. GCC guesses that it is seldom called, and would leave it a call.
#ifdef __CUDACC__
#define GW_FOLDED
#else
#define GW_FOLDED __attribute__((always_inline))
#endif

// Keeps the next loop rolled on a GPU, where nvcc would multiply its code.
#ifdef __CUDA_ARCH__
#define GW_ROLLED _Pragma("unroll 1")
#else
#define GW_ROLLED
#endif

// Keeps the next loop rolled everywhere, since its body is long.
#ifdef __CUDACC__
#define GW_ONE_AT_A_TIME GW_ROLLED
#else
#define GW_ONE_AT_A_TIME _Pragma("GCC unroll 1")
#endif

// Overlaps four turns of the next loop on a CPU, where one is a long chain of dependent steps.
#ifdef __CUDACC__
#define GW_OVERLAPPED GW_ROLLED
#else
#define GW_OVERLAPPED _Pragma("GCC unroll 4")
#endif

// Unrolls the next loop, so that its indices fold to constants. For a long loop this compiles much
// faster than unroll().
#ifdef __CUDA_ARCH__
#define GW_UNROLLED _Pragma("unroll")
#elif defined(__CUDACC__)
#define GW_UNROLLED
#else
#define GW_UNROLLED _Pragma("GCC unroll 256")
#endif

// A table of constants that kernels index.
#ifdef __CUDA_ARCH__
#define GW_CONSTANTS __device__ constexpr
#else
#define GW_CONSTANTS constexpr
#endif

// An invariant that the code relies on. Only the sanitized builds check it, since a released
// library never aborts.
#ifdef GW_CHECKED
#include <cstdio>
#include <cstdlib>
#define GW_ASSERT(holds) \
  ((holds)               \
       ? void()          \
       : (std::fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #holds), std::abort()))
#else
#define GW_ASSERT(holds) void(sizeof(!(holds)))
#endif

// Kernels live in a namespace named after their instruction set, so that the linker never gives
// one target the code of another.
#ifndef GW_TARGET
#define GW_TARGET scalar
#endif

namespace gw {

#ifdef __CUDA_ARCH__
constexpr bool kOnGpu = true;
#else
constexpr bool kOnGpu = false;
#endif

constexpr double kPi = 3.141592653589793;
constexpr double kDegree = kPi / 180;
constexpr double kGravitationalConstant = 6.6743e-11;

template <class T>
struct Vec3 {
  T x, y, z;
  GW_INLINE T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  GW_INLINE constexpr const T& operator[](int axis) const {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
};
using Point = Vec3<double>;

template <class T>
GW_INLINE Vec3<T> operator+(const Vec3<T>& a, const Vec3<T>& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class T>
GW_INLINE Vec3<T> operator-(const Vec3<T>& a, const Vec3<T>& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class T, class S>
GW_INLINE Vec3<T> operator*(const Vec3<T>& a, const S& scale) {
  return {a.x * scale, a.y * scale, a.z * scale};
}
template <class T>
GW_INLINE T dot(const Vec3<T>& a, const Vec3<T>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
template <class T>
GW_INLINE Vec3<T> cross(const Vec3<T>& a, const Vec3<T>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
template <class T>
GW_INLINE T square(T value) {
  return value * value;
}

GW_INLINE constexpr double factorial(int n) {
  double product = 1;
  for (int i = 2; i <= n; ++i) product *= i;
  return product;
}

template <class T>
struct Bounds {
  Vec3<T> low, high;
};
using Box = Bounds<double>;

template <int Value>
struct Constant {
  static constexpr int value = Value;
};

template <class T>
struct TypeTag {
  using Type = T;
};

template <class Body, int... I>
GW_INLINE void unroll_over(Body& body, std::integer_sequence<int, I...> /*indices*/) {
  (body(Constant<I>{}), ...);
}

// Calls body(Constant<0>) to body(Constant<Count - 1>).
template <int Count, class Body>
GW_INLINE void unroll(Body body) {
  unroll_over(body, std::make_integer_sequence<int, Count>{});
}

}  // namespace gw
