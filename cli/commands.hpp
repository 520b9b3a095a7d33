// The commands. Each returns the exit status.
#pragma once

#include "options.hpp"

namespace cli {

int forward(const Options& options);
int terrain(const Options& options);
int check_backends();

// The parts of that check. A device of -1 is the CPU.
std::string backend_label(int32_t device);
Handle<gravwalk_solver> solver_on(int32_t device, gravwalk_method method);
void time_backend(int32_t device);

}  // namespace cli
