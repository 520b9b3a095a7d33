// The prisms of GMT's gravprisms: x y z_low z_high dx dy density, with centres, full widths and z
// up.
#include "io/meshes/prism_rows.hpp"
#include "io/readers.hpp"

namespace gw {

bool is_gmt_prisms(const Source& source) {
  const TextTable table(source.file, source.options, kGmtPrismRoles);
  return table.has_header() && table.finds_all_roles();
}

BodyFile read_gmt_prisms(const Source& source) {
  const ReadOptions options = table_options(source);
  TextTable table(source.file, options, kGmtPrismRoles);
  if (table.numeric_columns().size() < 6)
    refuse(
        "the prisms have no widths, which gravprisms took from its option -E; add the columns dx "
        "and dy after z_high");
  table.assign(role_names(table, kGmtPrismRoles, options));
  return read_prism_rows(source, table, kGmtPrismRoles, [&](const SixNumbers& row) {
    const auto& [x, y, low, high, dx, dy] = row;
    if (low > high || dx < 0 || dy < 0)
      table.lines().fail("z_low is above z_high, or a width is negative; z must be up");
    return SixNumbers{x - dx / 2, x + dx / 2, y - dy / 2, y + dy / 2, low, high};
  });
}

}  // namespace gw
