// Columns of an operator: the fields of single cells at all stations.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// At unit density, one cell after another. It reads the problem's model, and changes nothing.
Array<double> fields_of_cells(const Problem& problem, const std::vector<int64_t>& cells);

}  // namespace gw
