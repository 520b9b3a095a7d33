#include "methods/operator/shared_cells.hpp"

#include "methods/exact/columns.hpp"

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

double weighted_squares(const Problem& problem, const double* column, const double* weights) {
  const int64_t stations = problem.points.positions.count();
  double sum = 0;
  for (int64_t station = 0; station < stations; ++station) {
    Fields<double, kFieldCount> fields{};
    Fields<double, kFieldCount> own{};
    for (int place = 0; place < problem.fields.count(); ++place) {
      fields[place] = column[place * stations + station];
      own[place] = weights[place * stations + station];
    }
    sum += square_of_weighted(fields, own, problem.fields.is_combined());
  }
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
      diagonal[batch[i]] = weighted_squares(problem, columns.data() + i * rows, weights);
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
    diagonal[cell] = weighted_squares(problem, solve().values.data(), weights);
  }
  finish_batch();
}

}  // namespace gw
