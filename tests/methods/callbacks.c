/* Densities and boundary values that the caller's functions give, progress, and cancelling. */
#include <pthread.h>

#include "support/models.h"

typedef struct Calls {
  pthread_t caller;
  int64_t count, points, strangers;
  int32_t status;
  double value, fraction;
} Calls;

static const double kBox[6] = {-100, 100, -100, 100, -100, 100};

/* Falls as 1 - (r / 100)^2 to the sphere of radius 100. */
static int32_t parabola(void* context, int64_t count, const double* x, const double* y,
                        const double* z, double* values) {
  Calls* calls = context;
  for (int64_t i = 0; i < count; ++i)
    values[i] = 1000 * fmax(0, 1 - (x[i] * x[i] + y[i] * y[i] + z[i] * z[i]) / 1e4);
  if (calls == NULL) return 0;
  calls->count += 1;
  calls->points += count;
  calls->strangers += !pthread_equal(calls->caller, pthread_self());
  values[0] += calls->value;
  return calls->status;
}

static int32_t harmonic(void* context, int64_t count, const double* x, const double* y,
                        const double* z, double* values) {
  for (int64_t i = 0; i < count; ++i)
    values[i] = *(double*)context + 1e-6 * z[i] + 1e-9 * x[i] * y[i];
  return 0;
}

static int32_t progress(void* context, double fraction) {
  Calls* calls = context;
  calls->strangers +=
      !pthread_equal(calls->caller, pthread_self()) || fraction < calls->fraction || fraction > 1;
  calls->fraction = fraction;
  return ++calls->count > calls->points;
}

static gravwalk_model* function_model(Calls* calls) {
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_function(model, kBox, parabola, calls, calls == NULL));
  return model;
}

TEST(a_density_function_gives_the_known_field_on_the_calling_thread) {
  const gravwalk_points* points = new_points(2, (double[]){0, 0, 0, 0, 0, 150});
  const double gm = BIG_G * 1000 * 8 * PI / 15 * 1e6;
  const double truth[4] = {BIG_G * 1000 * PI * 1e4, gm / 150, 0, 1e5 * gm / 22500};
  for (gravwalk_scheme scheme = 0; scheme < 2; ++scheme) {
    Calls calls = {.caller = pthread_self()};
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
    OK(gravwalk_solver_set_scheme(solver, scheme));
    OK(gravwalk_solver_set_walks(solver, small_run() ? 9000 : 30000));
    OK(gravwalk_solver_set_threads(solver, 3));
    const Result got = solve(solver, function_model(&calls), points, 9);
    for (int i = 0; i < 4; ++i) NEAR(got.values[i], truth[i], 4 * got.errors[i]);
    AT_MOST(got.errors[3], (small_run() ? 0.1 : 0.05) * truth[3]);
    assert_int_equal(calls.strangers, 0);
    BETWEEN((double)calls.points / (double)calls.count, 20, 16384);
    assert_true(same_bits(got, solve(solver, function_model(NULL), points, 9)));
  }
}

TEST(harmonic_boundary_values_are_continued_inwards) {
  double level = 1e-3;
  for (gravwalk_scheme scheme = 0; scheme < 2; ++scheme) {
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
    OK(gravwalk_solver_set_scheme(solver, scheme));
    OK(gravwalk_solver_set_walks(solver, 20000));
    OK(gravwalk_solver_set_ball(solver, 500, 100, 0, 0));
    OK(gravwalk_solver_set_boundary(solver, harmonic, &level, 1));
    const Result got = solve(solver, new_model(), new_points(1, (double[]){200, 100, 50}), 9);
    NEAR(got.values[0], 1.07e-3, 4 * got.errors[0]);
    NEAR(got.values[1], -0.1, 4 * got.errors[1]);
    AT_MOST(got.errors[1], 0.02);
  }
}

