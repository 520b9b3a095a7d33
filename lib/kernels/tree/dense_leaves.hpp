// An operator's products with the leaves whose entries are all stored; see NearField::dense. They
// sum in double precision.
// See docs/operator.md, "One fixed matrix".
#pragma once

#include "kernels/tree/points.hpp"
#include "kernels/tree/prefetch.hpp"

namespace gw {
inline namespace GW_TARGET {

// `to` has room for a whole number of vectors.
template <class D>
GW_INLINE void load_densities(double* to, const Scene<Host>& scene, const Patch& leaf) {
  if (leaf.shape == Shape::kCells) return load_cell_densities(to, scene, leaf);
  with_separate_shape<D>(leaf.shape, [&](auto tag) GW_FOLDED {
    for (int64_t at = 0; at < leaf.count; at += kWidth<D>)
      store(to + at, decltype(tag)::Type::density(Batch<D, Host>{scene, leaf, at, false}));
  });
}

// The sum of one packet's leaves. To read their entries takes longer than to sum them, so they are
// loaded while the packet's nodes are expanded.
template <class D>
class DenseSum {
 public:
  GW_INLINE DenseSum(const ProductJob<Host>& job, int64_t packet)
      : job_(job),
        summed_(job.leaves.start[packet]),
        fetched_(summed_),
        end_(job.near_field.is_dense() ? job.leaves.start[packet + 1] : summed_) {}

  // Call after each expansion.
  GW_INLINE void advance() {
    fetch_.step();
    if (fetch_.is_done() && fetched_ < end_) start_leaf();
  }

  // Adds to out[kPacketSize].
  GW_INLINE void finish(double* out) {
    while (fetched_ < end_) advance();
    while (summed_ < end_) add_leaf();
    for (int part = 0; part < kParts; ++part)
      store(out + part * kWidth<D>, load<D>(out + part * kWidth<D>) + total_[part]);
  }

 private:
  static constexpr int kParts = kMostParts<D>;
  // So many sums are under way at once that none waits for its last addition.
  static constexpr int kTurns = 8 / kParts;

  GW_INLINE const Patch& leaf_at(int64_t place) const {
    return job_.on.tree.leaf(job_.leaves.items[place].other);
  }

  GW_KERNEL void start_leaf() {
    if (summed_ + 1 < fetched_) add_leaf();
    if (fetched_ + 1 < end_) __builtin_prefetch(&leaf_at(fetched_ + 1));
    const Patch& leaf = leaf_at(fetched_);
    prefetch_leaf(job_.on.scene, leaf);
    const float* rows = job_.near_field.dense_rows(job_.leaves.items[fetched_++]);
    fetch_ = {rows, rows + leaf.count * kPacketSize};
  }

  GW_KERNEL void add_leaf() {
    const Patch& leaf = leaf_at(summed_);
    const Interaction& with = job_.leaves.items[summed_++];
    double density[kLeafSize];
    load_densities<D>(density, job_.on.scene, leaf);
    const float* rows = job_.near_field.dense_rows(with);
    D sums[kTurns][kParts]{};
    const auto add_row = [&](D* into, int64_t e) GW_FOLDED {
      for (int part = 0; part < kParts; ++part)
        into[part] += Lanes<D>::load_floats(rows + e * kPacketSize + part * kWidth<D>) * density[e];
    };
    int64_t e = 0;
    for (; e + kTurns <= leaf.count; e += kTurns)
      unroll<kTurns>([&](auto turn) GW_FOLDED { add_row(sums[turn.value], e + turn.value); });
    for (; e < leaf.count; ++e) add_row(sums[0], e);
    for (int part = 0; part < kParts; ++part) {
      for (int turn = 1; turn < kTurns; ++turn) sums[0][part] += sums[turn][part];
      total_[part] += with.weight * sums[0][part];
    }
  }

  D total_[kParts]{};
  const ProductJob<Host>& job_;
  SlowFetch fetch_;
  int64_t summed_, fetched_, end_;  // places in the job's list
};

// Sets out[kLeafSize] for one item of the job, whose data are of the type T.
template <class D, class T>
GW_KERNEL void transpose_dense_leaf(const LeafTransposeJob<Host>& job, int64_t item, double* out) {
  const int32_t number = job.nodes[item];
  const int64_t count = job.on.tree.leaf(number).count;
  const int64_t start = job.packets.start[number];
  const int64_t end = job.packets.start[number + 1];
  constexpr int parts = kMostParts<D>;
  // The sums of this many elements stay in registers, over several packets.
  constexpr int together = 8;
  constexpr int most_packets = 16;
  for (int e = 0; e < kLeafSize; ++e) out[e] = 0;
  for (int64_t first = start; first < end; first += most_packets) {
    const int64_t packets = lesser<int64_t>(end - first, most_packets);
    D data[most_packets][parts];
    for (int64_t i = 0; i < packets; ++i) {
      const Interaction& with = job.packets.items[first + i];
      const T* given = job.data.data<T>() + int64_t{with.other} * kPacketSize;
      for (int part = 0; part < parts; ++part, given += kWidth<D>)
        data[i][part] = with.weight * lanes_of<D>([&](int k) -> double { return given[k]; });
    }
    const float* rows = job.near_field.dense_rows(job.packets.items[first]);
    const float* ahead = rows + packets * count * kPacketSize;
    for (int64_t e = 0; e < count; e += together) {
      D sums[together]{};
      for (int64_t i = 0; i < packets; ++i) {
        unroll<together>([&](auto k) GW_FOLDED {
          __builtin_prefetch(ahead, 0, 2);
          ahead += kPacketSize;
          // The sums past the last element are not used.
          const float* row = rows + (i * count + lesser(e + k.value, count - 1)) * kPacketSize;
          for (int part = 0; part < parts; ++part)
            sums[k.value] += Lanes<D>::load_floats(row + part * kWidth<D>) * data[i][part];
        });
      }
      add_totals(out + e, sums, together);
    }
  }
}

}  // namespace GW_TARGET
}  // namespace gw
