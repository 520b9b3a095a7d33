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
      add_elements(sum, job.scene, job.patches[i], 0, job.patches[i].count, false, station);
    }
  }
  for (int f = 0; f < N; ++f) out[f] = total(sum[f]);
}

template <class V, int N, class Space>
GW_INLINE void run_item(const ColumnJob<Space>& job, int64_t item, double* out) {
  const Patch& leaf = job.leaves[item];
  const bool listed = job.visits.start.size > 0;
  const int64_t first = listed ? job.visits.start[item] : job.first;
  const int64_t end = listed ? job.visits.start[item + 1] : job.end;
  // All the facets of a surface belong to one element.
  const bool whole = leaf.shape == Shape::kSurface;
  const int64_t step = whole ? leaf.count : kWidth<V>;
  for (int i = 0; i < kLeafSize; ++i) out[i] = 0;
  for (int64_t offset = 0; offset < leaf.count; offset += step) {
    V column{};
    for (int64_t i = first; i < end; ++i) {
      const Visit visit = listed ? job.visits.list[i] : Visit{i, 1};
      Fields<V, N> unit{};
      add_elements(unit, job.scene, leaf, offset, offset + step, true, job.stations[visit.station]);
      for (int f = 0; f < N; ++f) {
        const V term = (whole ? splat<V>(total(unit[f])) : unit[f]) *
                       (visit.weight * job.data[visit.station * N + f]);
        column += job.squared ? term * term : term;
      }
    }
    store(out + offset, column);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
