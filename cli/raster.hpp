// Terrain from any raster that GDAL reads. GDAL is loaded only when a file needs it, so neither the
// build nor the start of the command depends on it.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cli {

// As gravwalk_model_add_raster takes it, in the file's own units.
struct Raster {
  std::vector<double> east_edges, north_edges, ground;
  std::string unit_across, unit_up;  // empty where the file states none
};

bool has_gdal();
// Nothing if GDAL is absent, or the file is no raster. Throws if it is one that cannot be used.
std::optional<Raster> read_raster(const std::string& path);

}  // namespace cli
