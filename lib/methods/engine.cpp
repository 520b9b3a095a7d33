#include "methods/engine.hpp"

#include <numeric>

#include "methods/comparison.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// Starting CUDA takes about this long, so `auto` leaves shorter work to the CPU.
constexpr double kSecondsWorthAGpu = 0.5;

std::vector<int> own_devices(std::vector<int> devices, const Team& team) {
  if (devices.empty()) {
    devices.resize(cuda_device_count());
    std::iota(devices.begin(), devices.end(), 0);
  }
  // With fewer devices than ranks, ranks share one.
  std::vector<int> own;
  for (size_t i = team.node_rank() % devices.size(); i < devices.size(); i += team.node_size())
    own.push_back(devices[i]);
  return own;
}

}  // namespace

int Engine::threads(const Settings& settings) const {
  if (threads_are_lost()) return 1;
  if (settings.threads > 0) return settings.threads;
  if (team_->node_size() == 1) return default_threads();
  // Ranks that are not bound to cores would each see all of them.
  const auto cores = static_cast<int>(std::thread::hardware_concurrency());
  return std::clamp(cores / team_->node_size(), 1, default_threads());
}

Backend& Engine::backend(const Settings& settings, double seconds, const char* host_only) {
  if (settings.backend == GRAVWALK_BACKEND_CUDA) {
    if (host_only != nullptr)
      fail(GRAVWALK_ERROR_UNSUPPORTED, "a {} callback cannot run on a GPU; use the cpu back end",
           host_only);
    return cuda_backend(settings);
  }
  if (settings.backend == GRAVWALK_BACKEND_AUTO && host_only == nullptr &&
      seconds > kSecondsWorthAGpu) {
    // All ranks or none, since the back ends cut work differently.
    if (team_->meet(cuda_is_sound(settings) ? 0 : 1) == 0) return *cuda_;
  }
  return cpu_.emplace(threads(settings));
}

Backend& Engine::cuda_backend(const Settings& settings) {
  require_cuda_devices();
  const std::vector<int> devices = own_devices(settings.devices, *team_);
  if (!cuda_ || devices != cuda_devices_) {
    cuda_fault_.reset();
    cuda_ = make_cuda_backend(devices);
    cuda_devices_ = devices;
  }
  return *cuda_;
}

bool Engine::cuda_is_sound(const Settings& settings) {
  if (cuda_device_count() == 0) return false;
  std::string fault;
  try {
    cuda_backend(settings);
    for (size_t i = 0; !cuda_fault_ && fault.empty() && i < cuda_devices_.size(); ++i) {
      fault = compare_with_cpu(*make_cuda_backend({cuda_devices_[i]}));
    }
    if (!cuda_fault_) cuda_fault_ = fault;
    fault = *cuda_fault_;
  } catch (const Error& error) {
    fault = error.what();
  }
  if (!fault.empty())
    warn("the GPU failed a comparison with the CPU, so the CPU is used: " + fault);
  return fault.empty();
}

}  // namespace gw
