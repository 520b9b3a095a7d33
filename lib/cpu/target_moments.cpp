// The tree's moments on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/tree/moments.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_moment_kernels(CpuKernels& table) {
  table.multipole_to_multipole = multipole_to_multipole<Doubles>;
  table.transposed_multipole_to_multipole = transposed_multipole_to_multipole<Doubles>;
}

}  // namespace GW_TARGET
}  // namespace gw
