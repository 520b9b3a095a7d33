#include "runtime.hpp"

#include <cstring>
#include <utility>

#include "backend/backend.hpp"
#include "support/error.hpp"

namespace gw {
namespace gpu {

void check(cudaError_t code, const char* call) {
  if (code == cudaSuccess) return;
  cudaGetLastError();  // so that a later call does not find it again
  fail(code == cudaErrorMemoryAllocation ? GRAVWALK_ERROR_MEMORY : GRAVWALK_ERROR_DEVICE,
       "{} failed: {}", call, cudaGetErrorString(code));
}

void choose(int device) { check(cudaSetDevice(device), "cudaSetDevice"); }

size_t free_bytes() {
  size_t free = 0;
  size_t total = 0;
  check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo");
  return free;
}

Bytes::Bytes(size_t size) : size_(size) {
  if (size > 0) check(cudaMalloc(&memory_, size), "cudaMalloc");
}

// At exit the runtime may be gone already, and then there is nothing left to free.
Bytes::~Bytes() {
  if (memory_ != nullptr) cudaFree(memory_);
}

Bytes::Bytes(Bytes&& other) noexcept { *this = std::move(other); }

Bytes& Bytes::operator=(Bytes&& other) noexcept {
  std::swap(memory_, other.memory_);
  std::swap(size_, other.size_);
  return *this;
}

Stream::Stream() {
  check(cudaStreamCreateWithFlags(&handle_, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
}

Stream::~Stream() { cudaStreamDestroy(handle_); }

void Stream::upload(const void* from, const Bytes& to) const {
  check(cudaMemcpyAsync(to.data(), from, to.size(), cudaMemcpyHostToDevice, handle_),
        "a copy to the device");
  finish();
}

void Stream::download(const void* from, void* to, size_t size) const {
  check(cudaMemcpyAsync(to, from, size, cudaMemcpyDeviceToHost, handle_), "a copy from the device");
  finish();
}

void Stream::clear(const Bytes& bytes) const {
  check(cudaMemsetAsync(bytes.data(), 0, bytes.size(), handle_), "cudaMemsetAsync");
}

void Stream::finish() const { check(cudaStreamSynchronize(handle_), "a kernel"); }

}  // namespace gpu

bool cuda_is_built() { return true; }

int cuda_device_count() {
  int count = 0;
  if (cudaGetDeviceCount(&count) == cudaSuccess) return count;
  cudaGetLastError();
  return 0;
}

void require_cuda_devices() {
  int count = 0;
  const cudaError_t code = cudaGetDeviceCount(&count);
  if (code == cudaSuccess && count > 0) return;
  cudaGetLastError();
  fail(GRAVWALK_ERROR_NO_DEVICE, "no CUDA device can be used: {}",
       code == cudaSuccess ? "the driver lists none" : cudaGetErrorString(code));
}

CudaDevice describe_cuda_device(int device) {
  cudaDeviceProp properties{};
  gpu::check(cudaGetDeviceProperties(&properties, device), "cudaGetDeviceProperties");
  CudaDevice found{properties.name, {}, 0, 0};
  std::memcpy(found.identifier.data(), properties.uuid.bytes, found.identifier.size());
  gpu::check(cudaDeviceGetAttribute(&found.multiprocessors, cudaDevAttrMultiProcessorCount, device),
             "cudaDeviceGetAttribute");
  gpu::check(cudaDeviceGetAttribute(&found.slowdown_in_double,
                                    cudaDevAttrSingleToDoublePrecisionPerfRatio, device),
             "cudaDeviceGetAttribute");
  return found;
}

}  // namespace gw
