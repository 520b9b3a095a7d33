// Tables of prisms.
#include "io/formats.hpp"
#include "io/table.hpp"
#include "support/checks.hpp"

namespace gw {

BodyFile read_prism_table(const Source& source) {
  TextTable table(source.file, source.options, kPrismRoles);
  std::vector<std::string> roles;
  for (const Role& role : kPrismRoles) {
    if (role.required || !source.options.density) roles.push_back(role.name);
  }
  table.assign(roles);
  const TextTable::Column* density = table.column("density");
  if (!source.options.density_file.empty() || (density != nullptr && source.options.density)) {
    refuse(
        "a table of prisms takes its densities from a density column, or one number from --density "
        "if it has none");
  }
  if (density == nullptr && !source.options.density) {
    refuse(
        "no column is headed density; name one with --columns density=NAME, or give one number "
        "with --density");
  }
  std::array<const TextTable::Column*, 6> sides{};
  for (size_t i = 0; i < sides.size(); ++i) sides[i] = table.column(roles[i]);

  BodyFile body;
  std::vector<double> bounds;
  while (table.next_row()) {
    for (size_t i = 0; i < sides.size(); ++i) {
      bounds.push_back(table.number(*sides[i]));
      if (const double* pair = &bounds.back() - i % 2; i % 2 == 1 && pair[0] > pair[1]) {
        table.lines().fail("{} ({}) is greater than {} ({}){}", roles[i - 1], pair[0], roles[i],
                           pair[1], i == 5 ? "; both are elevations, not depths" : "");
      }
    }
    if (density != nullptr) body.density.push_back(table.number(*density));
  }
  const int64_t count = count_of(bounds) / 6;
  if (density == nullptr) body.density = uniform_density(source, "a table of prisms", count);
  if (density != nullptr && !density->unit_stated) doubt_density(source.file.name, body.density);
  body.bodies = make_prisms(count, bounds.data());
  return body;
}

}  // namespace gw
