// Reads a table whose columns play known roles, as spreadsheets and old programs write it.
#pragma once

#include "io/source.hpp"
#include "io/tables/headings.hpp"
#include "io/tables/rows.hpp"

namespace gw {

class TextTable {
 public:
  // Finds the delimiter, and what stands above the data.
  TextTable(const File& file, const ReadOptions& options, const std::vector<Role>& roles);
  TextTable(const TextTable&) = delete;
  TextTable& operator=(const TextTable&) = delete;

  bool has_longitude_and_latitude() const {
    return candidates(headings_, kGeographicHeadings).size() >= 2;
  }

  // What UBC files put above their rows.
  std::optional<int64_t> stated_count;
  std::vector<std::string> components;

  bool has_header() const { return !headings_.empty(); }
  // Whether the header or the options give a column for every role that is required.
  bool finds_all_roles() const;
  bool finds(const Role& role) const;
  // Columns of the first row that are numbers.
  const std::vector<int>& numeric_columns() const { return numeric_; }
  // Gives roles to columns by the options and the header. A table with no header takes its numeric
  // columns in the order of `by_position`, in which "" skips one; if that is of another length, it
  // is refused.
  void assign(const std::vector<std::string>& by_position);

  struct Column {
    int index;
    const Role* role;
    double scale;      // to the project's unit
    bool unit_stated;  // by the file or an option
  };
  // NULL if no column has the role.
  const Column* column(const std::string& role) const;

  bool next_row();
  // Whether the cell holds the options' no-data value, or is empty where the options have one.
  bool lacks(const Column& column) const;
  // Finite, in the project's unit.
  double number(const Column& column) const;
  // NaN if it is missing.
  double optional_number(const Column& column) const;
  std::string_view text(const Column& column) const;
  const Lines& lines() const { return rows_.lines; }
  const Heading* heading(const Column& column) const {
    return has_header() ? &headings_[column.index] : nullptr;
  }
  const std::vector<Heading>& headings() const { return headings_; }
  const std::vector<std::string_view>& cells() const { return rows_.cells(); }
  // The numbers of the first rows' numeric columns, for telling layouts apart.
  std::vector<std::vector<double>> first_numbers(int rows) const;
  char decimal_mark() const { return decimal_mark_; }
  // Records the units that the headings state.
  void report_units(Reading& reading) const;

 private:
  struct Candidate {
    std::vector<Heading> headings;
    Lines line;
    bool comment;
  };

  void find_header();
  bool is_data(const std::vector<std::string_view>& cells) const;
  bool fit_comment(Candidate& comment, const Rows& data) const;
  void mark_tilts();
  bool take_ubc_line(const Rows& rows, bool after_header);
  bool names_roles(const std::vector<Heading>& headings) const;
  static bool take_units(const std::vector<std::string_view>& cells,
                         std::vector<Heading>& headings);
  int named_column(const std::string& role, const std::string& name) const;
  int headed_column(const Role& role) const;
  void add_column(const Role& role, int index);
  void check_angle(const Role& role, const Heading& heading) const;
  [[noreturn]] void fail_for_tilts() const;
  [[noreturn]] void fail_to_find(const Role& role) const;
  void find_decimal_mark(bool magnetic = false);
  void doubt_totals();

  const ReadOptions& options_;
  std::vector<Role> roles_;
  Lines header_line_;
  Rows rows_;
  std::vector<Heading> headings_;
  std::vector<int> numeric_;
  size_t width_ = 0;
  int64_t rows_read_ = 0;
  bool warned_of_comment_ = false, warned_of_totals_ = false;
  char decimal_mark_;
  std::vector<Column> columns_;
};

}  // namespace gw
