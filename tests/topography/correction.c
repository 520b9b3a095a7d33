/* Terrain corrections, against sums of tesseroids and the cap's closed form. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z };

/* n x n cells of `step` degrees from a south-west corner. */
typedef struct Grid {
  int n;
  double *east, *north, *ground;
} Grid;

static Grid level_grid(double west, double south, double step, int n, double ground) {
  const Grid grid = {n, numbers(n + 1), numbers(n + 1), numbers((int64_t)n * n)};
  for (int i = 0; i <= n; ++i) {
    grid.east[i] = west + step * i;
    grid.north[i] = south + step * i;
  }
  for (int i = 0; i < n * n; ++i) grid.ground[i] = ground;
  return grid;
}

static double hills(double longitude, double latitude) {
  return 500 + 1300 * sin(9 * longitude) * cos(7 * latitude) +
         300 * sin(130 * longitude + 90 * latitude);
}

/* Mountains and sea, with rough ground and a few spikes. */
static Grid rough_grid(double west, double south, double step, int n) {
  const Grid grid = level_grid(west, south, step, n, 0);
  for (int i = 0; i < n * n; ++i) {
    grid.ground[i] = hills(grid.east[i % n], grid.north[i / n]) + 2000 * step * normal() +
                     (uniform(0, 1) < 1e-3 ? 400 : 0);
  }
  return grid;
}

static gravwalk_terrain* terrain_of(const Grid* grids, int count, double outer_radius, bool snap) {
  gravwalk_terrain* terrain = NULL;
  OK(gravwalk_terrain_create(&terrain));
  for (const Grid* g = grids; g < grids + count; ++g)
    OK(gravwalk_terrain_add_dem(terrain, g->n, g->n, g->east, g->north, g->ground, ""));
  OK(gravwalk_terrain_set_outer_radius(terrain, outer_radius));
  OK(gravwalk_terrain_set_snap(terrain, snap));
  return terrain;
}

static gravwalk_solver* terrain_solver(gravwalk_method method) {
  gravwalk_solver* solver = new_solver(method);
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
  return solver;
}

typedef struct Corrected {
  double *topography, *errors, *cap, *correction;
} Corrected;

static Corrected correct(gravwalk_terrain* terrain, gravwalk_solver* solver, int count,
                         const double* stations) {
  const Corrected found = {numbers(count), numbers(count), numbers(count), numbers(count)};
  OK(gravwalk_terrain_correct(terrain, solver, new_points(count, stations), count, found.topography,
                              found.errors, found.cap, found.correction));
  return found;
}

static double arc(const double* station, double longitude, double latitude) {
  const double a = station[1] * PI / 180;
  const double b = latitude * PI / 180;
  return EARTH * acos(fmin(1, sin(a) * sin(b) +
                                  cos(a) * cos(b) * cos((longitude - station[0]) * PI / 180)));
}

static void add_column(gravwalk_model* model, const double* plan, double ground) {
  const double cell[] = {plan[0], plan[1], plan[2], plan[3], fmin(ground, 0), fmax(ground, 0)};
  const double density = ground > 0 ? 2670 : 1030 - 2670;
  if (!isnan(ground) && plan[0] < plan[1] && plan[2] < plan[3])
    OK(gravwalk_model_add_prisms(model, 1, cell, &density));
}

/* Each cell of the fine grid, or the coarse ground in its voids, and what is left of the coarse
 * cells around it. With `snap`, the station is over the fine grid. */
static double by_tesseroids(const Grid* fine, const Grid* coarse, const double* station,
                            double radius, bool snap) {
  gravwalk_model* model = new_round_model();
  const double hole[] = {fine->east[0], fine->east[fine->n], fine->north[0], fine->north[fine->n]};
  for (int i = 0; i < fine->n * fine->n; ++i) {
    const double* x = fine->east + i % fine->n;
    const double* y = fine->north + i / fine->n;
    const double plan[] = {x[0], x[1], y[0], y[1]};
    const bool under =
        x[0] <= station[0] && station[0] < x[1] && y[0] <= station[1] && station[1] < y[1];
    if (arc(station, (x[0] + x[1]) / 2, (y[0] + y[1]) / 2) <= radius)
      add_column(model, plan, snap && under ? station[2] : fine->ground[i]);
  }
  for (int i = 0; i < coarse->n * coarse->n; ++i) {
    const double* x = coarse->east + i % coarse->n;
    const double* y = coarse->north + i / coarse->n;
    if (arc(station, (x[0] + x[1]) / 2, (y[0] + y[1]) / 2) > radius) continue;
    const double west = fmax(x[0], hole[0]);
    const double east = fmin(x[1], hole[1]);
    const double parts[][4] = {{x[0], fmin(x[1], hole[0]), y[0], y[1]},
                               {fmax(x[0], hole[1]), x[1], y[0], y[1]},
                               {west, east, y[0], fmin(y[1], hole[2])},
                               {west, east, fmax(y[0], hole[3]), y[1]}};
    for (int k = 0; k < 4; ++k) add_column(model, parts[k], coarse->ground[i]);
    for (int k = 0; west < east && k < fine->n * fine->n; ++k) {
      const double* u = fine->east + k % fine->n;
      const double* v = fine->north + k / fine->n;
      const double part[] = {fmax(x[0], u[0]), fmin(x[1], u[1]), fmax(y[0], v[0]),
                             fmin(y[1], v[1])};
      if (isnan(fine->ground[k])) add_column(model, part, coarse->ground[i]);
    }
  }
  return solve_exactly(model, new_points(1, station), G_Z).values[0];
}

