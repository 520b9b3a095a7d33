/* One thread changes a handle while another uses it. CI also runs these under ThreadSanitizer. */
#include <pthread.h>

#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, STATIONS = 4, SIDE = 12, CELLS = SIDE * SIDE * SIDE };

typedef struct Shared {
  gravwalk_model* model;
  gravwalk_solver* solver;
  gravwalk_operator* op;
  double* density[2];
  int faults;
} Shared;

static void* change_the_model(void* context) {
  Shared* shared = context;
  for (int round = 0; round < 3000; ++round) {
    shared->faults +=
        gravwalk_model_set_density(shared->model, CELLS, shared->density[round % 2]) != 0;
    /* This adds nothing, but replaces the model's lists. */
    shared->faults += gravwalk_model_add_prisms(shared->model, 0, NULL, NULL) != 0;
  }
  return NULL;
}

TEST(a_solve_sees_the_densities_of_one_moment) {
  const double box[6] = {0, 900, 0, 900, -900, 0};
  Shared shared = {
      box_model(MESH, box, SIDE, 100), NULL, NULL, {numbers(CELLS), numbers(CELLS)}, 0};
  for (int i = 0; i < CELLS; ++i) shared.density[0][i] = 100, shared.density[1][i] = -100;
  const gravwalk_points* points = scattered_points(STATIONS);
  const Result truth = solve_exactly(box_model(PRISMS, box, 1, 100), points, G_Z);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_EXACT);
  pthread_t other;
  assert_int_equal(pthread_create(&other, NULL, change_the_model, &shared), 0);
  double worst = 0;
  for (int round = 0; round < 300; ++round) {
    const Result got = solve(solver, shared.model, points, G_Z);
    const double sign = got.values[0] * truth.values[0] > 0 ? 1 : -1;
    for (int i = 0; i < STATIONS; ++i)
      worst = fmax(worst, fabs(sign * got.values[i] / truth.values[i] - 1));
  }
  pthread_join(other, NULL);
  assert_int_equal(shared.faults, 0);
  AT_MOST(worst, 1e-9);
}

static void* read_the_handles(void* context) {
  Shared* shared = context;
  for (int round = 0; round < 3000; ++round) {
    int64_t rows = 0;
    int64_t columns = 0;
    gravwalk_method method = GRAVWALK_METHOD_AUTO;
    shared->faults += gravwalk_operator_get_shape(shared->op, &rows, &columns) != 0;
    shared->faults += gravwalk_report_get_method(shared->solver, &method) != 0;
    shared->faults += rows != STATIONS || columns != CELLS || method != GRAVWALK_METHOD_TREE;
  }
  return NULL;
}

TEST(a_report_and_a_shape_can_be_read_during_a_call) {
  Shared shared = {block_model(MESH, SIDE, NOISE), new_solver(GRAVWALK_METHOD_TREE), NULL, {0}, 0};
  const gravwalk_points* points = scattered_points(STATIONS);
  OK(gravwalk_operator_create(&shared.op, shared.solver, shared.model, points, G_Z));
  const Result result = solve(shared.solver, shared.model, points, G_Z);
  const double* density = numbers(CELLS);
  pthread_t other;
  assert_int_equal(pthread_create(&other, NULL, read_the_handles, &shared), 0);
  for (int round = 0; round < 20; ++round) {
    solve(shared.solver, shared.model, points, G_Z);
    OK(gravwalk_operator_apply(shared.op, CELLS, density, STATIONS, result.values));
  }
  pthread_join(other, NULL);
  gravwalk_operator_destroy(shared.op);
  assert_int_equal(shared.faults, 0);
}

static void* take_rows(void* context) {
  Shared* shared = context;
  for (int64_t round = 0; round < 40; ++round) {
    const int64_t row = round % STATIONS;
    shared->faults += gravwalk_operator_get_rows(shared->op, row, 0, 1, CELLS,
                                                 shared->density[0] + row * CELLS) != 0;
  }
  return NULL;
}

TEST(threads_take_rows_and_columns_from_one_operator) {
  Shared shared = {block_model(MESH, SIDE, NOISE),
                   new_solver(GRAVWALK_METHOD_TREE),
                   NULL,
                   {numbers((int64_t)STATIONS * CELLS)},
                   0};
  OK(gravwalk_operator_create(&shared.op, shared.solver, shared.model, scattered_points(STATIONS),
                              G_Z));
  double* columns = numbers((int64_t)STATIONS * CELLS);
  pthread_t other;
  assert_int_equal(pthread_create(&other, NULL, take_rows, &shared), 0);
  for (int64_t first = 0; first < CELLS; first += SIDE)
    OK(gravwalk_operator_get_columns(shared.op, first, 0, SIDE, (int64_t)SIDE * STATIONS,
                                     columns + first * STATIONS));
  pthread_join(other, NULL);
  gravwalk_operator_destroy(shared.op);
  assert_int_equal(shared.faults, 0);
  for (int i = 0; i < STATIONS * CELLS; ++i)
    NEAR(columns[i], shared.density[0][i % STATIONS * CELLS + i / STATIONS],
         1e-7 * fabs(columns[i]));
}
