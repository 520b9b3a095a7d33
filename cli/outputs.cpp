#include "outputs.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "plot/plot.hpp"

namespace cli {
namespace {

void refuse_overwriting(const Options& options) {
  namespace fs = std::filesystem;
  std::vector<std::string> used{options.stations.path, options.density_profile};
  for (const FileOption& model : options.models)
    used.insert(used.end(), {model.path, model.density.value_or(""),
                             model.susceptibility.value_or(""), model.magnetization.value_or("")});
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

}  // namespace

Outputs::Outputs(const Options& options) : options_(options) {
  refuse_overwriting(options);
  output_.emplace(options.output);
  if (options.plot.empty()) return;
  picture_format(options.plot);
  plot_.emplace(options.plot);
}

void Outputs::expect(const Survey& stations) {
  if (options_.format == OutputFormat::kUbc && (options_.fields & GRAVWALK_FIELD_MAGNETIC) != 0 &&
      !stations.inducing_field)
    throw Failure(
        GRAVWALK_ERROR_ARGUMENT,
        "a UBC magnetic data file starts with the inducing field; give it with --inducing-field");
  if (is_raster(options_.format)) raster_.emplace(stations, options_);
}

void Outputs::write(const Survey& survey, const Survey& plotted, const std::string& method) {
  if (plot_) {
    std::string title;
    for (const FileOption& model : options_.models)
      title += (title.empty() ? "" : " + ") + std::filesystem::path(model.path).filename().string();
    plot_->write(plot(plotted,
                      fmt::format("{} at {} stations, by {}", title, survey.size(), method),
                      picture_format(options_.plot)));
  }
  output_->write(raster_                                 ? raster_->bytes(survey)
                 : options_.format == OutputFormat::kUbc ? to_ubc(survey)
                                                         : to_csv(survey));
  output_->commit();
  if (plot_) plot_->commit();
}

}  // namespace cli
