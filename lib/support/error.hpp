// Failures and warnings on their way to the C API.
#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>

#include "gravwalk.h"

namespace gw {

class Error : public std::runtime_error {
 public:
  Error(gravwalk_status status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  gravwalk_status status() const { return status_; }

 private:
  gravwalk_status status_;
};

template <class... Args>
[[noreturn]] void fail(gravwalk_status status, fmt::format_string<Args...> text, Args&&... args) {
  throw Error(status, fmt::format(text, std::forward<Args>(args)...));
}

// Bad input.
template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> text, Args&&... args) {
  fail(GRAVWALK_ERROR_ARGUMENT, text, std::forward<Args>(args)...);
}

// The exception being handled, as a status and a message.
Error current_error();

// An index for a message, marked so that it can be shown in the caller's way of counting.
std::string nth(int64_t index);
std::string count_from(const std::string& message, int64_t first_index);

// This thread's warnings, one a line.
std::string& warnings();
void warn(const std::string& message);

}  // namespace gw
