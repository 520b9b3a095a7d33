// Arrays on a device, and the only views that its kernels accept.
#pragma once

#include <thrust/device_malloc_allocator.h>
#include <thrust/device_vector.h>

#include <map>

#include "kernels/view.hpp"
#include "runtime.hpp"

namespace gw {

struct Device {};

template <class T>
struct DeviceAllocator : thrust::device_malloc_allocator<T> {
  template <class U>
  struct rebind {
    using other = DeviceAllocator<U>;
  };
  thrust::device_ptr<T> allocate(size_t count) {
    return thrust::device_pointer_cast(static_cast<T*>(gpu::allocate(count * sizeof(T))));
  }
  void deallocate(thrust::device_ptr<T> memory, size_t /*count*/) noexcept {
    gpu::release(memory.get());
  }
};

using DeviceBytes = thrust::device_vector<unsigned char, DeviceAllocator<unsigned char>>;

// Made from a device container and from nothing else: a host pointer does not compile.
template <class T>
struct View<T, Device> {
  View() = default;
  explicit View(DeviceBytes& bytes)
      : size(static_cast<int64_t>(bytes.size() / sizeof(T))),
        items_(reinterpret_cast<T*>(thrust::raw_pointer_cast(bytes.data()))) {}
  GW_INLINE T& operator[](int64_t index) const { return items_[index]; }
  GW_INLINE T* data() const { return items_; }
  int64_t size = 0;

 private:
  T* items_ = nullptr;
};

// One device's copies of host arrays. Each is uploaded once, and kept while calls go on using it.
class Mirror {
 public:
  template <class T>
  void copy(const View<T, Host>& from, View<T, Device>& to) {
    if (from.size == 0) return;
    auto found = copies_.find(from.stamp);
    if (found == copies_.end()) {
      const auto* bytes = reinterpret_cast<const unsigned char*>(from.items);
      found =
          copies_.emplace(from.stamp, Copy{DeviceBytes(bytes, bytes + from.size * sizeof(T)), 0})
              .first;
    }
    found->second.last_use = call_;
    to = View<T, Device>(found->second.bytes);
  }
  template <template <class> class Struct>
  void copy(const Struct<Host>& from, Struct<Device>& to) {
    std::apply(
        [&](const auto&... sources) {
          std::apply([&](auto&... targets) { (this->copy(sources, targets), ...); }, to.members());
        },
        from.members());
  }
  template <class T>
  void copy(const T& from, T& to) {
    static_assert(!std::is_pointer_v<T>);
    to = from;
  }

  // Drops what the last `calls` calls did not use.
  void drop_unused(int64_t calls) {
    for (auto at = copies_.begin(); at != copies_.end();) {
      at = at->second.last_use <= call_ - calls ? copies_.erase(at) : std::next(at);
    }
  }
  void next_call() { ++call_; }

 private:
  struct Copy {
    DeviceBytes bytes;
    int64_t last_use;
  };
  std::map<uint64_t, Copy> copies_;
  int64_t call_ = 0;
};

}  // namespace gw
