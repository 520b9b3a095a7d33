// Loose prisms and tetrahedra as a model lists them.
//
// To copy a million of them into sorted tables takes longer than a solve by the tree, which reads
// most of them only twice. So on a CPU that solve reads the lists, a leaf at a time.
#pragma once

#include <array>

#include "kernels/portable.hpp"

namespace gw {

// Every element has volume. A cell that has none has no element, and terrain is one cell of many.
struct Prism {
  Box box;
  int32_t cell;
  int32_t sign;  // -1 for terrain below its base
};

struct Tetrahedron {
  std::array<int32_t, 4> corners;  // in the model's vertices
  int32_t cell;
  int32_t sign;  // -1 only in the subdivision of a surface
};

// An element's Morton key and its place in its list. Packed, since fresh memory is much of the cost
// of a sort.
struct __attribute__((packed, aligned(4), may_alias)) Keyed {
  uint64_t key;
  int32_t index;
};

// GCC drops a prefetch that it does not inline.
__attribute__((always_inline)) inline void prefetch_bytes(const void* first, size_t bytes) {
  for (size_t at = 0; at < bytes; at += 64)
    __builtin_prefetch(static_cast<const char*>(first) + at);
}

template <class Element>
struct List {
  const Element* items;
  // The first `sorted` rows of the table are in `order`. Any later one is the item `shift` on.
  const Keyed* order;
  int64_t sorted, shift;
  int64_t count;

  const Element* at(int64_t row) const {
    return items + (row < sorted ? order[row].index : row + shift);
  }
  // Starts to load the rows from `first` up to `end`.
  __attribute__((always_inline)) void prefetch(int64_t first, int64_t end) const {
    if (first >= sorted) return prefetch_bytes(at(first), (end - first) * sizeof(Element));
    for (int64_t row = first; row < (end < sorted ? end : sorted); ++row) {
      // An item may lie across two cache lines.
      __builtin_prefetch(at(row));
      __builtin_prefetch(&at(row)->sign);
    }
  }
};

struct Lists {
  List<Prism> prisms;
  List<Tetrahedron> tetrahedra;
  const Point* vertices;
  const double* density;
};

// What a GPU has in their place.
struct NoLists {};

// Where rows of a table go.
struct RowTarget {
  double* columns;
  int64_t stride;
  double* weight;
};

// How many rows on to start loading, in a pass over a whole list.
constexpr int64_t kRowsAhead = 128;

}  // namespace gw
