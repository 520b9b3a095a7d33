#include "memory.hpp"

#include "support/error.hpp"

namespace gw {

gpu::Bytes DeviceCache::allocate(size_t size) {
  try {
    return gpu::Bytes(size);
  } catch (const Error& error) {
    if (error.status() != GRAVWALK_ERROR_MEMORY) throw;
  }
  for (auto& [stamp, copy] : copies_) copy.kinds = 0;
  drop_unwanted();
  return gpu::Bytes(size);
}

void DeviceCache::end_call(int kind) {
  const uint32_t bit = 1U << kind;
  for (auto& [stamp, copy] : copies_) {
    copy.kinds = copy.in_use ? copy.kinds | bit : copy.kinds & ~bit;
    copy.in_use = false;
  }
  drop_unwanted();
}

void DeviceCache::drop_unwanted() {
  for (auto at = copies_.begin(); at != copies_.end();)
    at = at->second.in_use || at->second.kinds != 0 ? std::next(at) : copies_.erase(at);
}

}  // namespace gw
