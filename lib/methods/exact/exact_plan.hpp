// The closed forms as a plan.
#pragma once

#include "methods/plan.hpp"

namespace gw {

class ExactPlan final : public Plan {
 public:
  // Without `shortcuts` a product goes leaf by leaf, as the transpose does, so that both round
  // alike and it is linear in the densities. With them it is several times faster.
  explicit ExactPlan(bool shortcuts) : shortcuts_(shortcuts) {}

  Results apply(const Problem& problem, bool with_errors) override;
  Array<double> transpose(const Problem& problem, const double* data) override;
  Array<double> diagonal(const Problem& problem, const double* weights) override;
  // One row of J. Progress reaches `until`.
  Array<double> row(const Problem& problem, int64_t number, double until);

  // Adds a ColumnJob's output for some leaves to their cells. If `squared`, the stations are the
  // problem's, and the data weigh what they measure.
  void add_columns(const Problem& problem, const Array<Patch>& leaves, const Array<Point>& stations,
                   const Array<double>& data, bool squared, double until, Array<double>& cells);

 private:
  bool shortcuts_;
  std::optional<DirectSum> by_leaves_;
  Array<double> elements_;  // kept between calls, to spare its page faults
};

}  // namespace gw
