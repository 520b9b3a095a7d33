// Ways to put a patch's elements into lanes, one element a lane. A shape loads itself from either.
#pragma once

#include "kernels/lanes.hpp"
#include "kernels/scene.hpp"

namespace gw {
inline namespace GW_TARGET {

// The elements from `offset` in a patch. Lanes past its end hold valid shapes of density zero.
template <class V, class Space>
struct Batch {
  const Scene<Space>& scene;
  const Patch& patch;
  int64_t offset;
  bool unit_density;

  GW_INLINE Bits<V> numbers() const {
    return lesser(lane_numbers<V, Bits<V>>() + static_cast<uint64_t>(offset),
                  Bits<V>{} + static_cast<uint64_t>(patch.count - 1));
  }
  GW_INLINE V column(const Table<Space>& table, int index) const {
    return load<V>(table.column(index) + patch.first + offset);
  }
  GW_INLINE V keep(const V& weight) const {
    return lane_numbers<V>() < static_cast<double>(patch.count - offset) ? weight : V{};
  }
  GW_INLINE V weight(const Table<Space>& table) const {
    return keep(unit_density ? splat<V>(1) : load<V>(table.weight.data() + patch.first + offset));
  }
};

// Any elements of a patch, by their numbers within it.
template <class V, class Space>
struct Selection {
  const Scene<Space>& scene;
  const Patch& patch;
  const int32_t* chosen;  // one for each lane

  GW_INLINE Bits<V> numbers() const {
    return lanes_of<Bits<V>>([&](int i) { return static_cast<uint64_t>(chosen[i]); });
  }
  GW_INLINE V column(const Table<Space>& table, int index) const {
    const double* rows = table.column(index) + patch.first;
    return lanes_of<V>([&](int i) { return rows[chosen[i]]; });
  }
};

template <class Source, class Space>
GW_INLINE auto load_vertex(const Source& from, const Table<Space>& table, int index) {
  using V = decltype(from.column(table, 0));
  return Vec3<V>{from.column(table, 3 * index), from.column(table, 3 * index + 1),
                 from.column(table, 3 * index + 2)};
}

// An element as it looks from some way off.
template <class V>
struct FarView {
  Vec3<V> centroid;
  V radius2;          // of a ball about the centroid that holds the element
  Vec3<V> variances;  // the means of x^2, y^2 and z^2 about the centroid
  Vec3<V> products;   // the means of x y, x z and y z
};

// How much of a FarView a shape's far field needs.
enum class Multipoles : int32_t {
  kMonopole,         // a point mass
  kAxialQuadrupole,  // the variances too
  kQuadrupole,       // and the products
  kHexadecapole      // of a uniform box, which follows from its variances
};

// Beyond its quadrupole, an element of mass m and radius a has about this share of m a^4 / r^6 in
// each part of its gradient. As an RMS over directions it is 0.09 for a cube and 0.26 for a rod.
constexpr double kUsualRemainder = 0.15;
constexpr double kRemainderOfCube = 0.09;
// The same beyond a box's hexadecapole, as a share of m a^6 / r^8.
constexpr double kRemainderOfHexadecapole = 0.06;

}  // namespace GW_TARGET
}  // namespace gw
