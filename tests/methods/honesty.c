/* The tree's standard errors against its true errors, over many seeds. Each case gathers some
 * thousands of independent packets and fields, which shows a point of coverage. */
#include "support/models.h"

enum { FIELDS = 10, G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL };

/* Enough for single precision, which a solve takes only for eight packets or more. */
static int stations(void) { return small_run() ? 16 : 128; }

static Result judge(const gravwalk_model* model, const gravwalk_points* points) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_EXACT);
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
  return solve(solver, model, points, ALL);
}

/* `truth` has all fields. */
static void check_tolerance(gravwalk_solver* solver, const gravwalk_model* model,
                            const gravwalk_points* points, Result truth, int32_t fields,
                            double tolerance, int seeds, Coverage* coverage) {
  const int count = truth.stations;
  const double* expected = truth.values + (fields == G_Z ? 3 * count : 0);
  double true2[FIELDS] = {0};
  double reported2[FIELDS] = {0};
  OK(gravwalk_solver_set_tolerance(solver, tolerance));
  for (int seed = 0; seed < seeds; ++seed) {
    OK(gravwalk_solver_set_seed(solver, (int64_t)uniform(0, 1e9)));
    const Result got = solve(solver, model, points, fields);
    for (int first = 0, field = 0; first < got.length; first += count, ++field) {
      const double allowed = tolerance * rms(expected + first, count);
      for (int i = first; i < first + count; ++i) {
        true2[field] += pow((got.values[i] - expected[i]) / allowed, 2) / count / seeds;
        reported2[field] += pow(got.errors[i] / allowed, 2) / count / seeds;
        /* A value with no error is as good as the judge's, whose own rounding shows below 1e-9. */
        const double miss = fabs(got.values[i] - expected[i]) * tolerance / allowed;
        if (got.errors[i] == 0) AT_MOST(miss, 1e-9);
        if (miss <= 1e-9 && got.errors[i] <= 1e-9 * allowed / tolerance) continue;
        cover(coverage, got.values[i], got.errors[i], expected[i]);
      }
    }
  }
  for (int field = 0; field < FIELDS; ++field) {
    AT_MOST(sqrt(true2[field]), small_run() ? 1.8 : 1.2);
    if (!small_run() && reported2[field] > 0.01) AT_MOST(sqrt(reported2[field] / true2[field]), 3);
  }
}

static void check_against(const char* name, const gravwalk_model* model,
                          const gravwalk_points* points, Result truth) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  Coverage coverage = {0};
  static const int seeds[] = {20, 20, 4, 3};
  for (int step = 0; step < (small_run() ? 2 : COUNT(seeds)); ++step) {
    for (int32_t fields = G_Z; fields <= ALL; fields += ALL - G_Z) {
      check_tolerance(solver, model, points, truth, fields, pow(1e-2, step + 1),
                      small_run() ? 1 : seeds[step], &coverage);
    }
  }
  print_message("%s: %.0f sampled values, %.1f %% covered\n", name, coverage.count,
                100 * coverage.inside / coverage.count);
  BETWEEN(coverage.count, 50, INFINITY);
  BETWEEN(coverage.inside / coverage.count, small_run() ? 0.92 : 0.93, 1);
  AT_MOST(coverage.beyond_five / coverage.count, 1e-3);
}

static void check_case(const char* name, const gravwalk_model* model,
                       const gravwalk_points* points) {
  check_against(name, model, points, judge(model, points));
}

static void check_body(Body body, int side) {
  for (Pattern pattern = SMOOTH; pattern < PATTERNS; ++pattern) {
    seed_random(10 * body + pattern);
    print_message("%s, ", body_names[body]);
    /* Level ground merges into few prisms, which would be summed exactly. */
    const int size = body == TERRAIN && pattern == SPARSE ? 4 * side : side;
    check_case(pattern_names[pattern], block_model(body, size, pattern),
               scattered_points(stations()));
  }
}

TEST(errors_are_honest_on_meshes) { check_body(MESH, 30); }
TEST(errors_are_honest_on_prisms) { check_body(PRISMS, 24); }
TEST(errors_are_honest_on_tetrahedra) { check_body(TETRAHEDRA, 11); }
TEST(errors_are_honest_on_surfaces) { check_body(SURFACE, 10); }
TEST(errors_are_honest_on_terrain) { check_body(TERRAIN, 140); }
TEST(errors_are_honest_on_spheres) { check_body(SPHERES, 24); }

TEST(errors_are_honest_on_one_large_surface) {
  seed_random(100);
  check_case("ball", lumpy_ball(36, 700), scattered_points(stations()));
}

static double* noise(int64_t count, double mean, double deviation) {
  double* density = numbers(count);
  for (int64_t i = 0; i < count; ++i) density[i] = mean + deviation * normal();
  return density;
}

TEST(errors_are_honest_on_flat_and_long_cells) {
  seed_random(101);
  const double* density = noise(20000, 0, 100);
  check_case("flat", layered_mesh(12, 96, 200, 1, density), level_points(stations(), 0, 2400, 1));
  check_case("long", layered_mesh(40, 6, 5, 300, density), level_points(stations(), 0, 200, 1));
}

enum { SIDE = 28, CELLS = SIDE * SIDE * SIDE };

