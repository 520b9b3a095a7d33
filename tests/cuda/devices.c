/* What must hold on any devices, real or interpreted. */
#include "support/workload.h"

static gravwalk_solver* on_cpu(gravwalk_method method) {
  gravwalk_solver* solver = new_solver(method);
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
  return solver;
}

TEST(one_device_and_two_give_the_same_bits) {
  const int32_t devices[] = {0, 1};
  Result results[2];
  for (int count = 1; count <= 2; ++count) {
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
    if (count > gravwalk_device_count()) skip();
    OK(gravwalk_solver_set_devices(solver, count, devices));
    results[count - 1] = run_workload(solver, 3);
  }
  assert_true(same_bits(results[0], results[1]));
}

/* Other random numbers would differ by 1.4 standard errors. */
static void expect_same_draws(Result got, Result cpu, double rounding) {
  for (int k = 0; k < cpu.length; ++k) {
    const int first = k - k % cpu.stations;
    const double allowed = rounding * rms(cpu.values + first, cpu.stations);
    NEAR(got.values[k], cpu.values[k], 0.1 * cpu.errors[k] + allowed);
    NEAR(got.errors[k], cpu.errors[k], 0.1 * cpu.errors[k] + allowed);
  }
}

static const gravwalk_model* small_model(Body body) {
  static const int sides[BODIES] = {14, 18, 8, 3, 48, 14};
  return body == SURFACE ? lumpy_ball(24, 500) : block_model(body, sides[body], NOISE);
}

TEST(sums_and_the_tree_agree_with_the_cpu_for_every_body_and_field) {
  const gravwalk_points* points = scattered_points(19);
  for (int i = 0; i < 6 * BODIES; ++i) {
    const gravwalk_model* model = small_model(i / 6);
    const int32_t fields = i % 2 ? GRAVWALK_FIELD_ALL : GRAVWALK_FIELD_G_Z;
    const int way = i / 2 % 3; /* exact, and the tree in single and in double */
    gravwalk_solver* solvers[] = {new_solver(1 + (way > 0)), on_cpu(1 + (way > 0))};
    Result results[2];
    for (int k = 0; k < 2; ++k) {
      if (way > 0) OK(gravwalk_solver_set_tolerance(solvers[k], way == 1 ? 1e-3 : 1e-6));
      results[k] = solve(solvers[k], model, points, fields);
    }
    gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
    OK(gravwalk_report_get_backend(solvers[0], &backend));
    assert_int_equal(backend, GRAVWALK_BACKEND_CUDA);
    expect_same_draws(results[0], results[1], way == 1 ? 3e-6 : 1e-9);
  }
}

TEST(walks_agree_with_the_cpu_for_every_body_and_scheme) {
  const gravwalk_points* points = scattered_points(3);
  for (int i = 0; i < 4 * BODIES; ++i) {
    const gravwalk_model* model =
        i / 4 == SURFACE ? lumpy_ball(6, 500) : block_model(i / 4, 3, NOISE);
    const bool euler = i % 2;
    const bool single = i / 2 % 2;
    gravwalk_solver* solvers[] = {new_solver(GRAVWALK_METHOD_WALK), on_cpu(GRAVWALK_METHOD_WALK)};
    Result results[2];
    for (int k = 0; k < 2; ++k) {
      OK(gravwalk_solver_set_scheme(solvers[k], euler));
      OK(gravwalk_solver_set_precision(solvers[k], single));
      OK(gravwalk_solver_set_time_step(solvers[k], 3e4));
      OK(gravwalk_solver_set_walks(solvers[k], 512));
      results[k] = solve(solvers[k], model, points, euler ? 9 : GRAVWALK_FIELD_ALL);
    }
    assert_true(rms(results[1].errors, results[1].length) > 0);
    expect_same_draws(results[0], results[1], single ? 1e-5 : 1e-9);
  }
}

enum { OPERATOR_CALLS = 7 };

static void call_operator(Result* results, gravwalk_solver* solver, const gravwalk_model* model,
                          const gravwalk_points* points, int32_t fields) {
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  const int rows = new_result(points, fields).length;
  double* data = numbers(rows);
  for (int i = 0; i < rows; ++i) data[i] = 1 + i % 3;
  for (int i = 0; i < OPERATOR_CALLS; ++i) {
    const int length = i < 3 ? rows : (int)cells;
    results[i] = (Result){length, 1, length, numbers(length), NULL};
  }
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, fields));
  OK(gravwalk_operator_apply(op, cells, density, rows, results[0].values));
  OK(gravwalk_operator_apply_with_errors(op, cells, density, rows, results[1].values,
                                         results[2].values));
  OK(gravwalk_operator_apply_transpose(op, rows, data, cells, results[3].values));
  OK(gravwalk_operator_get_rows(op, rows, 1, 1, cells, results[4].values));
  OK(gravwalk_operator_get_diagonal(op, rows, data, cells, results[5].values));
  OK(gravwalk_operator_estimate_diagonal(op, rows, data, cells, results[6].values));
  gravwalk_operator_destroy(op);
}

