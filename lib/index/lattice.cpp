#include "index/lattice.hpp"

namespace gw {
namespace {

// A lattice that is wider than this has too few stations on it to be of use.
constexpr double kMostSteps = 1e5;

// How far a coordinate may be from its place: its own rounding, and too little to show in a field.
double slack(double coordinate, double step) { return 1e-15 * std::abs(coordinate) + 1e-11 * step; }

bool is_one_mesh(const Bodies& bodies) {
  return bodies.meshes.size() == 1 && count_listed(bodies) == 0;
}

// Fills in one axis, and adds its share to the stations' places.
bool fit_axis(const std::vector<double>& edges, const Array<Point>& stations, int axis,
              Lattice& lattice) {
  const double step = (edges.back() - edges.front()) / static_cast<double>(edges.size() - 1);
  const double allowed = slack(std::abs(edges.front()) + std::abs(edges.back()), step);
  for (size_t i = 0; i < edges.size(); ++i) {
    if (std::abs(edges[i] - edges.front() - step * static_cast<double>(i)) > allowed) return false;
  }
  double first = kInfinity;
  for (const Point& station : stations) first = std::min(first, station[axis]);
  const int64_t stride = axis == 0 ? 1 : lattice.size[0];
  for (int64_t i = 0; i < stations.count(); ++i) {
    const double along = stations[i][axis] - first;
    const double steps = std::round(along / step);
    if (steps > kMostSteps || std::abs(along - steps * step) > allowed + slack(along, step))
      return false;
    lattice.places[i] += stride * static_cast<int64_t>(steps);
    lattice.size[axis] = std::max(lattice.size[axis], static_cast<int64_t>(steps) + 1);
  }
  lattice.step[axis] = step;
  lattice.offset[axis] = first - edges.front();
  return true;
}

}  // namespace

std::optional<Lattice> find_lattice(const Model& model, const Array<Point>& stations) {
  if (stations.empty() || !is_one_mesh(model.bodies())) return std::nullopt;
  const TensorMesh& mesh = model.bodies().meshes[0];
  const double elevation = stations[0].z;
  const auto level = [&](const Point& station) { return station.z == elevation; };
  if (elevation < mesh.edges[2].back() || !std::all_of(stations.begin(), stations.end(), level))
    return std::nullopt;
  Lattice lattice{{}, {}, {}, elevation, std::vector<int64_t>(stations.size())};
  if (!fit_axis(mesh.edges[0], stations, 0, lattice) ||
      !fit_axis(mesh.edges[1], stations, 1, lattice))
    return std::nullopt;
  return lattice;
}

}  // namespace gw
