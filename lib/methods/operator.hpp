// The matrix from cell densities to data, applied without being stored.
#pragma once

#include "methods/operator_sampling.hpp"
#include "methods/solver.hpp"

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

  Results apply(const double* density);
  Array<double> apply_transpose(const double* data);
  Array<double> diagonal(const double* weights);
  Array<double> exact_rows(int64_t first, int64_t count);

 private:
  class Call;
  void set_density(const double* density);
  // Numbers for each row, laid out and scaled as the kernels need.
  Array<double> for_kernels(const double* data) const;
  ColumnJob<Host> column_job(const Array<double>& data);
  // Adds up a ColumnJob's output by cell, and keeps the operator's columns.
  Array<double> by_column(const Array<double>& elements);
  void square_shared_cells(Call& call, const double* weights, Array<double>& diagonal);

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
  std::optional<SumPlan> sums_;
  std::optional<OperatorSampling> sampling_;
  Array<double> elements_, adjoint_;  // kept between calls, to spare their page faults
};

}  // namespace gw
