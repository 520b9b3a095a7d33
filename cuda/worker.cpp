#include "worker.hpp"

#include <algorithm>

#include "support/array.hpp"
#include "support/error.hpp"
#include "support/float_environment.hpp"

namespace gw {
namespace {

// Launches take more rows until one lasts about this long, which bounds the wait for a cancel.
constexpr double kLaunchSeconds = 0.1;
// About as many as a multiprocessor has registers for.
constexpr int64_t kThreadsOfAMultiprocessor = 512;
// For the output and the state of one launch.
constexpr int64_t kMostLaunchBytes = int64_t{1} << 28;

}  // namespace

Worker::Worker(int device)
    : device_(device),
      resident_threads_(kThreadsOfAMultiprocessor * describe_cuda_device(device).multiprocessors) {}

Worker::~Worker() {
  if (!session_) return;
  try {
    Monitor unheard;
    start([](Worker& worker) { worker.session_.reset(); }, unheard).wait();
  } catch (...) {  // with no thread to be had, the members free it from this one
  }
}

std::future<void> Worker::start(std::function<void(Worker&)> work, Monitor& monitor) {
  return std::async(std::launch::async, [this, &monitor, work = std::move(work)] {
    const FloatEnvironment environment;
    try {
      gpu::choose(device_);
      if (!session_) session_ = std::make_unique<CallState>();
      work(*this);
    } catch (...) {
      const Error error = current_error();
      monitor.stop(std::make_exception_ptr(
          Error(error.status(), fmt::format("device {}: {}", device_, error.what()))));
    }
  });
}

int64_t Worker::rows_to_fill(const Task& task) const {
  return resident_threads_ /
         std::visit([](const auto& job) { return needs_of(job).threads; }, task.job);
}

void Worker::take_rows(RowQueue& queue) {
  std::visit([&](const auto& job) { this->drain(job, queue); }, queue.task.job);
}

template <template <class> class AnyJob>
void Worker::drain(const AnyJob<Host>& on_host, RowQueue& queue) {
  DeviceCache& mirror = session_->mirror;
  const gpu::Stream& stream = session_->stream;
  AnyJob<Device> job{};
  mirror.copy(on_host, job);
  View<double, Device> kept;
  mirror.copy(queue.task.kept, kept);

  const RowNeeds needs = needs_of(on_host);
  const int64_t all = queue.share.rows();
  const int64_t width = queue.task.width();
  const auto row_bytes = static_cast<int64_t>(width * sizeof(double));
  const int64_t room = std::min(static_cast<int64_t>(gpu::free_bytes() / 4), kMostLaunchBytes) /
                       std::max<int64_t>(1, row_bytes + needs.threads * needs.state_bytes);
  const int64_t most = std::max<int64_t>(1, std::min(room, divide_up(all, queue.devices)));
  const int64_t least = std::min(most, rows_to_fill(queue.task));
  const gpu::Bytes out = mirror.allocate(kept.size > 0 ? 0 : most * row_bytes);
  const gpu::Bytes state = mirror.allocate(most * needs.threads * needs.state_bytes);
  const gpu::Bytes flag = mirror.allocate(sizeof(int32_t));

  Launch work{queue.share,
              0,
              0,
              width,
              0,
              static_cast<double*>(out.data()),
              static_cast<unsigned char*>(state.data()),
              needs,
              static_cast<int32_t*>(flag.data()),
              stream.handle()};
  for (int64_t rows = least; (work.first_row = queue.next.fetch_add(rows)) < all;) {
    work.rows = std::min(rows, all - work.first_row);
    if (kept.size > 0) work.out = kept.data() + work.first_row * width;
    double longest = 0;
    int32_t unfinished = 1;
    for (work.round = 0; unfinished != 0; ++work.round) {
      if (queue.monitor.poll()) return;
      const double before = queue.monitor.seconds();
      stream.clear(flag);
      launch(job, work);
      stream.download(flag.data(), &unfinished, sizeof unfinished);
      longest = std::max(longest, queue.monitor.seconds() - before);
    }
    if (kept.size == 0)
      stream.download(out.data(), queue.out + work.first_row * width, work.rows * row_bytes);
    queue.monitor.advance(work.rows);
    rows = std::clamp(longest < kLaunchSeconds / 2 ? 2 * rows
                      : longest < kLaunchSeconds   ? rows
                                                   : rows / 2,
                      least, most);
  }
}

template <class LaunchGroups>
void Worker::each_piece(int64_t first, int64_t end, Monitor& monitor, LaunchGroups launch_groups) {
  const int64_t most = resident_threads_ / 2;  // four times the threads that fill the device
  for (; first < end && !monitor.poll(); first += most) {
    launch_groups(first, std::min(end, first + most), session_->stream.handle());
    session_->stream.finish();
  }
}

void Worker::upward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                         Monitor& monitor) {
  MomentJob<Device> on_device{};
  session_->mirror.copy(job, on_device);
  for (int64_t level = count_of(levels) - 2; level >= 0; --level) {
    each_piece(levels[level], levels[level + 1], monitor,
               [&](auto... piece) { launch_upward(on_device, piece...); });
  }
}

void Worker::downward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                           double* elements, Monitor& monitor) {
  MomentJob<Device> on_device{};
  session_->mirror.copy(job, on_device);
  for (int64_t level = 0; level + 1 < count_of(levels); ++level) {
    each_piece(levels[level], levels[level + 1], monitor,
               [&](auto... piece) { launch_downward(on_device, piece...); });
  }
  if (job.elements.size > 0)
    session_->stream.download(on_device.elements.data(), elements,
                              job.elements.size * sizeof(double));
}

}  // namespace gw
