// The tree's moments where a device makes and keeps them. The host knows only their stamps.
#pragma once

#include "backend/executor.hpp"
#include "index/hierarchy.hpp"
#include "index/reals.hpp"

namespace gw {

class DeviceMoments {
 public:
  // From the store's present densities. The result holds until this call into the library ends.
  Tree<Host> upward_pass(const ElementStore& store, const Hierarchy& hierarchy,
                         Precisions precisions, Executor& executor) const;
  // Adds to each cell's column what the outputs of one or two NodeTransposeJobs imply.
  void downward_pass(const ElementStore& store, const Hierarchy& hierarchy, Executor& executor,
                     const std::array<View<double, Host>, 2>& adjoints, double* columns);

 private:
  uint64_t parent_moments_ = fresh_stamp(), residual_ = fresh_stamp(), singles_ = fresh_stamp(),
           doubles_ = fresh_stamp(), parents_ = fresh_stamp(), elements_ = fresh_stamp();
  Array<double> by_element_;
};

}  // namespace gw
