// The sparse map from a model's parameters, its cells' densities, to the weights of a table's
// elements. Terrain, a closed surface and a split prism are each one cell of many elements.
#pragma once

#include "support/array.hpp"
#include "support/parallel.hpp"

namespace gw {

class ParameterMap {
 public:
  void resize(int64_t rows) { entries_.resize(rows); }
  // `sign` is 1, or -1 for an element that counts negatively.
  void set(int64_t row, int32_t cell, int32_t sign) { entries_[row] = sign < 0 ? ~cell : cell; }
  int64_t cell(int64_t row) const { return entries_[row] < 0 ? ~entries_[row] : entries_[row]; }
  double sign(int64_t row) const { return entries_[row] < 0 ? -1 : 1; }

  void apply(const double* density, double* weight, int threads) const {
    parallel_for(threads, entries_.count(), grain_of_fresh_rows(entries_.count(), threads),
                 [&](int64_t first, int64_t end) {
                   for (int64_t row = first; row < end; ++row)
                     weight[row] = sign(row) * density[cell(row)];
                 });
  }

  void add_transpose(const double* by_row, double* by_cell) const {
    for (int64_t row = 0; row < entries_.count(); ++row)
      by_cell[cell(row)] += sign(row) * by_row[row];
  }

 private:
  Array<int32_t> entries_;  // each row's cell, complemented if it counts negatively
};

}  // namespace gw
