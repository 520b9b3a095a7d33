#include "methods/shared_cells.hpp"

namespace gw {

std::vector<int64_t> terrain_cells(const Model& model) {
  std::vector<int64_t> cells;
  const Array<Prism>& prisms = model.bodies().prisms;
  for (int64_t first = 0, end = 0; first < prisms.count(); first = end) {
    while (end < prisms.count() && prisms[end].cell == prisms[first].cell) ++end;
    if (end - first > 1 || prisms[first].sign < 0) cells.push_back(prisms[first].cell);
  }
  return cells;
}

void square_shared_cells(const Problem& problem, const std::vector<int64_t>& cells,
                         const double* weights, Array<double>& diagonal,
                         const std::function<Results()>& solve) {
  const Model given = problem.prepared.model();
  for (const int64_t cell : cells) {
    if (given.density()[cell] == 0) continue;
    Array<double> unit(given.cells(), 0.0);
    unit[cell] = 1;
    Model alone = given;
    alone.replace_density(std::move(unit));
    problem.prepared.update(alone, problem.threads);
    const Results column = solve();
    diagonal[cell] = 0;
    for (size_t row = 0; row < column.values.size(); ++row)
      diagonal[cell] += square(weights[row] * column.values[row]);
  }
}

}  // namespace gw
