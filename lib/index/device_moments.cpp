#include "index/device_moments.hpp"

namespace gw {

Tree<Host> DeviceMoments::upward_pass(const ElementStore& store, const Hierarchy& hierarchy,
                                      Precisions precisions, Executor& executor) const {
  const int64_t groups = hierarchy.groups.count();
  MomentJob<Host> job{
      store.scene(), hierarchy.view(), {nullptr, groups * kSiblings, parent_moments_}, {}, {}};
  job.tree.residual = {nullptr, groups * kSiblings, residual_};
  if (precisions.in_single) job.tree.moments.in_single = {nullptr, groups * kGroupSize, singles_};
  if (precisions.in_double) job.tree.moments.in_double = {nullptr, groups * kGroupSize, doubles_};
  executor.passes()->upward_pass(job, hierarchy.levels, executor.monitor());
  executor.monitor().check();
  return job.tree;
}

void DeviceMoments::downward_pass(const ElementStore& store, const Hierarchy& hierarchy,
                                  Executor& executor,
                                  const std::array<View<double, Host>, 2>& adjoints,
                                  double* columns) {
  by_element_.resize(hierarchy.leaves.size() * kLeafSize);
  const MomentJob<Host> job{store.scene(),
                            hierarchy.view(),
                            {nullptr, hierarchy.groups.count(), parents_},
                            {adjoints[0], adjoints[1]},
                            {nullptr, by_element_.count(), elements_}};
  executor.passes()->downward_pass(job, hierarchy.levels, by_element_.data(), executor.monitor());
  executor.monitor().check();
  for (int64_t i = 0; i < hierarchy.leaves.count(); ++i)
    store.add_to_cells(hierarchy.leaves[i], &by_element_[i * kLeafSize], 1, columns);
}

}  // namespace gw
