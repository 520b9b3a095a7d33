#include "methods/operator/diagonal.hpp"

#include "kernels/shapes/shapes.hpp"
#include "methods/exact/exact_plan.hpp"
#include "methods/operator/shared_cells.hpp"
#include "methods/projection.hpp"
#include "methods/tree/tree_estimate.hpp"

namespace gw {
namespace {

// With fewer stations a column may consist of fields that all nearly vanish, which only the closed
// forms give to 2 %. They are quick then.
constexpr int64_t kFewestStations = 16;
// A closed surface with more facets than this is worth a solve of its own.
constexpr int64_t kManyFacets = 20'000;
// Of those solves. It leaves room for weights that favour the stations with the weakest fields.
constexpr double kToleranceOfSharedCells = 1e-6;

}  // namespace

Array<double> estimate_diagonal(const Problem& problem, const Packets& packets,
                                const double* weights) {
  ExactPlan exact(false);
  if (packets.stations() < kFewestStations) return exact.diagonal(problem, weights);
  const ElementStore& store = problem.prepared.store();
  const Hierarchy& hierarchy = problem.prepared.hierarchy();
  const Tree<Host> tree = hierarchy.view();
  std::vector<int64_t> shared = shared_cells(store.model());
  const int64_t of_many_elements = count_of(shared);
  Array<SomeLeaves> leaves;
  Array<Patch> small_surfaces;
  for (int32_t node = 0; node < hierarchy.groups.count() * kSiblings; ++node) {
    if (tree.node(node).child >= 0) continue;
    const Patch& leaf = hierarchy.leaves[~tree.node(node).child];
    bool wanted = false;
    store.each_cell(leaf, [&](int64_t /*index*/, int64_t cell, double /*sign*/) {
      const bool many_facets = is_joined(leaf.shape) && leaf.count > kManyFacets;
      if (many_facets) shared.push_back(cell);
      wanted =
          wanted || (store.model().density()[cell] != 0 && !many_facets &&
                     !std::binary_search(shared.begin(), shared.begin() + of_many_elements, cell));
    });
    if (wanted && is_joined(leaf.shape)) small_surfaces.push_back(leaf);
    if (!wanted || is_joined(leaf.shape)) continue;
    if (leaves.empty() || leaves.back().group != node / kSiblings)
      leaves.push_back({node / kSiblings, 0});
    leaves.back().siblings |= 1U << node % kSiblings;
  }

  const Projection projection = Projection::of_measured(problem.fields, packets.stations());
  const Array<double> by_station = projection.transpose(weights);
  Sampling<Host> arithmetic{};
  // Squares need twice the range, which the potential and the tensor of tiny cells would exceed.
  arithmetic.single = single_has_range(hierarchy, store.model(), packets, 1e4);
  double unit = 0;
  for (const double weight : by_station) unit = std::max(unit, std::abs(weight));
  Array<double> cells(store.model().cells(), 0.0);
  if (unit == 0) return cells;
  const RealArray lanes =
      packets.by_lane(by_station, projection.size(), 1 / unit, arithmetic.single);
  const DiagonalJob<Host> job{{store.scene(), tree, packets.view(), packets.frames(), arithmetic,
                               projection.size(), problem.fields.magnetic(), 0},
                              leaves.view(),
                              lanes.view(),
                              problem.fields.is_combined()};
  problem.executor.stream(
      {job}, leaves.count(), 0.9, [&](int64_t first, int64_t end, const double* out) {
        for (int64_t i = first; i < end; ++i, out += DiagonalJob<Host>::width()) {
          for (uint32_t rest = leaves[i].siblings; rest != 0; rest &= rest - 1) {
            const int64_t sibling = lowest_bit(rest);
            store.add_to_cells(hierarchy.leaves[~hierarchy.groups[leaves[i].group].child[sibling]],
                               out + sibling * kLeafSize, unit * unit, cells.data(), true);
          }
        }
      });
  exact.add_columns(problem, small_surfaces, problem.points.positions, by_station, true, 1, cells);

  Settings fine;
  fine.tolerance = kToleranceOfSharedCells;
  fine.seed = problem.settings.seed;
  square_shared_cells(problem, shared, weights, cells, [&] {
    return solve_tree({fine, problem.prepared, problem.points, problem.fields, problem.executor,
                       problem.threads});
  });
  return cells;
}

}  // namespace gw
