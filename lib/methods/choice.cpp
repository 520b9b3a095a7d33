#include "methods/choice.hpp"

#include <set>

#include "index/mesh_nodes.hpp"
#include "methods/walk_plan.hpp"

namespace gw {
namespace {

// Nanoseconds for g_z on one AVX-512 core. Only their ratios matter.
struct Cost {
  double direct;  // one closed form
  double build;   // its part of the tree
  double leaf_size = kLeafSize;
};
constexpr Cost kCell{20, 14};
constexpr Cost kPrism{20, 40};
constexpr Cost kTetrahedron{85, 110, kTetrahedraInLeaf};
constexpr Cost kSphere{1.6, 40};
constexpr Cost kFacet{14, 120};
constexpr double kNode = 5.5;
constexpr double kNodeSetUp = 8;
constexpr double kFaceSetUp = 500;
constexpr double kAllFields = 1.9;
constexpr int64_t kProbes = 1024;

// The i-th of some places spread evenly, and out of step with any grid, over `count`.
int64_t probe(int64_t i, int64_t count) {
  return static_cast<int64_t>(std::fmod(0.5 + 0.6180339887498949 * static_cast<double>(i), 1.0) *
                              static_cast<double>(count));
}

// How many of a mesh's nodes have a weight, from a sample. A lone one costs a whole vector.
double weighted_nodes(const TensorMesh& mesh, const Model& model) {
  const int64_t nx = mesh.size(0) + 1;
  const int64_t ny = mesh.size(1) + 1;
  const int64_t nodes = nx * ny * (mesh.size(2) + 1);
  const int64_t probes = std::min(kProbes, nodes / 64);
  int64_t weighted = 0;
  for (int64_t i = 0; i < probes; ++i) {
    const int64_t node = probe(i, nodes);
    weighted +=
        node_weight(mesh, model.density().data(), node % nx, node / nx % ny, node / nx / ny) != 0
            ? 1
            : 0;
  }
  const double share = (static_cast<double>(weighted) + 0.1) / (static_cast<double>(probes) + 0.1);
  return static_cast<double>(nodes) * std::min(1.0, 3 * share);
}

// How many faces of the tetrahedra have a jump: nearly all, unless the densities are a few
// regions'.
double jumping_faces(const Model& model) {
  const Array<Tetrahedron>& tetrahedra = model.bodies().tetrahedra;
  const auto count = static_cast<double>(tetrahedra.size());
  const int64_t probes = std::min(kProbes, tetrahedra.count() / 64);
  std::set<double> densities;
  for (int64_t i = 0; i < probes; ++i)
    densities.insert(model.density()[tetrahedra[probe(i, tetrahedra.count())].cell]);
  return count_of(densities) * 16 < probes ? std::min(2 * count, 8 * std::pow(count, 2.0 / 3))
                                           : 2 * count;
}

struct Totals {
  double elements = 0;  // as many as would fill the same number of leaves of the usual size
  double direct = 0, build = 0, facets = 0;

  explicit Totals(const Bodies& bodies) {
    for (const TensorMesh& mesh : bodies.meshes) add(mesh.cells(), kCell);
    add(bodies.prisms.count(), kPrism);
    add(bodies.tetrahedra.count(), kTetrahedron);
    add(count_of(bodies.spheres), kSphere);
    for (const Surface& surface : bodies.surfaces) {
      // A surface is one leaf, which a nearby station sums whole.
      facets += kFacet.direct * static_cast<double>(surface.triangles.size());
      build += kFacet.build * static_cast<double>(surface.triangles.size());
    }
    surfaces = static_cast<double>(bodies.surfaces.size());
  }

  void add(int64_t count, const Cost& cost) {
    elements += static_cast<double>(count) * kLeafSize / cost.leaf_size;
    direct += cost.direct * static_cast<double>(count);
    build += cost.build * static_cast<double>(count);
  }

