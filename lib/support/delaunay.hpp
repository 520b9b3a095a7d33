// Delaunay triangles, through Qhull. The command's maps use this too.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace gw {

// `plan` has the x and y of each point in turn. Of points at one place only one is used. There are
// no triangles if all points lie on a line.
std::vector<std::array<int32_t, 3>> delaunay_triangles(std::vector<double> plan);

}  // namespace gw
