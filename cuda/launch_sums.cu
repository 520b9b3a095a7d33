// A SumJob: a thread takes one chunk of closed forms at one station.
#include "kernels/exact/items.hpp"
#include "threads.hpp"

namespace gw {

template <int N>
struct SumKernel {
  static GW_INLINE bool run(const SumJob<Device>& job, const Row& row) {
    run_item<double, N>(job, row.item, row.out);
    return true;
  }
};

RowNeeds needs_of(const SumJob<Host>& /*job*/) { return {1}; }

void launch(const SumJob<Device>& job, const Launch& work) {
  if (job.fields == 1) {
    launch_rows<SumKernel<1>>(job, work);
  } else {
    launch_rows<SumKernel<kFieldCount>>(job, work);
  }
}

}  // namespace gw
