// Terrain corrections on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/terrain/descent.hpp"
#include "kernels/terrain/upward.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_terrain_kernels(CpuKernels& table) {
  table.prepare_leaf = prepare_leaf<Doubles>;
  table.merge_column_moments = merge_column_moments<Doubles>;
  table.sum_columns = sum_columns<Floats>;
  table.column_by_outline = column_by_outline<Doubles>;
}

}  // namespace GW_TARGET
}  // namespace gw
