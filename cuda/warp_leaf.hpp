// A leaf that a packet has opened, on a warp. Its points are in shared memory. One half of the warp
// takes the even elements, and the other the odd.
#pragma once

#include "kernels/tree/element_draws.hpp"
#include "warp.hpp"

namespace gw::warp {

// The elements of a leaf that each half takes, at most.
constexpr int kOwnElements = kLeafSize / 2;

template <class T>
struct SharedLeaf {
  LeafPoints<T> points;
  ElementChances<T> chances;

  // Call first.
  GW_INLINE void forget() {
    if (lane() == 0) points.cell_size = {};
  }

  // Each thread loads two elements. All calls must have the same `use`.
  GW_INLINE void load(const Scene<Device>& scene, const Patch& leaf, const Node& node,
                      PointUse use) {
    barrier();
    const bool cells = leaf.shape == Shape::kCells;
    if (cells && points.cell_size.x > 0 && points.cells.x == leaf.size[0] &&
        points.cells.y == leaf.size[1] && points.cells.z == leaf.size[2] &&
        has_cells_of(points.cell_size, scene, leaf)) {
      for (int e = lane(); use != PointUse::kColumns && e < leaf.count; e += kWarpSize) {
        points.density[e] = static_cast<T>(
            CellShape<double>::density(Batch<double, Device>{scene, leaf, e, false}));
      }
      return barrier();
    }
    barrier();
    LeafKind kind = store_elements(points, scene, leaf, node, use, lane(), kWarpSize);
    // One element with a quadrupole is enough for the leaf to need them.
    const uint32_t higher = ballot(kind.multipoles != Multipoles::kMonopole);
    kind.multipoles = static_cast<Multipoles>(
        from(static_cast<int>(kind.multipoles), higher != 0 ? lowest_bit(higher) : 0));
    const Point size =
        cells ? Point{width(scene, leaf, 0, 0), width(scene, leaf, 1, 0), width(scene, leaf, 2, 0)}
              : Point{};
    const bool equal = cells && has_cells_of(size, scene, leaf);
    if (lane() == 0) {
      set_kind(points, kind);
      points.cell_size = equal ? size : Point{};
      points.cells = {leaf.size[0], leaf.size[1], leaf.size[2]};
    }
    barrier();
  }

  // `weight` is the leaf's.
  GW_INLINE void draw(const Node& node, const Sampling<Device>& sampling, const Draws& draws,
                      double weight) {
    barrier();
    draw_elements(chances, points, node.radius, sampling, draws, weight, lane(), kWarpSize);
    barrier();
  }

 private:
  static GW_INLINE double width(const Scene<Device>& scene, const Patch& leaf, int axis, int i) {
    const double* edges =
        scene.edges.data() + scene.meshes[leaf.body].edges[axis] + leaf.corner[axis];
    return edges[i + 1] - edges[i];
  }

  // Whether all cells have this size, to rounding. Each thread looks at one width.
  static GW_INLINE bool has_cells_of(const Point& size, const Scene<Device>& scene,
                                     const Patch& leaf) {
    bool differs = false;
    const int level = leaf.size[0] + leaf.size[1];
    for (int i = lane(); i < level + leaf.size[2]; i += kWarpSize) {
      const int axis = i < leaf.size[0] ? 0 : i < level ? 1 : 2;
      const double wanted = axis == 0 ? size.x : axis == 1 ? size.y : size.z;
      const int place = axis == 0 ? i : axis == 1 ? i - leaf.size[0] : i - level;
      differs |= magnitude(width(scene, leaf, axis, place) - wanted) > kSameShare<T> * wanted;
    }
    return ballot(differs) == 0;
  }
};

// Calls use(element, its PointField) for the elements of this thread's half.
template <bool Fine = false, class T, class Use>
GW_INLINE void each_own_point(const LeafPoints<T>& points, const Vec3<T>& offset, Use use) {
  each_point<Fine>(points, offset, use, half(), 2);
}

// The place of the bit that has n set bits below it.
GW_INLINE int nth_bit(uint32_t bits, int n) {
  int place = 0;
  for (int width = 16; width > 0; width /= 2) {
    const int below = count_bits((bits >> place) & ((1U << width) - 1));
    place += below <= n ? width : 0;
    n -= below <= n ? below : 0;
  }
  return place;
}

// What OpenLeaf is on SIMD lanes.
template <class T, int N>
struct Leaf {
  const Scene<Device>& scene;
  const Patch& patch;
  const Node& node;
  const LeafPoints<T>& points;
  const ElementChances<T>& chances;
  const StationPacket& packet;
  Vec3<T> offset;
  PointSum<T, N> sum{};
  uint32_t opened = 0;  // by this thread: bit k for element 2 k + half()