TEST(magnetic_fields_and_operators_agree_with_the_cpu) {
  const double region[] = {10, 14, 40, 44, -30000, 0};
  for (int i = 0; i < 4; ++i) {
    const bool round = i / 2;
    gravwalk_model* model = round ? new_round_model() : block_model(MESH, 14, NOISE);
    if (round) add_noisy_mesh(model, region, 6, 2);
    magnetized(model, -40, true);
    const gravwalk_points* points = round ? points_about(region, 3) : scattered_points(17);
    gravwalk_solver* solvers[] = {new_solver(1 + i % 2), on_cpu(1 + i % 2)};
    Result fields[2];
    Result calls[2][OPERATOR_CALLS];
    for (int k = 0; k < 2; ++k) {
      fields[k] = solve(solvers[k], model, points, GRAVWALK_FIELD_MAGNETIC);
      call_operator(calls[k], solvers[k], model, points, GRAVWALK_FIELD_TMI);
    }
    expect_same_draws(fields[0], fields[1], 1e-8);
    /* The last is the estimated diagonal. The third is errors, which are all zero under `exact`. */
    for (int call = 0; call < OPERATOR_CALLS; ++call) {
      if (call != 2)
        AT_MOST(relative_miss(calls[0][call], calls[1][call]), call == 6 ? 1e-2 : 1e-7);
    }
  }
}

TEST(operators_agree_with_the_cpu_for_every_body_and_field) {
  const gravwalk_points* points = scattered_points(5);
  for (int i = 0; i < 6 * BODIES; ++i) {
    const gravwalk_model* model = small_model(i / 6);
    const int way = i / 2 % 3;
    gravwalk_solver* solvers[] = {new_solver(1 + (way > 0)), on_cpu(1 + (way > 0))};
    Result results[2][OPERATOR_CALLS];
    for (int k = 0; k < 2; ++k) {
      if (way > 0) OK(gravwalk_solver_set_tolerance(solvers[k], way == 1 ? 1e-3 : 1e-6));
      call_operator(results[k], solvers[k], model, points, i % 2 ? GRAVWALK_FIELD_ALL : 8);
    }
    const double rounding = way == 1 ? 1e-5 : 1e-8;
    for (int call = 0; call < OPERATOR_CALLS; ++call) {
      const Result cpu = results[1][call];
      if (call == 2 && rms(cpu.values, cpu.length) == 0) continue;
      /* The errors, and the estimate of the diagonal, are held less closely. */
      AT_MOST(relative_miss(results[0][call], cpu), call == 2 ? 0.1 : call == 6 ? 0.01 : rounding);
    }
  }
}

TEST(tesseroids_and_graded_prisms_agree_with_the_cpu) {
  const double boxes[][6] = {{0, 9000, 0, 8000, -900, 0}, {170, 200, -70, -60, -200000, 0}};
  const double factors[] = {1.5, 0.5};
  for (int i = 0; i < 6; ++i) {
    seed_random(i);
    const double* box = boxes[i % 2];
    gravwalk_model* model = i % 2 ? new_round_model() : new_model();
    add_graded_cells(model, box, i < 2 ? 6 : 24, 2);
    OK(gravwalk_model_set_density_profile(model, 2, box + 4, factors));
    const gravwalk_points* points = points_about(box, 4);
    const int32_t fields = i % 4 < 2 ? GRAVWALK_FIELD_ALL : GRAVWALK_FIELD_G_Z;
    gravwalk_solver* solvers[] = {new_solver(1 + (i >= 2)), on_cpu(1 + (i >= 2))};
    Result solved[2];
    Result results[2][OPERATOR_CALLS];
    for (int k = 0; k < 2; ++k) {
      OK(gravwalk_solver_set_tolerance(solvers[k], 1e-3));
      solved[k] = solve(solvers[k], model, points, fields);
      if (i < 4) call_operator(results[k], solvers[k], model, points, fields);
    }
    assert_true((rms(solved[0].errors, solved[0].length) > 0) == (i >= 2));
    expect_same_draws(solved[0], solved[1], 1e-8);
    for (int call = 0; i < 4 && call < OPERATOR_CALLS; ++call) {
      if (call != 2) AT_MOST(relative_miss(results[0][call], results[1][call]), 1e-6);
    }
  }
}

static int32_t one(void* context, int64_t count, const double* x, const double* y, const double* z,
                   double* values) {
  (void)context, (void)x, (void)y, (void)z;
  for (int64_t i = 0; i < count; ++i) values[i] = 1;
  return 0;
}

TEST(callbacks_and_unknown_devices_are_refused) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_function(model, (double[]){0, 1, 0, 1, 0, 1}, one, NULL, 1));
  double value = 0;
  FAILS(gravwalk_solve(solver, model, scattered_points(1), 1, 1, &value, NULL), UNSUPPORTED,
        "callback cannot run on a GPU");
  REFUSED(gravwalk_solver_set_devices(solver, 1, (int32_t[]){gravwalk_device_count()}),
          "devices[0]");
  assert_true(strlen(gravwalk_device_name(0)) > 0);
}
