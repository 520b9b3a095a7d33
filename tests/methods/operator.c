/* The operator is one matrix, with a true transpose, close to the closed forms. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL };

static double* random_vector(int64_t count) {
  double* vector = numbers(count);
  for (int64_t i = 0; i < count; ++i) vector[i] = normal();
  return vector;
}

static double dot(const double* a, const double* b, int64_t count) {
  long double sum = 0;
  for (int64_t i = 0; i < count; ++i) sum += (long double)a[i] * b[i];
  return (double)sum;
}

static Result apply(gravwalk_operator* op, int64_t cells, const double* density,
                    const gravwalk_points* points, int32_t fields) {
  const Result result = new_result(points, fields);
  OK(gravwalk_operator_apply_with_errors(op, cells, density, result.length, result.values,
                                         result.errors));
  return result;
}

static void check_algebra(gravwalk_method method, const gravwalk_model* model, int32_t fields) {
  const gravwalk_points* points = scattered_points(8);
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, new_solver(method), model, points, fields));
  int64_t rows = 0;
  int64_t cells = 0;
  OK(gravwalk_operator_get_shape(op, &rows, &cells));
  double* m[3] = {random_vector(cells), random_vector(cells), numbers(cells)};
  for (int64_t i = 0; i < cells; ++i) m[2][i] = 0.7 * m[0][i] - 3 * m[1][i];
  const Result first = apply(op, cells, m[0], points, fields);
  assert_true((rms(first.errors, first.length) > 0) == (method == GRAVWALK_METHOD_TREE));
  const Result sum = apply(op, cells, m[1], points, fields);
  for (int i = 0; i < rows; ++i) sum.values[i] = 0.7 * first.values[i] - 3 * sum.values[i];
  AT_MOST(relative_miss(apply(op, cells, m[2], points, fields), sum), 1e-12);
  /* Field by field, since their units differ. */
  for (int start = 0; start < rows; start += 8) {
    double* data = numbers(rows);
    for (int i = 0; i < 8; ++i) data[start + i] = normal();
    OK(gravwalk_operator_apply_transpose(op, rows, data, cells, m[1]));
    NEAR(dot(first.values, data, rows), dot(m[0], m[1], cells),
         1e-12 * 8 * rms(first.values + start, 8) * rms(data + start, 8));
  }
  gravwalk_operator_destroy(op);
}

TEST(products_are_linear_and_pass_the_dot_product_test) {
  static const int sides[BODIES] = {24, 30, 13, 7, 200, 24};
  seed_random(1);
  for (Body body = PRISMS; body < BODIES; ++body) {
    for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE; ++method) {
      const gravwalk_model* model =
          block_model(body, sides[body], body == TERRAIN ? NOISE : SPARSE);
      check_algebra(method, model, G_Z);
      check_algebra(method, model, ALL);
    }
  }
}

TEST(products_are_within_twice_the_tolerance_for_any_density) {
  seed_random(2);
  const gravwalk_points* points = scattered_points(16);
  for (Body body = MESH; body <= TETRAHEDRA; ++body) {
    const int n = body == MESH ? 36 : 14;
    for (int32_t fields = G_Z; fields <= ALL; fields += ALL - G_Z) {
      const double tolerance = fields == ALL ? 1e-4 : 1e-6;
      gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
      OK(gravwalk_solver_set_tolerance(solver, tolerance));
      gravwalk_operator* op = NULL;
      OK(gravwalk_operator_create(&op, solver, block_model(body, n, SPARSE), points, fields));
      Coverage coverage = {0};
      for (Pattern pattern = SMOOTH; pattern < PATTERNS; ++pattern) {
        const gravwalk_model* model = block_model(body, n, pattern);
        int64_t cells = 0;
        const double* density = densities_of(model, &cells);
        const Result got = apply(op, cells, density, points, fields);
        const Result truth = solve_exactly(model, points, fields);
        AT_MOST(relative_miss(got, truth), 2 * tolerance);
        for (int i = 0; i < got.length; ++i) {
          if (got.errors[i] > 0) cover(&coverage, got.values[i], got.errors[i], truth.values[i]);
        }
      }
      BETWEEN(coverage.inside / coverage.count, 0.82, 1);
      gravwalk_operator_destroy(op);
    }
  }
}

