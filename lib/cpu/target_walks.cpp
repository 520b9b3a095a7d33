// Walks on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/walk/items.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_walk_kernels(CpuKernels& table) {
  table.walk = [](const WalkJob<Host>& job, int64_t item, WalkHooks* hooks, double* out) {
    const auto in_single =
        job.rules.euler ? run_walks<Floats, true, Host> : run_walks<Floats, false, Host>;
    const auto in_double =
        job.rules.euler ? run_walks<Doubles, true, Host> : run_walks<Doubles, false, Host>;
    (job.rules.single ? in_single : in_double)(job, item, hooks, out);
  };
}

}  // namespace GW_TARGET
}  // namespace gw
