#include "inputs.hpp"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "progress_bar.hpp"

namespace cli {
namespace {

void set_magnetization(gravwalk_reader* reader, const std::string& given) {
  const std::vector<double> m = as_numbers(given);
  if (std::any_of(m.begin(), m.end(), [](double number) { return std::isnan(number); }))
    return check(gravwalk_reader_set_magnetization_file(reader, given.c_str()));
  if (m.size() != 3)
    throw Failure(GRAVWALK_ERROR_ARGUMENT,
                  "--magnetization: \"" + given + "\" is not three numbers E,N,U");
  check(gravwalk_reader_set_magnetization(reader, m[0], m[1], m[2]));
}

}  // namespace

Handle<gravwalk_reader> make_reader(const Options& options, const FileOption& file) {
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
  set(gravwalk_reader_set_model_format, file.format.value_or(""));
  set(gravwalk_reader_set_array, file.array.value_or(""));
  set(gravwalk_reader_set_sheet, file.sheet.value_or(""));
  if (options.base) check(gravwalk_reader_set_base(reader.get(), *options.base));
  if (file.density) {
    const std::optional<double> number = as_number(*file.density);
    check(number ? gravwalk_reader_set_density(reader.get(), *number)
                 : gravwalk_reader_set_density_file(reader.get(), file.density->c_str()));
  }
  if (file.susceptibility) {
    const std::optional<double> number = as_number(*file.susceptibility);
    check(number ? gravwalk_reader_set_susceptibility(reader.get(), *number)
                 : gravwalk_reader_set_susceptibility_file(reader.get(),
                                                           file.susceptibility->c_str()));
  }
  if (file.magnetization) set_magnetization(reader.get(), *file.magnetization);
  if (file.no_data) {
    const std::optional<double> number = as_number(*file.no_data == "none" ? "nan" : *file.no_data);
    if (!number)
      throw Failure(GRAVWALK_ERROR_ARGUMENT,
                    "--no-data: \"" + *file.no_data + "\" is neither a number nor none");
    check(gravwalk_reader_set_no_data(reader.get(), *number));
  }
  return reader;
}

namespace {

// Whether all fit on the globe and are given to many decimals, as degrees are.
bool may_be_degrees(const Survey& stations) {
  size_t fine = 0;
  for (size_t i = 0; i < stations.size(); ++i) {
    const double x = stations.easting[i];
    const double y = stations.northing[i];
    if (x < -180 || x > 360 || std::abs(y) > 90) return false;
    fine += std::abs(std::remainder(x, 0.01)) > 1e-4 && std::abs(std::remainder(y, 0.01)) > 1e-4
                ? 1
                : 0;
  }
  return stations.size() >= 3 && 2 * fine > stations.size();
}

}  // namespace

void StationInputs::read_stations(const Options& options, const FileOption& file,
                                  const char* coordinates) {
  const Handle<gravwalk_reader> reader = make_reader(options, file);
  check(gravwalk_reader_set_coordinates(reader.get(), coordinates));
  points = make(gravwalk_points_read, gravwalk_points_destroy, reader.get(), file.path.c_str());
  note_file(file.path);
  in_degrees = ask(gravwalk_points_get_in_degrees, points) != 0;
}

Inputs::Inputs(const Options& options)
    : model(options.earth_radius
                ? make(gravwalk_model_create_round, gravwalk_model_destroy, *options.earth_radius)
                : make(gravwalk_model_create, gravwalk_model_destroy)) {
  collect_warnings(warnings);
  in_degrees = options.earth_radius.has_value();
  // A Tomofast-x model decides how its data grid is read.
  FileOption stations = options.stations;
  for (const FileOption& given : options.models) {
    if (given.format && strcasecmp(given.format->c_str(), "tomofast") == 0)
      stations.format = given.format;
  }
  if (options.grid) {
    make_stations(*options.grid);
  } else {
    read_stations(options, stations, in_degrees ? "degrees" : "metres");
  }
  set_inducing_field(options);
  if (const std::string& path = options.density_profile; !path.empty()) {
    check(gravwalk_model_read_density_profile(model.get(), make_reader(options, {path}).get(),
                                              path.c_str()));
    note_file(path);
  }
  for (const FileOption& given : options.models) {
    check(gravwalk_model_read(model.get(), make_reader(options, given).get(), given.path.c_str()));
    note_file(given.path);
  }
  doubt_positions(options);
}

void Inputs::set_inducing_field(const Options& options) {
  const auto is_magnetic = [](const FileOption& file) {
    return file.susceptibility || file.magnetization;
  };
  if ((options.fields & GRAVWALK_FIELD_MAGNETIC) == 0 &&
      (options.inducing_field ||
       std::any_of(options.models.begin(), options.models.end(), is_magnetic)))
    warnings.emplace_back(
        "no magnetic field is asked for, so the magnetic options have no effect; see --fields");
  if ((options.fields & GRAVWALK_FIELD_ALL) == 0 && !options.density_profile.empty())
    warnings.emplace_back(
        "--density-profile multiplies only densities, and has no effect on magnetic fields");
  std::array<double, 3> of_file{};
  check(gravwalk_points_get_inducing_field(points.get(), of_file.data()));
  const bool file_has_one = !std::isnan(of_file[0]);
  if (!options.inducing_field && !file_has_one) return;
  const std::array<double, 3> field = options.inducing_field.value_or(of_file);
  check(gravwalk_model_set_inducing_field(model.get(), field[0], field[1], field[2]));
  if (options.inducing_field) collect_warnings(warnings);
  inducing_field = field;
  if (!file_has_one || field == of_file) return;
  if (std::abs(field[1] - of_file[1]) > 0.01 ||
      std::abs(std::remainder(field[2] - of_file[2], 360)) > 0.01)
    unusable_data = GRAVWALK_FIELD_TMI;
  warnings.push_back(fmt::format(
      "{}: --inducing-field replaces this file's own, {},{},{}{}", options.stations.path,
      of_file[0], of_file[1], of_file[2],
      unusable_data != 0 ? "; any tmi in it is along another direction, and is not compared" : ""));
}

void Inputs::make_stations(const Grid& grid) {
  std::vector<double> east;
  std::vector<double> north;
  for (int64_t row = 0; row < grid.rows; ++row) {
    for (int64_t column = 0; column < grid.columns; ++column) {
      east.push_back(grid.west + grid.spacing * static_cast<double>(column));
      north.push_back(grid.south + grid.spacing * static_cast<double>(row));
    }
  }
  const std::vector<double> up(east.size(), grid.elevation);
  points = make(gravwalk_points_create, gravwalk_points_destroy, grid.columns * grid.rows,
                east.data(), north.data(), up.data());
}

void StationInputs::note_file(const std::string& path) {
  collect_warnings(warnings);
  summaries.push_back(path + ": " + gravwalk_last_file_summary());
}

void Inputs::doubt_positions(const Options& options) {
  std::array<double, 6> box{};
  check(gravwalk_model_get_bounds(model.get(), box.data()));
  const Survey stations = survey(0);
  if (stations.size() == 0) return;
  if (box[4] >= 0 &&
      box[4] > *std::max_element(stations.elevation.begin(), stations.elevation.end()))
    warnings.emplace_back(
        "the whole model is above the stations; check that its z is an elevation, and not a depth");
  if (in_degrees) return;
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
  const double from_origin = std::hypot(box[0] + box[1], box[2] + box[3]) / 2;
  if (!options.grid && summaries[0].find("lengths in m (assumed)") != std::string::npos &&
      from_origin > 1e5 && nearest > 5e4 && may_be_degrees(stations)) {
    throw Failure(
        GRAVWALK_ERROR_FORMAT,
        fmt::format(
            "{}: the coordinates look like longitude and latitude, and as metres they are {:.0f} "
            "km from "
            "the model; project them first, or give the model in degrees with --earth-radius, or "
            "confirm "
            "that they are metres with --length-unit m",
            options.stations.path, nearest / 1000));
  }
  if (nearest > (nearest > 1e5 ? 5 : 100) * size) {
    warnings.push_back(
        fmt::format("the stations are far from the model: the nearest is {:.3g} km away, and the "
                    "model is {:.3g} km across; "
                    "check that both have the same coordinate system and unit",
                    nearest / 1000, size / 1000));
  }
}

Survey StationInputs::survey(int32_t fields) const {
  const int64_t count = ask(gravwalk_points_get_count, points);
  const std::vector<double> zeros(count);
  Survey survey{zeros, zeros, zeros, {}, {}, in_degrees, inducing_field};
  check(gravwalk_points_get_coordinates(points.get(), count, survey.easting.data(),
                                        survey.northing.data(), survey.elevation.data()));
  for (int64_t i = 0; i < count; ++i) {
    const std::string name = gravwalk_points_name(points.get(), i);
    if (name.empty()) continue;
    survey.names.resize(count);
    survey.names[i] = name;
  }
  for (const int32_t field : fields_of(fields)) {
    Series& series =
        survey.series.emplace_back(Series{gravwalk_field_name(field), unit_of(field), field});
    if ((ask(gravwalk_points_get_observed_fields, points) & field & ~unusable_data) == 0) continue;
    series.observed = series.deviations = zeros;
    check(gravwalk_points_get_observed(points.get(), field, count, series.observed.data(),
                                       series.deviations.data()));
  }
  return survey;
}

}  // namespace cli
