// gravwalk.h for C++: handles that free themselves, and failures as exceptions.
#pragma once

#include <gravwalk.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace cli {

enum ExitStatus { kDone = 0, kFailed = 1, kBadInput = 2, kToleranceNotReached = 3 };

struct Failure : std::runtime_error {
  Failure(gravwalk_status status, const std::string& message)
      : std::runtime_error(message), status(status) {}
  ExitStatus exit_status() const {
    const bool input = status == GRAVWALK_ERROR_ARGUMENT || status == GRAVWALK_ERROR_UNSUPPORTED ||
                       status == GRAVWALK_ERROR_FILE || status == GRAVWALK_ERROR_FORMAT ||
                       status == GRAVWALK_ERROR_MISMATCH;
    return input ? kBadInput : kFailed;
  }
  gravwalk_status status;
};

// Messages count stations and cells from 1, as the rows of a file are counted.
inline void check(gravwalk_status status) {
  if (status != GRAVWALK_OK) throw Failure(status, gravwalk_last_error_from(1));
}

template <class T>
using Handle = std::unique_ptr<T, void (*)(T*)>;

template <class T, class Create, class... Args>
Handle<T> make(Create create, void (*destroy)(T*), Args... args) {
  T* handle = nullptr;
  check(create(&handle, args...));
  return {handle, destroy};
}

template <class T, class Owner>
T ask(gravwalk_status (*getter)(const Owner*, T*), const Handle<Owner>& owner) {
  T value{};
  check(getter(owner.get(), &value));
  return value;
}

// The single bits of a field mask, in order.
inline std::vector<int32_t> fields_of(int32_t mask) {
  std::vector<int32_t> fields;
  for (int32_t field = 1; field <= mask; field *= 2) {
    if ((mask & field) != 0) fields.push_back(field);
  }
  return fields;
}

inline const char* unit_of(int32_t field) {
  return field == GRAVWALK_FIELD_POTENTIAL        ? "J/kg"
         : (field & GRAVWALK_FIELD_MAGNETIC) != 0 ? "nT"
         : (field & GRAVWALK_FIELD_TENSOR) != 0   ? "Eotvos"
                                                  : "mGal";
}

}  // namespace cli
