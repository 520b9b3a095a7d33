// Arrays on a device, and the only views that its kernels accept.
#pragma once

#include <map>

#include "kernels/view.hpp"
#include "runtime.hpp"

namespace gw {

struct Device {};

// Made from a device's memory and from nothing else: a host pointer does not compile.
template <class T>
struct View<T, Device> {
  View() = default;
  explicit View(const gpu::Bytes& bytes)
      : size(static_cast<int64_t>(bytes.size() / sizeof(T))),
        items_(static_cast<T*>(bytes.data())) {}
  GW_INLINE T& operator[](int64_t index) const { return items_[index]; }
  GW_INLINE T* data() const { return items_; }
  int64_t size = 0;

 private:
  T* items_ = nullptr;
};

// One device's copies of host arrays, and the arrays that exist only there. Each is uploaded once,
// and kept while the latest call of some kind has used it. So an operator's product and its
// transpose keep their tables in whatever order they come, and old densities go.
class DeviceCache {
 public:
  explicit DeviceCache(const gpu::Stream& stream) : stream_(stream) {}

  template <class T>
  void copy(const View<T, Host>& from, View<T, Device>& to) {
    if (from.size == 0) return;
    auto found = copies_.find(from.stamp);
    if (found == copies_.end()) {
      gpu::Bytes bytes = allocate(from.size * sizeof(T));
      if (from.items != nullptr) stream_.upload(from.items, bytes);
      found = copies_.emplace(from.stamp, Copy{std::move(bytes)}).first;
    }
    found->second.in_use = true;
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

  // If memory is short, this first drops what the present call has not used.
  gpu::Bytes allocate(size_t size);
  void end_call(int kind);

 private:
  struct Copy {
    gpu::Bytes bytes;
    bool in_use = false;
    uint32_t kinds = 0;  // a bit for each kind of call that keeps it
  };
  void drop_unwanted();

  const gpu::Stream& stream_;
  std::map<uint64_t, Copy> copies_;
};

}  // namespace gw
