// Sorts boxes along a Z-order curve.
#pragma once

#include <functional>

#include "model/box.hpp"
#include "support/array.hpp"

namespace gw {

struct Keyed {
  uint64_t key;
  int64_t index;
};

struct MortonOrder {
  Array<Keyed> items;
  double unit = 0;  // the length of a key's lowest bit; each higher three double it
};

// A key has no bits finer than its box. Large boxes so gather at the start of the cell that fits
// them, and do not swell the nodes of their small neighbours.
MortonOrder morton_order(int64_t count, const Box& bounds,
                         const std::function<Box(int64_t)>& box_of, int threads);

inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }

}  // namespace gw
