// Walks, one block of them a thread.
#include "kernels/walk/items.hpp"
#include "launch.hpp"

namespace gw {

template <class T, bool Euler>
struct WalkKernel {
  static constexpr int kThreads = 1;
  static GW_INLINE void run(const WalkJob<Device>& job, int64_t item, double* out) {
    run_walks<T, Euler>(job, item, nullptr, out);
  }
};

template <class T>
void launch_scheme(const WalkJob<Device>& job, const Launch& work, gpu::Stream stream) {
  if (job.rules.euler) {
    launch_rows<WalkKernel<T, true>>(job, work, stream);
  } else {
    launch_rows<WalkKernel<T, false>>(job, work, stream);
  }
}

void launch(const WalkJob<Device>& job, const Launch& work, gpu::Stream stream) {
  (job.rules.single ? launch_scheme<float> : launch_scheme<double>)(job, work, stream);
}

}  // namespace gw
