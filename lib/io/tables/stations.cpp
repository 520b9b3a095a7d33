#include "io/tables/stations.hpp"

#include "io/tables/magnetic_header.hpp"
#include "io/tables/table.hpp"
#include "io/values/degrees.hpp"
#include "io/values/no_data.hpp"
#include "model/fields.hpp"

namespace gw {
namespace {

// UBC's tensor axes are x north, y east and z down, so no sign changes.
std::string field_of_component(const std::string& flag) {
  static const std::map<std::string, std::string> fields{{"xx", "g_nn"}, {"yy", "g_ee"},
                                                         {"zz", "g_zz"}, {"xy", "g_en"},
                                                         {"xz", "g_nz"}, {"yz", "g_ez"}};
  const auto found = fields.find(flag);
  return found == fields.end() ? "" : found->second;
}

// Four bare columns are x y z g, unless the first may be the stations' numbers.
bool may_start_with_numbers(const std::vector<std::vector<double>>& rows) {
  Box box = kEmptyBox;
  int64_t counting = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i][0] != std::floor(rows[i][0]) || rows[i][0] < 0) return false;
    extend(box, Point{rows[i][0], rows[i][1], rows[i][2]});
    counting += i > 0 && rows[i][0] == rows[i - 1][0] + 1 ? 1 : 0;
  }
  // Then the third is a northing, which varies and can be larger than any elevation.
  const Point size = box.high - box.low;
  const double across = std::max(size.x, size.y);
  return 2 * counting >= count_of(rows) || std::max(box.high.z, -box.low.z) > 12000 ||
         (size.x > 0 && size.z > 0.3 * across);
}

// `field` is what a UBC file's values are, if it lists no components.
std::vector<std::string> roles_by_position(const TextTable& table, int field) {
  std::vector<std::string> roles{"easting", "northing", "elevation"};
  const size_t width = table.numeric_columns().size();
  if (!table.stated_count) {
    if (width == 4 && !table.has_header() && !may_start_with_numbers(table.first_numbers(200)))
      roles.emplace_back("g_z");
    return roles;
  }
  std::vector<std::string> fields;
  bool heading = false;
  for (const std::string& flag : table.components) {
    fields.push_back(field_of_component(flag));
    heading = heading || is_one_of(flag, "ka kc");
    if (fields.back().empty())
      warn(fmt::format("{}: component {} is not computed, and its data are not used",
                       table.lines().name(), quotation(flag)));
  }
  if (fields.empty()) fields = {kFieldNames[field]};
  if (heading && roles.size() < width) roles.emplace_back();
  for (const char* suffix : {"", "_sd"}) {
    if (roles.size() >= width) break;
    for (const std::string& name : fields) roles.push_back(name.empty() ? "" : name + suffix);
  }
  return roles;
}

// It looks exactly like a UBC file of predicted data, so only the model's format can tell.
bool is_tomofast_data(const TextTable& table, const ReadOptions& options) {
  return options.model_format == "tomofast" && table.stated_count && !table.has_header() &&
         table.components.empty() && table.numeric_columns().size() == 4 &&
         options.columns.count("elevation") + options.columns.count("depth") == 0;
}

// A missing observation changes only the misfit, so it is left out with a warning.
void blank_stray_null(std::vector<double>& values, double scale, const Source& source) {
  if (source.options.no_data && std::isnan(*source.options.no_data)) return;
  const std::optional<double> null =
      stray_null(values.data(), count_of(values), scale, Measure::kOther);
  if (!null) return;
  for (double& value : values) value = value / scale == *null ? std::nan("") : value;
  warn(fmt::format("{}: observed values of {:.9g} are taken to be missing", source.file.name,
                   *null));
}

void refuse_null_positions(const Source& source, const Array<Point>& positions, double across,
                           double up) {
  std::vector<double> elevations;
  elevations.reserve(positions.size());
  for (const Point& p : positions) {
    elevations.push_back(p.z);
    if (!source.options.no_data && p.x == p.y && p.x / across < -100 &&
        is_usual_null(p.x / across)) {
      refuse(
          "a station's easting and northing are both {0:.12g}, which looks like a mark for a "
          "missing "
          "value; put --no-data {0:.12g} after the file to leave it out, or --no-data none if it "
          "is real",
          p.x / across);
    }
  }
  for (double& elevation : elevations) elevation *= up < 0 ? -1 : 1;
  refuse_stray_null(source.file.name, source.options, elevations.data(), count_of(elevations),
                    std::abs(up), Measure::kElevation);
}

// Where gravity on the Earth lies, in mGal.
bool is_absolute(double gravity) { return gravity > 9.7e5 && gravity < 9.9e5; }

// The columns that may hold absolute gravity, best first.
std::vector<TextTable::Column> gravity_columns(const TextTable& table) {
  if (const TextTable::Column* named = table.column("absolute")) return {*named};
  std::vector<TextTable::Column> columns;
  for (const int index : candidates(table.headings(), "gravity grav observed obs g")) {
    const std::string& unit = table.headings()[index].unit;
    if (const auto size = unit.empty() ? 1 : unit_size(unit, Quantity::kAcceleration))
      columns.push_back({index, nullptr, *size, true});
  }
  if (const TextTable::Column* g_z = table.column("g_z")) columns.push_back(*g_z);
  return columns;
}

