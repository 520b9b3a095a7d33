#include "io/tables/gdf2.hpp"

#include "io/tables/headings.hpp"
#include "io/tables/rows.hpp"
#include "io/values/units.hpp"

namespace gw {
namespace {

struct DefinedColumn {
  std::string name, unit, null;
  int64_t width;
};

std::vector<std::string_view> split_at(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find_first_of(marks));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    if (!trimmed(part).empty()) parts.push_back(trimmed(part));
  }
  return parts;
}

// NAME:FORMAT[:attributes]. A format such as 30F12.2 makes that many columns.
void add_field(std::vector<DefinedColumn>& columns, std::string_view field, const Lines& lines) {
  const std::vector<std::string_view> parts = split_at(field, ":,");
  const std::string format = parts.size() > 1 ? lower_case(parts[1]) : "";
  const size_t letter = format.find_first_of("adefgil");
  const size_t digits = format.find_first_of("0123456789", letter);
  if (digits == std::string::npos)
    lines.fail("the field {} has no Fortran format", quotation(field));
  const int64_t repeats = letter == 0 ? 1 : to_integer(format.substr(0, letter)).value_or(0);
  DefinedColumn column{std::string(parts[0]),
                       {},
                       {},
                       to_integer(format.substr(digits, format.find('.') - digits)).value_or(0)};
  if (repeats < 1 || repeats > kMostColumns - count_of(columns) || column.width < 1 ||
      column.width > 10000)
    lines.fail("the format of {} is wrong, or beyond the limits", quotation(field));
  for (const std::string_view part : parts) {
    const size_t equals = part.find('=');
    if (equals == std::string_view::npos) continue;
    const std::string key = key_of(part.substr(0, equals));
    const std::string_view value = trimmed(part.substr(equals + 1)).substr(0, 60);
    if (key == "null") column.null = value;
    if (is_one_of(key, "unit units")) column.unit = value;
  }
  column.name.resize(std::min<size_t>(column.name.size(), 60));
  for (int64_t i = 1; i <= repeats; ++i) {
    columns.push_back(column);
    if (repeats > 1) columns.back().name += fmt::format(" #{}", i);
  }
}

std::vector<DefinedColumn> read_definitions(const File& file, const ReadOptions& options) {
  std::vector<DefinedColumn> columns;
  Lines lines(file, options, "");
  while (lines.next_raw()) {
    const std::vector<std::string_view> fields = split_at(lines.raw(), ";");
    if (fields.empty() || !starts_with(lower_case(fields[0]), "defn")) continue;
    // Other types of record hold comments and the projection.
    const std::string_view type = fields[0].substr(fields[0].rfind('=') + 1);
    if (!key_of(type).empty() && key_of(type) != "data") continue;
    for (size_t i = 1; i < fields.size() && key_of(fields[i]) != "enddefn"; ++i)
      add_field(columns, fields[i], lines);
  }
  if (columns.empty()) lines.fail("no fields are defined");
  return columns;
}

// A position in degrees takes the heading that says so, and leaves its own to one in metres.
std::string heading_of(const DefinedColumn& column) {
  const std::string key = key_of(column.name);
  if (is_degrees(column.unit) && is_one_of(key, kStationRoles[0].headings)) return "longitude";
  if (is_degrees(column.unit) && is_one_of(key, kStationRoles[1].headings)) return "latitude";
  return column.unit.empty() ? column.name : fmt::format("{} ({})", column.name, column.unit);
}

// Rows often lack the stated widths, so blanks come first. Rows may also lack the record's type.
std::vector<std::string> cells_of(const Lines& lines, const std::vector<DefinedColumn>& columns) {
  std::string_view line = lines.raw();
  const bool typed = key_of(columns[0].name) == "rt";
  const std::vector<std::string_view> words = split_at(line, " \t");
  const bool without_type = typed && !starts_with(line, "DATA");
  std::vector<std::string> cells(without_type ? 1 : 0);
  if (cells.size() + words.size() == columns.size()) {
    cells.insert(cells.end(), words.begin(), words.end());
    return cells;
  }
  int64_t width = 0;
  for (size_t i = cells.size(); i < columns.size(); ++i) width += columns[i].width;
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  if (without_type && count_of(line) > width)
    line.remove_prefix(std::min<size_t>(columns[0].width, line.size()));
  if (count_of(line) > width || count_of(line) <= width - columns.back().width ||
      mentions(line, "\t")) {
    lines.fail("has {} values in {} characters, but the .dfn file defines {} in {}", words.size(),
               line.size(), columns.size() - cells.size(), width);
  }
  while (cells.size() < columns.size()) {
    const std::string_view cell = line.substr(0, columns[cells.size()].width);
    line.remove_prefix(cell.size());
    cells.emplace_back(trimmed(cell));
  }
  return cells;
}

File join(const File& definitions, const File& rows, const ReadOptions& options) {
  const std::vector<DefinedColumn> columns = read_definitions(definitions, options);
  File table{rows.name, {}, 1};
  std::vector<std::string> cells(columns.size());
  std::transform(columns.begin(), columns.end(), cells.begin(), heading_of);
  append_row(table, cells);
  for (Lines lines(rows, options, ""); lines.next_raw(); append_row(table, cells)) {
    cells.clear();
    if (trimmed(lines.raw()).empty() || is_one_of(lines.raw().substr(0, 4), "COMM PROJ TRNS"))
      continue;
    cells = cells_of(lines, columns);
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::optional<double> null = to_number(columns[i].null);
      if (null && null == to_number(cells[i])) cells[i] = "NULL";
    }
  }
  return table;
}

bool defines_fields(const File& file) {
  return starts_with(key_of(file.view().substr(0, 80)), "defn");
}

}  // namespace

std::optional<File> gdf2_table(const Source& source) {
  const std::string extension = extension_of(source.file.name);
  if (extension == ".dfn" && defines_fields(source.file)) {
    const std::optional<File> rows = source.text_beside(".dat");
    if (!rows)
      fail(GRAVWALK_ERROR_FILE, "{}: the .dat file that it describes is not beside it",
           source.file.name);
    return join(source.file, *rows, source.options);
  }
  const std::optional<File> definitions =
      extension == ".dat" ? source.text_beside(".dfn") : std::nullopt;
  if (!definitions || !defines_fields(*definitions)) return std::nullopt;
  return join(*definitions, source.file, source.options);
}

}  // namespace gw
