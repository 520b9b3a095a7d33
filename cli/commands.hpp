// The commands. Each returns the exit status.
#pragma once

#include "options.hpp"

namespace cli {

int forward(const Options& options);
int check_backends();

}  // namespace cli
