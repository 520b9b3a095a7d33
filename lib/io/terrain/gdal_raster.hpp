// Terrain from any raster that GDAL reads.
#pragma once

#include "io/terrain/raster.hpp"

namespace gw {

// Whether a file's first bytes are those of a raster that only GDAL reads.
bool starts_as_raster(std::string_view head);

// Reads the file that the source names, and not its bytes. Nothing if GDAL is absent, or if the
// file is no raster. Throws if it is one that cannot be used.
std::optional<BodyFile> read_gdal_raster(const Source& source);

// Nothing if the file has no arrays of two dimensions. `path` is GDAL's name for it.
std::optional<Raster> read_netcdf(const Source& source, const std::string& path, int64_t bytes);

// Refuses a raster of so many cells, in files of so many bytes, if that is absurd.
void check_raster_size(const Source& source, double columns, double rows, int64_t bytes);

}  // namespace gw
