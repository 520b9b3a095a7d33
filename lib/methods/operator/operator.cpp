#include "methods/operator/operator.hpp"

#include "index/elements.hpp"
#include "methods/exact/columns.hpp"
#include "methods/exact/singular.hpp"
#include "methods/magnetic_channels.hpp"
#include "methods/operator/operator_sampling.hpp"
#include "methods/partition.hpp"
#include "support/digest.hpp"

namespace gw {

template <class T>
void Operator::call(Call kind, const char* name, const T* input, int64_t count,
                    const std::function<void(const Problem&)>& work) {
  Communicator* const parts = engine_.parts(settings_);
  Monitor monitor(settings_.progress, parts);
  if (communicator().size() > 1)
    communicator().compare({{"calls", kind}, {name, Digest().add_all(input, count).value()}});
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
                   const FieldSet& fields, const int32_t* mask, bool vector)
    : given_(std::move(settings)),
      settings_(given_),
      engine_(std::move(engine)),
      given_model_(model),
      model_(model),
      points_(std::move(points)),
      fields_(fields),
      vector_(vector),
      map_(model.cells(), mask) {
  if (fields.has_gravity() && fields.has_magnetic())
    refuse(
        "an operator maps one property, so its fields must be all gravity or all magnetic; make "
        "one of each");
  if (vector && !fields.has_magnetic())
    refuse("an operator of magnetisation vectors takes only magnetic fields");
  if (fields.has_magnetic() && (!vector || (fields.mask() & GRAVWALK_FIELD_TMI) != 0))
    require_inducing_field(model, points_, vector ? "tmi" : "a susceptibility");
  // An operator keeps none of the model's own properties.
  given_model_.magnetism = model_.magnetism = {{}, {}, inducing_field_of(model, points_)};
}

std::shared_ptr<Operator> Operator::unprepared_copy() const {
  Engine engine = engine_.duplicate();
  const std::vector<int32_t> mask = map_.mask();
  Points points;
  points.positions = points_.given.empty() ? points_.positions : points_.given;
  points.names = points_.names;
  return std::make_shared<Operator>(given_, std::move(engine), given_model_, std::move(points),
                                    fields_, mask.empty() ? nullptr : mask.data(), vector_);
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
  Communicator alone;
  Executor executor(on_gpu ? engine_.backend() : cpu, engine_.kernels(), alone, monitor);
  work({settings_, prepared_, points_, fields_, executor, threads_});
  if (on_gpu) engine_.backend().tidy(kRows);
  monitor.report(1);
}

void Operator::magnetize() {
  const std::optional<InducingField> inducing = model_.magnetism.inducing;
  if (inducing) inducing_ = inducing->direction();
  const auto cells = std::make_shared<const MagneticCells>(model_);
  map_.magnetize(cells, vector_ ? std::vector<Point>{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
                                : std::vector<Point>{inducing->magnetization()});
  model_ = cells->model();
  set_weights(map_.occupied());
}

void Operator::prepare() {
  set_weights(map_.occupied());
  Communicator* const parts = engine_.parts(settings_);
  compare_problems(communicator(), settings_, model_, points_, fields_, vector_ ? 2 : 1);
  check_coordinates(model_, points_);
  if (fields_.has_magnetic()) magnetize();
  model_ = in_elements(model_, engine_.threads(settings_));
  if (model_.bodies().is_round()) {
    points_ = placed_on(model_.bodies().globe, points_);
    fields_ = fields_.turned();
  }
  Choice choice = choose_operator_method(settings_, model_, points_.positions.count(), fields_);
  method_ = parts != nullptr ? method_of_whole(choice.method, *parts) : choice.method;
  if (parts != nullptr) settings_ = settings_of_part(settings_, *parts);
  choice.seconds *=
      20 * static_cast<double>(map_.axes().size());  // an operator is applied many times
  engine_.choose_backend(settings_, choice, nullptr);
  threads_ = engine_.threads(settings_);
  const std::vector<int32_t> mask = map_.mask();
  call(kCreation, "masks", mask.data(), parts != nullptr ? 0 : count_of(mask),
       [&](const Problem& problem) { make_plans(problem, choice.method); });
}

Problem Operator::along(const Problem& problem, const Point& direction) const {
  Problem own = problem;
  if (fields_.has_magnetic())
    own.fields = fields_.magnetized(in_kernel_axes(model_.bodies().globe, direction), inducing_);
  return own;
}

Problem Operator::start_channel(const Problem& problem, int channel) const {
  problem.executor.monitor().start_step(
      Monitor::Step{0, 1}.part(channel, static_cast<int>(map_.axes().size())));
  return along(problem, map_.axes()[channel]);
}

void Operator::make_plans(const Problem& problem, gravwalk_method method) {
  products_.clear();
  const size_t warned = warnings().size();
  for (int channel = 0; channel < count_of(map_.axes()); ++channel) {
    warnings().resize(warned);  // every channel warns of the same settings
    prepared_.update(model_, threads_);
    const Settings settings =
        channel == 0 ? settings_ : settings_of_part(settings_, Communicator(), channel);
    const Problem own{settings,         prepared_, points_, start_channel(problem, channel).fields,
                      problem.executor, threads_};
    const Singularities singular(own, true);
    if (!singular.stations().empty()) {
      const Singularities::Station& station = singular.stations().front();
      refuse(
          "{} is on an edge of cell {}, where that cell's {} has no limit; move the station off "
          "the "
          "edge",
          describe_station(points_, station.number), nth(station.cell), field_list(station.fields));
    }
    Products& plans = products_.emplace_back();
    plans.tree = std::make_unique<TreePlan>(own);
    plans.used = &exact_;
    if (method != GRAVWALK_METHOD_TREE) continue;
    // A convolution runs on the host, so it does not stand in for a GPU that was asked for.
    if (settings_.backend != GRAVWALK_BACKEND_CUDA)
      plans.convolution = ConvolutionPlan::if_faster(own);
    if (!plans.convolution) plans.tree->fix_for_any_density(own);
    plans.used = plans.convolution ? static_cast<Plan*>(plans.convolution.get()) : plans.tree.get();
  }
}

void Operator::set_weights(Array<double> weights) {
  model_.replace_density(std::move(weights));
  // This spares the memory of the caller's densities.
  if (model_.cells() == given_model_.cells()) given_model_.share_density(model_);
}

Results Operator::apply(const double* density, bool with_errors) {
  Communicator* const parts = engine_.parts(settings_);
  const double unit =
      settings_.precision == GRAVWALK_PRECISION_SINGLE ? power_of_two_near(density, columns()) : 1;
  Results results(fields_, 0);
  call(with_errors ? kProductWithErrors : kProduct, "densities", density,
       parts != nullptr ? 0 : columns(), [&](const Problem& problem) {
         for (int channel = 0; channel < count_of(products_); ++channel) {
           set_weights(map_.apply(channel, density, unit));
           prepared_.update(model_, threads_);
           Results own =
               products_[channel].used->apply(start_channel(problem, channel), with_errors);
           channel == 0 ? void(results = std::move(own)) : results.add_independent(own);
         }
       });
  for (double& value : results.values) value *= unit;
  for (double& error : results.errors) error *= unit;
  return parts != nullptr ? sum_of_parts(std::move(results), with_errors, *parts) : results;
}

Array<double> Operator::apply_transpose(const double* data) {
  Array<double> result;
  call(kTranspose, "data", data, rows(), [&](const Problem& problem) {
    result = map_.transpose([&](int channel) {
      return products_[channel].used->transpose(start_channel(problem, channel), data);
    });
  });
  return result;
}

Array<double> Operator::exact_rows(int64_t first, int64_t count) {
  Array<double> block(count * columns());
  const auto work = [&](const Problem& problem) {
    ExactPlan plan(false);
    for (int64_t i = 0; i < count; ++i) {
      const double until = static_cast<double>(i + 1) / static_cast<double>(count);
      const Array<double> row = map_.transpose([&](int channel) {
        return plan.row(along(problem, map_.axes()[channel]), first + i, until);
      });
      std::copy(row.begin(), row.end(), block.begin() + i * columns());
    }
  };
  const std::array<int64_t, 2> range{first, count};
  ranks_share_rows() ? call(kRows, "rows", range.data(), 2, work) : call_alone(work);
  return block;
}

Array<double> Operator::exact_columns(int64_t first, int64_t count) {
  Array<double> block;
  call_alone([&](const Problem& problem) {
    if (fields_.has_magnetic()) block.assign(count * rows(), 0.0);
    for (int channel = 0; channel < count_of(products_); ++channel) {
      std::vector<int64_t> places;
      std::vector<int64_t> cells;
      for (int64_t i = 0; i < count; ++i) {
        if (map_.share(channel, first + i) == 0) continue;
        places.push_back(i);
        cells.push_back(map_.cell_of(first + i));
      }
      Array<double> own = fields_of_cells(along(problem, map_.axes()[channel]), cells);
      if (!fields_.has_magnetic()) return block.swap(own);
      for (int64_t k = 0; k < count_of(places); ++k) {
        const double share = map_.share(channel, first + places[k]);
        for (int64_t row = 0; row < rows(); ++row)
          block[places[k] * rows() + row] += share * own[k * rows() + row];
      }
    }
  });
  return block;
}

Array<double> Operator::diagonal(const double* weights, bool estimate, bool combined) {
  Plan& plan = estimate ? static_cast<Plan&>(*products_[0].tree) : exact_;
  if (communicator().size() > 1)
    communicator().compare(
        {{"calls", estimate ? kEstimate : kDiagonal}, {"kinds of diagonal", combined ? 1U : 0U}});
  // A plan may skip the cells that have no density.
  set_weights(map_.occupied());
  Array<double> result;
  call(estimate ? kEstimate : kDiagonal, "weights", weights, rows(), [&](const Problem& problem) {
    int pass = 0;
    result = map_.diagonal([&](const Point& direction) {
      problem.executor.monitor().start_step(
          Monitor::Step{0, 1}.part(pass++, map_.diagonal_passes()));
      prepared_.update(model_, threads_);
      Problem own = along(problem, direction);
      if (combined) own.fields = own.fields.combined();
      return plan.diagonal(own, weights);
    });
  });
  return result;
}

}  // namespace gw
