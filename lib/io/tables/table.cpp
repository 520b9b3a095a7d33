#include "io/tables/table.hpp"

#include <algorithm>

#include "io/values/no_data.hpp"
#include "io/values/units.hpp"
#include "support/checks.hpp"

namespace gw {

TextTable::TextTable(const File& file, const ReadOptions& options, const std::vector<Role>& roles)
    : options_(options),
      roles_(options.in_degrees() ? on_globe(roles) : roles),
      header_line_(file, options, ""),
      rows_(header_line_, find_delimiter(header_line_)),
      decimal_mark_(options.decimal_mark) {
  find_header();
  Rows first = rows_;
  do {
    if (!first.next()) first.lines.fail("the file has no rows of numbers");
  } while (first.is_comment());
  width_ = has_header() ? headings_.size() : first.cells().size();
  for (int i = 0; i < count_of(first.cells()); ++i) {
    if (looks_numeric(first.cells()[i]) || is_missing(first.cells()[i])) numeric_.push_back(i);
  }
  if (!has_header()) header_line_ = first.lines;
}

// The first number that only one mark can explain decides. "1.234" and "1,234" fit both.
// Magnetic columns are heard only where the others leave it open, and cannot stop a table that is
// read for gravity.
void TextTable::find_decimal_mark(bool magnetic) {
  decimal_mark_ = rows_.delimiter() == ';' ? ',' : '.';
  std::optional<std::pair<Lines, std::string>> doubt;
  for (Rows rows = rows_; rows.next();) {
    for (const Column& column : columns_) {
      if (rows.is_comment() || column.role->quantity == Quantity::kText ||
          is_magnetic(column.role->quantity) != magnetic || column.index >= count_of(rows.cells()))
        continue;
      const std::string_view cell = rows.cells()[column.index];
      if (cell.find_first_of(".,") == std::string_view::npos) continue;
      const bool point = to_number(cell, '.', true).has_value();
      const bool comma = to_number(cell, ',', true).has_value();
      if (point != comma) {
        decimal_mark_ = point ? '.' : ',';
        return;
      }
      if (point && !doubt && cell.find(decimal_mark_) == std::string_view::npos)
        doubt.emplace(rows.lines, cell);
    }
  }
  const auto of_magnetism = [](const Column& column) { return is_magnetic(column.role->quantity); };
  if (!doubt) {
    if (!magnetic && std::any_of(columns_.begin(), columns_.end(), of_magnetism))
      find_decimal_mark(true);
    return;
  }
  const std::string message = fmt::format(
      "{} may have a decimal mark or a mark between thousands; settle it with --decimal point or "
      "--decimal comma",
      quotation(doubt->second));
  if (!magnetic) doubt->first.fail("{}", message);
  warn(fmt::format("{}: the magnetic columns are not used, since {}", doubt->first.place(),
                   message));
  columns_.erase(std::remove_if(columns_.begin(), columns_.end(), of_magnetism), columns_.end());
}

const TextTable::Column* TextTable::column(const std::string& role) const {
  const auto found = std::find_if(columns_.begin(), columns_.end(),
                                  [&](const Column& c) { return c.role->name == role; });
  return found == columns_.end() ? nullptr : &*found;
}

void TextTable::doubt_totals() {
  for (const std::string_view cell : rows_.cells()) {
    if (warned_of_totals_ || cell.empty() || cell[0] < 'A' ||
        !is_one_of(key_of(cell), "total totals subtotal grandtotal sum mean average"))
      continue;
    warn(fmt::format("{}: the row with {} was read as data; remove it if it sums up the others",
                     lines().place(), quotation(cell)));
    warned_of_totals_ = true;
  }
}

bool TextTable::next_row() {
  while (rows_.next()) {
    const std::vector<std::string_view>& cells = rows_.cells();
    if (rows_.is_comment()) {
      const Column* name = column("name");
      if (!warned_of_comment_ && name != nullptr && name->index == 0 && cells.size() == width_ &&
          looks_like_data(cells)) {
        warn(lines().place() +
             ": was skipped as a comment; if it is a station, put its name in quotes");
        warned_of_comment_ = true;
      }
      continue;
    }
    if (has_header() && lines().raw() == header_line_.raw()) continue;  // files joined end to end
    // Between blanks a missing cell would shift the rest, as a decimal comma does between commas.
    if (cells.size() > width_ || (rows_.delimiter() == ' ' && cells.size() < width_)) {
      lines().fail(
          "has {} cells where {} has {}; a value is missing or extra, or a cell that holds the "
          "delimiter needs quotes",
          cells.size(), has_header() ? "the header" : "the first row", width_);
    }
    if (++rows_read_ > stated_count.value_or(kMostCount)) {
      lines().fail("there are more rows than the {} that {}", rows_read_ - 1,
                   stated_count ? "the file states" : "are the limit");
    }
    doubt_totals();
    return true;
  }
  if (stated_count && rows_read_ != *stated_count)
    lines().fail("the file states {} rows, but ends after {}", *stated_count, rows_read_);
  return false;
}

std::vector<std::vector<double>> TextTable::first_numbers(int rows) const {
  std::vector<std::vector<double>> found;
  for (Rows ahead = rows_; count_of(found) < rows && ahead.next();) {
    if (ahead.is_comment()) continue;
    std::vector<double>& row = found.emplace_back();
    for (const int index : numeric_) {
      const std::string_view cell = index < count_of(ahead.cells()) ? ahead.cells()[index] : "";
      row.push_back(to_number(cell).value_or(to_number(cell, ',').value_or(std::nan(""))));
    }
  }
  return found;
}

void TextTable::report_units(Reading& reading) const {
  bool any_length = false;
  for (const Column& column : columns_) {
    if (!has_header() || heading(column)->unit.empty()) continue;
    if (column.role->quantity == Quantity::kDensity)
      reading.density_unit = column.scale > 1 ? "g/cc" : "kg/m3";
    any_length = any_length || column.role->quantity == Quantity::kLength;
  }
  if (!any_length) return;
  std::vector<std::string> lengths;
  for (const Column& column : columns_) {
    if (column.role->quantity != Quantity::kLength) continue;
    const std::string name = length_name(column.scale) + (column.unit_stated ? "" : " (assumed)");
    if (std::count(lengths.begin(), lengths.end(), name) > 0) continue;
    reading.length_unit += (lengths.empty() ? "" : " and ") + name;
    lengths.push_back(name);
  }
}

bool TextTable::lacks(const Column& column) const {
  if (!options_.no_data) return false;
  const std::optional<double> value = to_number(text(column), decimal_mark_, true);
  return is_missing(text(column)) || (value && is_no_data(options_, *value));
}

std::string_view TextTable::text(const Column& column) const {
  return column.index < count_of(rows_.cells()) ? rows_.cells()[column.index] : std::string_view();
}

double TextTable::optional_number(const Column& column) const {
  const double value = to_number(text(column), decimal_mark_, true).value_or(std::nan(""));
  return std::isfinite(value) ? value * column.scale : std::nan("");
}

double TextTable::number(const Column& column) const {
  const double value = optional_number(column);
  const double limit =
      column.role->quantity == Quantity::kLength ? kLargestCoordinate : kLargestDensity;
  if (std::abs(value) <= limit) return value;
  const std::string_view cell = text(column);
  const std::string role = title_of(*column.role);
  if (is_missing(cell))
    lines().fail("the {} is missing{}{}", role, cell.empty() ? "" : " (" + quotation(cell) + ")",
                 options_.no_data || (column.role->quantity != Quantity::kDensity &&
                                      roles_[0].name != "easting")
                     ? ""
                     : "; --no-data nan after the file leaves such rows out");
  if (!looks_numeric(cell))
    lines().fail("the {} is {}, which is not a number", role, quotation(cell));
  if (to_number(cell, decimal_mark_, true))
    lines().fail("the {} is {}, which is not finite or beyond the limit of {}", role,
                 quotation(cell), limit);
  lines().fail("the {} is {}, but the file's decimal mark is taken to be '{}'; see --decimal", role,
               quotation(cell), decimal_mark_);
}

}  // namespace gw
