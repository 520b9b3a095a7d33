/* Operators of susceptibility and of magnetisation, against solves and against their own rows. */
#include "support/models.h"

enum { MAGNETIC = GRAVWALK_FIELD_MAGNETIC, TMI = GRAVWALK_FIELD_TMI };

static double dot(const double* a, const double* b, int64_t count) {
  double sum = 0;
  for (int64_t i = 0; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

static void check_entries(gravwalk_operator* op, int64_t rows, int64_t columns, const double* x,
                          Result truth) {
  double* matrix = numbers(rows * columns);
  OK(gravwalk_operator_get_rows(op, 0, 0, rows, rows * columns, matrix));
  const double size = rms(truth.values, truth.length);
  for (int64_t i = 0; i < rows; ++i)
    NEAR(dot(matrix + i * columns, x, columns), truth.values[i], 1e-8 * size);
  double* some = numbers(5 * rows);
  OK(gravwalk_operator_get_columns(op, columns - 7, 0, 5, 5 * rows, some));
  for (int64_t k = 0; k < 5 * rows; ++k)
    NEAR(some[k], matrix[k % rows * columns + columns - 7 + k / rows],
         1e-7 * rms(some, 5 * (int)rows));

  double* weights = numbers(rows);
  double* exact = numbers(columns);
  double* estimated = numbers(columns);
  for (int64_t i = 0; i < rows; ++i) weights[i] = uniform(0.5, 2);
  OK(gravwalk_operator_get_diagonal(op, rows, weights, columns, exact));
  OK(gravwalk_operator_estimate_diagonal(op, rows, weights, columns, estimated));
  for (int64_t j = 0; j < columns; ++j) {
    double sum = 0;
    for (int64_t i = 0; i < rows; ++i) sum += pow(weights[i] * matrix[i * columns + j], 2);
    NEAR(exact[j], sum, 1e-7 * sum);
    NEAR(estimated[j], sum, 0.02 * sum);
  }
  OK(gravwalk_operator_get_combined_diagonal(op, 0, rows, weights, columns, exact));
  OK(gravwalk_operator_get_combined_diagonal(op, 1, rows, weights, columns, estimated));
  for (int64_t j = 0; j < columns; ++j) {
    double sum = 0;
    for (int station = 0; station < truth.stations; ++station) {
      double datum = 0;
      for (int64_t i = station; i < rows; i += truth.stations)
        datum += weights[i] * matrix[i * columns + j];
      sum += datum * datum;
    }
    NEAR(exact[j], sum, 1e-7 * sum);
    NEAR(estimated[j], sum, 0.02 * sum);
  }
}

/* Every fifth cell is masked out. */
static void check_operator(gravwalk_model* model, const gravwalk_points* points, int32_t fields,
                           bool vector, gravwalk_method method) {
  int64_t cells = 0;
  densities_of(model, &cells);
  const int width = vector ? 3 : 1;
  int32_t* mask = scratch(cells, sizeof *mask);
  double* all = numbers(3 * cells);
  double* x = numbers(3 * cells);
  int64_t kept = 0;
  for (int64_t i = 0; i < width * cells; ++i) {
    if ((mask[i / width] = i / width % 5 != 2)) all[i] = x[kept++] = 0.01 * (1 + normal());
  }
  OK(gravwalk_model_set_inducing_field(model, 48000, -35, 110));
  OK(gravwalk_model_set_susceptibility(model, cells, vector ? numbers(cells) : all));
  OK(gravwalk_model_set_magnetization(model, cells, vector ? all : numbers(3 * cells)));
  const Result truth = solve_exactly(model, points, fields);

  gravwalk_operator* op = NULL;
  OK((vector ? gravwalk_operator_create_vector : gravwalk_operator_create_masked)(
      &op, new_solver(method), model, points, fields, cells, mask));
  int64_t rows = 0;
  int64_t columns = 0;
  OK(gravwalk_operator_get_shape(op, &rows, &columns));
  assert_int_equal(columns, kept);
  const Result got = new_result(points, fields);
  OK(gravwalk_operator_apply_with_errors(op, columns, x, rows, got.values, got.errors));
  AT_MOST(relative_miss(got, truth), method == GRAVWALK_METHOD_EXACT ? 1e-9 : 1.5e-4);
  Coverage coverage = {0};
  for (int i = 0; i < got.length; ++i)
    cover(&coverage, got.values[i], got.errors[i] + 1e-9 * rms(truth.values, truth.length),
          truth.values[i]);
  BETWEEN(coverage.inside / coverage.count, 0.85, 1);

  double* data = numbers(rows);
  double* back = numbers(columns);
  for (int64_t i = 0; i < rows; ++i) data[i] = normal();
  OK(gravwalk_operator_apply_transpose(op, rows, data, columns, back));
  NEAR(dot(back, x, columns), dot(data, got.values, rows),
       1e-11 * (double)rows * rms(got.values, got.length));
  if (rows * columns < 2000000) check_entries(op, rows, columns, x, truth);

  gravwalk_operator* copy = NULL;
  OK(gravwalk_operator_copy(&copy, op));
  OK(gravwalk_operator_apply(copy, columns, x, rows, data));
  assert_memory_equal(data, got.values, rows * sizeof(double));
  gravwalk_operator_destroy(copy);
  gravwalk_operator_destroy(op);
}

static void check_all_ways(gravwalk_model* model, const gravwalk_points* points) {
  for (int way = 0; way < (small_run() ? 2 : 4); ++way)
    check_operator(model, points, way == 1 || way == 2 ? TMI : MAGNETIC, way % 2,
                   way < 2 ? GRAVWALK_METHOD_TREE : GRAVWALK_METHOD_EXACT);
}

TEST(every_body_has_both_operators) {
  static const int sides[BODIES] = {12, 14, 6, 3, 0, 12};
  for (Body body = PRISMS; body < BODIES; ++body) {
    seed_random(body);
    gravwalk_model* model =
        block_model(body == TERRAIN ? PRISMS : body, body == TERRAIN ? 3 : sides[body], NOISE);
    if (body == TERRAIN) add_box(model, TERRAIN, (double[]){0, 900, 0, 900, -60, -20}, 40, 1);
    check_all_ways(model, scattered_points(24));
  }
}

TEST(so_have_tesseroids_across_a_continent) {
  const double region[] = {-40, 40, 10, 80, -200000, 0};
  gravwalk_model* model = new_round_model();
  add_noisy_mesh(model, region, small_run() ? 8 : 20, 3);
  check_all_ways(model, points_about(region, 20));
}

TEST(stations_on_a_grid_over_a_mesh) {
  enum { SIDE = 32 };
  double* grid = numbers((int64_t)3 * SIDE * SIDE);
  for (int i = 0; i < 3 * SIDE * SIDE; ++i)
    grid[i] = i % 3 == 2 ? 5 : 10 + 20 * (i % 3 ? i / 3 / SIDE : i / 3 % SIDE);
  gravwalk_model* model = layered_mesh(SIDE, 6, 20, 15, numbers((int64_t)6 * SIDE * SIDE));
  for (int vector = 0; vector < 2; ++vector)
    check_operator(model, new_points(SIDE * SIDE, grid), TMI | GRAVWALK_FIELD_B_E, vector,
                   GRAVWALK_METHOD_TREE);
}

TEST(edges_and_round_terrain_are_refused_by_name) {
  gravwalk_operator* op = NULL;
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  REFUSED(gravwalk_operator_create(&op, solver, magnetized(cube_model(), 60, false),
                                   new_points(1, (double[]){0, 50, 100}), TMI),
          "tmi has no limit");
  gravwalk_model* model = new_round_model();
  OK(gravwalk_model_add_terrain(model, 2, 1, (double[]){0, 1, 2}, (double[]){0, 1},
                                (double[]){5, 9}, 0, 1));
  FAILS(gravwalk_operator_create(&op, solver, magnetized(model, 60, false),
                                 level_points(1, 0, 1, 99), TMI),
        UNSUPPORTED, "terrain on a round Earth");
}
