// What the library says of itself, and of the last call.
#include "api/barrier.hpp"
#include "backend/host_kernels.hpp"
#include "model/fields.hpp"
#include "mpi/communicator.hpp"

namespace gw {

std::string& last_error() {
  thread_local std::string text;
  return text;
}

gravwalk_status record_failure() noexcept {
  try {
    const Error error = current_error();
    last_error() = error.what();
    return error.status();
  } catch (...) {
    last_error() = "out of memory";  // short enough to need none
    return GRAVWALK_ERROR_MEMORY;
  }
}

}  // namespace gw

const char* gravwalk_version(void) { return GW_VERSION; }

int32_t gravwalk_features(void) {
  return (gw::cuda_is_built() ? GRAVWALK_FEATURE_CUDA : 0) |
         (gw::mpi_is_built() ? GRAVWALK_FEATURE_MPI : 0);
}

const char* gravwalk_instruction_set(void) { return gw::cpu_kernels(gw::instruction_sets()).name; }

int32_t gravwalk_device_count(void) { return gw::cuda_device_count(); }

const char* gravwalk_device_name(int32_t device) {
  return gw::guarded_text([&] {
    return device >= 0 && device < gw::cuda_device_count() ? gw::describe_cuda_device(device).name
                                                           : "";
  });
}

const char* gravwalk_field_name(int32_t field) {
  for (int i = 0; i < gw::kNamedFields; ++i) {
    if (field == 1 << i) return gw::kFieldNames[i];
  }
  return "";
}

const char* gravwalk_status_name(gravwalk_status status) {
  constexpr std::array names{"ok",
                             "tolerance not reached",
                             "bad argument",
                             "unsupported",
                             "unreadable file",
                             "bad file content",
                             "out of memory",
                             "cancelled",
                             "callback failed",
                             "not built",
                             "no device",
                             "device failure",
                             "MPI failure",
                             "ranks differ",
                             "internal error"};
  static_assert(names.size() == GRAVWALK_ERROR_INTERNAL + 1);
  return static_cast<size_t>(status) < names.size() ? names[status] : "unknown status";
}

const char* gravwalk_last_error(void) { return gravwalk_last_error_from(0); }

const char* gravwalk_last_warnings(void) { return gravwalk_last_warnings_from(0); }

const char* gravwalk_last_error_from(int32_t first_index) {
  return gw::guarded_text([&] { return gw::count_from(gw::last_error(), first_index); });
}

const char* gravwalk_last_warnings_from(int32_t first_index) {
  return gw::guarded_text([&] { return gw::count_from(gw::warnings(), first_index); });
}

void gravwalk_set_last_error(const char* message) {
  gw::guarded([&] { gw::last_error() = message != nullptr ? message : ""; });
}
