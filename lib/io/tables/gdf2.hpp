// ASEG-GDF2: a .dat file of rows, whose columns a .dfn file defines.
#pragma once

#include "io/source.hpp"

namespace gw {

// The pair as one table with a header, if the source is either of such a pair.
std::optional<File> gdf2_table(const Source& source);

}  // namespace gw
