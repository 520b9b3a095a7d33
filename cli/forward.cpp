// gravwalk forward.
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cmath>
#include <filesystem>

#include "commands.hpp"
#include "inputs.hpp"
#include "output_file.hpp"
#include "plot/plot.hpp"
#include "raster_output.hpp"

namespace cli {
namespace {

// Shown on a terminal once the work has lasted half a second.
class ProgressBar {
 public:
  static int32_t draw(void* context, double fraction) {
    auto& bar = *static_cast<ProgressBar*>(context);
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - bar.start_).count();
    if (seconds < 0.5) return 0;
    constexpr int width = 40;
    const auto filled = static_cast<int>(fraction * width);
    std::fprintf(stderr, "\r[%.*s%*s] %3.0f %%  %.0f s", filled,
                 "########################################", width - filled, "", 100 * fraction,
                 seconds);
    bar.shown_ = true;
    return 0;
  }
  void erase() const {
    if (shown_) std::fputs("\r\033[K", stderr);
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool shown_ = false;
};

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

void refuse_overwriting(const Options& options) {
  namespace fs = std::filesystem;
  std::vector<std::string> used{options.stations.path};
  for (const FileOption& model : options.models)
    used.insert(used.end(), {model.path, model.density.value_or("")});
  for (const std::string& target : {options.output, options.plot}) {
    std::error_code ignored;
    if (target.empty() || (fs::exists(target, ignored) && !fs::is_regular_file(target, ignored)))
      continue;
    for (const std::string& other : used) {
      if (fs::equivalent(target, other, ignored) ||
          fs::path(target).lexically_normal() == fs::path(other).lexically_normal()) {
        throw Failure(
            GRAVWALK_ERROR_ARGUMENT,
            target + ": would be overwritten, but this command also uses it; choose another name");
      }
    }
    used.push_back(target);
  }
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
  return fmt::format("; {} misfit {:.3g} {} RMS (mean {:.3g}{})", gravwalk_field_name(series.field),
                     std::sqrt(squares / count), unit_of(series.field), sum / count,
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
    if (rank_ == 0) {
      refuse_overwriting(options_);
      output_.emplace(options_.output);
      if (!options_.plot.empty()) {
        picture_format(options_.plot);
        plot_.emplace(options_.plot);
      }
    }
    inputs_.emplace(options_);
    tell(inputs_->warnings);
    survey_ = inputs_->survey(options_.fields);
    if (rank_ == 0 && is_raster(options_.format)) raster_.emplace(survey_, options_);
    values_.resize(survey_.size() * survey_.series.size());
    errors_.resize(values_.size());
  }

  bool solve() {
    ProgressBar bar;
    if (rank_ == 0 && isatty(STDERR_FILENO) != 0)
      check(gravwalk_solver_set_progress(solver_.get(), ProgressBar::draw, &bar));
    const gravwalk_status status =
        gravwalk_solve(solver_.get(), inputs_->model.get(), inputs_->points.get(), options_.fields,
                       static_cast<int64_t>(values_.size()), values_.data(), errors_.data());
    bar.erase();
    std::vector<std::string> warnings;
    collect_warnings(warnings);
    if (status == GRAVWALK_TOLERANCE_NOT_REACHED)
      warnings.emplace_back(gravwalk_last_error_from(1));
    tell(warnings);
    if (status != GRAVWALK_TOLERANCE_NOT_REACHED) check(status);
    return status == GRAVWALK_OK;
  }

  void write() {
    size_t start = 0;
    for (Series& series : survey_.series) {
      series.values.assign(&values_[start], &values_[start] + survey_.size());
      series.errors.assign(&errors_[start], &errors_[start] + survey_.size());
      start += survey_.size();
    }
    if (plot_) {
      std::string title;
      for (const FileOption& model : options_.models)
        title +=
            (title.empty() ? "" : " + ") + std::filesystem::path(model.path).filename().string();
      plot_->write(
          plot(survey_,
               fmt::format("{} at {} stations, by {}", title, survey_.size(), method_name(solver_)),
               picture_format(options_.plot)));
    }
    output_->write(raster_                                 ? raster_->bytes(survey_)
                   : options_.format == OutputFormat::kUbc ? to_ubc(survey_)
                                                           : to_csv(survey_));
    output_->commit();
    if (plot_) plot_->commit();
    for (const std::string& line : inputs_->summaries) fmt::print(stderr, "gravwalk: {}\n", line);
    fmt::print(stderr, "gravwalk: {}\n", summary(solver_, *inputs_, survey_, ranks_));
  }

  void tell(const std::vector<std::string>& warnings) const {
    for (size_t i = 0; rank_ == 0 && i < warnings.size(); ++i)
      fmt::print(stderr, "gravwalk: warning: {}\n", warnings[i]);
  }

  const Options& options_;
  Handle<gravwalk_solver> solver_ = make(gravwalk_solver_create, gravwalk_solver_destroy);
  int32_t rank_ = 0, ranks_ = 1;
  std::optional<OutputFile> output_, plot_;
  std::optional<Inputs> inputs_;
  std::optional<RasterOutput> raster_;
  Survey survey_;
  std::vector<double> values_, errors_;
};

}  // namespace

int forward(const Options& options) { return Forward(options).run(); }

}  // namespace cli
