// Views: all that a kernel knows of an array. The memory space is part of the type.
#pragma once

#include <tuple>

#include "kernels/portable.hpp"

namespace gw {

struct Host {};

// A back end with its own memory specialises this, and decides who may make one.
template <class T, class Space>
struct View;

template <class T>
struct View<T, Host> {
  const T* items = nullptr;
  int64_t size = 0;
  // Names the content, so that a device need copy it only once.
  // Without items, this is an array that a device makes and keeps.
  uint64_t stamp = 0;
  GW_INLINE const T& operator[](int64_t index) const { return items[index]; }
  GW_INLINE const T* data() const { return items; }
};

}  // namespace gw

// Lists the members of a struct that holds views, so that a back end can mirror it in its own
// space.
#define GW_MEMBERS(...)                            \
  auto members() { return std::tie(__VA_ARGS__); } \
  auto members() const { return std::tie(__VA_ARGS__); }
