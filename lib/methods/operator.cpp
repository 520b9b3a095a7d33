#include "methods/operator.hpp"

#include "methods/choice.hpp"
#include "methods/singular.hpp"
#include "methods/tree_pass.hpp"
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
        executor(*owner.backend_, owner.team(), monitor_) {
    if (owner.team().size() > 1)
      owner.team().compare({{"calls", kind}, {name, Digest().add_all(input, count).value()}});
    monitor_.report(0);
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

 public:
  Executor executor;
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
  set_density(std::vector<double>(columns(), 1.0).data());
  compare_problems(team(), settings_, model_, points_, fields_,
                   1 + Digest().add_all(cells_).value() / 2);
  const Choice choice =
      choose_operator_method(settings_, model_, points_.positions.count(), fields_);
  method_ = choice.method;
  // An operator is applied many times.
  backend_ = &engine_.backend(settings_, 20 * choice.seconds, nullptr);
  threads_ = engine_.threads(settings_);
  Call call(*this, 0, "masks", cells_.data(), 0);
  prepared_.update(model_, threads_);
  const Problem problem{settings_, prepared_, points_, fields_, call.executor, threads_};
  const Singularities singular(problem, true);
  if (!singular.stations().empty()) {
    const Singularities::Station& station = singular.stations().front();
    refuse(
        "{} is on an edge of cell {}, where that cell's {} has no limit; move the station off the "
        "edge",
        describe_station(points_, station.number), nth(station.cell), field_list(station.fields));
  }
  if (method_ == GRAVWALK_METHOD_TREE) {
    sampling_.emplace(problem);
  } else {
    // Leaf by leaf, as the transpose goes, so that both round alike.
    sums_.emplace(prepared_.hierarchy().leaves, backend_->grain().elements);
  }
  call.finish(0);
}

void Operator::set_density(const double* density) {
  Array<double> all =
      masked_ ? Array<double>(model_.cells(), 0.0) : Array<double>(density, density + columns());
  for (size_t column = 0; column < cells_.size(); ++column) all[cells_[column]] = density[column];
  model_.replace_density(std::move(all));
}

Results Operator::apply(const double* density) {
  Call call(*this, 1, "densities", density, columns());
  set_density(density);
  prepared_.update(model_, threads_);
  if (sums_) {
    return call.finish(
        run_sums(call.executor,
                 sums_->job(prepared_.catalogue(), points_.positions.view(), fields_.kernel_size()),
                 fields_));
  }
  const TreeJob<Host> job =
      sampling_->forward(prepared_, call.executor.monitor(), points_, fields_);
  return call.finish(run_tree(call.executor, job, fields_, 1, 1).results);
}

Array<double> Operator::for_kernels(const double* data) const {
  const int64_t stations = points_.positions.count();
  Array<double> scaled(stations * fields_.kernel_size(), 0.0);
  for (int place = 0; place < fields_.count(); ++place) {
    for (int64_t station = 0; station < stations; ++station) {
      scaled[station * fields_.kernel_size() + fields_.slot(place)] =
          unit_factor(fields_[place]) * data[place * stations + station];
    }
  }
  return scaled;
}

ColumnJob<Host> Operator::column_job(const Array<double>& data) {
  const Array<Patch>& leaves = prepared_.hierarchy().leaves;
  elements_.resize(leaves.size() * kLeafSize);
  return {prepared_.catalogue().scene(),
          leaves.view(),
          {},
          0,
          points_.positions.count(),
          points_.positions.view(),
          data.view(),
          fields_.kernel_size(),
          false};
}

Array<double> Operator::by_column(const Array<double>& elements) {
  Array<double> sums(model_.cells(), 0.0);
  const double* of_leaf = elements.data();
  for (const Patch& leaf : prepared_.hierarchy().leaves) {
    prepared_.catalogue().each_cell(leaf, [&](int64_t index, int64_t cell, double sign) {
      sums[cell] += sign * of_leaf[index];
    });
    of_leaf += kLeafSize;
  }
  for (size_t column = 0; column < cells_.size(); ++column) sums[column] = sums[cells_[column]];
  sums.resize(columns());
  return sums;
}

