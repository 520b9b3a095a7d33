// The map from an operator's columns to the weights of its model's cells, in each channel.
//
// A column is a density, a susceptibility or one component of a magnetisation. The last two stand
// for a vector, whose component along a channel's axis is the cell's weight in that channel.
#pragma once

#include <functional>

#include "index/magnetic_cells.hpp"

namespace gw {

class ColumnMap {
 public:
  // Of densities. `mask` is NULL, or has an entry for each cell.
  ColumnMap(int64_t cells, const int32_t* mask);
  // From now on each cell has a column for each of these magnetisations, in its own frame.
  void magnetize(std::shared_ptr<const MagneticCells> cells, std::vector<Point> vectors);

  int64_t columns() const { return kept_ * per_cell(); }
  int64_t cell_of(int64_t column) const { return cell_at(column / per_cell()); }
  // Empty if there is no mask, and else with one spare entry, so that it never is.
  std::vector<int32_t> mask() const;
  // Along axes that are fixed in the Earth. Densities have one channel, whose axis means nothing.
  const std::vector<Point>& axes() const { return axes_; }
  // A column's weight in a channel.
  double share(int channel, int64_t column) const {
    if (vectors_.empty()) return 1;
    return component_along(axes_[channel],
                           magnetic_->fixed(cell_of(column), vectors_[column % per_cell()]));
  }

  // The weights of all cells, for `values` over `unit`.
  Array<double> apply(int channel, const double* values, double unit) const;
  // 1 for the cells that have columns, and 0 for the others.
  Array<double> occupied() const;
  // The transpose, summed over the channels. of_channel(number) gives a number for each cell.
  Array<double> transpose(const std::function<Array<double>(int)>& of_channel) const;
  // The sums of squares of the columns. along(direction) gives those of all cells, for a unit
  // magnetisation in that direction.
  Array<double> diagonal(const std::function<Array<double>(const Point&)>& along) const;
  // How many times that calls `along`.
  int diagonal_passes() const;

 private:
  int64_t per_cell() const { return std::max<int64_t>(count_of(vectors_), 1); }
  int64_t cell_at(int64_t place) const { return masked_ ? cells_[place] : place; }
  int channels() const { return static_cast<int>(axes_.size()); }
  bool mixes_channels() const;
  Array<double> of_kept_cells(Array<double> cells) const;

  int64_t all_cells_, kept_;
  bool masked_;
  std::vector<int32_t> cells_;  // those that are kept, if masked
  std::shared_ptr<const MagneticCells> magnetic_;
  std::vector<Point> vectors_;
  std::vector<Point> axes_{Point{}};
};

}  // namespace gw
