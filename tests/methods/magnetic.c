/* Magnetic fields: closed forms, the tree's errors, and what is refused. */
#include "support/models.h"

enum { MAGNETIC = GRAVWALK_FIELD_MAGNETIC, TMI = GRAVWALK_FIELD_TMI, B = MAGNETIC - TMI };
static const double kBox[] = {-8, 12, -6, 10, -27, -3};
static const double kVector[] = {1.5, -2, 2.5};

static gravwalk_model* with_remanence(gravwalk_model* model, const double* vector) {
  int64_t cells = 0;
  densities_of(model, &cells);
  double* vectors = numbers(3 * cells);
  for (int64_t i = 0; i < 3 * cells; ++i) vectors[i] = vector[i % 3];
  OK(gravwalk_model_set_magnetization(model, cells, vectors));
  OK(gravwalk_model_set_inducing_field(model, 50000, 62, -17));
  return model;
}

/* At each station, relative to its largest component. */
static void expect_fields(Result got, Result truth, double share) {
  for (int station = 0; station < got.stations; ++station) {
    double largest = 0;
    for (int i = station; i < got.length; i += got.stations)
      largest = fmax(largest, fabs(truth.values[i]));
    for (int i = station; i < got.length; i += got.stations) {
      assert_int_equal(!isnan(got.values[i]), !isnan(truth.values[i]));
      if (!isnan(truth.values[i])) NEAR(got.values[i], truth.values[i], share * largest);
    }
  }
}

TEST(a_box_has_the_reference_fields_whatever_it_is_made_of) {
  const Reference box = read_reference("magnetic-prism.csv", 1, 4);
  for (Body body = PRISMS; body <= TERRAIN; ++body) {
    for (int n = 1; n <= 2; ++n) {
      const gravwalk_model* model = with_remanence(box_model(body, kBox, n, 0), kVector);
      for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE;
           ++method) {
        const Result got = solve(new_solver(method), model, box.points, MAGNETIC);
        CONTAINS(gravwalk_last_warnings(), "where the magnetisation jumps");
        expect_fields(got, box.truth, 1e-9);
      }
    }
  }
}

TEST(a_sphere_is_a_dipole_outside_and_uniform_inside) {
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_spheres(model, 1, (double[]){1, 2, -30}, (double[]){10}, (double[]){0}));
  with_remanence(model, kVector);
  OK(gravwalk_model_set_susceptibility(model, 1, (double[]){0.05}));
  const double dip = 62 * PI / 180;
  const double azimuth = -17 * PI / 180;
  const double f[] = {cos(dip) * sin(azimuth), cos(dip) * cos(azimuth), -sin(dip)};
  const double r[] = {12, -9, 36};
  const Result got =
      solve_exactly(model, new_points(2, (double[]){13, -7, 6, 3, -1, -35}), MAGNETIC);
  double m[3];
  double along = 0;
  for (int i = 0; i < 3; ++i) along += r[i] / 39 * (m[i] = kVector[i] + 0.05 * 50000 / MU0 * f[i]);
  double tmi[2] = {0};
  for (size_t i = 0; i < 3; ++i) {
    const double b[] = {MU0 / 3 * pow(10.0 / 39, 3) * (3 * along * r[i] / 39 - m[i]),
                        2 * MU0 / 3 * m[i]};
    for (int k = 0; k < 2; ++k) {
      NEAR(got.values[2 * i + k], i == 2 ? -b[k] : b[k], 1e-9);
      tmi[k] += f[i] * b[k];
    }
  }
  for (int k = 0; k < 2; ++k) NEAR(got.values[6 + k], tmi[k], 1e-9);
}

