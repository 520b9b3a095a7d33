// The prisms of the program Tesseroids: x1 x2 y1 y2 z1 z2 density, with x north, y east and z down.
// Its tesseroids, for a round model, are west east south north top bottom density.
#include "io/meshes/prism_rows.hpp"
#include "io/readers.hpp"

namespace gw {

bool is_tesseroids_prisms(const Source& source) {
  Lines lines(source.file, source.options, "");
  while (lines.next() && starts_with(trimmed(lines.raw()), "#")) {
    if (mentions(lines.raw(), "tess2prism")) return true;
  }
  return false;
}

BodyFile read_tesseroids_prisms(const Source& source) {
  if (mentions(key_of(source.file.view().substr(0, 4096)), "dxdydzdensitylonlatr"))
    refuse(
        "these prisms of Tesseroids stand on a sphere, at a longitude and latitude each, and are "
        "not read");
  const ReadOptions options = table_options(source);
  TextTable table(source.file, options, kPrismRoles);
  table.assign(role_names(table, kPrismRoles, options));
  if (options.in_degrees()) {
    if (is_tesseroids_prisms(source)) refuse("these are flat prisms; leave out --earth-radius");
    source.reading.format = "model of Tesseroids";
    return read_prism_rows(source, table, kPrismRoles, [&](const SixNumbers& row) {
      return table.has_header() ? row : SixNumbers{row[0], row[1], row[2], row[3], row[5], row[4]};
    });
  }
  source.reading.z_down = true;
  source.reading.remarks.emplace_back("x north and y east");
  return read_prism_rows(source, table, kPrismRoles, [&](const SixNumbers& row) {
    if (row[0] > row[1] || row[2] > row[3] || row[4] > row[5])
      table.lines().fail(
          "each axis must have its smaller bound first; rows of tesseroids are not prisms");
    return SixNumbers{row[2], row[3], row[0], row[1], 0 - row[5], 0 - row[4]};
  });
}

}  // namespace gw