  GW_INLINE Leaf(const Scene<Device>& scene, const Patch& patch, const Node& node,
                 const SharedLeaf<T>& shared, const StationPacket& packet)
      : scene(scene),
        patch(patch),
        node(node),
        points(shared.points),
        chances(shared.chances),
        packet(packet),
        offset(StationLanes<T>{packet, station()}.from(node)) {
    each_own_point<kHasFinePoints<T, N>>(points, offset, [&](int e, const auto& point) {
      point.add(sum.value, points.volume[e] * points.density[e]);
      opened |= sum.predict(chances, e, N == 1 ? point.closeness() : point.inverse()) << e / 2;
    });
    if (station() >= packet.count) opened = 0;
    sum.finish();
    sum = {both_halves(sum.value), both_halves(sum.predicted)};
  }

  // Calls use(element, residual, chance) for the elements that this thread has opened. A few
  // stations open most of them, so the pairs of element and station are dealt out to all threads.
  template <int /*First*/ = 0, class Use>
  GW_INLINE void each_residual(Use use) const {
    if (ballot(opened != 0) == 0) return;
    // This thread's pairs are those from `start` up to `end`, in the list of all.
    int end = count_bits(opened);
    for (int step = 1; step < kWarpSize; step *= 2) {
      const int below = from(end, greater(lane() - step, 0));
      end += lane() >= step ? below : 0;
    }
    const int start = end - count_bits(opened);
    const int pairs = from(end, kWarpSize - 1);
    uint32_t rest = opened;
    int next = start;
    GW_ROLLED
    for (int first = 0; first < pairs; first += kWarpSize) {
      const Residual<T, N> dealt = residual_of_pair(first + lane(), pairs, start, end);
      const int last = lesser(end, first + kWarpSize);
      GW_ROLLED
      while (ballot(next < last) != 0) {
        const int source = next < last ? next - first : lane();
        const Fields<T, N> residual = from(dealt.value, source);
        const T chance = from(dealt.chance, source);
        if (next >= last) continue;
        use(2 * lowest_bit(rest) + half(), residual, chance);
        rest &= rest - 1;
        ++next;
      }
    }
  }

  static GW_INLINE T whole(T part) { return both_halves(part); }
  static GW_INLINE bool shares_nodes() { return false; }
  GW_INLINE T masses2() const {
    T own = 0;
    for (int e = lane(); e < points.count; e += kWarpSize)
      own += square(points.volume[e] * points.density[e]);
    return sum_over<kWarpSize>(own);
  }

 private:
  GW_INLINE Residual<T, N> residual_of_pair(int pair, int pairs, int start, int end) const {
    int owner = 0;
    for (int step = kWarpSize / 2; step > 0; step /= 2)
      owner += from(end, owner + step - 1) <= pair ? step : 0;
    const int32_t e =
        2 * nth_bit(from(opened, owner), pair - from(start, owner)) + owner / kPacketSize;
    const Vec3<T> owners_offset = from(offset, owner);
    Residual<T, N> residual{};
    if (pair >= pairs) return residual;
    const int at = owner % kPacketSize;
    Fields<double, N> closed;
    pair_fields(closed, Selection<double, Device>{scene, patch, &e},
                {packet.position[0][at], packet.position[1][at], packet.position[2][at]});
    Fields<T, N> narrow;
    for (int f = 0; f < N; ++f) narrow[f] = static_cast<T>(closed[f]);
    with_multipoles<kHasFinePoints<T, N>>(points.multipoles, [&](auto tag) {
      residual = residual_of<decltype(tag)::kKind>(points, chances, e, owners_offset, node.radius,
                                                   narrow, true);
    });
    return residual;
  }
};

// sums[k] is this thread's term for element 2 k + half(). Adds those of all stations to a leaf's
// row.
template <class T, class Factor>
GW_INLINE void write_elements(const T* sums, const Row& row, Factor factor) {
  GW_ROLLED
  for (int k = 0; k < kOwnElements; ++k) {
    const T sum = sum_over<kPacketSize>(sums[k]);
    const int e = 2 * k + half();
    if (station() == 0) add_round(row.out[e], sum * factor(e), row.round);
  }
}

}  // namespace gw::warp
