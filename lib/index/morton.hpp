// Sorts boxes along a Z-order curve.
#pragma once

#include "kernels/morton.hpp"
#include "kernels/scene.hpp"
#include "model/box.hpp"
#include "support/array.hpp"
#include "support/parallel.hpp"

namespace gw {

struct MortonOrder {
  Array<Keyed> items;
  double unit = 0;  // the length of a key's lowest bit; each higher three double it
  // A terrain's prisms may follow those, in their list's order; see list_order.hpp. This has the
  // key of each square and the place of its first prism in the list, and last where they end.
  Array<Keyed> squares{};

  int64_t rows() const {
    return items.count() + (squares.empty() ? 0 : squares.back().index - squares.front().index);
  }
  // From the row of a prism in a square to its place in the list.
  int64_t shift() const { return squares.empty() ? 0 : squares.front().index - items.count(); }
};

inline int highest_bit(uint64_t bits) { return 63 - __builtin_clzll(bits); }

MortonGrid morton_grid(const Box& bounds);

// Neighbours that are this few may stay in their given order. A tree never splits them.
constexpr int64_t kMostUnsorted = kLeafSize;

// A stable sort, but for those. `scratch` has room for as many items, or is NULL.
void sort_by_key(Array<Keyed>& items, void* scratch, int threads);

// set_keys(grid, first, end, items) sets the items from `first` up to `end`. The centres of their
// boxes lie within `bounds`, to rounding.
template <class SetKeys>
MortonOrder order_by_keys(int64_t count, const Box& bounds, SetKeys set_keys, int threads,
                          void* scratch = nullptr) {
  if (count == 0) return {};
  const MortonGrid grid = morton_grid(bounds);
  MortonOrder order{Array<Keyed>(count), 1 / grid.scale};
  parallel_for(threads, count, grain_of_fresh_rows(count, threads),
               [&](int64_t first, int64_t end) { set_keys(grid, first, end, order.items.data()); });
  sort_by_key(order.items, scratch, threads);
  return order;
}

// The same for the boxes box_of(i).
template <class BoxOf>
MortonOrder morton_order(int64_t count, const Box& bounds, BoxOf box_of, int threads,
                         void* scratch = nullptr) {
  const auto set_keys = [&](const MortonGrid& grid, int64_t first, int64_t end, Keyed* items) {
    for (int64_t i = first; i < end; ++i)
      items[i] = {morton_key<double>(grid, box_of(i)), static_cast<int32_t>(i)};
  };
  return order_by_keys(count, bounds, set_keys, threads, scratch);
}

}  // namespace gw
