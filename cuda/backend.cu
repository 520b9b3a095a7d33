// The back end that runs items on CUDA devices. Each device has a host thread and a stream, and
// takes the next rows whenever it is free.
#include <thrust/copy.h>
#include <thrust/system_error.h>

#include <algorithm>
#include <future>
#include <list>

#include "launch.hpp"
#include "support/error.hpp"
#include "support/float_environment.hpp"

namespace gw {
namespace {

// Launches grow until they take about this long, which bounds the wait for a cancel.
constexpr double kLaunchSeconds = 0.1;
// An operator's product and its transpose use different arrays, in turn.
constexpr int64_t kCallsKept = 2;

struct Queue {
  const Share& share;
  int64_t width;
  int64_t devices;
  double* out;
  Monitor& monitor;
  std::atomic<int64_t> next{0};
};

class Worker {
 public:
  explicit Worker(int device) : device_(device) {}
  ~Worker() {
    if (stream_ != nullptr) gpu::close_stream(stream_);
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void work(const Job& job, Queue& queue) {
    const FloatEnvironment environment;
    const auto failure = [&](gravwalk_status status, const char* what) {
      queue.monitor.stop(std::make_exception_ptr(
          Error(status, "device " + std::to_string(device_) + ": " + what)));
    };
    try {
      gpu::choose(device_);
      if (stream_ == nullptr) stream_ = gpu::open_stream();
      std::visit([&](const auto& on_host) { this->drain(on_host, queue); }, job);
    } catch (const thrust::system_error& error) {
      failure(GRAVWALK_ERROR_DEVICE, error.what());
    } catch (...) {
      const Error error = current_error();
      failure(error.status(), error.what());
    }
  }

  void tidy() {
    mirror_.drop_unused(kCallsKept);
    mirror_.next_call();
  }

 private:
  template <template <class> class AnyJob>
  void drain(const AnyJob<Host>& on_host, Queue& queue) {
    AnyJob<Device> job{};
    try {
      mirror_.copy(on_host, job);
    } catch (const Error& error) {
      if (error.status() != GRAVWALK_ERROR_MEMORY) throw;
      mirror_.drop_unused(1);
      mirror_.copy(on_host, job);
    }
    const int64_t all = queue.share.rows();
    const auto row_bytes = static_cast<int64_t>(queue.width * sizeof(double));
    const int64_t room =
        std::min<int64_t>(static_cast<int64_t>(gpu::free_bytes() / 4), int64_t{1} << 28) /
        row_bytes;
    const int64_t most =
        std::max<int64_t>(1, std::min(room, (all + queue.devices - 1) / queue.devices));
    const int64_t least = std::min(most, gpu::resident_threads());
    DeviceBytes out(most * row_bytes);
    for (int64_t rows = least, first = 0;
         !queue.monitor.poll() && (first = queue.next.fetch_add(rows)) < all;) {
      const int64_t count = std::min(rows, all - first);
      const double before = queue.monitor.seconds();
      launch(job, {queue.share, first, count, queue.width, View<double, Device>(out)}, stream_);
      gpu::finish(stream_);
      thrust::copy_n(out.begin(), count * row_bytes,
                     reinterpret_cast<unsigned char*>(queue.out + first * queue.width));
      queue.monitor.advance(count);
      const bool quick = queue.monitor.seconds() - before < kLaunchSeconds;
      rows = std::clamp(quick ? 2 * rows : rows / 2, least, most);
    }
  }

  int device_;
  gpu::Stream stream_ = nullptr;
  Mirror mirror_;
};

class CudaBackend final : public Backend {
 public:
  explicit CudaBackend(const std::vector<int>& devices) {
    for (const int device : devices) workers_.emplace_back(device);
  }
  gravwalk_backend kind() const override { return GRAVWALK_BACKEND_CUDA; }
  // A thread takes many walks, so that the threads of a warp end at about the same time.
  Grain grain() const override { return {512, 20'000, 4, 128}; }

  void run(const Task& task, const Share& share, double* out, Monitor& monitor) override {
    Queue queue{share, task.width(), static_cast<int64_t>(workers_.size()), out, monitor};
    std::vector<std::future<void>> running;
    running.reserve(workers_.size());
    for (Worker& worker : workers_) {
      running.push_back(std::async(std::launch::async, [&] { worker.work(task.job, queue); }));
    }
    for (std::future<void>& one : running) {
      while (one.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        monitor.poll();
      one.get();
    }
  }

  void tidy() override {
    for (Worker& worker : workers_) worker.tidy();
  }

 private:
  std::list<Worker> workers_;
};

}  // namespace

bool cuda_is_built() { return true; }

int cuda_device_count() {
  std::string why_none;
  return gpu::count_devices(why_none);
}

void require_cuda_devices() {
  std::string why_none;
  if (gpu::count_devices(why_none) == 0)
    throw Error(GRAVWALK_ERROR_NO_DEVICE, "no CUDA device can be used: " + why_none);
}

std::string cuda_device_name(int device) { return gpu::name_of(device); }

std::unique_ptr<Backend> make_cuda_backend(const std::vector<int>& devices) {
  return std::make_unique<CudaBackend>(devices);
}

}  // namespace gw
