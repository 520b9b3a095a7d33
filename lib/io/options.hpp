// What a caller can settle about files.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace gw {

struct ReadOptions {
  std::optional<double> density;
  std::string density_file;
  std::optional<double> base;
  std::optional<double> metres;                // in the length unit
  std::optional<double> kg_per_m3;             // in the density unit
  std::map<std::string, std::string> columns;  // role -> heading or position
  std::string encoding;
  char decimal_mark = 0;  // '.', ',' or undecided
  std::string model_format, array, sheet;
  std::optional<double> no_data;  // NaN says that no number stands for a missing one

  enum Coordinates { kMetres, kDegrees, kEither } coordinates = kMetres;
  bool dem = false;  // a raster is wanted as it is, for a terrain correction
  bool in_degrees() const { return coordinates == kDegrees; }
};

}  // namespace gw
