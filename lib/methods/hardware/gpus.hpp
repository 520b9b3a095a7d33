// The CUDA devices of one rank: which they are, what they promise, and whether they can be trusted.
#pragma once

#include <optional>

#include "backend/backend.hpp"
#include "mpi/communicator.hpp"

namespace gw {

class Gpus {
 public:
  // Collective. Takes this rank's part of the listed devices, or of all if the list is empty.
  void divide(std::vector<int> listed, Communicator& communicator);

  double seconds_to_start() const;
  // A forecast for work that takes one core `seconds`; infinite if there is no device.
  double seconds_for(double seconds, bool single) const;
  // Compares them with the CPU, once, and warns if they fail.
  bool are_sound();

  Backend& backend();
  // Frees the devices' memory.
  void release() { backend_.reset(); }

 private:
  std::vector<int> own_;
  int sharers_ = 1;  // the ranks on each of those
  std::unique_ptr<Backend> backend_;
  std::optional<std::string> fault_;  // what the comparison found; empty if it passed
};

}  // namespace gw
