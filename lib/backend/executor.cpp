#include "backend/executor.hpp"

#include <algorithm>

namespace gw {
namespace {

// A slice of output has the first size, or up to the second if that is needed to fill the back end.
constexpr int64_t kSliceDoubles = int64_t{1} << 21;
constexpr int64_t kMostDoubles = int64_t{1} << 26;
// Ranks meet about this often, to exchange output and to learn of a failure.
constexpr double kRoundSeconds = 0.4;

}  // namespace

void Executor::start(const Task& task, int64_t items, double until) {
  GW_ASSERT(items >= 0 && task.width() > 0);
  monitor_.start_stage(until, divide_up(items, communicator_.size()));
  const auto to_fill =
      static_cast<int64_t>(communicator_.all_max(static_cast<double>(backend_.rows_to_fill(task))));
  rows_ = fewest_rows_ =
      std::clamp<int64_t>(kMostDoubles / task.width() / communicator_.size(), 1, to_fill);
}

View<double, Host> Executor::keep_output(Work& work, uint64_t stamp, Array<double>& on_host) const {
  const int64_t size = work.items * work.task.width();
  if (communicator_.size() == 1 && passes() != nullptr && passes()->is_one_device())
    return work.task.kept = {nullptr, size, stamp};
  on_host.resize(size);
  on_host.restamp();
  work.out = on_host.data();
  return on_host.view();
}

void Executor::run_together(const std::vector<Work>& all, double until) {
  if (communicator_.size() > 1) {
    const double step = until / static_cast<double>(all.size());
    int done = 0;
    for (const Work& work : all) run(work.task, work.items, ++done * step, work.out);
    return;
  }
  int64_t items = 0;
  for (const Work& work : all) items += work.items;
  monitor_.start_stage(until, items);
  backend_.run_together(all, monitor_);
  monitor_.check();
}

void Executor::run(const Task& task, int64_t items, double until, double* out) {
  start(task, items, until);
  run_range(task, 0, items, out);
}

void Executor::stream(const Task& task, int64_t items, double until,
                      const std::function<void(int64_t, int64_t, const double*)>& consume) {
  start(task, items, until);
  const int64_t slice =
      std::min(items, std::max(kSliceDoubles / task.width(), fewest_rows_ * communicator_.size()));
  Array<double> out(slice * task.width());
  for (int64_t first = 0; first < items; first += slice) {
    const int64_t end = std::min(items, first + slice);
    run_range(task, first, end, out.data());
    consume(first, end, out.data());
  }
}

void Executor::run_range(const Task& task, int64_t first, int64_t end, double* out) {
  if (communicator_.size() == 1) {
    if (first < end) backend_.run(task, {first, end}, out, monitor_);
    monitor_.check();
    return;
  }
  const int64_t ranks = communicator_.size();
  const int64_t width = task.width();
  Array<double> all;
  for (int64_t begin = first; begin < end;) {
    Share share{begin, std::min(end, begin + rows_ * ranks), communicator_.rank(), ranks};
    const int64_t rows = share.rows();
    all.assign(rows * ranks * width, 0.0);
    const double before = monitor_.seconds();
    backend_.run(task, share, &all[share.worker * rows * width], monitor_);
    monitor_.poll();
    monitor_.check();
    const double slowest = communicator_.all_max(monitor_.seconds() - before);
    communicator_.exchange(all.data(), rows * width);
    for (share.worker = 0; share.worker < ranks; ++share.worker) {
      for (int64_t row = 0; row < rows; ++row) {
        const int64_t item = share.item(row);
        if (item < share.end)
          std::copy_n(&all[(share.worker * rows + row) * width], width,
                      out + (item - first) * width);
      }
    }
    begin = share.end;
    const double growth = std::min(kRoundSeconds / std::max(slowest, 1e-6), 32.0);
    rows_ =
        std::max(fewest_rows_, std::min(static_cast<int64_t>(static_cast<double>(rows) * growth),
                                        kSliceDoubles / width / ranks));
  }
}

}  // namespace gw
