// The order of a terrain's prisms in the tree. Its columns and its smallest slabs go by the square
// of 8 x 8 columns that they are in, which fills a leaf. A terrain lists them in that order, so
// they need no sort.
#pragma once

#include "index/morton.hpp"
#include "model/model.hpp"

namespace gw {

// Sets keys[i] for the prisms from `first` up to `end`, which are all of that terrain.
void set_terrain_keys(const TerrainGrid& terrain, const Array<Prism>& prisms,
                      const MortonGrid& grid, int64_t first, int64_t end, Keyed* keys);

}  // namespace gw
