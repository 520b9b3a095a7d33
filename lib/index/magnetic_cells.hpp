// A magnetised model as the kernels take it. They sum one number for each cell, so the vectors of
// magnetisation are split along one to three directions at right angles, the channels.
#pragma once

#include "model/model.hpp"

namespace gw {

// The same cells, each to be uniformly magnetised: without a density's grading, profile and
// functions. On a round Earth each column of terrain has its own frame, so all but the first of a
// cell become further cells, after the model's own.
class MagneticCells {
 public:
  explicit MagneticCells(const Model& model);

  // It has the given model's geometry stamp if nothing had to change. Its densities are unset.
  const Model& model() const { return model_; }
  int64_t count() const { return own_cells_ + count_of(owners_); }
  // The cell of the given model that this one is, or is a part of.
  int64_t owner(int64_t cell) const {
    return cell < own_cells_ ? cell : owners_[cell - own_cells_];
  }
  const std::vector<int32_t>& owners_of_further_cells() const { return owners_; }
  // From east, north and up in a cell's own frame to axes that are fixed in the Earth.
  Point fixed(int64_t cell, const Point& own) const {
    return frames_.empty() ? own : along(frames_[cell], own);
  }

 private:
  void find_frames();

  Model model_;
  int64_t own_cells_;
  std::vector<int32_t> owners_;
  Array<Frame<double>> frames_;  // the inverse of each cell's; empty on a flat Earth
};

// A part of a vector that is smaller than this share of it is rounding. Leaving it out changes a
// field by far less than the closed forms' own error.
constexpr double kRoundingOfVector = 1e-14;

// The fewest unit vectors, at right angles, that span the vectors which it was shown.
class Channels {
 public:
  void span(const Point& vector) {
    if (axes_.size() < 3) extend(vector);
  }
  // At least one.
  std::vector<Point> axes() const { return axes_.empty() ? std::vector<Point>{{0, 0, 1}} : axes_; }
  const std::vector<Point>& found() const { return axes_; }

 private:
  void extend(const Point& vector);
  std::vector<Point> axes_;
};

// A vector's component along a channel; 0 if it is only rounding.
inline double component_along(const Point& axis, const Point& vector) {
  const double component = dot(axis, vector);
  return square(component) > square(kRoundingOfVector) * dot(vector, vector) ? component : 0;
}

// From axes that are fixed in the Earth to those of the kernels.
Point in_kernel_axes(const Globe& globe, const Point& fixed);

}  // namespace gw
