#include "index/morton.hpp"

#include <array>

#include "support/parallel.hpp"

namespace gw {
namespace {

// Of the radix sort. More would need fewer passes, but their write positions would leave the cache.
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

MortonKeys::MortonKeys(const Box& bounds) : origin_(bounds.low) {
  static const std::array<uint64_t, 2048> table = [] {
    std::array<uint64_t, 2048> made{};
    for (uint64_t i = 0; i < made.size(); ++i) made[i] = spread(i);
    return made;
  }();
  spread_ = table.data();
  const int axis = longest_axis(bounds);
  scale_ = kSteps / std::max(bounds.high[axis] - bounds.low[axis], 1e-200);
}

void sort_by_key(Array<Keyed>& items, void* scratch, int threads) {
  Array<Keyed> own(scratch == nullptr ? items.size() : 0);
  sort_keys(items.data(), scratch == nullptr ? own.data() : static_cast<Keyed*>(scratch),
            items.count(), items.count() > 8192 ? threads : 1);
}

}  // namespace gw
