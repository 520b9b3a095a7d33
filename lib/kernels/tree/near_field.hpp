// A leaf that a packet has opened, on SIMD lanes.
// See docs/tree.md, "The estimator".
#pragma once

#include "kernels/exact/block.hpp"
#include "kernels/tree/element_draws.hpp"

namespace gw {
inline namespace GW_TARGET {

// The nodes of a leaf of 64 cells cost as much as this many separate prisms.
constexpr int kFewestInBlock = 32;

// Whether some stations may take a leaf's closed forms from its nodes.
GW_INLINE bool takes_blocks(const Patch& leaf, int opened) {
  return opened >= kFewestInBlock && leaf.shape == Shape::kCells;
}

// The elements that are opened, with a bit for each lane that opens them.
struct OpenedElements {
  int count = 0;
  int32_t element[kLeafSize + 1];
  uint32_t lanes[kLeafSize + 1];
};

// Sums the points, and finds the elements that each lane opens.
template <class V, int N>
GW_SHARED_KERNEL void sum_and_open(PointSum<V, N>& result, OpenedElements& opened,
                                   const LeafPoints<V>& points, const ElementChances<V>& chances,
                                   const Vec3<V>& offset, uint32_t live) {
  PointSum<V, N> sum{};
  const Vec3<V> stations = offset;
  V inverse[kLeafSize];
  const Masses<V> masses(points);
  each_point_on_lanes<N>(points, stations, [&](int e, const auto& point) GW_FOLDED {
    point.add(sum.value, masses.of[e]);
    inverse[e] = N == 1 ? point.inverse3() : point.inverse();
  });
  int count = 0;
  for (int e = 0, end = points.count; e < end; ++e) {
    const V s3 = sum.predict(chances, e, inverse[e]);
    const uint32_t lanes = bits_above(s3, chances.threshold[e] - V{}) & live;
    opened.element[count] = e;
    opened.lanes[count] = lanes;
    count += lanes != 0 ? 1 : 0;
  }
  sum.finish();
  opened.count = count;
  result = sum;
}

// A station that opens most of a leaf of mesh cells takes them from their shared nodes. Writes
// their closed forms as closed_forms() does, and returns a bit for each such lane.
template <class V, int N>
GW_KERNEL uint32_t closed_blocks(Real<V> (&closed)[kLeafSize][N][kWidth<V>],
                                 const Scene<Host>& scene, const Patch& leaf,
                                 const StationLanes<V>& lanes, const OpenedElements& opened) {
  const Block<Double<V>> block(scene, leaf);
  Bits<V> counts{};
  int place[kLeafSize];
  for (int& unset : place) unset = -1;
  for (int i = 0; i < opened.count; ++i) {
    counts += ((Bits<V>{} + opened.lanes[i]) >> lane_numbers<V, Bits<V>>()) & 1U;
    place[opened.element[i]] = i;
  }
  uint32_t served = 0;
  for (int k = 0; k < kWidth<V>; ++k) {
    const auto& position = lanes.packet.position;
    const int at = lanes.first + k;
    const Point station{position[0][at], position[1][at], position[2][at]};
    if (counts[k] < kFewestInBlock || !block.serves(station)) continue;
    served |= 1U << k;
    block.template each_field<N>(station,
                                 [&](const Strip& strip, const Fields<Double<V>, N>& cells) {
                                   for (int e = 0; e < strip.count; ++e) {
                                     const int i = place[strip.element + e];
                                     for (int f = 0; i >= 0 && f < N; ++f)
                                       closed[i][f][k] = static_cast<Real<V>>(cells[f][e]);
                                   }
                                 });
  }
  return served;
}

// Few lanes open any one element, so the closed forms take pairs of element and station as their
// lanes. Writes closed[i][field][lane] for the opened elements.
template <class V, int N>
GW_INLINE void closed_forms(Real<V> (&closed)[kLeafSize][N][kWidth<V>], const Scene<Host>& scene,
                            const Patch& leaf, const StationLanes<V>& lanes,
                            const OpenedElements& opened) {
  using D = Double<V>;
  uint32_t pairs[kLeafSize * kWidth<V> + kWidth<D>];  // i x kWidth<V> + lane
  const int count = opened.count;
  for (int i = 0; i < count; ++i) {
    for (int f = 0; f < N; ++f) store(closed[i][f], V{});
  }
  const uint32_t served =
      takes_blocks(leaf, count) ? closed_blocks<V, N>(closed, scene, leaf, lanes, opened) : 0;
  int total = 0;
  for (int i = 0; i < count; ++i) {
    for (uint32_t rest = opened.lanes[i] & ~served; rest != 0; rest &= rest - 1)
      pairs[total++] = i * kWidth<V> + lowest_bit(rest);
  }
  // Spare lanes repeat the last pair.
  for (int k = 1; k < kWidth<D>; ++k) pairs[total + k - 1] = total > 0 ? pairs[total - 1] : 0;
  for (int start = 0; start < total; start += kWidth<D>) {
    const auto pair = [&](int k) { return pairs[start + k]; };
    int32_t chosen[kWidth<D>];
    for (int k = 0; k < kWidth<D>; ++k) chosen[k] = opened.element[pair(k) / kWidth<V>];
    const Selection<D, Host> elements{scene, leaf, chosen};
    const auto coordinate = [&](int axis) {
      const double* positions = lanes.packet.position[axis] + lanes.first;
      return lanes_of<D>([&](int k) { return positions[pair(k) % kWidth<V>]; });
    };
    Fields<D, N> fields;
    pair_fields(fields, elements, {coordinate(0), coordinate(1), coordinate(2)});
    for (int k = 0; k < lesser(kWidth<D>, total - start); ++k) {
      for (int f = 0; f < N; ++f)
        closed[pair(k) / kWidth<V>][f][pair(k) % kWidth<V>] =
            static_cast<Real<V>>(lane(fields[f], k));
    }
  }
}

// A leaf that some stations have opened, and the draws of its elements.
template <class V, int N>
struct OpenLeaf {
  Vec3<V> offset;
  PointSum<V, N> sum;
  const Scene<Host>& scene;
  const Patch& patch;
  const Node& node;
  const LeafPoints<V>& points;
  const ElementChances<V>& chances;
  const StationLanes<V>& lanes;
  OpenedElements opened;

  GW_INLINE OpenLeaf(const Scene<Host>& scene, const Patch& patch, const Node& node,
                     const LeafPoints<V>& points, const ElementChances<V>& chances,
                     const StationLanes<V>& lanes)
      : offset(lanes.from(node)),
        scene(scene),
        patch(patch),
        node(node),
        points(points),
        chances(chances),
        lanes(lanes) {
    sum_and_open(sum, opened, points, chances, offset, lanes.live());
  }

  // Calls use(element, residual, chance) for each opened element; see Residual.
  template <class Use>
  GW_INLINE void each_residual(Use use) const {
    if (opened.count == 0) return;
    alignas(V) Real<V> closed[kLeafSize][N][kWidth<V>];
    closed_forms<V, N>(closed, scene, patch, lanes, opened);
    const Bits<V> bit = (Bits<V>{} + 1U) << lane_numbers<V, Bits<V>>();
    with_multipoles(points.multipoles, [&](auto tag) GW_FOLDED {
      for (int i = 0; i < opened.count; ++i) {
        Fields<V, N> fields;
        for (int f = 0; f < N; ++f) fields[f] = load<V>(closed[i][f]);
        const Residual<V, N> residual =
            residual_of<decltype(tag)::kKind>(points, chances, opened.element[i], offset,
                                              node.radius, fields, (bit & opened.lanes[i]) != 0);
        use(opened.element[i], residual.value, residual.chance);
      }
    });
  }

  // A lane sees all of a leaf's elements, so its sum over them is whole.
  template <class T>
  static GW_INLINE T whole(const T& sum) {
    return sum;
  }
  GW_INLINE bool shares_nodes() const { return takes_blocks(patch, opened.count); }
  // The sum of the squares of the elements' masses.
  GW_INLINE double masses2() const {
    V sum_of_squares{};
    for (int at = 0; at < points.count; at += kWidth<V>)
      sum_of_squares += square(load<V>(points.volume + at) * load<V>(points.density + at));
    return total(sum_of_squares);
  }
};

}  // namespace GW_TARGET
}  // namespace gw
