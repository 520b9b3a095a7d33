// What the upward and downward passes read and write. They are in double precision.
#pragma once

#include "kernels/tree/layout.hpp"

namespace gw {

// The Cartesian moments of a group's parent: the sum of the group.
struct ParentMoments {
  double moments[kMonomials];
  double residual2;
};

struct MomentPass {
  Scene<Host> scene;
  View<Group, Host> groups;
  View<Patch, Host> leaves;
  bool in_double;  // as in LeafBall; an operator's passes always are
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

// The same passes on a device, where an item is a node.
template <class Space>
struct MomentJob {
  Scene<Space> scene;
  Tree<Space> tree;
  // Upwards, each node's, about its parent's centre. Downwards, the adjoint of each group's parent.
  View<ParentMoments, Space> parents;
  // Downwards: the outputs of one or two NodeTransposeJobs, and a result for each leaf's elements.
  View<double, Space> adjoint[2], elements;
  GW_MEMBERS(scene, tree, parents, adjoint[0], adjoint[1], elements)
};

}  // namespace gw
