#include "index/morton.hpp"

#include <array>

#include "support/parallel.hpp"

namespace gw {
namespace {

constexpr int kBitsPerAxis = 21;
constexpr int kBuckets = 512;

// Puts two zero bits between each two bits.
uint64_t spread(uint64_t x) {
  x = (x | x << 32) & 0x1f00000000ffffU;
  x = (x | x << 16) & 0x1f0000ff0000ffU;
  x = (x | x << 8) & 0x100f00f00f00f00fU;
  x = (x | x << 4) & 0x10c30c30c30c30c3U;
  return (x | x << 2) & 0x1249249249249249U;
}

// A stable radix sort, from the highest bits that differ.
void sort_keys(Keyed* items, Keyed* scratch, int64_t count,
               int threads) {  // NOLINT(misc-no-recursion)
  if (count <= 32) {
    for (int64_t i = 1; i < count; ++i) {
      const Keyed item = items[i];
      int64_t j = i;
      for (; j > 0 && items[j - 1].key > item.key; --j) items[j] = items[j - 1];
      items[j] = item;
    }
    return;
  }
  uint64_t differing = 0;
  for (int64_t i = 1; i < count; ++i) differing |= items[i].key ^ items[0].key;
  if (differing == 0) return;
  const int bits = std::min(9, highest_bit(count) - 1);
  const int buckets = 1 << bits;
  const int shift = std::max(highest_bit(differing) + 1 - bits, 0);
  const auto bucket = [&](const Keyed& item) { return (item.key >> shift) & (buckets - 1); };
  std::array<int64_t, kBuckets + 2> start;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  std::fill_n(start.begin(), buckets + 2, 0);
  for (int64_t i = 0; i < count; ++i) ++start[bucket(items[i]) + 2];
  for (int b = 2; b < buckets + 2; ++b) start[b] += start[b - 1];
  for (int64_t i = 0; i < count; ++i) scratch[start[bucket(items[i]) + 1]++] = items[i];
  parallel_for(threads, buckets, threads == 1 ? buckets : 1, [&](int64_t first, int64_t end) {
    std::copy(scratch + start[first], scratch + start[end], items + start[first]);
    for (int64_t b = first; b < end; ++b) {
      sort_keys(items + start[b], scratch + start[b], start[b + 1] - start[b], 1);
    }
  });
}

}  // namespace

MortonOrder morton_order(int64_t count, const Box& bounds,
                         const std::function<Box(int64_t)>& box_of, int threads) {
  MortonOrder order;
  if (count == 0) return order;
  const int axis = longest_axis(bounds);
  constexpr double steps = 1 << kBitsPerAxis;
  order.unit = std::max(bounds.high[axis] - bounds.low[axis], 1e-200) / steps;
  const double scale = 1 / order.unit;
  order.items.resize(count);
  parallel_for(threads, count, 8192, [&](int64_t first, int64_t end) {
    for (int64_t i = first; i < end; ++i) {
      const Box box = box_of(i);
      const Point place = (centre_of(box) - bounds.low) * scale;
      const Point size = (box.high - box.low) * (0.5 * scale);
      uint64_t key = 0;
      for (int a = 0; a < 3; ++a) {
        const auto at = static_cast<int64_t>(std::clamp(place[a], 0.0, steps - 1));
        const int coarse = highest_bit(static_cast<int64_t>(std::clamp(size[a], 1.0, steps)));
        key |= spread(at >> coarse << coarse) << a;
      }
      order.items[i] = {key, i};
    }
  });
  Array<Keyed> scratch(count);
  sort_keys(order.items.data(), scratch.data(), count, count > 8192 ? threads : 1);
  return order;
}

}  // namespace gw
