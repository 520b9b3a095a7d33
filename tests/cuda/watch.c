/* NOLINTNEXTLINE(bugprone-reserved-identifier): for RTLD_NEXT */
#define _GNU_SOURCE
#include "cuda/watch.h"

#include <cuda_runtime_api.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* The runtime's own function. */
#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

Watch watch;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static __thread int current = -1;
static int busy;

/* Memory, or a stream, which has no size. */
typedef struct Owned {
  const void* handle;
  int device;
  int64_t size;
} Owned;
static Owned owned[4096];

static Owned* find(const void* handle) {
  for (size_t i = 0; i < sizeof owned / sizeof *owned; ++i) {
    if (owned[i].handle == handle) return &owned[i];
  }
  abort();
}

static void remember(const void* handle, int64_t size) {
  pthread_mutex_lock(&mutex);
  *find(NULL) = (Owned){handle, current, size};
  watch.in_use[current] += size;
  watch.streams += size == 0;
  pthread_mutex_unlock(&mutex);
}

static void forget(const void* handle) {
  pthread_mutex_lock(&mutex);
  Owned* found = find(handle);
  watch.in_use[found->device] -= found->size;
  watch.streams -= found->size == 0;
  watch.misplaced += found->device != current;
  found->handle = NULL;
  pthread_mutex_unlock(&mutex);
}

static void add(int64_t* total, int64_t count) {
  pthread_mutex_lock(&mutex);
  *total += count;
  pthread_mutex_unlock(&mutex);
}

static bool runs_out(int64_t* countdown) {
  pthread_mutex_lock(&mutex);
  const bool now = *countdown > 0 && --*countdown == 0;
  pthread_mutex_unlock(&mutex);
  return now;
}

cudaError_t cudaSetDevice(int device) {
  current = device;
  watch.chosen[device] = true;
  return REAL(cudaSetDevice)(device);
}

cudaError_t cudaMemGetInfo(size_t* free, size_t* total) {
  const cudaError_t code = REAL(cudaMemGetInfo)(free, total);
  if (watch.memory > 0) *free = watch.memory - watch.in_use[current];
  return code;
}

cudaError_t cudaMalloc(void** devPtr, size_t size) {
  if (runs_out(&watch.failing_allocation)) watch.exhausted = true;
  if (watch.exhausted || (watch.memory > 0 && watch.in_use[current] + (int64_t)size > watch.memory))
    return cudaErrorMemoryAllocation;
  const cudaError_t code = REAL(cudaMalloc)(devPtr, size);
  if (code == cudaSuccess) remember(*devPtr, (int64_t)size);
  return code;
}

cudaError_t cudaFree(void* devPtr) {
  forget(devPtr);
  return REAL(cudaFree)(devPtr);
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* pStream, unsigned flags) {
  const cudaError_t code = REAL(cudaStreamCreateWithFlags)(pStream, flags);
  if (code == cudaSuccess) remember(*pStream, 0);
  return code;
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  forget(stream);
  return REAL(cudaStreamDestroy)(stream);
}

/* Each launch is followed by the copy of a flag, which is where a kernel's failure shows. */
cudaError_t cudaMemcpyAsync(void* dst, const void* src, size_t count, enum cudaMemcpyKind kind,
                            cudaStream_t stream) {
  const bool down = kind == cudaMemcpyDeviceToHost;
  const bool flag = down && count == sizeof(int32_t);
  add(down ? &watch.downloaded : &watch.uploaded, (int64_t)count);
  if (flag) add(&watch.launches[current], 1);
  if (flag && runs_out(&watch.failing_launch)) {
    REAL(cudaStreamSynchronize)(stream);
    return cudaErrorLaunchFailure;
  }
  const cudaError_t code = REAL(cudaMemcpyAsync)(dst, src, count, kind, stream);
  if (down && watch.wrong_results) {
    REAL(cudaStreamSynchronize)(stream);
    for (size_t i = 0; i < count / sizeof(double); ++i) ((double*)dst)[i] *= 1.01;
  }
  return code;
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  pthread_mutex_lock(&mutex);
  if (++busy > watch.most_busy) watch.most_busy = busy;
  pthread_mutex_unlock(&mutex);
  if (watch.pause > 0) usleep(watch.pause);
  const cudaError_t code = REAL(cudaStreamSynchronize)(stream);
  pthread_mutex_lock(&mutex);
  --busy;
  pthread_mutex_unlock(&mutex);
  return code;
}
