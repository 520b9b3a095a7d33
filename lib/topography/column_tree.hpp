// The tree over the columns of all tiles; kernels/terrain/layout.hpp has its parts.
#pragma once

#include <mutex>

#include "backend/host_kernels.hpp"
#include "topography/tiles.hpp"

namespace gw {

// Room for groups, which several threads may take. They lie together, so that a descent meets few
// pages.
class GroupPool {
 public:
  // Its members are unset.
  ColumnGroup& take();

 private:
  std::mutex mutex_;
  std::vector<Array<ColumnGroup>> blocks_;
  size_t used_ = 0;  // of the last block
};

class ColumnTree {
 public:
  // The DEMs must outlive it.
  ColumnTree(const std::vector<TiledDem>& dems, const ColumnEarth& earth, const CpuKernels& kernels,
             int threads);
  // NULL if all ground is at sea level.
  const ColumnGroup* root() const { return root_; }

 private:
  std::vector<std::vector<ColumnLeaf>> leaves_;  // of each tile
  GroupPool groups_;
  Array<float> numbers_;  // of all leaves
  const ColumnGroup* root_ = nullptr;
};

}  // namespace gw
