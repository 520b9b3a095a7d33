#include "io/densities.hpp"

#include "io/no_data.hpp"
#include "io/tables/table.hpp"
#include "io/units.hpp"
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

// "7", "7.0" and "07" are one label, and so are "Ore" and "ore".
std::string label_key(std::string_view label, char decimal_mark = '.') {
  const std::optional<double> number = to_number(label, decimal_mark, true);
  return number ? fmt::format("{}", *number + 0.0) : lower_case(trimmed(label));
}

std::string array_names(const CellData& cells) {
  std::vector<std::string> names(cells.arrays.size());
  std::transform(cells.arrays.begin(), cells.arrays.end(), names.begin(),
                 [](const CellArray& a) { return a.name; });
  return quoted_list(names);
}

// The array that the options name, by name or by position from 1. If they name none, the only one
// that has one of a role's headings.
const CellArray* chosen_array(const Source& source, const CellData& cells, const Role& role) {
  const std::string& wanted = source.options.array;
  std::vector<const CellArray*> found;
  for (const CellArray& array : cells.arrays) {
    if (!wanted.empty() && array.name == wanted) return &array;
    if (wanted.empty() ? is_one_of(make_headings({array.name}, false)[0].key, role.headings)
                       : lower_case(array.name) == lower_case(wanted))
      found.push_back(&array);
  }
  if (found.size() == 1) return found[0];
  if (wanted.empty()) return nullptr;
  if (const int64_t place = to_integer(wanted).value_or(0);
      place >= 1 && place <= count_of(cells.arrays))
    return &cells.arrays[place - 1];
  const bool other = std::count(cells.other_arrays.begin(), cells.other_arrays.end(), wanted) > 0;
  refuse("{} {}; the arrays with one value for each cell are {}", quotation(wanted),
         other ? "belongs to the vertices, or has several components" : "is none of its arrays",
         array_names(cells));
}

std::vector<double> values_of(const Source& source, const CellArray& array, int64_t count,
                              const char* use) {
  std::vector<double> values = array.values();
  if (count_of(values) != count)
    refuse("the array {} has {} values, but there are {} cells", quotation(array.name),
           values.size(), count);
  source.reading.used_array = true;
  source.reading.remarks.push_back(fmt::format("{} from array {}", use, quotation(array.name)));
  return values;
}

void take_array(BodyFile& body, const Source& source, const CellData& cells) {
  const CellArray* array = chosen_array(source, cells, kRegionRoles[1]);
  if (array == nullptr) {
    refuse(
        "the cells need densities: give --density a number, a list or a table from region to "
        "density{}",
        cells.arrays.empty()
            ? ""
            : ", or name one of the arrays " + array_names(cells) + " with --array");
  }
  const std::vector<double> values = values_of(source, *array, cells.count, "densities");
  const std::optional<double> own =
      kg_per_m3_in(array->unit.empty() ? make_headings({array->name}, false)[0].unit : array->unit);
  const double scale = own.value_or(source.options.kg_per_m3.value_or(1));
  if (own) source.reading.density_unit = scale > 1 ? "g/cc" : "kg/m3";
  body.density.reserve(values.size());
  for (const double value : values)
    body.density.push_back(is_no_data(source.options, value) ? std::nan("") : value * scale);
  settle_densities(body, source, source.file.name, scale, own || source.options.kg_per_m3);
}

// One value on each line. Tomofast-x puts their count first.
void take_list(BodyFile& body, const Source& source, Lines lines, int64_t count) {
  const double scale = source.options.kg_per_m3.value_or(1);
  while (lines.next()) {
    const double value = lines.real("the density");
    body.density.push_back(is_no_data(source.options, value) ? std::nan("") : value * scale);
    if (!lines.at_end_of_line()) lines.fail("a list of densities has one value on each line");
  }
  if (body.density.count() == count + 1 && body.density[0] == static_cast<double>(count) * scale)
    body.density.erase(body.density.begin());
  if (body.density.count() != count)
    refuse("there are {} cells, but {} lists {} densities", count, lines.name(),
           body.density.size());
  settle_densities(body, source, lines.name(), scale, source.options.kg_per_m3.has_value());
}

