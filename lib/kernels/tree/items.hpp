// Runs one item of a job on the tree.
//
// A node's field is its expansion M plus a residual r: its children's fields less M, or at a leaf
// the closed form less M. Opened with chance q, it adds M + r / q, which is unbiased, and
// (1 - q) r^2 / q^2 + v / q to the variance, v being the variance estimated inside it.
#pragma once

#include "kernels/exact/patch.hpp"
#include "kernels/tree/descent.hpp"
#include "kernels/tree/expansion.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N>
GW_KERNEL void expand(Fields<V, N>& result, const double* moments, const Meeting<V>& at) {
  // Two sums, so that the additions need not wait for one another.
  Fields<V, N> sum[2]{};
  Expansion<V, N>(at.offset, at.inverse).each_moment([&](int index, const Fields<V, N>& factor) {
    const V moment = load<V>(moments + int64_t{index} * kSiblings);
    unroll<N>([&](auto field) {
      constexpr int f = decltype(field)::value;
      sum[N == 1 ? index % 2 : 0][f] += moment * factor[f];
    });
  });
  for (int f = 0; f < N; ++f) result[f] = sum[0][f] + sum[1][f];
}

template <class V, int N, class Space>
class Estimate {
 public:
  GW_INLINE Estimate(const TreeJob<Space>& job, const Visitor& who) : job_(job), who_(who) {}

  GW_INLINE void enter(int depth, int32_t group, double /*weight*/) {
    // The first moments load while the chances are worked out, and the hardware follows on.
    if constexpr (kWidth<V> != 1) {
      for (int i = 0; i < 10; ++i) __builtin_prefetch(moments_of(group) + int64_t{i} * kSiblings);
    }
    open(depth);
  }

  GW_INLINE uint32_t meet(int depth, int32_t group, int sibling, const Meeting<V>& at) {
    Level& level = levels_[depth];
    const Mask<V> opened = at.opened(group, sibling, who_);
    // A node that is sure to be opened needs no expansion.
    const auto sampled = (at.chance < 1) & (at.inverse > 0);
    level.expansion = {};
    if (any<V>(sampled)) {
      expand(level.expansion, moments_of(group) + sibling, at);
      for (int f = 0; f < N; ++f) {
        level.expansion[f] = sampled ? level.expansion[f] : V{};
        level.value[f] += total(level.expansion[f]);
      }
    }
    return mask_bits<V>(opened);
  }

  GW_INLINE void leaf(int depth, int32_t leaf, double /*weight*/) {
    open(depth);
    const Patch& patch = job_.tree.leaves[leaf];
    Fields<V, N> sum{};
    add_patch(sum, job_.scene, patch, who_.position);
    for (int f = 0; f < N; ++f) levels_[depth].value[f] = total(sum[f]);
  }

  GW_INLINE void leave(int depth, int index, double chance) {
    Level& level = levels_[depth];
    const Level& inside = levels_[depth + 1];
    const double weight = 1 / chance;
    for (int f = 0; f < N; ++f) {
      const double residual = (inside.value[f] - lane(level.expansion[f], index)) * weight;
      level.value[f] += residual;
      level.variance[f] += (1 - chance) * residual * residual + inside.variance[f] * weight;
    }
  }

  GW_INLINE void write(double* out) const {
    for (int f = 0; f < N; ++f) {
      out[f] = levels_[0].value[f];
      out[N + f] = levels_[0].variance[f];
    }
    out[2 * N + kOpened] = opened_;
    out[2 * N + kBoost] = who_.boost;
  }

 private:
  GW_INLINE void open(int depth) {
    levels_[depth].value = {};
    levels_[depth].variance = {};
    opened_ += 1;
  }

  GW_INLINE const double* moments_of(int32_t group) const {
    return job_.tree.moments.data() + group * kGroupSize;
  }

  struct Level {
    Fields<V, N> expansion;
    Fields<double, N> value, variance;
  };
  const TreeJob<Space>& job_;
  const Visitor& who_;
  double opened_ = 0;
  Level levels_[kMostDepth + 1];
};

template <class V, int N, class Space>
GW_INLINE void run_item(const TreeJob<Space>& job, int64_t item, double* out) {
  const int64_t station = job.order[item];
  Visitor who{job.stations[station], station, job.sampling, 1};
  who.boost = job.boost.size > 0 ? job.boost[station] : find_boost<V>(job.tree, who);
  Estimate<V, N, Space> estimate(job, who);
  descend<V>(job.tree, who, estimate);
  estimate.write(out);
}

template <class V, int N>
GW_KERNEL void expand_adjoint(double* out, const double* data, const Meeting<V>& at,
                              const V& scale) {
  Fields<V, N> weight;
  for (int f = 0; f < N; ++f) weight[f] = scale * data[f];
  Expansion<V, N>(at.offset, at.inverse).each_moment([&](int index, const Fields<V, N>& factor) {
    V sum = load<V>(out + int64_t{index} * kSiblings);
    unroll<N>([&](auto field) {
      sum += weight[decltype(field)::value] * factor[decltype(field)::value];
    });
    store(out + int64_t{index} * kSiblings, sum);
  });
}

// In the estimate a node's expansion has the factor weight x (1 - [opened] / chance).
template <class V, int N, class Space>
GW_INLINE void run_item(const AdjointJob<Space>& job, int64_t item, double* out) {
  const auto group = static_cast<int32_t>(item);
  for (int i = 0; i < kGroupSize; ++i) out[i] = 0;
  for (int64_t i = job.visits.start[item]; i < job.visits.start[item + 1]; ++i) {
    const Visit& visit = job.visits.list[i];
    const Visitor who{job.stations[visit.station], visit.station, job.sampling,
                      job.boost[visit.station]};
    for (int sibling = 0; sibling < kSiblings; sibling += kWidth<V>) {
      const Meeting<V> at(job.tree, group, sibling, who, visit.weight);
      const V factor = at.opened(group, sibling, who) ? 1.0 - 1.0 / at.chance : splat<V>(1);
      expand_adjoint<V, N>(out + sibling, job.data.data() + visit.station * N, at,
                           factor * visit.weight);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
