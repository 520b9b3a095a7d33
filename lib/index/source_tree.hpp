// The tree from which scheme `spheres` draws its sources.
#pragma once

#include "index/hierarchy.hpp"
#include "kernels/walk/strata.hpp"

namespace gw {

class SourceTree {
 public:
  // The store has no surfaces; see subdivision.hpp.
  SourceTree(const ElementStore& store, const Hierarchy& hierarchy, int threads);

  Sources<Host> view(const ElementStore& store, int32_t first_function) const {
    return {store.scene(),       nodes_.view(),  mass_.view(),  leaves_.view(),
            first_share_.view(), shares_.view(), first_function};
  }

 private:
  Array<BoxNode> nodes_;
  Array<double> mass_, shares_;
  Array<Patch> leaves_;
  Array<int64_t> first_share_;
};

}  // namespace gw
