// Runs one item of a job made of closed forms.
#pragma once

#include "kernels/exact/jobs.hpp"
#include "kernels/exact/patch.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N, class Space>
GW_INLINE void run_item(const SumJob<Space>& job, int64_t item, double* out) {
  const Chunk& chunk = job.chunks[item / job.stations.size];
  const Point& station = job.stations[item % job.stations.size];
  const Point offset = station - chunk.centre;
  const double distance2 = dot(offset, offset);
  Fields<V, N> sum{};
  if (distance2 >= chunk.from2 && distance2 < chunk.until2) {
    for (int64_t i = chunk.first; i < chunk.end; ++i) {
      add_patch(sum, job.scene, job.patches[i], station);
    }
  }
  for (int f = 0; f < N; ++f) out[f] = total(sum[f]);
}

// The stations that call on a leaf.
template <class Space>
struct Callers {
  const ColumnJob<Space>& job;
  int64_t leaf;
  bool listed = job.visits.start.size > 0;
  int64_t first = listed ? job.visits.start[leaf] : job.first;
  int64_t end = listed ? job.visits.start[leaf + 1] : job.end;

  GW_INLINE Visit operator[](int64_t i) const { return listed ? job.visits.list[i] : Visit{i, 1}; }

  template <class V, int N>
  GW_INLINE void add(V& column, const Visit& visit, const Fields<V, N>& unit) const {
    for (int f = 0; f < N; ++f) {
      const V term = unit[f] * (visit.weight * job.data[visit.station * N + f]);
      column += job.squared ? term * term : term;
    }
  }
};

// Adds the callers that a block serves, and returns how many they were.
template <class V, int N, class Space>
GW_KERNEL int64_t add_block_columns(const Callers<Space>& callers, const Block<V>& block,
                                    double* out) {
  V columns[kLeafSize];
  int64_t served = 0;
  for (int64_t i = callers.first; i < callers.end; ++i) {
    const Visit visit = callers[i];
    const Point& station = callers.job.stations[visit.station];
    if (!block.serves(station)) continue;
    if (served++ == 0) block.each_strip([&](const Strip& strip) { columns[strip.number] = V{}; });
    block.template each_field<N>(station, [&](const Strip& strip, const Fields<V, N>& unit) {
      callers.add(columns[strip.number], visit, unit);
    });
  }
  if (served == 0) return 0;
  block.each_strip([&](const Strip& strip) {
    for (int i = 0; i < strip.count; ++i) out[strip.element + i] += columns[strip.number][i];
  });
  return served;
}

template <class V, int N, class Space>
GW_INLINE void run_item(const ColumnJob<Space>& job, int64_t item, double* out) {
  const Patch& leaf = job.leaves[item];
  const Callers<Space> callers{job, item};
  for (int i = 0; i < kLeafSize; ++i) out[i] = 0;
  if (callers.first == callers.end) return;
  [[maybe_unused]] const Block<V> block(job.scene, leaf);
  if constexpr (kUsesBlocks<V>) {
    if (add_block_columns<V, N>(callers, block, out) == callers.end - callers.first) return;
  }
  // All the facets of a surface belong to one element.
  const bool whole = leaf.shape == Shape::kSurface;
  const int64_t step = whole ? leaf.count : kWidth<V>;
  for (int64_t offset = 0; offset < leaf.count; offset += step) {
    V column = load<V>(out + offset);
    for (int64_t i = callers.first; i < callers.end; ++i) {
      const Visit visit = callers[i];
      if (kUsesBlocks<V> && block.serves(job.stations[visit.station])) continue;
      Fields<V, N> unit{};
      add_elements(unit, job.scene, leaf, offset, offset + step, true, job.stations[visit.station]);
      for (int f = 0; whole && f < N; ++f) unit[f] = splat<V>(total(unit[f]));
      callers.add(column, visit, unit);
    }
    store(out + offset, column);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
