#include "io/tables/headings.hpp"

#include <algorithm>

#include "io/text/words.hpp"
#include "io/values/units.hpp"
#include "model/fields.hpp"

namespace gw {
namespace {

const Role kDensityRole{"density", "density rho dens den densitycontrast contrast deltarho drho",
                        Quantity::kDensity, false};

// The centre of a block along one axis. `others` are a station's headings for it.
Role centre_role(const char* axis, const std::string& others) {
  return {fmt::format("{}c", axis),
          fmt::format("{0}c {0}centre {0}center {0}centroid centre{0} center{0} centroid{0} c{0} "
                      "{0}mid mid{0} {0}world",
                      axis),
          Quantity::kLength, true, others};
}

Role size_role(const char* axis) {
  return {fmt::format("d{}", axis),
          fmt::format(
              "d{0} dim{0} {0}dim size{0} {0}size blocksize{0} {0}length length{0} {0}width", axis),
          Quantity::kLength, true, fmt::format("{0}inc s{0} {0}l", axis)};
}

std::vector<Role> station_roles() {
  std::vector<Role> roles{
      {"easting",
       "easting x east e eastings utme utmx xutm eutm utmeast utmeasting xcoord xcoordinate pointx",
       Quantity::kLength, true},
      {"northing",
       "northing y north n northings utmn utmy yutm nutm utmnorth utmnorthing ycoord ycoordinate "
       "pointy",
       Quantity::kLength, true},
      {"elevation", "elevation z elev height altitude alt up upward rl zcoord zcoordinate pointz",
       Quantity::kLength, true},
      {"depth", "", Quantity::kLength, false},
      {"name", "name stationname station stationid stn stnid site siteid label point pointid id",
       Quantity::kText, false},
      {"absolute",
       "absolute absolutegravity absgravity absgrav gabs observedgravity obsgravity obsgrav gobs",
       Quantity::kAcceleration, false}};
  for (int field = 0; field < kNamedFields; ++field) {
    const std::string name = kFieldNames[field];
    const std::string key = key_of(name);
    const auto quantity = field >= kBEast
                              ? Quantity::kMagneticField
                              : static_cast<Quantity>(static_cast<int>(Quantity::kPotential) +
                                                      derivative_order(field));
    const bool usual = field == kZ;
    roles.push_back({name,
                     fmt::format("{0} {0}obs{1}", key,
                                 usual ? " observed obs anomaly bouguer gravity grav" : ""),
                     quantity, false});
    roles.push_back(
        {name + "_sd",
         fmt::format("{0}sd {0}std{1}", key, usual ? " sd std stdev sigma uncertainty error" : ""),
         quantity, false});
  }
  return roles;
}

bool is_unit(std::string_view text) {
  return metres_in(text) || kg_per_m3_in(text) || is_degrees(text) || field_units_in(text, 1) ||
         is_one_of(key_of(text), "eotvos nt si cgs am mi mile miles yd yard yards");
}

Role magnetization_role(const char* letter, const char* axis) {
  return {fmt::format("magnetization_{}", letter),
          fmt::format("magnetization{0} magnetisation{0} magnetization{1} magnetisation{1}", letter,
                      axis),
          Quantity::kMagnetization, false};
}

std::vector<Role> with_magnetic_roles(std::vector<Role> roles) {
  roles.insert(roles.end(), kMagneticRoles.begin(), kMagneticRoles.end());
  return roles;
}

Heading make_heading(std::string_view text) {
  Heading heading{std::string(text), key_of(text), {}};
  if (const size_t open = text.find_first_of("(["); open != std::string_view::npos && open > 0) {
    heading.key = key_of(text.substr(0, open));
    heading.unit = trimmed(text.substr(open + 1, text.find_first_of(")]", open) - open - 1));
    return heading;
  }
  // "elev_ft", "x / km", "density in g/cc".
  for (size_t at = text.find_first_of("_ /.,-", 1); at != std::string_view::npos;
       at = text.find_first_of("_ /.,-", at + 1)) {
    if (!is_unit(text.substr(at + 1))) continue;
    std::string_view name = text.substr(0, at);
    if (name.size() > 3 && name.substr(name.size() - 3) == " in") name.remove_suffix(3);
    heading.key = key_of(name);
    heading.unit = trimmed(text.substr(at + 1));
    break;
  }
  return heading;
}

}  // namespace

const std::vector<Role> kStationRoles = station_roles();

const std::vector<Role> kMagneticRoles{
    {"susceptibility", "susceptibility magneticsusceptibility magsus susc sus chi",
     Quantity::kSusceptibility, false},
    magnetization_role("e", "east"),
    magnetization_role("n", "north"),
    magnetization_role("u", "up")};

const std::vector<Role> kPrismRoles = with_magnetic_roles(
    {{"west", "west w xmin minx x1", Quantity::kLength, true},
     {"east", "east e xmax maxx x2", Quantity::kLength, true},
     {"south", "south s ymin miny y1", Quantity::kLength, true},
     {"north", "north n ymax maxy y2", Quantity::kLength, true},
     {"bottom", "bottom base bot zmin minz bottomelevation zbottom", Quantity::kLength, true, "z1"},
     {"top", "top zmax maxz topelevation ztop", Quantity::kLength, true, "z2"},
     kDensityRole,
     {"density_top", "densitytop topdensity rhotop denstop", Quantity::kDensity, false},
     {"density_bottom", "densitybottom bottomdensity rhobottom densbottom densitybase",
      Quantity::kDensity, false}});

const std::vector<Role> kBlockRoles =
    with_magnetic_roles({centre_role("x", kStationRoles[0].headings),
                         centre_role("y", kStationRoles[1].headings),
                         centre_role("z", kStationRoles[2].headings),
                         size_role("x"),
                         size_role("y"),
                         size_role("z"),
                         {"density", kDensityRole.headings, Quantity::kDensity, false,
                          "bulkdensity bd sg specificgravity drydensity"}});

const std::vector<Role> kGmtPrismRoles{
    kBlockRoles[0],
    kBlockRoles[1],
    {"bottom", "zlow zlo " + kPrismRoles[4].headings, Quantity::kLength, true},
    {"top", "zhigh zhi " + kPrismRoles[5].headings, Quantity::kLength, true},
    kBlockRoles[3],
    kBlockRoles[4],
    kDensityRole};

// These have names of their own, since one option names the columns of all of a command's files.
const std::vector<Role> kGroundRoles{
    {"ground_x", kStationRoles[0].headings, Quantity::kLength, true},
    {"ground_y", kStationRoles[1].headings, Quantity::kLength, true},
    {"ground_z", kStationRoles[2].headings + " topo topography dem dtm", Quantity::kLength, true}};

const std::vector<Role> kRegionRoles{
    {"region", "region regionid label attribute marker zone id", Quantity::kText, true,
     "name body surface layer object tag physical unit lithology rock domain"},
    kDensityRole};

const std::vector<Role> kProfileRoles{
    {"profile_elevation", kStationRoles[2].headings, Quantity::kLength, true},
    {"factor", "factor multiplier scale", Quantity::kFactor, true}};

std::string title_of(const Role& role) {
  const bool position =
      starts_with(role.headings, "longitude") || starts_with(role.headings, "latitude");
  return position ? role.headings.substr(0, role.headings.find(' ')) : role.name;
}

std::vector<Role> on_globe(std::vector<Role> roles) {
  for (Role& role : roles) {
    const char* own = is_one_of(role.name, "easting ground_x")    ? "longitude lon long lng"
                      : is_one_of(role.name, "northing ground_y") ? "latitude lat"
                      : role.name == "west"                       ? "lonmin minlon lon1"
                      : role.name == "east"                       ? "lonmax maxlon lon2"
                      : role.name == "south"                      ? "latmin minlat lat1"
                      : role.name == "north"                      ? "latmax maxlat lat2"
                                                                  : nullptr;
    if (own != nullptr) role = {role.name, own, Quantity::kAngle, true, role.headings};
  }
  return roles;
}

std::vector<Heading> make_headings(const std::vector<std::string_view>& cells, bool by_blanks) {
  constexpr size_t longest = 200;
  std::vector<Heading> headings;
  for (const std::string_view cell : cells) {
    const bool unit =
        by_blanks && !headings.empty() && !cell.empty() && (cell[0] == '(' || cell[0] == '[');
    const std::string text =
        unit ? headings.back().text + " " + std::string(cell) : std::string(cell);
    (unit ? headings.back() : headings.emplace_back()) =
        make_heading(std::string_view(text).substr(0, longest));
  }
  return headings;
}

std::vector<int> candidates(const std::vector<Heading>& headings, std::string_view keys) {
  std::vector<int> found;
  for (size_t column = 0; column < headings.size(); ++column) {
    if (is_one_of(headings[column].key, keys)) found.push_back(static_cast<int>(column));
  }
  const std::string list = fmt::format(" {} ", keys);
  const auto rank = [&](int column) { return list.find(" " + headings[column].key + " "); };
  std::stable_sort(found.begin(), found.end(), [&](int a, int b) { return rank(a) < rank(b); });
  return found;
}

std::vector<int> candidates(const std::vector<Heading>& headings, const Role& role) {
  const std::vector<int> found = candidates(headings, role.headings);
  return found.empty() ? candidates(headings, role.fallback) : found;
}

std::optional<double> unit_size(std::string_view unit, Quantity quantity) {
  if (quantity == Quantity::kLength) return metres_in(unit);
  if (quantity == Quantity::kDensity) return kg_per_m3_in(unit);
  if (quantity == Quantity::kAngle)
    return is_degrees(unit) || is_one_of(key_of(unit), "e n wgs84") || key_of(unit).empty()
               ? std::optional(1.0)
               : std::nullopt;
  if (quantity == Quantity::kSusceptibility) return si_susceptibility_in(unit);
  if (quantity == Quantity::kMagnetization) return amperes_per_metre_in(unit);
  if (quantity == Quantity::kMagneticField) return nanotesla_in(unit);
  if (quantity == Quantity::kText || quantity == Quantity::kFactor) return 1;
  return field_units_in(unit, static_cast<int>(quantity) - static_cast<int>(Quantity::kPotential));
}

const Role* role_named(std::string_view name) {
  for (const std::vector<Role>* roles :
       {&kStationRoles, &kPrismRoles, &kBlockRoles, &kGroundRoles, &kRegionRoles, &kProfileRoles}) {
    for (const Role& role : *roles) {
      if (role.name == name) return &role;
    }
  }
  return nullptr;
}

std::pair<int, double> find_column(const std::vector<Heading>& headings, const Role& role) {
  const std::vector<int> found = candidates(headings, role);
  if (found.empty()) return {-1, 1};
  const Heading& heading = headings[found[0]];
  if (found.size() > 1 && (role.required || role.quantity == Quantity::kDensity))
    refuse("both {} and {} could be the {}", quotation(heading.text),
           quotation(headings[found[1]].text), role.name);
  const std::optional<double> size =
      heading.unit.empty() ? 1 : unit_size(heading.unit, role.quantity);
  if (!size)
    refuse("the unit of {} is unknown, or is not one of the {}", quotation(heading.text),
           role.name);
  return {found[0], *size};
}

std::map<std::string, std::string> parse_column_option(std::string_view text) {
  std::map<std::string, std::string> columns;
  for (size_t position = 0; !text.empty(); ++position) {
    const std::string_view item = trimmed(text.substr(0, text.find(',')));
    text.remove_prefix(std::min(text.find(','), text.size() - 1) + 1);
    const size_t equals = item.find('=');
    // Bare names are easting, northing and elevation, in that order.
    const bool bare = equals == std::string_view::npos;
    std::string role = bare ? (position < 3 ? kStationRoles[position].name : "")
                            : std::string(trimmed(item.substr(0, equals)));
    if (is_one_of(role, "x y z")) role = kStationRoles[role[0] - 'x'].name;
    if (is_one_of(role, "longitude latitude"))
      role = kStationRoles[role == "latitude" ? 1 : 0].name;
    const std::string_view column = bare ? item : trimmed(item.substr(equals + 1));
    if (column.empty() || role_named(role) == nullptr) {
      refuse(
          "columns: {} is not role=column; the roles are easting, northing, elevation, depth, "
          "longitude, latitude, name, absolute, a field, a field with _sd, "
          "west, east, south, north, bottom, top, xc, yc, zc, dx, dy, dz, ground_x, ground_y, "
          "ground_z, density, density_top, density_bottom, susceptibility, magnetization_e, "
          "magnetization_n, magnetization_u, profile_elevation, factor and region",
          quotation(item));
    }
    if (!columns.emplace(role, column).second) refuse("columns: {} is named twice", role);
  }
  if (columns.count("depth") + columns.count("elevation") == 2)
    refuse("columns: name either elevation or depth");
  return columns;
}

}  // namespace gw
