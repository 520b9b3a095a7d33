#include "io/table.hpp"

#include <algorithm>

#include "io/units.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

bool is_missing(std::string_view cell) {
  return cell.empty() || is_one_of(cell, "* - ? NA N/A n/a #N/A nan NaN NULL null");
}

// Whether a row is data, whole or not, and no title or header.
bool looks_like_data(const std::vector<std::string_view>& cells) {
  const int64_t numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
  const int64_t missing = std::count_if(cells.begin(), cells.end(), [](std::string_view cell) {
    return !looks_numeric(cell) && is_missing(cell);
  });
  return numbers >= 3 || (numbers > 0 && 2 * numbers + missing > count_of(cells));
}

}  // namespace

TextTable::TextTable(const File& file, const ReadOptions& options, const std::vector<Role>& roles)
    : options_(options),
      roles_(roles),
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

bool TextTable::names_roles(const std::vector<Heading>& headings) const {
  int64_t named = count_of(candidates(headings, kGeographicHeadings));
  for (const Role& role : roles_) {
    const auto given = options_.columns.find(role.name);
    const auto is_given = [&](const Heading& h) {
      return h.key == key_of(given->second) || h.text == given->second;
    };
    const bool found = given != options_.columns.end() && !to_integer(given->second)
                           ? std::any_of(headings.begin(), headings.end(), is_given)
                           : (role.required || role.quantity == Quantity::kDensity) &&
                                 !candidates(headings, role.headings).empty();
    named += found ? 1 : 0;
  }
  return named >= 2;
}

// The header is the last line above the data that names roles. Failing that, it is a line of words
// just above the data and as wide, whose headings only an option can explain.
void TextTable::find_header() {
  std::optional<Candidate> named;
  std::optional<Candidate> unknown;
  Rows rows = rows_;
  bool found_data = false;
  while (rows.next()) {
    if (!rows.is_comment() && take_ubc_line(rows, named && !named->comment)) {
      rows_.lines = rows.lines;
      continue;
    }
    const std::vector<std::string_view>& cells = rows.cells();
    Candidate line{make_headings(cells, rows.delimiter() == ' '), rows.lines, rows.is_comment()};
    const bool after_header = named && !named->comment;
    if (names_roles(line.headings) && !(after_header && (line.comment || looks_like_data(cells)))) {
      named = line;
    } else if (named && take_units(cells, named->headings)) {
      unknown.reset();
    } else if (!line.comment && (looks_like_data(cells) || after_header)) {
      found_data = true;
      break;
    } else if (!line.comment || rows.lines.raw().substr(0, 1) == "/") {
      unknown = line;
    }
    rows_.lines = rows.lines;
  }
  const size_t width = found_data ? rows.cells().size() : 0;
  // Prose in a comment can name roles by chance.
  if (named && named->comment && (stated_count || named->headings.size() != width)) named.reset();
  if (!named && !stated_count && unknown && unknown->headings.size() == width) named = unknown;
  if (!named) return;
  headings_ = named->headings;
  header_line_ = named->line;
}

bool TextTable::take_ubc_line(const Rows& rows, bool after_header) {
  Lines words = rows.lines;
  if (const size_t equals = words.raw().find('=');
      equals != std::string_view::npos && key_of(words.raw().substr(0, equals)) == "datacomp") {
    std::string_view flags = words.raw().substr(equals + 1, words.raw().find('!') - equals - 1);
    while (!flags.empty()) {
      const size_t end = std::min(flags.find_first_of(", \t;"), flags.size() - 1) + 1;
      if (const std::string flag = key_of(flags.substr(0, end)); !flag.empty())
        components.push_back(flag);
      flags.remove_prefix(end);
    }
    return true;
  }
  if (after_header || stated_count) return false;
  const std::string_view line = words.raw().substr(0, words.raw().find('!'));
  stated_count = to_integer(trimmed(line.substr(0, line.find_last_not_of(" \t,;") + 1)));
  if (stated_count) words.check_room(*stated_count, "rows", 1);
  return stated_count.has_value();
}

