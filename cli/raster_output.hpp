// Results at gridded stations as GeoTIFF or netCDF, through GDAL. A station is the centre of its
// cell.
#pragma once

#include "options.hpp"
#include "survey.hpp"

namespace cli {

class RasterOutput {
 public:
  // Throws at once if the stations form no grid, or if GDAL or the coordinate system is not found.
  RasterOutput(const Survey& survey, const Options& options);

  // The file, with a band or a variable for each field and for its standard error.
  std::string bytes(const Survey& survey) const;

 private:
  struct Layer {
    std::string name, unit;
    std::vector<double> values;  // from the north-west
  };
  struct Axis {
    double start, step;
    int count;
    int place(double value) const;
  };
  static Axis axis_of(std::vector<double> values);
  std::vector<Layer> layers(const Survey& survey) const;
  void write_geotiff(const std::string& path, const std::vector<Layer>& layers) const;
  void write_netcdf(const std::string& path, const std::vector<Layer>& layers) const;

  OutputFormat format_;
  bool in_degrees_;
  Axis east_, north_;
  std::shared_ptr<void> system_;
};

}  // namespace cli
