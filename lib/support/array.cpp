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

void* allocate_aligned(size_t bytes) {
  constexpr size_t huge_page = size_t{1} << 21;
  const bool large = bytes >= huge_page;
  void* memory = nullptr;
  if (posix_memalign(&memory, large ? huge_page : 64, bytes) != 0) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_aligned(void* memory) { std::free(memory); }

}  // namespace gw
