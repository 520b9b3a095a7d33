// The sums of squares of an operator's columns; docs/operator.md, "The diagonal". Near stations
// take the closed forms, farther ones the elements as points, and the farthest a grid of points
// from which the leaf's elements interpolate.
#pragma once

#include "kernels/tree/product.hpp"

namespace gw {
inline namespace GW_TARGET {

// Closed forms are used within this many of an element's radii. Beyond it a point with its
// quadrupole is good to some 0.1 %, or 1 % near a plane in which its field vanishes.
constexpr double kClosedFormRadii = 8;
// The grid is used beyond this many of the leaf's radii, where it interpolates to some 0.3 %, and
// this many of any element's that has a quadrupole, where leaving that out costs under 1 %.
constexpr double kGridRadii = 8;
constexpr double kMonopoleRadii = 32;
// An oblique quadrupole does not vanish where the field does, and must be farther.
constexpr double kObliqueMonopoleRadii = 160;
// The grid's error is a share of its largest value. A leaf does without it if an element's sum is
// below this share of that, as it is near a plane in which a field vanishes.
constexpr double kLeastShareOfGrid = 0.3;

// The weights of some stations' fields, which are those in their own frames.
template <class V, int N>
struct StationWeights {
  Fields<V, N> weights;
  StationLanes<V> lanes;
  bool combined;

  template <class Space>
  static GW_INLINE StationWeights of(const DiagonalJob<Space>& job, int64_t packet, int first) {
    const auto lanes = StationLanes<V>::with_frames(job.on, packet, first);
    return {lanes.template load_fields<N>(job.weights.template data<Real<V>>(), packet), lanes,
            job.combined};
  }
  // For fields in units of a node's radius.
  GW_INLINE StationWeights scaled(double radius) const {
    return {in_metres(weights, radius), lanes, combined};
  }
};

template <class V, int N>
GW_INLINE V weighted_square(const Fields<V, N>& field, const StationWeights<V, N>& by) {
  return square_of_weighted(by.lanes.as_measured(field), by.weights, by.combined);
}

// With every random number 1, just those elements are opened whose chance is 1.
template <class V>
GW_INLINE void open_the_near_elements(ElementChances<V>& chances, const LeafPoints<V>& points,
                                      int first, int step) {
  const V reach6 = splat<V>(square(kClosedFormRadii * kClosedFormRadii * kClosedFormRadii));
  set_chances(
      chances, points, [&](const V& /*a*/, const V& /*mass*/) { return reach6; },
      [](int /*element*/) { return Real<V>{1}; }, first, step);
}

// The sums of squares of a unit mass, at evenly spaced points of the box around a leaf's centroids.
template <class V>
class SquaresOnGrid {
 public:
  GW_INLINE explicit SquaresOnGrid(const LeafPoints<V>& points) {
    for (int axis = 0; axis < 3; ++axis) {
      Real<V> low = 1;
      Real<V> high = -1;
      for (int e = 0; e < points.count; ++e) {
        low = lesser(low, points.centroid[axis][e]);
        high = greater(high, points.centroid[axis][e]);
      }
      first_[axis] = low;
      step_[axis] = greater(high - low, Real<V>{1e-6}) / static_cast<Real<V>>(count(axis) - 1);
    }
  }

  template <int N>
  GW_INLINE void add(const Vec3<V>& stations, const StationWeights<V, N>& weights) {
    V to[3][kUp];
    unroll<3>([&](auto constant) GW_FOLDED {
      constexpr int axis = decltype(constant)::value;
      for (int i = 0; i < count(axis); ++i)
        to[axis][i] = first_[axis] + step_[axis] * static_cast<Real<V>>(i) - stations[axis];
    });
    GW_ROLLED
    for (int k = 0; k < kUp; ++k) {
      unroll<kAcross * kAcross>([&](auto place) GW_FOLDED {
        constexpr int i = decltype(place)::value % kAcross;
        constexpr int j = decltype(place)::value / kAcross;
        const V distance2 = square(to[0][i]) + (square(to[1][j]) + square(to[2][k]));
        Fields<V, N> field{};
        add_point_mass_at(field, {to[0][i], to[1][j], to[2][k]}, rough_inverse_root(distance2),
                          splat<V>(1));
        sums_[k][j][i] += weighted_square(field, weights);
      });
    }
  }

  // Adds the interpolated sum to each element's. False if the grid is too coarse for some element.
  GW_INLINE bool add_to(const LeafPoints<V>& points, double* out) const {
    double at_nodes[kUp][kAcross][kAcross];
    double largest = 0;
    each_node([&](int i, int j, int k) {
      at_nodes[k][j][i] = total(sums_[k][j][i]);
      largest = greater(largest, at_nodes[k][j][i]);
    });
    bool fine_enough = true;
    for (int e = 0; e < points.count; ++e) {
      double share[3][kUp];
      unroll<3>([&](auto constant) GW_FOLDED {
        constexpr int axis = decltype(constant)::value;
        lagrange<count(axis)>((points.centroid[axis][e] - first_[axis]) / step_[axis], share[axis]);
      });
      double sum = 0;
      each_node([&](int i, int j, int k) {
        sum += at_nodes[k][j][i] * share[0][i] * (share[1][j] * share[2][k]);
      });
      out[e] += sum;
      fine_enough = fine_enough && out[e] >= kLeastShareOfGrid * largest;
    }
    return fine_enough;
  }

 private:
  // Stations are mostly level with one another, so a field changes fastest with height.
  static constexpr int kAcross = 3;
  static constexpr int kUp = 4;
  static GW_INLINE constexpr int count(int axis) { return axis == 2 ? kUp : kAcross; }

  // The weights of nodes 0 to Count - 1 in the polynomial through them, at x.
  template <int Count>
  static GW_INLINE void lagrange(double x, double* weights) {
    for (int i = 0; i < Count; ++i) {
      weights[i] = 1;
      for (int j = 0; j < Count; ++j) weights[i] *= j == i ? 1 : (x - j) * (1.0 / (i - j));
    }
  }

  template <class Visit>
  static GW_INLINE void each_node(Visit visit) {
    for (int k = 0; k < kUp; ++k) {
      for (int j = 0; j < kAcross; ++j) {
        for (int i = 0; i < kAcross; ++i) visit(i, j, k);
      }
    }
  }

  Vec3<Real<V>> first_{}, step_{};
  V sums_[kUp][kAcross][kAcross]{};
};

// Adds some stations to each element's sum. The sums are per unit volume, since a tiny element's
// would underflow.
template <class V, int N>
GW_INLINE void add_near_squares(V* sums, const OpenLeaf<V, N>& open,
                                const StationWeights<V, N>& weights) {
  Fields<V, N> fields[kLeafSize];
  each_point(open.points, open.offset, [&](int e, const auto& point) GW_FOLDED {
    fields[e] = {};
    point.add(fields[e], Real<V>{1});
    fields[e] = in_metres(fields[e], open.node.radius);
  });
  open.each_residual([&](int e, const Fields<V, N>& residual, const V& chance) {
    add_scaled(fields[e], residual, chance / open.points.volume[e]);
  });
  for (int e = 0; e < open.points.count; ++e) sums[e] += weighted_square(fields[e], weights);
}

template <class V, int N, class Space>
GW_INLINE void run_item(const DiagonalJob<Space>& job, int64_t item, double* out) {
  const Node node = job.on.tree.node(job.nodes[item]);
  const Patch& patch = job.on.tree.leaves[~node.child];
  LeafPoints<V> points;
  load_points(points, job.on.scene, patch, node, true);
  ElementChances<V> chances;
  open_the_near_elements(chances, points, 0, kWidth<V>);
  double widest2 = 0;
  for (int e = 0; e < points.count; ++e) widest2 = greater<double>(widest2, points.radius2[e]);
  const double widest = root(widest2);
  const double radii =
      points.multipoles == Multipoles::kQuadrupole ? kObliqueMonopoleRadii : kMonopoleRadii;
  const double monopole_reach = points.multipoles == Multipoles::kMonopole ? 0 : 1 + radii * widest;
  constexpr double never = 1e300;

  GW_ROLLED
  for (double grid_reach = monopole_reach > kGridRadii ? monopole_reach : kGridRadii;;
       grid_reach = never) {
    V sums[kLeafSize]{};
    SquaresOnGrid<V> grid(points);
    for (int64_t number = 0; number < job.on.packets.size; ++number) {
      each_part<V>(job.on.packets[number], [&](const StationLanes<V>& lanes) GW_FOLDED {
        const auto weights = StationWeights<V, N>::of(job, number, lanes.first);
        const auto scaled = weights.scaled(node.radius);
        const Vec3<V> offset = lanes.from(node);
        const auto within = [&](double reach) {
          return any<V>(dot(offset, offset) < splat<V>(reach * reach));
        };
        if (!within(grid_reach)) return grid.add(offset, scaled);
        if (within(1 + kClosedFormRadii * widest)) {
          const OpenLeaf<V, N> open(job.on.scene, patch, node, points, chances, lanes);
          return add_near_squares(sums, open, weights);
        }
        each_point(points, offset, [&](int e, const auto& point) GW_FOLDED {
          Fields<V, N> field{};
          point.add(field, Real<V>{1});
          sums[e] += weighted_square(field, scaled);
        });
      });
    }
    for (int e = 0; e < kLeafSize; ++e) out[e] = total(sums[e]);
    if (grid.add_to(points, out) || grid_reach == never) break;
  }
  for (int e = 0; e < points.count; ++e) out[e] *= square<double>(points.volume[e]);
}

}  // namespace GW_TARGET
}  // namespace gw
