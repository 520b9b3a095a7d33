// What UBC-GIF's two kinds of mesh share: their first lines, and their model files.
#pragma once

#include "io/source.hpp"

namespace gw {

struct UbcHeader {
  std::array<int64_t, 3> size;
  Point corner;  // the top south-west one, in the file's unit
};
UbcHeader read_ubc_header(Lines& lines);

// The file has `layers` values for each of `columns` in turn, from the top. The body has the layers
// from the bottom, each with its columns.
void read_ubc_model(BodyFile& body, const Source& source, int64_t columns, int64_t layers);

}  // namespace gw
