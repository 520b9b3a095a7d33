// The sampling that makes the tree one matrix: it depends on geometry and seed alone.
// See docs/operator.md, "The chances".
#pragma once

#include "index/packets.hpp"
#include "methods/methods.hpp"

namespace gw {

// The problem's model has density 1 in the operator's columns, and 0 elsewhere. Fills `emphasis`,
// which the result views.
Sampling<Host> choose_operator_sampling(const Problem& problem, const Packets& packets,
                                        Array<double>& emphasis);

// Whether to round the entries of opened leaves to single precision adds little to the error.
bool may_round_entries(const Settings& settings, const Sampling<Host>& sampling);

// The same cells, with each density times plus or minus `factor` at random.
Model with_random_signs(Model model, uint64_t seed, double factor);

// Warns of each setting that an operator of method tree has not kept to.
void warn_of_unused_settings(const Settings& settings, double opened_per_station, bool single);

// A power of two that brings the largest of some numbers near 1, so that single precision holds
// them. It is 1 if they need no scaling.
double power_of_two_near(const double* numbers, int64_t count);

}  // namespace gw