TEST(an_edge_gives_only_the_components_that_have_a_limit) {
  const gravwalk_points* points = new_points(2, (double[]){12, 10, -9, 12 + 1e-7, 10 + 2e-7, -9});
  const Result level =
      solve_exactly(with_remanence(box_model(PRISMS, kBox, 1, 0), (double[]){1, 2, 0}), points, B);
  assert_true(isnan(level.values[0]) && isnan(level.values[2]));
  NEAR(level.values[4], level.values[5], 1e-3);
  const Result upright =
      solve_exactly(with_remanence(box_model(PRISMS, kBox, 1, 0), (double[]){0, 0, 1}), points, B);
  NEAR(upright.values[0], upright.values[1], 1e-3);
  assert_true(isnan(upright.values[4]));
}

TEST(gravity_and_magnetics_come_from_one_solve) {
  gravwalk_model* model = magnetized(block_model(MESH, 20, NOISE), -40, true);
  const gravwalk_points* points = scattered_points(20);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  const Result both = solve(solver, model, points, GRAVWALK_FIELD_G_Z | TMI);
  for (size_t i = 0; i < 2; ++i) {
    const Result half = {20, 1, 20, both.values + 20 * i, both.errors + 20 * i};
    assert_true(same_bits(half, solve(new_solver(GRAVWALK_METHOD_TREE), model, points,
                                      i ? TMI : GRAVWALK_FIELD_G_Z)));
  }
  OK(gravwalk_solver_set_threads(solver, 1));
  assert_true(same_bits(both, solve(solver, model, points, GRAVWALK_FIELD_G_Z | TMI)));
}

static int32_t no_mass(void* context, int64_t count, const double* east, const double* north,
                       const double* up, double* values) {
  (void)context;
  for (int64_t i = 0; i < count; ++i) values[i] = 0 * (east[i] + north[i] + up[i]);
  return 0;
}

TEST(gradings_profiles_and_functions_belong_to_density_alone) {
  const Reference box = read_reference("magnetic-prism.csv", 1, 4);
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_graded_prisms(model, 1, kBox, (double[]){100}, (double[]){-300}));
  OK(gravwalk_model_set_density_profile(model, 2, (double[]){-20, 0}, (double[]){3, 1}));
  expect_fields(solve_exactly(with_remanence(model, kVector), box.points, MAGNETIC), box.truth,
                1e-9);
  OK(gravwalk_model_set_density_profile(model, 0, NULL, NULL));
  OK(gravwalk_model_add_function(model, kBox, no_mass, NULL, 1));
  add_box(model, PRISMS, (double[]){50, 60, 0, 5, -9, -1}, 1,
          800); /* a later cell has neither property */
  expect_fields(solve_exactly(model, box.points, MAGNETIC), box.truth, 1e-9);
}

TEST(on_a_round_earth_directions_are_each_cells_own) {
  /* A small tesseroid is nearly a prism in its own frame, wherever it is. */
  const Reference box = read_reference("magnetic-prism.csv", 1, 4);
  const double places[][2] = {{20, 45}, {-100, -60}, {179.99995, 0}};
  for (int k = 0; k < COUNT(places); ++k) {
    const double north = 180 / PI / EARTH;
    const double east = north / cos(places[k][1] * PI / 180);
    double cells[12] = {places[k][0] + 90, places[k][0] + 91, 10, 11, -9, 0};
    double stations[18];
    for (int i = 0; i < 6; ++i)
      cells[6 + i] = i < 4 ? places[k][i / 2] + kBox[i] * (i < 2 ? east : north) : kBox[i];
    for (int i = 0; i < 18; ++i)
      stations[i] = i % 3 < 2 ? places[k][i % 3] + box.coordinates[i] * (i % 3 ? north : east)
                              : box.coordinates[i];
    gravwalk_model* model = new_round_model();
    OK(gravwalk_model_add_prisms(model, 2, cells, (double[]){0, 0}));
    const Result got =
        solve_exactly(with_remanence(model, kVector), new_points(6, stations), MAGNETIC);
    for (int i = 0; i < got.length; ++i)
      NEAR(got.values[i], box.truth.values[i / 6 * box.truth.stations + i % 6], 0.02);
  }
}

