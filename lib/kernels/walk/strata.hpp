// What a walk of scheme `spheres` knows: the mass, cut into strata for each station.
// See docs/walks.md, "The mass".
#pragma once

#include "kernels/fields.hpp"
#include "kernels/walk/layout.hpp"

namespace gw {

// A binary tree over the leaves that hold mass, from which an element is drawn by its |mass|.
template <class Space>
struct Sources {
  Scene<Space> scene;
  View<BoxNode, Space> nodes;  // each leaf node has one leaf
  View<double, Space> mass;    // of each node
  View<Patch, Space> leaves;
  View<int64_t, Space> first_share;  // where each leaf starts in `shares`
  View<double, Space> shares;        // of a leaf's mass, in its elements up to and with this one
  // Meshes from this one on stand for density functions. Their densities are bounds on those.
  int32_t first_function;
  GW_MEMBERS(scene, nodes, mass, leaves, first_share, shares, first_function)
};

// A node, or a piece of one element. It is drawn in proportion to its importance, which is its
// |mass| over length^(order + 1): a bound on its field.
struct Stratum {
  double until;  // the share of the station's importance in its strata up to and with this one
  double length;
  Box part;  // of the unit cube that the element's shape maps onto it
  int32_t node;
  int32_t element;  // within the node's leaf; kWholeNode for any under the node
  bool image_only;  // its field in unbounded space is known, and a ball's image is left
};
constexpr int32_t kWholeNode = -1;

struct StratifiedStation {
  Point position;
  int64_t number;      // in the survey; it addresses the random numbers
  int64_t first, end;  // its strata
  double importance;   // their sum
};

// Item: block x stations + station. A block is `walks` consecutive walks, and the last may be
// short. Output: for each field of this order, the sum of the walks, and then that of their
// variances.
template <class Space>
struct SpheresJob {
  Sources<Space> sources;
  View<StratifiedStation, Space> stations;
  View<Stratum, Space> strata;
  Point centre;   // of the ball
  double radius;  // of the ball; 0 in unbounded space
  uint64_t seed;
  int64_t all_walks, walks;
  int32_t order;   // of the derivatives
  uint32_t round;  // each has fresh random numbers
  bool single;
  bool mirrored;  // a source's second point mirrors its first
  GW_INLINE int components() const { return first_field(order + 1) - first_field(order); }
  int64_t width() const { return 2 * int64_t{components()}; }
  GW_MEMBERS(sources, stations, strata, centre, radius, seed, all_walks, walks, order, round,
             single, mirrored)
};

}  // namespace gw
