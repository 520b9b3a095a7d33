// gravwalk forward.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "commands.hpp"
#include "inputs.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"

namespace cli {
namespace {

void configure(gravwalk_solver* solver, const Options& options) {
  check(gravwalk_solver_set_method(solver, options.method));
  check(gravwalk_solver_set_backend(solver, options.backend));
  if (options.tolerance) check(gravwalk_solver_set_tolerance(solver, *options.tolerance));
  check(gravwalk_solver_set_absolute_tolerance(solver, options.fields, options.absolute_tolerance));
  check(gravwalk_solver_set_budget(solver, options.budget));
  check(gravwalk_solver_set_passes(solver, options.passes));
  check(gravwalk_solver_set_seed(solver, options.seed));
  check(gravwalk_solver_set_threads(solver, options.threads));
  check(gravwalk_solver_set_devices(solver, static_cast<int64_t>(options.devices.size()),
                                    options.devices.data()));
  check(gravwalk_solver_set_scheme(solver, options.scheme));
  check(gravwalk_solver_set_precision(solver, options.precision));
  check(gravwalk_solver_set_walks(solver, options.walks));
  check(gravwalk_solver_set_ball(solver, options.radius, options.centre[0], options.centre[1],
                                 options.centre[2]));
  check(gravwalk_solver_set_time_step(solver, options.time_step));
  check(gravwalk_solver_set_difference_step(solver, options.difference_step));
  check(gravwalk_solver_set_smoothing(solver, options.smooth));
  check(gravwalk_solver_set_jumps(solver, options.no_jumps ? 0 : 1));
}

std::string misfit(const Series& series) {
  double count = 0;
  double sum = 0;
  double squares = 0;
  double weighted_count = 0;
  double weighted = 0;
  for (size_t i = 0; i < series.observed.size(); ++i) {
    const double residual = series.values[i] - series.observed[i];
    if (std::isnan(residual)) continue;
    count += 1;
    sum += residual;
    squares += residual * residual;
    if (std::isnan(series.deviations[i])) continue;
    weighted_count += 1;
    weighted += std::pow(residual / series.deviations[i], 2);
  }
  if (count == 0) return {};
  return fmt::format("; {} misfit {:.3g} {} RMS (mean {:.3g}{})", series.name,
                     std::sqrt(squares / count), series.unit, sum / count,
                     weighted_count > 0
                         ? fmt::format(", chi-squared per datum {:.3g}", weighted / weighted_count)
                         : "");
}

std::string method_name(const Handle<gravwalk_solver>& solver) {
  return std::array{"auto", "exact", "tree", "walk"}[ask(gravwalk_report_get_method, solver)];
}

std::string summary(const Handle<gravwalk_solver>& solver, const Inputs& inputs,
                    const Survey& survey, int32_t ranks) {
  const bool cuda = ask(gravwalk_report_get_backend, solver) == GRAVWALK_BACKEND_CUDA;
  const auto counted = [](int64_t count, const char* thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
  };
  std::string text =
      fmt::format("{} on {} ({}{}): {}, {}, {:.3g} s", method_name(solver), cuda ? "cuda" : "cpu",
                  counted(ask(gravwalk_report_get_threads, solver), "thread"),
                  ranks > 1 ? ", " + counted(ranks, "rank") : "",
                  counted(ask(gravwalk_model_get_cell_count, inputs.model), "cell"),
                  counted(static_cast<int64_t>(survey.size()), "station"),
                  ask(gravwalk_report_get_seconds, solver));
  if (const int64_t samples = ask(gravwalk_report_get_samples, solver); samples > 0) {
    text += fmt::format("; {} samples, relative standard error {:.2g}", samples,
                        ask(gravwalk_report_get_tolerance, solver));
  }
  if (const double error = ask(gravwalk_report_get_boundary_error, solver); error > 0)
    text += fmt::format("; boundary error GM/R {:.3g} J/kg", error);
  for (const Series& series : survey.series) text += misfit(series);
  return text;
}

class Forward {
 public:
  explicit Forward(const Options& options) : options_(options) {
    if (options.mpi) check(gravwalk_solver_use_mpi_world(solver_.get()));
    check(gravwalk_solver_get_rank(solver_.get(), &rank_, &ranks_));
  }

  int run() {
    try {
      on_all_ranks([&] { prepare(); });
      const bool reached = solve();
      on_all_ranks([&] {
        if (rank_ == 0) write();
      });
      return reached ? kDone : kToleranceNotReached;
    } catch (const Failure& failure) {
      if (rank_ == 0) throw;
      return failure.exit_status();
    }
  }

 private:
  // A failure on one rank stops all.
  template <class Step>
  void on_all_ranks(Step step) {
    try {
      step();
    } catch (const std::exception& error) {
      const auto* failure = dynamic_cast<const Failure*>(&error);
      gravwalk_set_last_error(error.what());
      gravwalk_solver_share_status(solver_.get(),
                                   failure != nullptr ? failure->status : GRAVWALK_ERROR_INTERNAL);
      throw;
    }
    check(gravwalk_solver_share_status(solver_.get(), GRAVWALK_OK));
  }

  void prepare() {
    configure(solver_.get(), options_);
    if (rank_ == 0) outputs_.emplace(options_);
    inputs_.emplace(options_);
    if (rank_ == 0) print_warnings(inputs_->warnings);
    survey_ = inputs_->survey(options_.fields);
    if (rank_ == 0) outputs_->expect(survey_);
    values_.resize(survey_.size() * survey_.series.size());
    errors_.resize(values_.size());
  }

  bool solve() {
    return run_with_progress(solver_.get(), rank_ == 0, [&] {
      return gravwalk_solve(solver_.get(), inputs_->model.get(), inputs_->points.get(),
                            options_.fields, static_cast<int64_t>(values_.size()), values_.data(),
                            errors_.data());
    });
  }

  void write() {
    size_t start = 0;
    for (Series& series : survey_.series) {
      series.values.assign(&values_[start], &values_[start] + survey_.size());
      series.errors.assign(&errors_[start], &errors_[start] + survey_.size());
      start += survey_.size();
    }
    outputs_->write(survey_, survey_, method_name(solver_));
    for (const std::string& line : inputs_->summaries) fmt::print(stderr, "gravwalk: {}\n", line);
    fmt::print(stderr, "gravwalk: {}\n", summary(solver_, *inputs_, survey_, ranks_));
  }

  const Options& options_;
  Handle<gravwalk_solver> solver_ = make(gravwalk_solver_create, gravwalk_solver_destroy);
  int32_t rank_ = 0, ranks_ = 1;
  std::optional<Outputs> outputs_;
  std::optional<Inputs> inputs_;
  Survey survey_;
  std::vector<double> values_, errors_;
};

}  // namespace

int forward(const Options& options) { return Forward(options).run(); }

}  // namespace cli
