// The few calls of the CUDA runtime that the back end needs. They throw gw::Error.
#pragma once

#include <cuda_runtime_api.h>

#include <cstddef>

namespace gw::gpu {

void check(cudaError_t code, const char* call);

// The rest act on the device that this thread last chose. Only a worker's own thread calls them, so
// the host program's choice of device is never changed, and no other device gets a context.
void choose(int device);
size_t free_bytes();

// Memory on a device.
class Bytes {
 public:
  Bytes() = default;
  explicit Bytes(size_t size);
  ~Bytes();
  Bytes(Bytes&& other) noexcept;
  Bytes& operator=(Bytes&& other) noexcept;

  void* data() const { return memory_; }
  size_t size() const { return size_; }

 private:
  void* memory_ = nullptr;
  size_t size_ = 0;
};

class Stream {
 public:
  Stream();
  ~Stream();
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;

  cudaStream_t handle() const { return handle_; }
  // These two wait for the copy, and for the kernels before it, whose failure they report.
  void upload(const void* from, const Bytes& to) const;
  void download(const void* from, void* to, size_t size) const;
  void clear(const Bytes& bytes) const;
  void finish() const;

 private:
  cudaStream_t handle_ = nullptr;
};

}  // namespace gw::gpu
