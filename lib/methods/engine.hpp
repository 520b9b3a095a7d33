// The hardware that a solver or an operator runs on: its ranks, and its threads or devices.
#pragma once

#include <optional>

#include "cpu/backend.hpp"
#include "methods/settings.hpp"
#include "mpi/team.hpp"

namespace gw {

class Engine {
 public:
  Team& team() const { return *team_; }
  void set_team(std::unique_ptr<Team> team) { team_ = std::move(team); }
  int threads(const Settings& settings) const;

  // Collective. `seconds` is the work's predicted time on one core. `host_only` names a part of the
  // problem that no GPU can run, or is NULL.
  Backend& backend(const Settings& settings, double seconds, const char* host_only);

 private:
  Backend& cuda_backend(const Settings& settings);
  bool cuda_is_sound(const Settings& settings);

  std::unique_ptr<Team> team_ = std::make_unique<Team>();
  std::optional<CpuBackend> cpu_;
  std::unique_ptr<Backend> cuda_;
  std::vector<int> cuda_devices_;
  std::optional<std::string> cuda_fault_;  // what the comparison found; empty if it passed
};

}  // namespace gw
