// Where DEMs overlap, the earlier one is used. A later one's cells are cut along the seam.
#pragma once

#include "topography/tiles.hpp"

namespace gw {

// Blanks the cells that an earlier DEM covers in any part, and keeps the rest of each as fragments.
void cut_seams(std::vector<TiledDem>& dems, Monitor& monitor);

}  // namespace gw
