// Starts the kernels of a job for some of its rows.
//
// No thread runs for long, so that a cancel is heard and a display's watchdog stays quiet. A row
// that needs more says so, and the same rows are launched for another round.
#pragma once

#include "backend/backend.hpp"
#include "memory.hpp"

namespace gw {

constexpr int kWarpSize = 32;

// What one row of a job takes.
struct RowNeeds {
  int threads;
  int64_t state_bytes = 0;  // for each thread, kept from round to round
};

struct Launch {
  Share share;
  int64_t first_row, rows, width;
  int64_t round;
  double* out;  // of the first row
  unsigned char* state;
  RowNeeds needs;
  int32_t* unfinished;  // set to 1 by a row that needs another round
  cudaStream_t stream;
};

// What a thread knows of its row.
struct Row {
  int64_t item, round;
  double* out;
  void* state;  // the row's, for all of its threads
};

// Kernel::run(job, row) returns whether the row is finished.
template <class Kernel, class Job, class... More>
GW_INLINE void run_row(const Job& job, const Launch& work, int64_t row, More... more) {
  const int64_t item = work.share.item(work.first_row + row);
  if (item >= work.share.end) return;
  if (!Kernel::run(job,
                   Row{item, work.round, work.out + row * work.width,
                       work.state + row * work.needs.threads * work.needs.state_bytes},
                   more...))
    *work.unfinished = 1;
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): a template's name
#define GW_DECLARE_LAUNCH(Job)             \
  RowNeeds needs_of(const Job<Host>& job); \
  void launch(const Job<Device>& job, const Launch& work)
GW_DECLARE_LAUNCH(SumJob);
GW_DECLARE_LAUNCH(ColumnJob);
GW_DECLARE_LAUNCH(TreeJob);
GW_DECLARE_LAUNCH(ProductJob);
GW_DECLARE_LAUNCH(NodeTransposeJob);
GW_DECLARE_LAUNCH(LeafTransposeJob);
GW_DECLARE_LAUNCH(DiagonalJob);
GW_DECLARE_LAUNCH(EulerJob);
GW_DECLARE_LAUNCH(SpheresJob);
#undef GW_DECLARE_LAUNCH

// A thread for each node of the groups from `first` up to `end`, which are of one level.
void launch_upward(const MomentJob<Device>& job, int64_t first, int64_t end, cudaStream_t stream);
void launch_downward(const MomentJob<Device>& job, int64_t first, int64_t end, cudaStream_t stream);

}  // namespace gw
