// The tree's moments for one set of densities, and the transpose of the map that makes them.
#pragma once

#include "backend/monitor.hpp"
#include "index/hierarchy.hpp"
#include "kernels/tree/moment_pass.hpp"

namespace gw {

class Moments {
 public:
  // From the catalogue's present densities.
  void raise(const Catalogue& catalogue, const Hierarchy& hierarchy, int threads, Monitor& monitor);
  // Adds to `columns`, the output of a ColumnJob, what the output of an AdjointJob implies.
  void lower(const Catalogue& catalogue, const Hierarchy& hierarchy, int threads,
             const double* adjoint, double* columns);

  Tree<Host> view(const Hierarchy& hierarchy) const {
    return {hierarchy.groups.view(), hierarchy.leaves.view(), residual_.view(), moments_.view()};
  }

 private:
  MomentPass start_pass(const Catalogue& catalogue, const Hierarchy& hierarchy);
  void raise_family(const MomentPass& pass, int64_t group);

  Array<double> residual_, moments_;
  Array<Subtotal> subtotals_;
};

}  // namespace gw
