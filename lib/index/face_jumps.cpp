#include "index/face_jumps.hpp"

#include <algorithm>

#include "kernels/exact/facet.hpp"

namespace gw {

std::vector<Face> find_jumps(const Model& model) {
  const Array<Point>& v = model.bodies().vertices;
  const auto each_face = [&](auto visit) {
    for (const Tetrahedron& tetrahedron : model.bodies().tetrahedra) {
      double weight = tetrahedron.sign * model.density()[tetrahedron.cell];
      if (weight == 0) continue;
      std::array<int32_t, 4> k = tetrahedron.corners;
      std::sort(k.begin(), k.end());
      if (dot(v[k[1]] - v[k[0]], cross(v[k[2]] - v[k[0]], v[k[3]] - v[k[0]])) < 0) weight = -weight;
      for (FaceWithout f{0}; f.vertex < 4; ++f.vertex)
        visit(Face{{k[f.corner(0)], k[f.corner(1)], k[f.corner(2)]}, weight * f.winding()});
    }
  };
  // A counting sort on the first corner, then a short sort for each.
  std::vector<int64_t> start(v.size() + 2);
  each_face([&](const Face& face) { ++start[face.corners[0] + 2]; });
  for (size_t i = 2; i < start.size(); ++i) start[i] += start[i - 1];
  Array<Face> faces(start.back());
  each_face([&](const Face& face) { faces[start[face.corners[0] + 1]++] = face; });
  std::vector<Face> jumps;
  for (size_t i = 0; i < v.size(); ++i) {
    std::sort(faces.begin() + start[i], faces.begin() + start[i + 1],
              [](const Face& a, const Face& b) { return a.corners < b.corners; });
  }
  for (const Face& face : faces) {
    if (jumps.empty() || jumps.back().corners != face.corners) {
      jumps.push_back(face);
    } else if ((jumps.back().weight += face.weight) == 0) {
      jumps.pop_back();
    }
  }
  return jumps;
}

}  // namespace gw
