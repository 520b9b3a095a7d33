// Runs a job's items over all ranks, and gives every rank all of the output.
#pragma once

#include <functional>

#include "backend/host_kernels.hpp"
#include "mpi/communicator.hpp"
#include "support/array.hpp"

namespace gw {

class Executor {
 public:
  Executor(Backend& backend, const CpuKernels& host, Communicator& communicator, Monitor& monitor)
      : backend_(backend), host_(host), communicator_(communicator), monitor_(monitor) {}

  // For the steps that run on the host whatever the back end.
  const CpuKernels& host() const { return host_; }
  Grain grain() const { return backend_.grain(); }
  bool is_on_cpu() const { return backend_.kind() == GRAVWALK_BACKEND_CPU; }
  DevicePasses* passes() const { return backend_.passes(); }
  Monitor& monitor() { return monitor_; }
  Communicator& communicator() { return communicator_; }

  // out[items x width]. Progress reaches `until` at the end.
  void run(const Task& task, int64_t items, double until, double* out);
  // The same for several tasks that do not depend on one another.
  void run_together(const std::vector<Work>& all, double until);
  // Gives work a place for output that only the back end reads, and returns that place. It is on a
  // lone device, in the array of that stamp, and otherwise in `on_host`.
  View<double, Host> keep_output(Work& work, uint64_t stamp, Array<double>& on_host) const;
  // Like run(), in slices of bounded memory: consume(first, end, output) gets them in order.
  void stream(const Task& task, int64_t items, double until,
              const std::function<void(int64_t, int64_t, const double*)>& consume);

 private:
  void start(const Task& task, int64_t items, double until);
  void run_range(const Task& task, int64_t first, int64_t end, double* out);

  Backend& backend_;
  const CpuKernels& host_;
  Communicator& communicator_;
  Monitor& monitor_;
  int64_t rows_ = 0, fewest_rows_ = 0;  // that each rank takes between two reductions
};

}  // namespace gw
