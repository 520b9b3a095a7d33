// The quick comparison that a GPU must pass before `auto` uses it.
#pragma once

#include "backend/backend.hpp"

namespace gw {

// Runs every method on a small model of several shapes. Returns what differed; empty if nothing
// did.
std::string compare_with_cpu(Backend& backend);

}  // namespace gw
