// The fixed sampling that makes the tree one matrix: it depends on geometry and seed alone.
#pragma once

#include "methods/methods.hpp"

namespace gw {

class OperatorSampling {
 public:
  // The problem's model has density 1 in the operator's columns, and 0 elsewhere.
  explicit OperatorSampling(const Problem& problem);

  // For the densities that `prepared` now has.
  TreeJob<Host> forward(Prepared& prepared, Monitor& monitor, const Points& points,
                        const FieldSet& fields) const;
  AdjointJob<Host> adjoint(const Hierarchy& hierarchy, const Points& points,
                           View<double, Host> data, const FieldSet& fields) const;
  Visits<Host> leaf_visits() const { return leaves_.view(); }

 private:
  struct VisitLists {
    Array<int64_t> start;
    Array<Visit> list;
    Visits<Host> view() const { return {start.view(), list.view()}; }
  };

  void calibrate(const Problem& problem);
  void record(const Problem& problem);

  Sampling sampling_{};
  Array<double> residual_, boost_;
  Array<int32_t> order_;
  VisitLists groups_, leaves_;
};

}  // namespace gw