  // A station opens the leaves within a distance that grows slowly as the tolerance falls. In a
  // small model it opens them all, for want of draws.
  double tree_station(double tolerance) const {
    const double reach = std::max(1.0, std::pow(1e-6 / tolerance, 0.3));
    const double descent = 25'000 * reach * std::min(1.0, elements / 8000);
    const double opened =
        elements < 8000 ? 1 : std::min(1.0, (1200 * reach + 4e7 / elements) / elements);
    return 1500 + descent + 1.2 * opened * direct +
           facets * std::min(1.0, 30 / std::max(surfaces, 1.0));
  }
  double surfaces = 0;
};

const char* why_only_walk(const Settings& settings, const Model& model) {
  if (!model.bodies().functions.empty()) return "a density that a function gives";
  return settings.radius > 0 || settings.boundary.call != nullptr ? "space bounded by a ball"
                                                                  : nullptr;
}

Choice cheaper(const Settings& settings, double exact, double tree) {
  const bool use_tree = settings.method == GRAVWALK_METHOD_AUTO
                            ? tree < exact
                            : settings.method == GRAVWALK_METHOD_TREE;
  return {use_tree ? GRAVWALK_METHOD_TREE : GRAVWALK_METHOD_EXACT,
          1e-9 * (use_tree ? tree : exact)};
}

}  // namespace

Choice choose_method(const Settings& settings, const Model& model, int64_t stations,
                     const FieldSet& fields) {
  const char* reason = why_only_walk(settings, model);
  const auto count = static_cast<double>(stations);
  if (settings.method == GRAVWALK_METHOD_WALK ||
      (settings.method == GRAVWALK_METHOD_AUTO && reason != nullptr)) {
    check_walk_settings(settings, fields);
    const double tolerance = Tolerance(settings, GRAVWALK_METHOD_WALK).relative();
    const double walks =
        settings.walks > 0 ? static_cast<double>(settings.walks) : 30 / square(tolerance);
    return {GRAVWALK_METHOD_WALK, 2e-7 * walks * count};
  }
  if (reason != nullptr)
    fail(GRAVWALK_ERROR_UNSUPPORTED, "only method walk can solve for {}", reason);

  const Totals totals(model.bodies());
  double station = totals.direct + totals.facets;
  double set_up = 0;
  for (const TensorMesh& mesh : model.bodies().meshes) {
    station +=
        kNode * weighted_nodes(mesh, model) - kCell.direct * static_cast<double>(mesh.cells());
    set_up += kNodeSetUp * static_cast<double>(mesh.cells());
  }
  if (const auto tetrahedra = static_cast<double>(model.bodies().tetrahedra.size());
      stations >= kStationsToShareFaces) {
    station += kFacet.direct * jumping_faces(model) - kTetrahedron.direct * tetrahedra;
    set_up += kFaceSetUp * tetrahedra;
  }
  const double size = fields.kernel_size() == 1 ? 1 : kAllFields;
  const double visits = count * static_cast<double>(settings.passes) + 2.5 * std::min(count, 32.0);
  return cheaper(
      settings, set_up + size * count * station,
      totals.build + size * visits *
                         totals.tree_station(Tolerance(settings, GRAVWALK_METHOD_TREE).relative()));
}

Choice choose_operator_method(const Settings& settings, const Model& model, int64_t stations,
                              const FieldSet& fields) {
  if (settings.method == GRAVWALK_METHOD_WALK) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "method walk cannot make an operator, since its paths depend on the densities; use exact "
         "or tree");
  }
  if (const char* reason = why_only_walk(settings, model)) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "an operator cannot be made for {}, which only method walk can solve", reason);
  }
  const Totals totals(model.bodies());
  const double count = static_cast<double>(stations) * (fields.kernel_size() == 1 ? 1 : kAllFields);
  // An operator must serve every density, which costs as much as a tighter tolerance.
  const double tolerance = 0.1 * Tolerance(settings, GRAVWALK_METHOD_TREE).relative();
  return cheaper(settings, count * (totals.direct + totals.facets),
                 totals.build + count * totals.tree_station(tolerance));
}

}  // namespace gw
