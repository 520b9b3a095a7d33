#include "io/tables/rows.hpp"

#include <algorithm>
#include <tuple>

namespace gw {
namespace {

constexpr std::string_view kCommentMarks = "#!%/";

bool starts_survey_line(std::string_view line) {
  const size_t gap = line.find_first_of(" \t");
  if (line[0] < 'A' ||
      !is_one_of(key_of(line.substr(0, gap)), "line tie base trend test special random"))
    return false;
  return line.find_first_of(",;") == std::string_view::npos &&
         (gap == std::string_view::npos ||
          trimmed(line.substr(gap)).find_first_of(" \t") == std::string_view::npos);
}

// "#DIV/0!", "#NAME?" or "#N/A" in a first cell: a number that is wrong, and no comment.
bool starts_with_error_cell(std::string_view line) {
  const std::string_view cell = line.substr(0, line.find_first_of(",; \t"));
  const bool shouted =
      cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) + 1 == cell.size() &&
      cell.size() > 3;
  return line[0] == '#' && cell.size() < line.size() &&
         (is_one_of(cell, "#N/A #NV #N/D") ||
          (shouted && cell.find_first_of("!?") != std::string_view::npos));
}

bool is_several_numbers(std::string_view cell) {
  const size_t gap = cell.find(' ');
  return gap != std::string_view::npos && looks_numeric(cell.substr(0, gap)) &&
         looks_numeric(cell.substr(cell.rfind(' ') + 1));
}

// Whether repeated tabs line columns up, and do not mark empty cells: then every row has as many
// words as the others, and each word is a whole cell.
bool tabs_only_align(const Lines& start) {
  Rows rows(start, '\t');
  size_t width = 0;
  bool gaps = false;
  for (int seen = 0; seen < 200 && rows.next(); ++seen) {
    const auto& cells = rows.cells();
    if (rows.is_comment() || (cells.size() == 1 && width == 0)) continue;
    const size_t filled = cells.size() - std::count(cells.begin(), cells.end(), "");
    const auto has_blank = [](std::string_view cell) {
      return cell.find(' ') != std::string_view::npos;
    };
    if ((width != 0 && filled != width) || std::any_of(cells.begin(), cells.end(), has_blank))
      return false;
    gaps = gaps || filled < cells.size();
    width = filled;
  }
  return gaps;
}

}  // namespace

bool Rows::next() {
  while (lines.next_raw()) {
    std::string_view line = lines.raw();
    const std::string_view content = trimmed(line);
    if (content.empty() || starts_survey_line(content)) continue;
    // A spreadsheet puts a comment that holds its delimiter in quotes.
    const std::string_view bare = content.substr(content.substr(0, 3) == "\"# " ? 1 : 0);
    comment_ =
        kCommentMarks.find(bare[0]) != std::string_view::npos && !starts_with_error_cell(bare);
    if (comment_)
      line = trimmed(bare.substr(std::min(bare.find_first_not_of(kCommentMarks), bare.size())));
    const bool ruler = line.find_first_not_of("=-_ \t,;|") == std::string_view::npos &&
                       (line.find("--") != std::string_view::npos ||
                        line.find_first_of("=_") != std::string_view::npos);
    if (ruler) continue;
    split(line);
    if (!cells_.empty()) return true;
  }
  return false;
}

// `line` starts at the opening quote, and ends after the closing one, which may be on a later line.
std::string_view Rows::quoted_cell(std::string_view& line) {
  std::string& cell = unquoted_.emplace_back();
  const Lines opening = lines;
  line.remove_prefix(1);
  while (true) {
    const size_t quote = line.find('"');
    cell += line.substr(0, quote);
    if (quote == std::string_view::npos) {
      line = {};
      if (comment_) return cell;
      if (lines.number() > opening.number() + 20 || !lines.next_raw())
        opening.fail("a quoted cell is never closed");
      cell += '\n';
      line = lines.raw();
      continue;
    }
    line.remove_prefix(quote + 1);
    if (line.substr(0, 1) != "\"") return cell;
    cell += '"';
    line.remove_prefix(1);
  }
}

