// A long call into the library, with a bar on the terminal and its warnings after it.
#pragma once

#include <functional>

#include "library.hpp"

namespace cli {

// Returns whether the tolerance was reached. Unless `shown`, it prints nothing.
bool run_with_progress(gravwalk_solver* solver, bool shown,
                       const std::function<gravwalk_status()>& work);

// Adds the warnings of the last call, one an item.
void collect_warnings(std::vector<std::string>& warnings);
void print_warnings(const std::vector<std::string>& warnings);

}  // namespace cli
