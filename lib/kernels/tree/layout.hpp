// The tree, the stations and the rules of sampling, as kernels read them.
#pragma once

#include "kernels/fields.hpp"
#include "kernels/monomials.hpp"
#include "kernels/scene.hpp"
#include "kernels/shapes/masses.hpp"

namespace gw {

// Harmonic (n, 0) is kept at n^2, followed by the real and imaginary parts for m = 1 to n.
constexpr int kHarmonics = (kOrder + 1) * (kOrder + 1);
// 1 x 3 x ... x (2n - 1), with which the irregular harmonics of degree n start.
GW_INLINE constexpr double leading_factor(int n) {
  double product = 1;
  for (int i = 2; i <= n; ++i) product *= 2 * i - 1;
  return product;
}
// Siblings are stored side by side, to be SIMD lanes. A node's number is group x kSiblings +
// sibling.
constexpr int kSiblings = 8;
// The number of moments in a group of siblings.
constexpr int64_t kGroupSize = int64_t{kHarmonics} * kSiblings;
// The builder guarantees this; see index/hierarchy.cpp.
constexpr int kMostDepth = 40;

struct Node {
  Point centre;
  double radius;
  int32_t child;
};

struct alignas(64) Group {
  double centre[3][kSiblings];
  double radius[kSiblings];  // of a ball about the centre that holds the node; 0 if there is none
  int32_t child[kSiblings];  // a group's number, or the complement of a leaf's
  Point parent_centre;
  // Whether the siblings are the octants of a cube of mesh cells, east fastest, and are leaves of
  // kRowLength cells along each axis.
  bool is_cube_of_leaves;
  GW_INLINE Point centre_of(int sibling) const {
    return {centre[0][sibling], centre[1][sibling], centre[2][sibling]};
  }
  GW_INLINE Node node(int sibling) const {
    return {centre_of(sibling), radius[sibling], child[sibling]};
  }
  GW_INLINE LeafBall ball_of(int sibling, bool in_double) const {
    return {centre_of(sibling), radius[sibling], in_double};
  }
};

// Numbers in the precision that a job computes in. The other view may be empty.
template <class Space>
struct Reals {
  View<float, Space> in_single;
  View<double, Space> in_double;
  template <class T>
  GW_INLINE const T* data() const {
    if constexpr (sizeof(T) == 4) {
      return in_single.data();
    } else {
      return in_double.data();
    }
  }
  GW_MEMBERS(in_single, in_double)
};

// A moment of degree n is divided by its node's radius^(n + 3). That leaves kg/m3, whatever the
// node's size, which single precision can hold. It is multiplied by leading_factor(n + 1), which
// spares the gradient that step.
template <class Space>
struct Tree {
  View<Group, Space> groups;  // parents come before their children
  View<Patch, Space> leaves;
  // Of each node: the norm of the moments that its expansion leaves out; 0 if it holds no mass.
  View<double, Space> residual;
  Reals<Space> moments;  // (group x kHarmonics + harmonic) x kSiblings + sibling
  int32_t depth;         // the levels of groups
  GW_MEMBERS(groups, leaves, residual, moments, depth)

  GW_INLINE Node node(uint32_t number) const {
    return groups[number / kSiblings].node(static_cast<int>(number % kSiblings));
  }
  // The elements of a node that is a leaf.
  GW_INLINE const Patch& leaf(uint32_t number) const { return leaves[~node(number).child]; }
};

// The stations that share one descent: a vector of floats on AVX-512. More would share more work,
// but each would open the nodes that only its neighbours need.
constexpr int kPacketSize = 16;

// Spare places repeat the last station.
struct alignas(64) StationPacket {
  double position[3][kPacketSize];
  int32_t count;
};

// The potential, its gradient and its tensor: 0, 1 and 2 derivatives.
constexpr int kOrders = 3;
// `orders` has a bit for each.
GW_INLINE constexpr bool has_order(int32_t orders, int order) { return (orders >> order & 1) != 0; }

// A sampling scale that opens everything.
constexpr double kLargestScale = 1e100;

// Where Sampling::emphasis has a node's number for one order of derivative.
GW_INLINE int64_t emphasis_place(int32_t node, int order) {
  return (int64_t{node / kSiblings} * kOrders + order) * kSiblings + node % kSiblings;
}

// How likely a node or an element is to be opened; docs/tree.md, "The chances".
template <class Space>
struct Sampling {
  // For a solve: 1 / the residual that is opened for certain, for each order of derivative.
  double scale[kOrders];
  // For an operator, whose chances may not depend on density: a factor on the nodes' emphasis, and
  // 1 / an element's residual, relative to its own field, that is opened for certain. Both are 0
  // for a solve.
  double node_scale, element_scale;
  // Of each node and order, in the place of the size of its moments; 0 if it holds no column.
  View<double, Space> emphasis;
  uint64_t seed;
  uint32_t stream;
  bool single;  // whether far fields are summed in single precision
  GW_MEMBERS(scale[0], scale[1], scale[2], node_scale, element_scale, emphasis, seed, stream,
             single)
};

}  // namespace gw
