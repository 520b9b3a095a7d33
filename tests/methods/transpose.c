/* The operator's transpose on large models, and what it shows of all columns at once. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z };

static double* transposed(gravwalk_solver* solver, const gravwalk_model* model,
                          const gravwalk_points* points, const double* data) {
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, G_Z));
  int64_t rows = 0;
  int64_t cells = 0;
  OK(gravwalk_operator_get_shape(op, &rows, &cells));
  double* result = numbers(cells);
  OK(gravwalk_operator_apply_transpose(op, rows, data, cells, result));
  gravwalk_operator_destroy(op);
  return result;
}

/* With many groups of leaves for each thread, the downward pass finds their terms as it goes. */
TEST(one_thread_and_many_give_the_same_bits) {
  enum { STATIONS = 40, SIDE = 56 };
  seed_random(1);
  const gravwalk_points* points = scattered_points(STATIONS);
  const double* data = random_vector(STATIONS);
  for (Body body = PRISMS; body <= MESH; ++body) {
    const gravwalk_model* model = block_model(body, SIDE, NOISE);
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
    /* The first stores the entries of its near leaves, and the second only their closed forms. */
    for (int digits = 4; digits <= 6; digits += 2) {
      OK(gravwalk_solver_set_tolerance(solver, pow(10, -digits)));
      OK(gravwalk_solver_set_threads(solver, 1));
      const double* alone = transposed(solver, model, points, data);
      OK(gravwalk_solver_set_threads(solver, 12));
      assert_memory_equal(transposed(solver, model, points, data), alone,
                          sizeof(double) * SIDE * SIDE * SIDE);
    }
  }
}

/* For random data, the mean square of an entry's error is the squared error of its column. */
static double error_of_columns(const gravwalk_model* model, const gravwalk_points* points,
                               int stations) {
  enum { PROBES = 3 };
  gravwalk_operator* exact = NULL;
  OK(gravwalk_operator_create(&exact, new_solver(GRAVWALK_METHOD_EXACT), model, points, G_Z));
  int64_t cells = 0;
  densities_of(model, &cells);
  double* ones = numbers(stations);
  for (int i = 0; i < stations; ++i) ones[i] = 1;
  double* norms2 = numbers(cells);
  double* truth = numbers(cells);
  OK(gravwalk_operator_get_diagonal(exact, stations, ones, cells, norms2));
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  double sum = 0;
  for (int probe = 0; probe < PROBES; ++probe) {
    const double* data = random_vector(stations);
    OK(gravwalk_operator_apply_transpose(exact, stations, data, cells, truth));
    OK(gravwalk_solver_set_seed(solver, probe));
    const double* got = transposed(solver, model, points, data);
    for (int64_t cell = 0; cell < cells; ++cell)
      sum += pow(got[cell] - truth[cell], 2) / norms2[cell];
  }
  gravwalk_operator_destroy(exact);
  return sqrt(sum / PROBES / (double)cells);
}

TEST(the_columns_meet_the_tolerance_in_the_mean) {
  enum { STATIONS = 64, SIDE = 32 };
  seed_random(2);
  const gravwalk_model* model =
      layered_mesh(SIDE, SIDE / 2, 25, 25, numbers(SIDE * SIDE * SIDE / 2));
  double hole[STATIONS][3];
  for (int i = 0; i < STATIONS; ++i)
    memcpy(hole[i], (double[]){411, 307, -3 - 6.1 * i}, sizeof *hole);
  const gravwalk_points* surveys[] = {level_points(STATIONS, 0, 25 * SIDE, 2),
                                      level_points(STATIONS, 0, 25 * SIDE, 300),
                                      new_points(STATIONS, hole[0])};
  for (int i = 0; i < COUNT(surveys); ++i)
    BETWEEN(error_of_columns(model, surveys[i], STATIONS), 1e-6, 1.2e-4);
}
