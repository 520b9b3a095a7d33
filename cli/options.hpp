// The command line.
#pragma once

#include <array>
#include <optional>

#include "library.hpp"

namespace cli {

// A file, and the options that follow it.
struct FileOption {
  std::string path;
  std::optional<std::string> density{}, susceptibility{}, magnetization{}, format{}, array{},
      sheet{}, no_data{};
};

// Stations from west to east, and then northwards.
struct Grid {
  double west, south, spacing, elevation;
  int64_t columns, rows;
};

enum class OutputFormat { kCsv, kUbc, kGeoTiff, kNetcdf };

inline bool is_raster(OutputFormat format) {
  return format == OutputFormat::kGeoTiff || format == OutputFormat::kNetcdf;
}

struct Options {
  enum Command { kForward, kTerrain, kInfo, kCheck } command = kForward;
  std::vector<FileOption> models;  // or DEMs
  FileOption stations;
  std::optional<Grid> grid;  // in place of those
  std::string output, plot, crs;
  OutputFormat format = OutputFormat::kCsv;
  int32_t fields = GRAVWALK_FIELD_G_Z;

  gravwalk_method method = GRAVWALK_METHOD_AUTO;
  gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
  std::optional<double> tolerance;
  double absolute_tolerance = 0;
  int64_t seed = 0, budget = 0, passes = 1;
  int32_t threads = 0;
  std::vector<int32_t> devices;
  bool mpi = false;

  gravwalk_scheme scheme = GRAVWALK_SCHEME_SPHERES;
  gravwalk_precision precision = GRAVWALK_PRECISION_DOUBLE;
  int64_t walks = 0;
  double time_step = 0, radius = 0, difference_step = 0;
  std::vector<double> centre{0, 0, 0};
  int32_t smooth = 1;
  bool no_jumps = false;

  std::optional<double> earth_radius;
  std::string density_profile;
  std::optional<std::array<double, 3>> inducing_field;

  std::optional<double> rock_density, water_density, outer_radius;
  bool no_snap = false;

  std::optional<double> base;
  std::string length_unit, density_unit, columns, encoding, decimal;
};

// Nothing if it has answered by itself, as for --help. Throws Failure on bad usage.
std::optional<Options> parse_options(int argc, char** argv);

// The whole of a text as a number.
std::optional<double> as_number(const std::string& text);
// The same for numbers between commas. What is no number becomes NaN.
std::vector<double> as_numbers(const std::string& text);

}  // namespace cli
