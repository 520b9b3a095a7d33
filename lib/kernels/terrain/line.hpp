// A column of terrain as a vertical line, on lanes of floats. layout.hpp has the symbols.
// See docs/terrain.md, "The method".
#pragma once

#include "kernels/exact/edge.hpp"
#include "kernels/terrain/layout.hpp"

namespace gw {
inline namespace GW_TARGET {

// A station's numbers on lanes.
template <class V>
struct Viewpoint {
  V radius, curvature;  // of the Earth
  V elevation, lift;    // the second is the station's radius over the Earth's
  V reach;              // the outer radius, as a chord at sea level
  Vec3<V> up;
  const ColumnStation* station;

  GW_INLINE explicit Viewpoint(const ColumnStation& given)
      : radius(splat<V>(given.earth.radius)),
        curvature(splat<V>(1 / given.earth.radius)),
        elevation(splat<V>(given.elevation)),
        lift(1 + elevation * curvature),
        reach(splat<V>(given.reach * given.earth.radius)),
        up(splat<V>(given.frame.up)),
        station(&given) {}
};

template <class V>
class Line {
 public:
  Line() = default;
  // `chord2` is the squared distance at sea level from the line to the station's own.
  GW_INLINE Line(const Viewpoint<V>& from, const V& chord2, const V& ground)
      : from_(&from),
        ground_(ground),
        k_(1 + ground * from.curvature),
        across2_(chord2 * from.lift),
        drop_(0.5F * across2_ * from.curvature) {
    const V sea2 = square(from.elevation) + across2_ + 1e-12F;
    const V top2 = square(ground - from.elevation) + k_ * across2_ + 1e-12F;
    over_sea_ = inverse_root(sea2);
    over_top_ = inverse_root(top2);
    sea_ = sea2 * over_sea_;
    top_ = top2 * over_top_;
    ends_ = over_sea_ * over_top_ / (top_ + k_ * sea_);
  }

  GW_INLINE const V& ground() const { return ground_; }
  // Beside its distance, in every lane.
  GW_INLINE bool is_short() const { return !any<V>(is_long()); }

  // These four are for a unit mass. The two sheets' difference is taken before the roots.
  GW_INLINE V sheets() const {
    const V rise = ground_ * from_->curvature;
    return k_ * ends_ *
           ((ground_ + rise * from_->elevation) *
                (ground_ - from_->elevation - k_ * from_->elevation) -
            across2_ * k_ * rise);
  }

  // The rounding of the logarithm would swamp that of a short line, which takes the leading term of
  // the trapezoidal rule's error.
  GW_INLINE V remainder() const {
    const V low = drop_ - from_->elevation;
    const V high = low + ground_;
    const auto bend = [&](const V& along, const V& inverse) {
      const V share = ground_ * inverse;
      return (3 * square(along * inverse) - 1) * square(share) * share;
    };
    V sum = (bend(low, over_sea_) + bend(high, over_top_)) * (-1.0F / 12);
    if (!is_short()) {
      const V b2 = across2_ * from_->lift - drop_ * drop_;
      const V logarithm = point_ratio(high, top_, b2).over(point_ratio(low, sea_, b2)).logarithm();
      sum = is_long() ? 2 * logarithm - ground_ * (over_sea_ + over_top_) : sum;
    }
    return from_->curvature * k_ * sum;
  }

  // What the sheets gain from a spread C about the line, given d' C d for its offset d. `chord2`
  // must have had the trace of C added.
  GW_INLINE V of_spread(const V& form) const {
    const auto fifth = [&](const V& inverse) {
      return form * square(inverse) * square(inverse) * inverse;
    };
    return 1.5F * square(from_->lift) * k_ * (fifth(over_sea_) - k_ * k_ * k_ * fifth(over_top_));
  }

  // Of the field, where its parts above and below the station do not cancel.
  GW_INLINE V size() const {
    return magnitude(ground_) * ends_ *
           (magnitude(drop_ - from_->elevation) + magnitude(ground_ - from_->elevation + drop_));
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
  GW_INLINE Mask<V> is_long() const { return magnitude(ground_) * nearness() > 0.04F; }

  const Viewpoint<V>* from_;
  V ground_, k_, across2_, drop_;
  V over_sea_, over_top_, sea_, top_, ends_;
};

}  // namespace GW_TARGET
}  // namespace gw
