#include "backend/monitor.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace gw {

void Monitor::start_step(const Step& step) {
  step_ = step;
  from_ = until_ = 0;
}

void Monitor::start_stage(double until, int64_t items) {
  from_ = fraction();
  until_ = std::max(until, from_);
  items_ = std::max<int64_t>(items, 1);
  done_ = 0;
}

double Monitor::fraction() const {
  return from_ +
         (until_ - from_) * std::min(1.0, static_cast<double>(done_) / static_cast<double>(items_));
}

void Monitor::call(double fraction) {
  if (progress_.call == nullptr || stopped_) return;
  // A step that is repeated does not take the progress back.
  reported_ = std::max(reported_, step_.from * (1 - fraction) + step_.until * fraction);
  if (progress_.call(progress_.context, reported_) != 0) {
    stop(std::make_exception_ptr(
        Error(GRAVWALK_ERROR_CANCELLED, "cancelled by the progress callback")));
  }
  last_call_ = Clock::now();
}

bool Monitor::poll() {
  if ((progress_.call != nullptr || others_ != nullptr) && std::this_thread::get_id() == caller_ &&
      Clock::now() - last_call_ > std::chrono::milliseconds(50)) {
    call(fraction());
    // The communicator keeps the cause, and gives it in place of this.
    if (others_ != nullptr && others_->listen())
      stop(std::make_exception_ptr(Error(GRAVWALK_ERROR_CANCELLED, "another rank has failed")));
    last_call_ = Clock::now();
  }
  return stopped_.load(std::memory_order_relaxed);
}

void Monitor::report(double fraction) {
  call(fraction);
  check();
}

void Monitor::stop(std::exception_ptr failure) {
  const std::lock_guard lock(mutex_);
  if (!failure_) failure_ = std::move(failure);
  stopped_ = true;
}

void Monitor::resume() {
  failure_ = nullptr;
  stopped_ = false;
}

void Monitor::check() {
  if (stopped_) std::rethrow_exception(failure_);
}

}  // namespace gw
