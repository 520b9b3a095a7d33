/* The operator is one matrix, with a true transpose, close to the closed forms. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL };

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

static void check_algebra(gravwalk_solver* solver, const gravwalk_model* model, int32_t fields,
                          int stations, double rounding) {
  const gravwalk_points* points = scattered_points(stations);
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, fields));
  gravwalk_method method = GRAVWALK_METHOD_AUTO;
  OK(gravwalk_operator_get_method(op, &method));
  int64_t rows = 0;
  int64_t cells = 0;
  OK(gravwalk_operator_get_shape(op, &rows, &cells));
  double* m[3] = {random_vector(cells), random_vector(cells), numbers(cells)};
  for (int64_t i = 0; i < cells; ++i) m[2][i] = 0.7 * m[0][i] - 3 * m[1][i];
  const Result first = apply(op, cells, m[0], points, fields);
  assert_true((rms(first.errors, first.length) > 0) == (method == GRAVWALK_METHOD_TREE));
  const Result sum = apply(op, cells, m[1], points, fields);
  for (int i = 0; i < rows; ++i) sum.values[i] = 0.7 * first.values[i] - 3 * sum.values[i];
  AT_MOST(relative_miss(apply(op, cells, m[2], points, fields), sum), rounding);
  OK(gravwalk_operator_apply(op, cells, m[0], rows, sum.values));
  assert_memory_equal(sum.values, first.values, rows * sizeof(double));
  /* Field by field, since their units differ. */
  for (int start = 0; start < rows; start += stations) {
    double* data = numbers(rows);
    for (int i = 0; i < stations; ++i) data[start + i] = normal();
    OK(gravwalk_operator_apply_transpose(op, rows, data, cells, m[1]));
    NEAR(dot(first.values, data, rows), dot(m[0], m[1], cells),
         rounding * stations * rms(first.values + start, stations) * rms(data + start, stations));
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
      check_algebra(new_solver(method), model, G_Z, 8, 1e-12);
      check_algebra(new_solver(method), model, ALL, 8, 1e-12);
    }
  }
}

TEST(in_single_precision_they_do_so_to_1e_6) {
  static const int sides[BODIES] = {24, 30, 13, 7, 100, 24};
  seed_random(5);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_precision(solver, GRAVWALK_PRECISION_SINGLE));
  for (Body body = PRISMS; body < BODIES; ++body)
    check_algebra(solver, block_model(body, sides[body], NOISE), body % 2 == 0 ? ALL : G_Z, 40,
                  1e-6);
}

/* Draws of large weight magnify rounding, most of all for a lone cell. */
TEST(so_do_lone_cells_under_many_stations_on_the_ground_or_aloft) {
  const int side = small_run() ? 24 : 48;
  const int64_t cells = (int64_t)side * side * side / 2;
  const int stations = small_run() ? 400 : 2500;
  seed_random(20);
  double* density = numbers(cells);
  const gravwalk_model* model = layered_mesh(side, side / 2, 20, 20, density);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_precision(solver, GRAVWALK_PRECISION_SINGLE));
  for (int elevation = 2; elevation < 3000; elevation += 1200) {
    const gravwalk_points* points = level_points(stations, 0, 20 * side, elevation);
    gravwalk_operator* op = NULL;
    OK(gravwalk_operator_create(&op, solver, model, points, G_Z));
    for (int64_t cell = 0; cell < cells; cell += cells / 9 + 7) {
      density[cell] = 310;
      const Result first = apply(op, cells, density, points, G_Z);
      for (int i = 0; i < stations; ++i) first.values[i] *= 0.7;
      density[cell] *= 0.7;
      AT_MOST(relative_miss(apply(op, cells, density, points, G_Z), first), 1e-6);
      density[cell] = 0;
    }
    gravwalk_operator_destroy(op);
  }
}

TEST(so_does_an_operator_whose_near_field_is_too_large_to_store) {
  seed_random(6);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_tolerance(solver, 1e-8));
  /* Nearly all of a million pairs are opened, and each would take 80 bytes. */
  check_algebra(solver, block_model(MESH, 30, NOISE), ALL, 40, 1e-12);
  check_algebra(solver, block_model(MESH, 30, NOISE), GRAVWALK_FIELD_G_ZZ | GRAVWALK_FIELD_G_EN, 40,
                1e-12);
}

