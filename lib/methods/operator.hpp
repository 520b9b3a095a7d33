// The matrix from cell densities to data, applied without being stored.
#pragma once

#include "methods/convolution_plan.hpp"
#include "methods/exact_plan.hpp"
#include "methods/solver.hpp"
#include "methods/tree_plan.hpp"

namespace gw {

// Every method that computes is collective, and is to be called inside team().together().
class Operator {
 public:
  // `mask` is NULL, or has an entry for each cell. `team` becomes the operator's own.
  Operator(Settings settings, std::unique_ptr<Team> team, const Model& model, Points points,
           const FieldSet& fields, const int32_t* mask);
  // The part of the set-up that computes.
  void prepare();

  Team& team() const { return engine_.team(); }
  gravwalk_method method() const { return method_; }
  int64_t rows() const { return points_.positions.count() * fields_.count(); }
  int64_t columns() const { return columns_; }

  Results apply(const double* density, bool with_errors);
  Array<double> apply_transpose(const double* data);
  Array<double> exact_diagonal(const double* weights);
  Array<double> estimate_diagonal(const double* weights);
  Array<double> exact_rows(int64_t first, int64_t count);

 private:
  class Call;
  // Gives the columns these densities over `unit`, and the other cells none.
  void set_density(const double* density, double unit);
  void set_unit_density() { set_density(std::vector<double>(columns(), 1.0).data(), 1); }
  // Of numbers for all cells, keeps those of the operator's columns.
  Array<double> keep_columns(Array<double> cells) const;
  Array<double> diagonal(Plan& plan, uint64_t kind, const double* weights);

  Settings settings_;
  Engine engine_;
  Model model_;
  Points points_;
  FieldSet fields_;
  bool masked_;
  std::vector<int32_t> cells_;  // of each column, if masked
  int64_t columns_ = 0;
  gravwalk_method method_ = GRAVWALK_METHOD_AUTO;
  Backend* backend_ = nullptr;
  int threads_ = 1;
  Prepared prepared_;
  ExactPlan exact_{false};
  std::optional<TreePlan> tree_;
  std::unique_ptr<ConvolutionPlan> convolution_;
  Plan* products_ = &exact_;  // one of those three
};

}  // namespace gw
