#include "methods/shared_cells.hpp"

#include "methods/columns.hpp"

namespace gw {
namespace {

// A cell of up to this many elements is summed on its own, which spares a pass over the model.
constexpr int64_t kFewElements = 256;

template <class List>
void add_shared_cells(const List& elements, std::vector<int64_t>& cells) {
  for (int64_t i = 1; i < elements.count(); ++i) {
    const int64_t cell = elements[i].cell;
    if (cell == elements[i - 1].cell && (cells.empty() || cells.back() != cell))
      cells.push_back(cell);
  }
}

bool has_few_elements(const Bodies& bodies, int64_t cell) {
  const auto [first, end] = range_of_cell(bodies.graded, cell);
  return first != end && end - first <= kFewElements;
}

double weighted_squares(const double* column, const double* weights, int64_t rows) {
  double sum = 0;
  for (int64_t row = 0; row < rows; ++row) sum += square(weights[row] * column[row]);
  return sum;
}

}  // namespace

std::vector<int64_t> shared_cells(const Model& model) {
  std::vector<int64_t> cells;
  add_shared_cells(model.bodies().prisms, cells);
  add_shared_cells(model.bodies().graded, cells);
  std::sort(cells.begin(), cells.end());
  return cells;
}

void square_shared_cells(const Problem& problem, const std::vector<int64_t>& cells,
                         const double* weights, Array<double>& diagonal,
                         const std::function<Results()>& solve) {
  const Model given = problem.prepared.model();
  const int64_t rows = problem.points.positions.count() * problem.fields.count();
  std::vector<int64_t> batch;
  const auto finish_batch = [&] {
    const Array<double> columns = fields_of_cells(problem, batch);
    for (int64_t i = 0; i < count_of(batch); ++i)
      diagonal[batch[i]] = weighted_squares(columns.data() + i * rows, weights, rows);
    batch.clear();
  };
  for (const int64_t cell : cells) {
    if (given.density()[cell] == 0) continue;
    if (has_few_elements(given.bodies(), cell)) {
      batch.push_back(cell);
      if (batch.size() == 64) finish_batch();
      continue;
    }
    Array<double> unit(given.cells(), 0.0);
    unit[cell] = 1;
    Model alone = given;
    alone.replace_density(std::move(unit));
    problem.prepared.update(alone, problem.threads);
    diagonal[cell] = weighted_squares(solve().values.data(), weights, rows);
  }
  finish_batch();
}

}  // namespace gw
