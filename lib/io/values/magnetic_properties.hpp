// Gives susceptibilities and remanent magnetisations to a file's cells.
#pragma once

#include "io/tables/table.hpp"
#include "io/values/cell_values.hpp"

namespace gw {

// Whether the body has a magnetic property, or the options will give it one.
bool is_magnetic(const BodyFile& body, const ReadOptions& options);

// From the files that the options name, or from the mesh's own array of susceptibilities.
void read_magnetic_cells(BodyFile& body, const Source& source, const CellData& cells);

// Takes values from a file of their own, with NaN for the cells that it marks as missing.
void settle_magnetic_values(BodyFile& body, const Source& source, const std::string& file,
                            Array<double> values, bool vectors);

// The magnetic columns of a table of prisms. Gaps in them do not stop anyone who wants only
// gravity.
class MagneticColumns {
 public:
  MagneticColumns(BodyFile& body, const Source& source, const TextTable& table);
  void read_row();

 private:
  void read(Array<double>& values, const TextTable::Column& column, std::string& gap) const;

  BodyFile& body_;
  const TextTable& table_;
  const TextTable::Column* susceptibility_;
  std::array<const TextTable::Column*, 3> magnetization_{};
};

// The last step for any file: gives the options' numbers to its cells, and records what it lacks.
void finish_magnetism(BodyFile& body, const Source& source);

}  // namespace gw