// A row of units under the header.
bool TextTable::take_units(const std::vector<std::string_view>& cells,
                           std::vector<Heading>& headings) {
  const auto is_unit = [](std::string_view cell) {
    return metres_in(cell) || kg_per_m3_in(cell) || is_degrees(cell);
  };
  if (cells.size() > headings.size() || std::none_of(cells.begin(), cells.end(), is_unit) ||
      std::any_of(cells.begin(), cells.end(), looks_numeric)) {
    return false;
  }
  for (size_t i = 0; i < cells.size(); ++i) {
    if (!key_of(cells[i]).empty()) headings[i].unit = cells[i];
  }
  return true;
}

int TextTable::named_column(const std::string& role, const std::string& name) const {
  if (const std::optional<int64_t> position = to_integer(name)) {
    if (*position < 1 || *position > static_cast<int64_t>(width_)) {
      header_line_.fail("--columns gives column {} for {}, but the table has {}", *position, role,
                        width_);
    }
    return static_cast<int>(*position - 1);
  }
  std::vector<int> found;
  for (int i = 0; i < count_of(headings_); ++i) {
    if (headings_[i].text == name ||
        (!key_of(name).empty() && key_of(headings_[i].text) == key_of(name)))
      found.push_back(i);
  }
  if (found.empty()) found = candidates(headings_, key_of(name));
  if (found.size() != 1) {
    header_line_.fail("--columns gives {} for {}, but {} columns have that heading", quoted(name),
                      role, found.size());
  }
  return found[0];
}

int TextTable::headed_column(const Role& role) const {
  std::vector<int> found = candidates(headings_, role.headings);
  const auto taken = [&](int index) {
    return std::any_of(columns_.begin(), columns_.end(),
                       [&](const Column& c) { return c.index == index; });
  };
  found.erase(std::remove_if(found.begin(), found.end(), taken), found.end());
  if (found.size() > 1 && (role.required || role.quantity == Quantity::kDensity)) {
    header_line_.fail("both {} and {} could be the {}; choose with --columns {}=NAME",
                      quoted(headings_[found[0]].text), quoted(headings_[found[1]].text), role.name,
                      role.name);
  }
  return found.empty() ? -1 : found[0];
}

void TextTable::add_column(const Role& role, int index) {
  for (const Column& other : columns_) {
    if (other.index == index)
      header_line_.fail("column {} cannot be both {} and {}", index + 1, other.role->name,
                        role.name);
  }
  const Heading heading = has_header() ? headings_[index] : Heading{};
  if (role.quantity == Quantity::kLength &&
      (is_degrees(heading.unit) || is_one_of(heading.key, kGeographicHeadings))) {
    header_line_.fail(
        "{} is in degrees; project longitude and latitude to metres first (to UTM, for example)",
        quoted(heading.text));
  }
  double scale = 0;  // until something states it
  if (role.quantity == Quantity::kLength) scale = options_.metres.value_or(0);
  if (role.quantity == Quantity::kDensity) scale = options_.kg_per_m3.value_or(0);
  if (const std::optional<double> own = unit_size(heading.unit, role.quantity);
      own && !heading.unit.empty()) {
    scale = *own;
  } else if (!heading.unit.empty() && scale == 0) {
    if (role.quantity != Quantity::kLength && role.quantity != Quantity::kDensity) {
      return warn(fmt::format("{}: the unit of {} is unknown, so that column is not used",
                              header_line_.place(), quoted(heading.text)));
    }
    header_line_.fail(
        "the unit {} of column {} is unknown; convert the column, or give its unit with {}",
        quoted(heading.unit), quoted(heading.text),
        role.quantity == Quantity::kLength ? "--length-unit" : "--density-unit");
  }
  columns_.push_back({index, &role, scale > 0 ? scale : 1, scale > 0});
}

