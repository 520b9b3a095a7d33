// Stations from tables, UBC location, observation and gradiometry files, and Geosoft XYZ files.
#include "io/formats.hpp"
#include "io/table.hpp"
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

std::vector<std::string> roles_by_position(const TextTable& table) {
  std::vector<std::string> roles{"easting", "northing", "elevation"};
  const size_t width = table.numeric_columns().size();
  if (!table.stated_count) return roles;
  std::vector<std::string> fields;
  bool heading = false;
  for (const std::string& flag : table.components) {
    fields.push_back(field_of_component(flag));
    heading = heading || is_one_of(flag, "ka kc");
    if (fields.back().empty())
      warn(fmt::format("{}: component {} is not computed, and its data are not used",
                       table.lines().name(), quoted(flag)));
  }
  if (fields.empty()) fields = {"g_z"};
  if (heading && roles.size() < width) roles.emplace_back();
  for (const char* suffix : {"", "_sd"}) {
    if (roles.size() >= width) break;
    for (const std::string& field : fields) roles.push_back(field.empty() ? "" : field + suffix);
  }
  return roles;
}

// Degrees under headings such as x and y: a patch a few degrees wide at most, well away from the
// origin, given to many decimals.
bool look_like_degrees(const Array<Point>& positions) {
  Box box = kEmptyBox;
  int64_t fine = 0;
  const auto is_fine = [](double value) {
    return std::abs(value * 100 - std::round(value * 100)) > 1e-2;
  };
  for (const Point& p : positions) {
    extend(box, p);
    fine += is_fine(p.x) && is_fine(p.y) ? 1 : 0;
  }
  const Point size = box.high - box.low;
  const Point centre = centre_of(box);
  const double width = std::max(size.x, size.y);
  return 2 * fine > positions.count() && std::abs(centre.x) <= 360 && std::abs(centre.y) <= 90 &&
         width > 1e-3 && width < 3 && std::hypot(centre.x, centre.y) > std::max(15.0, 10 * width);
}

}  // namespace

Points read_stations(File file, const ReadOptions& options) {
  decode(file, options);
  TextTable table(file, options, kStationRoles);
  table.assign(roles_by_position(table));
  const TextTable::Column* east = table.column("easting");
  const TextTable::Column* north = table.column("northing");
  const TextTable::Column* depth = table.column("depth");
  const TextTable::Column* up = depth != nullptr ? depth : table.column("elevation");
  const TextTable::Column* name = table.column("name");

  Points points;
  struct Observed {
    const TextTable::Column *value, *deviation;
    Observations& into;
  };
  std::vector<Observed> observed;
  for (int field = 0; field < kFieldCount; ++field) {
    const std::string role = kFieldNames[field];
    if (table.column(role) != nullptr)
      observed.push_back(
          {table.column(role), table.column(role + "_sd"), points.observed[1 << field]});
  }
  while (table.next_row()) {
    points.positions.push_back({table.number(*east), table.number(*north),
                                depth != nullptr ? 0 - table.number(*up) : table.number(*up)});
    if (name != nullptr) points.names.emplace_back(table.text(*name));
    for (const Observed& field : observed) {
      field.into.values.push_back(table.optional_number(*field.value));
      const double deviation =
          field.deviation != nullptr ? table.optional_number(*field.deviation) : 0;
      field.into.deviations.push_back(deviation > 0 ? deviation : std::nan(""));
    }
  }
  if (!east->unit_stated && look_like_degrees(points.positions)) {
    fail(GRAVWALK_ERROR_FORMAT,
         "{}: the coordinates look like longitude and latitude; project them to metres first (to "
         "UTM, for example), "
         "or confirm that they are metres with --length-unit m",
         file.name);
  }
  return points;
}

}  // namespace gw
