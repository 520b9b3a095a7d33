#include "methods/operator.hpp"

#include "methods/choice.hpp"
#include "methods/operator_sampling.hpp"
#include "methods/singular.hpp"
#include "support/digest.hpp"

namespace gw {

// One collective call, from the comparison of its input to its last report of progress.
class Operator::Call {
 public:
  // `input` is not read on a single rank.
  template <class T>
  Call(Operator& owner, uint64_t kind, const char* name, const T* input, int64_t count)
      : owner_(owner),
        monitor_(owner.settings_.progress),
        executor_(*owner.backend_, owner.team(), monitor_) {
    if (owner.team().size() > 1)
      owner.team().compare({{"calls", kind}, {name, Digest().add_all(input, count).value()}});
    monitor_.report(0);
  }
  // With the densities that the operator's model has now.
  Problem problem() {
    owner_.prepared_.update(owner_.model_, owner_.threads_);
    return {owner_.settings_, owner_.prepared_, owner_.points_,
            owner_.fields_,   executor_,        owner_.threads_};
  }
  template <class Result>
  Result finish(Result result) {
    owner_.backend_->tidy();
    monitor_.report(1);
    return result;
  }

 private:
  Operator& owner_;
  Monitor monitor_;
  Executor executor_;
};

Operator::Operator(Settings settings, std::unique_ptr<Team> team, const Model& model, Points points,
                   const FieldSet& fields, const int32_t* mask)
    : settings_(std::move(settings)),
      model_(model),
      points_(std::move(points)),
      fields_(fields),
      masked_(mask != nullptr) {
  engine_.set_team(std::move(team));
  for (int32_t cell = 0; masked_ && cell < model.cells(); ++cell) {
    if (mask[cell] != 0) cells_.push_back(cell);
  }
  columns_ = masked_ ? count_of(cells_) : model.cells();
}

void Operator::prepare() {
  set_unit_density();
  compare_problems(team(), settings_, model_, points_, fields_,
                   1 + Digest().add_all(cells_).value() / 2);
  const Choice choice =
      choose_operator_method(settings_, model_, points_.positions.count(), fields_);
  method_ = choice.method;
  // An operator is applied many times.
  backend_ = &engine_.backend(settings_, 20 * choice.seconds, nullptr);
  threads_ = engine_.threads(settings_);
  Call call(*this, 0, "masks", cells_.data(), 0);
  const Problem problem = call.problem();
  const Singularities singular(problem, true);
  if (!singular.stations().empty()) {
    const Singularities::Station& station = singular.stations().front();
    refuse(
        "{} is on an edge of cell {}, where that cell's {} has no limit; move the station off the "
        "edge",
        describe_station(points_, station.number), nth(station.cell), field_list(station.fields));
  }
  tree_.emplace(problem);
  if (method_ == GRAVWALK_METHOD_TREE) {
    // A convolution runs on the host, so it does not stand in for a GPU that was asked for.
    if (settings_.backend != GRAVWALK_BACKEND_CUDA)
      convolution_ = ConvolutionPlan::if_faster(problem);
    if (!convolution_) tree_->fix_for_any_density(problem);
    products_ = convolution_ ? static_cast<Plan*>(convolution_.get()) : &*tree_;
  }
  call.finish(0);
}

void Operator::set_density(const double* density, double unit) {
  Array<double> all =
      masked_ ? Array<double>(model_.cells(), 0.0) : Array<double>(density, density + columns());
  for (size_t column = 0; column < cells_.size(); ++column) all[cells_[column]] = density[column];
  for (int64_t cell = 0; unit != 1 && cell < all.count(); ++cell) all[cell] /= unit;
  model_.replace_density(std::move(all));
}

Array<double> Operator::keep_columns(Array<double> cells) const {
  for (size_t column = 0; column < cells_.size(); ++column) cells[column] = cells[cells_[column]];
  cells.resize(columns());
  return cells;
}

Results Operator::apply(const double* density, bool with_errors) {
  Call call(*this, with_errors ? 5 : 1, "densities", density, columns());
  const double unit =
      settings_.precision == GRAVWALK_PRECISION_SINGLE ? power_of_two_near(density, columns()) : 1;
  set_density(density, unit);
  Results results = products_->apply(call.problem(), with_errors);
  for (double& value : results.values) value *= unit;
  for (double& error : results.errors) error *= unit;
  return call.finish(std::move(results));
}

Array<double> Operator::apply_transpose(const double* data) {
  Call call(*this, 2, "data", data, rows());
  return call.finish(keep_columns(products_->transpose(call.problem(), data)));
}

Array<double> Operator::exact_rows(int64_t first, int64_t count) {
  const std::array<int64_t, 2> range{first, count};
  Call call(*this, 3, "rows", range.data(), 2);
  Array<double> block(count * columns());
  for (int64_t i = 0; i < count; ++i) {
    const double until = static_cast<double>(i + 1) / static_cast<double>(count);
    const Array<double> row = keep_columns(exact_.row(call.problem(), first + i, until));
    std::copy(row.begin(), row.end(), block.begin() + i * columns());
  }
  return call.finish(std::move(block));
}

Array<double> Operator::diagonal(Plan& plan, uint64_t kind, const double* weights) {
  Call call(*this, kind, "weights", weights, rows());
  // A plan may skip the cells that have no density.
  set_unit_density();
  return call.finish(keep_columns(plan.diagonal(call.problem(), weights)));
}

Array<double> Operator::exact_diagonal(const double* weights) {
  return diagonal(exact_, 4, weights);
}

Array<double> Operator::estimate_diagonal(const double* weights) {
  return diagonal(*tree_, 6, weights);
}

}  // namespace gw
