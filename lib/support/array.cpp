#include "support/array.hpp"

#include <sys/mman.h>

#include <atomic>
#include <cstdlib>
#include <new>

namespace gw {

uint64_t fresh_stamp() {
  static std::atomic<uint64_t> last{0};
  return ++last;
}

constexpr size_t kHugePage = size_t{1} << 21;

// A large block is cut from a larger one, whose address is kept before it. The C library keeps a
// freed block for the next call of malloc() of its size, but not for one of posix_memalign().
void* allocate_aligned(size_t bytes) {
  void* memory = nullptr;
  if (bytes < kHugePage) {
    if (posix_memalign(&memory, 64, bytes) != 0) throw std::bad_alloc();
    return memory;
  }
  void* const whole = std::malloc(bytes + kHugePage);
  if (whole == nullptr) throw std::bad_alloc();
  memory = static_cast<char*>(whole) + kHugePage - reinterpret_cast<uintptr_t>(whole) % kHugePage;
  static_cast<void**>(memory)[-1] = whole;
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_aligned(void* memory, size_t bytes) {
  std::free(bytes < kHugePage ? memory : static_cast<void**>(memory)[-1]);
}

}  // namespace gw