// The first of them whose values are mostly absolute.
std::vector<double> absolute_gravity(std::vector<std::vector<double>> columns, bool named,
                                     const std::string& file) {
  for (std::vector<double>& values : columns) {
    const int64_t good = std::count_if(values.begin(), values.end(), is_absolute);
    const int64_t given =
        std::count_if(values.begin(), values.end(), [](double g) { return !std::isnan(g); });
    if (good < given && (named || 2 * good > given)) {
      warn(fmt::format(
          "{}: {} of {} values of gravity are not absolute ones in mGal, near 980000, and give no "
          "anomaly",
          file, given - good, given));
    }
    if (good == 0 || (!named && 2 * good <= given)) continue;
    for (double& value : values) value = is_absolute(value) ? value : std::nan("");
    return std::move(values);
  }
  return {};
}

Points read_in_coordinates(const Source& source, int ubc_field) {
  TextTable table(source.file, source.options, kStationRoles);
  table.assign(roles_by_position(table, ubc_field));
  const TextTable::Column* east = table.column("easting");
  const TextTable::Column* north = table.column("northing");
  const TextTable::Column* depth = table.column("depth");
  const TextTable::Column* up = depth != nullptr ? depth : table.column("elevation");
  const TextTable::Column* name = table.column("name");

  Reading& reading = source.reading;
  const bool tomofast = ubc_field == kZ && is_tomofast_data(table, source.options);
  reading.z_down = tomofast || depth != nullptr;
  reading.used_no_data = true;
  table.report_units(reading);
  if (reading.format.empty()) {
    reading.format = tomofast                         ? "Tomofast-x data grid, with values in m/s2"
                     : table.has_header()             ? "table"
                     : table.stated_count             ? "UBC data file"
                     : table.column("g_z") != nullptr ? "table of bare x y z g_z"
                                                      : "table of bare x y z";
  }

  Points points;
  struct Observed {
    const TextTable::Column *value, *deviation;
    Observations& into;
  };
  std::vector<Observed> observed;
  for (int field = 0; field < kNamedFields; ++field) {
    const std::string role = kFieldNames[field];
    if (table.column(role) != nullptr)
      observed.push_back(
          {table.column(role), table.column(role + "_sd"), points.observed[1 << field]});
  }
  const std::vector<TextTable::Column> of_gravity =
      source.options.coordinates == ReadOptions::kMetres ? std::vector<TextTable::Column>()
                                                         : gravity_columns(table);
  std::vector<std::vector<double>> gravity(of_gravity.size());
  int64_t left_out = 0;
  while (table.next_row()) {
    if (table.lacks(*east) || table.lacks(*north) || table.lacks(*up)) {
      ++left_out;
      continue;
    }
    points.positions.push_back({table.number(*east), table.number(*north),
                                reading.z_down ? 0 - table.number(*up) : table.number(*up)});
    if (name != nullptr) points.names.emplace_back(table.text(*name));
    for (size_t i = 0; i < gravity.size(); ++i)
      gravity[i].push_back(table.lacks(of_gravity[i]) ? std::nan("")
                                                      : table.optional_number(of_gravity[i]));
    for (const Observed& field : observed) {
      const double value =
          table.lacks(*field.value) ? std::nan("") : table.optional_number(*field.value);
      field.into.values.push_back(tomofast ? value * 1e5 : value);
      const double deviation =
          field.deviation != nullptr ? table.optional_number(*field.deviation) : 0;
      field.into.deviations.push_back(deviation > 0 ? deviation : std::nan(""));
    }
  }
  if (points.positions.empty() && left_out > 0) refuse("no station has all three coordinates");
  if (left_out > 0) {
    warn(fmt::format("{}: {} of {} stations lack a coordinate, and are left out of the results",
                     source.file.name, left_out, left_out + points.positions.count()));
  }
  refuse_null_positions(source, points.positions, east->scale,
                        reading.z_down ? -up->scale : up->scale);
  reading.in_degrees = source.options.in_degrees();
  points.coordinates = reading.in_degrees ? Points::kDegrees : Points::kMetres;
  if (reading.in_degrees) refuse_metres(box_around(points.positions));
  if (!reading.in_degrees && !east->unit_stated) refuse_degrees(source.file.name, points.positions);
  for (const Observed& field : observed)
    blank_stray_null(field.into.values, field.value->scale, source);
  points.absolute_gravity =
      absolute_gravity(std::move(gravity), table.column("absolute") != nullptr, source.file.name);
  return points;
}

// Where either would do, a table is in degrees if it can be.
Points read_in_either(const Source& source, int ubc_field) {
  if (source.options.coordinates != ReadOptions::kEither)
    return read_in_coordinates(source, ubc_field);
  ReadOptions degrees = source.options;
  degrees.coordinates = ReadOptions::kDegrees;
  const TextTable table(source.file, degrees, kStationRoles);
  const bool geographic =
      table.has_longitude_and_latitude() && degrees.columns.count("easting") == 0;
  // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): the analyser does not follow a throw
  const size_t warned = warnings().size();
  Reading reading = source.reading;
  try {
    Points points = read_in_coordinates({source.file, degrees, source.open, reading}, ubc_field);
    source.reading = reading;
    return points;
  } catch (const Error&) {
    if (geographic) throw;
    warnings().resize(warned);
  }
  return read_in_coordinates(source, ubc_field);
}

}  // namespace

Points read_station_table(const Source& source) {
  const std::optional<MagneticHeader> header = read_magnetic_header(source);
  if (!header) return read_in_either(source, kZ);
  const InducingField& inducing = header->inducing;
  source.reading.format = "UBC magnetic data file";
  source.reading.remarks.push_back(
      fmt::format("inducing field {} nT, inclination {}, declination {}", inducing.intensity,
                  inducing.inclination, inducing.declination));
  Points points =
      read_in_either({header->table, source.options, source.open, source.reading}, header->field);
  points.inducing = inducing;
  return points;
}

}  // namespace gw
