#include "io/tables/profile.hpp"

#include "io/tables/table.hpp"
#include "model/grading.hpp"

namespace gw {

Array<ProfilePiece> read_profile_table(const Source& source) {
  TextTable table(source.file, source.options, kProfileRoles);
  table.assign({"profile_elevation", "factor"});
  std::vector<double> elevation;
  std::vector<double> factor;
  while (table.next_row()) {
    elevation.push_back(table.number(*table.column("profile_elevation")));
    factor.push_back(table.number(*table.column("factor")));
  }
  if (elevation.empty()) refuse("the profile has no knots");
  return make_profile(count_of(elevation), elevation.data(), factor.data());
}

}  // namespace gw
