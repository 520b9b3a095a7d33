// Stations with their results, as the writers and the plots take them.
#pragma once

#include <array>
#include <optional>

#include "library.hpp"

namespace cli {

struct Series {
  std::string name, unit;
  int32_t field;  // 0 if it is none
  std::vector<double> values{};
  std::vector<double> errors{};                  // empty if it has none
  std::vector<double> observed{}, deviations{};  // empty if the station file had none
};

struct Survey {
  std::vector<double> easting, northing, elevation;
  std::vector<std::string> names;  // empty if no station has one
  std::vector<Series> series;
  bool in_degrees = false;  // the first two are longitude and latitude
  std::optional<std::array<double, 3>> inducing_field{};  // nT, inclination, declination

  size_t size() const { return easting.size(); }
};

inline const char* axis_name(bool in_degrees, int axis) {
  return in_degrees ? (axis == 0 ? "longitude" : "latitude") : axis == 0 ? "easting" : "northing";
}

std::string to_csv(const Survey& survey);
// A UBC predicted-data file: of g_z, of tensor components, or of one magnetic field.
std::string to_ubc(const Survey& survey);

}  // namespace cli
