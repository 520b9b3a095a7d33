#include "index/morton.hpp"

#include <array>
#include <utility>

#include "support/parallel.hpp"

namespace gw {
namespace {

// Of the radix sort. More would need fewer passes, but their write positions would leave the cache.
constexpr int kBuckets = 512;

// A stable radix sort, from the highest bits that differ. The result is in `items`, or in `other`
// if the items are to be `moved`. NOLINTNEXTLINE(misc-no-recursion)
void sort_keys(Keyed* items, Keyed* other, int64_t count, bool moved, int threads) {
  const auto leave = [&] { std::copy_n(items, moved ? count : 0, other); };
  if (count <= kMostUnsorted) return leave();
  uint64_t differing = 0;
  for (int64_t i = 1; i < count; ++i) differing |= items[i].key ^ items[0].key;
  if (differing == 0) return leave();
  const int bits = std::min(9, highest_bit(count) - 3);
  const int buckets = 1 << bits;
  const int shift = std::max(highest_bit(differing) + 1 - bits, 0);
  const auto bucket = [&](const Keyed& item) { return (item.key >> shift) & (buckets - 1); };
  // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init)
  std::array<int32_t, kBuckets + 1> start;
  std::array<int32_t, kBuckets> later;
  // NOLINTEND(cppcoreguidelines-pro-type-member-init)
  std::fill_n(start.begin(), buckets + 1, 0);
  std::fill_n(later.begin(), buckets, 0);
  // Neighbours often share a bucket, and each would wait for the last one's count. So the two
  // halves of the items take turns, each with counts of its own.
  const int64_t half = count / 2;
  const auto in_turns = [&](auto visit) {
    for (int64_t i = 0; i < half; ++i) {
      visit(items[i], start.data() + 1);
      visit(items[half + i], later.data());
    }
    if (count % 2 == 1) visit(items[count - 1], later.data());
  };
  in_turns([&](const Keyed& item, int32_t* counts) { ++counts[bucket(item)]; });
  for (int32_t b = 0, sum = 0; b < buckets; ++b) {
    sum += std::exchange(start[b + 1], sum);
    sum += std::exchange(later[b], sum);
  }
  in_turns([&](const Keyed& item, int32_t* next) { other[next[bucket(item)]++] = item; });
  std::copy_n(later.begin(), buckets, start.begin() + 1);
  parallel_for(threads, buckets, threads == 1 ? buckets : 1, [&](int64_t first, int64_t end) {
    for (int64_t b = first; b < end; ++b)
      sort_keys(other + start[b], items + start[b], start[b + 1] - start[b], !moved, 1);
  });
}

}  // namespace

MortonGrid morton_grid(const Box& bounds) {
  const int axis = longest_axis(bounds);
  return {bounds.low, kMortonSteps / std::max(bounds.high[axis] - bounds.low[axis], 1e-200)};
}

void sort_by_key(Array<Keyed>& items, void* scratch, int threads) {
  const auto is_plain = [](const Keyed& item) { return item.key < kTerrainBit; };
  // A terrain's squares usually come last and in order, and then stay as they are.
  const auto squares = items.empty() || is_plain(items.back())
                           ? items.end()
                           : std::find_if_not(items.begin(), items.end(), is_plain);
  const bool in_order = std::is_sorted(
      squares, items.end(), [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
  const int64_t count = (in_order ? squares : items.end()) - items.begin();
  Array<Keyed> own(scratch == nullptr ? count : 0);
  sort_keys(items.data(), scratch == nullptr ? own.data() : static_cast<Keyed*>(scratch), count,
            false, count > 8192 ? threads : 1);
}

}  // namespace gw
