// Which cell lies under each station, and how far around it the DEMs have data. Both are asked
// before the seams are cut.
#pragma once

#include "topography/tiles.hpp"

namespace gw {

// In the first DEM that has data there. `places` are in degrees.
std::vector<TileCell> cells_under(const std::vector<TiledDem>& dems, const Array<Point>& places);

// For each direction, the chord to the nearest edge of all data, or `reach` if that is nearer.
std::vector<double> chords_covered(const std::vector<TiledDem>& dems,
                                   const std::vector<Point>& stations, double reach, int threads);

}  // namespace gw
