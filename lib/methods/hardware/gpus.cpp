#include "methods/hardware/gpus.hpp"

#include <algorithm>
#include <numeric>

#include "methods/hardware/comparison.hpp"
#include "model/box.hpp"
#include "support/array.hpp"
#include "support/digest.hpp"

namespace gw {
namespace {

// No GPU has been timed, so these come from makers' figures. Starting CUDA takes some tenths of a
// second, and a call on a started device some milliseconds of copies and launches.
constexpr double kSecondsToStart = 0.5;
constexpr double kSecondsOfACall = 0.05;
// A multiprocessor has two to four times the single-precision lanes of an AVX-512 core, at a lower
// clock, and counts as one core. In double precision it counts as this many, over the ratio of its
// speeds in single and double, and as one at most.
constexpr double kCoresInDouble = 4;

// A scheduler hides other ranks' devices by this variable or by a control group. Either way the
// same numbers then mean other devices.
uint64_t identity_of(const std::vector<int>& devices) {
  const char* visible = std::getenv("CUDA_VISIBLE_DEVICES");
  Digest digest;
  digest.add_all(std::string_view(visible != nullptr ? visible : "")).add_all(devices);
  for (const int device : devices) digest.add(describe_cuda_device(device).identifier);
  return digest.value();
}

}  // namespace

void Gpus::divide(std::vector<int> listed, Communicator& communicator) {
  if (listed.empty()) {
    listed.resize(cuda_device_count());
    std::iota(listed.begin(), listed.end(), 0);
  }
  int64_t place = 0;
  int64_t peers = 1;
  if (communicator.size() > 1) {
    const std::vector<uint64_t> identities = communicator.gather_one(identity_of(listed));
    for (const int other : communicator.node()) {
      if (other == communicator.rank() || identities[other] != identities[communicator.rank()])
        continue;
      ++peers;
      place += other < communicator.rank() ? 1 : 0;
    }
  }
  // With fewer devices than ranks, ranks share one.
  const int64_t count = std::max<int64_t>(count_of(listed), 1);
  sharers_ = static_cast<int>(divide_up(peers, count));
  std::vector<int> own;
  for (int64_t i = place % count; i < count_of(listed); i += peers) own.push_back(listed[i]);
  if (own == own_) return;
  own_ = own;
  backend_.reset();
  fault_.reset();
}

double Gpus::seconds_to_start() const { return backend_ ? kSecondsOfACall : kSecondsToStart; }

double Gpus::seconds_for(double seconds, bool single) const {
  double cores = 0;
  for (const int device : own_) {
    const CudaDevice found = describe_cuda_device(device);
    cores += found.multiprocessors *
             (single ? 1 : std::min(1.0, kCoresInDouble / found.slowdown_in_double));
  }
  return cores > 0 ? seconds_to_start() + seconds * sharers_ / cores : kInfinity;
}

bool Gpus::are_sound() {
  std::string fault;
  try {
    for (size_t i = 0; !fault_ && fault.empty() && i < own_.size(); ++i)
      fault = compare_with_cpu(*make_cuda_backend({own_[i]}));
    if (!fault_) fault_ = fault;
    if (!fault_->empty()) fault = "it failed a comparison with the CPU: " + *fault_;
  } catch (const Error& error) {
    fault = error.what();
  }
  if (!fault.empty()) warn("the CPU goes on in place of the GPU: " + fault);
  return fault.empty();
}

Backend& Gpus::backend() {
  if (!backend_) backend_ = make_cuda_backend(own_);
  return *backend_;
}

}  // namespace gw
