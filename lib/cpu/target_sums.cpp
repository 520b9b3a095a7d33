// The closed forms on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/exact/items.hpp"
#include "kernels/exact/prism_pairs.hpp"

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

void add_pairs_on_lanes(const PrismPairs& pairs, double* out) {
  pairs.fields == 1 ? add_prism_pairs<Doubles, 1>(pairs, out)
                    : add_prism_pairs<Doubles, kFieldCount>(pairs, out);
}

}  // namespace

void add_sum_kernels(CpuKernels& table) {
  std::get<ItemKernel<SumJob>>(table.items) = run_on_lanes;
  std::get<ItemKernel<ColumnJob>>(table.items) = run_on_lanes;
  table.add_prism_pairs = add_pairs_on_lanes;
}

}  // namespace GW_TARGET
}  // namespace gw
