// The calls on operators.
#include "methods/operator/operator.hpp"

#include "api/handles.hpp"

using gw::Operator;

namespace {

// Far above any product that an inversion forms, and low enough that nothing overflows.
constexpr double kLargestEntry = 1e100;

struct Mask {
  int64_t n_cells;
  const int32_t* entries;
};

gravwalk_status create(gravwalk_operator** op, gravwalk_solver* solver, const gravwalk_model* model,
                       const gravwalk_points* points, int32_t fields, const Mask* mask,
                       bool vector = false) {
  return gw::compute_with(solver, [&](gw::Solver& source) {
    std::shared_ptr<Operator> made;
    gw::Communicator& communicator = source.engine.communicator();
    communicator.collectively([&] {
      gw::Engine own_engine = source.engine.duplicate();
      gw::check_pointer(op, "op");
      const gw::Model geometry = gw::snapshot(model);
      const auto stations = gw::reading(points);
      if (mask != nullptr) {
        gw::check_length(mask->n_cells, geometry.cells(), "n_cells");
        gw::check_array(mask->entries, mask->n_cells, "mask");
      }
      made = std::make_shared<Operator>(source.settings, std::move(own_engine), geometry, *stations,
                                        gw::FieldSet(fields),
                                        mask != nullptr ? mask->entries : nullptr, vector);
    });
    made->communicator().collectively([&] { made->prepare(); });
    gw::publish(op, made);
  });
}

// Runs `compute` on all ranks, and only then copies what it returns to `result`.
template <class Compute>
gravwalk_status compute_into(gravwalk_operator* op, double* result, Compute compute) {
  return gw::compute_with(op, [&](Operator& target) {
    decltype(compute(target)) numbers;
    target.communicator().collectively([&] { numbers = compute(target); });
    std::copy(numbers.begin(), numbers.end(), result);
  });
}

template <class Product>
gravwalk_status from_data(gravwalk_operator* op, int64_t n_data, const double* data,
                          const char* name, int64_t n_cells, double* result, Product product) {
  return compute_into(op, result, [&](Operator& target) {
    gw::check_length(n_data, target.rows(), "n_data");
    gw::check_length(n_cells, target.columns(), "n_cells");
    gw::check_numbers(data, n_data, kLargestEntry, name);
    gw::check_array(result, n_cells, "result");
    return product(target);
  });
}

gravwalk_status diagonal(gravwalk_operator* op, int64_t n_data, const double* weights,
                         int64_t n_cells, double* result, bool estimate, bool combined) {
  return from_data(op, n_data, weights, "weights", n_cells, result,
                   [&](Operator& target) { return target.diagonal(weights, estimate, combined); });
}

gravwalk_status apply(gravwalk_operator* op, int64_t n_cells, const double* density, int64_t n_data,
                      double* data, std::optional<double*> errors) {
  std::vector<double> found_errors;
  const gravwalk_status status = compute_into(op, data, [&](Operator& target) {
    gw::check_length(n_cells, target.columns(), "n_cells");
    gw::check_length(n_data, target.rows(), "n_data");
    gw::check_numbers(density, n_cells, kLargestEntry, "density");
    gw::check_array(data, n_data, "data");
    if (errors) gw::check_array(*errors, n_data, "errors");
    gw::Results results = target.apply(density, errors.has_value());
    found_errors = std::move(results.errors);
    return std::move(results.values);
  });
  if (status == GRAVWALK_OK && errors) std::copy(found_errors.begin(), found_errors.end(), *errors);
  return status;
}

struct Block {
  int64_t first;
  int32_t first_index;
  int64_t count, length;
};

// Rows or columns. Threads share the operator, unless its ranks must meet.
template <class T>
gravwalk_status entries(gravwalk_operator* op, bool rows, Block block, T* result) {
  return gw::guarded([&] {
    const bool collective =
        rows && gw::inspect(op, [](const Operator& source) { return source.ranks_share_rows(); });
    const gw::Reservation reserved(op, !collective);
    Operator& target = *reserved;
    gw::Array<double> numbers;
    gw::Communicator alone;
    (collective ? target.communicator() : alone).collectively([&] {
      const char* name = rows ? "row" : "column";
      const int64_t all = rows ? target.rows() : target.columns();
      gw::check_first_index(block.first_index);
      gw::check_count(block.count, "count");
      if (block.first < block.first_index || block.first - block.first_index > all - block.count) {
        gw::refuse("{0} {1}s from {1} {2} are not all among {1}s {3} to {4}", block.count, name,
                   block.first, block.first_index, all - 1 + block.first_index);
      }
      gw::check_length(block.length, block.count * (rows ? target.columns() : target.rows()),
                       rows ? "length (count x n_cells)" : "length (count x n_data)");
      gw::check_array(result, block.length, rows ? "rows" : "columns");
      numbers = (target.*(rows ? &Operator::exact_rows : &Operator::exact_columns))(
          block.first - block.first_index, block.count);
    });
    std::transform(numbers.begin(), numbers.end(), result,
                   [](double value) { return static_cast<T>(value); });
  });
}

}  // namespace

