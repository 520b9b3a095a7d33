/* Both schemes of `walk`, against the paper's reference values and the closed forms. */
#include "support/models.h"

enum { POTENTIAL = GRAVWALK_FIELD_POTENTIAL, G_Z = GRAVWALK_FIELD_G_Z, FIRST_FOUR = 15 };
enum Column { FREE_POTENTIAL, FREE_G_Z, IN_BALL, EULER_1000, EULER_100 };

static gravwalk_solver* walker(int64_t walks, double radius, double time_step) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_walks(solver, walks));
  OK(gravwalk_solver_set_ball(solver, radius, 0, 0, 0));
  OK(gravwalk_solver_set_time_step(solver, time_step));
  OK(gravwalk_solver_set_scheme(solver,
                                time_step > 0 ? GRAVWALK_SCHEME_EULER : GRAVWALK_SCHEME_SPHERES));
  return solver;
}

static void expect_within_errors(Result got, const double* truth) {
  for (int i = 0; i < got.length; ++i) NEAR(got.values[i], truth[i], 4.2 * got.errors[i]);
}

/* The mean score, which is a standard normal number if there is no bias. */
static double drift(Result got, const double* truth, double scale) {
  Coverage coverage = {0};
  for (int i = 0; i < got.length; ++i)
    cover(&coverage, got.values[i], got.errors[i], scale * truth[i]);
  return fabs(coverage.sum) / sqrt(coverage.count);
}

TEST(every_column_of_the_paper_is_met_in_both_precisions) {
  const Reference paper = read_reference("paper.csv", 1, 5);
  /* Half the accuracy in a small run. */
  const int64_t walks = small_run() ? 2048 : 8192;
  const double planted = small_run() ? 1.04 : 1.02;
  for (enum Column column = FREE_POTENTIAL; column <= EULER_100; ++column) {
    for (gravwalk_precision precision = 0; precision < 2; ++precision) {
      const double time_step = column == EULER_1000 ? 1000 : column == EULER_100 ? 100 : 0;
      gravwalk_solver* solver = walker(walks, column >= IN_BALL ? 1e4 : 0, time_step);
      OK(gravwalk_solver_set_precision(solver, precision));
      OK(gravwalk_solver_set_seed(solver, 2 * column + precision));
      const Result got =
          solve(solver, cube_model(), paper.points, column == FREE_G_Z ? G_Z : POTENTIAL);
      const double* truth = paper.truth.values + (ptrdiff_t)column * got.length;
      expect_within_errors(got, truth);
      AT_MOST(drift(got, truth, 1), 3.5);
      if (column != FREE_G_Z) BETWEEN(drift(got, truth, planted), 3.5, INFINITY);
    }
  }
}

TEST(the_standard_errors_of_euler_cover_its_expected_value) {
  const gravwalk_points* on_face =
      new_points(4, (double[]){50, 50, 100, 50, 50, 0, 50, 50, 100, 50, 50, 0});
  const Reference paper = read_reference("paper.csv", 1, 5);
  const double* expected = paper.truth.values + (ptrdiff_t)EULER_1000 * paper.truth.stations;
  gravwalk_solver* euler = walker(512, 1e4, 1000);
  const gravwalk_model* model = cube_model();
  Coverage coverage = {0};
  for (int seed = 0; seed < 200; ++seed) {
    OK(gravwalk_solver_set_seed(euler, seed));
    const Result got = solve(euler, model, on_face, POTENTIAL);
    for (int i = 0; i < 4; ++i)
      cover(&coverage, got.values[i], got.errors[i], expected[i % 2 == 0 ? 51 : 41]);
  }
  BETWEEN(coverage.inside / coverage.count, 0.92, 0.98);
  CONTAINS(gravwalk_last_warnings(), "the standard errors leave that out");
}

