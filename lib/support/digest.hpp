// A quick hash, to tell whether ranks hold the same input.
#pragma once

#include <cstdint>
#include <cstring>

namespace gw {

class Digest {
 public:
  // The items must have no padding.
  template <class T>
  Digest& add_all(const T* items, size_t count) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(items);
    const size_t size = count * sizeof(T);
    mix(size);
    size_t at = 0;
    for (uint64_t word = 0; at + sizeof word <= size; at += sizeof word) {
      std::memcpy(&word, bytes + at, sizeof word);
      mix(word);
    }
    for (; at < size; ++at) mix(bytes[at]);
    return *this;
  }
  template <class Container>
  Digest& add_all(const Container& items) {
    return add_all(items.data(), items.size());
  }
  template <class... T>
  Digest& add(const T&... items) {
    (add_all(&items, 1), ...);
    return *this;
  }
  uint64_t value() const { return state_; }

 private:
  void mix(uint64_t word) {
    state_ = (state_ ^ word) * 0x9E3779B97F4A7C15U;
    state_ ^= state_ >> 29;
  }
  uint64_t state_ = 1;
};

}  // namespace gw
