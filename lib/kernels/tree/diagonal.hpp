// The sums of squares of an operator's columns; docs/operator.md, "The diagonal". Near stations
// take the closed forms, farther ones the elements as points, and the farthest a grid of points
// in the leaf or in its group, from which the elements interpolate.
#pragma once

#include <algorithm>
#include <vector>

#include "kernels/tree/product.hpp"
#include "kernels/tree/square_grid.hpp"

namespace gw {
inline namespace GW_TARGET {

// Closed forms are used within this many of an element's radii. Beyond it a point with its
// quadrupole is good to some 0.1 %, or 1 % near a plane in which its field vanishes.
constexpr double kClosedFormRadii = 8;
// A grid is used beyond this many of its own radii, where it interpolates to some 0.3 %, and
// this many of any element's that has a quadrupole, where leaving that out costs under 1 %.
constexpr double kGridRadii = 8;
constexpr double kMonopoleRadii = 32;
// An oblique quadrupole does not vanish where the field does, and must be farther.
constexpr double kObliqueMonopoleRadii = 160;
// A grid's error is a share of its largest value. A leaf does without it if an element's sum is
// below this share of that, as it is near a plane in which a field vanishes.
constexpr double kLeastShareOfGrid = 0.3;

// With every random number 1, just those elements are opened whose chance is 1.
template <class V>
GW_INLINE void open_the_near_elements(ElementChances<V>& chances, const LeafPoints<V>& points,
                                      int first, int step) {
  const V reach6 = splat<V>(square(kClosedFormRadii * kClosedFormRadii * kClosedFormRadii));
  set_chances(
      chances, points, points.remainder, [&](const V& /*a*/, const V& /*mass*/) { return reach6; },
      [](int /*element*/) { return Real<V>{1}; }, first, step);
}

// Adds some stations to each element's sum. The sums are per unit volume, since a tiny element's
// would underflow.
template <class V, int N>
GW_INLINE void add_near_squares(V* sums, const OpenLeaf<V, N>& open,
                                const StationWeights<V, N>& weights) {
  Fields<V, N> fields[kLeafSize];
  each_point_on_lanes<N>(open.points, open.offset, [&](int e, const auto& point) GW_FOLDED {
    fields[e] = {};
    point.add(fields[e], Real<V>{1});
    fields[e] = in_metres(fields[e], open.node.radius);
  });
  open.each_residual([&](int e, const Fields<V, N>& residual, const V& chance) {
    add_scaled(fields[e], residual, chance / open.points.volume[e]);
  });
  for (int e = 0; e < open.points.count; ++e) sums[e] += weighted_square(fields[e], weights);
}

// A leaf's points, and in its radii how near the stations may come.
template <class V>
struct LeafOfSquares {
  Node node{};
  LeafPoints<V> points;
  Box centroids;
  double closed_form_reach, monopole_reach;

  GW_INLINE void load(const TreeProblem<Host>& on, int32_t number) {
    node = on.tree.node(number);
    load_points(points, on.scene, on.tree.leaves[~node.child], node, PointUse::kColumns);
    centroids = {{1, 1, 1}, {-1, -1, -1}};
    double widest2 = 0;
    for (int e = 0; e < points.count; ++e) {
      const Point at{points.centroid[0][e], points.centroid[1][e], points.centroid[2][e]};
      centroids = {lesser(centroids.low, at), greater(centroids.high, at)};
      widest2 = greater<double>(widest2, points.radius2[e]);
    }
    const double radii =
        points.multipoles == Multipoles::kQuadrupole ? kObliqueMonopoleRadii : kMonopoleRadii;
    closed_form_reach = 1 + kClosedFormRadii * root(widest2);
    monopole_reach = points.multipoles == Multipoles::kMonopole ? 0 : 1 + radii * root(widest2);
  }
};

template <class V>
GW_INLINE bool is_within(const Vec3<V>& offset, double reach) {
  return any<V>(dot(offset, offset) < splat<V>(reach * reach));
}

// The parts of packets, as packet x kPacketSize + first station.
using PartList = std::vector<int64_t>;

template <class V, int N>
GW_INLINE StationWeights<V, N> weights_of(const DiagonalJob<Host>& job, int64_t part) {
  return StationWeights<V, N>::of(job, part / kPacketSize, static_cast<int>(part % kPacketSize));
}

// Sets a leaf's sums over some parts. Returns the largest value of its grid, which takes those
// beyond `grid_reach`.
template <class V, int N>
GW_KERNEL double sum_squares(const DiagonalJob<Host>& job, const LeafOfSquares<V>& leaf,
                             const PartList& parts, double grid_reach, double* out) {
  const LeafPoints<V>& points = leaf.points;
  const Node& node = leaf.node;
  ElementChances<V> chances;
  open_the_near_elements(chances, points, 0, kWidth<V>);
  V sums[kLeafSize]{};
  SquareGrid<V> grid(node, leaf.centroids);
  for (const int64_t part : parts) {
    const auto weights = weights_of<V, N>(job, part);
    const auto scaled = weights.scaled(node.radius);
    const Vec3<V> offset = weights.lanes.from(node);
    if (!is_within(offset, grid_reach)) {
      grid.add(offset, scaled);
    } else if (is_within(offset, leaf.closed_form_reach)) {
      const Patch& patch = job.on.tree.leaves[~node.child];
      add_near_squares(
          sums, OpenLeaf<V, N>(job.on.scene, patch, node, points, chances, weights.lanes), weights);
    } else {
      each_point_on_lanes<N>(points, offset, [&](int e, const auto& point) GW_FOLDED {
        if constexpr (std::decay_t<decltype(point)>::kKind == Multipoles::kMonopole) {
          sums[e] += rough_square(point.offset() * splat<V>(-1), point.distance2(), scaled);
        } else {
          Fields<V, N> field{};
          point.add(field, Real<V>{1});
          sums[e] += weighted_square(field, scaled);
        }
      });
    }
  }
  for (int e = 0; e < kLeafSize; ++e) out[e] = 0;
  add_totals(out, sums, kLeafSize);
  grid.finish();
  return grid.add_to(node, points, out);
}

// The grid of some leaves together. Sets the distance in its radii beyond which it serves.
template <class V>
GW_INLINE SquareGrid<V> shared_grid(const LeafOfSquares<V>* leaves, int count, double& reach) {
  const Point origin = leaves[0].node.centre;
  Box box{{1e300, 1e300, 1e300}, {-1e300, -1e300, -1e300}};
  for (const auto* leaf = leaves; leaf != leaves + count; ++leaf) {
    const Point centre = leaf->node.centre - origin;
    box = {lesser(box.low, centre + leaf->centroids.low * leaf->node.radius),
           greater(box.high, centre + leaf->centroids.high * leaf->node.radius)};
  }
  const Point middle = (box.low + box.high) * 0.5;
  Node ball{origin + middle, 0, 0};
  double monopole_reach = 0;
  for (const auto* leaf = leaves; leaf != leaves + count; ++leaf) {
    const double apart = length(leaf->node.centre - ball.centre);
    ball.radius = greater(ball.radius, apart + leaf->node.radius);
    monopole_reach = greater(monopole_reach, apart + leaf->monopole_reach * leaf->node.radius);
  }
  reach = greater(kGridRadii, monopole_reach / ball.radius);
  return {ball, {(box.low - middle) * (1 / ball.radius), (box.high - middle) * (1 / ball.radius)}};
}

template <class V, int N>
GW_INLINE void run_item(const DiagonalJob<Host>& job, int64_t item, double* out) {
  const SomeLeaves& wanted = job.leaves[item];
  LeafOfSquares<V> leaves[kSiblings];
  int count = 0;
  for (uint32_t rest = wanted.siblings; rest != 0; rest &= rest - 1)
    leaves[count++].load(job.on, wanted.group * kSiblings + lowest_bit(rest));
  double reach = 0;
  SquareGrid<V> grid = shared_grid(leaves, count, reach);
  PartList all;
  PartList near;
  for (int64_t packet = 0; packet < job.on.packets.size; ++packet) {
    for (int first = 0; first < job.on.packets[packet].count; first += kWidth<V>) {
      all.push_back(packet * kPacketSize + first);
      const auto weights = weights_of<V, N>(job, all.back());
      const Vec3<V> offset = weights.lanes.from(grid.ball());
      is_within(offset, reach) ? near.push_back(all.back())
                               : grid.add(offset, weights.scaled(grid.ball().radius));
    }
  }
  grid.finish();

  const LeafOfSquares<V>* leaf = leaves;
  for (uint32_t rest = wanted.siblings; rest != 0; rest &= rest - 1, ++leaf) {
    double* own = out + int64_t{lowest_bit(rest)} * kLeafSize;
    const LeafPoints<V>& points = leaf->points;
    // With both grids if they are fine enough, else with the leaf's, else with none.
    for (int grids = 2; grids >= 0; --grids) {
      const double grid_reach = grids > 0 ? greater(kGridRadii, leaf->monopole_reach) : 1e300;
      double largest = sum_squares<V, N>(job, *leaf, grids == 2 ? near : all, grid_reach, own);
      if (grids == 2) largest += grid.add_to(leaf->node, points, own);
      if (*std::min_element(own, own + points.count) >= kLeastShareOfGrid * largest) break;
    }
    for (int e = 0; e < points.count; ++e) own[e] *= square<double>(points.volume[e]);
  }
}

}  // namespace GW_TARGET
}  // namespace gw