TEST(the_fields_of_lone_cells_meet_the_tolerance_in_the_mean) {
  enum { SIDE = 32, CELLS = SIDE * SIDE * SIDE, TRIALS = 12 };
  seed_random(4);
  const gravwalk_points* points = scattered_points(16);
  gravwalk_model* model = block_model(MESH, SIDE, NOISE);
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z));
  double misses[TRIALS];
  for (int trial = 0; trial < TRIALS; ++trial) {
    double* density = numbers(CELLS);
    density[(int)uniform(0, CELLS)] = 1;
    OK(gravwalk_model_set_density(model, CELLS, density));
    misses[trial] =
        relative_miss(apply(op, CELLS, density, points, G_Z), solve_exactly(model, points, G_Z));
  }
  BETWEEN(rms(misses, TRIALS), 1e-9, 1e-4);
  gravwalk_operator_destroy(op);
}

TEST(rows_and_the_diagonal_are_those_of_single_cells_in_their_order) {
  seed_random(3);
  gravwalk_model* model = block_model(TERRAIN, 9, NOISE);
  for (Body body = PRISMS; body < BODIES; ++body)
    add_box(model, body, (double[]){0, 500, 100, 800, -600, -90.0 * body - 9}, body == MESH ? 4 : 2,
            0);
  add_box(model, PRISMS, (double[]){0, 0, 0, 1, 0, 1}, 1, 5);
  const gravwalk_points* points = scattered_points(6);
  enum { FIELDS = GRAVWALK_FIELD_G_E | GRAVWALK_FIELD_G_NZ, ROWS = 12 };
  int64_t cells = 0;
  double* density = densities_of(model, &cells);
  int32_t* mask = scratch(cells, sizeof *mask);
  int64_t columns = 0;
  for (int64_t i = 0; i < cells; ++i) columns += mask[i] = i % 5 != 3;
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create_masked(&op, new_solver(GRAVWALK_METHOD_TREE), model, points, FIELDS,
                                     cells, mask));
  const double* weights = random_vector(ROWS);
  double* rows = numbers(ROWS * columns);
  double* diagonal = numbers(columns);
  OK(gravwalk_operator_get_rows(op, 0, 0, 5, 5 * columns, rows));
  OK(gravwalk_operator_get_rows(op, 6, 1, 7, 7 * columns, rows + 5 * columns));
  OK(gravwalk_operator_get_diagonal(op, ROWS, weights, columns, diagonal));
  for (int64_t cell = 0, column = 0; cell < cells; ++cell) {
    if (!mask[cell]) continue;
    for (int64_t i = 0; i < cells; ++i) density[i] = i == cell;
    OK(gravwalk_model_set_density(model, cells, density));
    const double* truth = solve_exactly(model, points, FIELDS).values;
    double sum = 0;
    for (int row = 0; row < ROWS; ++row) {
      NEAR(rows[row * columns + column], truth[row], 1e-9 * rms(truth, ROWS));
      sum += pow(weights[row] * truth[row], 2);
    }
    NEAR(diagonal[column], sum, 1e-9 * sum);
    ++column;
  }
  gravwalk_operator_destroy(op);
}

TEST(an_operator_outlives_its_sources) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  gravwalk_model* model = cube_model();
  gravwalk_points* points = new_points(1, (double[]){50, 50, 110});
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, G_Z));
  gravwalk_solver_destroy(solver);
  gravwalk_model_destroy(model);
  gravwalk_points_destroy(points);
  double value = 0;
  OK(gravwalk_operator_apply(op, 1, (double[]){2000}, 1, &value));
  NEAR(value, 2.802078702323226, 1e-12);
  gravwalk_operator_destroy(op);
}

TEST(bad_input_is_refused_with_its_reason) {
  const gravwalk_model* model = box_model(MESH, (double[]){0, 2, 0, 2, 0, 2}, 2, 1);
  const gravwalk_points* points = new_points(2, (double[]){5, 5, 5, 1, 0.5, 2});
  gravwalk_operator* op = NULL;
  FAILS(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_WALK), model, points, G_Z),
        UNSUPPORTED, "walk");
  REFUSED(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_AUTO), model, points, ALL),
          "station 1 (1, 0.5, 2) is on an edge of cell");
  assert_null(op);
  OK(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_AUTO), model, points, G_Z));
  double m[8] = {[5] = NAN};
  double d[2] = {7, INFINITY};
  REFUSED(gravwalk_operator_apply(op, 7, m, 2, d), "n_cells is 7, but must be 8");
  REFUSED(gravwalk_operator_apply(op, 8, m, 3, d), "n_data is 3");
  REFUSED(gravwalk_operator_apply(op, 8, m, 2, d), "density[5]");
  REFUSED(gravwalk_operator_apply_transpose(op, 2, d, 8, m), "data[1]");
  REFUSED(gravwalk_operator_get_diagonal(op, 2, d, 8, m), "weights[1]");
  REFUSED(gravwalk_operator_get_rows(op, 2, 0, 1, 8, m), "rows 0 to 1");
  assert_true(d[0] == 7 && m[0] == 0);
  gravwalk_operator_destroy(op);
}
