/* The controls of the virtual devices, on which cuda/ runs through Thrust's host system. */
#ifndef TESTS_VIRTUAL_DEVICES_H
#define TESTS_VIRTUAL_DEVICES_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_VIRTUAL_DEVICES = 8 };

typedef struct VirtualDevices {
  int count;
  int64_t memory; /* of each, in bytes */
  /* Each counts down, and the call that takes it to 0 fails. */
  int64_t failing_allocation, failing_launch;
  int wrong_results;
  int pause; /* microseconds that each launch lasts, at least */
  /* What has happened. */
  int64_t in_use[MOST_VIRTUAL_DEVICES], launches[MOST_VIRTUAL_DEVICES];
  int64_t allocated, streams, busy, most_busy;
} VirtualDevices;

extern VirtualDevices virtual_devices;

#ifdef __cplusplus
}
#endif

#endif