void TextTable::fail_to_find(const Role& role) const {
  if (!has_header()) {
    header_line_.fail(
        "with no header, {} numeric columns do not show which is the {}; add a header, or use "
        "--columns {}=NUMBER",
        numeric_.size(), role.name, role.name);
  }
  if (is_one_of(role.name, "easting northing west south") &&
      !candidates(headings_, kGeographicHeadings).empty()) {
    header_line_.fail(
        "the table has longitude and latitude; project them to metres first (to UTM, for example)");
  }
  for (const Heading& heading : headings_) {
    if (is_one_of(role.name, "elevation bottom top") &&
        heading.key.find("depth") != std::string::npos) {
      header_line_.fail(
          "{} is a depth, not an elevation; convert it{}", quoted(heading.text),
          role.name == "elevation"
              ? ", or use --columns depth=NAME if it is measured down from elevation 0"
              : "");
    }
  }
  header_line_.fail("no column is headed {}; name one with --columns {}=NAME", role.name,
                    role.name);
}

void TextTable::assign(const std::vector<std::string>& by_position) {
  for (const Role& role : roles_) {
    const auto given = options_.columns.find(role.name);
    if (given != options_.columns.end()) add_column(role, named_column(role.name, given->second));
  }
  const bool positional = !has_header() && by_position.size() == numeric_.size() &&
                          std::all_of(columns_.begin(), columns_.end(), [](const Column& c) {
                            return c.role->quantity == Quantity::kText;
                          });
  for (const Role& role : roles_) {
    if (column(role.name) != nullptr || (role.name == "elevation" && column("depth") != nullptr))
      continue;
    int index = headed_column(role);
    if (const size_t place =
            std::find(by_position.begin(), by_position.end(), role.name) - by_position.begin();
        positional && place < numeric_.size()) {
      index = numeric_[place];
    }
    if (positional && role.quantity == Quantity::kText && numeric_.size() < width_) {
      for (index = 0; std::count(numeric_.begin(), numeric_.end(), index) > 0;) ++index;
    }
    if (index >= 0) add_column(role, index);
    if (index < 0 && role.required) fail_to_find(role);
  }
  if (decimal_mark_ == 0) find_decimal_mark();
}

// The first number that only one mark can explain decides. "1.234" and "1,234" fit both.
void TextTable::find_decimal_mark() {
  decimal_mark_ = rows_.delimiter() == ';' ? ',' : '.';
  std::optional<std::pair<Lines, std::string>> doubt;
  for (Rows rows = rows_; rows.next();) {
    for (const Column& column : columns_) {
      if (rows.is_comment() || column.role->quantity == Quantity::kText ||
          column.index >= count_of(rows.cells()))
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
  if (doubt) {
    doubt->first.fail(
        "{} may have a decimal mark or a mark between thousands; settle it with --decimal point or "
        "--decimal comma",
        quoted(doubt->second));
  }
}

const TextTable::Column* TextTable::column(const std::string& role) const {
  const auto found = std::find_if(columns_.begin(), columns_.end(),
                                  [&](const Column& c) { return c.role->name == role; });
  return found == columns_.end() ? nullptr : &*found;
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
    return true;
  }
  if (stated_count && rows_read_ != *stated_count)
    lines().fail("the file states {} rows, but ends after {}", *stated_count, rows_read_);
  return false;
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
  const std::string& role = column.role->name;
  if (is_missing(cell))
    lines().fail("the {} is missing{}", role, cell.empty() ? "" : " (" + quoted(cell) + ")");
  if (!looks_numeric(cell)) lines().fail("the {} is {}, which is not a number", role, quoted(cell));
  if (to_number(cell, decimal_mark_, true))
    lines().fail("the {} is {}, which is not finite or beyond the limit of {}", role, quoted(cell),
                 limit);
  lines().fail("the {} is {}, but the file's decimal mark is taken to be '{}'; see --decimal", role,
               quoted(cell), decimal_mark_);
}

}  // namespace gw
