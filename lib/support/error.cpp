#include "support/error.hpp"

#include <charconv>
#include <new>

namespace gw {
namespace {
constexpr char kIndexMark = '\x1f';
}

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return {GRAVWALK_ERROR_MEMORY, "out of memory"};
  } catch (const std::length_error&) {
    return {GRAVWALK_ERROR_MEMORY, "out of memory: an array would be too long"};
  } catch (const std::exception& error) {
    return {GRAVWALK_ERROR_INTERNAL, std::string("internal error: ") + error.what()};
  } catch (...) {
    return {GRAVWALK_ERROR_INTERNAL, "internal error of an unknown kind"};
  }
}

std::string nth(int64_t index) { return kIndexMark + std::to_string(index); }

std::string count_from(const std::string& message, int64_t first_index) {
  std::string shown;
  const char* end = message.data() + message.size();
  for (const char* at = message.data(); at < end;) {
    int64_t index = 0;
    const std::from_chars_result read = std::from_chars(at + 1, end, index);
    if (*at == kIndexMark && read.ec == std::errc{} && index >= 0 && index < INT64_MAX / 2) {
      shown += std::to_string(index + first_index);
      at = read.ptr;
    } else {
      shown += *at++;
    }
  }
  return shown;
}

std::string& warnings() {
  thread_local std::string text;
  return text;
}

void warn(const std::string& message) {
  if (!warnings().empty()) warnings() += '\n';
  warnings() += message;
}

}  // namespace gw
