// A cell of several elements has one column of J, which is their sum. Its square cannot be taken
// element by element.
#pragma once

#include <functional>

#include "methods/methods.hpp"

namespace gw {

// Those of terrain, and graded cells or tesseroids that were cut. In ascending order.
std::vector<int64_t> shared_cells(const Model& model);

// Sets their entries of `diagonal`. For a cell of many elements `solve` gives the fields of
// problem.prepared, which is left with other densities.
void square_shared_cells(const Problem& problem, const std::vector<int64_t>& cells,
                         const double* weights, Array<double>& diagonal,
                         const std::function<Results()>& solve);

}  // namespace gw