TEST(each_column_of_round_terrain_has_its_own_frame) {
  const double east[] = {0, 20, 40};
  const double north[] = {50, 60};
  gravwalk_model* terrain = new_round_model();
  gravwalk_model* prisms = new_round_model();
  OK(gravwalk_model_add_terrain(terrain, 2, 1, east, north, (double[]){900, 2000}, 0, 1));
  OK(gravwalk_model_add_prisms(
      prisms, 2, (double[]){0, 20, 50, 60, 0, 900, 20, 40, 50, 60, 0, 2000}, (double[]){1, 1}));
  const gravwalk_points* points = new_points(2, (double[]){19, 55, 3e4, 30, 52, 500});
  expect_fields(solve_exactly(with_remanence(terrain, kVector), points, MAGNETIC),
                solve_exactly(with_remanence(prisms, kVector), points, MAGNETIC), 1e-9);
}

static void check_errors(const char* name, const gravwalk_model* model,
                         const gravwalk_points* points) {
  const Result truth = solve_exactly(model, points, MAGNETIC);
  const int count = truth.stations;
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  Coverage coverage = {0};
  const int seeds = small_run() ? 1 : 6;
  for (int step = 0; step < 4; ++step) {
    const double tolerance = step < 2 ? 1e-2 : 1e-4;
    const double* expected = truth.values + (step % 2 ? 3 * count : 0);
    double true2[4] = {0};
    double reported2[4] = {0};
    OK(gravwalk_solver_set_tolerance(solver, tolerance));
    for (int seed = 0; seed < seeds; ++seed) {
      OK(gravwalk_solver_set_seed(solver, (int64_t)uniform(0, 1e9)));
      const Result got = solve(solver, model, points, step % 2 ? TMI : MAGNETIC);
      for (int i = 0; i < got.length; ++i) {
        const double allowed = tolerance * rms(expected + i - i % count, count);
        true2[i / count] += pow((got.values[i] - expected[i]) / allowed, 2) / count / seeds;
        reported2[i / count] += pow(got.errors[i] / allowed, 2) / count / seeds;
        if (fabs(got.values[i] - expected[i]) + got.errors[i] > 1e-9 * allowed / tolerance)
          cover(&coverage, got.values[i], got.errors[i], expected[i]);
      }
    }
    for (int field = 0; field < 4; ++field) {
      AT_MOST(sqrt(true2[field]), small_run() ? 1.8 : 1.2);
      AT_MOST(reported2[field], 1.001);
      if (!small_run() && reported2[field] > 0.01)
        AT_MOST(sqrt(reported2[field] / true2[field]), 3);
    }
  }
  print_message("%s: %.0f sampled values, %.1f %% covered\n", name, coverage.count,
                100 * coverage.inside / coverage.count);
  BETWEEN(coverage.inside / coverage.count, small_run() ? 0.9 : 0.93, 1);
  AT_MOST(coverage.beyond_five / coverage.count, small_run() ? 5e-3 : 1e-3);
}

TEST(the_trees_errors_are_honest_in_both_hemispheres_and_at_the_equator) {
  static const int sides[BODIES] = {20, 32, 10, 0, 70, 20};
  for (int i = 0; i < (small_run() ? BODIES : 3 * BODIES); ++i) {
    seed_random(i);
    const Body body = i % BODIES;
    const int turn = i / BODIES;
    gravwalk_model* model =
        body == SURFACE ? lumpy_ball(30, 500) : block_model(body, sides[body], (body + turn) % 3);
    check_errors(body_names[body],
                 magnetized(model, (double[]){65, 0, -50}[(i + turn) % 3], turn != 1),
                 scattered_points(small_run() ? 16 : 128));
  }
}

TEST(the_trees_errors_are_honest_on_a_round_earth) {
  const double region[] = {170, 200, -60, -30, -90000, 0};
  gravwalk_model* model = new_round_model();
  add_noisy_mesh(model, region, 24, 4);
  check_errors("tesseroids", magnetized(model, -60, true),
               points_about(region, small_run() ? 8 : 64));
}

