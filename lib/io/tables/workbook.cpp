#include "io/tables/workbook.hpp"

#include <algorithm>

#include "io/bytes/xml.hpp"
#include "io/bytes/zip.hpp"
#include "io/tables/rows.hpp"

namespace gw {
namespace {

constexpr int64_t kSheetRows = 1 << 20;
constexpr int64_t kSheetColumns = 1 << 14;

// A string is one piece of text, or several runs with their own fonts.
std::string text_of(const pugi::xml_node& string) {
  std::string text;
  for (const pugi::xml_node& part : string.children()) {
    if (is_named(part, "t")) text += part.child_value();
    if (is_named(part, "r")) text += child_named(part, "t").child_value();
  }
  return text;
}

// From 0, for a reference such as "AB12".
int64_t column_of(std::string_view reference) {
  int64_t number = 0;
  for (const char c : lower_case(reference.substr(0, 4))) {
    if (c >= 'a' && c <= 'z') number = 26 * number + (c - 'a' + 1);
  }
  return number - 1;
}

class Workbook {
 public:
  Workbook(const File& file, const ReadOptions& options)
      : file_(file), options_(options), zip_(file) {
    pugi::xml_document book;
    pugi::xml_document links;
    if (!load(book, "xl/workbook.xml") || !load(links, "xl/_rels/workbook.xml.rels"))
      fail("is a zip archive, but no .xlsx workbook; unpack it, or save the table as CSV");
    std::map<std::string, std::string> parts;
    for (const pugi::xml_node& link : links.document_element().children()) {
      const std::string target = link.attribute("Target").value();
      const std::string part = starts_with(target, "/") ? target.substr(1) : "xl/" + target;
      parts[link.attribute("Id").value()] = part;
      if (mentions(link.attribute("Type").value(), "/sharedStrings")) read_strings(part);
    }
    for (const pugi::xml_node& sheet : child_named(book.document_element(), "sheets").children()) {
      const auto is_link = [](const pugi::xml_attribute& a) { return is_named(a, "id"); };
      names_.emplace_back(sheet.attribute("name").value());
      parts_.push_back(parts[sheet.find_attribute(is_link).value()]);
      hidden_.push_back(mentions(lower_case(sheet.attribute("state").value()), "hidden"));
    }
  }

  std::pair<std::string, File> chosen() {
    if (!options_.sheet.empty()) {
      const size_t place = place_of(options_.sheet);
      return {names_[place], table_of(place)};
    }
    std::vector<std::string> filled;
    std::optional<File> table;
    for (size_t place = 0; place < std::min<size_t>(names_.size(), 1000); ++place) {
      if (hidden_[place]) continue;
      File candidate = table_of(place);
      if (!has_numbers_ && names_.size() > 1) continue;
      filled.push_back(names_[place]);
      table = std::move(candidate);
    }
    if (filled.size() != 1) {
      fail(fmt::format("has {} sheets with a table of numbers; choose one of {} with --sheet",
                       filled.size(), quoted_list(filled.empty() ? names_ : filled)));
    }
    return {filled[0], std::move(*table)};
  }

 private:
  [[noreturn]] void fail(const std::string& why) const {
    gw::fail(GRAVWALK_ERROR_FORMAT, "{}: {}", file_.name, why);
  }

  bool load(pugi::xml_document& document, const std::string& part) {
    const std::optional<Array<char>> bytes = zip_.member(part);
    if (bytes) parse_xml(document, {bytes->data(), bytes->size()}, file_.name);
    return bytes.has_value();
  }

  void read_strings(const std::string& part) {
    pugi::xml_document document;
    if (!strings_.empty() || !load(document, part)) return;
    for (const pugi::xml_node& string : document.document_element().children())
      strings_.push_back(text_of(string));
  }

  // By its name, or else by its position from 1.
  size_t place_of(const std::string& wanted) const {
    for (size_t place = 0; place < names_.size(); ++place) {
      if (lower_case(trimmed(names_[place])) == lower_case(trimmed(wanted))) return place;
    }
    const int64_t position = to_integer(wanted).value_or(0);
    if (position < 1 || position > count_of(names_))
      fail(fmt::format("has no sheet {}; its sheets are {}", quotation(wanted),
                       quoted_list(names_)));
    return position - 1;
  }

  std::string cell_text(const pugi::xml_node& cell) const {
    const std::string_view type = cell.attribute("t").value();
    std::string value = child_named(cell, "v").child_value();
    if (type == "inlineStr") return text_of(child_named(cell, "is"));
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      const int64_t number = to_integer(value).value_or(-1);
      if (number < 0 || number >= count_of(strings_))
        fail("a cell refers to a text that is missing");
      return strings_[number];
    }
    if (value.empty() && type != "str" && child_named(cell, "f"))
      return "formula with no saved value";
    if (options_.decimal_mark == ',' && (type.empty() || type == "n"))
      std::replace(value.begin(), value.end(), '.', ',');
    return value;
  }

  File table_of(size_t place) {
    pugi::xml_document sheet;
    if (!load(sheet, parts_[place])) fail("the sheet " + quotation(names_[place]) + " is missing");
    File table{file_.name, {}};
    int64_t lines = 0;
    has_numbers_ = false;
    for (const pugi::xml_node& row :
         child_named(sheet.document_element(), "sheetData").children()) {
      const int64_t number = row.attribute("r").as_llong(lines + 1);
      if (number <= lines || number > kSheetRows) fail("its rows are out of order");
      table.bytes.insert(table.bytes.end(), number - 1 - lines, '\n');
      lines = number;
      std::vector<std::string> cells;
      for (const pugi::xml_node& cell : row.children()) {
        std::string text = cell_text(cell);
        if (text.empty() && cell.attribute("r")) continue;
        const int64_t column =
            cell.attribute("r") ? column_of(cell.attribute("r").value()) : count_of(cells);
        if (column < count_of(cells) || column >= kSheetColumns) fail("its cells are out of order");
        cells.resize(column);
        cells.push_back(std::move(text));
      }
      has_numbers_ = has_numbers_ || std::count_if(cells.begin(), cells.end(), looks_numeric) >= 3;
      append_row(table, cells);
      check_unpacking(file_.name, file_.bytes.count(), static_cast<double>(table.bytes.size()));
    }
    return table;
  }

  const File& file_;
  const ReadOptions& options_;
  Zip zip_;
  std::vector<std::string> strings_, names_, parts_;
  std::vector<bool> hidden_;
  bool has_numbers_ = false;  // the latest table
};

}  // namespace

std::string replace_by_sheet(File& file, const ReadOptions& options) {
  auto [name, table] = Workbook(file, options).chosen();
  file = std::move(table);
  return name;
}

}  // namespace gw
