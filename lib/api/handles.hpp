// Handles are numbers that are never used twice, looked up in a table. One that was destroyed, or
// is of another kind, is so an error and no crash, in languages that cannot check it themselves.
#pragma once

#include <atomic>
#include <memory>

#include "api/barrier.hpp"
#include "support/checks.hpp"

namespace gw {

class Model;
struct Points;
class Solver;
class Operator;
struct ReadOptions;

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
#undef GW_HANDLE

struct Entry {
  std::string_view kind;
  std::shared_ptr<void> object;
  std::atomic<bool> busy{false};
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

// Keeps the object alive, even if a callback destroys its handle.
template <class Handle>
std::shared_ptr<const ObjectOf<Handle>> reading(const Handle* handle) {
  return std::static_pointer_cast<const ObjectOf<Handle>>(
      find_entry(handle, Kind<Handle>::kName)->object);
}

// The same for a call that changes the object, which no other such call may overlap.
template <class Handle>
class Changing {
 public:
  explicit Changing(Handle* handle) : entry_(find_entry(handle, Kind<Handle>::kName)) {
    if (entry_->busy.exchange(true)) refuse("{} is in use by another call", entry_->kind);
  }
  ~Changing() { entry_->busy = false; }
  Changing(const Changing&) = delete;
  Changing& operator=(const Changing&) = delete;
  ObjectOf<Handle>* operator->() const {
    return static_cast<ObjectOf<Handle>*>(entry_->object.get());
  }
  ObjectOf<Handle>& operator*() const { return *operator->(); }

 private:
  std::shared_ptr<Entry> entry_;
};

// A whole call that creates an empty object, changes one, or reads a number from one.
template <class Handle>
gravwalk_status create(Handle** handle) {
  return guarded([&] {
    check_pointer(handle, Kind<Handle>::kName);
    publish(handle, std::make_shared<ObjectOf<Handle>>());
  });
}

template <class Handle, class Change>
gravwalk_status change(Handle* handle, Change body) {
  return guarded([&] { body(*Changing(handle)); });
}

template <class Handle, class T, class Get>
gravwalk_status get(const Handle* handle, T* result, std::string_view name, Get value_of) {
  return guarded([&] {
    const auto object = reading(handle);
    check_pointer(result, name);
    *result = value_of(*object);
  });
}

}  // namespace gw