TEST(an_absolute_tolerance_holds_for_the_sum_of_the_channels) {
  gravwalk_model* model = magnetized(block_model(MESH, 24, SMOOTH), 30, true);
  const gravwalk_points* points = level_points(1, 400, 200, 3);
  const Result truth = solve_exactly(model, points, MAGNETIC);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_absolute_tolerance(solver, MAGNETIC, 1e-3));
  const Result got = solve(solver, model, points, MAGNETIC);
  for (int i = 0; i < got.length; ++i) {
    AT_MOST(got.errors[i], 1e-3);
    NEAR(got.values[i], truth.values[i], 4e-3);
  }
}

static int32_t note_progress(void* context, double fraction) {
  double* last = context;
  BETWEEN(fraction, *last, 1);
  *last = fraction;
  return 0;
}

TEST(progress_only_rises_over_all_parts) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_EXACT);
  double last = 0;
  OK(gravwalk_solver_set_progress(solver, note_progress, &last));
  solve(solver, magnetized(block_model(PRISMS, 16, NOISE), 10, true), scattered_points(300),
        GRAVWALK_FIELD_G_Z | TMI);
  BETWEEN(last, 1, 1);
}

TEST(what_is_missing_or_absurd_is_named) {
  gravwalk_model* model = cube_model();
  const gravwalk_points* points = level_points(1, 0, 10, 200);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  double value = 7;
  REFUSED(gravwalk_solve(solver, model, points, TMI, 1, &value, NULL), "no susceptibility");
  OK(gravwalk_model_set_magnetization(model, 1, kVector));
  REFUSED(gravwalk_solve(solver, model, points, TMI, 1, &value, NULL),
          "tmi needs an inducing field");
  NEAR(value, 7, 0);
  OK(gravwalk_solve(solver, model, points, GRAVWALK_FIELD_B_Z, 1, &value, NULL));
  OK(gravwalk_model_set_susceptibility(model, 1, (double[]){0.8}));
  REFUSED(gravwalk_solve(solver, model, points, GRAVWALK_FIELD_B_Z, 1, &value, NULL),
          "a susceptibility needs an inducing field");
  REFUSED(gravwalk_model_set_inducing_field(model, 50000, 95, 0), "inclination is 95");
  REFUSED(gravwalk_model_set_inducing_field(model, 5e-5, 60, 0), "tesla");
  REFUSED(gravwalk_model_set_inducing_field(model, 50, 60, 0), "microtesla");
  REFUSED(gravwalk_model_set_inducing_field(model, 65, 25, 50000), "order");
  REFUSED(gravwalk_model_set_susceptibility(model, 1, (double[]){NAN}), "susceptibility[0]");
  REFUSED(gravwalk_model_set_magnetization(model, 2, kVector), "n_cells");
  double field[3];
  OK(gravwalk_model_get_inducing_field(model, field));
  assert_true(isnan(field[0]));
  OK(gravwalk_model_set_inducing_field(model, 500, 60, 0));
  CONTAINS(gravwalk_last_warnings(), "check its unit");
  OK(gravwalk_solve(solver, model, points, TMI, 1, &value, NULL));
  CONTAINS(gravwalk_last_warnings(), "self-demagnetisation");
  OK(gravwalk_model_get_magnetization(model, 1, field));
  assert_memory_equal(field, kVector, sizeof field);
  FAILS(gravwalk_solve(new_solver(GRAVWALK_METHOD_WALK), model, points, TMI, 1, &value, NULL),
        UNSUPPORTED, "magnetic");
  gravwalk_operator* op = NULL;
  REFUSED(gravwalk_operator_create(&op, solver, model, points, TMI | GRAVWALK_FIELD_G_Z),
          "one property");
  REFUSED(gravwalk_operator_create_vector(&op, solver, model, points, GRAVWALK_FIELD_G_Z, 1,
                                          (int32_t[]){1}),
          "only magnetic");
  REFUSED(gravwalk_operator_create(&op, solver, cube_model(), points, B), "inducing field");
}
