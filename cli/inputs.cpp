#include "inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <sstream>

#include "raster.hpp"

namespace cli {
namespace {

Handle<gravwalk_reader> make_reader(const Options& options) {
  Handle<gravwalk_reader> reader = make(gravwalk_reader_create, gravwalk_reader_destroy);
  const auto set = [&](gravwalk_status (*setter)(gravwalk_reader*, const char*),
                       const std::string& value) {
    if (!value.empty()) check(setter(reader.get(), value.c_str()));
  };
  set(gravwalk_reader_set_length_unit, options.length_unit);
  set(gravwalk_reader_set_density_unit, options.density_unit);
  set(gravwalk_reader_set_columns, options.columns);
  set(gravwalk_reader_set_encoding, options.encoding);
  set(gravwalk_reader_set_decimal_mark, options.decimal);
  check(gravwalk_reader_set_base(reader.get(), options.base));
  return reader;
}

}  // namespace

void collect_warnings(std::vector<std::string>& warnings) {
  std::istringstream lines(gravwalk_last_warnings_from(1));
  for (std::string line; std::getline(lines, line);) warnings.push_back(line);
}

Inputs::Inputs(const Options& options)
    : model(make(gravwalk_model_create, gravwalk_model_destroy)) {
  points = make(gravwalk_points_read, gravwalk_points_destroy, make_reader(options).get(),
                options.stations.c_str());
  collect_warnings(warnings);
  for (const ModelOption& given : options.models) add_model(options, given);
  doubt_distance();
}

void Inputs::add_model(const Options& options, const ModelOption& given) {
  const Handle<gravwalk_reader> reader = make_reader(options);
  if (given.density) {
    const std::optional<double> number = as_number(*given.density);
    check(number ? gravwalk_reader_set_density(reader.get(), *number)
                 : gravwalk_reader_set_density_file(reader.get(), given.density->c_str()));
  }
  try {
    check(gravwalk_model_read(model.get(), reader.get(), given.path.c_str()));
  } catch (const Failure& failure) {
    const std::optional<Raster> raster =
        failure.status == GRAVWALK_ERROR_FORMAT ? read_raster(given.path) : std::nullopt;
    if (!raster) throw;
    const gravwalk_status status = gravwalk_model_add_raster(
        model.get(), reader.get(), static_cast<int64_t>(raster->east_edges.size()) - 1,
        static_cast<int64_t>(raster->north_edges.size()) - 1, raster->east_edges.data(),
        raster->north_edges.data(), raster->ground.data(), raster->unit_across.c_str(),
        raster->unit_up.c_str());
    if (status != GRAVWALK_OK)
      throw Failure(status, given.path + ": " + gravwalk_last_error_from(1));
  }
  collect_warnings(warnings);
}

void Inputs::doubt_distance() {
  std::array<double, 6> box{};
  check(gravwalk_model_get_bounds(model.get(), box.data()));
  const Survey stations = survey(0);
  const auto gap = [&](double value, size_t axis) {
    return std::max({box[2 * axis] - value, value - box[2 * axis + 1], 0.0});
  };
  double nearest = std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < stations.size(); ++i) {
    nearest =
        std::min(nearest, std::hypot(gap(stations.easting[i], 0), gap(stations.northing[i], 1),
                                     gap(stations.elevation[i], 2)));
  }
  const double size = std::hypot(box[1] - box[0], box[3] - box[2], box[5] - box[4]);
  if (nearest > (nearest > 1e5 ? 5 : 100) * size) {
    warnings.push_back(
        fmt::format("the stations are far from the model: the nearest is {:.3g} km away, and the "
                    "model is {:.3g} km across; "
                    "check that both have the same coordinate system and unit",
                    nearest / 1000, size / 1000));
  }
}

Survey Inputs::survey(int32_t fields) const {
  const int64_t count = ask(gravwalk_points_get_count, points);
  const std::vector<double> zeros(count);
  Survey survey{zeros, zeros, zeros, {}, {}};
  check(gravwalk_points_get_coordinates(points.get(), count, survey.easting.data(),
                                        survey.northing.data(), survey.elevation.data()));
  for (int64_t i = 0; i < count; ++i) {
    const std::string name = gravwalk_points_name(points.get(), i);
    if (name.empty()) continue;
    survey.names.resize(count);
    survey.names[i] = name;
  }
  for (const int32_t field : fields_of(fields)) {
    Series& series = survey.series.emplace_back(Series{field, {}, {}, {}, {}});
    if ((ask(gravwalk_points_get_observed_fields, points) & field) == 0) continue;
    series.observed = series.deviations = zeros;
    check(gravwalk_points_get_observed(points.get(), field, count, series.observed.data(),
                                       series.deviations.data()));
  }
  return survey;
}

}  // namespace cli
