// A model: bodies that were validated once, and the properties of each of their cells.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "gravwalk.h"
#include "kernels/scene.hpp"
#include "model/box.hpp"
#include "model/magnetism.hpp"
#include "support/array.hpp"

namespace gw {

struct TensorMesh {
  std::array<std::vector<double>, 3> edges;
  int64_t first_cell;
  int32_t size(int axis) const { return static_cast<int32_t>(edges[axis].size()) - 1; }
  int64_t cells() const { return int64_t{size(0)} * size(1) * size(2); }
};

// A prism whose cell's density is multiplied by a factor that is linear in elevation.
struct GradedPrism {
  Box box;
  int32_t cell;
  int32_t sign;
  double at_bottom, at_top;
};

struct Sphere {
  Point centre;
  double radius;
  int64_t cell;
  Box box() const {
    return {centre - Point{radius, radius, radius}, centre + Point{radius, radius, radius}};
  }
};

using Triangle = std::array<int32_t, 3>;

struct Surface {
  std::vector<Point> vertices;
  std::vector<Triangle> triangles;  // anticlockwise from outside
  int64_t cell;
  // Triangles without area. They have no field, but the surface is closed only with them.
  std::vector<Triangle> seams{};
};

struct PointFunction {
  gravwalk_point_function call = nullptr;
  void* context = nullptr;
  bool thread_safe = true;
};

struct FunctionBody {
  Box box;
  PointFunction density;
};

// The columns of a cell of terrain, whose prisms are slabs that several columns share.
struct TerrainGrid {
  std::array<std::vector<double>, 2> edges;
  int64_t cell;
};

struct Bodies {
  std::vector<TensorMesh> meshes;
  Array<Prism> prisms;
  Array<Point> vertices;
  Array<Tetrahedron> tetrahedra;
  std::vector<Sphere> spheres;
  std::vector<Surface> surfaces;
  std::vector<FunctionBody> functions;
  Box bounds = kEmptyBox;
  Array<GradedPrism> graded{};
  // These two hold for a whole model. On a globe the coordinates above are longitude, latitude and
  // elevation, until index/elements.hpp has made a model for the kernels.
  Globe globe{};
  Array<ProfilePiece> profile{};  // empty if there is none
  std::vector<TerrainGrid> terrains{};

  bool is_round() const { return globe.radius > 0; }
};

// Calls visit with the same list of each of some Bodies, for every list of elements that have a
// cell. Code that treats all shapes alike goes through this.
template <class Visit, class... AnyBodies>
void each_element_list(Visit visit, AnyBodies&... bodies) {
  visit(bodies.prisms...);
  visit(bodies.graded...);
  visit(bodies.tetrahedra...);
  visit(bodies.spheres...);
  visit(bodies.surfaces...);
}

// Of those lists. A surface counts once.
inline int64_t count_listed(const Bodies& bodies) {
  int64_t count = 0;
  each_element_list([&](const auto& list) { count += count_of(list); }, bodies);
  return count;
}

// No bodies, but the same bounds, globe and profile.
inline Bodies emptied(const Bodies& bodies) {
  Bodies empty;
  empty.bounds = bodies.bounds;
  empty.globe = bodies.globe;
  empty.profile = bodies.profile;
  return empty;
}

// The elements of one cell, in any list of Bodies. Each list is in the order of its cells.
template <class List>
auto range_of_cell(const List& all, int64_t cell) {
  const auto first = std::partition_point(all.begin(), all.end(),
                                          [&](const auto& element) { return element.cell < cell; });
  return std::pair(first, std::partition_point(first, all.end(), [&](const auto& element) {
                     return element.cell == cell;
                   }));
}

// Copies are cheap and do not see later changes, so solvers and operators keep what they read.
class Model {
 public:
  Model() = default;
  // A round model.
  explicit Model(double radius);

  const Bodies& bodies() const { return *bodies_; }
  const Array<double>& density() const { return *density_; }
  int64_t cells() const { return density_->count(); }
  // Changes whenever the geometry does.
  uint64_t geometry_stamp() const { return geometry_stamp_; }
  bool is_air(int64_t cell) const { return air_ && cell < count_of(*air_) && (*air_)[cell]; }

  // Adds bodies whose cells and vertices are numbered from 0: all of them, or none if it throws.
  // `air` is empty, or has a flag for each cell.
  void add(Bodies more, Array<double> density, const std::vector<bool>& air = {},
           const Magnetism& more_magnetism = {});
  void set_profile(Array<ProfilePiece> profile);
  void replace_density(Array<double> density);
  // `other` has the same cells.
  void share_density(const Model& other) { density_ = other.density_; }
  // The same cells, made of other elements.
  Model with_bodies(Bodies bodies) const;

  uint64_t digest() const;

  Magnetism magnetism;
  MissingProperties missing;

 private:
  std::shared_ptr<Bodies> bodies_ = std::make_shared<Bodies>();
  std::shared_ptr<Array<double>> density_ = std::make_shared<Array<double>>();
  std::shared_ptr<const std::vector<bool>> air_;
  uint64_t geometry_stamp_ = fresh_stamp();
};

}  // namespace gw
