// Sorts boxes along a Z-order curve.
#pragma once

#include "kernels/scene.hpp"
#include "model/box.hpp"
#include "support/array.hpp"
#include "support/parallel.hpp"

namespace gw {

// Packed, since fresh memory is much of the cost of a sort.
struct __attribute__((packed, aligned(4), may_alias)) Keyed {
  uint64_t key;
  int32_t index;
};

struct MortonOrder {
  Array<Keyed> items;
  double unit = 0;  // the length of a key's lowest bit; each higher three double it
};

inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }

// A key has no bits finer than its box. Large boxes so gather at the start of the cell that fits
// them, and do not swell the nodes of their small neighbours.
class MortonKeys {
 public:
  explicit MortonKeys(const Box& bounds);
  double unit() const { return 1 / scale_; }

  uint64_t operator()(const Box& box) const {
    const Point place = (centre_of(box) - origin_) * scale_;
    const Point size = (box.high - box.low) * (0.5 * scale_);
    return along(place.x, size.x) | along(place.y, size.y) << 1 | along(place.z, size.z) << 2;
  }

 private:
  static constexpr int64_t kSteps = int64_t{1} << 21;

  uint64_t along(double place, double size) const {
    const int coarse = highest_bit(static_cast<int64_t>(size) | 1);
    const int64_t at =
        std::clamp<int64_t>(static_cast<int64_t>(place), 0, kSteps - 1) >> coarse << coarse;
    return spread_[at & 2047] | spread_[at >> 11] << 33;
  }

  Point origin_;
  double scale_;
  const uint64_t* spread_;  // of each number of 11 bits, with two zero bits between each two
};

// Neighbours that are this few may stay in their given order. A tree never splits them.
constexpr int64_t kMostUnsorted = kLeafSize / 2;

// A stable sort, but for those. `scratch` has room for as many items, or is NULL.
void sort_by_key(Array<Keyed>& items, void* scratch, int threads);

// The centre of box_of(i) lies within `bounds`, to rounding.
template <class BoxOf>
MortonOrder morton_order(int64_t count, const Box& bounds, BoxOf box_of, int threads,
                         void* scratch = nullptr) {
  if (count == 0) return {};
  const MortonKeys key_of(bounds);
  MortonOrder order{Array<Keyed>(count), key_of.unit()};
  parallel_for(threads, count, grain_of_fresh_rows(count, threads),
               [&](int64_t first, int64_t end) {
                 for (int64_t i = first; i < end; ++i)
                   order.items[i] = {key_of(box_of(i)), static_cast<int32_t>(i)};
               });
  sort_by_key(order.items, scratch, threads);
  return order;
}

}  // namespace gw