void Rows::split(std::string_view line) {
  cells_.clear();
  const bool ends_empty = delimiter_ != ' ' &&
                          line.find_last_not_of(' ') != std::string_view::npos &&
                          line[line.find_last_not_of(' ')] == delimiter_;
  unquoted_.clear();
  const auto is_blank = [&](char c) { return c == ' ' || (c == '\t' && delimiter_ != '\t'); };
  const auto ends_cell = [&](char c) { return delimiter_ == ' ' ? is_blank(c) : c == delimiter_; };
  while (true) {
    while (!line.empty() && is_blank(line[0])) line.remove_prefix(1);
    if (line.empty() || (delimiter_ == ' ' && (line[0] == '#' || line[0] == '!'))) break;
    if (count_of(cells_) == kMostColumns)
      lines.fail("has more columns than the limit of {}", kMostColumns);
    const bool in_quotes = line[0] == '"';
    std::string_view cell = in_quotes ? quoted_cell(line) : std::string_view();
    const size_t end = std::find_if(line.begin(), line.end(), ends_cell) - line.begin();
    std::string_view plain = trimmed(line.substr(0, end));
    line.remove_prefix(std::min(end + 1, line.size()));
    // A comment may follow the last number of a row.
    if (const size_t mark = plain.find_first_of("#!");
        mark != std::string_view::npos && mark > 0 && is_blank(plain[mark - 1]) &&
        looks_numeric(trimmed(plain.substr(0, mark)))) {
      plain = trimmed(plain.substr(0, mark));
      line = {};
    }
    if (!in_quotes) cell = plain;
    if (in_quotes && !plain.empty()) cell = unquoted_.back() += plain;
    cells_.push_back(trimmed(cell));
  }
  written_ = cells_.size() + (ends_empty ? 1 : 0);
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

bool looks_numeric(std::string_view cell) {
  if (cell.empty() || cell.back() == ',') return false;
  return to_number(cell, '.', true) || to_number(cell, ',', true);
}

bool is_missing(std::string_view cell) {
  return cell.empty() || is_one_of(cell, "* - ? NA N/A n/a #N/A nan NaN NULL null");
}

bool looks_like_data(const std::vector<std::string_view>& cells) {
  const int64_t numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
  const int64_t missing = std::count_if(cells.begin(), cells.end(), [](std::string_view cell) {
    return !looks_numeric(cell) && is_missing(cell);
  });
  return numbers >= 3 || (numbers > 0 && 2 * numbers + missing > count_of(cells));
}

char find_delimiter(const Lines& start) {
  char best = ',';
  int64_t best_score = 0;
  bool settled = false;
  for (const char delimiter : {';', '\t', ',', '|', ' '}) {
    int64_t score = 0;
    bool whole = false;  // some row has all three coordinates
    bool joined = false;
    Rows rows(start, delimiter);
    try {
      for (int seen = 0; seen < 200 && rows.next();) {
        if (rows.is_comment()) continue;
        ++seen;
        const auto& cells = rows.cells();
        const int64_t numbers = std::count_if(cells.begin(), cells.end(), looks_numeric);
        // A table of names and densities has one number in a row.
        score += numbers > 1 ? 1000 * numbers
                 : numbers == 1 && cells.size() > 1 && looks_numeric(cells.back()) &&
                         (delimiter != ' ' || best_score == 0)
                     ? 1
                     : 0;
        whole = whole || numbers >= 3;
        joined = joined || std::any_of(cells.begin(), cells.end(), is_several_numbers);
      }
    } catch (const Error&) {  // the fault is reported if this delimiter still wins
    }
    // Blanks would find a further number in a name such as "Line 3".
    if ((score / 1000 > best_score / 1000 || (best_score < 1000 && score > best_score)) &&
        !(delimiter == ' ' && settled)) {
      std::tie(best, best_score, settled) = std::tuple(delimiter, score, whole && !joined);
    }
  }
  return best == '\t' && tabs_only_align(start) ? ' ' : best;
}

void append_row(File& table, const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) table.append(",");
    // A first cell that starts with "# " makes a comment even so, as it does in a saved CSV file.
    const bool plain = cell.find_first_not_of("0123456789.+-eE") == std::string::npos;
    if (!plain) table.append("\"");
    for (const char c : cell)
      table.bytes.insert(table.bytes.end(), c == '"' ? 2 : 1, c >= 0 && c < ' ' ? ' ' : c);
    if (!plain) table.append("\"");
  }
  table.append("\n");
}

}  // namespace gw
