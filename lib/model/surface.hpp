// Checks that a triangulated surface is closed, and makes it wind outwards.
#pragma once

#include <functional>

#include "model/model.hpp"
#include "support/error.hpp"

namespace gw {

struct OpenSurface : Error {
  using Error::Error;
};

// Vertices at the same place are one. A shell inside an odd number of others is a cavity. Triangles
// of no area are removed. Messages number vertices from first_index. Returns how many triangles it
// turned over.
int64_t close_and_orient(Surface& surface, int32_t first_index);
void warn_of_winding(int64_t turned, int64_t triangles);

// Positive if it winds outwards.
double signed_volume(const Surface& surface);
// Both are closed and wind outwards.
bool encloses(const Surface& outer, const Surface& inner);
// Calls visit(outer, inner) with the places of each two boxes of which one holds the other.
void each_nested_pair(const std::vector<Box>& boxes,
                      const std::function<void(size_t, size_t)>& visit);
Box bounds_of(const Surface& surface);

// Closes a ground surface with walls and a floor at the level `base`. Where the ground is below the
// base, the surface winds inwards and the mass counts negatively. Returns false, with the vertices
// welded and no more, unless there is one elevation over each place.
bool close_at_base(Surface& surface, double base);

}  // namespace gw
