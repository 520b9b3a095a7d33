// A cell of many elements has one column, so their fields must be added before they are squared.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// The cells that are made of several prisms, or of a negative one.
std::vector<int64_t> terrain_cells(const Model& model);

// Sets the diagonal of those of `cells` that have a density. `solve` gives the fields of
// problem.prepared, which is left with the densities of the last of them alone.
void square_shared_cells(const Problem& problem, const std::vector<int64_t>& cells,
                         const double* weights, Array<double>& diagonal,
                         const std::function<Results()>& solve);

}  // namespace gw
