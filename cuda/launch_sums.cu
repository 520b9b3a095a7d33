// A SumJob: a thread takes one chunk of closed forms at one station.
#include "kernels/exact/items.hpp"
#include "threads.hpp"

namespace gw {

template <int N, bool Graded>
struct SumKernel {
  static GW_INLINE bool run(const SumJob<Device>& job, const Row& row) {
    run_item<double, N, Graded>(job, row.item, row.out);
    return true;
  }
};

RowNeeds needs_of(const SumJob<Host>& /*job*/) { return {1}; }

void launch(const SumJob<Device>& job, const Launch& work) {
  if (job.fields == 1) {
    launch_rows<SumKernel<1, true>>(job, work);
  } else if (job.scene.graded.stride > 0) {
    launch_rows<SumKernel<kFieldCount, true>>(job, work);
  } else {
    launch_rows<SumKernel<kFieldCount, false>>(job, work);
  }
}

}  // namespace gw
