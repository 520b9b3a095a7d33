// The variance that the sampling of density functions gives to each field at each station.
//
// A cell's remainder has a random mass, which acts through the kernel K at the cell's centre, and
// higher moments, which act through the kernel's change across it. For a cell of radius a at
// distance r, with |K| the size of all derivatives of the field's order,
//   variance = var(mass) K^2 + (volume x RMS remainder x a |K| / r)^2 x a constant.
// Variances add, so a far node of the tree stands for all its cells.
#pragma once

#include "methods/functions/function_cells.hpp"

namespace gw {

struct FunctionVariance {
  // In users' units, laid out as Results are.
  std::vector<double> variances;
  // Of each leaf: the sum over stations and fields of its part of those, times the field's weight.
  std::vector<double> scores;
};

// Until the cells are sampled, their probes predict their remainders. `weights` are by place.
FunctionVariance function_variance(const Problem& problem, const FunctionCells& cells,
                                   const std::array<double, kFieldCount>& weights);

}  // namespace gw