TEST(single_precision_serves_densities_and_data_of_any_size) {
  enum { SIDE = 20, CELLS = SIDE * SIDE * SIDE, STATIONS = 20 };
  seed_random(7);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_precision(solver, GRAVWALK_PRECISION_SINGLE));
  const gravwalk_model* model = block_model(MESH, SIDE, NOISE);
  const gravwalk_points* points = scattered_points(STATIONS);
  const Result truth = solve_exactly(model, points, G_Z);
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, G_Z));
  for (int power = -60; power <= 40; power += 20) {
    int64_t cells = 0;
    double* density = densities_of(model, &cells);
    for (int i = 0; i < CELLS; ++i) density[i] *= pow(10, power);
    const Result got = apply(op, CELLS, density, points, G_Z);
    double* back = numbers(CELLS);
    OK(gravwalk_operator_apply_transpose(op, STATIONS, got.values, CELLS, back));
    NEAR(dot(back, density, CELLS) / dot(got.values, got.values, STATIONS), 1, 1e-6);
    for (int i = 0; i < STATIONS; ++i) got.values[i] /= pow(10, power);
    AT_MOST(relative_miss(got, truth), 1.2e-4);
  }
  gravwalk_operator_destroy(op);
}

TEST(each_setting_is_honoured_or_warned_of) {
  enum { SIDE = 28, CELLS = SIDE * SIDE * SIDE };
  seed_random(8);
  const gravwalk_model* model = block_model(MESH, SIDE, NOISE);
  const gravwalk_points* points = scattered_points(16);
  const double* density = random_vector(CELLS);
  const char* const warnings[] = {"", "", "absolute tolerance", "budget of 5", "double precision"};
  double errors[COUNT(warnings)];
  for (int i = 0; i < COUNT(warnings); ++i) {
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
    OK(gravwalk_solver_set_tolerance(solver, i == 4 ? 1e-7 : 1e-2));
    if (i == 1) OK(gravwalk_solver_set_passes(solver, 400));
    if (i == 2) OK(gravwalk_solver_set_absolute_tolerance(solver, G_Z, 1e-9));
    if (i == 3) OK(gravwalk_solver_set_budget(solver, 5));
    if (i == 4) OK(gravwalk_solver_set_precision(solver, GRAVWALK_PRECISION_SINGLE));
    gravwalk_operator* op = NULL;
    OK(gravwalk_operator_create(&op, solver, model, points, G_Z));
    CONTAINS(gravwalk_last_warnings(), warnings[i]);
    assert_true((strlen(gravwalk_last_warnings()) == 0) == (i < 2));
    errors[i] = rms(apply(op, CELLS, density, points, G_Z).errors, 16);
    gravwalk_operator_destroy(op);
  }
  BETWEEN(errors[1], 1e-12, 0.3 * errors[0]);
}

static void check_estimated_diagonal(const gravwalk_model* model, const gravwalk_points* points,
                                     int32_t fields) {
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_EXACT), model, points, fields));
  int64_t rows = 0;
  int64_t cells = 0;
  OK(gravwalk_operator_get_shape(op, &rows, &cells));
  double* weights = numbers(rows);
  for (int64_t i = 0; i < rows; ++i) weights[i] = pow(10, uniform(-31, -29));
  double* truth = numbers(cells);
  double* estimate = numbers(cells);
  OK(gravwalk_operator_get_diagonal(op, rows, weights, cells, truth));
  OK(gravwalk_operator_estimate_diagonal(op, rows, weights, cells, estimate));
  for (int64_t i = 0; i < cells; ++i) NEAR(estimate[i] / truth[i], 1, 0.02);
  gravwalk_operator_destroy(op);
}

TEST(the_estimated_diagonal_is_within_2_percent_in_every_column) {
  static const int sides[BODIES] = {14, 20, 8, 4, 30, 14};
  const int32_t fields[] = {G_Z, GRAVWALK_FIELD_G_EN, ALL};
  seed_random(9);
  const double* zeros = numbers((int64_t)64 * 64 * 4);
  for (int i = 0; i < (small_run() ? 1 : COUNT(fields)); ++i) {
    for (Body body = PRISMS; body < BODIES; ++body)
      check_estimated_diagonal(block_model(body, sides[body], NOISE), scattered_points(20),
                               fields[i]);
    /* Stations in one corner graze the far cells, of which some are cubes, some flat, some long. */
    const double heights[] = {25, 2, 300};
    for (int k = 0; k < COUNT(heights); ++k) {
      check_estimated_diagonal(layered_mesh(64, 4, 25, heights[k], zeros),
                               level_points(20, 0, 200, 1), fields[i]);
    }
  }
}

