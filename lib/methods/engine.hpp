// The hardware that a solver or an operator runs on: its ranks, and its threads or devices.
#pragma once

#include <optional>

#include "backend/executor.hpp"
#include "cpu/backend.hpp"
#include "methods/choice.hpp"
#include "methods/gpus.hpp"

namespace gw {

class Engine {
 public:
  Team& team() const { return *team_; }
  // These two are collective. The ranks agree on the widest instruction set that all of them have.
  void set_team(std::unique_ptr<Team> team);
  Engine duplicate() const;

  // The team, if each of its ranks has cells of its own; else NULL.
  Team* parts(const Settings& settings) const {
    return settings.partition == GRAVWALK_PARTITION_MODEL && team_->size() > 1 ? team_.get()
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

  std::unique_ptr<Team> team_ = std::make_unique<Team>();
  int instruction_sets_ = instruction_sets();
  std::optional<CpuBackend> cpu_;
  Gpus gpus_;
  Backend* gpu_ = nullptr;  // that of gpus_, if it was chosen
  bool may_fall_back_ = false;
};

}  // namespace gw
