// Walks, one block of them a thread.
#include "kernels/walk/euler_items.hpp"
#include "kernels/walk/spheres.hpp"
#include "launch.hpp"

namespace gw {

template <class T>
struct WalkKernel {
  static constexpr int kThreads = 1;
  template <class Job>
  static GW_INLINE void run(const Job& job, int64_t item, double* out) {
    run_walks<T>(job, item, nullptr, out);
  }
};

template <template <class> class Job>
void launch_walks(const Job<Device>& job, bool single, const Launch& work, gpu::Stream stream) {
  if (single) {
    launch_rows<WalkKernel<float>>(job, work, stream);
  } else {
    launch_rows<WalkKernel<double>>(job, work, stream);
  }
}

void launch(const EulerJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_walks(job, job.rules.single, work, stream);
}

void launch(const SpheresJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_walks(job, job.single, work, stream);
}

}  // namespace gw
