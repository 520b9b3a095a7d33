// The one dispatch from a Shape to its code. A shape holds one element in each lane of V, and has:
//   from(source)         loads it from a Batch or a Selection
//   density(batch)       the elements' densities
//   bounds(), volume()
//   add_field(sum, rules, station, density)  the closed form, or quadrature where that cancels
//   kJoined              whether a patch's elements are parts of one body
// Unless it is joined it also has, for the tree:
//   Mass, each_mass(leaf, mass, use)         calls use(Mass) to give its moments; see masses.hpp
//   far_view(origin), kMultipoles            its centroid and second moments
//   kRemainder           the size of what those leave out; see kUsualRemainder
// Unless it is a GradedElement it has, for walks and with V = double:
//   density_at(p, origin, density)           the inside test, at origin + p
//   point_at(t)          unless joined: maps the unit cube onto it, with a constant Jacobian
//   kOrthants            how many parts of that cube, along each axis, make the map monotonic: the
//                        image of a box in one part then lies between those of its corners
#pragma once

#include "kernels/shapes/cell.hpp"
#include "kernels/shapes/facet.hpp"
#include "kernels/shapes/graded_prism.hpp"
#include "kernels/shapes/prism.hpp"
#include "kernels/shapes/sphere.hpp"
#include "kernels/shapes/tesseroid.hpp"
#include "kernels/shapes/tetrahedron.hpp"

namespace gw {
inline namespace GW_TARGET {

// Calls use(TypeTag<the shape on lanes V>). The build fails if a shape has no case here.
template <class V, class Use>
GW_INLINE void with_shape(Shape shape, Use use) {
  switch (shape) {
    case Shape::kCells:
      return use(TypeTag<CellShape<V>>{});
    case Shape::kPrisms:
      return use(TypeTag<PrismShape<V>>{});
    case Shape::kTetrahedra:
      return use(TypeTag<TetrahedronShape<V>>{});
    case Shape::kSpheres:
      return use(TypeTag<SphereShape<V>>{});
    case Shape::kGradedPrisms:
      return use(TypeTag<GradedPrismShape<V>>{});
    case Shape::kTesseroids:
      return use(TypeTag<TesseroidShape<V>>{});
    case Shape::kSurface:
      return use(TypeTag<FacetShape<V>>{});
  }
}

// The same, but does nothing for a joined shape.
template <class V, class Use>
GW_INLINE void with_separate_shape(Shape shape, Use use) {
  with_shape<V>(shape, [&](auto tag) GW_FOLDED {
    if constexpr (!decltype(tag)::Type::kJoined) use(tag);
  });
}

template <class Element>
constexpr bool kUniform = !std::is_base_of_v<GradedElement<double>, Element>;

// The same for the shapes from which walks draw points.
template <class Use>
GW_INLINE void with_sampled_shape(Shape shape, Use use) {
  with_separate_shape<double>(shape, [&](auto tag) GW_FOLDED {
    if constexpr (kUniform<typename decltype(tag)::Type>) use(tag);
  });
}

GW_INLINE bool is_joined(Shape shape) {
  bool joined = false;
  with_shape<double>(shape, [&](auto tag) GW_FOLDED { joined = decltype(tag)::Type::kJoined; });
  return joined;
}

// Calls use(elements, batch) for a patch's elements from batch.offset to `end`.
template <class Element, class V, class Space, class Use>
GW_INLINE void each_batch(Batch<V, Space> batch, int64_t end, Use use) {
  GW_ROLLED
  for (; batch.offset < end; batch.offset += kWidth<V>) use(Element::from(batch), batch);
}

}  // namespace GW_TARGET
}  // namespace gw
