#include "io/values/cell_values.hpp"

#include "io/tables/table.hpp"
#include "io/values/no_data.hpp"

namespace gw {
namespace {

// "7", "7.0" and "07" are one label, and so are "Ore" and "ore".
std::string label_key(std::string_view label, char decimal_mark = '.') {
  const std::optional<double> number = to_number(label, decimal_mark, true);
  return number ? fmt::format("{}", *number + 0.0) : lower_case(trimmed(label));
}

bool is_heading_line(Lines lines, const Property& property) {
  const std::vector<Heading> headings = make_headings(lines.words(), true);
  if (headings.size() != property.roles.size()) return false;
  for (size_t i = 0; i < headings.size(); ++i) {
    if (!headings[i].unit.empty() || !is_one_of(headings[i].key, property.roles[i].headings))
      return false;
  }
  return true;
}

void check_listed(const ListedValues& list, int64_t count, const std::string& file,
                  const Property& property) {
  const int64_t listed = list.values.count() / count_of(property.roles);
  if (listed != count)
    refuse("there are {} cells, but {} lists {} {}", count, file, listed, property.many);
}

// Tomofast-x puts the count of its values first.
ListedValues take_list(const Source& source, Lines lines, int64_t count, const Property& property) {
  const bool stated = property.roles[0].quantity == Quantity::kDensity && source.options.kg_per_m3;
  ListedValues list{{}, stated ? source.options.kg_per_m3.value_or(1) : 1, stated};
  Array<double>& values = list.values;
  const int64_t width = count_of(property.roles);
  const std::string what = fmt::format("the {}", property.one);
  for (bool first = true; lines.next(); first = false) {
    if (first && is_heading_line(lines, property)) continue;
    for (int64_t i = 0; i < width; ++i) {
      const double value = lines.real(what);
      values.push_back(is_no_data(source.options, value) ? std::nan("") : value * list.scale);
    }
    if (!lines.at_end_of_line())
      lines.fail("a list of {} has {} on each line", property.many,
                 width == 1 ? "one value" : "three values");
  }
  if (values.count() == count + 1 && values[0] == static_cast<double>(count) * list.scale &&
      width == 1)
    values.erase(values.begin());
  check_listed(list, count, lines.name(), property);
  return list;
}

Regions chosen_regions(const Source& source, const CellData& cells, const std::string& table,
                       const Property& property) {
  if (source.options.array.empty() && cells.regions) return cells.regions();
  const Role labels{"", kRegionRoles[0].headings + " gmshphysical material materialid rock",
                    Quantity::kText, true};
  const CellArray* array = chosen_array(source.options.array, cells, labels);
  source.reading.used_array = source.reading.array_holds_regions = true;
  if (array != nullptr) return regions_of(values_of(source, *array, cells.count, "regions"));
  refuse("the cells have no regions for {} to give {} to{}", table, property.many,
         cells.arrays.empty() ? ""
                              : "; name one of the arrays " + array_names(cells) + " with --array");
}

// A table whose header names every component and no region has a row for each cell.
std::optional<ListedValues> take_headed_rows(const Source& source, const File& file, int64_t count,
                                             const Property& property) {
  TextTable table(file, source.options, property.roles);
  if (!table.has_header() || !table.finds_all_roles() || table.finds(kRegionRoles[0]))
    return std::nullopt;
  table.assign({});
  ListedValues list{{}, 1, false};
  while (table.next_row()) {
    for (const Role& role : property.roles) {
      const TextTable::Column* column = table.column(role.name);
      if (column == nullptr) table.lines().fail("the column {} cannot be used", role.name);
      list.values.push_back(table.lacks(*column) ? std::nan("") : table.number(*column));
    }
  }
  check_listed(list, count, file.name, property);
  return list;
}

ListedValues take_table(const Source& source, const File& file, const CellData& cells,
                        const Property& property) {
  std::vector<Role> roles{kRegionRoles[0]};
  std::vector<std::string> by_position;
  for (const Role& role : property.roles) {
    roles.push_back(role);
    by_position.push_back(role.name);
  }
  TextTable table(file, source.options, roles);
  if (table.numeric_columns().size() != by_position.size())
    by_position.insert(by_position.begin(), "region");
  table.assign(by_position);
  std::vector<const TextTable::Column*> columns;
  for (const Role& role : property.roles) {
    if (columns.emplace_back(table.column(role.name)) == nullptr)
      table.lines().fail("no column is headed {0}; name one with --columns {0}=NAME", role.name);
  }
  table.report_units(source.reading);
  std::map<std::string, std::vector<double>> listed;
  while (table.next_row()) {
    const std::string key = label_key(table.text(*table.column("region")), table.decimal_mark());
    if (listed.count(key) > 0) table.lines().fail("region {} is listed twice", key);
    for (const TextTable::Column* column : columns)
      listed[key].push_back(table.lacks(*column) ? std::nan("") : table.number(*column));
  }

  const Regions regions = chosen_regions(source, cells, file.name, property);
  std::vector<const std::vector<double>*> by_region(regions.labels.size());
  ListedValues list{{}, columns[0]->scale, columns[0]->unit_stated};
  list.values.reserve(cells.count * columns.size());
  for (const int32_t region : regions.of_cell) {
    const std::vector<double>*& known = by_region[region];
    const std::vector<std::string>& labels = regions.labels[region];
    const bool is_new = known == nullptr;
    for (size_t i = 0; is_new && i < labels.size(); ++i) {
      const auto found = listed.find(label_key(labels[i]));
      if (found == listed.end()) continue;
      if (known != nullptr && *known != found->second)
        refuse("cell {} is in all of {}, which have different {} in {}",
               nth(list.values.count() / count_of(columns)), quoted_list(labels), property.many,
               file.name);
      known = &found->second;
    }
    if (known == nullptr)
      refuse("region {} has no {} in {}", quoted_list(labels), property.one, file.name);
    list.values.insert(list.values.end(), known->begin(), known->end());
  }
  return list;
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

std::string unit_of(const CellArray& array) {
  return array.unit.empty() ? make_headings({array.name}, false)[0].unit : array.unit;
}

std::string array_names(const CellData& cells) {
  std::vector<std::string> names(cells.arrays.size());
  std::transform(cells.arrays.begin(), cells.arrays.end(), names.begin(),
                 [](const CellArray& a) { return a.name; });
  return quoted_list(names);
}

const CellArray* chosen_array(const std::string& wanted, const CellData& cells, const Role& role) {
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
  source.reading.remarks.push_back(fmt::format("{} from array {}", use, quotation(array.name)));
  return values;
}

ListedValues read_cell_values(const Source& source, const std::string& path, const CellData& cells,
                              const Property& property) {
  const File file = source.open_text(path, 64 * cells.count * count_of(property.roles));
  if (property.roles.size() > 1) {
    if (std::optional<ListedValues> rows = take_headed_rows(source, file, cells.count, property))
      return std::move(*rows);
  }
  ReadOptions listed = source.options;
  listed.decimal_mark = listed.decimal_mark == 0 ? '.' : listed.decimal_mark;
  Lines lines(file, listed, "#!");
  Lines last = lines;
  while (lines.next()) last = lines;
  if (const std::vector<std::string_view> words = last.words();
      words.size() == property.roles.size() && !mentions(words[0], "|"))
    return take_list(source, Lines(file, listed, "#!"), cells.count, property);
  return take_table(source, file, cells, property);
}

}  // namespace gw