/* Far from a body, the scheme's expected potential is the true one. */
TEST(euler_allows_for_a_dense_body_that_no_walk_met) {
  gravwalk_model* model = box_model(PRISMS, (double[]){0, 100, 0, 100, 0, 100}, 1, 10);
  add_box(model, PRISMS, (double[]){49, 51, 49, 51, 49, 51}, 1, 1e6);
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 300});
  const double truth = solve_exactly(model, points, POTENTIAL).values[0];
  gravwalk_solver* solver = walker(2048, 0, 1000);
  Coverage coverage = {0};
  for (int seed = 0; seed < (small_run() ? 40 : 400); ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, model, points, POTENTIAL);
    cover(&coverage, got.values[0], got.errors[0], truth);
  }
  BETWEEN(coverage.inside / coverage.count, 0.93, 1);
  AT_MOST(coverage.beyond_five, 0);
}

TEST(stopping_at_a_tolerance_leaves_euler_unbiased) {
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 200});
  const Reference paper = read_reference("paper.csv", 1, 5);
  const double expected = paper.truth.values[EULER_1000 * paper.truth.stations + 61];
  gravwalk_solver* solver = walker(0, 1e4, 1000);
  OK(gravwalk_solver_set_tolerance(solver, 0.05));
  const gravwalk_model* model = cube_model();
  Coverage coverage = {0};
  for (int seed = 0; seed < (small_run() ? 10 : 600); ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, model, points, POTENTIAL);
    AT_MOST(got.errors[0], 0.05 * got.values[0]);
    cover(&coverage, got.values[0], got.errors[0], expected);
  }
  AT_MOST(fabs(coverage.sum) / sqrt(coverage.count), 3.5);
}

TEST(every_body_is_walked_in_utm_coordinates) {
  const double box[6] = {5e5, 5e5 + 90, 7e6, 7e6 + 60, 100, 170};
  const gravwalk_points* points =
      new_points(2, (double[]){5e5 + 10, 7e6 - 20, 190, 5e5 + 30, 7e6 + 20, 150});
  for (Body body = PRISMS; body < BODIES; ++body) {
    gravwalk_model* model = box_model(body, box, 3, 800);
    add_box(model, body, (double[]){5e5 + 60, 5e5 + 300, 7e6, 7e6 + 20, 0, 120}, 2, -500);
    gravwalk_solver* solver = walker(30000, 0, 0);
    OK(gravwalk_solver_set_precision(solver, body % 2));
    const Result got = solve(solver, model, points, FIRST_FOUR);
    expect_within_errors(got, solve_exactly(model, points, FIRST_FOUR).values);
    AT_MOST(got.errors[1], 0.1 * fabs(got.values[1]));
  }
}

TEST(differences_and_moving_averages_give_the_acceleration) {
  const gravwalk_points* points = new_points(2, (double[]){50, 50, 200, 160, 20, 150});
  const Result truth = solve_exactly(cube_model(), points, FIRST_FOUR);
  double error[2];
  for (int smooth = 0; smooth < 2; ++smooth) {
    gravwalk_solver* solver = walker(40000, 0, 1000);
    OK(gravwalk_solver_set_difference_step(solver, 1));
    OK(gravwalk_solver_set_smoothing(solver, smooth ? 5 : 1));
    const Result got = solve(solver, cube_model(), points, FIRST_FOUR);
    expect_within_errors(got, truth.values);
    error[smooth] = got.errors[6] / truth.values[6];
  }
  /* Independent paths would give an error above 50 %. */
  AT_MOST(error[0], 0.1);
  AT_MOST(error[1], 0.7 * error[0]);
}

TEST(jumps_keep_the_expected_value_in_an_off_centre_ball) {
  const gravwalk_points* points = new_points(3, (double[]){50, 50, 120, 300, 100, 0, -250, 0, 50});
  Result got[2];
  for (int jumps = 0; jumps < 2; ++jumps) {
    gravwalk_solver* solver = walker(60000, 0, 800);
    OK(gravwalk_solver_set_ball(solver, 600, 180, -90, 40));
    OK(gravwalk_solver_set_jumps(solver, jumps));
    OK(gravwalk_solver_set_seed(solver, jumps));
    got[jumps] = solve(solver, cube_model(), points, POTENTIAL);
  }
  for (int i = 0; i < 3; ++i)
    NEAR(got[0].values[i], got[1].values[i], 3.5 * hypot(got[0].errors[i], got[1].errors[i]));
}

