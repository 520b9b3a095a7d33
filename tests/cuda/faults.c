/* The CUDA back end's use of its devices, and its answer to their failures. */
#include "cuda/virtual_devices.h"
#include "support/workload.h"

static gravwalk_solver* on_devices(int count, gravwalk_method method) {
  virtual_devices = (VirtualDevices){.count = count, .memory = INT64_C(1) << 30};
  return new_solver(method);
}

static void expect_all_released(gravwalk_solver* solver) {
  gravwalk_solver_destroy(solver);
  for (int i = 0; i < MOST_VIRTUAL_DEVICES; ++i) assert_int_equal(virtual_devices.in_use[i], 0);
  assert_int_equal(virtual_devices.streams, 0);
}

TEST(eight_devices_work_at_once_and_give_the_bits_of_one) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_AUTO);
  const Result truth = run_workload(solver, 3);
  expect_all_released(solver);
  solver = on_devices(8, GRAVWALK_METHOD_AUTO);
  virtual_devices.pause = 3000;
  assert_true(same_bits(run_workload(solver, 3), truth));
  for (int i = 0; i < 8; ++i) assert_true(virtual_devices.launches[i] > 0);
  assert_true(virtual_devices.most_busy > 1);
  expect_all_released(solver);
}

TEST(a_model_is_uploaded_once) {
  gravwalk_solver* solver = on_devices(2, GRAVWALK_METHOD_TREE);
  const gravwalk_model* model = block_model(MESH, 30, NOISE);
  solve(solver, model, scattered_points(4), 8);
  const int64_t first = virtual_devices.allocated;
  solve(solver, model, scattered_points(4), 8);
  AT_MOST((double)(virtual_devices.allocated - first), 0.02 * (double)first);
  expect_all_released(solver);
}

TEST(blocks_shrink_to_fit_a_small_device) {
  gravwalk_solver* solver = on_devices(1, GRAVWALK_METHOD_EXACT);
  const gravwalk_points* points = scattered_points(2000);
  const Result truth = solve(solver, cube_model(), points, GRAVWALK_FIELD_ALL);
  expect_all_released(solver);
  solver = on_devices(1, GRAVWALK_METHOD_EXACT);
  virtual_devices.memory = 64000; /* the output alone is 160,000 bytes */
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
      int64_t* countdown =
          launch ? &virtual_devices.failing_launch : &virtual_devices.failing_allocation;
      *countdown = call;
      const Result got = new_result(points, 8);
      const gravwalk_status status =
          gravwalk_solve(solver, model, points, 8, 12, got.values, got.errors);
      left = *countdown;
      *countdown = 0;
      if (status != GRAVWALK_OK) {
        expect_status(status, launch ? GRAVWALK_ERROR_DEVICE : GRAVWALK_ERROR_MEMORY, "device ",
                      __FILE__, __LINE__);
        assert_true(rms(got.values, 12) == 0);
        ++failures;
      }
      /* A failed upload is tried once more, after making room. */
      assert_true(status != GRAVWALK_OK || left > 0 || !launch);
      const Result again = solve(solver, model, points, 8);
      assert_true(rms(again.values, 12) > 0 && (status != GRAVWALK_OK || same_bits(got, again)));
      expect_all_released(solver);
    }
    assert_true(failures > 0);
  }
}

static int32_t cancel_later(void* context, double fraction) {
  (void)fraction;
  return ++*(int*)context > 2;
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

TEST(auto_uses_devices_only_if_they_pass_a_comparison) {
  for (int wrong = 0; wrong < 2; ++wrong) {
    gravwalk_solver* solver = on_devices(2, GRAVWALK_METHOD_WALK);
    virtual_devices.wrong_results = wrong;
    OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_AUTO));
    /* The forecast is long, and the budget keeps the work short. */
    OK(gravwalk_solver_set_tolerance(solver, 1e-4));
    OK(gravwalk_solver_set_budget(solver, 20000));
    double value = 0;
    assert_int_equal(gravwalk_solve(solver, cube_model(), new_points(1, (double[]){50, 50, 110}), 1,
                                    1, &value, NULL),
                     GRAVWALK_TOLERANCE_NOT_REACHED);
    assert_int_equal(strstr(gravwalk_last_warnings(), "failed a comparison") != NULL, wrong);
    gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
    OK(gravwalk_report_get_backend(solver, &backend));
    assert_int_equal(backend, wrong ? GRAVWALK_BACKEND_CPU : GRAVWALK_BACKEND_CUDA);
    NEAR(value, 0.00208, 1e-4);
    expect_all_released(solver);
  }
}