TEST(two_dems_with_voids_and_sea_are_the_sum_of_their_tesseroids) {
  seed_random(1);
  const Grid grids[] = {rough_grid(179.9013, -41.087, 0.0037, 50),
                        rough_grid(179.3, -41.6, 0.03, 46)};
  for (int i = 0; i < 2500; ++i) {
    if (i % 50 > 30 && i % 50 < 37 && i / 50 < 20) grids[0].ground[i] = NAN;
  }
  for (int k = 0; k < 6; ++k) {
    const double longitude = 179.905 + 0.021 * k;
    const double station[] = {longitude, -40.99,
                              fabs(hills(longitude, -40.99)) + (k == 5 ? 3000 : 20)};
    const double turned[] = {longitude - 360, station[1], station[2]};
    gravwalk_terrain* terrain = terrain_of(grids, 2, 45000, k % 2);
    const double truth = by_tesseroids(grids, grids + 1, station, 45000, k % 2);
    NEAR(correct(terrain, terrain_solver(GRAVWALK_METHOD_EXACT), 1, station).topography[0], truth,
         1e-6);
    const Corrected got = correct(terrain, terrain_solver(GRAVWALK_METHOD_AUTO), 1, turned);
    assert_null(strstr(gravwalk_last_warnings(), "stop short"));
    NEAR(got.topography[0], truth, 0.005);
    NEAR(got.correction[0], got.cap[0] - truth, 0.005);
    gravwalk_terrain_destroy(terrain);
  }
}

TEST(standard_errors_are_honest_and_no_count_of_threads_changes_a_bit) {
  seed_random(2);
  const Grid grids[] = {rough_grid(20.2, 45.1, 0.0005, small_run() ? 60 : 200),
                        rough_grid(19.4, 44.5, 0.008, 200)};
  enum { STATIONS = 12 };
  double stations[3 * STATIONS];
  for (double* p = stations; p < stations + COUNT(stations); p += 3) {
    p[0] = uniform(20.19, 20.31);
    p[1] = uniform(45.09, 45.21);
    p[2] = fmax(hills(p[0], p[1]), 0);
  }
  gravwalk_terrain* terrain = terrain_of(grids, 2, small_run() ? 15000 : 50000, true);
  const Corrected truth =
      correct(terrain, terrain_solver(GRAVWALK_METHOD_EXACT), STATIONS, stations);
  gravwalk_solver* solver = terrain_solver(GRAVWALK_METHOD_TREE);
  Coverage coverage = {0};
  double reported2 = 0;
  double true2 = 0;
  double bias = 0;
  for (int seed = 0; seed < (small_run() ? 6 : 150); ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Corrected got = correct(terrain, solver, STATIONS, stations);
    for (int i = 0; i < STATIONS; ++i) {
      cover(&coverage, got.topography[i], got.errors[i], truth.topography[i]);
      AT_MOST(got.errors[i], 0.001);
      NEAR(got.topography[i], truth.topography[i], 0.005);
      reported2 += pow(got.errors[i], 2);
      bias += got.topography[i] - truth.topography[i];
      true2 += pow(got.topography[i] - truth.topography[i], 2);
    }
  }
  print_message("%.1f %% covered; errors %.2g, reported %.2g\n",
                100 * coverage.inside / coverage.count, sqrt(true2 / coverage.count),
                sqrt(reported2 / coverage.count));
  BETWEEN(coverage.inside / coverage.count, small_run() ? 0.85 : 0.93, 1);
  AT_MOST(coverage.beyond_five / coverage.count, 1e-3);
  NEAR(bias / sqrt(true2), 0, 4);
  AT_MOST(sqrt(reported2 / true2), 3);

  const Corrected many = correct(terrain, solver, STATIONS, stations);
  OK(gravwalk_solver_set_threads(solver, 1));
  assert_memory_equal(correct(terrain, solver, STATIONS, stations).topography, many.topography,
                      sizeof(double[STATIONS]));
  gravwalk_terrain_destroy(terrain);
}

