// A model whose cells are divided among the ranks. Each rank solves for its own cells alone, with
// random numbers of its own, so the values add and so do the variances.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// The settings for this rank's part. Each attempt has other random numbers.
Settings settings_of_part(Settings settings, const Team& parts, int attempt = 0);

// The rest are collective. This one returns the roughest of the ranks' methods.
gravwalk_method method_of_whole(gravwalk_method own, Team& parts);
// Waits until all ranks have done their own work. It calls the progress callback meanwhile.
void wait_for_parts(const Problem& problem, Team& parts);
Results sum_of_parts(Results own, bool with_errors, Team& parts);

// `solve` is this rank's method, and `of_whole` the method whose default tolerance holds.
Results solve_in_parts(const Problem& problem, Results (*solve)(const Problem&),
                       gravwalk_method of_whole, Team& parts);

}  // namespace gw
