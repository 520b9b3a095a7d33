// The back end that runs items on threads.
#pragma once

#include "backend/backend.hpp"

namespace gw {

class CpuBackend final : public Backend {
 public:
  explicit CpuBackend(int threads) : threads_(threads) {}
  gravwalk_backend kind() const override { return GRAVWALK_BACKEND_CPU; }
  // A chunk of closed forms stays in the second-level cache while the stations pass over it.
  Grain grain() const override { return {4096, 400'000, 512, 4096}; }
  void run(const Task& task, const Share& share, double* out, Monitor& monitor) override;

 private:
  int threads_;
};

}  // namespace gw
