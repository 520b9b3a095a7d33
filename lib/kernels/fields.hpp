// The fields as kernels see them: derivatives of the integral of density over distance, with z up
// and no constants. model/fields.hpp turns them into what users get.
#pragma once

#include "kernels/portable.hpp"

namespace gw {

enum Field { kU, kX, kY, kZ, kXX, kYY, kZZ, kXY, kXZ, kYZ, kFieldCount };

// Kernels come in two sizes: N = 1 gives the vertical derivative alone, N = kFieldCount gives all.
template <class V, int N>
struct Fields {
  V of[N];
  GW_INLINE V& operator[](int index) { return of[index]; }
  GW_INLINE const V& operator[](int index) const { return of[index]; }
  GW_INLINE V& vertical() { return of[N == 1 ? 0 : kZ]; }
};

// The number of derivatives in a field.
GW_INLINE constexpr int derivative_order(int field) {
  return field == kU ? 0 : field <= kZ ? 1 : 2;
}

// The fields with `order` derivatives are those from first_field(order) to first_field(order + 1).
GW_INLINE constexpr int first_field(int order) {
  return order == 0 ? kU : order == 1 ? kX : order == 2 ? kXX : kFieldCount;
}

template <class V, int N>
GW_INLINE void add_gradient(Fields<V, N>& sum, const Vec3<V>& gradient) {
  if constexpr (N > 1) {
    sum[kX] += gradient.x;
    sum[kY] += gradient.y;
  }
  sum.vertical() += gradient.z;
}

// A closed form is summed at unit density and then scaled, so that its rounding is linear in
// density and the same in an operator's transpose.
template <class V, int N>
GW_INLINE void add_scaled(Fields<V, N>& sum, const Fields<V, N>& unit, const V& density) {
  for (int f = 0; f < N; ++f) sum[f] += density * unit[f];
}

// The sum of the squares of weighted fields, or if they are `combined` the square of their sum.
template <class V, int N, class Weights>
GW_INLINE V square_of_weighted(const Fields<V, N>& fields, const Weights& weights, bool combined) {
  V sum{};
  if (N > 1 && combined) {
    for (int f = 0; f < N; ++f) sum += fields[f] * weights[f];
    return sum * sum;
  }
  for (int f = 0; f < N; ++f) sum += (fields[f] * weights[f]) * (fields[f] * weights[f]);
  return sum;
}

// Adds the symmetric part of the outer product of a and b to the tensor.
template <class V>
GW_INLINE void add_dyad(Fields<V, kFieldCount>& sum, const Vec3<V>& a, const Vec3<V>& b) {
  sum[kXX] += a.x * b.x;
  sum[kYY] += a.y * b.y;
  sum[kZZ] += a.z * b.z;
  sum[kXY] += 0.5F * (a.x * b.y + a.y * b.x);
  sum[kXZ] += 0.5F * (a.x * b.z + a.z * b.x);
  sum[kYZ] += 0.5F * (a.y * b.z + a.z * b.y);
}

}  // namespace gw
