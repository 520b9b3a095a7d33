// Handles are numbers that are never used twice, looked up in a table. One that was destroyed, or
// is of another kind, is so an error and no crash, in languages that cannot check it themselves.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "api/barrier.hpp"
#include "support/checks.hpp"

namespace gw {

class Model;
struct Points;
class Solver;
class Operator;
struct ReadOptions;
struct TerrainSetting;

template <class Handle>
struct Kind;
#define GW_HANDLE(handle, Class)                       \
  template <>                                          \
  struct Kind<gravwalk_##handle> {                     \
    using Object = Class;                              \
    static constexpr std::string_view kName = #handle; \
  }
GW_HANDLE(model, Model);
GW_HANDLE(points, Points);
GW_HANDLE(solver, Solver);
GW_HANDLE(operator, Operator);
GW_HANDLE(reader, ReadOptions);
GW_HANDLE(terrain, TerrainSetting);
#undef GW_HANDLE

struct Entry {
  std::string_view kind;
  std::shared_ptr<void> object;
  // kAlone while a call changes the object or computes with it; else the calls that share it.
  std::atomic<int> users{0};
  static constexpr int kAlone = -1;
  std::mutex state;  // held while the object is read or changed
};

void* add_entry(std::string_view kind, std::shared_ptr<void> object);
std::shared_ptr<Entry> find_entry(const void* handle, std::string_view kind);
void remove_entry(const void* handle, std::string_view kind) noexcept;

template <class Handle>
using ObjectOf = typename Kind<Handle>::Object;

template <class Handle>
void publish(Handle** handle, std::shared_ptr<ObjectOf<Handle>> object) {
  *handle = static_cast<Handle*>(add_entry(Kind<Handle>::kName, std::move(object)));
}

template <class Handle>
void destroy(Handle* handle) noexcept {
  remove_entry(handle, Kind<Handle>::kName);
}

// Runs use(object) while no other thread changes the object.
template <class Handle, class Use>
auto inspect(const Handle* handle, Use use) {
  const std::shared_ptr<Entry> entry = find_entry(handle, Kind<Handle>::kName);
  const std::lock_guard lock(entry->state);
  return use(*static_cast<const ObjectOf<Handle>*>(entry->object.get()));
}

// A copy of a model or a reader, which later changes do not reach.
template <class Handle>
ObjectOf<Handle> snapshot(const Handle* handle) {
  return inspect(handle, [](const ObjectOf<Handle>& object) { return object; });
}

// Stations never change, so they are shared. This keeps them alive, even if a callback destroys
// their handle.
inline std::shared_ptr<const Points> reading(const gravwalk_points* points) {
  return std::static_pointer_cast<const Points>(
      find_entry(points, Kind<gravwalk_points>::kName)->object);
}

// Reserves an object for one call. No other may overlap it, unless both share the object.
template <class Handle>
class Reservation {
 public:
  explicit Reservation(Handle* handle, bool shared = false)
      : entry_(find_entry(handle, Kind<Handle>::kName)), change_(shared ? 1 : Entry::kAlone) {
    int users = 0;
    while (!entry_->users.compare_exchange_strong(users, users + change_)) {
      if (!shared || users == Entry::kAlone) refuse("{} is in use by another call", entry_->kind);
    }
  }
  ~Reservation() { entry_->users -= change_; }
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ObjectOf<Handle>& operator*() const {
    return *static_cast<ObjectOf<Handle>*>(entry_->object.get());
  }
  // To be held while changing anything that inspect() may read.
  std::mutex& state() const { return entry_->state; }

 private:
  std::shared_ptr<Entry> entry_;
  int change_;
};

// A whole call that creates an empty object, changes one, or reads a number from one.
template <class Handle>
gravwalk_status create(Handle** handle) {
  return guarded([&] {
    check_pointer(handle, Kind<Handle>::kName);
    publish(handle, std::make_shared<ObjectOf<Handle>>());
  });
}

template <class Handle>
gravwalk_status copy_of(Handle** copy, const Handle* handle) {
  return guarded([&] {
    check_pointer(copy, "copy");
    publish(copy, std::make_shared<ObjectOf<Handle>>(snapshot(handle)));
  });
}

template <class Handle, class Change>
gravwalk_status change(Handle* handle, Change body) {
  return guarded([&] {
    const Reservation reserved(handle);
    const std::lock_guard lock(reserved.state());
    body(*reserved);
  });
}

// A long call, during which callbacks and other threads may still read the object.
template <class Handle, class Work>
gravwalk_status compute_with(Handle* handle, Work body) {
  return guarded([&] { body(*Reservation(handle)); });
}

template <class Handle, class T, class Get>
gravwalk_status get(const Handle* handle, T* result, std::string_view name, Get value_of) {
  return guarded([&] {
    inspect(handle, [&](const ObjectOf<Handle>& object) {
      check_pointer(result, name);
      *result = value_of(object);
    });
  });
}

}  // namespace gw
