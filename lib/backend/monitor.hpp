// Progress, and the request to stop, for one call into the library.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <thread>

#include "mpi/communicator.hpp"

namespace gw {

struct ProgressFunction {
  gravwalk_progress_function call = nullptr;
  void* context = nullptr;
};

class Monitor {
 public:
  using Clock = std::chrono::steady_clock;

  // `others` are ranks that work apart from this one, and whose failure stops it too.
  explicit Monitor(ProgressFunction progress = {}, Communicator* others = nullptr)
      : progress_(progress), others_(others) {}

  // Work may come in steps, each of which counts its own progress from 0 to 1. A step is this
  // stretch of the whole call.
  struct Step {
    double from, until;
    Step part(int number, int count) const {
      const double width = (until - from) / count;
      return {from + number * width, number + 1 == count ? until : from + (number + 1) * width};
    }
  };
  Step step() const { return step_; }
  void start_step(const Step& step);

  // The next `items` items take the work to the share `until`.
  void start_stage(double until, int64_t items);
  void advance(int64_t items) { done_.fetch_add(items, std::memory_order_relaxed); }

  // The share of the work that is done.
  double fraction() const;

  // Whether to stop. Any thread may ask; only the caller's runs the callback, and not too often.
  bool poll();
  // Runs the callback now, and throws if it or anything before it asked to stop.
  void report(double fraction);
  // Keeps the first failure, from any thread.
  void stop(std::exception_ptr failure);
  void check();
  // Forgets a failure that the caller has dealt with.
  void resume();

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  void call(double fraction);

  ProgressFunction progress_;
  Communicator* others_;
  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_call_ = start_;
  Step step_{0, 1};
  double reported_ = 0;
  double from_ = 0, until_ = 0;
  int64_t items_ = 1;
  std::atomic<int64_t> done_{0};
  std::atomic<bool> stopped_{false};
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace gw
