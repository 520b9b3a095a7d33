// Runs one item of a job made of closed forms.
#pragma once

#include "kernels/exact/jobs.hpp"
#include "kernels/exact/patch.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N, bool Graded = true, class Space>
GW_INLINE void run_item(const SumJob<Space>& job, int64_t item, double* out) {
  const Chunk& chunk = job.chunks[item / job.stations.size];
  const Point& station = job.stations[item % job.stations.size];
  const Point offset = station - chunk.centre;
  const double distance2 = dot(offset, offset);
  Fields<V, N> sum{};
  if (distance2 >= chunk.from2 && distance2 < chunk.until2) {
    for (int64_t i = chunk.first; i < chunk.end; ++i) {
      add_patch<Graded>(sum, job.scene, job.patches[i], chunk.form, station);
    }
  }
  for (int f = 0; f < N; ++f) out[f] = total(sum[f]);
}

template <class V, int N, class Space>
GW_INLINE void add_to_column(V& column, const ColumnJob<Space>& job, int64_t station,
                             Fields<V, N> unit) {
  if constexpr (N == kFieldCount) {
    if (job.frames.size > 0) {
      const Frame<double>& frame = job.frames[station];
      unit =
          measured(job.magnetic,
                   Frame<V>{splat<V>(frame.east), splat<V>(frame.north), splat<V>(frame.up)}, unit);
    } else {
      unit = measured(job.magnetic, unit);
    }
  }
  const double* data = &job.data[station * N];
  if (job.squared) {
    column += square_of_weighted(unit, data, job.combined);
  } else {
    for (int f = 0; f < N; ++f) column += unit[f] * data[f];
  }
}

// Adds the stations that a block serves, and returns how many they were.
template <class V, int N, class Space>
GW_KERNEL int64_t add_block_columns(const ColumnJob<Space>& job, const Block<V>& block,
                                    double* out) {
  V columns[kLeafSize];
  int64_t served = 0;
  for (int64_t i = 0; i < job.stations.size; ++i) {
    if (!block.serves(job.stations[i])) continue;
    if (served++ == 0) block.each_strip([&](const Strip& strip) { columns[strip.number] = V{}; });
    block.template each_field<N>(job.stations[i],
                                 [&](const Strip& strip, const Fields<V, N>& unit) {
                                   add_to_column(columns[strip.number], job, i, unit);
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
  for (int i = 0; i < kLeafSize; ++i) out[i] = 0;
  [[maybe_unused]] const Block<V> block(job.scene, leaf);
  if constexpr (kUsesBlocks<V>) {
    if (add_block_columns<V, N>(job, block, out) == job.stations.size) return;
  }
  const bool joined = is_joined(leaf.shape);
  const int64_t step = joined ? leaf.count : kWidth<V>;
  for (int64_t offset = 0; offset < leaf.count; offset += step) {
    V column = load<V>(out + offset);
    for (int64_t i = 0; i < job.stations.size; ++i) {
      if (kUsesBlocks<V> && block.serves(job.stations[i])) continue;
      Fields<V, N> unit{};
      add_elements(unit, job.scene, leaf, offset, offset + step, true, job.stations[i]);
      for (int f = 0; joined && f < N; ++f) unit[f] = splat<V>(total(unit[f]));
      add_to_column(column, job, i, unit);
    }
    store(out + offset, column);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
