#include "methods/operator.hpp"

#include "index/elements.hpp"
#include "methods/columns.hpp"
#include "methods/operator_sampling.hpp"
#include "methods/partition.hpp"
#include "methods/singular.hpp"
#include "support/digest.hpp"

namespace gw {

template <class T>
void Operator::call(Call kind, const char* name, const T* input, int64_t count,
                    const std::function<void(const Problem&)>& work) {
  Team* const parts = engine_.parts(settings_);
  Monitor monitor(settings_.progress, parts);
  if (team().size() > 1)
    team().compare({{"calls", kind}, {name, Digest().add_all(input, count).value()}});
  monitor.report(0);
  engine_.run(settings_, monitor, [&](Executor& executor) {
    prepared_.update(model_, threads_);
    const Problem problem{settings_, prepared_, points_, fields_, executor, threads_};
    work(problem);
    if (parts != nullptr) wait_for_parts(problem, *parts);
  });
  engine_.backend().tidy(kind);
  monitor.report(1);
}

Operator::Operator(Settings settings, Engine engine, const Model& model, Points points,
                   const FieldSet& fields, const int32_t* mask)
    : given_(std::move(settings)),
      settings_(given_),
      engine_(std::move(engine)),
      given_model_(model),
      model_(model),
      points_(std::move(points)),
      fields_(fields),
      masked_(mask != nullptr) {
  for (int32_t cell = 0; masked_ && cell < model.cells(); ++cell) {
    if (mask[cell] != 0) cells_.push_back(cell);
  }
  columns_ = masked_ ? count_of(cells_) : model.cells();
}

std::shared_ptr<Operator> Operator::unprepared_copy() const {
  Engine engine = engine_.duplicate();
  std::vector<int32_t> mask(masked_ ? model_.cells() + 1 : 0);
  for (const int32_t cell : cells_) mask[cell] = 1;
  Points points;
  points.positions = points_.given.empty() ? points_.positions : points_.given;
  points.names = points_.names;
  return std::make_shared<Operator>(given_, std::move(engine), given_model_, std::move(points),
                                    fields_, masked_ ? mask.data() : nullptr);
}

void Operator::call_alone(const std::function<void(const Problem&)>& work) {
  Monitor monitor(settings_.progress, nullptr);
  monitor.report(0);
  std::unique_lock lock(mutex_);
  // Once these are built, the work only reads them.
  prepared_.update(model_, threads_);
  prepared_.hierarchy();
  prepared_.store();
  // `auto` keeps so little work off a GPU, which takes one call at a time.
  const bool on_gpu = settings_.backend == GRAVWALK_BACKEND_CUDA;
  if (!on_gpu) lock.unlock();
  CpuBackend cpu(engine_.kernels(), threads_);
  Team alone;
  Executor executor(on_gpu ? engine_.backend() : cpu, engine_.kernels(), alone, monitor);
  work({settings_, prepared_, points_, fields_, executor, threads_});
  if (on_gpu) engine_.backend().tidy(kRows);
  monitor.report(1);
}

void Operator::prepare() {
  set_unit_density();
  Team* const parts = engine_.parts(settings_);
  compare_problems(team(), settings_, model_, points_, fields_, 1);
  check_coordinates(model_, points_);
  model_ = in_elements(model_, engine_.threads(settings_));
  if (model_.bodies().is_round()) {
    points_ = placed_on(model_.bodies().globe, points_);
    fields_ = fields_.turned();
  }
  Choice choice = choose_operator_method(settings_, model_, points_.positions.count(), fields_);
  method_ = parts != nullptr ? method_of_whole(choice.method, *parts) : choice.method;
  if (parts != nullptr) settings_ = settings_of_part(settings_, *parts);
  choice.seconds *= 20;  // an operator is applied many times
  engine_.choose_backend(settings_, choice, nullptr);
  threads_ = engine_.threads(settings_);
  call(kCreation, "masks", cells_.data(), parts != nullptr ? 0 : count_of(cells_),
       [&](const Problem& problem) { make_plans(problem, choice.method); });
}

void Operator::make_plans(const Problem& problem, gravwalk_method method) {
  const Singularities singular(problem, true);
  if (!singular.stations().empty()) {
    const Singularities::Station& station = singular.stations().front();
    refuse(
        "{} is on an edge of cell {}, where that cell's {} has no limit; move the station off the "
        "edge",
        describe_station(points_, station.number), nth(station.cell), field_list(station.fields));
  }
  tree_.emplace(problem);
  if (method == GRAVWALK_METHOD_TREE) {
    // A convolution runs on the host, so it does not stand in for a GPU that was asked for.
    if (settings_.backend != GRAVWALK_BACKEND_CUDA)
      convolution_ = ConvolutionPlan::if_faster(problem);
    if (!convolution_) tree_->fix_for_any_density(problem);
    products_ = convolution_ ? static_cast<Plan*>(convolution_.get()) : &*tree_;
  }
}

void Operator::set_density(const double* density, double unit) {
  Array<double> all =
      masked_ ? Array<double>(model_.cells(), 0.0) : Array<double>(density, density + columns());
  for (size_t column = 0; column < cells_.size(); ++column) all[cells_[column]] = density[column];
  for (int64_t cell = 0; unit != 1 && cell < all.count(); ++cell) all[cell] /= unit;
  model_.replace_density(std::move(all));
  given_model_.share_density(model_);
}

Array<double> Operator::keep_columns(Array<double> cells) const {
  for (size_t column = 0; column < cells_.size(); ++column) cells[column] = cells[cells_[column]];
  cells.resize(columns());
  return cells;
}

Results Operator::apply(const double* density, bool with_errors) {
  Team* const parts = engine_.parts(settings_);
  const double unit =
      settings_.precision == GRAVWALK_PRECISION_SINGLE ? power_of_two_near(density, columns()) : 1;
  set_density(density, unit);
  Results results(fields_, 0);
  call(with_errors ? kProductWithErrors : kProduct, "densities", density,
       parts != nullptr ? 0 : columns(),
       [&](const Problem& problem) { results = products_->apply(problem, with_errors); });
  for (double& value : results.values) value *= unit;
  for (double& error : results.errors) error *= unit;
  return parts != nullptr ? sum_of_parts(std::move(results), with_errors, *parts) : results;
}

Array<double> Operator::apply_transpose(const double* data) {
  Array<double> cells;
  call(kTranspose, "data", data, rows(),
       [&](const Problem& problem) { cells = products_->transpose(problem, data); });
  return keep_columns(std::move(cells));
}

Array<double> Operator::exact_rows(int64_t first, int64_t count) {
  Array<double> block(count * columns());
  const auto work = [&](const Problem& problem) {
    ExactPlan plan(false);
    for (int64_t i = 0; i < count; ++i) {
      const double until = static_cast<double>(i + 1) / static_cast<double>(count);
      const Array<double> row = keep_columns(plan.row(problem, first + i, until));
      std::copy(row.begin(), row.end(), block.begin() + i * columns());
    }
  };
  const std::array<int64_t, 2> range{first, count};
  ranks_share_rows() ? call(kRows, "rows", range.data(), 2, work) : call_alone(work);
  return block;
}

Array<double> Operator::exact_columns(int64_t first, int64_t count) {
  std::vector<int64_t> cells(count);
  for (int64_t i = 0; i < count; ++i) cells[i] = masked_ ? cells_[first + i] : first + i;
  Array<double> block;
  call_alone([&](const Problem& problem) { block = fields_of_cells(problem, cells); });
  return block;
}

Array<double> Operator::diagonal(Plan& plan, Call kind, const double* weights) {
  // A plan may skip the cells that have no density.
  set_unit_density();
  Array<double> cells;
  call(kind, "weights", weights, rows(),
       [&](const Problem& problem) { cells = plan.diagonal(problem, weights); });
  return keep_columns(std::move(cells));
}

Array<double> Operator::exact_diagonal(const double* weights) {
  return diagonal(exact_, kDiagonal, weights);
}

Array<double> Operator::estimate_diagonal(const double* weights) {
  return diagonal(*tree_, kEstimate, weights);
}

}  // namespace gw
