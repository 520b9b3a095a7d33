// A solve in parts: the ranks may each have their own cells, and a magnetisation has up to three
// channels. Each part is solved alone, with random numbers of its own, so the values add and so do
// the variances.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// The settings for this rank's part. Each `variant` has other random numbers.
Settings settings_of_part(Settings settings, const Communicator& parts, int variant = 0);

// A model whose densities are the weights of one channel, and its fields.
struct Channel {
  Model model;
  FieldSet fields;
};

// The rest are collective. This one returns the roughest of the ranks' methods.
gravwalk_method method_of_whole(gravwalk_method own, Communicator& parts);
// Waits until all ranks have done their own work. It calls the progress callback meanwhile.
void wait_for_parts(const Problem& problem, Communicator& parts);
Results sum_of_parts(Results own, bool with_errors, Communicator& parts);

// `solve` is this rank's method, and `of_whole` the method whose default tolerance holds. All ranks
// have the same number of channels.
Results solve_in_parts(const Problem& problem, const std::vector<Channel>& channels,
                       Results (*solve)(const Problem&), gravwalk_method of_whole,
                       Communicator& parts);

}  // namespace gw
