// Brownian motion in a ball: where it leaves, and how long it stays at each point.
// docs/walks.md derives both.
#pragma once

#include "kernels/elementary.hpp"
#include "kernels/fields.hpp"

namespace gw {
inline namespace GW_TARGET {

// A ball that holds a walker. The nearest point of its surface is `gap` away along the unit vector
// `pole`.
template <class V>
struct Ball {
  Vec3<V> pole;
  V gap, radius;
};

// The point of the surface that lies `drop` below the pole, at the azimuth `turn`, relative to the
// pole's point.
template <class F>
GW_INLINE Vec3<F> point_on_ball(const Ball<F>& ball, const F& drop, const Complex<F>& turn) {
  const Vec3<F>& pole = ball.pole;
  const F across = root(greater(drop * (2 * ball.radius - drop), F{}));
  // Reflect so that the vertical becomes the pole, about the better of two mirrors.
  const F side = pole.z < 0 ? splat<F>(-1) : splat<F>(1);
  const Vec3<F> mirror{pole.x, pole.y, pole.z + side};
  const Vec3<F> local{across * turn.re, across * turn.im, side * drop};
  return local - mirror * (dot(mirror, local) / magnitude(mirror.z));
}

// Where the walker first leaves the ball, relative to the pole's point. The reciprocal of the
// distance to that place is uniform between its extremes; the form below is free of cancellation.
template <class F>
GW_INLINE Vec3<F> exit_from_ball(const Ball<F>& ball, const F& uniform, const Complex<F>& turn) {
  const F share = ball.gap / (ball.gap + 2 * (ball.radius - ball.gap) * (1 - uniform));
  return point_on_ball(ball, uniform * share * (share * (2 * ball.radius - ball.gap) + ball.gap),
                       turn);
}

// Adds the derivatives of a function whose gradient is `slope` q, and whose tensor is
// `bend` q q + `trace` I.
template <class V>
GW_INLINE void add_radial(Fields<V, kFieldCount>& sum, const V& value, const Vec3<V>& q,
                          const V& slope, const V& bend, const V& trace) {
  sum[kU] += value;
  add_gradient(sum, q * slope);
  add_dyad(sum, q * bend, q);
  sum[kXX] += trace;
  sum[kYY] += trace;
  sum[kZZ] += trace;
}

// The Green's function of the unit ball is 1 / |x - y| less Kelvin's image, 1 / sqrt(Q), with
//   Q = |x - y|^2 + (1 - |x|^2) (1 - |y|^2).
// Adds `mass` times the image's derivatives in x, for y = x + offset. `inside` is 1 - |x|^2.
template <class V>
GW_INLINE void add_image(Fields<V, kFieldCount>& sum, const Vec3<V>& x, const V& inside,
                         const Vec3<V>& offset, const V& mass) {
  const V distance2 = dot(offset, offset);
  const V y_inside = greater(inside - 2 * dot(x, offset) - distance2, V{});
  const V inverse = inverse_root(distance2 + inside * y_inside + splat<V>(1e-30));
  const V pull = mass * inverse * inverse * inverse;
  add_radial(sum, mass * inverse, offset + x * y_inside, pull, 3 * pull * inverse * inverse,
             pull * (y_inside - 1));
}

// Poisson's kernel of the unit ball, (1 - |x|^2) / |z - x|^3, is the density of exits at z over
// that of uniform points. Adds `value` times its derivatives in x, for z = x + offset.
GW_INLINE void add_poisson_kernel(Fields<double, kFieldCount>& sum, const Point& x, double inside,
                                  const Point& offset, double value) {
  const double inverse2 = 1 / dot(offset, offset);
  const double third = value * inverse2 * root(inverse2);
  const double fifth = third * inverse2;
  add_radial(sum, inside * third, offset, 3 * inside * fifth, 15 * inside * fifth * inverse2,
             -2 * third - 3 * inside * fifth);
  add_gradient(sum, x * (-2 * third));
  add_dyad(sum, x * (-12 * fifth), offset);
}

}  // namespace GW_TARGET
}  // namespace gw
