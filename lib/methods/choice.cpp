#include "methods/choice.hpp"

#include <set>

#include "index/mesh_nodes.hpp"
#include "methods/tree/tree_estimate.hpp"
#include "methods/walk/walks.hpp"

namespace gw {
namespace {

// Nanoseconds for g_z on one AVX-512 core. Only their ratios matter, and `./run bench choice` shows
// how often they lead to the slower method.
struct Cost {
  double direct;  // one closed form
  double build;   // its part of the tree
};
constexpr Cost kCell{20, 12};
constexpr Cost kPrism{20, 60};
constexpr Cost kTetrahedron{85, 160};
constexpr Cost kGradedPrism{60, 100};
constexpr Cost kTesseroid{60, 250};
constexpr Cost kSphere{1.6, 60};
// The tree makes some two tetrahedra of a facet.
constexpr Cost kFacet{14, 900};
constexpr double kNode = 5.5;          // the corner term of one node of a mesh
constexpr double kNodeSetUp = 8;       // finding the nodes' weights, for each cell
constexpr double kFaceSetUp = 500;     // matching the faces of one tetrahedron
constexpr double kTreeSetUp = 20'000;  // what even the smallest tree costs
constexpr double kAllFields = 1.9;     // the ten fields, over g_z alone
// Shares of a model are estimated from this many cells, which gives them to some 3 %.
constexpr int64_t kProbes = 1024;

// The i-th of some places spread evenly, and out of step with any grid, over `count`.
int64_t probe(int64_t i, int64_t count) {
  return static_cast<int64_t>(golden_share(i) * static_cast<double>(count));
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

// The share of a mesh's cells that have a density, from a sample. The tree skips the others.
double filled_share(const TensorMesh& mesh, const Model& model) {
  const int64_t probes = std::min(kProbes, mesh.cells() / 16);
  double filled = 1;
  for (int64_t i = 0; i < probes; ++i)
    filled += model.density()[mesh.first_cell + probe(i, mesh.cells())] != 0 ? 1 : 0;
  return filled / static_cast<double>(probes + 1);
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
  double elements = 0, direct = 0, build = 0;
  double near = 0;  // the closed forms of the tree's elements

  explicit Totals(const Model& model) {
    const Bodies& bodies = model.bodies();
    for (const TensorMesh& mesh : bodies.meshes) {
      add(mesh.cells(), kCell, kCell);
      const double empty = static_cast<double>(mesh.cells()) * (1 - filled_share(mesh, model));
      elements -= empty;
      near -= kCell.direct * empty;
    }
    // A shape that has no cost of its own counts as a prism.
    add(count_listed(bodies) - bodies.graded.count() - bodies.tetrahedra.count() -
            count_of(bodies.spheres) - count_of(bodies.surfaces),
        kPrism, kPrism);
    const Cost graded = bodies.is_round() ? kTesseroid : kGradedPrism;
    add(bodies.graded.count(), graded, graded);
    add(bodies.tetrahedra.count(), kTetrahedron, kTetrahedron);
    add(count_of(bodies.spheres), kSphere, kSphere);
    for (const Surface& surface : bodies.surfaces)
      add(count_of(surface.triangles), kFacet, kTetrahedron);
  }

  void add(int64_t count, const Cost& cost, const Cost& in_tree) {
    elements += static_cast<double>(count);
    direct += cost.direct * static_cast<double>(count);
    build += cost.build * static_cast<double>(count);
    near += in_tree.direct * static_cast<double>(count);
  }

  // One pass of the tree. The figures are rough; `./run bench choice` checks them.
  double tree_pass(double stations, double tolerance) const {
    if (elements == 0) return 0;
    const double fineness = 1e-4 / tolerance;
    // A packet's stations lie far apart in a small survey, and share less of their descent.
    const double packets = std::ceil(stations / kPacketSize);
    const double apart =
        std::clamp(50 / std::sqrt(stations), 1.0, std::sqrt(std::min(stations, 16.0)));
    // The smaller the model, the larger the share of it that is near.
    const auto share_of = [](double all, double wanted) { return all * wanted / (all + wanted); };
    const double opened = share_of(elements / kLeafSize, 30 * apart * std::pow(fineness, 0.3));
    // The closed forms that are needed grow in number about as their cost does.
    const double each = near / elements;
    const double closed = share_of(elements, 1.2 * each * std::max(1.0, std::sqrt(fineness)));
    return packets * (2000 + 1000 * opened) + stations * closed * (10 + each);
  }
};

bool is_bounded(const Settings& settings) {
  return settings.radius > 0 || settings.boundary.call != nullptr;
}

// Nanoseconds for the walks of one station. Under `spheres` the errors fall about as the walks to
// the power 0.7, and more slowly where a function's jumps are hidden in its cells.
double walk_cost(const Settings& settings, const Model& model, double tolerance) {
  const bool euler = settings.scheme == GRAVWALK_SCHEME_EULER;
  const double walks = settings.walks > 0                 ? static_cast<double>(settings.walks)
                       : euler                            ? 30 / square(tolerance)
                       : model.bodies().functions.empty() ? 600 + std::pow(tolerance, -1.4)
                                                          : 600 + 0.1 / square(tolerance);
  return euler ? 200 * walks : 2e5 + 150 * walks;
}

// The same for all stations under `tree`, most of it for the cells of the first probes.
double function_cost(const Model& model, double stations, double tolerance) {
  return 1.5e8 * static_cast<double>(model.bodies().functions.size()) *
             std::max(1.0, 1e-4 / tolerance) +
         1e5 * stations;
}

// What a model has that walks cannot take; NULL if nothing.
const char* obstacle_to_walks(const Bodies& bodies) {
  return bodies.is_round()                                   ? "a round model"
         : !bodies.graded.empty() || !bodies.profile.empty() ? "a density that varies with depth"
                                                             : nullptr;
}

// Whether `auto` gives a model with density functions to `walk`.
bool walk_suits_functions(const Settings& settings, const Model& model, double stations,
                          const FieldSet& fields) {
  if (settings.walks > 0 || settings.scheme == GRAVWALK_SCHEME_EULER) return true;
  // Walks refuse a tensor inside the mass, and have no passes.
  if (fields.has_tensor() || settings.passes > 1 || obstacle_to_walks(model.bodies()) != nullptr)
    return false;
  const double tolerance = Tolerance(settings, GRAVWALK_METHOD_TREE).relative();
  return stations * walk_cost(settings, model, tolerance) <
         function_cost(model, stations, tolerance);
}

// In nanoseconds.
struct Forecast {
  double set_up, work;
};

// `size` is the cost of the fields, over that of g_z alone.
Forecast forecast_exact(const Model& model, const Totals& totals, int64_t stations, double size) {
  double station = totals.direct;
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
  return {set_up, size * static_cast<double>(stations) * station};
}

Choice cheaper(const Settings& settings, Forecast exact, Forecast tree, bool tree_in_single) {
  const bool use_tree = settings.method == GRAVWALK_METHOD_AUTO
                            ? tree.set_up + tree.work < exact.set_up + exact.work
                            : settings.method == GRAVWALK_METHOD_TREE;
  return use_tree ? Choice{GRAVWALK_METHOD_TREE, 1e-9 * tree.work, tree_in_single}
                  : Choice{GRAVWALK_METHOD_EXACT, 1e-9 * exact.work, false};
}

}  // namespace

Choice choose_method(const Settings& settings, const Model& model, int64_t stations,
                     const FieldSet& fields) {
  const auto count = static_cast<double>(stations);
  const bool functions = !model.bodies().functions.empty();
  if (settings.method == GRAVWALK_METHOD_WALK ||
      (settings.method == GRAVWALK_METHOD_AUTO &&
       (is_bounded(settings) ||
        (functions && walk_suits_functions(settings, model, count, fields))))) {
    if (const char* obstacle = obstacle_to_walks(model.bodies()))
      fail(GRAVWALK_ERROR_UNSUPPORTED, "method walk cannot solve for {}; use exact or tree",
           obstacle);
    check_walk_settings(settings, fields);
    const double tolerance = Tolerance(settings, GRAVWALK_METHOD_WALK).relative();
    return {GRAVWALK_METHOD_WALK, 1e-9 * count * walk_cost(settings, model, tolerance),
            settings.precision == GRAVWALK_PRECISION_SINGLE};
  }
  if (is_bounded(settings))
    fail(GRAVWALK_ERROR_UNSUPPORTED, "only method walk can solve for space bounded by a ball");
  if (functions && settings.method == GRAVWALK_METHOD_EXACT) {
    fail(
        GRAVWALK_ERROR_UNSUPPORTED,
        "method exact cannot solve for a density that a function gives; methods tree and walk can");
  }
  const bool single = Tolerance(settings, GRAVWALK_METHOD_TREE).relative() >= kFinestInSingle;
  // Most of the time goes into sampling the functions, on the host.
  if (functions) return {GRAVWALK_METHOD_TREE, 2e-5 * count, single};

  const Totals totals(model);
  const double size = fields.kernel_size() == 1 ? 1 : kAllFields;
  // A small survey is taken beyond its tolerance, and the tensor costs as a finer one does.
  const double tolerance = Tolerance(settings, GRAVWALK_METHOD_TREE).relative() *
                           (stations < 100 ? 0.1 : 1) * (fields.has_tensor() ? 0.05 : 1);
  // The pilots are about two passes of eight packets. A tiny model is summed pair by pair.
  const double descents =
      sums_every_pair(model, stations)
          ? 2 * count * totals.near
          : static_cast<double>(settings.passes) * totals.tree_pass(count, tolerance) +
                2 * totals.tree_pass(std::min(count, 8.0 * kPacketSize), tolerance);
  return cheaper(settings,
                 settings.method == GRAVWALK_METHOD_TREE
                     ? Forecast{}
                     : forecast_exact(model, totals, stations, size),
                 {kTreeSetUp + totals.build, size * descents}, single);
}

Choice choose_operator_method(const Settings& settings, const Model& model, int64_t stations,
                              const FieldSet& fields) {
  if (settings.method == GRAVWALK_METHOD_WALK) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "method walk cannot make an operator, since its paths depend on the densities; use exact "
         "or tree");
  }
  if (is_bounded(settings)) {
    fail(
        GRAVWALK_ERROR_UNSUPPORTED,
        "an operator cannot be made for space bounded by a ball, which only method walk can solve");
  }
  if (!model.bodies().functions.empty()) {
    fail(GRAVWALK_ERROR_UNSUPPORTED,
         "an operator cannot be made for a density that a function gives, since that has no cells");
  }
  const Totals totals(model);
  const auto count = static_cast<double>(stations);
  const double size = fields.kernel_size() == 1 ? 1 : kAllFields;
  // An operator must serve every density, which costs as much as a tighter tolerance. Its products
  // make the moments anew, but not the tree.
  const double tolerance = 0.01 * Tolerance(settings, GRAVWALK_METHOD_TREE).relative();
  return cheaper(settings, {0, size * count * totals.direct},
                 {kTreeSetUp, 0.5 * totals.build + size * totals.tree_pass(count, tolerance)},
                 settings.precision == GRAVWALK_PRECISION_SINGLE);
}

}  // namespace gw
