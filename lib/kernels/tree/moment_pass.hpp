// What the upward and downward passes read and write.
#pragma once

#include "kernels/reduced_moments.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

// The reduced moments of a group's parent: the sum of the group. Those of a leaf of loose elements
// have the sum of the squares of its masses in place of the squared residual.
struct ParentMoments {
  double moments[kReduced];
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

// The moments of the eight cells in one octant of a regular leaf; see regular_moments.hpp.
template <class T>
struct OctantTable {
  Point cell_size{};  // 0 until it is set
  alignas(64) T of[kReduced][8];
};

// What a thread keeps from one step of a pass for the next.
struct PassMemory {
  OctantTable<float> in_single;
  OctantTable<double> in_double;
};

// Where the downward pass puts the derivatives with respect to densities. It sets those of mesh
// cells, and adds to the others.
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

// The siblings from `first` on, as lanes. A vector that is wider than a group takes the next group
// too.
template <class V>
struct Siblings {
  static constexpr int kGroups = (kWidth<V> + kSiblings - 1) / kSiblings;
  const Group* groups;
  int first;
  double scale = 1;  // takes metres to the unit of their moments

  GW_INLINE const Group& group_of(int lane) const {
    return groups[kGroups > 1 ? lane / kSiblings : 0];
  }
  GW_INLINE int32_t child(int lane) const { return group_of(lane).child[first + lane % kSiblings]; }

  // length(group, sibling, lane) gives a vector of doubles in metres, from that lane on. This has
  // them all, in the unit of the moments.
  template <class Length>
  GW_INLINE V lengths(Length length) const {
    return narrowed<V>([&](int part) GW_FOLDED {
      const int lane = part * kWidth<Double<V>>;
      return length(group_of(lane), first + lane % kSiblings, lane) * scale;
    });
  }
  GW_INLINE V radius() const {
    return lengths([](const Group& group, int sibling, int /*lane*/)
                       GW_FOLDED { return load<Double<V>>(group.radius + sibling); });
  }
  GW_INLINE Vec3<V> from_parent() const {
    const auto along = [&](int axis) GW_FOLDED {
      return lengths([&](const Group& group, int sibling, int /*lane*/) GW_FOLDED {
        return load<Double<V>>(group.centre[axis] + sibling) - group.parent_centre[axis];
      });
    };
    return {along(0), along(1), along(2)};
  }

  // Into a row with a place for each sibling. The next group's is `stride` further on.
  template <class T>
  GW_INLINE void write(T* row, [[maybe_unused]] int64_t stride, const V& numbers) const {
    if constexpr (kGroups == 1) {
      store_as(row + first, numbers);
    } else if constexpr (sizeof(T) == 8) {
      for (int g = 0; g < kGroups; ++g) store(row + g * stride, Part<Double<V>>{g}(numbers));
    } else {
      for (int g = 0; g < kGroups; ++g)
        memcpy(row + g * stride, reinterpret_cast<const T*>(&numbers) + g * kSiblings,
               sizeof(T) * kSiblings);
    }
  }
};

}  // namespace GW_TARGET
}  // namespace gw
