// What the upward and downward passes read and write. They run on the host, in double precision.
#pragma once

#include "kernels/tree/layout.hpp"

namespace gw {

// The Cartesian moments of a group's parent: the sum of the group.
struct Subtotal {
  double moments[kMonomials];
  double residual2;
};

struct MomentPass {
  Scene<Host> scene;
  View<Group, Host> groups;
  View<Patch, Host> leaves;
};

// One group's part of Tree::moments, in either precision or both, and of Tree::residual.
struct GroupMoments {
  float* in_single;
  double* in_double;
  double* residual;
};

// Where the downward pass adds the derivatives with respect to densities.
struct Columns {
  double* of_cells;              // for mesh cells, by their numbers in the model
  double* of_rows[kShapeCount];  // for other shapes, by the rows of their tables
};

}  // namespace gw
