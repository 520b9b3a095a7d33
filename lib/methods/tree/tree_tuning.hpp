// Fits the tree's sampling scales and its precision to a solve's tolerance and budget.
#pragma once

#include "methods/tree/tree_estimate.hpp"

namespace gw {

class TreeTuning {
 public:
  // Runs the pilots.
  TreeTuning(const Problem& problem, const Packets& packets);

  const Sampling<Host>& sampling() const { return sampling_; }

  // False if single precision has overflowed, or its rounding could be told from the sampling.
  bool arithmetic_is_sound(const TreeEstimate& estimate) const;
  // Whether another try could keep a tolerance or a budget that this one missed.
  bool should_repeat(const TreeEstimate& estimate) const;
  void prepare_repeat(const TreeEstimate& estimate, bool sound, int attempt);
  // Says what was missed; empty if nothing was.
  std::string shortfall(const Results& results) const;

 private:
  TreeEstimate run_pilot(const Packets& pilots);
  void run_pilots(const Packets& pilots, double coverage);
  void guess_scales(const Packets& scattered);
  double sampling_excess(const TreeEstimate& estimate, int place) const;
  double correct_scales(const TreeEstimate& estimate, double coverage, bool may_fall);
  void fit_budget(const Packets& pilots, double used);
  void multiply_scales(double factor);
  double share_of_budget(const Results& results, int64_t passes) const;

  const Problem& problem_;
  Tolerance tolerance_;
  Sampling<Host> sampling_{};
  std::array<double, kFieldCount> allowed_{};  // the error of each field, by the coarse pilot
  bool held_by_budget_ = false;                // the scales are below what the tolerance needs
  bool budget_out_of_reach_ = false;
};

}  // namespace gw