TEST(errors_are_honest_on_awkward_densities) {
  seed_random(102);
  const gravwalk_points* ground = level_points(stations(), 0, 25 * SIDE, 2);
  double* density = numbers(CELLS);
  for (int i = 0; i < 6; ++i) density[(int)uniform(0, CELLS)] = 3000;
  check_case("a few dense cells", layered_mesh(SIDE, SIDE, 25, 25, density), ground);
  for (int i = 0; i < CELLS; ++i)
    density[i] = (i + i / SIDE + i / SIDE / SIDE) % 2 == 0 ? 100 : -100;
  /* Its potential cancels so far that a sum over the mesh's nodes keeps only eight digits. */
  gravwalk_model* prisms = new_model();
  for (int i = 0; i < CELLS; ++i) {
    const int at[3] = {i % SIDE, i / SIDE % SIDE, i / SIDE / SIDE - SIDE};
    double box[6];
    for (int k = 0; k < 6; ++k) box[k] = 25.0 * (at[k >> 1] + k % 2);
    OK(gravwalk_model_add_prisms(prisms, 1, box, &density[i]));
  }
  check_against("checkerboard", layered_mesh(SIDE, SIDE, 25, 25, density), ground,
                judge(prisms, ground));
  check_case("background", layered_mesh(SIDE, SIDE, 25, 25, noise(CELLS, 2670, 2)), ground);
}

TEST(errors_are_honest_at_awkward_stations) {
  seed_random(103);
  const gravwalk_model* model = layered_mesh(SIDE, SIDE, 25, 25, noise(CELLS, 30, 100));
  check_case("high up", model, level_points(stations(), 0, 700, 2000));
  check_case("far aside", model, level_points(stations(), 5000, 700, 2));
  double* hole = numbers(3 * (int64_t)stations());
  for (int i = 0; i < 3 * stations(); ++i)
    hole[i] = i % 3 == 0 ? 411 : i % 3 == 1 ? 333 : uniform(-700, 0);
  check_case("one borehole", model, new_points(stations(), hole));
}

/* The mean square of the means over seeds, each in its own standard errors, is at most about 1
 * without bias. A bias of a fifth of one run's standard error must raise it beyond that. */
TEST(the_mean_over_seeds_converges_on_exact) {
  const int seeds = small_run() ? 4 : 300;
  static const int sides[BODIES] = {24, 30, 11, 10, 140, 24};
  for (Body body = PRISMS; body < BODIES; ++body) {
    seed_random(200 + body);
    const gravwalk_model* model = block_model(body, sides[body], body % 2 == 0 ? NOISE : SMOOTH);
    const gravwalk_points* points = scattered_points(stations());
    const double* truth = judge(model, points).values + 3 * (ptrdiff_t)stations();
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
    OK(gravwalk_solver_set_tolerance(solver, 1e-3));
    double* miss = numbers(stations());
    double* variance = numbers(stations());
    for (int seed = 0; seed < seeds; ++seed) {
      OK(gravwalk_solver_set_seed(solver, seed));
      const Result got = solve(solver, model, points, G_Z);
      for (int i = 0; i < got.length; ++i) {
        miss[i] += got.values[i] - truth[i];
        variance[i] += pow(got.errors[i], 2) + pow(1e-9 * truth[i], 2);
      }
    }
    double score2 = 0;
    double planted2 = 0;
    for (int i = 0; i < stations(); ++i) {
      /* Every seed reads the same moments, whose rounding to single precision stays in the mean. */
      variance[i] += pow(2e-7 * truth[i] * seeds, 2);
      score2 += miss[i] * miss[i] / variance[i] / stations();
      planted2 += pow(miss[i] / sqrt(variance[i]) + 0.2 * sqrt(seeds), 2) / stations();
    }
    AT_MOST(score2, small_run() ? 3 : 1.3);
    if (!small_run()) BETWEEN(planted2, 1.3, INFINITY);
  }
}

TEST(tesseroids_of_a_region_and_of_the_globe) {
  const double boxes[][6] = {{178, 181, -40, -38, -60000, 0}, {-180, 180, -90, 90, -100000, 0}};
  for (int i = 0; i < COUNT(boxes); ++i) {
    seed_random(70 + i);
    gravwalk_model* model = new_round_model();
    add_noisy_mesh(model, boxes[i], small_run() ? 24 : 48, i == 0 ? 4 : 2);
    check_case(i == 0 ? "a region" : "the globe", model, points_about(boxes[i], stations()));
  }
}

TEST(densities_that_vary_with_depth) {
  const double boxes[][6] = {{0, 9000, 0, 8000, -900, 0}, {10, 11, 60, 60.5, -6000, 0}};
  for (int round = 0; round < 2; ++round) {
    seed_random(80 + round);
    gravwalk_model* model = round ? new_round_model() : new_model();
    add_graded_cells(model, boxes[round], small_run() ? 24 : 44, 2);
    const double knots[] = {boxes[round][4], 0.3 * boxes[round][4], 0};
    const double factors[] = {0.2, 0.7, 2};
    OK(gravwalk_model_set_density_profile(model, 3, knots, factors));
    check_case(round ? "graded tesseroids" : "graded prisms", model,
               points_about(boxes[round], stations()));
  }
}
