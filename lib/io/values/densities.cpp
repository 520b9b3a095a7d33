#include "io/values/densities.hpp"

#include "io/values/magnetic_properties.hpp"
#include "io/values/no_data.hpp"
#include "io/values/units.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

void doubt_density(const std::string& name, const Array<double>& density) {
  double largest = 0;
  for (const double value : density) largest = std::max(largest, std::abs(value));
  if (largest > 0 && largest < 10) {
    warn(
        fmt::format("{}: no density exceeds {} kg/m3, so they look like g/cc; settle it with "
                    "--density-unit g/cc or kg/m3",
                    name, largest));
  }
}

void take_array(BodyFile& body, const Source& source, const CellData& cells) {
  const CellArray* array = chosen_array(
      source.reading.array_holds_regions ? "" : source.options.array, cells, kRegionRoles[1]);
  if (array == nullptr && is_magnetic(body, source.options)) {
    body.density = no_density(source, cells.count);
    return;
  }
  if (array == nullptr) {
    refuse(
        "the cells need densities: give --density a number, a list or a table from region to "
        "density{}",
        cells.arrays.empty()
            ? ""
            : ", or name one of the arrays " + array_names(cells) + " with --array");
  }
  const std::vector<double> values = values_of(source, *array, cells.count, "densities");
  source.reading.used_array = true;
  const std::optional<double> own = kg_per_m3_in(unit_of(*array));
  const double scale = own.value_or(source.options.kg_per_m3.value_or(1));
  if (own) source.reading.density_unit = scale > 1 ? "g/cc" : "kg/m3";
  body.density.reserve(values.size());
  for (const double value : values)
    body.density.push_back(is_no_data(source.options, value) ? std::nan("") : value * scale);
  settle_densities(body, source, source.file.name, scale, own || source.options.kg_per_m3);
}

}  // namespace

Array<double> no_density(const Source& source, int64_t count) {
  source.reading.lacks_density = true;
  return Array<double>(count, 0.0);
}

Array<double> uniform_density(const Source& source, const char* body, int64_t count) {
  if (!source.options.has_density() && source.options.is_magnetic())
    return no_density(source, count);
  if (!source.options.density) refuse("{} needs one density, a number, given with --density", body);
  const double density = *source.options.density * source.options.kg_per_m3.value_or(1);
  check_number(density, kLargestDensity, "the density");
  if (!source.options.kg_per_m3) doubt_density(source.file.name, Array<double>(1, density));
  return Array<double>(count, density);
}

void set_properties(BodyFile& body, const Source& source, const CellData& cells) {
  read_magnetic_cells(body, source, cells);
  if (source.options.density) {
    body.density = uniform_density(source, "a mesh", cells.count);
    return;
  }
  if (source.options.density_file.empty()) return take_array(body, source, cells);
  const std::string& path = source.options.density_file;
  ListedValues listed =
      read_cell_values(source, path, cells, {"density", "densities", {kRegionRoles[1]}});
  body.density = std::move(listed.values);
  settle_densities(body, source, path, listed.scale, listed.unit_stated);
}

void settle_densities(BodyFile& body, const Source& source, const std::string& file, double scale,
                      bool unit_stated) {
  source.reading.used_no_data = true;
  Array<double>& density = body.density;
  refuse_stray_null(file, source.options, density.data(), density.count(), scale,
                    Measure::kDensity);
  int64_t air = 0;
  for (int64_t cell = 0; cell < density.count(); ++cell) {
    if (std::abs(density[cell]) <= kLargestDensity) continue;
    if (!std::isnan(density[cell]))
      fail(GRAVWALK_ERROR_FORMAT, "{}: the density of cell {} is not finite, or beyond the limit",
           file, nth(cell));
    if (air++ == 0) body.air.resize(density.size());
    body.air[cell] = true;
    density[cell] = 0;
  }
  if (air > 0)
    warn(fmt::format("{}: {} of {} cells are air, or have no density, and add nothing", file, air,
                     density.size()));
  if (!unit_stated) doubt_density(file, density);
}

}  // namespace gw