Array<double> Operator::apply_transpose(const double* data) {
  Call call(*this, 2, "data", data, rows());
  const Array<double> scaled = for_kernels(data);
  ColumnJob<Host> columns = column_job(scaled);
  if (sampling_) columns.visits = sampling_->leaf_visits();
  call.executor.run({columns}, columns.leaves.size, sampling_ ? 0.7 : 1, elements_.data());
  if (sampling_) {
    const Hierarchy& hierarchy = prepared_.hierarchy();
    adjoint_.resize(hierarchy.groups.size() * AdjointJob<Host>::width());
    call.executor.run({sampling_->adjoint(hierarchy, points_, scaled.view(), fields_)},
                      hierarchy.groups.count(), 0.9, adjoint_.data());
    prepared_.moments().lower(prepared_.catalogue(), hierarchy, threads_, adjoint_.data(),
                              elements_.data());
  }
  return call.finish(by_column(elements_));
}

Array<double> Operator::exact_rows(int64_t first, int64_t count) {
  const std::array<int64_t, 2> range{first, count};
  Call call(*this, 3, "rows", range.data(), 2);
  Array<double> block(count * columns());
  for (int64_t i = 0; i < count; ++i) {
    const int64_t station = (first + i) % points_.positions.count();
    const auto place = static_cast<int>((first + i) / points_.positions.count());
    Array<double> unit(fields_.kernel_size(), 0.0);
    unit[fields_.slot(place)] = unit_factor(fields_[place]);
    const Array<Point> one(1, points_.positions[station]);
    ColumnJob<Host> job = column_job(unit);
    job.stations = one.view();
    job.end = 1;
    call.executor.run({job}, job.leaves.size,
                      static_cast<double>(i + 1) / static_cast<double>(count), elements_.data());
    const Array<double> row = by_column(elements_);
    std::copy(row.begin(), row.end(), block.begin() + i * columns());
  }
  return call.finish(std::move(block));
}

Array<double> Operator::diagonal(const double* weights) {
  Call call(*this, 4, "weights", weights, rows());
  const Array<double> scaled = for_kernels(weights);
  ColumnJob<Host> job = column_job(scaled);
  job.squared = true;
  call.executor.run({job}, job.leaves.size, 1, elements_.data());
  Array<double> result = by_column(elements_);
  square_shared_cells(call, weights, result);
  return call.finish(std::move(result));
}

// Terrain is one cell of many prisms, whose fields must be added before they are squared.
void Operator::square_shared_cells(Call& call, const double* weights, Array<double>& diagonal) {
  const Array<Prism>& prisms = model_.bodies().prisms;
  for (int64_t first = 0, end = 0; first < prisms.count(); first = end) {
    const int32_t cell = prisms[first].cell;
    while (end < prisms.count() && prisms[end].cell == cell) ++end;
    const int64_t column =
        masked_ ? std::lower_bound(cells_.begin(), cells_.end(), cell) - cells_.begin() : cell;
    if ((end - first == 1 && prisms[first].sign > 0) ||
        (masked_ && (column == columns() || cells_[column] != cell)))
      continue;
    std::vector<double> unit(columns(), 0.0);
    unit[column] = 1;
    set_density(unit.data());
    prepared_.update(model_, threads_);
    const SumPlan& plan = prepared_.sum_plan(backend_->grain().elements, false);
    const Results fields = run_sums(
        call.executor,
        plan.job(prepared_.catalogue(), points_.positions.view(), fields_.kernel_size()), fields_);
    diagonal[column] = 0;
    for (int64_t row = 0; row < rows(); ++row)
      diagonal[column] += square(weights[row] * fields.values[row]);
  }
}

}  // namespace gw
