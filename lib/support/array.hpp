// Owned arrays for kernels to view.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/view.hpp"

namespace gw {

// A number that no other call in this process returns.
uint64_t fresh_stamp();

// Aligned for any SIMD vector. Large blocks ask for huge pages, since page faults would otherwise
// be most of the cost of setting a model up.
void* allocate_aligned(size_t bytes);
void free_aligned(void* memory, size_t bytes);

template <class T>
struct AlignedAllocator {
  using value_type = T;
  AlignedAllocator() = default;
  template <class U>
  explicit AlignedAllocator(const AlignedAllocator<U>& /*other*/) {}
  T* allocate(size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
  void deallocate(T* memory, size_t count) { free_aligned(memory, count * sizeof(T)); }
  // resize() leaves new items unset.
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  bool operator==(const AlignedAllocator& /*other*/) const { return true; }
  bool operator!=(const AlignedAllocator& /*other*/) const { return false; }
};

template <class T>
class Array : public std::vector<T, AlignedAllocator<T>> {
 public:
  using std::vector<T, AlignedAllocator<T>>::vector;
  int64_t count() const { return static_cast<int64_t>(this->size()); }
  View<T, Host> view() const { return {this->data(), count(), stamp_}; }
  // Call after changing an array that has been viewed.
  void restamp() { stamp_ = fresh_stamp(); }

 private:
  uint64_t stamp_ = fresh_stamp();
};

template <class Container>
int64_t count_of(const Container& items) {
  return static_cast<int64_t>(items.size());
}

// The i-th of a sequence that spreads evenly from 0 to 1, and falls in step with no regular grid.
inline double golden_share(int64_t i) {
  const double turns = 0.5 + 0.6180339887498949 * static_cast<double>(i);
  return turns - static_cast<double>(static_cast<int64_t>(turns));
}

inline int64_t divide_up(int64_t count, int64_t size) { return (count + size - 1) / size; }

}  // namespace gw
