// Stations from tables and workbooks, UBC location, observation and gradiometry files, Geosoft XYZ
// files, ASEG-GDF2 and Tomofast-x data grids.
#pragma once

#include "io/source.hpp"
#include "model/points.hpp"

namespace gw {

// Takes decoded text.
Points read_station_table(const Source& source);

}  // namespace gw
