// What a walk of scheme `euler` knows of the model and of its settings. Positions are relative to
// Medium::origin, the middle of the mass, so that single precision serves UTM coordinates too.
#pragma once

#include "kernels/scene.hpp"
#include "kernels/walk/hooks.hpp"

namespace gw {

// A node of a hierarchy of boxes, in depth-first order: the first child follows its parent.
struct BoxNode {
  Box box;
  int32_t skip;   // the node after this one's descendants
  int32_t first;  // a leaf's items
  int32_t count;  // 0 in an inner node
  float size;     // half of the diagonal
};

// One thing that has a density: a whole mesh, a prism, a tetrahedron, a sphere or a facet.
struct MediumElement {
  Shape shape;
  int32_t body;
  int64_t index;
};

template <class Space>
struct Medium {
  Scene<Space> scene;
  View<BoxNode, Space> index;  // over the elements
  View<MediumElement, Space> elements;
  View<BoxNode, Space> cover;  // boxes that hold all mass and are well filled by it
  Point origin;
  GW_MEMBERS(scene, index, elements, cover, origin)
};

// The potential and the three parts of its gradient.
constexpr int kWalkFields = 4;
constexpr int kMostStencilPoints = 32;

// One term of a finite difference or moving average.
struct StencilPoint {
  Point offset;
  double factor[kWalkFields];
};

struct WalkRules {
  Point centre;        // of the ball
  double radius;       // of the ball; 0 in unbounded space
  double mass_radius;  // about the origin
  double time_step;
  double stencil_reach;
  uint64_t seed;
  bool single, jumps;
};

// What a walk item writes for each field.
enum Tally { kSum, kSumOfSquares, kHits, kTallies };

// Item: block x stations + station. A block is `walks` consecutive walks, and the last may be
// short.
template <class Space>
struct EulerJob {
  Medium<Space> medium;
  View<Point, Space> stations;
  View<StencilPoint, Space> stencil;
  WalkRules rules;
  int64_t first_walk, end_walk, walks;  // walks is a power of two that divides first_walk
  static int64_t width() { return int64_t{kTallies} * kWalkFields; }
  GW_MEMBERS(medium, stations, stencil, rules, first_walk, end_walk, walks)
};

}  // namespace gw
