// A build without CUDA.
#include "backend/backend.hpp"
#include "support/error.hpp"

namespace gw {

bool cuda_is_built() { return false; }

int cuda_device_count() { return 0; }

void require_cuda_devices() {
  fail(GRAVWALK_ERROR_NOT_BUILT, "this gravwalk was built without CUDA; use the cpu back end");
}

CudaDevice describe_cuda_device(int /*device*/) { return {}; }

std::unique_ptr<Backend> make_cuda_backend(const std::vector<int>& /*devices*/) {
  require_cuda_devices();
  return nullptr;
}

}  // namespace gw
