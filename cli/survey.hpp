// Stations with their results, as the writers and the plots take them.
#pragma once

#include "library.hpp"

namespace cli {

struct Series {
  int32_t field;
  std::vector<double> values, errors;
  std::vector<double> observed, deviations;  // empty if the station file had none
};

struct Survey {
  std::vector<double> easting, northing, elevation;
  std::vector<std::string> names;  // empty if no station has one
  std::vector<Series> series;
  size_t size() const { return easting.size(); }
};

std::string to_csv(const Survey& survey);
// A UBC predicted-data file: of g_z, or of tensor components.
std::string to_ubc(const Survey& survey);

}  // namespace cli
