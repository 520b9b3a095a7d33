#include "support/workload.h"

static void append(Result* all, Result part) {
  memcpy(all->values + all->length, part.values, part.length * sizeof(double));
  memcpy(all->errors + all->length, part.errors, part.length * sizeof(double));
  all->length += part.length;
}

Result run_workload(gravwalk_solver* solver, int stations) {
  seed_random(1);
  gravwalk_model* model = block_model(MESH, 26, NOISE);
  for (Body body = PRISMS; body < BODIES; ++body)
    add_box(model, body, (double[]){0, 500, 0, 700, -300, -9}, 2, 99);
  const gravwalk_points* points = scattered_points(stations);
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  const int64_t room = 6 * cells + 100 * (int64_t)stations;
  Result all = {1, 1, 0, numbers(room), numbers(room)};
  OK(gravwalk_solver_set_seed(solver, (INT64_C(1) << 40) + 1));
  for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE; ++method) {
    OK(gravwalk_solver_set_method(solver, method));
    const Result solved = solve(solver, model, points, GRAVWALK_FIELD_ALL);
    assert_true((rms(solved.errors, solved.length) > 0) == (method == GRAVWALK_METHOD_TREE));
    append(&all, solved);
    gravwalk_operator* op = NULL;
    OK(gravwalk_operator_create(&op, solver, model, points, GRAVWALK_FIELD_G_Z));
    const double* data = all.values + all.length;
    OK(gravwalk_operator_apply(op, cells, density, stations, all.values + all.length));
    OK(gravwalk_operator_apply_transpose(op, stations, data, cells,
                                         all.values + all.length + stations));
    OK(gravwalk_operator_get_diagonal(op, stations, data, cells,
                                      all.values + all.length + stations + cells));
    OK(gravwalk_operator_estimate_diagonal(op, stations, data, cells,
                                           all.values + all.length + stations + 2 * cells));
    all.length += stations + 3 * (int)cells;
    gravwalk_operator_destroy(op);
  }
  OK(gravwalk_solver_set_method(solver, GRAVWALK_METHOD_WALK));
  OK(gravwalk_solver_set_time_step(solver, 3e4));
  for (int i = 0; i < 4; ++i) {
    OK(gravwalk_solver_set_scheme(solver, i / 2));
    OK(gravwalk_solver_set_precision(solver, i % 2));
    OK(gravwalk_solver_set_walks(solver, i == 0 ? 0 : (small_run() ? 4201 : 9001) / stations));
    OK(gravwalk_solver_set_tolerance(solver, 0.2));
    append(&all, solve(solver, model, points, i == 0 ? GRAVWALK_FIELD_POTENTIAL : 9));
  }
  OK(gravwalk_solver_set_tolerance(solver, 1e-4));
  return all;
}

int32_t cancel_later(void* context, double fraction) {
  (void)fraction;
  return ++*(int*)context > 2;
}
