// The parts of one station's terrain correction, in mGal.
#pragma once

#include "topography/column_tree.hpp"

namespace gw {

class TerrainStation {
 public:
  // `place` is longitude, latitude and elevation, and `reach` the outer radius as a chord.
  TerrainStation(const ColumnEarth& earth, const CpuKernels& kernels, const Point& place,
                 double reach);

  struct Estimate {
    double value, error;
    int64_t opened;
  };
  // For up to kStationsInBatch neighbours, with standard errors of at most `allowed` if it can.
  // `numbers` are their places in the survey, which choose their draws.
  static std::vector<Estimate> sample(const ColumnTree& tree,
                                      const std::vector<TerrainStation>& neighbours,
                                      const int64_t* numbers, double allowed, uint64_t seed);

  // Every column of a tile, by its outline.
  double sum_of(const Tile& tile) const;
  // What moving the ground of one cell to the station's elevation adds.
  double change_of_moving(const TileCell& cell) const;
  // Of the cap out to the outer radius, whose ground is level with the station.
  double cap() const;

 private:
  bool reaches(const Tile& tile, int64_t cell) const;
  double column(const Tile& tile, const Outline& outline, double ground) const;

  const CpuKernels& kernels_;
  ColumnStation station_;
  double mgal_;  // in a kernel's value
};

}  // namespace gw
