// cuda/runtime.hpp on virtual devices.
#include <algorithm>
#include <cstring>
#include <map>
#include <mutex>
#include <thread>

#include "cuda/virtual_devices.h"
#include "runtime.hpp"
#include "support/array.hpp"
#include "support/error.hpp"

namespace gw::gpu {
namespace {

struct Allocation {
  int device;
  size_t bytes;
};

std::mutex mutex;
thread_local int current = -1;
thread_local void* latest = nullptr;  // a launch's output is allocated last

// Never destroyed, since handles may outlive it.
std::map<void*, Allocation>& allocations() {
  static auto* const all = new std::map<void*, Allocation>;
  return *all;
}

bool strikes(int64_t& countdown) { return countdown > 0 && --countdown == 0; }

}  // namespace

int count_devices(std::string& why_none) {
  why_none = "no virtual devices";
  return virtual_devices.count;
}

std::string name_of(int device) { return "virtual device " + std::to_string(device); }

void choose(int device) {
  if (device >= virtual_devices.count) throw Error(GRAVWALK_ERROR_DEVICE, "invalid device ordinal");
  current = device;
}

void* allocate(size_t bytes) {
  const std::lock_guard lock(mutex);
  if (current < 0) throw Error(GRAVWALK_ERROR_INTERNAL, "no device was chosen");
  const auto size = static_cast<int64_t>(bytes);
  if (strikes(virtual_devices.failing_allocation) ||
      virtual_devices.in_use[current] + size > virtual_devices.memory) {
    throw Error(GRAVWALK_ERROR_MEMORY, "allocation failed: out of memory");
  }
  latest = allocate_aligned(bytes);
  allocations()[latest] = {current, bytes};
  virtual_devices.in_use[current] += size;
  virtual_devices.allocated += size;
  return latest;
}

void release(void* memory) noexcept {
  const std::lock_guard lock(mutex);
  const auto found = allocations().find(memory);
  virtual_devices.in_use[found->second.device] -= static_cast<int64_t>(found->second.bytes);
  std::memset(memory, 0xff, found->second.bytes);  // a stale view reads NaN
  allocations().erase(found);
  free_aligned(memory);
}

size_t free_bytes() {
  const std::lock_guard lock(mutex);
  return virtual_devices.memory - virtual_devices.in_use[current];
}

int64_t resident_threads() { return 5 + current; }

Stream open_stream() {
  const std::lock_guard lock(mutex);
  ++virtual_devices.streams;
  return &virtual_devices.launches[current];
}

void close_stream(Stream /*stream*/) noexcept {
  const std::lock_guard lock(mutex);
  --virtual_devices.streams;
}

void finish(Stream stream) {
  std::unique_lock lock(mutex);
  if (stream != &virtual_devices.launches[current])
    throw Error(GRAVWALK_ERROR_INTERNAL, "another device's stream");
  ++virtual_devices.launches[current];
  if (strikes(virtual_devices.failing_launch))
    throw Error(GRAVWALK_ERROR_DEVICE, "a kernel launch failed");
  if (virtual_devices.wrong_results != 0) *static_cast<double*>(latest) *= 1.001;
  virtual_devices.most_busy = std::max(virtual_devices.most_busy, ++virtual_devices.busy);
  lock.unlock();
  std::this_thread::sleep_for(std::chrono::microseconds(virtual_devices.pause));
  lock.lock();
  --virtual_devices.busy;
}

}  // namespace gw::gpu
