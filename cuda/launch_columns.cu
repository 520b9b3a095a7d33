// A ColumnJob: a warp takes a leaf, and each thread an element. The threads share out the facets of
// a closed surface, which is one column.
#include "kernels/exact/items.hpp"
#include "warp.hpp"

namespace gw {
namespace warp {

// A step is one closed form for each thread.
constexpr int64_t kColumnStepsOfARound = 1024;

template <int N>
struct ColumnKernel {
  static constexpr int kWarps = 1;
  struct Shared {};

  static GW_INLINE bool run(const ColumnJob<Device>& job, const Row& row, Shared* /*shared*/) {
    const Patch& leaf = job.leaves[row.item];
    const bool joined = is_joined(leaf.shape);
    const int64_t turns = (leaf.count + kWarpSize - 1) / kWarpSize;  // for each station
    const Stretch steps(0, turns * job.stations.size, row.round, kColumnStepsOfARound);
    // A round may end among the facets of one station.
    Fields<double, N>& saved = static_cast<Fields<double, N>*>(row.state)[lane()];
    Fields<double, N> unit = row.round == 0 ? Fields<double, N>{} : saved;
    double first_column = 0;
    double second_column = 0;
    int64_t station = steps.first / turns;
    int64_t turn = steps.first % turns;
    GW_ROLLED
    for (int64_t step = steps.first; step < steps.end; ++step) {
      const int64_t element = turn * kWarpSize + lane();
      if (element < leaf.count)
        add_elements(unit, job.scene, leaf, element, element + 1, true, job.stations[station]);
      const bool last = turn + 1 == turns;
      if (last || !joined) {
        for (int f = 0; joined && f < N; ++f) unit[f] = sum_over<kWarpSize>(unit[f]);
        double column = 0;
        add_to_column(column, job, station, unit);
        first_column += joined || turn == 0 ? column : 0;
        second_column += joined || turn == 0 ? 0 : column;
        unit = {};
      }
      turn = last ? 0 : turn + 1;
      station += last ? 1 : 0;
    }
    saved = unit;
    add_round(row.out[lane()], first_column, row.round);
    add_round(row.out[kWarpSize + lane()], second_column, row.round);
    return steps.is_last;
  }
};

}  // namespace warp

RowNeeds needs_of(const ColumnJob<Host>& job) {
  return {kWarpSize, static_cast<int64_t>(job.fields * sizeof(double))};
}

void launch(const ColumnJob<Device>& job, const Launch& work) {
  if (job.fields == 1) {
    warp::launch_warps<warp::ColumnKernel<1>>(job, work);
  } else {
    warp::launch_warps<warp::ColumnKernel<kFieldCount>>(job, work);
  }
}

}  // namespace gw
