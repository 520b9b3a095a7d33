// Cuts terrain into prisms.
#pragma once

#include "model/model.hpp"

namespace gw {

// A block has this many sub-blocks along each side. With 2 the slabs would be a third of the
// prisms, and with 4 they are a fifteenth; with more, the last pieces become needles again.
constexpr int64_t kBranching = 4;
// The prisms that lie within one square of this many columns along each side are at most as many as
// its columns. They come after the larger slabs, square by square in Z order.
constexpr int64_t kSquareSide = 2 * kBranching;

// Whole columns would be needles, which a tree cannot separate. So each block of columns gives the
// slab that all of them share, then each of its sub-blocks a slab on top of that, down to single
// columns. The pieces are about as tall as they are wide, and no more in number than the columns.
Bodies terrain_prisms(TerrainGrid grid, const double* ground, double base);
// The whole columns again, from those prisms.
Array<Prism> terrain_columns(const TerrainGrid& grid, const Array<Prism>& prisms);

}  // namespace gw
