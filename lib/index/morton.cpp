#include "index/morton.hpp"

#include <array>
#include <utility>

#include "support/parallel.hpp"

namespace gw {
namespace {

// Of the radix sort. More would need fewer passes, but their write positions would leave the cache.
constexpr int kMostBucketBits = 15;
// With up to this many, the buckets' counts are on the stack.
constexpr int kFewBuckets = 256;

// The keys' bits from `shift` on choose among `buckets`.
struct Digit {
  int shift;
  int64_t buckets;
  int64_t of(const Keyed& item) const {
    return static_cast<int64_t>(item.key >> shift) & (buckets - 1);
  }
};

// Copies the items to `other` in the order of a digit, and returns where each bucket ends. Each of
// `threads` takes two stretches of the items, and `tallies` has a zero for each bucket of each.
const int32_t* distribute(const Keyed* items, Keyed* other, int64_t count, Digit digit,
                          int32_t* tallies, int threads) {
  const int64_t stretches = 2 * int64_t{threads};
  const int64_t length = count / stretches;
  int32_t* const last = tallies + (stretches - 1) * digit.buckets;
  // Neighbours often share a bucket, and each would wait for the last one's count. So two stretches
  // take turns. The last has the items that are left over.
  const auto each_item = [&](auto visit) {
    const auto in_turns = [&](int64_t pair, int64_t /*end*/) {
      const Digit own = digit;
      const Keyed* first = items + 2 * pair * length;
      int32_t* tally = tallies + 2 * pair * own.buckets;
      for (int64_t i = 0, n = length; i < n; ++i) {
        visit(first[i], tally[own.of(first[i])]);
        visit(first[n + i], tally[own.buckets + own.of(first[n + i])]);
      }
    };
    threads == 1 ? in_turns(0, 1) : parallel_for(threads, threads, 1, in_turns);
    for (int64_t i = stretches * length; i < count; ++i) visit(items[i], last[digit.of(items[i])]);
  };
  each_item([](const Keyed& /*item*/, int32_t& tally) { ++tally; });
  for (int32_t bucket = 0, sum = 0; bucket < digit.buckets; ++bucket) {
    for (int64_t i = 0; i < stretches; ++i)
      sum += std::exchange(tallies[i * digit.buckets + bucket], sum);
  }
  each_item([other](const Keyed& item, int32_t& next) {
    __builtin_prefetch(other + next + 64 / sizeof(Keyed) + 1);
    other[next++] = item;
  });
  return last;
}

// A stable radix sort, from the highest bits that differ. The result is in `items`, or in `other`
// if the items are to be `moved`. NOLINTNEXTLINE(misc-no-recursion)
void sort_keys(Keyed* items, Keyed* other, int64_t count, bool moved, int top, int threads) {
  const auto leave = [&] { std::copy_n(items, moved ? count : 0, other); };
  if (count <= kMostUnsorted) return leave();
  // No bit above `top` differs. A few keys usually show that this one does, or the next.
  uint64_t differing = 0;
  for (int64_t i = 0; i < count; i += count / 16) differing |= items[i].key ^ items[0].key;
  if (differing == 0 || highest_bit(differing) < top - 2) {
    for (int64_t i = 0; i < count; ++i) differing |= items[i].key ^ items[0].key;
    if (differing == 0) return leave();
    top = highest_bit(differing);
  }
  const int bits = std::min(kMostBucketBits, highest_bit(count) - 3);
  const Digit digit{std::max(top + 1 - bits, 0), int64_t{1} << bits};
  const int sharing = std::min(threads, 8);
  const int64_t size = 2 * digit.buckets * sharing;
  std::array<int32_t, 2 * size_t{kFewBuckets}>
      few;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  std::vector<int32_t> many(size > count_of(few) ? size : 0);
  int32_t* const tallies = many.empty() ? few.data() : many.data();
  std::fill_n(tallies, size, 0);
  const int32_t* ends = distribute(items, other, count, digit, tallies, sharing);
  const auto sort_buckets = [&](int64_t first, int64_t end) {  // NOLINT(misc-no-recursion)
    for (int64_t bucket = first; bucket < end; ++bucket) {
      const int64_t start = bucket > 0 ? ends[bucket - 1] : 0;
      sort_keys(other + start, items + start, ends[bucket] - start, !moved, digit.shift - 1, 1);
    }
  };
  threads > 1 ? parallel_for(threads, digit.buckets, 16, sort_buckets)
              : sort_buckets(0, digit.buckets);
}

}  // namespace

MortonGrid morton_grid(const Box& bounds) {
  const int axis = longest_axis(bounds);
  return {bounds.low, kMortonSteps / std::max(bounds.high[axis] - bounds.low[axis], 1e-200)};
}

void sort_by_key(Array<Keyed>& items, void* scratch, int threads) {
  // One pass is often enough, and its copy can then take the place of the items.
  const bool moved = scratch == nullptr;
  Array<Keyed> own(moved ? items.size() : 0);
  sort_keys(items.data(), moved ? own.data() : static_cast<Keyed*>(scratch), items.count(), moved,
            3 * highest_bit(kMortonSteps) - 1, items.count() > 8192 ? threads : 1);
  if (moved) items = std::move(own);
}

}  // namespace gw
