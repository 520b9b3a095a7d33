// What a caller can settle about files.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>

namespace gw {

struct ReadOptions {
  std::optional<double> density;
  std::string density_file;
  std::optional<double> susceptibility;
  std::optional<std::array<double, 3>> magnetization;
  std::string susceptibility_file, magnetization_file;
  std::optional<double> inducing_intensity;  // of the model that is read into, in nT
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
  bool has_density() const { return density || !density_file.empty(); }
  bool has_susceptibility() const { return susceptibility || !susceptibility_file.empty(); }
  bool has_magnetization() const { return magnetization || !magnetization_file.empty(); }
  bool is_magnetic() const { return has_susceptibility() || has_magnetization(); }
  // Whether a second file gives some property to each cell or region.
  bool has_property_file() const {
    return !density_file.empty() || !susceptibility_file.empty() || !magnetization_file.empty();
  }
  // Whether the options' numbers make all cells alike.
  bool is_uniform() const { return !has_property_file() && (density || is_magnetic()); }
  bool in_degrees() const { return coordinates == kDegrees; }
};

}  // namespace gw