gravwalk_status gravwalk_operator_create(gravwalk_operator** op, gravwalk_solver* solver,
                                         const gravwalk_model* model, const gravwalk_points* points,
                                         int32_t fields) {
  return create(op, solver, model, points, fields, nullptr);
}

gravwalk_status gravwalk_operator_create_masked(gravwalk_operator** op, gravwalk_solver* solver,
                                                const gravwalk_model* model,
                                                const gravwalk_points* points, int32_t fields,
                                                int64_t n_cells, const int32_t* mask) {
  const Mask given{n_cells, mask};
  return create(op, solver, model, points, fields, &given);
}

gravwalk_status gravwalk_operator_create_vector(gravwalk_operator** op, gravwalk_solver* solver,
                                                const gravwalk_model* model,
                                                const gravwalk_points* points, int32_t fields,
                                                int64_t n_cells, const int32_t* mask) {
  const Mask given{n_cells, mask};
  return create(op, solver, model, points, fields, &given, true);
}

gravwalk_status gravwalk_operator_copy(gravwalk_operator** copy, gravwalk_operator* op) {
  return gw::compute_with(op, [&](Operator& source) {
    std::shared_ptr<Operator> made;
    source.communicator().collectively([&] {
      made = source.unprepared_copy();
      gw::check_pointer(copy, "copy");
    });
    made->communicator().collectively([&] { made->prepare(); });
    gw::publish(copy, made);
  });
}

void gravwalk_operator_destroy(gravwalk_operator* op) { gw::destroy(op); }

gravwalk_status gravwalk_operator_get_shape(const gravwalk_operator* op, int64_t* n_data,
                                            int64_t* n_cells) {
  return gw::get(op, n_data, "n_data", [&](const Operator& source) {
    gw::check_pointer(n_cells, "n_cells");
    *n_cells = source.columns();
    return source.rows();
  });
}

gravwalk_status gravwalk_operator_get_method(const gravwalk_operator* op, gravwalk_method* method) {
  return gw::get(op, method, "method", [](const Operator& source) { return source.method(); });
}

gravwalk_status gravwalk_operator_apply(gravwalk_operator* op, int64_t n_cells,
                                        const double* density, int64_t n_data, double* data) {
  return apply(op, n_cells, density, n_data, data, std::nullopt);
}

gravwalk_status gravwalk_operator_apply_with_errors(gravwalk_operator* op, int64_t n_cells,
                                                    const double* density, int64_t n_data,
                                                    double* data, double* errors) {
  return apply(op, n_cells, density, n_data, data, errors);
}

gravwalk_status gravwalk_operator_apply_transpose(gravwalk_operator* op, int64_t n_data,
                                                  const double* data, int64_t n_cells,
                                                  double* result) {
  return from_data(op, n_data, data, "data", n_cells, result,
                   [&](Operator& target) { return target.apply_transpose(data); });
}

gravwalk_status gravwalk_operator_get_diagonal(gravwalk_operator* op, int64_t n_data,
                                               const double* weights, int64_t n_cells,
                                               double* result) {
  return diagonal(op, n_data, weights, n_cells, result, false, false);
}

gravwalk_status gravwalk_operator_estimate_diagonal(gravwalk_operator* op, int64_t n_data,
                                                    const double* weights, int64_t n_cells,
                                                    double* result) {
  return diagonal(op, n_data, weights, n_cells, result, true, false);
}

gravwalk_status gravwalk_operator_get_combined_diagonal(gravwalk_operator* op, int32_t estimate,
                                                        int64_t n_data, const double* weights,
                                                        int64_t n_cells, double* result) {
  return diagonal(op, n_data, weights, n_cells, result, estimate != 0, true);
}

gravwalk_status gravwalk_operator_get_rows(gravwalk_operator* op, int64_t first,
                                           int32_t first_index, int64_t count, int64_t length,
                                           double* rows) {
  return entries(op, true, {first, first_index, count, length}, rows);
}

gravwalk_status gravwalk_operator_get_columns(gravwalk_operator* op, int64_t first,
                                              int32_t first_index, int64_t count, int64_t length,
                                              double* columns) {
  return entries(op, false, {first, first_index, count, length}, columns);
}

gravwalk_status gravwalk_operator_get_rows_single(gravwalk_operator* op, int64_t first,
                                                  int32_t first_index, int64_t count,
                                                  int64_t length, float* rows) {
  return entries(op, true, {first, first_index, count, length}, rows);
}

gravwalk_status gravwalk_operator_get_columns_single(gravwalk_operator* op, int64_t first,
                                                     int32_t first_index, int64_t count,
                                                     int64_t length, float* columns) {
  return entries(op, false, {first, first_index, count, length}, columns);
}