/* There are stations for three batches. Each place is there many times, since they draw
 * independently. */
TEST(a_fine_tolerance_is_met_at_many_stations_on_any_number_of_threads) {
  enum { PLACES = 3, STATIONS = 35 * PLACES };
  const double allowed = 5e-5;
  seed_random(6);
  const Grid grid = rough_grid(19.4, 44.5, 0.008, small_run() ? 80 : 200);
  double stations[STATIONS][3];
  for (int n = 0; n < STATIONS; ++n) {
    stations[n][0] = 19.503 + 0.2 * (n % PLACES);
    stations[n][1] = 44.803;
    stations[n][2] = fmax(hills(stations[n][0], stations[n][1]), 0);
  }
  gravwalk_terrain* terrain = terrain_of(&grid, 1, 1e5, true);
  const Corrected truth =
      correct(terrain, terrain_solver(GRAVWALK_METHOD_EXACT), PLACES, stations[0]);
  gravwalk_solver* solver = terrain_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_absolute_tolerance(solver, GRAVWALK_FIELD_G_Z, allowed));
  const Corrected got = correct(terrain, solver, STATIONS, stations[0]);
  Coverage coverage = {0};
  for (int n = 0; n < STATIONS; ++n) {
    cover(&coverage, got.topography[n], got.errors[n], truth.topography[n % PLACES]);
    AT_MOST(got.errors[n], allowed);
    NEAR(got.topography[n], truth.topography[n % PLACES], 5 * allowed);
  }
  BETWEEN(coverage.inside / coverage.count, 0.88, 1);
  OK(gravwalk_solver_set_threads(solver, 1));
  assert_memory_equal(correct(terrain, solver, STATIONS, stations[0]).topography, got.topography,
                      sizeof(double[STATIONS]));
  gravwalk_terrain_destroy(terrain);
}

TEST(low_coasts_cliffs_long_cells_and_wide_cells_keep_honest_errors) {
  enum { SIDE = 128, PLACES = 4, STATIONS = 50 * PLACES };
  const struct {
    double south, step, mean, relief, cliff, outer_radius;
  } cases[] = {{-20, 0.005, 0, 300, 0, 1e5},
               {30, 0.0003, 10, 0, 3000, 1e5},
               {84, 0.01, 1000, 500, 0, 1e5},
               {-30, 0.45, 0, 100, 0, 3e6}};
  seed_random(5);
  for (size_t k = 0; k < COUNT(cases); ++k) {
    const Grid grid = level_grid(10, cases[k].south, cases[k].step, SIDE, cases[k].mean);
    for (int j = 0; j < SIDE; ++j) {
      for (int i = 0; i < SIDE; ++i) {
        grid.ground[j * SIDE + i] +=
            cases[k].relief * sin(0.07 * i) * cos(0.05 * j) + (i + j > SIDE ? cases[k].cliff : 0);
      }
    }
    // Stations draw independently, so each place is there many times.
    double stations[STATIONS][3];
    for (int n = 0; n < PLACES; ++n) {
      const int i = (int)uniform(30, 100);
      const int j = (int)uniform(30, 100);
      stations[n][0] = uniform(grid.east[i], grid.east[i + 1]);
      stations[n][1] = uniform(grid.north[j], grid.north[j + 1]);
      stations[n][2] = fmax(grid.ground[j * SIDE + i], 0);
    }
    for (int n = PLACES; n < STATIONS; ++n)
      memcpy(stations[n], stations[n % PLACES], sizeof(stations[n]));
    gravwalk_terrain* terrain = terrain_of(&grid, 1, cases[k].outer_radius, true);
    const Corrected truth =
        correct(terrain, terrain_solver(GRAVWALK_METHOD_EXACT), PLACES, stations[0]);
    const Corrected got =
        correct(terrain, terrain_solver(GRAVWALK_METHOD_TREE), STATIONS, stations[0]);
    Coverage coverage = {0};
    for (int n = 0; n < STATIONS; ++n) {
      cover(&coverage, got.topography[n], got.errors[n], truth.topography[n % PLACES]);
      NEAR(got.topography[n], truth.topography[n % PLACES], 0.004);
    }
    BETWEEN(coverage.inside / coverage.count, 0.91, 1);
    gravwalk_terrain_destroy(terrain);
  }
}

