// Kernels whose threads work alone, through Thrust.
#pragma once

#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/system_error.h>

#include "launch.hpp"

namespace gw {

// Calls work(number) for the numbers from `first` up to `end`, a thread for each.
template <class Work>
void launch_threads(int64_t first, int64_t end, const Work& work,
                    [[maybe_unused]] cudaStream_t stream) {
#ifdef __CUDACC__
  const auto policy = thrust::cuda::par_nosync.on(stream);
#else
  const auto& policy = thrust::device;  // for the static checks
#endif
  try {
    thrust::for_each_n(policy, thrust::counting_iterator<int64_t>(first), end - first, work);
  } catch (const thrust::system_error& error) {
    gpu::check(static_cast<cudaError_t>(error.code().value()), "a kernel launch");
  }
}

template <class Kernel, class Job>
struct RunRow {
  Job job;
  Launch work;
  GW_INLINE void operator()(int64_t row) const { run_row<Kernel>(job, work, row); }
};

template <class Kernel, class Job>
void launch_rows(const Job& job, const Launch& work) {
  launch_threads(0, work.rows, RunRow<Kernel, Job>{job, work}, work.stream);
}

}  // namespace gw
