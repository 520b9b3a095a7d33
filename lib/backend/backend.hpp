// What a back end does: it runs items of a job, and knows nothing of methods.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "backend/monitor.hpp"
#include "kernels/exact/jobs.hpp"
#include "kernels/tree/jobs.hpp"
#include "kernels/tree/moment_pass.hpp"
#include "kernels/walk/strata.hpp"

namespace gw {

using Job = std::variant<SumJob<Host>, ColumnJob<Host>, TreeJob<Host>, ProductJob<Host>,
                         NodeTransposeJob<Host>, LeafTransposeJob<Host>, DiagonalJob<Host>,
                         EulerJob<Host>, SpheresJob<Host>>;

struct Task {
  Job job;
  WalkHooks* hooks = nullptr;  // for walks
  bool one_thread = false;     // a caller's function must run on the calling thread
  View<double, Host> kept{};   // an array of a device that takes the output, in place of the host
  int64_t width() const {
    return std::visit([](const auto& any) { return any.width(); }, job);
  }
};

// A task's items from 0 on, and the place of their output: out[items x width].
struct Work {
  Task task;
  int64_t items;
  double* out;
};

// One of several workers' part of the items from `first` to `end`. Items are dealt out in rows,
// each rotated by a hash, so that no pattern in their cost can load one worker.
struct Share {
  int64_t first, end;
  int64_t worker = 0, workers = 1;

  GW_INLINE int64_t rows() const { return (end - first + workers - 1) / workers; }
  // In the last row this may be `end` or more: no item.
  GW_INLINE int64_t item(int64_t row) const {
    if (workers == 1) return first + row;
    uint64_t hash = static_cast<uint64_t>(first + row * workers) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93U;
    return first + row * workers + (worker + static_cast<int64_t>(hash >> 40)) % workers;
  }
};

// How large a back end likes its items. This belongs to its kind, and never to a count of workers.
struct Grain {
  int64_t elements;  // closed forms
  int64_t steps;     // of walks
  int64_t fewest_walks, most_walks;
};

// The passes over the tree, on a back end that has memory of its own. The groups at depth d are
// those from levels[d] up to levels[d + 1].
class DevicePasses {
 public:
  virtual ~DevicePasses() = default;
  // Fills job.tree's moments and residuals, on every device.
  virtual void upward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                           Monitor& monitor) = 0;
  // Fills job.elements on the first device, and copies them to `elements`.
  virtual void downward_pass(const MomentJob<Host>& job, const std::vector<int64_t>& levels,
                             double* elements, Monitor& monitor) = 0;
  // Whether one device runs all of a task's items, and so can keep their output.
  virtual bool is_one_device() const = 0;
};

class Backend {
 public:
  virtual ~Backend() = default;
  virtual gravwalk_backend kind() const = 0;
  virtual Grain grain() const = 0;
  // Fewer rows at a time would leave some of it idle.
  virtual int64_t rows_to_fill(const Task& task) const = 0;
  // NULL for the host.
  virtual DevicePasses* passes() { return nullptr; }
  // Writes the output of each row's item to out[row x width]. Returns early if the monitor stops.
  virtual void run(const Task& task, const Share& share, double* out, Monitor& monitor) = 0;
  // The same for tasks that do not depend on one another, and are not walks.
  virtual void run_together(const std::vector<Work>& all, Monitor& monitor) {
    for (const Work& work : all) {
      if (work.items > 0 && !monitor.poll()) run(work.task, {0, work.items}, work.out, monitor);
    }
  }
  // A call into the library has ended. The back end may drop what the latest call of no kind used.
  virtual void tidy(int /*kind*/) {}
};

struct CudaDevice {
  std::string name;
  std::array<char, 16> identifier;  // its UUID
  int multiprocessors;
  int slowdown_in_double;  // its speed in single precision over that in double
};

// Defined in cuda/, by the back end or by its absence.
bool cuda_is_built();
int cuda_device_count();
// Throws if there is no device, saying why.
void require_cuda_devices();
CudaDevice describe_cuda_device(int device);
std::unique_ptr<Backend> make_cuda_backend(const std::vector<int>& devices);

}  // namespace gw
