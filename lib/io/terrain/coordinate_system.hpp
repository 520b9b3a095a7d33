// What a raster's coordinate system says of its units, its vertical axis and its distortion.
#pragma once

#include "io/terrain/raster.hpp"

namespace gw {

// `system` is GDAL's handle, or NULL. Units that the raster already has are kept.
void apply_system(Raster& raster, void* system, const Source& source);

// The same from a .prj file beside the source, if there is one.
void apply_prj(Raster& raster, const Source& source);
// The same from an EPSG code, if GDAL is installed and knows it.
void apply_epsg(Raster& raster, int code, const Source& source);

}  // namespace gw
