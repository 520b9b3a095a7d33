// The sum of the moments of many simple masses, which are the lanes.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/shapes/masses.hpp"

namespace gw {
inline namespace GW_TARGET {

// The masses come on lanes D of doubles, and are summed on lanes V of either precision.
template <class V, class AnyMass>
class MomentSum;

template <class V, template <class> class Mass, class D>
class MomentSum<V, Mass<D>> {
 public:
  // The masses lie within about `radius` of the origin. In units of that and of its cube, their
  // moments are within the range of single precision.
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init)
  GW_INLINE explicit MomentSum(double radius) : radius_(radius), scale_(1 / radius) {}

  GW_INLINE void add(const Mass<D>& given) {
    Mass<D> own = given.scaled(scale_);
    own.mass *= scale_ * scale_ * scale_;
    const auto members = bit_cast<Members>(own);
    auto& vector = waiting_[count_ / kWidth<V>];
    const unsigned lane = count_ % kWidth<V>;
    for (int i = 0; i < kMembers; ++i) store_as(vector[i] + lane, members.of[i]);
    count_ += kWidth<D>;
    if (count_ == kMostWaiting * kWidth<V>) sum_waiting();
  }

  // Sets moments[kReduced].
  GW_INLINE void finish(double* moments) {
    while (count_ % (kTogether * kWidth<V>) != 0) add(Mass<D>{});
    sum_waiting();
    V reduced[kReduced];
    const V* sums = so_far_;
    if constexpr (kIsProduct) {
      reduce_moments([&](int i) GW_FOLDED { return sums[i]; }, reduced);
    } else {
      each_reduced([&](auto n, int place) GW_FOLDED {
        reduced[n.value * n.value + place] = sums[monomial_of_reduced(n.value, place)];
      });
    }
    for (int i = 0; i < kReduced; ++i) moments[i] = 0;
    add_totals(moments, reduced, kReduced);
    moments_in_metres(moments, radius_);
  }

 private:
  static constexpr int kMembers = sizeof(Mass<D>) / sizeof(D);
  // Two halves of a vector cannot be read as one until some time after they were written.
  static constexpr int kMostWaiting = 8;
  static constexpr bool kIsProduct = !std::is_same_v<Mass<D>, TetrahedralMass<D>>;
  // Products are so quick that to store their sums for each vector would take longer.
  static constexpr int kTogether = kIsProduct ? 2 : 1;
  static constexpr V kZeros[kMonomials]{};
  struct Members {
    D of[kMembers];
  };

  GW_KERNEL void sum_waiting() {
    for (unsigned k = 0; k < count_ / kWidth<V>; k += kTogether) {
      // Without this the compiler would move all sums to the stack and back.
      V* sums = sums_;
      const V* before = so_far_;
      asm volatile("" : "+r"(sums), "+r"(before));
      if constexpr (kIsProduct) {
        const MomentFactors<V> masses[kTogether]{bit_cast<Mass<V>>(waiting_[k]).factors(),
                                                 bit_cast<Mass<V>>(waiting_[k + 1]).factors()};
        const auto keep = [&](int i, const V& sum) GW_FOLDED { sums[i] = sum; };
        product_moments<kTogether>(
            masses, [&](int i) GW_FOLDED { return before[i]; }, keep);
      } else {
        bit_cast<Mass<V>>(waiting_[k]).each_moment([&](int i, const V& moment) GW_FOLDED {
          sums[i] = before[i] + moment;
        });
      }
      so_far_ = sums_;
    }
    count_ = 0;
  }

  V sums_[kMonomials];
  alignas(V) Real<V> waiting_[kMostWaiting][kMembers][kWidth<V>];
  const V* so_far_ = kZeros;  // which spares clearing the sums
  double radius_, scale_;
  unsigned count_ = 0;
};

}  // namespace GW_TARGET
}  // namespace gw
