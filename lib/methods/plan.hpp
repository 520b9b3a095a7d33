// A plan is one matrix J from the densities of a model's cells to fields at stations:
//   cells --ParameterMap--> elements --kernels--> derivatives --Projection--> fields.
// A solve applies a plan once, and an operator keeps one. Every call takes the problem that the
// plan was made for; only its densities may have changed.
#pragma once

#include "methods/methods.hpp"

namespace gw {

class Plan {
 public:
  virtual ~Plan() = default;
  // J times the model's densities. Unless `with_errors`, the standard errors may be left 0.
  virtual Results apply(const Problem& problem, bool with_errors) = 0;
  // The transpose of J times `data`, for every cell.
  virtual Array<double> transpose(const Problem& problem, const double* data) = 0;
  // For every cell, the sum of the squares of `weights` times its column of J. Cells without
  // density may be skipped, and problem.prepared may be left with other densities.
  virtual Array<double> diagonal(const Problem& problem, const double* weights) = 0;
};

}  // namespace gw
