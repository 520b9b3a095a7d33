// The edges of a triangulated surface, and the repairs that make its triangles share them.
#pragma once

#include <algorithm>
#include <tuple>

#include "model/model.hpp"

namespace gw {

// One triangle's use of an edge.
struct Side {
  int32_t low, high, triangle;
  bool ascending;
};

// Sides, sorted so that those of one edge lie together.
class Edges {
 public:
  explicit Edges(const std::vector<Triangle>& triangles) {
    sides_.reserve(3 * triangles.size());
    for (size_t t = 0; t < triangles.size(); ++t) {
      for (int k = 0; k < 3; ++k) {
        const int32_t from = triangles[t][k];
        const int32_t to = triangles[t][(k + 1) % 3];
        sides_.push_back(
            {std::min(from, to), std::max(from, to), static_cast<int32_t>(t), from < to});
      }
    }
    std::sort(sides_.begin(), sides_.end(), [](const Side& a, const Side& b) {
      return std::tie(a.low, a.high, a.triangle) < std::tie(b.low, b.high, b.triangle);
    });
  }

  // Calls visit(sides, count) for each edge.
  template <class Visit>
  void each(Visit visit) const {
    for (size_t first = 0, end = 0; first < sides_.size(); first = end) {
      while (end < sides_.size() && sides_[end].low == sides_[first].low &&
             sides_[end].high == sides_[first].high) {
        ++end;
      }
      visit(&sides_[first], end - first);
    }
  }

  const Side* open_edge() const {
    const Side* open = nullptr;
    each([&](const Side* sides, size_t count) {
      if (count % 2 == 1 && open == nullptr) open = sides;
    });
    return open;
  }

 private:
  std::vector<Side> sides_;
};

// A surface of these triangles, with only the vertices that they use.
Surface part_of(const Point* vertices, std::vector<Triangle> triangles, int64_t cell);
// Removes the triangles that have a corner twice.
void drop_collapsed(std::vector<Triangle>& triangles);
// Makes vertices at the same place one.
void weld(Surface& surface);
// Moves the triangles that have no area to the seams.
void separate_seams(Surface& surface);

}  // namespace gw
