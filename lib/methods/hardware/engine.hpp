// The hardware that a solver or an operator runs on: its ranks, and its threads or devices.
#pragma once

#include <optional>

#include "backend/executor.hpp"
#include "cpu/backend.hpp"
#include "methods/choice.hpp"
#include "methods/hardware/gpus.hpp"

namespace gw {

class Engine {
 public:
  Communicator& communicator() const { return *communicator_; }
  // These two are collective. The ranks agree on the widest instruction set that all of them have.
  void set_communicator(std::unique_ptr<Communicator> communicator);
  Engine duplicate() const;

  // The communicator, if each of its ranks has cells of its own; else NULL.
  Communicator* parts(const Settings& settings) const {
    return settings.partition == GRAVWALK_PARTITION_MODEL && communicator_->size() > 1
               ? communicator_.get()
               : nullptr;
  }
  int threads(const Settings& settings) const;

  // Collective. `host_only` names a part of the problem that no GPU can run, or is NULL.
  void choose_backend(const Settings& settings, const Choice& work, const char* host_only);
  const CpuKernels& kernels() const { return cpu_kernels(instruction_sets_); }
  Backend& backend() { return gpu_ != nullptr ? *gpu_ : *cpu_; }

  // Collective. Where `auto` chose a GPU whose memory runs out, the work starts again on the CPU.
  void run(const Settings& settings, Monitor& monitor, const std::function<void(Executor&)>& work);

 private:
  void warn_of_binding(const Settings& settings) const;

  std::unique_ptr<Communicator> communicator_ = std::make_unique<Communicator>();
  int instruction_sets_ = instruction_sets();
  std::optional<CpuBackend> cpu_;
  Gpus gpus_;
  Backend* gpu_ = nullptr;  // that of gpus_, if it was chosen
  bool may_fall_back_ = false;
};

}  // namespace gw
