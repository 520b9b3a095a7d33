/* The CUDA back end's use of its devices, and its answer to their failures. */
#include "cuda/watch.h"
#include "support/workload.h"

/* On the last `count` devices. */
static gravwalk_solver* on_devices(int count, gravwalk_method method) {
  static const int32_t all[MOST_DEVICES] = {7, 6, 5, 4, 3, 2, 1, 0};
  watch = (Watch){0};
  gravwalk_solver* solver = new_solver(method);
  OK(gravwalk_solver_set_devices(solver, count, all));
  return solver;
}

static void expect_all_released(gravwalk_solver* solver) {
  gravwalk_solver_destroy(solver);
  for (int i = 0; i < MOST_DEVICES; ++i) assert_int_equal(watch.in_use[i], 0);
  assert_int_equal(watch.streams, 0);
  assert_int_equal(watch.misplaced, 0);
}

static gravwalk_backend backend_used(const gravwalk_solver* solver) {
  gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
  OK(gravwalk_report_get_backend(solver, &backend));
  return backend;
}

TEST(eight_devices_work_at_once_and_give_the_bits_of_one) {
  const gravwalk_model* model = block_model(MESH, 16, NOISE);
  const gravwalk_points* points = scattered_points(300);
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_TREE);
  const Result truth = solve(solver, model, points, 8);
  expect_all_released(solver);
  for (int i = 0; i < MOST_DEVICES; ++i) assert_int_equal(watch.chosen[i], i == 7);
  solver = on_devices(8, GRAVWALK_METHOD_TREE);
  watch.pause = 20000;
  assert_true(same_bits(solve(solver, model, points, 8), truth));
  int used = 0;
  for (int i = 0; i < MOST_DEVICES; ++i) used += watch.launches[i] > 0;
  assert_true(used > 4 && watch.most_busy > 1);
  expect_all_released(solver);
}

TEST(a_model_is_uploaded_once) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_TREE);
  const gravwalk_model* model = block_model(MESH, 30, NOISE);
  solve(solver, model, scattered_points(4), 8);
  const int64_t first = watch.uploaded;
  solve(solver, model, scattered_points(4), 8);
  AT_MOST((double)(watch.uploaded - first), 0.02 * (double)first);
  expect_all_released(solver);
}

TEST(a_product_copies_little_but_its_two_vectors) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_TREE);
  const gravwalk_model* model = block_model(MESH, 32, NOISE);
  int64_t cells = 0;
  double* density = densities_of(model, &cells);
  double data[20];
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, scattered_points(20), 8));
  for (int round = 0; round < 2; ++round) {
    watch.uploaded = watch.downloaded = 0;
    OK(gravwalk_operator_apply(op, cells, density, 20, data));
    OK(gravwalk_operator_apply_transpose(op, 20, data, cells, density));
  }
  BETWEEN((double)watch.uploaded / (double)cells, 8, 8.5);
  /* The leaves near a station return a second share. */
  BETWEEN((double)watch.downloaded / (double)cells, 8, 16.5);
  gravwalk_operator_destroy(op);
  expect_all_released(solver);
}

TEST(blocks_shrink_to_fit_a_small_device) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_EXACT);
  const gravwalk_points* points = scattered_points(2000);
  const Result truth = solve(solver, cube_model(), points, GRAVWALK_FIELD_ALL);
  expect_all_released(solver);
  solver = on_devices(1, GRAVWALK_METHOD_EXACT);
  watch.memory = 64000; /* the output alone is 160,000 bytes */
  assert_true(same_bits(solve(solver, cube_model(), points, GRAVWALK_FIELD_ALL), truth));
  expect_all_released(solver);
}

