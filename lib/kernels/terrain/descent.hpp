// Some stations' way down the tree of columns, with the estimator of tree/level.hpp. Each makes its
// own draws, but all that open a node visit it together, while it is in the cache. The rounding of
// nodes and lines is one more residual, which the outlines, in double precision, remove.
// See docs/terrain.md, "The method".
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/terrain/outline.hpp"
#include "kernels/terrain/views.hpp"
#include "kernels/tree/level.hpp"
#include "kernels/tree/prefetch.hpp"

namespace gw {
inline namespace GW_TARGET {

// With this chance of needing its outline, a cell skips the 4 x 4 lines.
constexpr double kChanceOfOutline = 0.3;
// For a given cost the variance is least if each chance is divided by the root of what opening
// costs. These multiply the scale for the 4 x 4 lines and for an outline, which cost a fifth of a
// node's opening and five times as much.
constexpr double kEagernessForLines = 2.2;
constexpr double kEagernessForOutline = 0.5;

template <class V>
class ColumnDescent {
 public:
  GW_INLINE ColumnDescent(const ColumnSampling* samplings, int count)
      : gauss_(samplings[0].station->earth.rules[3]) {
    GW_ASSERT(count <= kStationsInBatch);
    walkers_.reserve(count);
    for (const ColumnSampling* own = samplings; own != samplings + count; ++own)
      walkers_.push_back(
          {Viewpoint<V>(*own->station), Draws(own->seed, own->stream, own->number), own->scale});
  }

  GW_INLINE void sum(const ColumnGroup& root, ColumnEstimate* estimates) {
    const auto count = static_cast<int>(walkers_.size());
    Sums sums[kStationsInBatch]{};
    Visit visits[kStationsInBatch]{};
    for (int i = 0; i < count; ++i) visits[i] = {&walkers_[i], &sums[i], 1};
    add_group(root, visits, count);
    for (int i = 0; i < count; ++i) {
      const Walker& own = walkers_[i];
      estimates[i] = {sums[i].value[0], sums[i].variance[0], own.predicted / square(own.scale),
                      own.openings};
    }
  }

 private:
  using D = Double<V>;
  using Sums = Level<double, 1>;

  struct Walker {
    Viewpoint<V> from;
    Draws draws;
    double scale;
    double predicted = 0;  // the variance, times the square of the scale
    int64_t openings = 0;
    int32_t drawn = 0;
  };
  struct Visit {
    Walker* walker;
    Sums* sums;
    double weight;  // the product of 1 / chance over the ancestors
  };
  // The nodes or columns that one station opens.
  template <int Count>
  struct Opened {
    uint64_t bits;
    float value[Count], chance[Count];
  };

  static Fields<double, 1> unturned(const Fields<double, 1>& field) { return field; }

  // Adds the lanes that stay closed, and marks the others.
  template <int Count>
  static GW_INLINE void draw(const Visit& visit, const Sight<V>* first, const Sight<V>* end,
                             double eagerness, Opened<Count>& opened) {
    Walker& walker = *visit.walker;
    const V scale = splat<V>(visit.weight * walker.scale * eagerness);
    D closed{};
    V predicted{};
    opened.bits = 0;
    for (const Sight<V>* sight = first; sight != end; ++sight, walker.drawn += kWidth<V>) {
      const V chance =
          sight->live ? (sight->near ? splat<V>(1) : lesser(sight->residual * scale, splat<V>(1)))
                      : V{};
      float numbers[kWidth<V>];
      for (int i = 0; i < kWidth<V>; ++i)
        numbers[i] = walker.draws.template uniform<float>(walker.drawn + i);
      const auto open = load<V>(numbers) <= chance;
      const V value = (sight->live & !open) ? sight->value : V{};
      closed += Part<D>{0}(value) + Part<D>{1}(value);
      predicted += chance * (1 - chance);
      opened.bits |= uint64_t{mask_bits<V>(open)} << sight->first;
      store(opened.value + sight->first, sight->value);
      store(opened.chance + sight->first, chance);
    }
    visit.sums->value[0] += total(closed);
    if (visit.weight == 1) walker.predicted += total(predicted) / square(eagerness);
    walker.openings += __builtin_popcountll(opened.bits);
  }

  // Returns a bit for each child that some station opens.
  GW_KERNEL uint32_t draw_nodes(const ColumnGroup& group, const Visit* visits, int count,
                                Opened<kColumnSiblings>* opened) {
    const Viewpoint<V>* viewers[kStationsInBatch];
    for (int k = 0; k < count; ++k) viewers[k] = &visits[k].walker->from;
    for (int k = 0; k < (group.tall != 0 ? 2 : 1); ++k)
      prefetch_bytes(group.moments[k], sizeof(ColumnGroup::Row) * square(kFarDegree + 1));
    Sight<V> sights[kStationsInBatch * kColumnSiblings / kWidth<V>];
    const Sight<V>* const end = sights + view_group(sights, group, viewers, count);
    const Sight<V>* next = sights;
    uint64_t wanted = 0;
    for (int k = 0; k < count; ++k) {
      const Sight<V>* first = next;
      while (next != end && next->viewer == k) ++next;
      draw(visits[k], first, next, 1, opened[k]);
      wanted |= opened[k].bits;
    }
    return static_cast<uint32_t>(wanted);
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  void add_group(const ColumnGroup& group, const Visit* visits, int count) {
    Opened<kColumnSiblings> opened[kStationsInBatch];
    const uint32_t wanted = draw_nodes(group, visits, count, opened);
    // The tree is larger than a core's cache, so each child is fetched ahead of its turn.
    const auto is_leaf = [&](int i) { return (group.leaves >> i & 1) != 0; };
    const auto leaf = [&](int i) -> auto& {
      return *static_cast<const ColumnLeaf*>(group.child[i]);
    };
    for (uint32_t rest = wanted; rest != 0; rest &= rest - 1)
      prefetch_bytes(group.child[lowest_bit(rest)], sizeof(ColumnLeaf) + 64);
    for (uint32_t rest = wanted; rest != 0;) {
      const int i = lowest_bit(rest);
      if (rest &= rest - 1; rest != 0) {
        const int next = lowest_bit(rest);
        is_leaf(next)
            ? prefetch_bytes(leaf(next).numbers, sizeof(float) * kLeafRows * leaf(next).count())
            : prefetch_bytes(group.child[next], offsetof(ColumnGroup, moments));
      }
      int openers[kStationsInBatch];
      int found = 0;
      for (int k = 0; k < count; ++k) {
        openers[found] = k;
        found += static_cast<int>(opened[k].bits >> i & 1);
      }
      Visit inner[kStationsInBatch];
      Sums inside[kStationsInBatch];
      for (int n = 0; n < found; ++n) {
        const Visit& visit = visits[openers[n]];
        const float chance = opened[openers[n]].chance[i];
        inside[n] = {};
        inner[n] = {visit.walker, chance >= 1 ? visit.sums : &inside[n], visit.weight / chance};
        if (is_leaf(i)) add_leaf(leaf(i), inner[n]);
      }
      if (!is_leaf(i)) add_group(*static_cast<const ColumnGroup*>(group.child[i]), inner, found);
      for (int n = 0; n < found; ++n) {
        const auto& own = opened[openers[n]];
        if (own.chance[i] < 1)
          visits[openers[n]].sums->add_draw(inside[n], {{own.value[i]}}, own.chance[i], unturned);
      }
    }
  }

  static GW_INLINE double by_outline(const ColumnLeaf& leaf, int index,
                                     const ColumnStation& station) {
    const double ground = leaf.ground[index / kLeafSide * leaf.stride + index % kLeafSide];
    if (leaf.corners != nullptr)
      return column_by_outline<D>(station, *leaf.chart, leaf.corners, leaf.corner_count, ground);
    const double* x = leaf.edges[0] + index % kLeafSide;
    const double* y = leaf.edges[1] + index / kLeafSide;
    const Spot corners[]{{x[0], y[0]}, {x[1], y[0]}, {x[1], y[1]}, {x[0], y[1]}};
    return column_by_outline<D>(station, *leaf.chart, corners, 4, ground);
  }

  // `finer` is the residual that its 4 x 4 lines would leave.
  GW_INLINE void add_column(const ColumnLeaf& leaf, int index, const Visit& visit,
                            float finer) const {
    Walker& walker = *visit.walker;
    const auto outline = [&] { return by_outline(leaf, index, *walker.from.station); };
    const double chance =
        leaf.corners != nullptr ? 1 : finer * walker.scale * kEagernessForOutline * visit.weight;
    if (chance >= kChanceOfOutline) {
      visit.sums->value[0] += outline();
      return;
    }
    if (visit.weight == 1) walker.predicted += chance * (1 - chance) / square(kEagernessForOutline);
    const double lines = column_by_lines(leaf, index, walker.from, gauss_);
    if (walker.draws.template uniform<double>(walker.drawn++) <= chance) {
      visit.sums->add_draw({{{outline()}}, {}}, {{lines}}, chance, unturned);
    } else {
      visit.sums->value[0] += lines;
    }
  }

  GW_KERNEL void add_leaf(const ColumnLeaf& leaf, const Visit& visit) const {
    constexpr int columns = kLeafSide * kLeafSide;
    Sight<V> sights[columns / kWidth<V>];
    float finer[columns];
    Opened<columns> opened;
    draw(visit, sights, sights + view_leaf(sights, finer, leaf, visit.walker->from),
         kEagernessForLines, opened);
    for (uint64_t rest = opened.bits; rest != 0; rest &= rest - 1) {
      const int i = __builtin_ctzll(rest);
      const float chance = opened.chance[i];
      Sums inside{};
      add_column(leaf, i, {visit.walker, chance >= 1 ? visit.sums : &inside, visit.weight / chance},
                 finer[i]);
      if (chance < 1) visit.sums->add_draw(inside, {{opened.value[i]}}, chance, unturned);
    }
  }

  std::vector<Walker> walkers_;
  SixteenPoints gauss_;
};

template <class V>
void sum_columns(const ColumnGroup& root, const ColumnSampling* samplings, int count,
                 ColumnEstimate* estimates) {
  ColumnDescent<V>(samplings, count).sum(root, estimates);
}

}  // namespace GW_TARGET
}  // namespace gw
