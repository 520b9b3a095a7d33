// The parts of one instruction set's kernels.
#pragma once

#include "backend/host_kernels.hpp"

#define GW_DECLARE_TARGET(name)                \
  inline namespace name {                      \
  void add_sum_kernels(CpuKernels& table);     \
  void add_tree_kernels(CpuKernels& table);    \
  void add_fourier_kernels(CpuKernels& table); \
  void add_moment_kernels(CpuKernels& table);  \
  void add_walk_kernels(CpuKernels& table);    \
  void add_terrain_kernels(CpuKernels& table); \
  }

namespace gw {
GW_DECLARE_TARGET(baseline)
GW_DECLARE_TARGET(avx2)
GW_DECLARE_TARGET(avx512)
}  // namespace gw
