// The body inside a closed surface, as a signed sum of tetrahedra that are mostly as small as its
// facets.
//
// The surface is simplified step by step: all vertices in a cell of a grid move to one of them, and
// the grid then doubles. As a facet's vertices move in turn it sweeps three tetrahedra, and their
// signed sum over the facets is exactly the volume between the old surface and the new. In the end
// the surface shrinks to a point. Nothing here needs the surface to stay free of crossings.
#pragma once

#include "model/model.hpp"

namespace gw {

// Appends the surface's vertices and the tetrahedra, which belong to the surface's cell.
void add_solid_tetrahedra(const Surface& surface, Bodies& bodies);

}  // namespace gw
