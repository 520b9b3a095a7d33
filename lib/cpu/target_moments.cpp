// The tree's moments on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/tree/moments.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_moment_kernels(CpuKernels& table) {
  table.raise = raise_group<Doubles>;
  table.lower = lower_group<Doubles>;
}

}  // namespace GW_TARGET
}  // namespace gw
