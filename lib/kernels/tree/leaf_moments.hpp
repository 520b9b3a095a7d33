// The moments of a leaf of loose elements, which are the lanes, and the transpose of that.
// See docs/tree.md, "The expansions".
#pragma once

#include "kernels/shapes/listed.hpp"
#include "kernels/shapes/shapes.hpp"
#include "kernels/tree/moment_sum.hpp"
#include "kernels/tree/node_moments.hpp"

namespace gw {
inline namespace GW_TARGET {

// Calls use(TypeTag<its shape>) for a leaf that is not of cells.
template <class V, class Use>
GW_INLINE void with_loose_shape(const Patch& leaf, Use use) {
  with_separate_shape<V>(leaf.shape, [&](auto tag) GW_FOLDED {
    if constexpr (!std::is_same_v<typename decltype(tag)::Type, CellShape<V>>) use(tag);
  });
}

template <class V, class Element>
GW_KERNEL void sum_elements(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                            ParentMoments& result) {
  using D = Double<V>;
  MomentSum<V, typename Element::Mass> sum(ball.radius);
  D masses2{};
  each_batch<Element>(Batch<D, Host>{scene, leaf, 0, false}, leaf.count,
                      [&](const Element& element, const Batch<D, Host>& batch) GW_FOLDED {
                        const D mass = element.volume() * Element::density(batch);
                        element.each_mass(ball, mass,
                                          [&](const auto& part) GW_FOLDED { sum.add(part); });
                        masses2 += mass * mass;
                      });
  sum.finish(result.moments);
  result.residual2 = total(masses2);
}

template <class D>
GW_INLINE void sum_table(const LeafTable<D>& table, const LeafBall& ball, ParentMoments& result) {
  with_loose_shape<D>(table.patch(), [&](auto tag) GW_FOLDED {
    using Element = typename decltype(tag)::Type;
    ball.in_double ? sum_elements<D, Element>(table.scene(), table.patch(), ball, result)
                   : sum_elements<Single<D>, Element>(table.scene(), table.patch(), ball, result);
  });
}

template <class D>
void sum_leaf(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
              ParentMoments& result) {
  LeafTable<D> table;
  table.load(scene, leaf, kRowsAhead);
  sum_table(table, ball, result);
}

// The same for a leaf that is read from its list, about the centre of its bounds. It returns those,
// which spares reading it twice. Its radius must have the caller's rounding, so that gives it.
template <class D>
Box measure_and_sum_leaf(const Scene<Host>& scene, const Patch& leaf, bool in_double,
                         double (*radius_of)(const Box&), ParentMoments& result) {
  LeafTable<D> table;
  table.load(scene, leaf, kRowsAhead);
  const Box box = table.bounds();
  sum_table(table, {(box.low + box.high) * 0.5, radius_of(box), in_double}, result);
  return box;
}

// Adds to each row's column the product of a leaf's adjoint moments with that element's moments.
template <class V>
GW_KERNEL void spread_leaf(const Scene<Host>& scene, const Patch& leaf, const LeafBall& ball,
                           const ParentMoments& adjoint, double* columns) {
  double cartesian[kMonomials];
  unreduce_adjoint(adjoint.moments, cartesian);
  with_loose_shape<V>(leaf, [&](auto tag) {
    using Element = typename decltype(tag)::Type;
    each_batch<Element>(Batch<V, Host>{scene, leaf, 0, true}, leaf.count,
                        [&](const Element& element, const Batch<V, Host>& batch) {
                          const V column = adjoint_density<V>(element, ball, cartesian);
                          for (int i = 0; i < kWidth<V> && batch.offset + i < leaf.count; ++i)
                            columns[leaf.first + batch.offset + i] += column[i];
                        });
  });
}

}  // namespace GW_TARGET
}  // namespace gw
