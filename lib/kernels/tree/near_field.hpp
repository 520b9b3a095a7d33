// A leaf that a packet has opened, on SIMD lanes.
// See docs/tree.md, "The estimator".
#pragma once

#include "kernels/exact/block.hpp"
#include "kernels/tree/element_draws.hpp"

namespace gw {
inline namespace GW_TARGET {

// The nodes of a leaf of 64 cells cost as much as this many separate prisms.
constexpr int kFewestInBlock = 32;
// With a station in each lane they cost as much as this many for each.
constexpr int kFewestOnLanes = 24;

// Whether some stations may take a leaf's closed forms from its nodes.
GW_INLINE bool takes_blocks(const Patch& leaf, int opened) {
  return opened >= kFewestInBlock && leaf.shape == Shape::kCells;
}

// The elements that are opened, with a bit for each lane that opens them.
struct OpenedElements {
  int count = 0;
  int32_t element[kLeafSize];
  uint32_t lanes[kLeafSize];
};

// Sums the points, and finds the elements that each lane opens.
template <class V, int N>
GW_SHARED_KERNEL void sum_and_open(PointSum<V, N>& result, OpenedElements& opened,
                                   const LeafPoints<V>& points, const ElementChances<V>& chances,
                                   const Vec3<V>& offset, uint32_t live) {
  PointSum<V, N> sum{};
  const Vec3<V> stations = offset;
  const Masses<V> masses(points);
  alignas(8) uint16_t lanes[kLeafSize]{};
  const auto take = [&](int e, const V& inverse) GW_FOLDED {
    lanes[e] = static_cast<uint16_t>(sum.predict(chances, e, inverse));
  };
  // Ten fields leave no registers for that, so there it is a stage of its own.
  [[maybe_unused]] V inverse[kLeafSize];
  sum_points<kHasFinePoints<V, N>>(
      sum.value, points, masses, stations, [&](int e, const auto& point) GW_FOLDED {
        N == 1 ? take(e, point.closeness()) : void(inverse[e] = point.inverse());
      });
  for (int e = 0, end = points.count; N > 1 && e < end; ++e) take(e, inverse[e]);
  sum.finish();
  int count = 0;
  for (uint64_t rest = places_with(lanes, live); rest != 0; rest &= rest - 1, ++count) {
    opened.element[count] = __builtin_ctzll(rest);
    opened.lanes[count] = lanes[__builtin_ctzll(rest)] & live;
  }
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
  for (int i = 0; i < opened.count; ++i)
    counts += ((Bits<V>{} + opened.lanes[i]) >> lane_numbers<V, Bits<V>>()) & 1U;
  const auto& position = lanes.packet.position;
  const auto station_at = [&](int k) {
    return Point{position[0][lanes.first + k], position[1][lanes.first + k],
                 position[2][lanes.first + k]};
  };
  uint32_t near = 0;
  uint32_t served = 0;
  int work = 0;  // in pairs of cell and station
  for (int k = 0; k < kWidth<V>; ++k) {
    if (!block.serves(station_at(k))) continue;
    near |= 1U << k;
    served |= (counts[k] >= kFewestInBlock ? 1U : 0U) << k;
    work += lesser(static_cast<int>(counts[k]), kFewestInBlock);
  }
  // At fine tolerances nearly all do so, and the stations are then the quicker lanes.
  if constexpr (sizeof(Real<V>) == 8 && N == 1) {
    if (work >= kFewestOnLanes * kWidth<V>) {
      block.template each_cell_field<N>(
          {load<V>(position[0] + lanes.first), load<V>(position[1] + lanes.first),
           load<V>(position[2] + lanes.first)},
          [&](int e, const Fields<V, N>& cell) { store(closed[e][0], cell[0]); });
      return near;
    }
  }
  for (uint32_t rest = served; rest != 0; rest &= rest - 1) {
    const int k = lowest_bit(rest);
    block.template each_field<N>(
        station_at(k), [&](const Strip& strip, const Fields<Double<V>, N>& cells) {
          for (int e = 0; e < strip.count; ++e) {
            for (int f = 0; f < N; ++f)
              closed[strip.element + e][f][k] = static_cast<Real<V>>(cells[f][e]);
          }
        });
  }
  return served;
}

// As pair_fields() for the tensor alone, where tensor_from_outside() serves.
template <class D>
GW_KERNEL bool pair_tensors(Fields<D, kFieldCount>& result, const Selection<D, Host>& elements,
                            const Vec3<D>& stations) {
  const Shape shape = elements.patch.shape;
  if (shape != Shape::kCells && shape != Shape::kPrisms) return false;
  return tensor_from_outside(
      result,
      shape == Shape::kCells ? CellShape<D>::from(elements).box : PrismShape<D>::from(elements).box,
      stations);
}

// Few lanes open any one element, so the closed forms take pairs of element and station as their
// lanes. Writes closed[element][field][lane] for the opened elements, from the field First on.
template <int First, class V, int N>
GW_INLINE void closed_forms(Real<V> (&closed)[kLeafSize][N][kWidth<V>], const Scene<Host>& scene,
                            const Patch& leaf, const StationLanes<V>& lanes,
                            const OpenedElements& opened) {
  using D = Double<V>;
  static_assert(kPacketSize == 16);
  int32_t pairs[kLeafSize * kWidth<V> + kPacketSize];  // element x kPacketSize + station
  const int count = opened.count;
  for (int i = 0; i < count; ++i) {
    for (int f = First; f < N; ++f) store(closed[opened.element[i]][f], V{});
  }
  // The tensor alone of a cell is no more work than its share of the nodes.
  const uint32_t served = First == 0 && takes_blocks(leaf, count)
                              ? closed_blocks<V, N>(closed, scene, leaf, lanes, opened)
                              : 0;
  int total = 0;
  for (int i = 0; i < count; ++i) {
    total += list_bits(pairs + total, opened.element[i] * kPacketSize + lanes.first,
                       opened.lanes[i] & ~served);
  }
  // Spare lanes repeat the last pair.
  for (int k = 1; k < kWidth<D>; ++k) pairs[total + k - 1] = total > 0 ? pairs[total - 1] : 0;
  for (const int32_t* pair = pairs; pair < pairs + total; pair += kWidth<D>) {
    int32_t chosen[kWidth<D>];
    for (int k = 0; k < kWidth<D>; ++k) chosen[k] = static_cast<uint32_t>(pair[k]) / kPacketSize;
    const Selection<D, Host> elements{scene, leaf, chosen};
    const auto coordinate = [&](int axis) {
      return Lanes<D>::from_sixteen(lanes.packet.position[axis], pair);
    };
    Fields<D, N> fields;
    const Vec3<D> stations{coordinate(0), coordinate(1), coordinate(2)};
    bool found = false;
    if constexpr (First == kXX) found = pair_tensors(fields, elements, stations);
    if (!found) pair_fields(fields, elements, stations);
    for (int k = 0; k < kWidth<D>; ++k) {
      for (int f = First; f < N; ++f)
        closed[chosen[k]][f][pair[k] & (kWidth<V> - 1)] = static_cast<Real<V>>(lane(fields[f], k));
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

  // Calls use(element, residual, chance) for each opened element; see Residual. Its fields before
  // First are zero.
  template <int First = 0, class Use>
  GW_INLINE void each_residual(Use use) const {
    if (opened.count == 0) return;
    alignas(V) Real<V> closed[kLeafSize][N][kWidth<V>];
    closed_forms<First, V, N>(closed, scene, patch, lanes, opened);
    const Bits<V> bit = (Bits<V>{} + 1U) << lane_numbers<V, Bits<V>>();
    with_multipoles<kHasFinePoints<V, N>>(points.multipoles, [&](auto tag) GW_FOLDED {
      for (int i = 0; i < opened.count; ++i) {
        Fields<V, N> fields{};
        for (int f = First; f < N; ++f) fields[f] = load<V>(closed[opened.element[i]][f]);
        Residual<V, N> residual =
            residual_of<decltype(tag)::kKind>(points, chances, opened.element[i], offset,
                                              node.radius, fields, (bit & opened.lanes[i]) != 0);
        for (int f = 0; f < First; ++f) residual.value[f] = V{};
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
