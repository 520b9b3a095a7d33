// The solid between a triangulated ground surface and a level base.
#include "model/edges.hpp"
#include "model/surface.hpp"

namespace gw {
namespace {

// Twice the area in plan; positive if anticlockwise.
double plan_area(const Point& a, const Point& b, const Point& c) { return cross(b - a, c - a).z; }

// 1 or -1 as a triangle runs in plan, and 0 if it stands upright.
int sense_in_plan(const Surface& surface, const Triangle& t) {
  const std::vector<Point>& v = surface.vertices;
  const Point area = cross(v[t[1]] - v[t[0]], v[t[2]] - v[t[0]]);
  return std::abs(area.z) <= 1e-7 * norm(area) ? 0 : area.z > 0 ? 1 : -1;
}

// Looks under the middles of some triangles for a second one, as a closed body with a hole has.
bool has_two_layers(const Surface& surface) {
  const std::vector<Point>& v = surface.vertices;
  const size_t stride = surface.triangles.size() / 32 + 1;
  for (size_t i = 0; i < surface.triangles.size(); i += stride) {
    const Triangle& own = surface.triangles[i];
    const Point p = v[own[0]] + (v[own[1]] - v[own[0]]) * 0.31 + (v[own[2]] - v[own[0]]) * 0.37;
    const auto covers = [&](const Triangle& t) {
      return plan_area(p, v[t[0]], v[t[1]]) > 0 && plan_area(p, v[t[1]], v[t[2]]) > 0 &&
             plan_area(p, v[t[2]], v[t[0]]) > 0;
    };
    if (std::count_if(surface.triangles.begin(), surface.triangles.end(), covers) > 1) return true;
  }
  return false;
}

}  // namespace

// Each triangle is the top of a column. The walls of two neighbours cancel, which leaves those
// along the outline. Upright triangles are dropped, since the walls on their two sides make them
// again.
bool close_at_base(Surface& surface, double base) {
  weld(surface);
  Surface ground{surface.vertices, {}, surface.cell};
  std::vector<Point>& v = ground.vertices;
  double flat_area = 0;
  double upright_area = 0;
  for (Triangle t : surface.triangles) {
    const int sense = sense_in_plan(surface, t);
    (sense == 0 ? upright_area : flat_area) += norm(cross(v[t[1]] - v[t[0]], v[t[2]] - v[t[0]]));
    if (sense < 0) std::swap(t[1], t[2]);
    if (sense != 0) ground.triangles.push_back(t);
  }
  // A box that has lost its floor is no ground.
  if (ground.triangles.empty() || upright_area > 0.25 * flat_area || has_two_layers(ground))
    return false;

  std::vector<std::pair<int32_t, int32_t>> outline;
  bool overhangs = false;
  Edges(ground.triangles).each([&](const Side* sides, size_t count) {
    overhangs = overhangs || count > 2 || (count == 2 && sides[0].ascending == sides[1].ascending);
    if (count == 1)
      outline.push_back(sides->ascending ? std::pair(sides->low, sides->high)
                                         : std::pair(sides->high, sides->low));
  });
  if (overhangs) return false;

  // The floor is a fan. Triangles of it that stick out wind the other way, and cancel.
  const Point middle = centre_of(bounds_of(ground));
  const auto hub = static_cast<int32_t>(v.size());
  std::vector<int32_t> foot(v.size(), -1);
  v.push_back({middle.x, middle.y, base});
  for (const auto& [from, to] : outline) {
    for (const int32_t end : {from, to}) {
      if (foot[end] >= 0) continue;
      foot[end] = static_cast<int32_t>(v.size());
      v.push_back({v[end].x, v[end].y, base});
    }
    ground.triangles.insert(
        ground.triangles.end(),
        {{to, from, foot[from]}, {to, foot[from], foot[to]}, {foot[to], foot[from], hub}});
  }
  separate_seams(ground);
  surface = std::move(ground);
  return true;
}

}  // namespace gw