TEST(a_failure_of_any_allocation_or_launch_is_a_status_and_passes) {
  const gravwalk_model* model = block_model(TETRAHEDRA, 3, NOISE);
  const gravwalk_points* points = scattered_points(12);
  for (int trial = 0; trial < 6; ++trial) {
    const bool launch = trial >= 3;
    int failures = 0;
    for (int64_t left = 0, call = 1; left == 0; ++call) {
      gravwalk_solver* solver = on_devices(2, 1 + trial % 3);
      OK(gravwalk_solver_set_walks(solver, 16));
      int64_t* countdown = launch ? &watch.failing_launch : &watch.failing_allocation;
      *countdown = call;
      const Result got = new_result(points, 8);
      const gravwalk_status status =
          gravwalk_solve(solver, model, points, 8, 12, got.values, got.errors);
      left = *countdown;
      *countdown = 0;
      watch.exhausted = false;
      if (status != GRAVWALK_OK) {
        expect_status(status, launch ? GRAVWALK_ERROR_DEVICE : GRAVWALK_ERROR_MEMORY, "device ",
                      __FILE__, __LINE__);
        assert_true(rms(got.values, 12) == 0);
        ++failures;
      }
      assert_true(status != GRAVWALK_OK || left > 0);
      const Result again = solve(solver, model, points, 8);
      assert_true(rms(again.values, 12) > 0 && (status != GRAVWALK_OK || same_bits(got, again)));
      expect_all_released(solver);
    }
    assert_true(failures > 0);
  }
}

TEST(endless_work_can_be_cancelled) {
  gravwalk_solver* solver = on_devices(2, GRAVWALK_METHOD_WALK);
  int calls = 0;
  double value = 0;
  OK(gravwalk_solver_set_walks(solver, INT64_C(1) << 40));
  OK(gravwalk_solver_set_progress(solver, cancel_later, &calls));
  FAILS(gravwalk_solve(solver, cube_model(), scattered_points(1), 1, 1, &value, NULL), CANCELLED,
        "");
  expect_all_released(solver);
}

static char warnings[1024];

/* The forecast for these walks is long, and the budget keeps the work short. */
static gravwalk_backend backend_for_long_walks(gravwalk_solver* solver) {
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_AUTO));
  OK(gravwalk_solver_set_tolerance(solver, 1e-7));
  OK(gravwalk_solver_set_budget(solver, 4000));
  double value = 0;
  assert_int_equal(gravwalk_solve(solver, cube_model(), new_points(1, (double[]){50, 50, 110}), 1,
                                  1, &value, NULL),
                   GRAVWALK_TOLERANCE_NOT_REACHED);
  snprintf(warnings, sizeof warnings, "%s", gravwalk_last_warnings());
  NEAR(value, 0.00208, 1e-4);
  return backend_used(solver);
}

TEST(auto_uses_devices_only_if_they_pass_a_comparison) {
  for (int wrong = 0; wrong < 2; ++wrong) {
    gravwalk_solver* solver = on_devices(2, GRAVWALK_METHOD_WALK);
    OK(gravwalk_solver_set_threads(solver, 1));
    watch.wrong_results = wrong;
    assert_int_equal(backend_for_long_walks(solver),
                     wrong ? GRAVWALK_BACKEND_CPU : GRAVWALK_BACKEND_CUDA);
    assert_int_equal(strstr(warnings, "failed a comparison") != NULL, wrong);
    expect_all_released(solver);
  }
}

TEST(auto_leaves_a_device_alone_where_it_would_lose) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_AUTO));
  solve(solver, block_model(MESH, 30, NOISE), scattered_points(100), 8);
  assert_int_equal(backend_used(solver), GRAVWALK_BACKEND_CPU);
  /* This device is slow in double precision. */
  OK(gravwalk_solver_set_method(solver, GRAVWALK_METHOD_WALK));
  OK(gravwalk_solver_set_threads(solver, 16));
  assert_int_equal(backend_for_long_walks(solver), GRAVWALK_BACKEND_CPU);
  assert_false(watch.chosen[7]);
  expect_all_released(solver);
}

TEST(auto_goes_on_with_the_cpu_when_a_device_is_full) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_threads(solver, 1));
  assert_int_equal(backend_for_long_walks(solver), GRAVWALK_BACKEND_CUDA);
  watch.memory = watch.in_use[7] + 1;
  assert_int_equal(backend_for_long_walks(solver), GRAVWALK_BACKEND_CPU);
  CONTAINS(warnings, "the CPU goes on in place of the GPU: device 7: cudaMalloc");
  watch.memory = 0;
  assert_int_equal(backend_for_long_walks(solver), GRAVWALK_BACKEND_CUDA);
  expect_all_released(solver);
}
