// Loads a leaf's elements as point masses with multipoles, in units of the leaf's radius.
// point_field.hpp defines T and G. See docs/tree.md, "The expansions".
#pragma once

#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/stations.hpp"

namespace gw {
inline namespace GW_TARGET {

// Single precision places a point to 1e-7 of its leaf, so no ball counts as smaller than this.
constexpr double kSmallestBall = 1e-5;

// Beyond 20 of its radii a hexadecapole leaves out under 1e-9 of a box's field. Its chance then
// falls only as that field does, or it would magnify the closed form's rounding. This is 1 / r^3
// there.
constexpr double kLeastInverseCube = 1.25e-4;

// Prisms whose sides differ by a smaller share count as cubes.
constexpr double kCubeShare = 1e-9;

template <class V>
struct alignas(64) LeafPoints {
  using T = Real<V>;
  // The arrays are filled up to a whole number of vectors.
  static constexpr int kCapacity = kLeafSize + kWidth<V>;
  T centroid[3][kCapacity], volume[kCapacity], density[kCapacity], radius2[kCapacity];
  T axial[3][kCapacity];  // T: xx, yy, zz
  T mixed[3][kCapacity];  // T: xy, xz, yz; or a box's G
  T least_s3[kCapacity];  // with a hexadecapole: kLeastInverseCube in the leaf's unit
  // Leaves of equal mesh cells differ only in their densities, so the rest is kept for the next.
  Point cell_size{};  // in metres; 0 unless this is such a leaf
  Vec3<int32_t> cells{};
  int count;
  bool in_rows = false;  // of kRowLength mesh cells; only a CPU sets this
  Multipoles multipoles;
  double remainder;  // the shape's kRemainder
};

// What a leaf's points are for.
enum class PointUse {
  kColumns,    // they have no densities
  kFields,     // with their densities
  kFineFields  // and boxes with their hexadecapoles, which only the vertical derivative has
};

// At fine tolerances most of a solve's time would go into closed forms, and hexadecapoles spare
// nearly all of them.
template <class V, int N>
constexpr bool kHasFinePoints = sizeof(Real<V>) == 8 && N == 1;

template <class V, int N, class Space>
GW_INLINE PointUse points_of_estimate(const Sampling<Space>& sampling) {
  return kHasFinePoints<V, N> && sampling.element_scale == 0 ? PointUse::kFineFields
                                                             : PointUse::kFields;
}

// What a leaf's elements have in common.
struct LeafKind {
  int count = 0;
  Multipoles multipoles = Multipoles::kMonopole;
  double remainder = 0;
};

// Stores the vectors of elements that start at first, first + step and so on. They may need fewer
// multipoles than the rest of the leaf.
template <class V, class Space>
GW_INLINE LeafKind store_elements(LeafPoints<V>& points, const Scene<Space>& scene,
                                  const Patch& leaf, const Node& node, PointUse use, int first,
                                  int step) {
  using D = Double<V>;
  const double scale = 1 / node.radius;
  const double scale2 = scale * scale;
  GW_ASSERT(leaf.count <= kLeafSize && node.radius > 0);
  // On SIMD lanes load_cells() copies a mesh's densities row by row, which is quicker.
  const bool unit_density =
      use == PointUse::kColumns || (kWidth<V> > 1 && leaf.shape == Shape::kCells);
  LeafKind kind;
  with_separate_shape<D>(leaf.shape, [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    const bool fine = sizeof(Real<V>) == 8 && std::is_base_of_v<PrismShape<D>, Element> &&
                      use == PointUse::kFineFields;
    D excess{};  // positive if a quadrupole is more than rounding
    GW_ROLLED
    for (int64_t at = first; at < leaf.count; at += step) {
      const Batch<D, Space> batch{scene, leaf, at, unit_density};
      const Element element = Element::from(batch);
      const FarView<D> view = element.far_view(node.centre);
      const D trace = view.variances.x + view.variances.y + view.variances.z;
      unroll<3>([&](auto constant) GW_FOLDED {
        constexpr int axis = decltype(constant)::value;
        const D axial = 1.5 * view.variances[axis] - 0.5 * trace;
        excess = greater(excess, batch.keep(axial - kCubeShare * trace));
        store_as(points.centroid[axis] + at, view.centroid[axis] * scale);
        store_as(points.axial[axis] + at, axial * scale2);
        if constexpr (Element::kMultipoles == Multipoles::kQuadrupole)
          store_as(points.mixed[axis] + at, view.products[axis] * (1.5 * scale2));
        const D a = view.variances[(axis + 1) % 3] * scale2;
        const D b = view.variances[(axis + 2) % 3] * scale2;
        if (fine) store_as(points.mixed[axis] + at, 105 * (a * b / 4 - 0.075 * (a * a + b * b)));
      });
      const D radius2 = greater(view.radius2 * scale2, splat<D>(square(kSmallestBall)));
      if (fine) {
        const D inverse = inverse_root(radius2);
        store_as(points.least_s3 + at, kLeastInverseCube * inverse * inverse * inverse);
      }
      store_as(points.volume + at, element.volume() * (scale2 * scale));
      store_as(points.density + at, Element::density(batch));
      store_as(points.radius2 + at, radius2);
    }
    kind.count = static_cast<int>(leaf.count);
    kind.remainder = Element::kRemainder;
    // Cubes have no quadrupole, and are summed in half the time.
    if (Element::kMultipoles != Multipoles::kAxialQuadrupole || any<D>(excess > 0))
      kind.multipoles = Element::kMultipoles;
    if (fine) kind = {kind.count, Multipoles::kHexadecapole, kRemainderOfHexadecapole};
  });
  return kind;
}

template <class V>
GW_INLINE void set_kind(LeafPoints<V>& points, const LeafKind& kind) {
  points.cell_size = {};
  points.count = kind.count;
  points.multipoles = kind.multipoles;
  points.remainder = kind.remainder;
}

template <class V>
GW_INLINE void load_elements(LeafPoints<V>& points, const Scene<Host>& scene, const Patch& leaf,
                             const Node& node, PointUse use) {
  set_kind(points, store_elements(points, scene, leaf, node, use, 0, kWidth<Double<V>>));
}

template <class T>
GW_INLINE void load_cell_densities(T* to, const Scene<Host>& scene, const Patch& leaf) {
  const int32_t* mesh = scene.meshes[leaf.body].size;
  const auto copy_rows = [&](auto length) GW_FOLDED {
    for (int64_t k = 0; k < leaf.size[2]; ++k) {
      const double* row = scene.density.data() + leaf.first + k * mesh[1] * mesh[0];
      for (int j = 0; j < leaf.size[1]; ++j, row += mesh[0], to += length.value) {
        for (int i = 0; i < length.value; ++i) to[i] = static_cast<T>(row[i]);
      }
    }
  };
  struct Length {
    int value;
  };
  leaf.size[0] == kRowLength ? copy_rows(Constant<kRowLength>{}) : copy_rows(Length{leaf.size[0]});
}

// Mesh cells on SIMD lanes.
template <class V>
GW_INLINE void load_cells(LeafPoints<V>& points, const Scene<Host>& scene, const Patch& leaf,
                          const Node& node, PointUse use) {
  const Point size = common_cell_size<V>(scene, leaf);
  const bool same = is_same_size<V>(size, points.cell_size) && points.cells.x == leaf.size[0] &&
                    points.cells.y == leaf.size[1] && points.cells.z == leaf.size[2];
  if (!same) {
    load_elements(points, scene, leaf, node, use);
    points.cell_size = size;
    points.cells = {leaf.size[0], leaf.size[1], leaf.size[2]};
  }
  if (use != PointUse::kColumns) load_cell_densities(points.density, scene, leaf);
}

// All calls with the same `points` must have the same `use`.
template <class V>
GW_KERNEL void load_points(LeafPoints<V>& points, const Scene<Host>& scene, const Patch& leaf,
                           const Node& node, PointUse use) {
  leaf.shape == Shape::kCells ? load_cells(points, scene, leaf, node, use)
                              : load_elements(points, scene, leaf, node, use);
  points.in_rows = leaf.shape == Shape::kCells && leaf.size[0] == kRowLength;
  if (points.count % kWidth<V> == 0) return;
  store(points.volume + points.count, V{});
  store(points.density + points.count, V{});
  store(points.radius2 + points.count, splat<V>(1));
}

template <class V>
struct Masses {
  Real<V> of[kLeafSize];
  GW_INLINE explicit Masses(const LeafPoints<V>& points) {
    for (int at = 0; at < points.count; at += kWidth<V>)
      store(of + at, load<V>(points.volume + at) * load<V>(points.density + at));
  }
};

// The points of the last few leaves. A mesh has leaves of a few shapes, which come in turns.
template <class V>
class LeafCache {
 public:
  GW_INLINE const LeafPoints<V>& load(const Scene<Host>& scene, const Patch& leaf, const Node& node,
                                      PointUse use) {
    const auto fits = [&](int i) {
      const Vec3<int32_t>& cells = kept_[i].cells;
      return cells.x == leaf.size[0] && cells.y == leaf.size[1] && cells.z == leaf.size[2];
    };
    int place = 0;
    while (place < kCount && !fits(place)) ++place;
    LeafPoints<V>& points = kept_[place < kCount ? place : misses_++ % kCount];
    load_points(points, scene, leaf, node, use);
    return points;
  }

 private:
  static constexpr int kCount = 4;
  LeafPoints<V> kept_[kCount];
  uint32_t misses_ = 0;
};

}  // namespace GW_TARGET
}  // namespace gw
