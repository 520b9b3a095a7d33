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

void transpose_group(const NodeTransposeJob<Host>& job, int64_t group, SlowFetch fetch,
                     double* out) {
  with_arithmetic<Doubles>(job.on, [&](auto lanes, auto size) {
    transpose_nodes<typename decltype(lanes)::Type, decltype(size)::value>(job, group, fetch, out);
  });
}

void record_rows(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                 uint16_t* lanes, double* residuals) {
  with_arithmetic<Doubles>(on, [&](auto type, auto size) {
    record_near_field<typename decltype(type)::Type, decltype(size)::value>(on, packet, with, lanes,
                                                                            residuals);
  });
}

bool record_entries(const TreeProblem<Host>& on, int64_t packet, const Interaction& with,
                    float* rows) {
  return on.sampling.single ? record_dense_leaf<Floats>(on, packet, with, rows)
                            : record_dense_leaf<Doubles>(on, packet, with, rows);
}

}  // namespace

void add_tree_kernels(CpuKernels& table) {
  std::get<ItemKernel<TreeJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<ProductJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<NodeTransposeJob>>(table.items) =
      [](const auto& job, int64_t item, double* out) { transpose_group(job, item, {}, out); };
  std::get<ItemKernel<LeafTransposeJob>>(table.items) = run_on_tree;
  std::get<ItemKernel<DiagonalJob>>(table.items) = run_on_tree;
  table.transpose_nodes = transpose_group;
  table.record_descent = record_descent<Doubles>;
  table.record_near_field = record_rows;
  table.record_dense_leaf = record_entries;
}

}  // namespace GW_TARGET
}  // namespace gw
