// The back end that runs items on threads.
#pragma once

#include <algorithm>

#include "backend/host_kernels.hpp"

namespace gw {

class CpuBackend final : public Backend {
 public:
  CpuBackend(const CpuKernels& kernels, int threads) : kernels_(kernels), threads_(threads) {}
  gravwalk_backend kind() const override { return GRAVWALK_BACKEND_CPU; }
  // A chunk of closed forms stays in the second-level cache while the stations pass over it.
  Grain grain() const override { return {4096, 400'000, 512, 4096}; }
  int64_t rows_to_fill(const Task& /*task*/) const override { return std::max(64, 4 * threads_); }
  void run(const Task& task, const Share& share, double* out, Monitor& monitor) override;
  // Threads meet only at the end. Each meeting costs milliseconds if one of them shares its core,
  // as with a BLAS whose idle threads spin.
  void run_together(const std::vector<Work>& all, Monitor& monitor) override;

 private:
  const CpuKernels& kernels_;
  int threads_;
};

}  // namespace gw
