// The matrix from a property of the cells to data, applied without being stored.
#pragma once

#include <mutex>

#include "methods/exact/convolution_plan.hpp"
#include "methods/exact/exact_plan.hpp"
#include "methods/operator/column_map.hpp"
#include "methods/solver.hpp"
#include "methods/tree/tree_plan.hpp"

namespace gw {

// Every method that computes is collective, and is to be called inside
// communicator().collectively().
class Operator {
 public:
  // `mask` is NULL, or has an entry for each cell. With `vector`, a cell's columns are the three
  // components of its magnetisation.
  Operator(Settings settings, Engine engine, const Model& model, Points points,
           const FieldSet& fields, const int32_t* mask, bool vector = false);
  // The part of the set-up that computes.
  void prepare();

  // With an engine of its own.
  std::shared_ptr<Operator> unprepared_copy() const;

  Communicator& communicator() const { return engine_.communicator(); }
  gravwalk_method method() const { return method_; }
  int64_t rows() const { return points_.positions.count() * fields_.count(); }
  int64_t columns() const { return map_.columns(); }

  Results apply(const double* density, bool with_errors);
  Array<double> apply_transpose(const double* data);
  // With `combined`, each station's weighted fields are added before they are squared.
  Array<double> diagonal(const double* weights, bool estimate, bool combined);

  // Several threads may call these two at once. Only rows are collective, and only if this says so.
  bool ranks_share_rows() const {
    return communicator().size() > 1 && engine_.parts(settings_) == nullptr;
  }
  Array<double> exact_rows(int64_t first, int64_t count);
  Array<double> exact_columns(int64_t first, int64_t count);

 private:
  enum Call { kCreation, kProduct, kTranspose, kRows, kDiagonal, kProductWithErrors, kEstimate };
  // One collective call. `input` is what the ranks must have in common.
  template <class T>
  void call(Call kind, const char* name, const T* input, int64_t count,
            const std::function<void(const Problem&)>& work);
  // A call on this rank alone, which other threads may overlap.
  void call_alone(const std::function<void(const Problem&)>& work);
  void magnetize();
  void make_plans(const Problem& problem, gravwalk_method method);
  // The problem for a channel whose axis is `direction`.
  Problem along(const Problem& problem, const Point& direction) const;
  // Makes the channel a step of the progress, and returns its problem.
  Problem start_channel(const Problem& problem, int channel) const;
  void set_weights(Array<double> weights);

  // The plans of one channel. Each has random numbers of its own, so that their variances add.
  struct Products {
    std::unique_ptr<TreePlan> tree;
    std::unique_ptr<ConvolutionPlan> convolution;
    Plan* used = nullptr;  // one of those, or exact_
  };

  Settings given_, settings_;  // by the caller, and for this rank's part
  Engine engine_;
  Model given_model_, model_;  // by the caller, and in elements
  Points points_;              // placed on the globe, if the model has one
  FieldSet fields_;
  bool vector_;
  Point inducing_{};  // the direction of tmi
  ColumnMap map_;
  gravwalk_method method_ = GRAVWALK_METHOD_AUTO;
  int threads_ = 1;
  Prepared prepared_;
  std::mutex mutex_;  // over prepared_ and a GPU, in call_alone
  ExactPlan exact_{false};
  std::vector<Products> products_;
};

}  // namespace gw
