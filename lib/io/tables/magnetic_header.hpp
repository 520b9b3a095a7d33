// The two lines that a UBC magnetic data file has above its count of rows.
#pragma once

#include "io/source.hpp"

namespace gw {

struct MagneticHeader {
  InducingField inducing;
  int field;   // the one that the file's data are
  File table;  // the same file, with those two lines blank
};

// Nothing if the file does not start with such lines.
std::optional<MagneticHeader> read_magnetic_header(const Source& source);

}  // namespace gw
