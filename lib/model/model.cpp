#include "model/model.hpp"

#include "model/grading.hpp"
#include "model/round.hpp"
#include "support/checks.hpp"
#include "support/digest.hpp"

namespace gw {
namespace {

// Calls visit(kept, added) on each pair of lists that join.
template <class Visit>
void each_list(Bodies& kept, Bodies& added, Visit visit) {
  visit(kept.meshes, added.meshes);
  visit(kept.vertices, added.vertices);
  visit(kept.terrains, added.terrains);
  visit(kept.functions, added.functions);
  each_element_list(visit, kept, added);
}

void renumber(Bodies& bodies, int32_t cells, int32_t vertices) {
  for (TensorMesh& mesh : bodies.meshes) mesh.first_cell += cells;
  for (TerrainGrid& terrain : bodies.terrains) terrain.cell += cells;
  each_element_list(
      [&](auto& list) {
        for (auto& element : list) element.cell += cells;
      },
      bodies);
  for (Tetrahedron& tetrahedron : bodies.tetrahedra) {
    for (int32_t& corner : tetrahedron.corners) corner += vertices;
  }
}

template <class List>
void add_to_digest(Digest& digest, const List& plain) {
  digest.add_all(plain);
}

void add_to_digest(Digest& digest, const std::vector<Surface>& surfaces) {
  for (const Surface& surface : surfaces)
    digest.add(surface.cell).add_all(surface.vertices).add_all(surface.triangles);
}

template <class T>
void make_own(std::shared_ptr<T>& shared) {
  // use_count() orders nothing. Letting go of `held` does, so that another thread's last reads come
  // before this one's writes.
  const std::shared_ptr<T> held = shared;
  if (held.use_count() > 2) shared = std::make_shared<T>(*shared);
}

}  // namespace

Model::Model(double radius) {
  check_earth_radius(radius);
  bodies_->globe.radius = radius;
}

void Model::add(Bodies more, Array<double> density, const std::vector<bool>& air,
                const Magnetism& more_magnetism) {
  GW_ASSERT(air.empty() || air.size() == density.size());
  if (bodies_->is_round()) settle_on_globe(more, bodies_->globe.radius);
  if (!bodies_->profile.empty()) check_takes_profile(more);
  check_count(cells() + density.count(), "the model's number of cells");
  check_count(bodies_->vertices.count() + more.vertices.count(), "the model's number of vertices");
  check_count(bodies_->prisms.count() + more.prisms.count(), "the model's number of prisms");
  if (cells() > 0 || !bodies_->vertices.empty()) {
    renumber(more, static_cast<int32_t>(cells()), static_cast<int32_t>(bodies_->vertices.size()));
  }

  // All that can fail comes first.
  make_own(bodies_);
  make_own(density_);
  Magnetism all_magnetism = magnetism.joined(more_magnetism, cells());
  auto all_air = air_;
  if (!air.empty()) {
    auto joined = air_ ? *air_ : std::vector<bool>();
    joined.resize(cells());
    joined.insert(joined.end(), air.begin(), air.end());
    all_air = std::make_shared<const std::vector<bool>>(std::move(joined));
  }
  const auto make_room = [](auto& kept, const auto& added) {
    const size_t needed = kept.size() + added.size();
    if (!kept.empty() && needed > kept.capacity()) kept.reserve(std::max(needed, 2 * kept.size()));
  };
  each_list(*bodies_, more, make_room);
  make_room(*density_, density);

  const auto join = [](auto& kept, auto& added) {
    if (kept.empty()) {
      kept = std::move(added);
    } else {
      kept.insert(kept.end(), std::make_move_iterator(added.begin()),
                  std::make_move_iterator(added.end()));
    }
  };
  extend(bodies_->bounds, more.bounds);
  each_list(*bodies_, more, join);
  join(*density_, density);
  density_->restamp();
  air_ = all_air;
  magnetism = std::move(all_magnetism);
  geometry_stamp_ = fresh_stamp();
}

void Model::set_profile(Array<ProfilePiece> profile) {
  if (!profile.empty()) check_takes_profile(*bodies_);
  make_own(bodies_);
  bodies_->profile = std::move(profile);
  geometry_stamp_ = fresh_stamp();
}

void Model::replace_density(Array<double> density) {
  density_ = std::make_shared<Array<double>>(std::move(density));
}

Model Model::with_bodies(Bodies bodies) const {
  Model other = *this;
  other.bodies_ = std::make_shared<Bodies>(std::move(bodies));
  other.geometry_stamp_ = fresh_stamp();
  return other;
}

uint64_t Model::digest() const {
  Digest digest;
  digest.add_all(*density_)
      .add_all(bodies_->vertices)
      .add_all(bodies_->profile)
      .add(bodies_->globe.radius);
  each_element_list([&](const auto& list) { add_to_digest(digest, list); }, bodies());
  for (const TensorMesh& mesh : bodies_->meshes) {
    digest.add(mesh.first_cell)
        .add_all(mesh.edges[0])
        .add_all(mesh.edges[1])
        .add_all(mesh.edges[2]);
  }
  for (const FunctionBody& function : bodies_->functions) digest.add(function.box);
  if (magnetism.susceptibility) digest.add_all(*magnetism.susceptibility);
  if (magnetism.remanence) digest.add_all(*magnetism.remanence);
  return digest.value();
}

}  // namespace gw
