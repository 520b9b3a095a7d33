// Tomofast-x model grids: a count, and then x1 x2 y1 y2 z1 z2 [density] i j k, with z down.
#include "io/meshes/prism_rows.hpp"
#include "io/readers.hpp"

namespace gw {

BodyFile read_tomofast(const Source& source) {
  const ReadOptions options = table_options(source);
  TextTable table(source.file, options, kPrismRoles);
  const size_t width = table.numeric_columns().size();
  if (width != 9 && width != 10) {
    refuse("a Tomofast-x grid has 9 columns, or 10 with a density, but this has {}{}", width,
           width == 12 ? ", as one of magnetisation has" : "");
  }
  std::vector<std::string> names = role_names(table, kPrismRoles, options);
  if (width == 9) names.resize(6);
  names.resize(width);
  table.assign(names);
  source.reading.z_down = true;
  return read_prism_rows(source, table, kPrismRoles, [&](const SixNumbers& row) {
    if (row[0] > row[1] || row[2] > row[3] || row[4] > row[5])
      table.lines().fail("each axis must have its smaller bound first");
    return SixNumbers{row[0], row[1], row[2], row[3], 0 - row[5], 0 - row[4]};
  });
}

}  // namespace gw
