// An estimate of the diagonal of an operator's normal matrix; docs/operator.md, "The diagonal".
#pragma once

#include "index/packets.hpp"
#include "methods/methods.hpp"

namespace gw {

// As Plan::diagonal, to within 2 %.
Array<double> estimate_diagonal(const Problem& problem, const Packets& packets,
                                const double* weights);

}  // namespace gw
