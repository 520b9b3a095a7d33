// What stations see of a group's nodes and of a leaf's columns: each one's value, and the residual
// that it leaves. The lanes are siblings or columns, in single precision.
//
// A value is a long chain of steps, each of which waits for the last. So the chain is cut into
// stages, and each stage runs over several vectors, which a processor then overlaps.
// See docs/terrain.md, "The method".
#pragma once

#include "kernels/terrain/line.hpp"
#include "kernels/tree/descent.hpp"
#include "kernels/tree/expansion.hpp"

namespace gw {
inline namespace GW_TARGET {

// Of a term in single precision, with some room.
constexpr float kLineRounding = 3e-7F;
// As kNearShare, for a node of columns.
constexpr double kNearColumns = 0.7312345;
// With t its radius over its distance, a cell as a line is off by this share of t^4, and by 4 x 4
// lines by the next share of t^8: the first for one sheet, and the second more for a dipole.
constexpr float kShareOfLine[]{0.3F, 2.5F};
constexpr float kShareOfLines[]{0.006F, 0.6F};

// One vector of nodes or columns, from `first` on.
template <class V>
struct Sight {
  V value, residual;
  Mask<V> live;  // the other lanes count for nothing
  Mask<V> near;  // these must be opened
  int first;
  int viewer;  // for a group, the place of its station in the list
};

// Returns the number of sights, which are in the order of the stations.
template <class V>
GW_KERNEL int view_group(Sight<V>* sights, const ColumnGroup& group,
                         const Viewpoint<V>* const* viewers, int count) {
  using D = Double<V>;
  constexpr int most = kStationsInBatch * kColumnSiblings / kWidth<V>;
  const auto row = [&](const ColumnGroup::Row& numbers, int i)
                       GW_FOLDED { return load<V>(numbers + sights[i].first); };
  const auto expansions = [&](int i) GW_FOLDED {
    return (group.tall >> sights[i].first & ((1U << kWidth<V>)-1)) != 0 ? 2 : 1;
  };
  Vec3<V> apart[most];
  V chord2[most];
  V beyond[most];  // the outer radius, in units of the distance to the farthest cell's centre
  int found = 0;
  for (int viewer = 0; viewer < count; ++viewer) {
    const Viewpoint<V>& from = *viewers[viewer];
    for (int first = 0; first < group.count; first += kWidth<V>) {
      unroll<3>([&](auto axis) GW_FOLDED {
        apart[found][axis.value] =
            from.radius * narrowed<V>([&](int part) GW_FOLDED {
              return load<D>(group.direction[axis.value] + first + part * kWidth<D>) -
                     from.station->frame.up[axis.value];
            });
      });
      chord2[found] = dot(apart[found], apart[found]);
      beyond[found] = (root(chord2[found]) - from.reach) /
                      (load<V>(group.to_centres + first) + from.reach * kLineRounding);
      Sight<V>& sight = sights[found];
      sight.live =
          (beyond[found] <= 1) & (lane_numbers<V>() < static_cast<float>(group.count - first));
      sight.near = chord2[found] < square(1.2F * load<V>(group.across + first));
      sight.first = first;
      sight.viewer = viewer;
      found += any<V>(sight.live) ? 1 : 0;
    }
  }

  Image<V> images[most][2];
  for (int i = 0; i < found; ++i) {
    const Viewpoint<V>& from = *viewers[sights[i].viewer];
    for (int k = 0; k < expansions(i); ++k) {
      const V level = row(group.level[k], i);
      const Vec3<V> offset =
          (from.up * (from.elevation - level) - apart[i] * (1 + level * from.curvature)) *
          (1 / row(group.radius[k], i));
      images[i][k] = Image<V>::of(offset, greater(dot(offset, offset), splat<V>(1)), splat<V>(1));
    }
  }

  V sizes[most];
  Line<V> lines[most];
  for (int i = 0; i < found; ++i)
    lines[i] = {*viewers[sights[i].viewer], chord2[i], row(group.farthest, i)};
  for (int i = 0; i < found; ++i) {
    // Far away the remainder goes as the cube of the height. Nearer, it takes a line of its own.
    const V share = row(group.cube_mean, i) / lines[i].ground();
    sights[i].value =
        row(group.mass, i) *
        (lines[i].is_short()
             ? lines[i].remainder() * (square(share) * share)
             : Line<V>(*viewers[sights[i].viewer], chord2[i], row(group.cube_mean, i)).remainder());
  }
  for (int i = 0; i < found; ++i) {
    const V nearness = lines[i].nearness();
    const V t = row(group.piece, i) * nearness;
    sizes[i] = row(group.mass, i) * lines[i].size();
    // The sheets are a dipole, whose rounding does not shrink when it is seen edge on.
    sights[i].residual =
        2 * kLineRounding * row(group.mass, i) * magnitude(row(group.farthest, i)) *
            square(nearness) +
        0.15F * magnitude(sights[i].value) * row(group.across, i) * nearness +
        sizes[i] * t *
            (row(group.skew, i) * t * t + 0.4F * row(group.piece, i) * viewers[0]->curvature);
  }

  for (int i = 0; i < found; ++i) {
    Sight<V>& sight = sights[i];
    const int own = expansions(i);
    GW_ONE_AT_A_TIME
    for (int k = 0; k < own; ++k) {
      const V& t = images[i][k].inverse;
      const V radius2 = square(row(group.radius[k], i));
      const auto moment = [&](int index) GW_FOLDED { return row(group.moments[k][index], i); };
      V potential;
      V left_out;
      if (any<V>(sight.live & (t > kFarShare))) {
        potential = radius2 * Expansion<V, 0, 0, 0>(images[i][k]).sum(moment).of[0].re;
        left_out = row(group.residual[k], i) * truncation(t);
      } else {
        potential = radius2 * Expansion<V, 0, 0, 0, kFarDegree>(images[i][k]).sum(moment).of[0].re;
        left_out = row(group.far_residual[k], i) * square(t * t) * t;
      }
      sight.value += potential;
      sight.residual += splat<V>(residual_factor(0)) * left_out * radius2 * t +
                        kLineRounding * magnitude(potential);
      sight.near |= t > splat<V>(kNearColumns);
    }
  }

  for (int i = 0; i < found; ++i) {
    // Across the outer radius, a smooth step with the variance of a square guesses the share
    // within.
    const V y = lesser(greater(beyond[i] * (1 / 0.89F), splat<V>(-1)), splat<V>(1));
    sights[i].value *= 0.5F - y * (0.75F - 0.25F * y * y);
    sights[i].residual +=
        beyond[i] > -1 ? sizes[i] * row(group.rim_share, i) * (1.1F - y * y) : V{};
  }
  return found;
}

template <class V>
GW_INLINE Vec3<V> on_lanes(const Vec3<float>& p) {
  return {p.x - V{}, p.y - V{}, p.z - V{}};
}

template <class V>
GW_INLINE Vec3<V> offset_of(const ColumnLeaf& leaf, const Viewpoint<V>& from) {
  return splat<V>((leaf.direction - from.station->frame.up) * from.station->earth.radius);
}

// Returns the number of sights. `finer` gets the residuals that 4 x 4 lines would leave.
template <class V>
GW_KERNEL int view_leaf(Sight<V>* sights, float* finer, const ColumnLeaf& leaf,
                        const Viewpoint<V>& from) {
  constexpr int most = kLeafSide * kLeafSide / kWidth<V>;
  const auto row_at = [numbers = leaf.numbers, length = leaf.count()](int number, int first)
                          GW_FOLDED { return load<V>(numbers + number * length + first); };
  const auto row = [&](int number, int i) GW_FOLDED { return row_at(number, sights[i].first); };
  const Vec3<V> origin = offset_of(leaf, from);
  const Vec3<V> variances = on_lanes<V>(leaf.variances);
  const Vec3<V> products = on_lanes<V>(leaf.products);
  V chord2[most];
  V form[most];
  int found = 0;
  for (int first = 0; first < leaf.rows * kLeafSide; first += kWidth<V>) {
    // No load waits for `found`, which comes at the end of the last turn's whole chain.
    const Vec3<V> d =
        origin + Vec3<V>{row_at(kOffsetX, first), row_at(kOffsetY, first), row_at(kOffsetZ, first)};
    const Vec3<V> centre = d + on_lanes<V>(leaf.to_centre);
    sights[found].first = first;
    sights[found].live =
        (row_at(kMassRow, first) != 0) & (dot(centre, centre) <= square(from.reach));
    chord2[found] = dot(d, d);
    form[found] = dot(variances, {d.x * d.x, d.y * d.y, d.z * d.z}) +
                  2 * dot(products, {d.x * d.y, d.x * d.z, d.y * d.z});
    found += any<V>(sights[found].live) ? 1 : 0;
  }

  Line<V> lines[most];
  for (int i = 0; i < found; ++i)
    lines[i] = {from, chord2[i] + (variances.x + variances.y + variances.z), row(kGroundRow, i)};
  for (int i = 0; i < found; ++i) sights[i].value = lines[i].remainder();
  for (int i = 0; i < found; ++i)
    sights[i].value =
        row(kMassRow, i) * (lines[i].sheets() + sights[i].value + lines[i].of_spread(form[i]));

  const V bending = 0.4F * leaf.radius * from.curvature;
  for (int i = 0; i < found; ++i) {
    const Line<V>& line = lines[i];
    const V size = magnitude(row(kMassRow, i)) * line.size();
    const V t = leaf.radius * line.nearness();
    const V t2 = t * t;
    const auto share = [&](const float* of) GW_FOLDED { return of[0] + of[1] * line.pairing(); };
    const V of_shape = kLineRounding + t * (bending + 0.2F * leaf.irregularity * t);
    Sight<V>& sight = sights[i];
    sight.near = (t > 0.55F) | (chord2[i] < square(1.3F * leaf.radius));
    sight.residual =
        size * (share(kShareOfLine) * t2 * (leaf.corners != nullptr ? t : t2) + of_shape);
    store(finer + sight.first,
          sight.near ? splat<V>(1e30) : size * (share(kShareOfLines) * square(t2 * t2) + of_shape));
  }
  return found;
}

// The two coordinates and the weight of each of Gauss's 4 x 4 points.
struct SixteenPoints {
  float of[3][16]{};
  GW_INLINE explicit SixteenPoints(const GaussRule& four) {
    for (int i = 0; i < 16; ++i) {
      of[0][i] = static_cast<float>(four.node[i % 4]);
      of[1][i] = static_cast<float>(four.node[i / 4]);
      of[2][i] = static_cast<float>(four.weight[i % 4] * four.weight[i / 4]);
    }
  }
};

template <class V>
GW_KERNEL double column_by_lines(const ColumnLeaf& leaf, int index, const Viewpoint<V>& from,
                                 const SixteenPoints& gauss) {
  const auto own = [&](int number) { return leaf.numbers[number * leaf.count() + index]; };
  const Vec3<V> middle =
      offset_of(leaf, from) + on_lanes<V>({own(kOffsetX), own(kOffsetY), own(kOffsetZ)});
  Line<V> lines[16 / kWidth<V>];
  for (int first = 0; first < 16; first += kWidth<V>) {
    const Vec3<V> d = middle + on_lanes<V>(leaf.half_sides[0]) * load<V>(gauss.of[0] + first) +
                      on_lanes<V>(leaf.half_sides[1]) * load<V>(gauss.of[1] + first);
    lines[first / kWidth<V>] = {from, dot(d, d), own(kGroundRow) - V{}};
  }
  V sum{};
  for (int first = 0; first < 16; first += kWidth<V>) {
    const Line<V>& line = lines[first / kWidth<V>];
    sum += load<V>(gauss.of[2] + first) * (line.sheets() + line.remainder());
  }
  return own(kMassRow) * total(sum);
}

}  // namespace GW_TARGET
}  // namespace gw
