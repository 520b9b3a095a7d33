// The part of TextTable that gives roles and units to columns.
#include <algorithm>

#include "io/tables/table.hpp"
#include "io/values/degrees.hpp"
#include "io/values/units.hpp"

namespace gw {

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
    header_line_.fail("--columns gives {} for {}, but {} columns have that heading",
                      quotation(name), role, found.size());
  }
  return found[0];
}

bool TextTable::finds(const Role& role) const {
  return options_.columns.count(role.name) > 0 || !candidates(headings_, role).empty();
}

bool TextTable::finds_all_roles() const {
  return std::all_of(roles_.begin(), roles_.end(),
                     [&](const Role& role) { return !role.required || finds(role); });
}

void TextTable::fail_for_tilts() const {
  header_line_.fail(
      "in a Scintrex gravimeter's export X and Y are tilts, and the only positions are longitude "
      "and latitude; project those to metres, and add them as columns easting and northing, or "
      "model a round Earth with --earth-radius");
}

int TextTable::headed_column(const Role& role) const {
  std::vector<int> found = candidates(headings_, role);
  const auto taken = [&](int index) {
    return std::any_of(columns_.begin(), columns_.end(),
                       [&](const Column& c) { return c.index == index; });
  };
  found.erase(std::remove_if(found.begin(), found.end(), taken), found.end());
  if (found.size() > 1 && (role.required || role.quantity == Quantity::kDensity)) {
    header_line_.fail("both {} and {} could be the {}; choose with --columns {}=NAME",
                      quotation(headings_[found[0]].text), quotation(headings_[found[1]].text),
                      title_of(role), title_of(role));
  }
  return found.empty() ? -1 : found[0];
}

void TextTable::check_angle(const Role& role, const Heading& heading) const {
  const bool named = options_.columns.count(role.name) > 0;
  const bool of_map = mentions(heading.key, "easting") || mentions(heading.key, "northing") ||
                      mentions(heading.key, "utm");
  if (heading.unit.empty() ? named || !of_map : unit_size(heading.unit, role.quantity).has_value())
    return;
  header_line_.fail(
      "a round Earth takes longitude and latitude in degrees, and {} is not that; if it is metres, "
      "leave out --earth-radius, and if it is degrees, head it {}",
      quotation(heading.text), title_of(role));
}

void TextTable::add_column(const Role& role, int index) {
  for (const Column& other : columns_) {
    if (other.index == index)
      header_line_.fail("column {} cannot be both {} and {}", index + 1, other.role->name,
                        role.name);
  }
  const Heading heading = has_header() ? headings_[index] : Heading{};
  if (role.quantity == Quantity::kLength && is_one_of(heading.key, "tiltx tilty")) fail_for_tilts();
  if (role.quantity == Quantity::kLength &&
      (is_degrees(heading.unit) || is_one_of(heading.key, kGeographicHeadings))) {
    header_line_.fail("{} is in degrees of longitude or latitude; {}", quotation(heading.text),
                      kAdviceOnDegrees);
  }
  if (role.quantity == Quantity::kAngle) check_angle(role, heading);
  double scale = 0;  // until something states it
  if (role.quantity == Quantity::kLength) scale = options_.metres.value_or(0);
  if (role.quantity == Quantity::kDensity) scale = options_.kg_per_m3.value_or(0);
  if (const std::optional<double> own = unit_size(heading.unit, role.quantity);
      own && !heading.unit.empty()) {
    scale = *own;
  } else if (!heading.unit.empty() && scale == 0) {
    if (role.quantity != Quantity::kLength && role.quantity != Quantity::kDensity) {
      return warn(fmt::format("{}: the unit of {} is unknown, so that column is not used",
                              header_line_.place(), quotation(heading.text)));
    }
    header_line_.fail(
        "the unit {} of column {} is unknown; convert the column, or give its unit with {}",
        quotation(heading.unit), quotation(heading.text),
        role.quantity == Quantity::kLength ? "--length-unit" : "--density-unit");
  }
  columns_.push_back({index, &role, scale > 0 ? scale : 1, scale > 0});
}

void TextTable::fail_to_find(const Role& role) const {
  if (!has_header()) {
    header_line_.fail(
        "with no header, {} numeric columns do not show which is the {}; add a header, or use "
        "--columns {}=NUMBER",
        numeric_.size(), title_of(role), title_of(role));
  }
  if (is_one_of(role.name, "easting northing") && !candidates(headings_, "tiltx").empty())
    fail_for_tilts();
  if (is_one_of(role.name, "easting northing west south xc yc ground_x ground_y") &&
      !options_.in_degrees() && !candidates(headings_, kGeographicHeadings).empty())
    header_line_.fail("the table has longitude and latitude; {}", kAdviceOnDegrees);
  for (const Heading& heading : headings_) {
    if (is_one_of(role.name, "elevation bottom top zc ground_z profile_elevation") &&
        heading.key.find("depth") != std::string::npos) {
      header_line_.fail(
          "{} is a depth, not an elevation; convert it{}", quotation(heading.text),
          role.name == "elevation"
              ? ", or use --columns depth=NAME if it is measured down from elevation 0"
              : "");
    }
  }
  header_line_.fail("no column is headed {}; name one with --columns {}=NAME", title_of(role),
                    title_of(role));
}

void TextTable::assign(const std::vector<std::string>& by_position) {
  for (const Role& role : roles_) {
    const auto given = options_.columns.find(role.name);
    if (given != options_.columns.end()) add_column(role, named_column(role.name, given->second));
  }
  const bool positional = !has_header() && by_position.size() == numeric_.size() &&
                          std::all_of(columns_.begin(), columns_.end(), [](const Column& c) {
                            return c.role->quantity == Quantity::kText && !c.role->required;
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
    if (positional && index < 0 && role.quantity == Quantity::kText && numeric_.size() < width_) {
      for (index = 0; std::count(numeric_.begin(), numeric_.end(), index) > 0;) ++index;
    }
    if (index >= 0) add_column(role, index);
    if (index < 0 && role.required) fail_to_find(role);
  }
  if (decimal_mark_ == 0) find_decimal_mark();
}

}  // namespace gw
