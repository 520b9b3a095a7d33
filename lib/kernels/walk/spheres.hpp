// Walk on spheres, with the largest ball that the domain allows: the domain itself. A walk adds
//   sum over its sources of mass(y) G(x, y) / chance(y)  +  boundary value at its exit,
// where G is the ball's Green's function, or 1 / |x - y| in unbounded space. Derivatives in the
// station x give the other fields. See docs/walks.md.
//
// Walk i of n draws its sources from the interval (i, i + 1) / n of the station's strata. It makes
// two independent estimates, whose difference gives its variance.
#pragma once

#include "kernels/random.hpp"
#include "kernels/shapes/shapes.hpp"
#include "kernels/walk/ball.hpp"
#include "kernels/walk/strata.hpp"

namespace gw {
inline namespace GW_TARGET {

// The first of `count` ascending numbers get(i) that is above `value`, or else the last.
template <class Get>
GW_INLINE int64_t first_above(int64_t count, double value, Get get) {
  int64_t low = 0;
  GW_ROLLED
  for (; count > 1; count -= count / 2) low += get(low + count / 2 - 1) <= value ? count / 2 : 0;
  return low;
}

// Two points of one element, drawn together.
struct Source {
  Point points[2];
  double density;    // of the element
  int32_t function;  // the one that the element stands for; negative if none
};

// `share` is uniform, and chooses the element. `t` is uniform in the unit cube.
template <class Space>
GW_INLINE Source draw_source(const Sources<Space>& sources, const Stratum& stratum, double share,
                             const Point& t, bool mirrored) {
  int32_t node = stratum.node;
  int64_t element = stratum.element;
  if (element == kWholeNode) {
    double mass = share * sources.mass[node];
    GW_ROLLED
    while (sources.nodes[node].count == 0) {
      const bool first = mass < sources.mass[node + 1];
      mass -= first ? 0 : sources.mass[node + 1];
      node = first ? node + 1 : sources.nodes[node + 1].skip;
    }
    const int32_t leaf = sources.nodes[node].first;
    const double* shares = sources.shares.data() + sources.first_share[leaf];
    element = first_above(sources.leaves[leaf].count, lesser(mass / sources.mass[node], 1 - 1e-15),
                          [&](int64_t i) { return shares[i]; });
  }
  const Patch& leaf = sources.leaves[sources.nodes[node].first];
  Source source{};
  source.function = leaf.shape == Shape::kCells ? leaf.body - sources.first_function : -1;
  with_sampled_shape(leaf.shape, [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    const Batch<double, Space> batch{sources.scene, leaf, element, false};
    const Element shape = Element::from(batch);
    const Point forth = PrismShape<double>{stratum.part}.point_at(t);
    source.points[0] = shape.point_at(forth);
    source.points[1] =
        mirrored ? shape.point_at(stratum.part.low + stratum.part.high - forth) : source.points[0];
    source.density = Element::density(batch);
  });
  return source;
}

template <class V, class Space>
class SpheresBlock {
 public:
  GW_INLINE SpheresBlock(const SpheresJob<Space>& job, int64_t item, WalkHooks* hooks)
      : job_(job),
        station_(job.stations[item % job.stations.size]),
        hooks_(hooks),
        first_(item / job.stations.size * job.walks),
        end_(lesser(first_ + job.walks, job.all_walks)),
        x_((station_.position - job.centre) * (job.radius > 0 ? 1 / job.radius : 0)),
        inside_(1 - dot(x_, x_)) {}

  GW_INLINE void run(double* out) {
    for (int i = 0; i < 2 * job_.components(); ++i) out[i] = 0;
    GW_ROLLED
    for (int64_t walk = first_; walk < end_; walk += kBatch) {
      const auto count = static_cast<int>(lesser<int64_t>(kBatch, end_ - walk));
      if (station_.first < station_.end) {
        draw_sources(walk, count);
        if constexpr (kOnHost) ask_functions(count);
        add_sources(count, out);
      }
      if constexpr (kOnHost) {
        if (hooks_->has_boundary) add_exits(walk, count, out);
        if (hooks_->stopped()) return;
      }
    }
  }

 private:
  static constexpr bool kOnHost = std::is_same_v<Space, Host>;
  // A walk has two estimates of two points each.
  static constexpr int kPoints = 4;
  static constexpr int kBatch = kOnHost ? kCallbackBatch / kPoints : 1;
  using T = Real<V>;

  // Steps 0 and 1 are the sources of the two estimates, and 2 and 3 their exits.
  template <class L>
  GW_INLINE Words<L> words(int64_t walk, uint32_t step) const {
    return draw<L>(job_.seed, job_.round << 16 | static_cast<uint32_t>(walk >> 32), station_.number,
                   lane_numbers<L, Bits<L>>() + static_cast<uint32_t>(walk),
                   Bits<L>{} + (step + 4 * static_cast<uint32_t>(job_.order)));
  }

  GW_INLINE void draw_sources(int64_t walk, int count) {
    const Stratum* strata = job_.strata.data() + station_.first;
    const double interval = 1 / static_cast<double>(job_.all_walks);
    GW_ROLLED
    for (int start = 0; start < count; start += kWidth<V>) {
      GW_ROLLED
      for (int estimate = 0; estimate < 2; ++estimate) {
        const Words<V> w = words<V>(walk + start, estimate);
        const Vec3<V> t{uniform<V>(w.b), uniform<V>(w.c), uniform<V>(w.d)};
        for (int j = 0; j < kWidth<V>; ++j) {
          const double within = (static_cast<uint32_t>(lane(w.a, j)) + 0.5) * 0x1p-32;
          const double share = (static_cast<double>(walk + start + j) + within) * interval;
          const int64_t k = first_above(station_.end - station_.first, share,
                                        [&](int64_t i) { return strata[i].until; });
          const double from = k > 0 ? strata[k - 1].until : 0;
          keep(strata[k], 2 * estimate, start + j, start + j < count,
               draw_source(job_.sources, strata[k], (share - from) / (strata[k].until - from),
                           {lane(t.x, j), lane(t.y, j), lane(t.z, j)}, job_.mirrored));
        }
      }
    }
  }

  GW_INLINE void keep(const Stratum& stratum, int first_point, int walk, bool used,
                      const Source& source) {
    const double inverse = 1 / stratum.length;
    for (int side = 0; side < 2; ++side) {
      const int point = first_point + side;
      const Point offset = (source.points[side] - station_.position) * inverse;
      for (int axis = 0; axis < 3; ++axis)
        offset_[axis][point][walk] = static_cast<T>(offset[axis]);
      length_[point][walk] = static_cast<T>(stratum.length);
      direct_[point][walk] = stratum.image_only ? 0 : 1;
      weight_[point][walk] = !used ? 0 : source.density > 0 ? 1 : -1;
      if constexpr (kOnHost) {
        if (hooks_->functions > 0) sources_[point / 2][walk] = source;
      }
    }
  }

  // A function's source counts by its density over the bound by which it was drawn.
  void ask_functions(int count) {
    Point points[kCallbackBatch];
    double values[kCallbackBatch];
    int places[kCallbackBatch];
    for (int function = 0; function < hooks_->functions; ++function) {
      int asked = 0;
      for (int i = 0; i < kPoints * count; ++i) {
        const Source& source = sources_[i % kPoints / 2][i / kPoints];
        if (source.function != function) continue;
        points[asked] = source.points[i % 2];
        places[asked++] = i;
      }
      if (asked > 0) hooks_->density(function, asked, points, values);
      for (int k = 0; k < asked; ++k) {
        const int point = places[k] % kPoints;
        const int walk = places[k] / kPoints;
        weight_[point][walk] = static_cast<T>(values[k] / sources_[point / 2][walk].density);
      }
    }
  }

  // Lengths are in units of the stratum's, so each term is at most about 1.
  GW_INLINE void add_green_function(Fields<V, kFieldCount>& sum, int point, int walk) const {
    const Vec3<V> offset{load<V>(&offset_[0][point][walk]), load<V>(&offset_[1][point][walk]),
                         load<V>(&offset_[2][point][walk])};
    const V weight = load<V>(&weight_[point][walk]);
    add_point_mass(sum, offset, dot(offset, offset) + splat<V>(1e-12),
                   weight * load<V>(&direct_[point][walk]));
    if (job_.radius == 0) return;
    const V scale = load<V>(&length_[point][walk]) * splat<V>(1 / job_.radius);
    V mass = -weight * scale;
    for (int i = 0; i < job_.order; ++i) mass *= scale;
    add_image(sum, splat<V>(x_), splat<V>(inside_), offset * scale, mass);
  }

  GW_INLINE void add_sources(int count, double* out) const {
    Fields<V, kFieldCount> sum{};
    Fields<V, kFieldCount> variance{};
    for (int walk = 0; walk < count; walk += kWidth<V>) {
      Fields<V, kFieldCount> estimates[2]{};
      unroll<kPoints>([&](auto constant) GW_FOLDED {
        constexpr int point = decltype(constant)::value;
        add_green_function(estimates[point / 2], point, walk);
      });
      for (int f = 0; f < kFieldCount; ++f) {
        sum[f] += estimates[0][f] + estimates[1][f];
        variance[f] += square(estimates[0][f] - estimates[1][f]);
      }
    }
    const double scale = station_.importance / kPoints;
    unroll<kFieldCount>([&](auto constant) GW_FOLDED {
      constexpr int f = decltype(constant)::value;
      if (derivative_order(f) == job_.order)
        add_output(out, f, scale * total(sum[f]), scale * scale * total(variance[f]));
    });
  }

  GW_INLINE void add_output(double* out, int field, double sum, double variance) const {
    out[field - first_field(job_.order)] += sum;
    out[field - first_field(job_.order) + job_.components()] += variance;
  }

  // Near the surface, few walks leave far from the station, and yet those carry much of a gradient.
  // So each estimate has one exit and one uniform point, weighted by the balance heuristic. The
  // value at the nearest point of the surface is a control variate.
  void add_exits(int64_t walk, int count, double* out) const {
    const double distance = length(x_);
    const Ball<double> ball{distance > 1e-12 ? x_ * (1 / distance) : Point{0, 0, 1}, 1 - distance,
                            1};
    Point offsets[kCallbackBatch];
    Point points[kCallbackBatch];
    for (int i = 0; i < kPoints * count; i += 2) {
      const Words<double> w = words<double>(walk + i / kPoints, 2 + i % kPoints / 2);
      const Point from_pole[2]{
          exit_from_ball(ball, uniform<double>(w.a), on_circle(uniform<double>(w.b))),
          point_on_ball(ball, 2 * uniform<double>(w.c), on_circle(uniform<double>(w.d)))};
      for (int k = 0; k < 2; ++k) {
        const Point z = ball.pole + from_pole[k];
        offsets[i + k] = ball.pole * ball.gap + from_pole[k];
        points[i + k] = job_.centre + z * (job_.radius / length(z));
      }
    }
    const Point nearest = job_.centre + ball.pole * job_.radius;
    double control = 0;
    double values[kCallbackBatch];
    hooks_->boundary(1, &nearest, &control);
    hooks_->boundary(kPoints * count, points, values);
    const double scale = 0.5 / std::pow(job_.radius, job_.order);
    for (int i = 0; i < kPoints * count; i += kPoints) {
      Fields<double, kFieldCount> estimates[2]{{{control}}, {{control}}};
      for (int k = i; k < i + kPoints; ++k) {
        const double exits = inside_ / (dot(offsets[k], offsets[k]) * length(offsets[k]));
        add_poisson_kernel(estimates[(k - i) / 2], x_, inside_, offsets[k],
                           (values[k] - control) / (exits + 1));
      }
      for (int f = first_field(job_.order); f < first_field(job_.order + 1); ++f) {
        add_output(out, f, scale * (estimates[0][f] + estimates[1][f]),
                   square(scale * (estimates[0][f] - estimates[1][f])));
      }
    }
  }

  const SpheresJob<Space>& job_;
  const StratifiedStation& station_;
  WalkHooks* hooks_;
  int64_t first_, end_;
  Point x_;        // the station in the unit ball
  double inside_;  // 1 - |x|^2
  // Of each point of each walk in the batch. The offset from the station is in units of the length.
  T offset_[3][kPoints][kBatch], length_[kPoints][kBatch], weight_[kPoints][kBatch],
      direct_[kPoints][kBatch];
  Source sources_[2][kBatch];
};

template <class V, class Space>
GW_KERNEL void run_walks(const SpheresJob<Space>& job, int64_t item, WalkHooks* hooks,
                         double* out) {
  SpheresBlock<V, Space>(job, item, hooks).run(out);
}

}  // namespace GW_TARGET
}  // namespace gw
