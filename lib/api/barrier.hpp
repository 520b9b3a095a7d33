// The one place where exceptions become statuses.
#pragma once

#include "support/error.hpp"
#include "support/float_environment.hpp"

namespace gw {

// This thread's last failure, with its indices still marked.
std::string& last_error();

// Records the exception being handled.
gravwalk_status record_failure() noexcept;

template <class Body>
gravwalk_status guarded(Body body) noexcept {
  const FloatEnvironment environment;
  try {
    warnings().clear();
    body();
    return GRAVWALK_OK;
  } catch (...) {
    return record_failure();
  }
}

// For calls that return text: an empty one stands for failure.
template <class Body>
const char* guarded_text(Body body) noexcept {
  thread_local std::string kept;  // one for each call, since each has its own type of body
  try {
    kept = body();
    return kept.c_str();  // NOLINT(clang-analyzer-cplusplus.InnerPointer): it is not a local
  } catch (...) {
    return "";
  }
}

}  // namespace gw
