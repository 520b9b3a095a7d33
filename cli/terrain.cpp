// gravwalk terrain.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "commands.hpp"
#include "inputs.hpp"
#include "outputs.hpp"
#include "progress_bar.hpp"

namespace cli {
namespace {

struct TerrainInputs : StationInputs {
  explicit TerrainInputs(const Options& options) {
    const auto set = [&](gravwalk_status (*setter)(gravwalk_terrain*, double),
                         std::optional<double> value) {
      if (!value) return;
      check(setter(terrain.get(), *value));
      collect_warnings(warnings);
    };
    set(gravwalk_terrain_set_density, options.rock_density);
    set(gravwalk_terrain_set_water_density, options.water_density);
    set(gravwalk_terrain_set_outer_radius, options.outer_radius);
    set(gravwalk_terrain_set_earth_radius, options.earth_radius);
    check(gravwalk_terrain_set_snap(terrain.get(), options.no_snap ? 0 : 1));
    check(gravwalk_terrain_set_crs(terrain.get(), options.crs.c_str()));
    read_stations(options, options.stations, "either");
    for (const FileOption& dem : options.models) {
      check(gravwalk_terrain_read_dem(terrain.get(), make_reader(options, dem).get(),
                                      dem.path.c_str()));
      note_file(dem.path);
    }
  }

  Handle<gravwalk_terrain> terrain = make(gravwalk_terrain_create, gravwalk_terrain_destroy);
};

// Where the stations have absolute gravity. The survey's first series is the topography.
void add_anomalies(Survey& survey, const TerrainInputs& inputs) {
  const auto count = static_cast<int64_t>(survey.size());
  std::vector<double> free_air(count);
  check(gravwalk_points_get_absolute_gravity(inputs.points.get(), count, free_air.data()));
  if (std::all_of(free_air.begin(), free_air.end(), [](double g) { return std::isnan(g); })) return;
  std::vector<double> normal(count);
  check(gravwalk_terrain_get_normal_gravity(inputs.terrain.get(), inputs.points.get(), count,
                                            normal.data()));
  std::vector<double> bouguer(count);
  for (int64_t i = 0; i < count; ++i) {
    free_air[i] -= normal[i];
    bouguer[i] = free_air[i] - survey.series[0].values[i];
  }
  survey.series.push_back({"free_air_anomaly", "mGal", 0, std::move(free_air)});
  survey.series.push_back({"bouguer_anomaly", "mGal", 0, std::move(bouguer)});
}

}  // namespace

int terrain(const Options& options) {
  const Handle<gravwalk_solver> solver = make(gravwalk_solver_create, gravwalk_solver_destroy);
  check(gravwalk_solver_set_method(solver.get(), options.method));
  check(gravwalk_solver_set_absolute_tolerance(solver.get(), GRAVWALK_FIELD_G_Z,
                                               options.absolute_tolerance));
  check(gravwalk_solver_set_seed(solver.get(), options.seed));
  check(gravwalk_solver_set_threads(solver.get(), options.threads));
  Outputs outputs(options);
  const TerrainInputs inputs(options);
  print_warnings(inputs.warnings);
  Survey survey = inputs.survey(0);
  outputs.expect(survey);

  const std::vector<double> zeros(survey.size());
  std::vector<Series>& series = survey.series;
  series = {{"topography", "mGal", 0, zeros, zeros},
            {"bouguer_cap", "mGal", 0, zeros},
            {"terrain_correction", "mGal", 0, zeros}};
  const bool reached = run_with_progress(solver.get(), true, [&] {
    return gravwalk_terrain_correct(inputs.terrain.get(), solver.get(), inputs.points.get(),
                                    static_cast<int64_t>(survey.size()), series[0].values.data(),
                                    series[0].errors.data(), series[1].values.data(),
                                    series[2].values.data());
  });
  add_anomalies(survey, inputs);

  // The cap only repeats the stations' elevations.
  Survey plotted = survey;
  plotted.series.erase(plotted.series.begin() + 1);
  const char* method = options.method == GRAVWALK_METHOD_EXACT ? "exact" : "tree";
  outputs.write(survey, plotted, method);
  for (const std::string& line : inputs.summaries) fmt::print(stderr, "gravwalk: {}\n", line);
  fmt::print(
      stderr,
      "gravwalk: terrain by {}: {} stations, {:.3g} s; largest standard error {:.2g} mGal\n",
      method, survey.size(), ask(gravwalk_report_get_seconds, solver),
      survey.size() > 0 ? *std::max_element(series[0].errors.begin(), series[0].errors.end()) : 0);
  return reached ? kDone : kToleranceNotReached;
}

}  // namespace cli
