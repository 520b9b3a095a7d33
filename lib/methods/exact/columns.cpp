#include "methods/exact/columns.hpp"

#include "cpu/backend.hpp"
#include "index/gauss.hpp"
#include "methods/exact/exact_plan.hpp"
#include "methods/projection.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

template <class List>
List elements_of(const List& all, int64_t cell) {
  const auto [first, end] = range_of_cell(all, cell);
  List found(first, end);
  for (auto& element : found) element.cell = 0;
  return found;
}

// A cell of a mesh becomes a prism.
Bodies bodies_of(const Bodies& all, int64_t cell) {
  Bodies own = emptied(all);
  each_element_list([&](auto& kept, const auto& list) { kept = elements_of(list, cell); }, own,
                    all);
  for (Tetrahedron& tetrahedron : own.tetrahedra) {
    for (int32_t& corner : tetrahedron.corners) {
      own.vertices.push_back(all.vertices[corner]);
      corner = static_cast<int32_t>(own.vertices.size() - 1);
    }
  }
  for (const TensorMesh& mesh : all.meshes) {
    int64_t place = cell - mesh.first_cell;
    if (place < 0 || place >= mesh.cells()) continue;
    Prism& prism = own.prisms.emplace_back(Prism{{}, 0, 1});
    for (int axis = 0; axis < 3; place /= mesh.size(axis++)) {
      prism.box.low[axis] = mesh.edges[axis][place % mesh.size(axis)];
      prism.box.high[axis] = mesh.edges[axis][place % mesh.size(axis) + 1];
    }
  }
  return own;
}

// A lone prism would fill one lane of the usual sums, so here the stations fill them.
std::vector<double> fields_of_prism(const Problem& problem, const Prism& prism) {
  const Array<Point>& stations = problem.points.positions;
  const Projection projection(problem.fields, problem.points);
  Array<double> derivatives = projection.zeros();
  const Box& box = prism.box;
  const std::array<double, 6> bounds{box.low.x,  box.high.x, box.low.y,
                                     box.high.y, box.low.z,  box.high.z};
  const double density = prism.sign;
  problem.executor.host().add_prism_pairs(
      {1, bounds.data(), &density, stations.count(), &stations[0].x, &stations[0].y, &stations[0].z,
       3, gauss_rules().data(), projection.size()},
      derivatives.data());
  return projection.apply(std::move(derivatives));
}

std::vector<double> fields_of_cell(const Problem& problem, int64_t cell) {
  Bodies own = bodies_of(problem.prepared.model().bodies(), cell);
  if (own.prisms.size() == 1 && count_listed(own) == 1)
    return fields_of_prism(problem, own.prisms[0]);
  Model model = Model().with_bodies(std::move(own));
  model.replace_density(Array<double>(1, 1.0));
  Prepared prepared;
  prepared.update(model, 1);
  CpuBackend cpu(problem.executor.host(), 1);
  Communicator alone;
  Monitor unheard;
  Executor executor(cpu, problem.executor.host(), alone, unheard);
  return ExactPlan(true)
      .apply({problem.settings, prepared, problem.points, problem.fields, executor, 1}, false)
      .values;
}

}  // namespace

Array<double> fields_of_cells(const Problem& problem, const std::vector<int64_t>& cells) {
  const int64_t rows = problem.points.positions.count() * problem.fields.count();
  Array<double> block(rows * count_of(cells));
  if (rows == 0) return block;
  Monitor& monitor = problem.executor.monitor();
  parallel_for(problem.threads, count_of(cells), divide_up(4096, rows),
               [&](int64_t first, int64_t end) {
                 for (int64_t i = first; i < end && !monitor.poll(); ++i) {
                   const std::vector<double> column = fields_of_cell(problem, cells[i]);
                   std::copy(column.begin(), column.end(), &block[i * rows]);
                 }
               });
  monitor.check();
  return block;
}

}  // namespace gw
