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

// A stable radix sort, from the highest bits that differ. The result is in `items`, or in `other`
// if the items are to be `moved`. NOLINTNEXTLINE(misc-no-recursion)
void sort_keys(Keyed* items, Keyed* other, int64_t count, bool moved, int threads) {
  const auto leave = [&] { std::copy_n(items, moved ? count : 0, other); };
  if (count <= kMostUnsorted) return leave();
  uint64_t differing = 0;
  for (int64_t i = 1; i < count; ++i) differing |= items[i].key ^ items[0].key;
  if (differing == 0) return leave();
  const int bits = std::min(9, highest_bit(count) - 1);
  const int buckets = 1 << bits;
  const int shift = std::max(highest_bit(differing) + 1 - bits, 0);
  const auto bucket = [&](const Keyed& item) { return (item.key >> shift) & (buckets - 1); };
  std::array<int64_t, kBuckets + 2> start;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  std::fill_n(start.begin(), buckets + 2, 0);
  for (int64_t i = 0; i < count; ++i) ++start[bucket(items[i]) + 2];
  for (int b = 2; b < buckets + 2; ++b) start[b] += start[b - 1];
  for (int64_t i = 0; i < count; ++i) other[start[bucket(items[i]) + 1]++] = items[i];
  parallel_for(threads, buckets, threads == 1 ? buckets : 1, [&](int64_t first, int64_t end) {
    for (int64_t b = first; b < end; ++b)
      sort_keys(other + start[b], items + start[b], start[b + 1] - start[b], !moved, 1);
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
            items.count(), false, items.count() > 8192 ? threads : 1);
}

}  // namespace gw
