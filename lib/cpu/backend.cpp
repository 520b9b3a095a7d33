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

// Runs handfuls of a task's rows until none is left. `next` is the first that no thread has taken.
void take_rows(const CpuKernels& kernels, const Task& task, const Share& share, double* out,
               int threads, std::atomic<int64_t>& next, Monitor& monitor) {
  const int64_t rows = share.rows();
  const int64_t width = task.width();
  const int64_t handful = std::clamp<int64_t>(rows / (int64_t{256} * threads), 1, 16);
  for (int64_t first = 0; !monitor.poll() && (first = next.fetch_add(handful)) < rows;) {
    const int64_t end = std::min(rows, first + handful);
    for (int64_t row = first; row < end; ++row) {
      const int64_t item = share.item(row);
      if (item < share.end)
        std::visit(RunItem{kernels, task.hooks, item, out + row * width}, task.job);
    }
    monitor.advance(end - first);
  }
}

}  // namespace

void CpuBackend::run_together(const std::vector<Work>& all, Monitor& monitor) {
  int64_t most = 1;
  for (const Work& work : all) most = std::max(most, work.items);
  const auto threads = static_cast<int>(std::min<int64_t>(threads_, most));
  std::vector<std::atomic<int64_t>> next(all.size());
  on_threads(threads, [&](int /*thread*/) {
    for (size_t i = 0; i < all.size(); ++i)
      take_rows(kernels_, all[i].task, {0, all[i].items}, all[i].out, threads, next[i], monitor);
  });
}

void CpuBackend::run(const Task& task, const Share& share, double* out, Monitor& monitor) {
  const auto threads =
      static_cast<int>(task.one_thread ? 1 : std::min<int64_t>(threads_, share.rows()));
  std::atomic<int64_t> next{0};
  std::atomic<int> working{0};
  on_threads(threads, [&](int thread) {
    ++working;
    try {
      take_rows(kernels_, task, share, out, threads, next, monitor);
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
