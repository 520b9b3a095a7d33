// Walks on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/walk/euler_items.hpp"
#include "kernels/walk/spheres.hpp"

namespace gw {
inline namespace GW_TARGET {

void add_walk_kernels(CpuKernels& table) {
  table.euler = [](const EulerJob<Host>& job, int64_t item, WalkHooks* hooks, double* out) {
    job.rules.single ? run_walks<Floats>(job, item, hooks, out)
                     : run_walks<Doubles>(job, item, hooks, out);
  };
  table.spheres = [](const SpheresJob<Host>& job, int64_t item, WalkHooks* hooks, double* out) {
    job.single ? run_walks<Floats>(job, item, hooks, out)
               : run_walks<Doubles>(job, item, hooks, out);
  };
}

}  // namespace GW_TARGET
}  // namespace gw
