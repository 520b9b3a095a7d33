// The tree's jobs. A packet takes a thread for each station, and those threads make one descent, so
// they seldom part ways. Any other item takes one thread.
#include "kernels/tree/diagonal.hpp"
#include "kernels/tree/estimate.hpp"
#include "launch.hpp"

namespace gw {

template <class T, int N>
struct PacketKernel {
  static constexpr int kThreads = kPacketSize;
  template <class Job>
  static GW_INLINE void run(const Job& job, int64_t item, int station, double* out) {
    if (station < job.on.packets[item].count) run_parts<N, 1, T>(job, item, station, out);
  }
};

template <class T, int N>
struct NodeKernel {
  static constexpr int kThreads = 1;
  template <class Job>
  static GW_INLINE void run(const Job& job, int64_t item, double* out) {
    run_item<T, N>(job, item, out);
  }
};

template <template <class, int> class Kernel, class Job>
void launch_on_tree(const Job& job, const Launch& work, gpu::Stream stream) {
  with_arithmetic<double>(job.on, [&](auto number, auto size) {
    launch_rows<Kernel<typename decltype(number)::Type, decltype(size)::value>>(job, work, stream);
  });
}

void launch(const TreeJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_on_tree<PacketKernel>(job, work, stream);
}

void launch(const ProductJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_on_tree<PacketKernel>(job, work, stream);
}

void launch(const NodeTransposeJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_on_tree<NodeKernel>(job, work, stream);
}

void launch(const LeafTransposeJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_on_tree<NodeKernel>(job, work, stream);
}

void launch(const DiagonalJob<Device>& job, const Launch& work, gpu::Stream stream) {
  launch_on_tree<NodeKernel>(job, work, stream);
}

}  // namespace gw
