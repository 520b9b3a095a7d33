// The shape of the tree over a model's elements. It depends on geometry alone.
#pragma once

#include "index/element_store.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

class Hierarchy {
 public:
  // Its nodes have no centres and radii until they are measured.
  Hierarchy(const ElementStore& store, int threads);
  bool is_measured() const { return boxes_.empty(); }
  void measure(const ElementStore& store, int threads);
  // The same in steps, for a pass that is about to read each group's elements anyway: every group
  // after those below it, and then finish_measuring(). `known` has a bit for each sibling whose
  // bounds are in `boxes`.
  void measure_group(const ElementStore& store, int64_t number, uint32_t known = 0,
                     const Box* boxes = nullptr);
  void finish_measuring();
  static double radius_of(const Box& node) { return std::max(half_diagonal(node), 1e-20); }

  Array<Group> groups;
  Array<Patch> leaves;
  // The groups at depth d are those from levels[d] up to levels[d + 1].
  std::vector<int64_t> levels;
  double smallest_radius = kInfinity;  // of any node

  // Without moments.
  Tree<Host> view() const {
    return {groups.view(), leaves.view(), {}, {}, static_cast<int32_t>(levels.size()) - 1};
  }
  // The leaves whose balls hold a point.
  std::vector<int32_t> leaves_at(const Point& point) const;

 private:
  Array<Box> boxes_;  // of each group, until all are measured
};

}  // namespace gw
