// A density function as cells for the tree, sampled once for all stations. See docs/functions.md.
//
// A cell is a prism of the mean density that its probes give. The remainder, the function less that
// mean, is sampled at two mirrored pairs of fresh random points, which become small spheres. Their
// expected field is exactly the remainder's, wherever the station is outside them.
#pragma once

#include "methods/functions/function_probes.hpp"

namespace gw {

// A node of a tree of boxes, whose leaves are the cells. Children follow their parents.
struct FunctionCell {
  Box box;
  Probes probes{};
  // At the two points of the first pair, and then of the second.
  std::array<double, 4> remainder{};
  int32_t first_child = 0;
  int16_t children = 0;
  int16_t depth = 0;  // below the grid of probes
  bool sampled = false;
  int32_t function = 0;
};

class FunctionCells {
 public:
  // Collective, as are split() and sample().
  explicit FunctionCells(const Problem& problem);

  const Array<FunctionCell>& cells() const { return cells_; }
  // One for each function.
  const std::vector<int32_t>& roots() const { return roots_; }
  bool is_divisible(const FunctionCell& cell) const;

  // Each becomes eight. So do coarser neighbours, since a feature may reach into them unseen.
  void split(const std::vector<int32_t>& leaves);
  // Draws every cell's remainder afresh.
  void sample();
  // One of the four spheres of a sampled cell, and its density.
  std::pair<Sphere, double> sphere(int32_t cell, int point) const;
  // The problem's model, with the cells in place of its functions.
  Model model() const;

 private:
  void add_grid(const ProbeGrid& grid, int32_t node, Vec3<int32_t> low, Vec3<int32_t> high);
  // -1 outside the function's box.
  int32_t leaf_at(int32_t function, const Point& point) const;
  void split_all(const std::vector<int32_t>& leaves);
  Point sample_point(int32_t cell, int point) const;
  template <class Add, class Take>
  void evaluate_cells(const std::vector<int32_t>& leaves, int points_each, Add add, Take take);

  const Problem& problem_;
  Array<FunctionCell> cells_;
  std::vector<int32_t> roots_;
  uint32_t round_ = 0;
};

}  // namespace gw
