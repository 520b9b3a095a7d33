// Tables of prisms by their bounds. Other programs' tables can look the same and mean something
// else, so those that show a sign of it are refused until a format is named.
#include "io/meshes/prism_rows.hpp"
#include "io/readers.hpp"
#include "io/values/degrees.hpp"

namespace gw {
namespace {

using Numbers = std::vector<std::vector<double>>;

// Its rows end in the cell's three indices, the first of which runs fastest.
bool may_be_tomofast(const TextTable& table, const Numbers& rows) {
  const size_t width = table.numeric_columns().size();
  const auto has_indices = [&](const std::vector<double>& row) {
    return std::all_of(row.end() - 3, row.end(),
                       [](double i) { return i >= 1 && i == std::floor(i); });
  };
  return table.stated_count && (width == 9 || width == 10 || width == 12) &&
         std::all_of(rows.begin(), rows.end(), has_indices);
}

// As x y z_low z_high dx dy, neighbouring rows touch. As bounds they are flat, or overlap.
bool may_be_gmt(const Numbers& rows) {
  if (rows[0].size() != 6 && rows[0].size() != 7) return false;
  int64_t telling = 0;
  for (size_t i = 1; i < rows.size(); ++i) {
    const std::vector<double>& a = rows[i - 1];
    const std::vector<double>& b = rows[i];
    const auto touch = [&](int axis) {
      return a[4 + axis] > 0 && a[1 - axis] == b[1 - axis] &&
             std::abs(std::abs(a[axis] - b[axis]) / a[4 + axis] - 1) < 1e-3;
    };
    telling += a[4] == b[4] && a[5] == b[5] && (touch(0) || touch(1)) ? 1 : 0;
  }
  return telling > 0 && 3 * telling >= count_of(rows) - 1;
}

void doubt_conventions(const Source& source, const TextTable& table) {
  const bool named_z = source.options.columns.count("bottom") > 0 && table.has_header();
  if (!named_z && mentions(key_of(source.file.view().substr(0, 4096)), "x1x2y1y2z1z2")) {
    refuse(
        "under x1 x2 y1 y2 z1 z2, Tesseroids has x north and z down; give --model-format "
        "tesseroids "
        "if that is so here, or --model-format prisms if x is east and z is up");
  }
  if (table.has_header()) return;
  const Numbers rows = table.first_numbers(200);
  if (may_be_tomofast(table, rows)) {
    refuse(
        "this looks like a Tomofast-x model grid, whose z is down unless its run turned it; give "
        "--model-format tomofast, or --model-format prisms and --columns if z is up");
  }
  if (may_be_gmt(rows)) {
    refuse(
        "as bounds these prisms overlap or have no volume, but as x y z_low z_high dx dy they fit "
        "together; give --model-format gravprisms if they are GMT's, or else --model-format "
        "prisms");
  }
}

}  // namespace

bool is_prism_table(const Source& source) {
  return TextTable(source.file, source.options, kPrismRoles).finds_all_roles();
}

BodyFile read_prism_table(const Source& source) {
  const ReadOptions options = table_options(source);
  TextTable table(source.file, options, kPrismRoles);
  if (options.model_format.empty() && !options.in_degrees()) doubt_conventions(source, table);
  table.assign(role_names(table, kPrismRoles, options));
  return read_prism_rows(source, table, kPrismRoles, [&](const SixNumbers& row) {
    if (options.in_degrees())
      refuse_metres({{std::min(row[0], row[1]), row[2], 0}, {std::max(row[0], row[1]), row[3], 0}});
    for (size_t i = 0; i < row.size(); i += 2) {
      if (row[i] <= row[i + 1] || (i == 0 && options.in_degrees())) continue;
      table.lines().fail(
          "{} ({}) is greater than {} ({}){}{}", kPrismRoles[i].name, row[i],
          kPrismRoles[i + 1].name, row[i + 1], i == 4 ? "; both are elevations, not depths" : "",
          table.has_header() ? "" : "; another program's table needs its --model-format");
    }
    return row;
  });
}

}  // namespace gw
