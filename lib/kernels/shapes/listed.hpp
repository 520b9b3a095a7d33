// Reads prisms and tetrahedra from a model's lists, on SIMD lanes; see kernels/lists.hpp.
#pragma once

#include <optional>

#include "kernels/morton.hpp"
#include "kernels/shapes/prism.hpp"
#include "kernels/shapes/tetrahedron.hpp"

namespace gw {
inline namespace GW_TARGET {

// Keeps the compiler from finding several addresses in a vector, which takes longer.
template <class T>
GW_INLINE const T* in_register(const T* address) {
  asm("" : "+r"(address));
  return address;
}

template <class V>
GW_INLINE PrismShape<V> listed_shape(const Lists& /*lists*/, const Prism* const* items) {
  const double* rows[kWidth<V>];
  for (int i = 0; i < kWidth<V>; ++i) rows[i] = reinterpret_cast<const double*>(&items[i]->box);
  V first[4];
  V last[4];
  Lanes<V>::load_fours(rows, 0, first);
  Lanes<V>::load_fours(rows, 2, last);
  return {{{first[0], first[1], first[2]}, {first[3], last[2], last[3]}}};
}

// The vertices are not yet in order.
template <class V>
GW_INLINE TetrahedronShape<V> listed_shape(const Lists& lists, const Tetrahedron* const* items) {
  const auto vertex = [&](int corner) GW_FOLDED {
    const double* points[kWidth<V>];
    for (int i = 0; i < kWidth<V>; ++i)
      points[i] = in_register(&lists.vertices[items[i]->corners[corner]].x);
    return Lanes<V>::load_threes(points);
  };
  return {vertex(0), vertex(1), vertex(2), vertex(3)};
}

GW_INLINE Box listed_box(const Lists& /*lists*/, const Prism& prism) { return prism.box; }
GW_INLINE Box listed_box(const Lists& lists, const Tetrahedron& tetrahedron) {
  const auto vertex = [&](int i) GW_FOLDED { return lists.vertices[tetrahedron.corners[i]]; };
  return TetrahedronShape<double>{vertex(0), vertex(1), vertex(2), vertex(3)}.bounds();
}

// Starts to load what an element refers to: its density, and its vertices if it shares them.
GW_INLINE void prefetch_parts(const Lists& lists, const Prism& prism) {
  __builtin_prefetch(lists.density + prism.cell);
}
GW_INLINE void prefetch_parts(const Lists& lists, const Tetrahedron& tetrahedron) {
  __builtin_prefetch(lists.density + tetrahedron.cell);
  for (const int32_t corner : tetrahedron.corners) __builtin_prefetch(lists.vertices + corner);
}

// Calls use(the list that a patch's elements are in).
template <class Use>
GW_INLINE void with_list(const Lists& lists, const Patch& patch, Use use) {
  GW_ASSERT(is_listed(patch.shape));
  patch.shape == Shape::kPrisms ? use(lists.prisms) : use(lists.tetrahedra);
}

// Calls use(offset, shape, its items) for each vector of a patch's elements. Spare lanes repeat the
// last. It starts to load the elements that are `ahead` rows on, and with `Parts` the parts of the
// elements halfway there.
template <class V, bool Parts = false, class Use>
GW_INLINE void each_listed(const Lists& lists, const Patch& patch, int64_t ahead, Use use) {
  with_list(lists, patch, [&](const auto list) GW_FOLDED {
    const int64_t last = patch.first + patch.count - 1;
    for (int64_t offset = 0; offset < patch.count; offset += kWidth<V>) {
      const int64_t first = patch.first + offset;
      const bool more = ahead > 0 && first + ahead + kWidth<V> <= list.count;
      if (more) list.prefetch(first + ahead, first + ahead + kWidth<V>);
      decltype(list.items) items[kWidth<V>];
      if (first >= list.sorted && first + kWidth<V> - 1 <= last) {
        for (int i = 0; i < kWidth<V>; ++i) items[i] = list.at(first) + i;
        use(offset, listed_shape<V>(lists, items), items);
        continue;
      }
      const auto item = [&](int64_t row) GW_FOLDED { return in_register(list.at(row)); };
      for (int i = 0; Parts && more && i < kWidth<V>; ++i)
        prefetch_parts(lists, *item(first + ahead / 2 + i));
      for (int i = 0; i < kWidth<V>; ++i) items[i] = item(lesser(first + i, last));
      use(offset, listed_shape<V>(lists, items), items);
    }
  });
}

// `keys` starts at the patch's first row.
template <class V>
GW_KERNEL void listed_keys(const Lists& lists, const Patch& patch, const MortonGrid& grid,
                           Keyed* keys) {
  each_listed<V>(lists, patch, kRowsAhead,
                 [&](int64_t offset, const auto& shape, auto /*items*/) GW_FOLDED {
                   const Bits<V> key = morton_key(grid, shape.bounds());
                   for (int i = 0; i < kWidth<V> && offset + i < patch.count; ++i)
                     keys[offset + i] = {key[i], static_cast<int32_t>(patch.first + offset + i)};
                 });
}

// Here one element at a time is quicker, since it spares their transposition.
GW_KERNEL inline Box listed_bounds(const Lists& lists, const Patch& patch) {
  Box all{{1e300, 1e300, 1e300}, {-1e300, -1e300, -1e300}};
  with_list(lists, patch, [&](const auto& list) GW_FOLDED {
    for (int64_t row = patch.first; row < patch.first + patch.count; ++row) {
      if (row + kRowsAhead < list.count) list.prefetch(row + kRowsAhead, row + kRowsAhead + 1);
      const Box box = listed_box(lists, *list.at(row));
      all = {lesser(all.low, box.low), greater(all.high, box.high)};
    }
  });
  return all;
}

// Writes a patch's rows, and repeats the last with no weight to fill a vector.
template <class V>
GW_KERNEL void copy_listed(const Lists& lists, const Patch& patch, const RowTarget& target,
                           int64_t ahead) {
  each_listed<V, true>(
      lists, patch, ahead, [&](int64_t offset, const auto& shape, auto items) GW_FOLDED {
        double* column = target.columns + offset;
        shape.each_stored_vertex([&](const Vec3<V>& vertex) GW_FOLDED {
          for (int axis = 0; axis < 3; ++axis, column += target.stride) store(column, vertex[axis]);
        });
        const V density =
            lanes_of<V>([&](int i) { return *in_register(lists.density + items[i]->cell); });
        const auto signs =
            lanes_of<Bits<V>>([&](int i) { return static_cast<uint64_t>(items[i]->sign); });
        const V weight = bit_cast<V>(bit_cast<Bits<V>>(density) ^ (signs >> 63 << 63));
        store(target.weight + offset,
              lane_numbers<V>() < static_cast<double>(patch.count - offset) ? weight : V{});
      });
}

// One leaf as the shapes read it. If the scene's table lacks it, this holds a copy of its rows.
template <class V>
class LeafTable {
 public:
  // Every call has the same scene.
  GW_INLINE void load(const Scene<Host>& scene, const Patch& leaf, int64_t ahead = 0) {
    scene_ = &scene;
    patch_ = &leaf;
    if (!scene.reads_list(leaf.shape)) return;
    if (!own_scene_) {
      own_scene_ = scene;
      own_scene_->prisms = own_scene_->tetrahedra = {{columns_}, {weight_}, kLeafSize};
    }
    copy_listed<V>(scene.lists, leaf, {columns_, kLeafSize, weight_}, ahead);
    own_patch_ = {leaf.shape, 0, 0, leaf.count, {}, {}};
    scene_ = &*own_scene_;
    patch_ = &own_patch_;
  }
  GW_INLINE const Scene<Host>& scene() const { return *scene_; }
  GW_INLINE const Patch& patch() const { return *patch_; }

  // Of a leaf that was read from its list.
  GW_INLINE Box bounds() const {
    const int64_t columns = listed_columns(own_patch_.shape);
    Box box;
    unroll<3>([&](auto axis) GW_FOLDED {
      V low = splat<V>(1e300);
      V high = -low;
      for (int64_t column = axis.value; column < columns; column += 3) {
        for (int64_t row = 0; row < own_patch_.count; row += kWidth<V>) {
          low = lesser(low, gw::load<V>(columns_ + column * kLeafSize + row));
          high = greater(high, gw::load<V>(columns_ + column * kLeafSize + row));
        }
      }
      double least = low[0];
      double most = high[0];
      for (int i = 1; i < kWidth<V>; ++i) {
        least = lesser(least, low[i]);
        most = greater(most, high[i]);
      }
      box.low[axis.value] = least;
      box.high[axis.value] = most;
    });
    return box;
  }

 private:
  alignas(V) double columns_[listed_columns(Shape::kTetrahedra) * kLeafSize], weight_[kLeafSize];
  std::optional<Scene<Host>> own_scene_;
  Patch own_patch_{};
  const Scene<Host>* scene_;
  const Patch* patch_;
};

}  // namespace GW_TARGET
}  // namespace gw
