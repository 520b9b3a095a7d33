/* What must hold on any devices, real or virtual. */
#include "support/workload.h"

TEST(one_device_two_and_all_give_the_same_bits) {
  const int32_t devices[] = {0, 1};
  for (int stations = 1; stations <= 7; stations += 6) {
    const Result all = run_workload(new_solver(GRAVWALK_METHOD_AUTO), stations);
    for (int count = 1; count <= 2 && count <= gravwalk_device_count(); ++count) {
      gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
      OK(gravwalk_solver_set_devices(solver, count, devices));
      assert_true(same_bits(run_workload(solver, stations), all));
    }
  }
}

TEST(devices_take_the_same_random_numbers_as_the_cpu) {
  const gravwalk_model* model = block_model(MESH, 32, NOISE);
  const gravwalk_points* points = scattered_points(6);
  for (int i = 0; i < 3; ++i) {
    gravwalk_solver* solver = new_solver(i == 2 ? GRAVWALK_METHOD_TREE : GRAVWALK_METHOD_WALK);
    OK(gravwalk_solver_set_scheme(solver, i % 2));
    OK(gravwalk_solver_set_walks(solver, 1000));
    const Result on_device = solve(solver, model, points, 15);
    gravwalk_backend backend = GRAVWALK_BACKEND_AUTO;
    OK(gravwalk_report_get_backend(solver, &backend));
    assert_int_equal(backend, GRAVWALK_BACKEND_CUDA);
    OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
    const Result on_cpu = solve(solver, model, points, 15);
    assert_true(rms(on_cpu.errors, on_cpu.length) > 0);
    /* Other numbers would differ by 1.4 standard errors. */
    for (int k = 0; k < on_cpu.length; ++k) {
      NEAR(on_device.values[k], on_cpu.values[k],
           0.3 * on_cpu.errors[k] + 1e-9 * fabs(on_cpu.values[k]));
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
