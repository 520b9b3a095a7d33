// Reads a model or stations from a file of any format.
#pragma once

#include "io/source.hpp"
#include "model/points.hpp"

namespace gw {

// Each sets `summary` to a line on what the file was taken for.
BodyFile read_body(const std::string& path, const ReadOptions& options, std::string& summary);
// The same from bytes, which leaves out the rasters that GDAL reads.
BodyFile read_body(File file, const ReadOptions& options, const FileOpener& open,
                   std::string& summary);
Array<ProfilePiece> read_profile(File file, const ReadOptions& options, std::string& summary);
Points read_stations(File file, const ReadOptions& options, const FileOpener& open,
                     std::string& summary);

// Refuses a name that is no format's.
void check_model_format(const std::string& name);

}  // namespace gw
