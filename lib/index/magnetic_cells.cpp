#include "index/magnetic_cells.hpp"

#include "model/round.hpp"
#include "model/terrain.hpp"

namespace gw {
namespace {

void restore_columns(Bodies& bodies) {
  for (const TerrainGrid& grid : bodies.terrains) {
    const Array<Prism> columns = terrain_columns(grid, bodies.prisms);
    const auto [first, end] = range_of_cell(bodies.prisms, grid.cell);
    bodies.prisms.insert(bodies.prisms.erase(first, end), columns.begin(), columns.end());
  }
  bodies.terrains.clear();
}

void remove_grading(Bodies& bodies) {
  for (const GradedPrism& prism : bodies.graded)
    bodies.prisms.push_back({prism.box, prism.cell, prism.sign});
  std::stable_sort(bodies.prisms.begin(), bodies.prisms.end(),
                   [](const Prism& a, const Prism& b) { return a.cell < b.cell; });
  bodies.graded = {};
  bodies.profile = {};
  bodies.functions.clear();
}

}  // namespace

MagneticCells::MagneticCells(const Model& model) : model_(model), own_cells_(model.cells()) {
  const Bodies& given = model.bodies();
  const bool round_terrain = given.is_round() && !given.terrains.empty();
  if (round_terrain || !given.graded.empty() || !given.profile.empty() ||
      !given.functions.empty()) {
    Bodies bodies = given;
    if (round_terrain) restore_columns(bodies);
    remove_grading(bodies);
    int32_t last = -1;
    for (Prism& prism : bodies.prisms) {
      if (!round_terrain || std::exchange(last, prism.cell) != prism.cell) continue;
      prism.cell = static_cast<int32_t>(count());
      owners_.push_back(last);
    }
    model_ = model.with_bodies(std::move(bodies));
  }
  model_.magnetism = {};
  model_.replace_density({});
  if (given.is_round()) find_frames();
}

void MagneticCells::find_frames() {
  const Bodies& bodies = model_.bodies();
  const auto at = [](double longitude, double latitude) {
    return inverse_of(frame_at_degrees(kUnitGlobe, longitude, latitude));
  };
  frames_.assign(count(), at(0, 0));
  for (const Prism& prism : bodies.prisms)
    frames_[prism.cell] = at(centre_of(prism.box).x, centre_of(prism.box).y);
  for (const Sphere& sphere : bodies.spheres)
    frames_[sphere.cell] = at(sphere.centre.x, sphere.centre.y);
  for (const TensorMesh& mesh : bodies.meshes) {
    const int64_t layer = int64_t{mesh.size(0)} * mesh.size(1);
    const auto middle = [&](int axis, int64_t i) {
      return 0.5 * (mesh.edges[axis][i] + mesh.edges[axis][i + 1]);
    };
    Frame<double>* own = &frames_[mesh.first_cell];
    for (int64_t i = 0; i < mesh.cells(); ++i)
      own[i] =
          i < layer ? at(middle(0, i % mesh.size(0)), middle(1, i / mesh.size(0))) : own[i - layer];
  }
}

void Channels::extend(const Point& vector) {
  const auto less_axes = [&](Point rest) {
    for (const Point& axis : axes_) rest = rest - axis * dot(axis, rest);
    return rest;
  };
  Point rest = less_axes(vector);
  if (dot(rest, rest) <= square(kRoundingOfVector) * dot(vector, vector)) return;
  // A second pass removes what the rounding of the first has left along the other axes.
  rest = less_axes(rest);
  axes_.push_back(rest * (1 / norm(rest)));
}

Point in_kernel_axes(const Globe& globe, const Point& fixed) {
  if (globe.radius == 0) return fixed;
  return globe.greenwich * fixed.x + globe.ninety_east * fixed.y + globe.pole * fixed.z;
}

}  // namespace gw
