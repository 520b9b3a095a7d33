// The closed forms, one item a thread.
#include "kernels/exact/items.hpp"
#include "launch.hpp"

namespace gw {

template <int N>
struct FieldKernel {
  static constexpr int kThreads = 1;
  template <class Job>
  static GW_INLINE void run(const Job& job, int64_t item, double* out) {
    run_item<double, N>(job, item, out);
  }
};

template <class Job>
void launch_for_fields(const Job& job, const Launch& work, gpu::Stream stream) {
  if (job.fields == 1) {
    launch_rows<FieldKernel<1>>(job, work, stream);
  } else {
    launch_rows<FieldKernel<kFieldCount>>(job, work, stream);
  }
}

void launch(const SumJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_for_fields(job, work, stream);
}

void launch(const ColumnJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_for_fields(job, work, stream);
}

}  // namespace gw
