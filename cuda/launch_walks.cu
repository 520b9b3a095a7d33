// Walks, one block of them a thread.
#include "kernels/walk/euler_items.hpp"
#include "kernels/walk/spheres.hpp"
#include "threads.hpp"

namespace gw {

// The steps that a thread takes in one launch. More would mean fewer launches, but a longer wait
// for a cancel or for a display's watchdog.
constexpr int kEulerStepsOfARound = 512;

template <class T>
struct EulerKernel {
  using Progress = typename WalkerBlock<T, Device>::Progress;
  static GW_INLINE bool run(const EulerJob<Device>& job, const Row& row) {
    Progress& saved = *static_cast<Progress*>(row.state);
    WalkerBlock<T, Device> block(job, row.item, nullptr);
    if (row.round == 0) {
      block.begin();
    } else {
      block.progress = saved;
    }
    const bool ended = block.advance(kEulerStepsOfARound);
    saved = block.progress;
    block.write(row.out);
    return ended;
  }
};

template <class T>
struct SpheresKernel {
  static GW_INLINE bool run(const SpheresJob<Device>& job, const Row& row) {
    run_walks<T>(job, row.item, nullptr, row.out);
    return true;
  }
};

RowNeeds needs_of(const EulerJob<Host>& job) {
  return {1, static_cast<int64_t>(job.rules.single ? sizeof(EulerKernel<float>::Progress)
                                                   : sizeof(EulerKernel<double>::Progress))};
}

RowNeeds needs_of(const SpheresJob<Host>& /*job*/) { return {1}; }

void launch(const EulerJob<Device>& job, const Launch& work) {
  if (job.rules.single) {
    launch_rows<EulerKernel<float>>(job, work);
  } else {
    launch_rows<EulerKernel<double>>(job, work);
  }
}

void launch(const SpheresJob<Device>& job, const Launch& work) {
  if (job.single) {
    launch_rows<SpheresKernel<float>>(job, work);
  } else {
    launch_rows<SpheresKernel<double>>(job, work);
  }
}

}  // namespace gw
