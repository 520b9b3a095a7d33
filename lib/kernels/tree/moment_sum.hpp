// The sum of the Cartesian moments of many simple masses, which are the lanes.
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
  GW_INLINE explicit MomentSum(double radius) : scale_(1 / radius) {}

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

  // Sets moments[kMonomials], in units of the radius.
  GW_INLINE void finish(double* moments) {
    if (count_ % kWidth<V> != 0) add(Mass<D>{});
    sum_waiting();
    for (int i = 0; i < kMonomials; ++i) moments[i] = 0;
    add_totals(moments, sums_, kMonomials);
  }

 private:
  static constexpr int kMembers = sizeof(Mass<D>) / sizeof(D);
  // Two halves of a vector cannot be read as one until some time after they were written.
  static constexpr int kMostWaiting = 8;
  struct Members {
    D of[kMembers];
  };

  GW_KERNEL void sum_waiting() {
    for (unsigned k = 0; k < count_ / kWidth<V>; ++k) {
      // Without this the compiler would move all sums to the stack and back.
      V* sums = sums_;
      asm volatile("" : "+r"(sums));
      bit_cast<Mass<V>>(waiting_[k]).each_moment([&](int i, const V& moment) GW_FOLDED {
        sums[i] += moment;
      });
    }
    count_ = 0;
  }

  V sums_[kMonomials]{};
  alignas(V) Real<V> waiting_[kMostWaiting][kMembers][kWidth<V>];
  double scale_;
  unsigned count_ = 0;
};

}  // namespace GW_TARGET
}  // namespace gw
