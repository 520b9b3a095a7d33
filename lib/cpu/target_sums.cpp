// The closed forms on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/exact/items.hpp"

namespace gw {
inline namespace GW_TARGET {
namespace {

template <class Job>
void run_on_lanes(const Job& job, int64_t item, double* out) {
  if (job.fields == 1) {
    run_item<Doubles, 1>(job, item, out);
  } else {
    run_item<Doubles, kFieldCount>(job, item, out);
  }
}

}  // namespace

void add_sum_kernels(CpuKernels& table) {
  std::get<ItemKernel<SumJob>>(table.items) = run_on_lanes;
  std::get<ItemKernel<ColumnJob>>(table.items) = run_on_lanes;
}

}  // namespace GW_TARGET
}  // namespace gw
