// Loops on OpenMP threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

namespace gw {

// The cores that this process may use, or what OMP_NUM_THREADS says.
int default_threads();

// These two count hardware threads.
int cores_of_machine();
int cores_of_process();
// Whether all of the process's hardware threads belong to one core.
bool is_bound_to_one_core();

// Whether this process is a fork of one that had asked before. OpenMP would wait for ever for the
// parent's threads. Every parallel region asks, since a thread count may date from before the fork.
bool threads_are_lost();

// Calls body(thread) once on each of up to `threads` threads; the caller is thread 0. The first
// exception is thrown again on the calling thread, once all have ended.
void on_threads(int threads, const std::function<void(int)>& body);

// Calls body(begin, end) on pieces of [0, count) that are `grain` long. The pieces do not depend on
// the number of threads. The first exception is thrown again on the calling thread.
void parallel_for(int threads, int64_t count, int64_t grain,
                  const std::function<void(int64_t, int64_t)>& body);

// For a loop that fills fresh memory. Threads that took turns would wait for the same huge pages to
// be cleared, so each takes one stretch, if that is long enough to repay its start.
inline int64_t grain_of_fresh_rows(int64_t count, int threads) {
  return std::max<int64_t>(8192, (count + threads - 1) / threads);
}

}  // namespace gw
