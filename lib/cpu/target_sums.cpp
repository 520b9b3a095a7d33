// The closed forms and the tree on SIMD lanes. Compiled once for each instruction set.
#include "cpu/target.hpp"
#include "kernels/exact/items.hpp"
#include "kernels/tree/items.hpp"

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

struct Tracer : IdleGuide {
  const Visitor& who;
  DescentLog& log;
  void enter(int /*depth*/, int32_t group, double weight) { log.opened(group, weight); }
  void leaf(int /*depth*/, int32_t leaf, double weight) { log.opened(~leaf, weight); }
  uint32_t meet(int /*depth*/, int32_t group, int sibling, const Meeting<Doubles>& at) const {
    return mask_bits<Doubles>(at.opened(group, sibling, who));
  }
};

double trace(const TreeJob<Host>& job, int64_t station, DescentLog& log) {
  Visitor who{job.stations[station], station, job.sampling, 1};
  who.boost = find_boost<Doubles>(job.tree, who);
  Tracer tracer{{}, who, log};
  descend<Doubles>(job.tree, who, tracer);
  return who.boost;
}

}  // namespace

void add_sum_kernels(CpuKernels& table) {
  table.sum = run_on_lanes;
  table.columns = run_on_lanes;
  table.tree = run_on_lanes;
  table.adjoint = run_on_lanes;
  table.trace = trace;
}

}  // namespace GW_TARGET
}  // namespace gw
