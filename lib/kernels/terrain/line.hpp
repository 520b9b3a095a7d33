// A column of terrain as a vertical line, on lanes of floats. layout.hpp has the symbols.
// See docs/terrain.md, "The method".
#pragma once

#include "kernels/exact/edge.hpp"
#include "kernels/terrain/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V>
class Line {
 public:
  // `chord2` is the squared distance at sea level from the line to the station's own.
  GW_INLINE Line(const ColumnStation& station, const V& chord2, const V& ground)
      : over_radius_(splat<V>(1 / station.earth.radius)),
        elevation_(splat<V>(station.elevation)),
        lift_(1 + elevation_ * over_radius_),
        ground_(ground),
        k_(1 + ground * over_radius_),
        across2_(chord2 * lift_),
        drop_(0.5F * across2_ * over_radius_) {
    const V sea2 = square(elevation_) + across2_ + 1e-12F;
    const V top2 = square(ground - elevation_) + k_ * across2_ + 1e-12F;
    over_sea_ = inverse_root(sea2);
    over_top_ = inverse_root(top2);
    sea_ = sea2 * over_sea_;
    top_ = top2 * over_top_;
    ends_ = over_sea_ * over_top_ / (top_ + k_ * sea_);
  }

  // These four are for a unit mass. The two sheets' difference is taken before the roots.
  GW_INLINE V sheets() const {
    const V rise = ground_ * over_radius_;
    return k_ * ends_ *
           ((ground_ + rise * elevation_) * (ground_ - elevation_ - k_ * elevation_) -
            across2_ * k_ * rise);
  }

  // The rounding of the logarithm would swamp that of a short line, which takes the leading term of
  // the trapezoidal rule's error.
  GW_INLINE V remainder() const {
    const V low = drop_ - elevation_;
    const V high = low + ground_;
    const auto bend = [&](const V& along, const V& inverse) {
      const V share = ground_ * inverse;
      return (3 * square(along * inverse) - 1) * square(share) * share;
    };
    V sum = (bend(low, over_sea_) + bend(high, over_top_)) * (-1.0F / 12);
    const auto is_long = magnitude(ground_) * nearness() > 0.04F;
    if (any<V>(is_long)) {
      const V b2 = across2_ * lift_ - drop_ * drop_;
      const V logarithm = point_ratio(high, top_, b2).over(point_ratio(low, sea_, b2)).logarithm();
      sum = is_long ? 2 * logarithm - ground_ * (over_sea_ + over_top_) : sum;
    }
    return over_radius_ * k_ * sum;
  }

  // What the sheets gain from a spread C about the line, given d' C d for its offset d. `chord2`
  // must have had the trace of C added.
  GW_INLINE V of_spread(const V& form) const {
    const auto fifth = [&](const V& inverse) {
      return form * square(inverse) * square(inverse) * inverse;
    };
    return 1.5F * square(lift_) * k_ * (fifth(over_sea_) - k_ * k_ * k_ * fifth(over_top_));
  }

  // Of the field, where its parts above and below the station do not cancel.
  GW_INLINE V size() const {
    return magnitude(ground_) * ends_ *
           (magnitude(drop_ - elevation_) + magnitude(ground_ - elevation_ + drop_));
  }

  // 1 / the distance to its nearer end.
  GW_INLINE V nearness() const { return greater(over_sea_, over_top_); }

  // Near 1 if its ends are equally far, so that the sheets are a dipole, and near 0 if one of them
  // has nearly all of the field.
  GW_INLINE V pairing() const {
    const V ratio = lesser(sea_, top_) * lesser(over_sea_, over_top_);
    return square(ratio) * ratio;
  }

 private:
  V over_radius_, elevation_, lift_, ground_, k_, across2_, drop_;
  V over_sea_, over_top_, sea_, top_, ends_;
};

}  // namespace GW_TARGET
}  // namespace gw
