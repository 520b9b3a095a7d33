#include "support/parallel.hpp"

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <exception>

#include "support/float_environment.hpp"

namespace gw {

int default_threads() { return omp_get_max_threads(); }

bool threads_are_lost() {
  static bool lost = false;
  [[maybe_unused]] static const int registered =
      pthread_atfork(nullptr, nullptr, [] { lost = true; });
  return lost;
}

void parallel_for(int threads, int64_t count, int64_t grain,
                  const std::function<void(int64_t, int64_t)>& body) {
  if (threads == 1 || count <= grain || threads_are_lost()) {
    for (int64_t begin = 0; begin < count; begin += grain)
      body(begin, std::min(count, begin + grain));
    return;
  }
  std::exception_ptr failure;
#pragma omp parallel num_threads(threads)
  {
    const FloatEnvironment environment;
#pragma omp for schedule(dynamic)
    for (int64_t begin = 0; begin < count; begin += grain) {
      try {
        body(begin, std::min(count, begin + grain));
      } catch (...) {
#pragma omp critical(gravwalk_failure)
        if (!failure) failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace gw
