#include <cuda_runtime.h>

#include "runtime.hpp"
#include "support/error.hpp"

namespace gw::gpu {
namespace {

void check(cudaError_t code, const char* call) {
  if (code == cudaSuccess) return;
  cudaGetLastError();  // so that a later call does not find it again
  throw Error(code == cudaErrorMemoryAllocation ? GRAVWALK_ERROR_MEMORY : GRAVWALK_ERROR_DEVICE,
              std::string(call) + " failed: " + cudaGetErrorString(code));
}

}  // namespace

int count_devices(std::string& why_none) {
  int count = 0;
  const cudaError_t code = cudaGetDeviceCount(&count);
  why_none = code == cudaSuccess ? "the driver lists none" : cudaGetErrorString(code);
  cudaGetLastError();
  return code == cudaSuccess ? count : 0;
}

std::string name_of(int device) {
  cudaDeviceProp properties{};
  check(cudaGetDeviceProperties(&properties, device), "cudaGetDeviceProperties");
  return properties.name;
}

void choose(int device) { check(cudaSetDevice(device), "cudaSetDevice"); }

void* allocate(size_t bytes) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, bytes), "cudaMalloc");
  return memory;
}

// At exit the runtime may be gone already, and then there is nothing left to free.
void release(void* memory) noexcept { cudaFree(memory); }

size_t free_bytes() {
  size_t free = 0;
  size_t total = 0;
  check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo");
  return free;
}

int64_t resident_threads() {
  int device = 0;
  int processors = 0;
  check(cudaGetDevice(&device), "cudaGetDevice");
  check(cudaDeviceGetAttribute(&processors, cudaDevAttrMultiProcessorCount, device),
        "cudaDeviceGetAttribute");
  return int64_t{processors} * 512;
}

Stream open_stream() {
  cudaStream_t stream = nullptr;
  check(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
  return stream;
}

void close_stream(Stream stream) noexcept { cudaStreamDestroy(static_cast<cudaStream_t>(stream)); }

void finish(Stream stream) {
  check(cudaGetLastError(), "a kernel launch");
  check(cudaStreamSynchronize(static_cast<cudaStream_t>(stream)), "a kernel");
}

}  // namespace gw::gpu
