// The tree as a plan. Its sampling and its seed fix the matrix.
#pragma once

#include "methods/plan.hpp"
#include "methods/tree/transposed_terms.hpp"
#include "methods/tree/tree_estimate.hpp"

namespace gw {

class TreePlan final : public Plan {
 public:
  explicit TreePlan(const Problem& problem)
      : packets_(problem.points.positions, problem.points.frames, problem.threads) {}

  const Packets& packets() const { return packets_; }
  // For an operator: chooses a sampling that serves any density, and records its descent. The
  // problem's model has density 1 in the operator's columns, and 0 elsewhere.
  void fix_for_any_density(const Problem& problem);

  // With the given sampling, which a solve has fitted to its densities.
  TreeEstimate apply_once(const Problem& problem, const Sampling<Host>& sampling,
                          double until) const {
    return estimate_with_tree(problem, packets_, sampling, problem.settings.passes, until);
  }

  // These two need fix_for_any_density().
  Results apply(const Problem& problem, bool with_errors) override;
  Array<double> transpose(const Problem& problem, const double* data) override;
  // To within 2 %, with no sampling.
  Array<double> diagonal(const Problem& problem, const double* weights) override;

 private:
  void record_in_single(const Problem& problem, bool cautious);
  bool stays_linear(const Problem& problem);
  Results apply_recorded(const Problem& problem, const Tree<Host>& tree) const;

  Packets packets_;
  Sampling<Host> sampling_{};
  Array<double> emphasis_;
  // In single precision the terms of large weight are a second part, in double.
  std::vector<Interactions> parts_;
  DeviceMoments on_device_;
  TransposedTerms transposed_;
};

}  // namespace gw
