// One device. Its memory and its stream are made, used and freed on threads of our own, on which it
// is the current device.
#pragma once

#include <future>

#include "launch.hpp"

namespace gw {

// The rows of a task, which the devices take in turn whenever they are free.
struct RowQueue {
  const Task& task;
  const Share& share;
  int64_t devices;
  double* out;
  Monitor& monitor;
  std::atomic<int64_t> next{0};
};

class Worker {
 public:
  explicit Worker(int device);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // Runs work(*this) on a new thread, with this device current. A failure stops the monitor.
  std::future<void> start(std::function<void(Worker&)> work, Monitor& monitor);

  int64_t rows_to_fill(const Task& task) const;

  // The rest are for that thread.
  void take_rows(RowQueue& queue);
  void upward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                   Monitor& monitor);
  void downward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                     double* elements, Monitor& monitor);
  void end_call(int kind) { session_->mirror.end_call(kind); }

 private:
  struct CallState {
    gpu::Stream stream;
    DeviceCache mirror{stream};
  };

  template <template <class> class AnyJob>
  void drain(const AnyJob<Host>& on_host, RowQueue& queue);
  template <class LaunchGroups>
  void each_piece(int64_t first, int64_t end, Monitor& monitor, LaunchGroups launch_groups);

  int device_;
  int64_t resident_threads_;
  std::unique_ptr<CallState> session_;
};

}  // namespace gw