/* A point mass outside the ball gives values that are harmonic inside it. */
static int32_t outer_mass(void* context, int64_t count, const double* x, const double* y,
                          const double* z, double* values) {
  double* off_the_ball = context;
  for (int64_t i = 0; i < count; ++i) {
    values[i] = BIG_G * 4e9 * PI / 3 / hypot(hypot(x[i] - 500, y[i] - 300), z[i] - 600);
    *off_the_ball = fmax(*off_the_ball, fabs(hypot(hypot(x[i] - 100, y[i]), z[i]) - 500));
  }
  return 0;
}

TEST(boundary_values_give_all_fields_with_honest_errors) {
  gravwalk_model* outer = new_model();
  OK(gravwalk_model_add_spheres(outer, 1, (double[]){500, 300, 600}, (double[]){100},
                                (double[]){1000}));
  const gravwalk_points* points = new_points(3, (double[]){100, 0, 0, 200, 100, 50, 100, 0, 499});
  const Result truth = solve_exactly(outer, points, GRAVWALK_FIELD_ALL);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  double off_the_ball = 0;
  OK(gravwalk_solver_set_walks(solver, 2000));
  OK(gravwalk_solver_set_ball(solver, 500, 100, 0, 0));
  OK(gravwalk_solver_set_boundary(solver, outer_mass, &off_the_ball, 0));
  Coverage coverage = {0};
  for (int seed = 0; seed < (small_run() ? 30 : 200); ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, new_model(), points, GRAVWALK_FIELD_ALL);
    for (int i = 0; i < got.length; ++i)
      cover(&coverage, got.values[i], got.errors[i], truth.values[i]);
    AT_MOST(got.errors[19], 0.2 * fabs(truth.values[19]));
  }
  BETWEEN(coverage.inside / coverage.count, 0.93, 0.98);
  AT_MOST(coverage.beyond_five / coverage.count, 1e-3);
  AT_MOST(off_the_ball, 1e-9);
}

TEST(a_failing_function_gives_a_status_and_leaves_the_output) {
  const gravwalk_points* points = new_points(1, (double[]){0, 0, 0});
  double value = 42;
  for (gravwalk_method method = GRAVWALK_METHOD_TREE; method <= GRAVWALK_METHOD_WALK; ++method) {
    Calls calls = {.status = 7};
    FAILS(gravwalk_solve(new_solver(method), function_model(&calls), points, 1, 1, &value, NULL),
          CALLBACK, "returned 7) on points between (");
    calls = (Calls){.value = NAN};
    FAILS(gravwalk_solve(new_solver(method), function_model(&calls), points, 1, 1, &value, NULL),
          CALLBACK, "nan at (");
  }
  FAILS(gravwalk_solve(new_solver(GRAVWALK_METHOD_EXACT), function_model(NULL), points, 1, 1,
                       &value, NULL),
        UNSUPPORTED, "methods tree and walk can");
  assert_true(value == 42);
}

TEST(progress_rises_to_one_and_can_cancel_endless_work) {
  const gravwalk_points* points = scattered_points(2);
  for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_WALK; ++method) {
    gravwalk_solver* solver = new_solver(method);
    Calls calls = {.caller = pthread_self(), .points = INT64_MAX};
    OK(gravwalk_solver_set_progress(solver, progress, &calls));
    OK(gravwalk_solver_set_walks(solver, 100000));
    const Result done = solve(solver, cube_model(), points, 1);
    assert_true(calls.fraction == 1 && calls.strangers == 0);
    calls = (Calls){.caller = pthread_self(), .points = method == GRAVWALK_METHOD_EXACT ? 0 : 2};
    OK(gravwalk_solver_set_walks(solver, INT64_C(1) << 40));
    OK(gravwalk_solver_set_passes(solver, 100000000));
    const double before = done.values[0];
    FAILS(gravwalk_solve(solver, cube_model(), points, 1, 2, done.values, NULL), CANCELLED,
          "cancelled");
    assert_true(done.values[0] == before);
  }
}
