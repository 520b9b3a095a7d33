// The tree as kernels read it, and the jobs that walk down it.
#pragma once

#include "kernels/exact/jobs.hpp"

namespace gw {

// The degree of a node's expansion. Moments are computed to one degree more, to size its residual.
constexpr int kOrder = 6;
// Harmonic (n, 0) is kept at n^2, followed by the real and imaginary parts for m = 1 to n.
constexpr int kHarmonics = (kOrder + 1) * (kOrder + 1);
constexpr int kMonomials = (kOrder + 2) * (kOrder + 3) * (kOrder + 4) / 6;
// Siblings are stored side by side, to be SIMD lanes.
constexpr int kSiblings = 8;
// The number of moments in a group of siblings.
constexpr int64_t kGroupSize = int64_t{kHarmonics} * kSiblings;
// The builder guarantees this; see index/hierarchy.cpp.
constexpr int kMostDepth = 40;

struct alignas(64) Group {
  double centre[3][kSiblings];
  double radius[kSiblings];  // of a ball about the centre that holds the node; 0 if there is none
  int32_t child[kSiblings];  // a group's number, or the complement of a leaf's
  Point parent_centre;
  GW_INLINE Point centre_of(int sibling) const {
    return {centre[0][sibling], centre[1][sibling], centre[2][sibling]};
  }
};

template <class Space>
struct Tree {
  View<Group, Space> groups;  // parents come before their children
  View<Patch, Space> leaves;
  // group x kSiblings + sibling: the size of the node's residual; 0 if it holds no mass
  View<double, Space> residual;
  View<double, Space> moments;  // (group x kHarmonics + harmonic) x kSiblings + sibling
  GW_MEMBERS(groups, leaves, residual, moments)
};

// How likely a node is to be opened. At distance r its score is
//   residual x (gain[0] + gain[1] / r + gain[2] / r^2 + gain[3] / r^3) / r^(kOrder + 1).
struct Sampling {
  double gain[4];
  uint64_t seed;
  uint32_t stream;
  double likely_boost = 1;  // a guess that spares most stations the search for their own
};

// What a TreeJob writes after the values and their variances.
enum TreeExtra { kOpened, kBoost, kTreeExtras };

// Item: a place in `order`, in which neighbours follow one another and so share cached nodes.
template <class Space>
struct TreeJob {
  Scene<Space> scene;
  Tree<Space> tree;
  View<Point, Space> stations;
  View<int32_t, Space> order;
  View<double, Space> boost;  // of each station's gains; if empty, each item finds its own
  Sampling sampling;
  int32_t fields;
  int64_t width() const { return 2 * int64_t{fields} + kTreeExtras; }
  GW_MEMBERS(scene, tree, stations, order, boost, sampling, fields)
};

// The transpose of the expansions. Item: a group. Output: the derivative of the sum of
// data x fields with respect to each of its moments.
template <class Space>
struct AdjointJob {
  Tree<Space> tree;
  Visits<Space> visits;
  View<Point, Space> stations;
  View<double, Space> boost;
  View<double, Space> data;
  Sampling sampling;
  int32_t fields;
  static int64_t width() { return kGroupSize; }
  GW_MEMBERS(tree, visits, stations, boost, data, sampling, fields)
};

}  // namespace gw
