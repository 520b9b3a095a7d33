// The tree's random numbers. Philox makes a key from the seed, the stream and the packet, and a
// short integer hash of that key then gives each node and element its number. Philox for each of
// them would cost as much as their fields.
// See docs/tree.md, "The chances".
#pragma once

#include "kernels/random.hpp"

namespace gw {
inline namespace GW_TARGET {

class Draws {
 public:
  GW_INLINE Draws(uint64_t seed, uint32_t stream, int64_t packet) {
    const Words<float> words = draw<float>(seed, stream, packet, 0, 0);
    first_ = words.a;
    second_ = words.b;
    third_ = words.c;
  }

  // The draws of the elements of one leaf.
  GW_INLINE Draws within(int32_t node) const {
    Draws inner = *this;
    inner.second_ = third_;
    inner.first_ = inner.hash(node);
    return inner;
  }

  // Uniform in (0, 1], and in steps of 2^-31 near 0, since chances can be small.
  template <class T>
  GW_INLINE T uniform(int32_t number) const {
    return (static_cast<T>(static_cast<int32_t>(hash(number) >> 1)) + T{0.5}) * T{0x1p-31};
  }

 private:
  // A Weyl sequence, mixed by two rounds of shift and multiply.
  GW_INLINE uint32_t hash(int32_t number) const {
    uint32_t x = static_cast<uint32_t>(number) * 0x9E3779B9U + first_;
    x = (x ^ (x >> 16)) * 0x21F0AAADU;
    x = (x ^ (x >> 15) ^ second_) * 0x735A2D97U;
    return x ^ (x >> 15);
  }

  uint32_t first_, second_, third_;
};

}  // namespace GW_TARGET
}  // namespace gw
