// The tree's set-up and its moments on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/tree/moments.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_moment_kernels(CpuKernels& table) {
  table.listed_keys = listed_keys<Doubles>;
  table.listed_bounds = listed_bounds;
  table.copy_listed = copy_listed<Doubles>;
  table.sum_leaf = sum_leaf<Doubles>;
  table.measure_and_sum_leaf = measure_and_sum_leaf<Doubles>;
  table.multipole_to_multipole = multipole_to_multipole<Doubles>;
  table.transposed_multipole_to_multipole = transposed_multipole_to_multipole<Doubles>;
}

}  // namespace GW_TARGET
}  // namespace gw
