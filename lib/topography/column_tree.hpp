// A tree over the columns of all tiles. A node has the first and second moments of its columns'
// directions and heights, weighted by solid angle.
#pragma once

#include "topography/tiles.hpp"

namespace gw {

// All of a node's columns are on land, or all are under the sea.
struct ColumnNode {
  double solid_angle = 0;  // 0 if it has no columns
  Point direction;         // the means
  double ground;
  Point variances, products;  // of the direction: xx, yy, zz and xy, xz, yz
  Point tilt;                 // the covariance of direction and height
  double ground_variance;
  double radius;  // a chord about `direction` that holds the columns, and their cells' centres
  double relief;  // the farthest height from `ground`

  // A node has children, or is a fragment, or is a block of a tile's cells.
  const ColumnNode* children = nullptr;
  const Tile* tile = nullptr;
  int32_t count = 0, fragment = -1;
  int16_t column = 0, row = 0, columns = 0, rows = 0;

  bool is_one_column() const { return count == 0 && (fragment >= 0 || columns * rows == 1); }
  // Of one column, within its tile.
  int64_t cell() const {
    return fragment >= 0 ? tile->fragments[fragment].cell : row * tile->window.columns + column;
  }
};

// Smaller blocks than the tree keeps are summed up when they are needed.
ColumnNode node_of_block(const Tile& tile, const Window& block, bool land);

class ColumnTree {
 public:
  ColumnTree(const std::vector<TiledDem>& dems, int threads);
  // Of the land and of the sea, where there is any.
  const std::vector<ColumnNode>& roots() const { return roots_; }

 private:
  std::vector<std::vector<ColumnNode>> storage_;
  std::vector<ColumnNode> roots_;
};

}  // namespace gw
