// The closed forms as a convolution, for stations on a lattice; docs/operator.md, "Gridded
// stations".
//
// Layers go in pairs, as the real and imaginary parts of one plane: the real part of
// (a + i b) * (Ka - i Kb) is a * Ka + b * Kb.
#pragma once

#include "index/lattice.hpp"
#include "kernels/fourier/grid.hpp"
#include "methods/plan.hpp"

namespace gw {

class ConvolutionPlan final : public Plan {
 public:
  // NULL unless the problem is a convolution, and is quicker so than by the tree.
  static std::unique_ptr<ConvolutionPlan> if_faster(const Problem& problem);
  ConvolutionPlan(const Problem& problem, Lattice lattice);

  Results apply(const Problem& problem, bool with_errors) override;
  Array<double> transpose(const Problem& problem, const double* data) override;
  // The tree's estimate. A transform's rounding would swamp the columns of the far cells.
  Array<double> diagonal(const Problem& problem, const double* weights) override;

 private:
  struct Workspace;

  void transform_kernels(const Problem& problem);
  FourierGrid grid() const { return {size_[0], size_[1], twiddles_.data(), twiddles_.count()}; }
  int64_t spectrum_size() const { return 2 * size_[0] * size_[1]; }
  int64_t pairs() const { return divide_up(cells_[2], 2); }
  double* kernel(int place, int64_t pair) {
    return &kernels_[(place * pairs() + pair) * spectrum_size()];
  }
  // A pair of layers within numbers for all cells.
  template <class T>
  Plane<T> layers(T* cells, int64_t pair) const {
    const int64_t layer = cells_[0] * cells_[1];
    T* first = cells + 2 * pair * layer;
    return {first, 2 * pair + 1 < cells_[2] ? first + layer : nullptr, cells_[0], cells_[1]};
  }
  // Calls visit(run, pair, workspace) for each pair. A run's pairs come in order, on one thread.
  template <class Visit>
  void each_pair(const Problem& problem, Visit visit) const;

  Lattice lattice_;
  std::array<int64_t, 3> cells_;
  std::array<int64_t, 2> size_;  // of the transforms
  Array<double> twiddles_;
  Array<double> kernels_;  // a spectrum for each field and pair
};

}  // namespace gw
