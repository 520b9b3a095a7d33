#include "index/face_jumps.hpp"

#include <algorithm>

#include "kernels/exact/facet.hpp"

namespace gw {

std::vector<JumpFace> find_jumps(const Model& model) {
  const Array<Point>& v = model.bodies().vertices;
  const auto each_face = [&](auto visit) {
    for (const Tetrahedron& tetrahedron : model.bodies().tetrahedra) {
      double weight = tetrahedron.sign * model.density()[tetrahedron.cell];
      if (weight == 0) continue;
      std::array<int32_t, 4> k = tetrahedron.corners;
      std::sort(k.begin(), k.end());
      if (dot(v[k[1]] - v[k[0]], cross(v[k[2]] - v[k[0]], v[k[3]] - v[k[0]])) < 0) weight = -weight;
      for (FaceWithout f{0}; f.vertex < 4; ++f.vertex)
        visit(JumpFace{{k[f.corner(0)], k[f.corner(1)], k[f.corner(2)]}, weight * f.winding()});
    }
  };
  // A counting sort on the first corner, then a short sort for each.
  std::vector<int64_t> start(v.size() + 2);
  each_face([&](const JumpFace& face) { ++start[face.corners[0] + 2]; });
  for (size_t i = 2; i < start.size(); ++i) start[i] += start[i - 1];
  Array<JumpFace> faces(start.back());
  each_face([&](const JumpFace& face) { faces[start[face.corners[0] + 1]++] = face; });
  std::vector<JumpFace> jumps;
  for (size_t i = 0; i < v.size(); ++i) {
    std::sort(faces.begin() + start[i], faces.begin() + start[i + 1],
              [](const JumpFace& a, const JumpFace& b) { return a.corners < b.corners; });
  }
  for (const JumpFace& face : faces) {
    if (jumps.empty() || jumps.back().corners != face.corners) {
      jumps.push_back(face);
    } else if ((jumps.back().weight += face.weight) == 0) {
      jumps.pop_back();
    }
  }
  return jumps;
}

}  // namespace gw
