// One station's way down the tree of columns, with the estimator of tree/level.hpp. The lanes are
// siblings, and in a leaf columns. Nodes and lines are summed in single precision; their rounding
// is one more residual, which the outlines, in double precision, remove.
// See docs/terrain.md, "The method".
#pragma once

#include <cstddef>

#include "kernels/terrain/line.hpp"
#include "kernels/terrain/outline.hpp"
#include "kernels/tree/descent.hpp"
#include "kernels/tree/expansion.hpp"
#include "kernels/tree/level.hpp"

namespace gw {
inline namespace GW_TARGET {

// Of a term in single precision, with some room.
constexpr float kLineRounding = 3e-7F;
// With t its radius over its distance, a cell as a line is off by this share of t^4, and by 4 x 4
// lines by the next share of t^8: the first for one sheet, and the second more for a dipole.
constexpr float kShareOfLine[]{0.3F, 2.5F};
constexpr float kShareOfLines[]{0.006F, 0.6F};
// With this chance of needing its outline, a cell skips those lines.
constexpr double kChanceOfOutline = 0.3;

template <class V>
class ColumnDescent {
 public:
  using Sums = Level<double, 1>;

  GW_INLINE ColumnDescent(const ColumnStation& station, const ColumnSampling& sampling)
      : station_(station),
        scale_(sampling.scale),
        reach_(static_cast<float>(station.reach * station.earth.radius)),
        draws_(sampling.seed, sampling.stream, sampling.station) {
    const GaussRule& four = station.earth.rules[3];
    for (int i = 0; i < 16; ++i) {
      gauss_[0][i] = static_cast<float>(four.node[i % 4]);
      gauss_[1][i] = static_cast<float>(four.node[i / 4]);
      gauss_[2][i] = static_cast<float>(four.weight[i % 4] * four.weight[i / 4]);
    }
  }

  // `weight` is the product of 1 / chance over the ancestors.
  void add_group(Sums& sums, const ColumnGroup& group,
                 double weight) {  // NOLINT(misc-no-recursion)
    Opened opened;
    view_group(sums, opened, group, weight);
    // The tree is larger than a core's cache, so each child is fetched ahead of its turn.
    const auto is_leaf = [&](int i) { return (group.leaves >> i & 1) != 0; };
    const auto leaf = [&](int i) -> auto& {
      return *static_cast<const ColumnLeaf*>(group.child[i]);
    };
    const auto fetch = [&](int place) {
      if (place >= opened.count) return;
      const int i = opened.items[place].index;
      if (is_leaf(i)) return prefetch(leaf(i).numbers, sizeof(float) * kLeafRows * leaf(i).count());
      prefetch(group.child[i], offsetof(ColumnGroup, moments));
    };
    for (int k = 0; k < opened.count; ++k)
      prefetch(group.child[opened.items[k].index], sizeof(ColumnLeaf));
    int next = 0;
    fetch(next);
    each_opened(sums, opened, weight,
                [&](Sums& into, int i, double own) {  // NOLINT(misc-no-recursion)
                  fetch(++next);
                  if (is_leaf(i)) return add_leaf(into, leaf(i), own);
                  add_group(into, *static_cast<const ColumnGroup*>(group.child[i]), own);
                });
  }

  double predicted = 0;
  int64_t openings = 0;

 private:
  using D = Double<V>;

  struct Opened {
    int count = 0;
    struct {
      int index;
      float value, chance;
    } items[kLeafSide * kLeafSide];
  };

  static Fields<double, 1> unturned(const Fields<double, 1>& field) { return field; }

  static GW_INLINE void prefetch(const void* first, size_t bytes) {
    for (size_t k = 0; k < bytes; k += 64) __builtin_prefetch(static_cast<const char*>(first) + k);
  }

  template <class Open>
  GW_INLINE void each_opened(Sums& sums, const Opened& opened, double weight,
                             Open open) {  // NOLINT(misc-no-recursion)
    openings += opened.count;
    for (int i = 0; i < opened.count; ++i) {
      const auto [index, value, chance] = opened.items[i];
      Sums inside{};
      open(chance >= 1 ? sums : inside, index, weight / chance);
      if (chance < 1) sums.add_draw(inside, {{value}}, chance, unturned);
    }
  }

  // Adds the lanes that stay closed, and lists the others. Lanes that are not `live` count for
  // nothing.
  GW_INLINE void draw(Sums& sums, Opened& opened, int first, const V& value, const V& residual,
                      const Mask<V>& near, const Mask<V>& live, double weight) {
    const V chance =
        live ? (near ? splat<V>(1) : lesser(residual * splat<V>(weight * scale_), splat<V>(1)))
             : V{};
    float numbers[kWidth<V>];
    for (int i = 0; i < kWidth<V>; ++i) numbers[i] = draws_.uniform<float>(drawn_ + i);
    drawn_ += kWidth<V>;
    const auto open = load<V>(numbers) <= chance;
    const V closed = (live & !open) ? value : V{};
    sums.value[0] += total(Part<D>{0}(closed) + Part<D>{1}(closed));
    if (weight == 1) predicted += total(chance * (1 - chance)) / (scale_ * scale_);
    for (uint32_t rest = mask_bits<V>(open); rest != 0; rest &= rest - 1) {
      const int i = lowest_bit(rest);
      opened.items[opened.count++] = {first + i, value[i], chance[i]};
    }
  }

  GW_KERNEL void view_group(Sums& sums, Opened& opened, const ColumnGroup& group, double weight) {
    const V radius = splat<V>(station_.earth.radius);
    const V curvature = 1 / radius;
    prefetch(group.moments, sizeof(group.moments[0]));
    const Vec3<V> up = splat<V>(station_.frame.up);
    for (int first = 0; first < group.count; first += kWidth<V>) {
      const auto row = [&](const ColumnGroup::Row& numbers) { return load<V>(numbers + first); };
      Vec3<V> apart;
      unroll<3>([&](auto axis) {
        apart[axis.value] =
            radius * narrowed<V>([&](int part) {
              return load<D>(group.direction[axis.value] + first + part * kWidth<D>) -
                     station_.frame.up[axis.value];
            });
      });
      const V chord2 = dot(apart, apart);
      const V beyond = root(chord2) - reach_;
      const V to_centres = row(group.to_centres) + reach_ * kLineRounding;
      const auto live =
          (beyond <= to_centres) & (lane_numbers<V>() < static_cast<float>(group.count - first));
      if (!any<V>(live)) continue;

      const V across = row(group.across);
      auto near = chord2 < square(1.2F * across);
      const V remainder =
          row(group.mass) * Line<V>(station_, chord2, row(group.cube_mean)).remainder();
      V value = remainder;
      V residual{};
      const uint32_t tall = group.tall >> first & ((1U << kWidth<V>)-1);
      for (int k = 0; k < (tall != 0 ? 2 : 1); ++k) {
        const V level = row(group.level[k]);
        const V own = row(group.radius[k]);
        const Vec3<V> offset =
            (up * (splat<V>(station_.elevation) - level) - apart * (1 + level * curvature)) *
            (1 / own);
        const V t = inverse_root(greater(dot(offset, offset), splat<V>(1)));
        const V potential = square(own) * ScalarExpansion<V, false>(offset, t).sum([&](int index) {
          return row(group.moments[k][index]);
        });
        value += potential;
        residual += splat<V>(residual_factor(0)) * row(group.residual[k]) * square(own) * t *
                        truncation(t) +
                    kLineRounding * magnitude(potential);
        near |= t > splat<V>(kNearShare);
      }

      const Line<V> bound(station_, chord2, row(group.farthest));
      const V size = row(group.mass) * bound.size();
      const V t = row(group.piece) * bound.nearness();
      // The sheets are a dipole, whose rounding does not shrink when it is seen edge on.
      residual += 2 * kLineRounding * row(group.mass) * magnitude(row(group.farthest)) *
                  square(bound.nearness());
      residual += 0.15F * magnitude(remainder) * across * bound.nearness() +
                  size * t * (row(group.skew) * t * t + 0.4F * row(group.piece) * curvature);
      // Across the outer radius, a smooth step with the variance of a square guesses the share
      // within.
      const V y = lesser(greater(beyond / (0.89F * to_centres), splat<V>(-1)), splat<V>(1));
      const auto at_rim = beyond > -to_centres;
      value *= 0.5F - y * (0.75F - 0.25F * y * y);
      residual += at_rim ? size * row(group.rim_share) * (1.1F - y * y) : V{};
      draw(sums, opened, first, value, residual, near, live, weight);
    }
  }

  GW_INLINE Vec3<V> offset_of(const ColumnLeaf& leaf) const {
    return splat<V>((leaf.direction - station_.frame.up) * station_.earth.radius);
  }
  static GW_INLINE Vec3<V> on_lanes(const Vec3<float>& p) {
    return {p.x - V{}, p.y - V{}, p.z - V{}};
  }

  // Sets the errors that 4 x 4 lines would leave.
  GW_KERNEL void view_leaf(Sums& sums, Opened& opened, const ColumnLeaf& leaf, double weight,
                           float* finer) {
    const Vec3<V> origin = offset_of(leaf);
    const Vec3<V> variances = on_lanes(leaf.variances);
    const Vec3<V> products = on_lanes(leaf.products);
    const bool fragment = leaf.corners != nullptr;
    const float bending = 0.4F * leaf.radius / static_cast<float>(station_.earth.radius);
    for (int first = 0; first < leaf.rows * kLeafSide; first += kWidth<V>) {
      const auto row = [&](int number) {
        return load<V>(leaf.numbers + number * leaf.count() + first);
      };
      const Vec3<V> d = origin + Vec3<V>{row(kOffsetX), row(kOffsetY), row(kOffsetZ)};
      const Vec3<V> centre = d + on_lanes(leaf.to_centre);
      const V mass = row(kMassRow);
      const auto live = (mass != 0) & (dot(centre, centre) <= reach_ * reach_);
      if (!any<V>(live)) continue;
      const V chord2 = dot(d, d);
      const Line<V> line(station_, chord2 + (variances.x + variances.y + variances.z),
                         row(kGroundRow));
      const V form = dot(variances, {d.x * d.x, d.y * d.y, d.z * d.z}) +
                     2 * dot(products, {d.x * d.y, d.x * d.z, d.y * d.z});
      const V size = magnitude(mass) * line.size();
      const V t = leaf.radius * line.nearness();
      const V t2 = t * t;
      const auto share = [&](const float* of) { return of[0] + of[1] * line.pairing(); };
      const V of_shape = kLineRounding + t * (bending + 0.2F * leaf.irregularity * t);
      const auto near = (t > 0.55F) | (chord2 < square(1.3F * leaf.radius));
      store(finer + first,
            near ? splat<V>(1e30) : size * (share(kShareOfLines) * square(t2 * t2) + of_shape));
      draw(sums, opened, first, mass * (line.sheets() + line.remainder() + line.of_spread(form)),
           size * (share(kShareOfLine) * t2 * (fragment ? t : t2) + of_shape), near, live, weight);
    }
  }

  GW_KERNEL double by_lines(const ColumnLeaf& leaf, int index) const {
    const auto own = [&](int number) { return leaf.numbers[number * leaf.count() + index]; };
    const Vec3<V> middle =
        offset_of(leaf) + on_lanes({own(kOffsetX), own(kOffsetY), own(kOffsetZ)});
    V sum{};
    for (int first = 0; first < 16; first += kWidth<V>) {
      const Vec3<V> d = middle + on_lanes(leaf.half_sides[0]) * load<V>(gauss_[0] + first) +
                        on_lanes(leaf.half_sides[1]) * load<V>(gauss_[1] + first);
      const Line<V> line(station_, dot(d, d), own(kGroundRow) - V{});
      sum += load<V>(gauss_[2] + first) * (line.sheets() + line.remainder());
    }
    return own(kMassRow) * total(sum);
  }

  GW_INLINE double by_outline(const ColumnLeaf& leaf, int index) const {
    const double ground = leaf.ground[index / kLeafSide * leaf.stride + index % kLeafSide];
    if (leaf.corners != nullptr)
      return column_by_outline<D>(station_, *leaf.chart, leaf.corners, leaf.corner_count, ground);
    const double* x = leaf.edges[0] + index % kLeafSide;
    const double* y = leaf.edges[1] + index / kLeafSide;
    const Spot corners[]{{x[0], y[0]}, {x[1], y[0]}, {x[1], y[1]}, {x[0], y[1]}};
    return column_by_outline<D>(station_, *leaf.chart, corners, 4, ground);
  }

  GW_INLINE void add_leaf(Sums& sums, const ColumnLeaf& leaf, double weight) {
    Opened opened;
    float finer[kLeafSide * kLeafSide];
    view_leaf(sums, opened, leaf, weight, finer);
    each_opened(sums, opened, weight, [&](Sums& into, int i, double own) {
      const double chance = leaf.corners != nullptr ? 1 : finer[i] * scale_ * own;
      if (chance >= kChanceOfOutline) {
        into.value[0] += by_outline(leaf, i);
        return;
      }
      if (own == 1) predicted += chance * (1 - chance) / (scale_ * scale_);
      const double lines = by_lines(leaf, i);
      if (draws_.uniform<double>(drawn_++) <= chance) {
        into.add_draw({{{by_outline(leaf, i)}}, {}}, {{lines}}, chance, unturned);
      } else {
        into.value[0] += lines;
      }
    });
  }

  const ColumnStation& station_;
  double scale_;
  float reach_;  // as a chord at sea level
  Draws draws_;
  int32_t drawn_ = 0;
  float gauss_[3][16];  // the two coordinates and the weight of 4 x 4 points
};

template <class V>
ColumnEstimate sum_columns(const ColumnGroup& root, const ColumnStation& station,
                           const ColumnSampling& sampling) {
  ColumnDescent<V> descent(station, sampling);
  Level<double, 1> sums{};
  descent.add_group(sums, root, 1);
  return {sums.value[0], sums.variance[0], descent.predicted, descent.openings};
}

}  // namespace GW_TARGET
}  // namespace gw
