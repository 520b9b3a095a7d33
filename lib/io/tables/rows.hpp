// Splits the lines of a table into cells.
#pragma once

#include <deque>

#include "io/text/lines.hpp"

namespace gw {

constexpr int64_t kMostColumns = 100'000;

class Rows {
 public:
  // A delimiter of ' ' means any run of blanks and tabs.
  Rows(const Lines& start, char delimiter) : lines(start), delimiter_(delimiter) {}

  // Moves to the next row that is not empty, nor a ruler, nor the start of a Geosoft survey line.
  bool next();
  char delimiter() const { return delimiter_; }
  // Trimmed and unquoted, with no empty ones at the end. Valid until the next row.
  const std::vector<std::string_view>& cells() const { return cells_; }
  // With the empty ones at the end.
  size_t written_cells() const { return written_; }
  // If so, the cells are those of the text after the mark.
  bool is_comment() const { return comment_; }

  Lines lines;

 private:
  void split(std::string_view line);
  std::string_view quoted_cell(std::string_view& line);

  char delimiter_;
  bool comment_ = false;
  size_t written_ = 0;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unquoted_;
};

// Whether a cell is a number under either decimal mark.
bool looks_numeric(std::string_view cell);

// Whether it is empty, or one of the usual marks for that.
bool is_missing(std::string_view cell);
// Whether a row is data, whole or not, and no title or header.
bool looks_like_data(const std::vector<std::string_view>& cells);
// The delimiter that finds the most numbers in the first rows.
char find_delimiter(const Lines& start);

// Writes a line that Rows reads back as these cells, for formats that become tables.
void append_row(File& table, const std::vector<std::string>& cells);

}  // namespace gw
