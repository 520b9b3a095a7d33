// Gives densities to a file's cells: from the options, from its own arrays or from a second file.
#pragma once

#include "io/source.hpp"

namespace gw {

// The cells of a mesh belong to regions, and a table may call a region by any of its labels.
struct Regions {
  std::vector<int32_t> of_cell;
  std::vector<std::vector<std::string>> labels;
};
Regions regions_of(const std::vector<double>& labels);

struct CellArray {
  std::string name;
  std::function<std::vector<double>()> values;  // one for each cell
  std::string unit{};
};

struct CellData {
  int64_t count;
  std::vector<CellArray> arrays;
  std::vector<std::string> other_arrays{};  // of vertices, or of several components
  std::function<Regions()> regions{};       // the format's own, if it has them
};

// `count` copies of the density in the options. `body` is what the file holds.
Array<double> uniform_density(const Source& source, const char* body, int64_t count);
// Sets body.density and body.air, in whichever way the options ask.
void set_densities(BodyFile& body, const Source& source, const CellData& cells);

// The last step for densities that came from a file, in kg/m3, with NaN for those that are missing.
// It makes those cells air, and doubts the rest. `scale` is the size of the file's unit.
void settle_densities(BodyFile& body, const Source& source, const std::string& file, double scale,
                      bool unit_stated);

}  // namespace gw
