// The values of a property for a file's cells: from one of its own arrays, or from a second file.
#pragma once

#include "io/source.hpp"
#include "io/tables/headings.hpp"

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

// The unit that the file states for an array, or else the one in its name. It may be empty.
std::string unit_of(const CellArray& array);
std::string array_names(const CellData& cells);
// The array that is `wanted`, by name or by position from 1. If that is empty, the only one that
// has one of a role's headings, or else NULL.
const CellArray* chosen_array(const std::string& wanted, const CellData& cells, const Role& role);
// `use` says what they are taken for.
std::vector<double> values_of(const Source& source, const CellArray& array, int64_t count,
                              const char* use);

struct Property {
  const char *one, *many;   // its names in messages
  std::vector<Role> roles;  // of its components
};

struct ListedValues {
  Array<double> values;  // the components of each cell in turn; NaN where they are missing
  double scale;          // the size of the file's unit, by which they were multiplied
  bool unit_stated;
};

// From a list with a line for each cell, or from a table of regions.
ListedValues read_cell_values(const Source& source, const std::string& path, const CellData& cells,
                              const Property& property);

}  // namespace gw
