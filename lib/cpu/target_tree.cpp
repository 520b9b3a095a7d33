// The tree's jobs on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/tree/diagonal.hpp"
#include "kernels/tree/estimate.hpp"
#include "kernels/tree/recording.hpp"

namespace gw {
inline namespace GW_TARGET {
namespace {

template <class Job>
void run_on_tree(const Job& job, int64_t item, double* out) {
  with_arithmetic<Doubles>(job.on, [&](auto lanes, auto size) {
    run_item<typename decltype(lanes)::Type, decltype(size)::value>(job, item, out);
  });
}

void record_rows(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                 uint16_t* lanes, double* residuals) {
  with_arithmetic<Doubles>(on, [&](auto type, auto size) {
    record_near_field<typename decltype(type)::Type, decltype(size)::value>(on, packet, with, lanes,
                                                                            residuals);
  });
}

}  // namespace

void add_tree_kernels(CpuKernels& table) {
  std::get<ItemKernel<TreeJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<ProductJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<NodeTransposeJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<LeafTransposeJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<DiagonalJob>>(table.items) = run_on_tree;
  table.record_descent = record_descent<Doubles>;
  table.record_near_field = record_rows;
}

}  // namespace GW_TARGET
}  // namespace gw
