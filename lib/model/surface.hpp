// Checks that a triangulated surface is closed, and makes it wind outwards.
#pragma once

#include "model/model.hpp"

namespace gw {

// Vertices at the same place are one. A shell inside an odd number of others is a cavity. Triangles
// of no area are removed. Messages number vertices from first_index.
void close_and_orient(Surface& surface, int32_t first_index);

}  // namespace gw
