// Runs a job's items over all ranks, and gives every rank all of the output.
#pragma once

#include <functional>

#include "backend/backend.hpp"
#include "mpi/team.hpp"

namespace gw {

class Executor {
 public:
  Executor(Backend& backend, Team& team, Monitor& monitor)
      : backend_(backend), team_(team), monitor_(monitor) {}

  Grain grain() const { return backend_.grain(); }
  Monitor& monitor() { return monitor_; }
  Team& team() { return team_; }

  // out[items x width]. Progress reaches `until` at the end.
  void run(const Task& task, int64_t items, double until, double* out);
  // The same in slices of bounded memory: consume(first, end, output) gets them in order.
  void stream(const Task& task, int64_t items, double until,
              const std::function<void(int64_t, int64_t, const double*)>& consume);

 private:
  void run_range(const Task& task, int64_t first, int64_t end, double* out);

  Backend& backend_;
  Team& team_;
  Monitor& monitor_;
  int64_t rows_ = 0;  // that each rank takes between two meetings
};

}  // namespace gw
