// The places of boxes along a Z-order curve.
#pragma once

#include "kernels/lanes.hpp"

namespace gw {

// A cube of kMortonSteps steps along each axis.
constexpr int64_t kMortonSteps = int64_t{1} << 21;
struct MortonGrid {
  Point origin;
  double scale;  // steps in a metre
};

inline namespace GW_TARGET {

// Puts two zero bits between each two bits.
template <class Integers>
GW_INLINE Integers spread_bits(Integers x) {
  x = (x | x << 32) & 0x1f00000000ffffU;
  x = (x | x << 16) & 0x1f0000ff0000ffU;
  x = (x | x << 8) & 0x100f00f00f00f00fU;
  x = (x | x << 4) & 0x10c30c30c30c30c3U;
  return (x | x << 2) & 0x1249249249249249U;
}

// A key has no bits finer than its box. Large boxes so gather at the start of the cell that fits
// them, and do not swell the nodes of their small neighbours.
template <class V>
GW_INLINE Bits<V> morton_key(const MortonGrid& grid, const Bounds<V>& box) {
  constexpr uint64_t exponent = uint64_t{0x7ff} << 52;
  constexpr double magic = kUnitInLastPlace<V>;
  Bits<V> key{};
  unroll<3>([&](auto constant) GW_FOLDED {
    constexpr int axis = decltype(constant)::value;
    const V centre = (box.low[axis] + box.high[axis]) * 0.5;
    const V place =
        lesser(greater((centre - grid.origin[axis]) * grid.scale, V{}), splat<V>(kMortonSteps - 1));
    const V half = greater((box.high[axis] - box.low[axis]) * (0.5 * grid.scale), splat<V>(1));
    // With `magic` added, a number is rounded to an integer in the low bits of its mantissa.
    const V nearest = place + magic;
    const auto step = bit_cast<Bits<V>>(nearest - magic > place ? nearest - 1 : nearest);
    const auto finest = bit_cast<Bits<V>>(bit_cast<V>(bit_cast<Bits<V>>(half) & exponent) + magic);
    key |= spread_bits(step & ~(finest - 1) & (kMortonSteps - 1)) << axis;
  });
  return key;
}

}  // namespace GW_TARGET
}  // namespace gw
