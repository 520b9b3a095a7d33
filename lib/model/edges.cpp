#include "model/edges.hpp"

#include <numeric>
#include <unordered_map>

namespace gw {

Surface part_of(const Point* vertices, std::vector<Triangle> triangles, int64_t cell) {
  Surface part{{}, std::move(triangles), cell};
  std::unordered_map<int32_t, int32_t> renumbered;
  for (Triangle& triangle : part.triangles) {
    for (int32_t& corner : triangle) {
      const auto [at, is_new] = renumbered.emplace(corner, part.vertices.size());
      if (is_new) part.vertices.push_back(vertices[corner]);
      corner = at->second;
    }
  }
  return part;
}

void drop_collapsed(std::vector<Triangle>& triangles) {
  const auto collapsed = [](const Triangle& t) {
    return t[0] == t[1] || t[1] == t[2] || t[0] == t[2];
  };
  triangles.erase(std::remove_if(triangles.begin(), triangles.end(), collapsed), triangles.end());
}

void weld(Surface& surface) {
  const std::vector<Point>& v = surface.vertices;
  std::vector<int32_t> order(v.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int32_t a, int32_t b) { return precedes(v[a], v[b]); });
  std::vector<int32_t> twin(v.size());
  for (size_t i = 0; i < order.size(); ++i) {
    const bool same = i > 0 && !precedes(v[order[i - 1]], v[order[i]]);
    twin[order[i]] = same ? twin[order[i - 1]] : order[i];
  }
  for (Triangle& triangle : surface.triangles) {
    for (int32_t& corner : triangle) corner = twin[corner];
  }
  drop_collapsed(surface.triangles);
}

void separate_seams(Surface& surface) {
  const std::vector<Point>& v = surface.vertices;
  const auto no_area = [&](const Triangle& t) {
    const Point a = v[t[1]] - v[t[0]];
    const Point b = v[t[2]] - v[t[0]];
    return norm(cross(a, b)) <= 1e-14 * std::max(dot(a, a), dot(b, b));
  };
  std::vector<Triangle>& triangles = surface.triangles;
  std::copy_if(triangles.begin(), triangles.end(), std::back_inserter(surface.seams), no_area);
  triangles.erase(std::remove_if(triangles.begin(), triangles.end(), no_area), triangles.end());
}

}  // namespace gw