Regions chosen_regions(const Source& source, const CellData& cells, const std::string& table) {
  if (source.options.array.empty() && cells.regions) return cells.regions();
  const Role labels{"", kRegionRoles[0].headings + " gmshphysical material materialid rock",
                    Quantity::kText, true};
  const CellArray* array = chosen_array(source, cells, labels);
  if (array != nullptr) return regions_of(values_of(source, *array, cells.count, "regions"));
  refuse("the cells have no regions for {} to give densities to{}", table,
         cells.arrays.empty() ? ""
                              : "; name one of the arrays " + array_names(cells) + " with --array");
}

void take_table(BodyFile& body, const Source& source, const File& file, const CellData& cells) {
  TextTable table(file, source.options, kRegionRoles);
  table.assign(table.numeric_columns().size() == 1 ? std::vector<std::string>{"density"}
                                                   : std::vector<std::string>{"region", "density"});
  const TextTable::Column* density = table.column("density");
  if (density == nullptr)
    table.lines().fail("no column is headed density; name one with --columns density=NAME");
  table.report_units(source.reading);
  std::map<std::string, double> listed;
  while (table.next_row()) {
    const std::string key = label_key(table.text(*table.column("region")), table.decimal_mark());
    if (!listed.emplace(key, table.lacks(*density) ? std::nan("") : table.number(*density)).second)
      table.lines().fail("region {} is listed twice", key);
  }

  const Regions regions = chosen_regions(source, cells, file.name);
  std::vector<std::optional<double>> by_region(regions.labels.size());
  body.density.reserve(cells.count);
  for (const int32_t region : regions.of_cell) {
    std::optional<double>& known = by_region[region];
    const std::vector<std::string>& labels = regions.labels[region];
    const bool is_new = !known;
    for (size_t i = 0; is_new && i < labels.size(); ++i) {
      const auto found = listed.find(label_key(labels[i]));
      if (found == listed.end()) continue;
      if (known && *known != found->second)
        refuse("cell {} is in all of {}, which have different densities in {}",
               nth(body.density.count()), quoted_list(labels), file.name);
      known = found->second;
    }
    if (!known) refuse("region {} has no density in {}", quoted_list(labels), file.name);
    body.density.push_back(*known);
  }
  settle_densities(body, source, file.name, density->scale, density->unit_stated);
}

}  // namespace

Regions regions_of(const std::vector<double>& labels) {
  Regions regions;
  std::map<double, int32_t> known;
  regions.of_cell.reserve(labels.size());
  for (const double label : labels) {
    const auto [at, is_new] = known.emplace(std::isnan(label) ? kInfinity : label, known.size());
    if (is_new) regions.labels.push_back({fmt::format("{}", label)});
    regions.of_cell.push_back(at->second);
  }
  return regions;
}

Array<double> uniform_density(const Source& source, const char* body, int64_t count) {
  if (!source.options.density) refuse("{} needs one density, a number, given with --density", body);
  const double density = *source.options.density * source.options.kg_per_m3.value_or(1);
  check_number(density, kLargestDensity, "the density");
  if (!source.options.kg_per_m3) doubt_density(source.file.name, Array<double>(1, density));
  return Array<double>(count, density);
}

void set_densities(BodyFile& body, const Source& source, const CellData& cells) {
  if (source.options.density) {
    body.density = uniform_density(source, "a mesh", cells.count);
    return;
  }
  if (source.options.density_file.empty()) return take_array(body, source, cells);
  const File file = source.open_text(source.options.density_file, 64 * cells.count);
  ReadOptions listed = source.options;
  listed.decimal_mark = listed.decimal_mark == 0 ? '.' : listed.decimal_mark;
  Lines lines(file, listed, "#!");
  Lines last = lines;
  while (lines.next()) last = lines;
  if (const std::vector<std::string_view> words = last.words();
      words.size() == 1 && !mentions(words[0], "|"))
    return take_list(body, source, Lines(file, listed, "#!"), cells.count);
  take_table(body, source, file, cells);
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
