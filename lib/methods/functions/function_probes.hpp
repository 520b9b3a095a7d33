// The first look at a density function: its values at the corners and centres of a grid.
#pragma once

#include "methods/methods.hpp"

namespace gw {

// Evaluates a function at points of its box, in large batches, on threads if it allows them.
Array<double> sample_function(const Problem& problem, const FunctionBody& body,
                              Array<Point> points);

// A cell's corners, east fastest, and then its centre.
using Probes = std::array<double, 9>;
// The cell's mean density by Simpson's rule, which is exact for a cubic.
double mean_of(const Probes& probes);

class ProbeGrid {
 public:
  // Of function `number` of the problem's model. Collective.
  ProbeGrid(const Problem& problem, int64_t number);

  // Its cells are so small that a feature of the settings' size holds a probe.
  const TensorMesh& mesh() const { return mesh_; }
  Box box(const Vec3<int32_t>& cell) const;
  Probes probes(const Vec3<int32_t>& cell) const;

  // Calls visit(cell) for every cell, east fastest.
  template <class Visit>
  void each_cell(Visit visit) const {
    each_index({mesh_.size(0), mesh_.size(1), mesh_.size(2)}, visit);
  }

 private:
  template <class Visit>
  static void each_index(const Vec3<int32_t>& size, Visit visit) {
    for (int32_t k = 0; k < size.z; ++k) {
      for (int32_t j = 0; j < size.y; ++j) {
        for (int32_t i = 0; i < size.x; ++i) visit(Vec3<int32_t>{i, j, k});
      }
    }
  }

  TensorMesh mesh_{};
  Array<double> values_;  // at the centres, and then at the nodes
};

}  // namespace gw
