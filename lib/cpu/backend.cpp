#include "cpu/backend.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace gw {
namespace {

struct RunItem {
  const CpuKernels& kernels;
  WalkHooks* hooks;
  int64_t item;
  double* out;
  template <template <class> class AnyJob>
  void operator()(const AnyJob<Host>& job) const {
    std::get<ItemKernel<AnyJob>>(kernels.items)(job, item, out);
  }
  void operator()(const EulerJob<Host>& job) const { kernels.euler(job, item, hooks, out); }
  void operator()(const SpheresJob<Host>& job) const { kernels.spheres(job, item, hooks, out); }
};

}  // namespace

void CpuBackend::run(const Task& task, const Share& share, double* out, Monitor& monitor) {
  const int64_t rows = share.rows();
  const int64_t width = task.width();
  const auto threads = static_cast<int>(task.one_thread ? 1 : std::min<int64_t>(threads_, rows));
  const int64_t handful = std::clamp<int64_t>(rows / (int64_t{256} * threads), 1, 16);
  std::atomic<int64_t> next{0};
  std::atomic<int> working{0};
  const auto work = [&] {
    for (int64_t first = 0; !monitor.poll() && (first = next.fetch_add(handful)) < rows;) {
      const int64_t end = std::min(rows, first + handful);
      for (int64_t row = first; row < end; ++row) {
        const int64_t item = share.item(row);
        if (item < share.end)
          std::visit(RunItem{kernels_, task.hooks, item, out + row * width}, task.job);
      }
      monitor.advance(end - first);
    }
  };
  on_threads(threads, [&](int thread) {
    ++working;
    try {
      work();
    } catch (...) {
      monitor.stop(std::current_exception());
    }
    --working;
    // A block of walks can be long, and only the calling thread can hear a request to stop.
    for (int waits = 0; task.hooks != nullptr && thread == 0 && working > 0; ++waits) {
      monitor.poll();
      if (waits > 1000) std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
  });
}

}  // namespace gw
