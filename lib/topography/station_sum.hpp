// The topography's gravity at one station, with the estimator of kernels/tree/level.hpp.
#pragma once

#include "topography/column_field.hpp"

namespace gw {

struct StationSum {
  double value, variance;
  int64_t opened;
};

// `reach` is the outer radius as a chord. A node whose likely residual is 1 / scale or more is
// opened for certain, and an infinite scale sums every column.
StationSum sum_columns(const ColumnTree& tree, const ColumnField& field, double reach, double scale,
                       uint64_t seed, uint32_t stream, int64_t station);

// What moving the ground of one cell to another elevation adds to that sum.
double change_of_moving(const TileCell& cell, double elevation, const ColumnField& field,
                        double reach);

}  // namespace gw
