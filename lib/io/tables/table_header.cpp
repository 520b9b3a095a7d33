// The part of TextTable that finds the header, and what else stands above the data.
#include <algorithm>

#include "io/tables/table.hpp"
#include "io/values/units.hpp"

namespace gw {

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
                                 !candidates(headings, role).empty();
    named += found ? 1 : 0;
  }
  return named >= 2;
}

bool TextTable::is_data(const std::vector<std::string_view>& cells) const {
  const bool name_and_number = roles_.size() == 2 && cells.size() == 2 && looks_numeric(cells[1]);
  return name_and_number || looks_like_data(cells);
}

// Whether a comment that names roles is the header, and not prose that does so by chance. It is if
// it is as wide as the data, or if it lists the roles one after another. Other words are removed.
bool TextTable::fit_comment(Candidate& comment, const Rows& data) const {
  std::vector<Heading>& headings = comment.headings;
  const size_t filled = data.cells().size();
  if (!stated_count && headings.size() >= filled && headings.size() <= data.written_cells())
    return true;
  size_t first = headings.size();
  size_t last = 0;
  size_t required = 0;
  for (const Role& role : roles_) {
    if (!role.required) continue;
    const std::vector<int> found = candidates(headings, role);
    if (found.size() != 1) return false;
    first = std::min<size_t>(first, found[0]);
    last = std::max<size_t>(last, found[0]);
    ++required;
  }
  if (stated_count) return false;
  // Between delimiters, rows may simply stop before their last columns.
  if (data.delimiter() != ' ' && headings.size() > filled && last < filled) return true;
  if (last + 1 - first != required || filled < required || headings.size() < filled) return false;
  // "columns: north east up", or "name north east up remark" above rows with no remark.
  const size_t start = last < filled ? 0 : last + 1 - filled;
  if (start > 0 && first + filled <= headings.size() && filled > required) return false;
  if (start == 0 && first > 0 && looks_numeric(data.cells()[0]) &&
      mentions(headings[first - 1].text, ":"))
    headings.erase(headings.begin(), headings.begin() + static_cast<int64_t>(first));
  headings.erase(headings.begin(), headings.begin() + static_cast<int64_t>(start));
  headings.resize(filled);
  return true;
}

// A Scintrex CG-6 heads its tilts X and Y.
void TextTable::mark_tilts() {
  if (candidates(headings_, "corrgrav rawgrav tiltcorr").size() < 2) return;
  for (const int index : candidates(headings_, "x y")) headings_[index].key.insert(0, "tilt");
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
    if (names_roles(line.headings) && !(after_header && (line.comment || is_data(cells)))) {
      named = line;
    } else if (named && take_units(cells, named->headings)) {
      unknown.reset();
    } else if (!line.comment && (is_data(cells) || after_header)) {
      found_data = true;
      break;
    } else if (!line.comment || rows.lines.raw().substr(0, 1) == "/") {
      unknown = line;
    }
    rows_.lines = rows.lines;
  }
  if (named && named->comment && !(found_data && fit_comment(*named, rows))) named.reset();
  if (!named && !stated_count && unknown && found_data) {
    const std::vector<Heading>& words = unknown->headings;
    const auto is_phrase = [](const Heading& h) {
      return mentions(h.text, " ") || looks_numeric(h.text);
    };
    const bool wider =
        rows.delimiter() != ' ' && std::none_of(words.begin(), words.end(), is_phrase);
    if (words.size() >= rows.cells().size() && (words.size() <= rows.written_cells() || wider))
      named = unknown;
  }
  if (!named) return;
  headings_ = named->headings;
  header_line_ = named->line;
  mark_tilts();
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

}  // namespace gw
