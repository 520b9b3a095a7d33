// The tree over the columns of all tiles; kernels/terrain/layout.hpp has its parts.
#pragma once

#include <deque>

#include "backend/host_kernels.hpp"
#include "topography/tiles.hpp"

namespace gw {

class ColumnTree {
 public:
  // The DEMs must outlive it.
  ColumnTree(const std::vector<TiledDem>& dems, const ColumnEarth& earth, const CpuKernels& kernels,
             int threads);
  // NULL if all ground is at sea level.
  const ColumnGroup* root() const { return root_; }

  // Of one tile, or of the top of the tree.
  struct Storage {
    std::vector<ColumnLeaf> leaves;
    Array<float> numbers;
    std::deque<ColumnGroup> groups;
  };

 private:
  std::vector<Storage> storage_;
  const ColumnGroup* root_ = nullptr;
};

}  // namespace gw