TEST(the_bridge_test_finds_the_boundary) {
  /* A uniform ball's potential at its centre is 2 pi G density R^2 / 3. Exits that are noticed only
   * at the ends of steps would give 9 % more. */
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_spheres(model, 1, (double[]){0, 0, 0}, (double[]){100}, (double[]){1000}));
  const Result got =
      solve(walker(20000, 100, 30), model, new_points(1, (double[]){0, 0, 0}), POTENTIAL);
  NEAR(got.values[0] / (2 * PI * BIG_G * 1e7 / 3), 1, 0.02);
}

TEST(single_precision_reaches_a_tenth_of_a_percent) {
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 110});
  gravwalk_solver* solver = walker(0, 0, 0);
  OK(gravwalk_solver_set_precision(solver, GRAVWALK_PRECISION_SINGLE));
  OK(gravwalk_solver_set_tolerance(solver, 1e-3));
  const Result got = solve(solver, cube_model(), points, POTENTIAL);
  BETWEEN(got.errors[0] / got.values[0], 2e-4, 1e-3);
  NEAR(got.values[0], 0.00208083195754648, 4 * got.errors[0]);
}

TEST(the_report_has_the_walks_and_the_boundary_error) {
  gravwalk_solver* solver = walker(1001, 1e4, 0);
  solve(solver, cube_model(), scattered_points(3), POTENTIAL);
  double error = 0;
  int64_t samples = 0;
  OK(gravwalk_report_get_boundary_error(solver, &error));
  OK(gravwalk_report_get_samples(solver, &samples));
  NEAR(error, BIG_G * 2e9 / 1e4, 1e-18);
  assert_int_equal(samples, 3003);
}

TEST(walks_that_met_no_mass_are_no_converged_zero) {
  gravwalk_model* model = box_model(PRISMS, (double[]){0, 1, 0, 1, 0, 1}, 1, 2000);
  const gravwalk_points* points = new_points(1, (double[]){0, 0, 9e5});
  gravwalk_solver* solver = walker(0, 1e6, 0.01);
  OK(gravwalk_solver_set_budget(solver, 2000));
  double value = 1;
  double error = 0;
  assert_int_equal(gravwalk_solve(solver, model, points, POTENTIAL, 1, &value, &error),
                   GRAVWALK_TOLERANCE_NOT_REACHED);
  CONTAINS(gravwalk_last_error(), "met any mass");
  assert_true(value == 0 && error >= BIG_G * 2000 * (1 / 9e5 - 1 / 1e6));
}

TEST(what_walks_cannot_do_is_refused) {
  double v[1];
  const gravwalk_points* points = new_points(1, (double[]){0, 0, 500});
  FAILS(gravwalk_solve(walker(9, 0, 9), cube_model(), points, GRAVWALK_FIELD_G_ZZ, 1, v, NULL),
        UNSUPPORTED, "scheme euler does not give the tensor");
  for (Body body = PRISMS; body < SPHERES; ++body) {
    const gravwalk_model* model = box_model(body, (double[]){0, 100, 0, 100, 0, 100}, 2, 500);
    const double places[][3] = {{20, 30, 40}, {20, 30, 100}, {0, 0, 100}};
    for (int i = 0; i < COUNT(places); ++i) {
      FAILS(gravwalk_solve(walker(9, 0, 0), model, new_points(1, places[i]), GRAVWALK_FIELD_G_ZZ, 1,
                           v, NULL),
            UNSUPPORTED, "tensor (g_zz) only outside the mass, and station 0");
    }
  }
  REFUSED(gravwalk_solve(walker(9, 400, 0), cube_model(), points, G_Z, 1, v, NULL),
          "station 0 (0, 0, 500) is outside");
  REFUSED(gravwalk_solve(walker(9, 150, 0), cube_model(), new_points(1, (double[]){0, 0, 0}), G_Z,
                         1, v, NULL),
          "cell 0 has mass outside");
}
