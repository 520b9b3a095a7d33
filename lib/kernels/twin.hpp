// Two vectors that go through a kernel side by side, with the arithmetic of one.
#pragma once

#include "kernels/lanes.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
struct Twin {
  V first, second;

  GW_INLINE Twin operator-() const { return {-first, -second}; }
  GW_INLINE Twin operator+(const Twin& b) const { return {first + b.first, second + b.second}; }
  GW_INLINE Twin operator-(const Twin& b) const { return {first - b.first, second - b.second}; }
  GW_INLINE Twin operator*(const Twin& b) const { return {first * b.first, second * b.second}; }
  GW_INLINE Twin operator*(Real<V> b) const { return {first * b, second * b}; }
  friend GW_INLINE Twin operator*(Real<V> a, const Twin& b) { return b * a; }
  friend GW_INLINE Twin operator-(Real<V> a, const Twin& b) { return {a - b.first, a - b.second}; }
};

template <class V>
struct Lanes<Twin<V>> {
  using Real = typename Lanes<V>::Real;
};

template <class V>
GW_INLINE void add_product(V& sum, const V& a, const V& b) {
  sum += a * b;
}
// Both go into one sum, which is then read and written only once.
template <class V>
GW_INLINE void add_product(V& sum, const Twin<V>& a, const Twin<V>& b) {
  sum = (sum + a.first * b.first) + a.second * b.second;
}

}  // namespace GW_TARGET
}  // namespace gw
