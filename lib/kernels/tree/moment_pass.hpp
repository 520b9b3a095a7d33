// What the upward and downward passes read and write.
#pragma once

#include <array>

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

// The outputs of one or two NodeTransposeJobs, whose sum goes down the tree. The second may be
// NULL.
using Adjoints = std::array<const double*, 2>;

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

inline namespace GW_TARGET {

// The siblings from `first` on, as lanes.
template <class V>
struct Siblings {
  const Group& group;
  int first;
  double scale = 1;  // takes metres to the unit of their moments

  // The lanes' numbers in a row of the group, less an origin, in that unit.
  GW_INLINE V lengths(const double* row, double origin = 0) const {
    using D = Double<V>;
    return narrowed<V>([&](int part) GW_FOLDED {
      return (load<D>(row + first + part * kWidth<D>) - origin) * scale;
    });
  }
  GW_INLINE V radius() const { return lengths(group.radius); }
  GW_INLINE Vec3<V> from_parent() const {
    const Point& parent = group.parent_centre;
    return {lengths(group.centre[0], parent.x), lengths(group.centre[1], parent.y),
            lengths(group.centre[2], parent.z)};
  }
};

}  // namespace GW_TARGET
}  // namespace gw
