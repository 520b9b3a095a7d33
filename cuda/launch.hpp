// Starts one device thread for each of some rows of a job.
#pragma once

#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>

#include "backend/backend.hpp"
#include "memory.hpp"

namespace gw {

struct Launch {
  Share share;
  int64_t first_row, rows, width;
  View<double, Device> out;
};

void launch(const SumJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const ColumnJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const TreeJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const AdjointJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const WalkJob<Device>& job, const Launch& work, gpu::Stream stream);

template <class Kernel, class Job>
struct RunRow {
  Job job;
  Launch work;
  GW_INLINE void operator()(int64_t row) const {
    const int64_t item = work.share.item(work.first_row + row);
    if (item < work.share.end) Kernel::run(job, item, work.out.data() + row * work.width);
  }
};

template <class Kernel, template <class> class Job>
void launch_rows(const Job<Device>& job, const Launch& work, [[maybe_unused]] gpu::Stream stream) {
#ifdef __CUDACC__
  const auto policy = thrust::cuda::par_nosync.on(static_cast<cudaStream_t>(stream));
#else
  const auto& policy = thrust::device;
#endif
  thrust::for_each_n(policy, thrust::counting_iterator<int64_t>(0), work.rows,
                     RunRow<Kernel, Job<Device>>{job, work});
}

}  // namespace gw
