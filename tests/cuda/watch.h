/* Stands between the library and a shared CUDA runtime. It counts calls, and makes them fail. */
#ifndef TESTS_CUDA_WATCH_H
#define TESTS_CUDA_WATCH_H

#include <stdbool.h>
#include <stdint.h>

enum { MOST_DEVICES = 8 };

typedef struct Watch {
  /* Set by a test, between calls. A countdown fails the call that brings it to zero. */
  int64_t failing_allocation, failing_launch;
  int64_t memory; /* of each device; 0 for all that it has */
  int pause;      /* microseconds that each wait for a device takes at least */
  bool wrong_results;
  bool exhausted; /* all allocations fail; the countdown sets it */

  int64_t uploaded, downloaded; /* bytes */
  int64_t launches[MOST_DEVICES], in_use[MOST_DEVICES];
  bool chosen[MOST_DEVICES];
  int streams, most_busy;
  int misplaced; /* frees, and ends of streams, while another device was current or none */
} Watch;

extern Watch watch;

#endif
