// Owned columns of element geometry.
#pragma once

#include <array>

#include "kernels/scene.hpp"
#include "model/box.hpp"
#include "support/array.hpp"

namespace gw {

class ElementTable {
 public:
  void resize(int64_t rows, int columns) {
    rows_ = rows;
    width_ = columns;
    // An odd number of cache lines, so that the columns do not compete for one cache set.
    stride_ = rows == 0 ? 0 : (divide_up(rows + kPadding, 8) | 1) * 8;
    columns_.resize(stride_ * columns);
    weight.resize(stride_);
    std::fill(weight.begin() + rows, weight.end(), 0.0);
  }
  int64_t rows() const { return rows_; }

  double& at(int64_t row, int column) { return columns_[column * stride_ + row]; }
  double at(int64_t row, int column) const { return columns_[column * stride_ + row]; }
  Point vertex(int64_t row, int number) const {
    return {at(row, 3 * number), at(row, 3 * number + 1), at(row, 3 * number + 2)};
  }
  template <size_t Count>
  void set_vertices(int64_t row, const std::array<Point, Count>& vertices) {
    for (int i = 0; i < static_cast<int>(3 * Count); ++i) at(row, i) = vertices[i / 3][i % 3];
  }
  // Stores vertices in the order that the facet kernel needs. Returns -1 if that turns them over.
  template <size_t Count>
  double set_sorted(int64_t row, const std::array<Point, Count>& vertices) {
    // Counting needs no branch, which a processor would often guess wrong.
    std::array<int, Count> place{};
    int swaps = 0;
    for (size_t i = 1; i < Count; ++i) {
      for (size_t j = 0; j < i; ++j) {
        const int before = precedes(vertices[i], vertices[j]) ? 1 : 0;
        place[i] += 1 - before;
        place[j] += before;
        swaps += before;
      }
    }
    for (size_t i = 0; i < Count; ++i) {
      for (int axis = 0; axis < 3; ++axis) at(row, 3 * place[i] + axis) = vertices[i][axis];
    }
    return swaps % 2 == 0 ? 1 : -1;
  }
  RowTarget rows_from(int64_t row) { return {&at(row, 0), stride_, &weight[row]}; }
  // Call once all rows are set.
  void pad() {
    for (int column = 0; rows_ > 0 && column < width_; ++column) {
      std::fill_n(&at(rows_, column), stride_ - rows_, at(rows_ - 1, column));
    }
  }

  Table<Host> view() const { return {columns_.view(), weight.view(), stride_}; }

  Array<double> weight;

 private:
  Array<double> columns_;
  int64_t rows_ = 0, stride_ = 0;
  int width_ = 0;
};

}  // namespace gw
