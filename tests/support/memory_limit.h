/* Makes large allocations fail. */
#ifndef TESTS_MEMORY_LIMIT_H
#define TESTS_MEMORY_LIMIT_H

#include <sys/resource.h>
#include <unistd.h>

#include "support/check.h"

/* While on, the process can map only a few more megabytes. */
static inline void limit_memory(bool on) {
  char line[256] = "";
  FILE* file = fopen("/proc/self/statm", "r");
  assert_non_null(fgets(line, sizeof line, file));
  fclose(file);
  struct rlimit limit;
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur =
      on ? strtoull(line, NULL, 10) * sysconf(_SC_PAGESIZE) + (4 << 20) : limit.rlim_max;
  assert_int_equal(setrlimit(RLIMIT_AS, &limit), 0);
}

#endif
