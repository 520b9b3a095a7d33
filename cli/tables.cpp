// Results as text. Numbers have the fewest digits that read back as the same double.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "survey.hpp"

namespace cli {
namespace {

std::string csv_text(const std::string& name) {
  // A spreadsheet would run a cell that starts like a formula.
  const bool formula =
      !name.empty() && std::string_view("=+-@\t\r").find(name[0]) != std::string_view::npos;
  std::string text = formula ? "'" + name : name;
  if (text.find_first_of(",;\t\"\n\r") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// The inducing field, and the direction on which the data are projected.
std::string magnetic_header(const std::array<double, 3>& inducing, int32_t field) {
  const auto [intensity, inclination, declination] = inducing;
  const std::string own = fmt::format("{} {}", inclination, declination);
  return fmt::format("{} {}\n{} 1", own, intensity,
                     field == GRAVWALK_FIELD_B_E   ? "0 90"
                     : field == GRAVWALK_FIELD_B_N ? "0 0"
                     : field == GRAVWALK_FIELD_B_Z ? "90 0"
                                                   : own);
}

}  // namespace

std::string to_csv(const Survey& survey) {
  std::string text = fmt::format("{},{},elevation", axis_name(survey.in_degrees, 0),
                                 axis_name(survey.in_degrees, 1));
  const auto out = std::back_inserter(text);
  for (const Series& series : survey.series) {
    text += "," + series.name;
    if (!series.errors.empty()) text += "," + series.name + "_stderr";
  }
  text += survey.names.empty() ? "\n" : ",name\n";
  for (size_t i = 0; i < survey.size(); ++i) {
    fmt::format_to(out, "{},{},{}", survey.easting[i], survey.northing[i], survey.elevation[i]);
    for (const Series& series : survey.series) {
      fmt::format_to(out, ",{}", series.values[i]);
      if (!series.errors.empty()) fmt::format_to(out, ",{}", series.errors[i]);
    }
    if (!survey.names.empty()) text += "," + csv_text(survey.names[i]);
    text += '\n';
  }
  return text;
}

std::string to_ubc(const Survey& survey) {
  // UBC's tensor axes are x north, y east and z down.
  constexpr std::pair<int32_t, std::string_view> order[]{
      {GRAVWALK_FIELD_G_Z, ""},    {GRAVWALK_FIELD_G_NN, "xx"}, {GRAVWALK_FIELD_G_EN, "xy"},
      {GRAVWALK_FIELD_G_NZ, "xz"}, {GRAVWALK_FIELD_G_EE, "yy"}, {GRAVWALK_FIELD_G_EZ, "yz"},
      {GRAVWALK_FIELD_G_ZZ, "zz"}};
  std::string text;
  const auto out = std::back_inserter(text);
  std::vector<const Series*> columns;
  if (const Series& first = survey.series[0]; (first.field & GRAVWALK_FIELD_MAGNETIC) != 0) {
    text = magnetic_header(survey.inducing_field.value(), first.field);
    columns.push_back(&first);
  }
  for (const auto& component : order) {
    const auto found = std::find_if(survey.series.begin(), survey.series.end(),
                                    [&](const Series& s) { return s.field == component.first; });
    if (found == survey.series.end()) continue;
    columns.push_back(&*found);
    if (!component.second.empty())
      fmt::format_to(out, "{}{}", text.empty() ? "datacomp=" : ",", component.second);
  }
  fmt::format_to(out, "{}{}\n", text.empty() ? "" : "\n", survey.size());
  for (size_t i = 0; i < survey.size(); ++i) {
    fmt::format_to(out, "{} {} {}", survey.easting[i], survey.northing[i], survey.elevation[i]);
    for (const Series* series : columns) fmt::format_to(out, " {}", series->values[i]);
    text += '\n';
  }
  return text;
}

}  // namespace cli
