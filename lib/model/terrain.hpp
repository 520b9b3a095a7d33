// Cuts terrain into prisms.
#pragma once

#include "model/model.hpp"

namespace gw {

// Whole columns would be needles, which a tree cannot separate. So each block of columns gives the
// slab that all of them share, then each of its sub-blocks a slab on top of that, down to single
// columns. The pieces are about as tall as they are wide, and a fifteenth more in number.
Array<Prism> terrain_prisms(const std::vector<double>& east, const std::vector<double>& north,
                            const double* ground, double base);
// The whole columns again, from those prisms.
Array<Prism> terrain_columns(const TerrainGrid& grid, const Array<Prism>& prisms);

}  // namespace gw
