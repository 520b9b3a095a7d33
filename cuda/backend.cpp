// The back end that runs items on CUDA devices.
#include <list>

#include "worker.hpp"

namespace gw {
namespace {

class CudaBackend final : public Backend, DevicePasses {
 public:
  explicit CudaBackend(const std::vector<int>& devices) {
    for (const int device : devices) workers_.emplace_back(device);
  }
  gravwalk_backend kind() const override { return GRAVWALK_BACKEND_CUDA; }
  // A thread takes many walks, so that the threads of a warp end at about the same time.
  Grain grain() const override { return {512, 20'000, 4, 128}; }
  DevicePasses* passes() override { return this; }

  int64_t rows_to_fill(const Task& task) const override {
    int64_t rows = 0;
    for (const Worker& worker : workers_) rows += worker.rows_to_fill(task);
    return rows;
  }

  void run(const Task& task, const Share& share, double* out, Monitor& monitor) override {
    RowQueue queue{task, share, static_cast<int64_t>(workers_.size()), out, monitor};
    on_devices(workers_.size(), monitor, [&](Worker& worker) { worker.take_rows(queue); });
  }

  void tidy(int kind) override {
    Monitor monitor;
    on_devices(workers_.size(), monitor, [&](Worker& worker) { worker.end_call(kind); });
    monitor.check();
  }

 private:
  void upward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                   Monitor& monitor) override {
    on_devices(workers_.size(), monitor,
               [&](Worker& worker) { worker.upward_pass(job, levels, monitor); });
  }
  void downward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                     double* elements, Monitor& monitor) override {
    on_devices(1, monitor,
               [&](Worker& worker) { worker.downward_pass(job, levels, elements, monitor); });
  }
  bool is_one_device() const override { return workers_.size() == 1; }

  // On the first `count` devices at once. The first failure stops the monitor.
  void on_devices(size_t count, Monitor& monitor, const std::function<void(Worker&)>& work) {
    std::vector<std::future<void>> running;
    running.reserve(count);
    for (auto worker = workers_.begin(); running.size() < count; ++worker)
      running.push_back(worker->start(work, monitor));
    for (const std::future<void>& one : running) {
      while (one.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready)
        monitor.poll();
    }
  }

  std::list<Worker> workers_;
};

}  // namespace

std::unique_ptr<Backend> make_cuda_backend(const std::vector<int>& devices) {
  return std::make_unique<CudaBackend>(devices);
}

}  // namespace gw
