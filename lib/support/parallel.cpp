#include "support/parallel.hpp"

#include <omp.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <fstream>
#include <mutex>

#include "support/float_environment.hpp"

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#endif

namespace gw {
namespace {

struct Region {
  const std::function<void(int)>& body;
  std::mutex mutex{};
  std::exception_ptr failure{};
};

// Marks a point at which OpenMP orders its threads, since ThreadSanitizer cannot see its barriers.
void hand_over([[maybe_unused]] Region& region) {
#ifdef __SANITIZE_THREAD__
  __tsan_acquire(&region);
  __tsan_release(&region);
#endif
}

// An exception that left an OpenMP region would end the host program.
__attribute__((noinline)) void take_part(Region& region) noexcept {
  hand_over(region);
  try {
    const FloatEnvironment environment;
    region.body(omp_get_thread_num());
  } catch (...) {
    const std::lock_guard lock(region.mutex);
    if (!region.failure) region.failure = std::current_exception();
  }
  hand_over(region);
}

// The library's only OpenMP region.
__attribute__((noinline, no_sanitize("thread"))) void run_region(int threads, Region& region) {
#pragma omp parallel num_threads(threads)
  take_part(region);
}

}  // namespace

int default_threads() { return omp_get_max_threads(); }

int cores_of_machine() { return static_cast<int>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L)); }

int cores_of_process() { return omp_get_num_procs(); }

bool is_bound_to_one_core() {
  if (cores_of_process() != 2) return cores_of_process() == 1;
  std::ifstream two_threads_a_core("/sys/devices/system/cpu/smt/active");
  return two_threads_a_core.get() == '1';
}

bool threads_are_lost() {
  static bool lost = false;
  [[maybe_unused]] static const int registered =
      pthread_atfork(nullptr, nullptr, [] { lost = true; });
  return lost;
}

void on_threads(int threads, const std::function<void(int)>& body) {
  if (threads == 1 || threads_are_lost()) return body(0);
  Region region{body};
  hand_over(region);
  run_region(threads, region);
  hand_over(region);
  if (region.failure) std::rethrow_exception(region.failure);
}

void parallel_for(int threads, int64_t count, int64_t grain,
                  const std::function<void(int64_t, int64_t)>& body) {
  std::atomic<int64_t> next{0};
  on_threads(count <= grain ? 1 : threads, [&](int /*thread*/) {
    for (int64_t begin = 0; (begin = next.fetch_add(grain)) < count;)
      body(begin, std::min(count, begin + grain));
  });
}

}  // namespace gw