/* LaFehr's closed form, at the defaults. */
TEST(the_cap_is_lafehrs_and_level_ground_needs_no_correction) {
  const double elevations[] = {100, 1000, 2000, 4000, -2000};
  const double caps[] = {11.339853, 113.080455, 225.454504, 448.086290};
  for (int i = 0; i < COUNT(elevations); ++i) {
    const Grid grid = level_grid(-2, 28, 0.01, 400, elevations[i]);
    gravwalk_terrain* terrain = terrain_of(&grid, 1, 166735, true);
    const double station[] = {0.0031, 30.002, elevations[i]};
    const Corrected got = correct(terrain, terrain_solver(GRAVWALK_METHOD_AUTO), 1, station);
    assert_string_equal(gravwalk_last_warnings(), "");
    if (i < COUNT(caps)) NEAR(got.cap[0], caps[i], 1e-6);
    NEAR(got.correction[0], 0, 0.005);
    gravwalk_terrain_destroy(terrain);
  }
}

TEST(a_dem_of_the_whole_globe_is_a_shell_even_at_a_pole) {
  /* Its nodes repeat at the date line, and lie on the poles. */
  const Grid grid = level_grid(-181, -91, 2, 181, 1000);
  gravwalk_terrain* terrain = terrain_of(NULL, 0, 2.1e7, false);
  OK(gravwalk_terrain_add_dem(terrain, 181, 91, grid.east, grid.north, grid.ground, ""));
  const double stations[] = {179.5, 3, 1000, 10, 90, 1000};
  const double shell = 1e5 * BIG_G * 2670 * 4 * PI / 3 * (pow(EARTH + 1000, 3) - pow(EARTH, 3)) /
                       pow(EARTH + 1000, 2);
  const Corrected got = correct(terrain, terrain_solver(GRAVWALK_METHOD_AUTO), 2, stations);
  assert_string_equal(gravwalk_last_warnings(), "");
  for (int i = 0; i < 2; ++i) {
    NEAR(got.topography[i], shell, 0.005);
    NEAR(got.cap[i], shell, 1e-6);
  }
  gravwalk_terrain_destroy(terrain);
}

TEST(short_dems_large_moves_and_unused_settings_are_named) {
  const Grid sea = level_grid(10, 0, 0.01, 100, -3000);
  gravwalk_terrain* terrain = terrain_of(&sea, 1, 30000, true);
  gravwalk_solver* solver = terrain_solver(GRAVWALK_METHOD_AUTO);
  const double stations[] = {10.5, 0.5, 0, 10.1, 0.5, -2900, 50, 50, 0};
  const Corrected got = correct(terrain, solver, 2, stations);
  CONTAINS(gravwalk_last_warnings(), "station 1 (10.1, 0.5, -2900) is covered to 11.12 km");
  CONTAINS(gravwalk_last_warnings(), "station 1 (10.1, 0.5, -2900) by +100 m");
  assert_null(strstr(gravwalk_last_warnings(), "station 0"));
  /* Under a ship the sea stays: a disc of water in place of rock. */
  NEAR(got.cap[0], 0, 0);
  NEAR(got.topography[0], -2e5 * PI * BIG_G * 1640 * (33000 - hypot(30000, 3000)), 0.7);

  double out[4];
  const gravwalk_points* far = new_points(1, stations + 6);
  REFUSED(gravwalk_terrain_correct(terrain, solver, far, 1, out, out + 1, out + 2, out + 3),
          "any DEM");
  OK(gravwalk_solver_set_tolerance(solver, 1e-3));
  FAILS(gravwalk_terrain_correct(terrain, solver, far, 1, out, out + 1, out + 2, out + 3),
        UNSUPPORTED, "relative tolerance");
  REFUSED(gravwalk_terrain_set_outer_radius(terrain, 0), "positive");
  gravwalk_terrain_destroy(terrain);
}

/* GRS80 at the equator and the pole, and the usual free-air gradient. */
TEST(normal_gravity_is_that_of_grs80) {
  gravwalk_terrain* terrain = terrain_of(NULL, 0, 1, true);
  const double stations[] = {0, 0, 0, 0, -90, 0, 0, 45, 0, 0, 45, 100};
  double gravity[4];
  OK(gravwalk_terrain_get_normal_gravity(terrain, new_points(4, stations), 4, gravity));
  NEAR(gravity[0], 978032.67715, 1e-5);
  NEAR(gravity[1], 983218.63685, 1e-4);
  NEAR(gravity[2], 980619.9203, 1e-3);
  NEAR(gravity[2] - gravity[3], 30.86, 0.01);
  gravwalk_terrain_destroy(terrain);
}
