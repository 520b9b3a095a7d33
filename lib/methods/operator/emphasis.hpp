// How much each node's residual matters to an operator. See docs/operator.md, "The chances".
#pragma once

#include "index/packets.hpp"

namespace gw {

// Sampling::emphasis, such that with a node_scale of 1 the field of a lone cell about meets the
// tolerance. The tree has a residual in just those nodes that hold columns. `orders` is that of
// TreeProblem.
Array<double> find_emphasis(const Tree<Host>& tree, const Packets& packets, int32_t orders,
                            double tolerance);

}  // namespace gw
