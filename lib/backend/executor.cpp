#include "backend/executor.hpp"

#include <algorithm>

#include "support/array.hpp"

namespace gw {
namespace {

constexpr int64_t kSliceDoubles = int64_t{1} << 21;
// Ranks meet about this often, to exchange output and to learn of a failure.
constexpr double kRoundSeconds = 0.4;
constexpr int64_t kFirstRoundRows = 64;

}  // namespace

void Executor::run(const Task& task, int64_t items, double until, double* out) {
  monitor_.start_stage(until, divide_up(items, team_.size()));
  rows_ = kFirstRoundRows;
  run_range(task, 0, items, out);
}

void Executor::stream(const Task& task, int64_t items, double until,
                      const std::function<void(int64_t, int64_t, const double*)>& consume) {
  monitor_.start_stage(until, divide_up(items, team_.size()));
  rows_ = kFirstRoundRows;
  const int64_t slice = std::min(items, kSliceDoubles / task.width());
  Array<double> out(slice * task.width());
  for (int64_t first = 0; first < items; first += slice) {
    const int64_t end = std::min(items, first + slice);
    run_range(task, first, end, out.data());
    consume(first, end, out.data());
  }
}

void Executor::run_range(const Task& task, int64_t first, int64_t end, double* out) {
  if (team_.size() == 1) {
    if (first < end) backend_.run(task, {first, end}, out, monitor_);
    monitor_.check();
    return;
  }
  const int64_t ranks = team_.size();
  const int64_t width = task.width();
  Array<double> all;
  for (int64_t begin = first; begin < end;) {
    Share share{begin, std::min(end, begin + rows_ * ranks), team_.rank(), ranks};
    const int64_t rows = share.rows();
    all.assign(rows * ranks * width, 0.0);
    const double before = monitor_.seconds();
    backend_.run(task, share, &all[share.worker * rows * width], monitor_);
    monitor_.poll();
    monitor_.check();
    const double slowest = team_.meet(monitor_.seconds() - before);
    team_.exchange(all.data(), rows * width);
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
        std::max(kFirstRoundRows, std::min(static_cast<int64_t>(static_cast<double>(rows) * growth),
                                           kSliceDoubles / width / ranks));
  }
}

}  // namespace gw
