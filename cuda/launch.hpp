// Starts Kernel::kThreads device threads for each of some rows of a job.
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
void launch(const ProductJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const NodeTransposeJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const LeafTransposeJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const DiagonalJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const EulerJob<Device>& job, const Launch& work, gpu::Stream stream);
void launch(const SpheresJob<Device>& job, const Launch& work, gpu::Stream stream);

template <class Kernel, class Job>
struct RunRow {
  Job job;
  Launch work;
  GW_INLINE void operator()(int64_t thread) const {
    const int64_t row = thread / Kernel::kThreads;
    const int64_t item = work.share.item(work.first_row + row);
    if (item >= work.share.end) return;
    double* out = work.out.data() + row * work.width;
    if constexpr (Kernel::kThreads == 1) {
      Kernel::run(job, item, out);
    } else {
      Kernel::run(job, item, static_cast<int>(thread % Kernel::kThreads), out);
    }
  }
};

template <class Kernel, template <class> class Job>
void launch_rows(const Job<Device>& job, const Launch& work, [[maybe_unused]] gpu::Stream stream) {
#ifdef __CUDACC__
  const auto policy = thrust::cuda::par_nosync.on(static_cast<cudaStream_t>(stream));
#else
  const auto& policy = thrust::device;
#endif
  thrust::for_each_n(policy, thrust::counting_iterator<int64_t>(0), work.rows * Kernel::kThreads,
                     RunRow<Kernel, Job<Device>>{job, work});
}

}  // namespace gw
