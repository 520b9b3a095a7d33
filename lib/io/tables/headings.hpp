// Finds which column of a table plays which role.
#pragma once

#include <vector>

#include "io/options.hpp"

namespace gw {

enum class Quantity {
  kLength,
  kAngle,
  kFactor,
  kDensity,
  kText,
  kPotential,
  kAcceleration,
  kTensor,
  kMagneticField,
  kSusceptibility,
  kMagnetization
};

inline bool is_magnetic(Quantity quantity) { return quantity >= Quantity::kMagneticField; }

struct Role {
  std::string name;
  std::string headings;  // the keys that it goes by, separated by blanks
  Quantity quantity;
  bool required;
  std::string fallback{};  // further keys, for a table that has none of the first
};

// Its name in a message.
std::string title_of(const Role& role);

struct Heading {
  std::string text;
  std::string key;   // without the unit
  std::string unit;  // as written
};

// With `by_blanks`, a unit in brackets has been split from its heading and is joined to it again.
std::vector<Heading> make_headings(const std::vector<std::string_view>& cells, bool by_blanks);

// The columns whose heading is one of a role's, best first.
std::vector<int> candidates(const std::vector<Heading>& headings, std::string_view keys);

// The same for a role.
std::vector<int> candidates(const std::vector<Heading>& headings, const Role& role);

// The size of a unit in the project's own, or nothing if it is none of this quantity's.
std::optional<double> unit_size(std::string_view unit, Quantity quantity);

// Susceptibility, and then the three components of magnetisation.
extern const std::vector<Role> kMagneticRoles;
extern const std::vector<Role> kStationRoles, kPrismRoles, kBlockRoles, kGmtPrismRoles,
    kGroundRoles, kRegionRoles, kProfileRoles;
// The same roles with longitude and latitude in place of easting and northing.
std::vector<Role> on_globe(std::vector<Role> roles);
constexpr std::string_view kGeographicHeadings = "lon long longitude lng lat latitude";

// NULL if no table has a role of that name.
const Role* role_named(std::string_view name);
// The one column that has a role, or -1, and the size of its unit. Refuses what is ambiguous.
std::pair<int, double> find_column(const std::vector<Heading>& headings, const Role& role);

// Parses "easting=X,northing=2".
std::map<std::string, std::string> parse_column_option(std::string_view text);

}  // namespace gw