/* Most stations are far from most groups of leaves, and some lie level with their cells. */
TEST(so_it_is_on_a_wide_mesh_with_stations_all_over_it_or_within_it) {
  const int side = small_run() ? 40 : 96;
  const double* zeros = numbers((int64_t)side * side * 10);
  const double elevations[] = {1, -93, 700};
  seed_random(19);
  for (int k = 0; k < COUNT(elevations); ++k) {
    check_estimated_diagonal(layered_mesh(side, 10, 25, k == 0 ? 10 : 25, zeros),
                             level_points(48, 0, k == 1 ? 300 : 25 * side, elevations[k]), G_Z);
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

/* The residuals of cubes are far below those that are predicted for any prism. */
TEST(standard_errors_of_products_are_at_most_three_times_too_large) {
  const int side = small_run() ? 24 : 40;
  const int64_t cells = (int64_t)side * side * 8;
  seed_random(21);
  const double* density = random_vector(cells);
  const gravwalk_model* model = layered_mesh(side, 8, 10, 10, density);
  const gravwalk_points* points = level_points(600, 0, 10 * side, 2);
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z));
  const Result got = apply(op, cells, density, points, G_Z);
  const Result truth = solve_exactly(model, points, G_Z);
  const double miss = relative_miss(got, truth) * rms(truth.values, truth.length);
  BETWEEN(rms(got.errors, got.length) / miss, 1, 2);
  Coverage coverage = {0};
  for (int i = 0; i < got.length; ++i)
    cover(&coverage, got.values[i], got.errors[i], truth.values[i]);
  BETWEEN(coverage.inside / coverage.count, 0.93, 1);
  gravwalk_operator_destroy(op);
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

TEST(an_operator_may_have_no_rows_or_no_columns) {
  for (int i = 0; i < 4; ++i) {
    const int64_t rows = i % 2 == 0 ? 0 : 20;
    const int64_t cells = i % 2 == 0 ? 12 * 12 * 12 : 0;
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
    OK(gravwalk_solver_set_precision(solver, i / 2));
    gravwalk_operator* op = NULL;
    OK(gravwalk_operator_create(&op, solver, cells > 0 ? block_model(MESH, 12, NOISE) : new_model(),
                                scattered_points((int)rows), G_Z));
    double* data = random_vector(rows + 1);
    double* errors = random_vector(rows + 1);
    double* density = random_vector(cells + 1);
    OK(gravwalk_operator_estimate_diagonal(op, rows, data, cells, density));
    assert_true(dot(density, density, cells) == 0);
    OK(gravwalk_operator_apply_with_errors(op, cells, random_vector(cells + 1), rows, data,
                                           errors));
    OK(gravwalk_operator_apply_transpose(op, rows, data, cells, density));
    assert_true(dot(data, data, rows) + dot(errors, errors, rows) + dot(density, density, cells) ==
                0);
    gravwalk_operator_destroy(op);
  }
}

TEST(columns_are_the_rows_transposed_in_both_precisions) {
  enum { STATIONS = 5, DATA = 10 * STATIONS };
  for (Body body = PRISMS; body < BODIES; ++body) {
    const gravwalk_model* model = block_model(body, 4, NOISE);
    int64_t cells = 0;
    densities_of(model, &cells);
    int32_t* mask = scratch(cells, sizeof *mask);
    int64_t used = 0;
    for (int64_t i = 0; i < cells; ++i) used += mask[i] = i % 3 != 1;
    gravwalk_operator* op = NULL;
    OK(gravwalk_operator_create_masked(&op, new_solver(GRAVWALK_METHOD_AUTO), model,
                                       scattered_points(STATIONS), ALL, cells, mask));
    double* rows = numbers(DATA * used);
    double* columns = numbers(DATA * used);
    float* single = scratch(DATA * used, sizeof *single);
    OK(gravwalk_operator_get_rows(op, 0, 0, DATA, DATA * used, rows));
    OK(gravwalk_operator_get_columns(op, 1, 1, used, DATA * used, columns));
    OK(gravwalk_operator_get_rows_single(op, 0, 0, DATA, DATA * used, single));
    for (int64_t i = 0; i < DATA * used; ++i) {
      NEAR(columns[i % used * DATA + i / used], rows[i],
           1e-7 * rms(rows + i / used * used, (int)used));
      assert_true(single[i] == (float)rows[i]);
    }
    OK(gravwalk_operator_get_columns_single(op, used - 1, 0, 1, DATA, single));
    for (int i = 0; i < DATA; ++i)
      NEAR(single[i], columns[(used - 1) * DATA + i], 1e-6 * fabsf(single[i]));
    REFUSED(gravwalk_operator_get_columns(op, used, 0, 1, DATA, columns),
            "are not all among columns");
    gravwalk_operator_destroy(op);
  }
}
