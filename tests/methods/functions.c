/* Density functions under `tree`, against the same densities as spheres and prisms. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL, SHELLS = 2000 };

static const double kBox[6] = {0, 2000, 0, 2000, -1000, 0};
static const double kCentre[3] = {1000, 1000, -400};

/* A ball whose density is a function of radius, in a host. */
typedef struct Ball {
  double radius, host;
  double (*profile)(double share_of_radius);
  int64_t calls, points;
} Ball;

static double with_jump(double share) { return 500 - 250 * share * share; }
static double smooth(double share) { return 500 * pow(1 - share * share, 4); }

static int32_t ball_density(void* context, int64_t count, const double* x, const double* y,
                            const double* z, double* values) {
  Ball* ball = context;
  for (int64_t i = 0; i < count; ++i) {
    const double r =
        sqrt(pow(x[i] - kCentre[0], 2) + pow(y[i] - kCentre[1], 2) + pow(z[i] - kCentre[2], 2));
    values[i] =
        (z[i] < 0 ? ball->host : 0) + (r < ball->radius ? ball->profile(r / ball->radius) : 0);
  }
  ball->calls += 1;
  ball->points += count;
  return 0;
}

static gravwalk_model* as_function(Ball* ball, const double* box) {
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_function(model, box, ball_density, ball, 0));
  return model;
}

/* Nested spheres, whose steps in density are good to 1e-7. */
static gravwalk_model* as_shells(const Ball* ball) {
  gravwalk_model* model = box_model(PRISMS, kBox, 1, ball->host);
  for (int i = 1; i <= SHELLS; ++i) {
    const double step =
        ball->profile((i - 0.5) / SHELLS) - (i < SHELLS ? ball->profile((i + 0.5) / SHELLS) : 0);
    OK(gravwalk_model_add_spheres(model, 1, kCentre, (double[]){ball->radius * i / SHELLS}, &step));
  }
  return model;
}

static gravwalk_solver* solver_to(gravwalk_method method, double tolerance) {
  gravwalk_solver* solver = new_solver(method);
  OK(gravwalk_solver_set_tolerance(solver, tolerance));
  /* Walks call a function as they go, which they cannot do on a GPU. */
  if (method != GRAVWALK_METHOD_TREE) OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
  return solver;
}

static gravwalk_method method_of(const gravwalk_solver* solver) {
  gravwalk_method method = GRAVWALK_METHOD_AUTO;
  OK(gravwalk_report_get_method(solver, &method));
  return method;
}

TEST(a_survey_over_a_jump_takes_few_evaluations_in_large_batches) {
  seed_random(1);
  const gravwalk_points* points = level_points(small_run() ? 400 : 2500, 0, 2000, 0);
  /* The ground is the top of the box, and then a jump inside it. */
  for (int top = 0; top <= (small_run() ? 0 : 300); top += 300) {
    Ball ball = {300, 200, with_jump, 0, 0};
    gravwalk_solver* solver = solver_to(GRAVWALK_METHOD_AUTO, 1e-3);
    const Result got =
        solve(solver, as_function(&ball, (double[]){0, 2000, 0, 2000, -1000, top}), points, G_Z);
    AT_MOST(relative_miss(got, solve_exactly(as_shells(&ball), points, G_Z)), 1.5e-3);
    assert_int_equal(method_of(solver), GRAVWALK_METHOD_TREE);
    AT_MOST((double)ball.points, 5e6);
    BETWEEN((double)ball.points / (double)ball.calls, 5000, INFINITY);
  }
}

TEST(a_smooth_function_reaches_a_fine_tolerance) {
  seed_random(2);
  const double tolerance = small_run() ? 1e-4 : 1e-5;
  const gravwalk_points* points = level_points(200, 0, 2000, 0);
  Ball ball = {390, 0, smooth, 0, 0};
  const Result got =
      solve(solver_to(GRAVWALK_METHOD_TREE, tolerance), as_function(&ball, kBox), points, G_Z);
  AT_MOST(relative_miss(got, solve_exactly(as_shells(&ball), points, G_Z)), 1.5 * tolerance);
}

