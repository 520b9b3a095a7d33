// The sums inside one drawn node, or those of a whole tree; docs/tree.md, "The estimator".
//
// A node's field is its expansion M plus a residual r: its children's fields less M, or at a leaf
// its elements' less M. Opened with the chance q, it adds M + r / q, which is unbiased, and
// (1 - q) r^2 / q^2 + v / q to the variance, v being the variance estimated inside it.
#pragma once

#include "kernels/fields.hpp"
#include "kernels/lanes.hpp"

namespace gw {
inline namespace GW_TARGET {

template <class V, int N>
struct Level {
  Fields<V, N> value, variance;

  // Adds a node that was opened by a draw, given its expansion. turn(fields) gives the components
  // whose variances are wanted.
  template <class Turn>
  GW_INLINE void add_draw(const Level& inside, const Fields<V, N>& field, double chance,
                          Turn turn) {
    GW_ASSERT(chance > 0 && chance < 1);
    const V factor = splat<V>(1 / chance);
    const V stays_closed = splat<V>(1 - chance);
    Fields<V, N> residual;
    for (int f = 0; f < N; ++f) {
      residual[f] = (inside.value[f] - field[f]) * factor;
      value[f] += field[f] + residual[f];
    }
    residual = turn(residual);
    for (int f = 0; f < N; ++f)
      variance[f] += stays_closed * residual[f] * residual[f] + inside.variance[f] * factor;
  }
};

}  // namespace GW_TARGET
}  // namespace gw
