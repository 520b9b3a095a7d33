// Gives densities to a file's cells: from the options, from its own arrays or from a second file.
#pragma once

#include "io/values/cell_values.hpp"

namespace gw {

// Zeros, for a file that has only magnetic properties.
Array<double> no_density(const Source& source, int64_t count);
// `count` copies of the density in the options. `body` is what the file holds.
Array<double> uniform_density(const Source& source, const char* body, int64_t count);
// Sets body.density and body.air, in whichever way the options ask, and the magnetic properties
// that differ from cell to cell.
void set_properties(BodyFile& body, const Source& source, const CellData& cells);

// The last step for densities that came from a file, in kg/m3, with NaN for those that are missing.
// It makes those cells air, and doubts the rest. `scale` is the size of the file's unit.
void settle_densities(BodyFile& body, const Source& source, const std::string& file, double scale,
                      bool unit_stated);

}  // namespace gw