TEST(all_ten_fields_have_honest_errors_beside_other_bodies) {
  seed_random(3);
  const int seeds = small_run() ? 2 : 60;
  const gravwalk_points* points =
      new_points(6, (double[]){900, 1100, 0, 300, 500, 1, 1000, 950, -90, 1100, 1050, -350, 1200,
                               800, -450, 9000, 0, 500});
  Ball ball = {300, 200, with_jump, 0, 0};
  gravwalk_model* model = as_function(&ball, kBox);
  gravwalk_model* judge = as_shells(&ball);
  add_box(model, TETRAHEDRA, (double[]){200, 400, 400, 700, -200, -50}, 2, -400);
  add_box(judge, PRISMS, (double[]){200, 400, 400, 700, -200, -50}, 1, -400);
  const Result truth = solve_exactly(judge, points, ALL);
  gravwalk_solver* solver = solver_to(GRAVWALK_METHOD_TREE, 0.02);
  OK(gravwalk_solver_set_feature_size(solver, 150));
  Coverage coverage = {0};
  double* score = numbers(truth.length);
  double square = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, model, points, ALL);
    for (int i = 0; i < got.length; ++i) {
      cover(&coverage, got.values[i], got.errors[i], truth.values[i]);
      score[i] += (got.values[i] - truth.values[i]) / got.errors[i] / sqrt(seeds);
      square += pow((got.values[i] - truth.values[i]) / got.errors[i], 2);
    }
  }
  BETWEEN(coverage.inside / coverage.count, 0.93, 1);
  AT_MOST(coverage.beyond_five / coverage.count, 1e-3);
  BETWEEN(sqrt(square / coverage.count), 1.0 / 3, 1.1);
  for (int i = 0; i < truth.length; ++i) AT_MOST(fabs(score[i]), 4);
}

TEST(a_feature_of_the_set_size_is_always_found) {
  const gravwalk_points* points = new_points(1, (double[]){1000, 1000, -380});
  const double box[6] = {800, 1300, 900, 1200, -500, -390};
  Ball ball = {2.5, 0, with_jump, 0, 0};
  const double truth = solve_exactly(as_shells(&ball), points, G_Z).values[0];
  for (gravwalk_method method = GRAVWALK_METHOD_TREE; method <= GRAVWALK_METHOD_WALK; ++method) {
    gravwalk_solver* solver = solver_to(method, 0.01);
    OK(gravwalk_solver_set_feature_size(solver, 5));
    for (int seed = 0; seed < (small_run() ? 1 : 8); ++seed) {
      OK(gravwalk_solver_set_seed(solver, seed));
      NEAR(solve(solver, as_function(&ball, box), points, G_Z).values[0], truth, 0.04 * truth);
    }
    OK(gravwalk_solver_set_feature_size(solver, 1000));
    solve(solver, as_function(&ball, box), points, G_Z);
    CONTAINS(gravwalk_last_warnings(), "was zero at every probe");
    double value = 0;
    OK(gravwalk_solver_set_feature_size(solver, 0.01));
    REFUSED(gravwalk_solve(solver, as_function(&ball, box), points, G_Z, 1, &value, NULL),
            "a feature size of 0.01 m would cut");
  }
}

TEST(overlapping_functions_add_under_both_methods) {
  const gravwalk_points* points = new_points(2, (double[]){1000, 900, 0, 1100, 1000, -300});
  Ball balls[2] = {{300, 0, with_jump, 0, 0}, {200, 0, smooth, 0, 0}};
  gravwalk_model* model = as_function(&balls[0], kBox);
  OK(gravwalk_model_add_function(model, (double[]){800, 1200, 800, 1200, -600, -200}, ball_density,
                                 &balls[1], 0));
  const double* first = solve_exactly(as_shells(&balls[0]), points, G_Z).values;
  const double* second = solve_exactly(as_shells(&balls[1]), points, G_Z).values;
  for (gravwalk_method method = GRAVWALK_METHOD_TREE; method <= GRAVWALK_METHOD_WALK; ++method) {
    const Result got = solve(solver_to(method, 0.005), model, points, G_Z);
    for (int i = 0; i < 2; ++i) NEAR(got.values[i], first[i] + second[i], 4 * got.errors[i]);
  }
}

TEST(auto_walks_for_one_rough_value_and_in_a_ball) {
  Ball ball = {300, 0, with_jump, 0, 0};
  const gravwalk_points* points = new_points(1, (double[]){1000, 900, 0});
  gravwalk_solver* solver = solver_to(GRAVWALK_METHOD_AUTO, 0.02);
  solve(solver, as_function(&ball, kBox), points, G_Z);
  assert_int_equal(method_of(solver), GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_tolerance(solver, 0.3));
  OK(gravwalk_solver_set_ball(solver, 5000, 0, 0, 0));
  solve(solver, as_function(&ball, kBox), level_points(600, 0, 2000, 0), G_Z);
  assert_int_equal(method_of(solver), GRAVWALK_METHOD_WALK);
}
