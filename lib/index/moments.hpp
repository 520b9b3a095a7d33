// The tree's moments for one set of densities, and the transpose of the map that makes them.
#pragma once

#include "backend/executor.hpp"
#include "index/hierarchy.hpp"
#include "index/reals.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {

// What the downward pass takes in at each group. Several threads call it at once.
class GroupTerms {
 public:
  virtual ~GroupTerms() = default;
  // The group's output of a NodeTransposeJob, or NULL if that is all zero. It may be in
  // scratch[kGroupSize].
  virtual const double* adjoint(int64_t group, double* scratch) const = 0;
  // Adds what its leaves give directly, now that their columns are in the cache.
  virtual void add_leaves(int64_t group, const Columns& columns) const = 0;
};

class Moments {
 public:
  // From the store's present densities. It measures the hierarchy on its way, if that is not done.
  void upward_pass(const ElementStore& store, Hierarchy& hierarchy, Precisions precisions,
                   int threads, Executor& executor);
  // Sets each cell's column to what the terms imply.
  void downward_pass(const ElementStore& store, const Hierarchy& hierarchy, int threads,
                     Executor& executor, const GroupTerms& terms, double* columns);

  Precisions precisions() const { return moments_.precisions(); }
  Tree<Host> view(const Hierarchy& hierarchy) const {
    Tree<Host> tree = hierarchy.view();
    tree.residual = residual_.view();
    tree.moments = moments_.view();
    return tree;
  }

 private:
  template <class Visit>
  void each_subtree(const Hierarchy& hierarchy, int64_t level, int threads, Visit visit) const;
  MomentPass start_pass(const ElementStore& store, const Hierarchy& hierarchy, bool in_double);
  void upward_subtree(const ElementStore& store, Hierarchy& hierarchy, const CpuKernels& kernels,
                      const MomentPass& pass, PassMemory& memory, int64_t group);
  void downward_subtree(const CpuKernels& kernels, const MomentPass& pass, PassMemory& memory,
                        int64_t group, const GroupTerms& terms, const Columns& columns);
  ParentMoments& parent_moments(int64_t group) { return parents_[parent_places_[group]]; }

  Array<double> residual_;
  RealArray moments_;
  // A subtree here is a group with its children that hold only leaves. Those children are most of
  // the groups, and their ParentMoments stay on the stack; the other groups have theirs here.
  Array<ParentMoments> parents_;
  Array<int32_t> parent_places_;  // of each group; -1 if it has none
};

}  // namespace gw
