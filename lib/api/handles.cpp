#include "api/handles.hpp"

#include <mutex>
#include <unordered_map>

namespace gw {
namespace {

struct Registry {
  std::mutex mutex;
  std::unordered_map<const void*, std::shared_ptr<Entry>> entries;
  // Far from the small numbers that an unset variable may hold.
  uintptr_t last = UINTPTR_MAX / 0x30000 * 16;
};

// Never destroyed: finalizers in a host language may run after this library's own.
Registry& registry() {
  static auto* const only = new Registry;
  return *only;
}

}  // namespace

void* add_entry(std::string_view kind, std::shared_ptr<void> object) {
  auto entry = std::make_shared<Entry>();
  entry->kind = kind;
  entry->object = std::move(object);
  Registry& table = registry();
  const std::lock_guard lock(table.mutex);
  void* handle = reinterpret_cast<void*>(table.last += 16);  // NOLINT(performance-no-int-to-ptr)
  table.entries.emplace(handle, std::move(entry));
  return handle;
}

std::shared_ptr<Entry> find_entry(const void* handle, std::string_view kind) {
  check_pointer(handle, kind);
  Registry& table = registry();
  const std::lock_guard lock(table.mutex);
  const auto found = table.entries.find(handle);
  if (found == table.entries.end())
    refuse("{} is not a live handle: it was destroyed, or never created", kind);
  if (found->second->kind != kind)
    refuse("{} is a handle of another kind ({})", kind, found->second->kind);
  return found->second;
}

void remove_entry(const void* handle, std::string_view kind) noexcept {
  std::shared_ptr<Entry> removed;  // outlives the lock
  Registry& table = registry();
  const std::lock_guard lock(table.mutex);
  const auto found = table.entries.find(handle);
  if (found == table.entries.end() || found->second->kind != kind) return;
  removed = std::move(found->second);
  table.entries.erase(found);
}

}  // namespace gw
