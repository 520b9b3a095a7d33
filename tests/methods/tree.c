/* The tree method's promises, other than the statistics in honesty.c. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z };

static int64_t samples_of(const gravwalk_solver* solver) {
  int64_t samples = 0;
  OK(gravwalk_report_get_samples(solver, &samples));
  return samples;
}

TEST(tolerances_are_met_down_to_1e_8_in_all_fields) {
  seed_random(1);
  const gravwalk_model* model = block_model(MESH, 36, NOISE);
  const gravwalk_points* points = scattered_points(32);
  const Result truth = solve_exactly(model, points, GRAVWALK_FIELD_ALL);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  for (int digits = 2; digits <= 8; digits += 3) {
    const double tolerance = pow(10, -digits);
    OK(gravwalk_solver_set_tolerance(solver, tolerance));
    AT_MOST(relative_miss(solve(solver, model, points, GRAVWALK_FIELD_ALL), truth),
            1.6 * tolerance);
    double reached = 0;
    OK(gravwalk_report_get_tolerance(solver, &reached));
    BETWEEN(reached, 1e-11, tolerance);
  }
}

TEST(an_absolute_tolerance_is_met_and_a_budget_is_kept) {
  seed_random(2);
  const gravwalk_model* model = block_model(MESH, 48, NOISE);
  const gravwalk_points* points = scattered_points(16);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_absolute_tolerance(solver, G_Z, 1e-9));
  const Result fine = solve(solver, model, points, G_Z);
  BETWEEN(rms(fine.errors, 16), 1e-11, 1e-9);
  const int64_t budget = samples_of(solver) / 16 / 2;
  OK(gravwalk_solver_set_budget(solver, budget));
  const Result coarse = new_result(points, G_Z);
  assert_int_equal(gravwalk_solve(solver, model, points, G_Z, 16, coarse.values, coarse.errors),
                   GRAVWALK_TOLERANCE_NOT_REACHED);
  CONTAINS(gravwalk_last_error(), "g_z");
  AT_MOST((double)samples_of(solver), 1.2 * 16 * (double)budget);
  AT_MOST(relative_miss(coarse, fine), 1e-3);
}

TEST(passes_converge_on_exact) {
  seed_random(3);
  const gravwalk_model* model = block_model(MESH, 32, NOISE);
  const gravwalk_points* points = scattered_points(24);
  const Result truth = solve_exactly(model, points, G_Z);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  const Result one = solve(solver, model, points, G_Z);
  OK(gravwalk_solver_set_passes(solver, 100));
  const Result many = solve(solver, model, points, G_Z);
  const double error = rms(many.errors, 24);
  BETWEEN(error / rms(one.errors, 24), 0.05, 0.2);
  AT_MOST(relative_miss(many, truth) * rms(truth.values, 24), 2 * error);
}

TEST(new_densities_and_new_bodies_give_what_a_fresh_solver_gives) {
  seed_random(4);
  const gravwalk_points* points = scattered_points(8);
  for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_WALK; ++method) {
    gravwalk_model* model = block_model(TETRAHEDRA, 6, SPARSE);
    add_box(model, MESH, (double[]){0, 900, 0, 900, -900, 0}, 24, 10);
    gravwalk_solver* kept = new_solver(method);
    OK(gravwalk_solver_set_walks(kept, 500));
    for (int change = 0; change < 3; ++change) {
      int64_t count = 0;
      double* density = densities_of(model, &count);
      for (int64_t i = 0; change == 1 && i < count; ++i) density[i] = normal();
      if (change == 1) OK(gravwalk_model_set_density(model, count, density));
      if (change == 2) add_box(model, SPHERES, (double[]){0, 90, 0, 90, -90, 0}, 1, 10);
      gravwalk_solver* fresh = new_solver(method);
      OK(gravwalk_solver_set_walks(fresh, 500));
      assert_true(same_bits(solve(kept, model, points, G_Z), solve(fresh, model, points, G_Z)));
    }
  }
}

TEST(bodies_of_every_kind_and_size_mix) {
  seed_random(5);
  gravwalk_model* model = block_model(TERRAIN, 60, SMOOTH);
  for (Body body = PRISMS; body < BODIES; ++body) {
    add_box(model, body, (double[]){100.0 * body, 500 + 90.0 * body, 50, 800, -600, -55}, 6,
            50 * normal());
  }
  for (int i = 0; i < 3000; ++i) {
    double box[6];
    for (int k = 0; k < 6; ++k)
      box[k] = k % 2 == 0 ? uniform(-1000, 1000) : box[k - 1] + pow(10, uniform(-2, 3));
    OK(gravwalk_model_add_prisms(model, 1, box, (double[]){100 * normal()}));
  }
  const gravwalk_points* points = scattered_points(24);
  const Result got = solve(new_solver(GRAVWALK_METHOD_TREE), model, points, GRAVWALK_FIELD_ALL);
  AT_MOST(relative_miss(got, solve_exactly(model, points, GRAVWALK_FIELD_ALL)), 1.5e-4);
}

TEST(many_cells_in_one_place_are_no_trouble) {
  gravwalk_model* model = new_model();
  for (int i = 0; i < 2000; ++i) add_box(model, PRISMS, (double[]){0, 100, 0, 100, 0, 100}, 1, 1);
  const gravwalk_points* points = scattered_points(8);
  AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z),
                        solve_exactly(cube_model(), points, G_Z)),
          1e-4);
}

TEST(auto_takes_exact_for_small_work_and_tree_for_large) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  gravwalk_method method = GRAVWALK_METHOD_AUTO;
  solve(solver, cube_model(), scattered_points(100), G_Z);
  OK(gravwalk_report_get_method(solver, &method));
  assert_int_equal(method, GRAVWALK_METHOD_EXACT);
  solve(solver, block_model(MESH, 50, NOISE), scattered_points(50), G_Z);
  OK(gravwalk_report_get_method(solver, &method));
  assert_int_equal(method, GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_ball(solver, 1e4, 0, 0, 0));
  OK(gravwalk_solver_set_walks(solver, 100));
  solve(solver, cube_model(), scattered_points(1), G_Z);
  OK(gravwalk_report_get_method(solver, &method));
  assert_int_equal(method, GRAVWALK_METHOD_WALK);
}

TEST(a_budget_is_kept_or_named) {
  seed_random(6);
  const gravwalk_model* model = block_model(MESH, 40, NOISE);
  const gravwalk_points* points = level_points(48, 0, 1000, 1);
  const Result truth = solve_exactly(model, points, G_Z);
  const Result got = new_result(points, G_Z);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  int kept = 0;
  int named = 0;
  for (int64_t budget = 5; budget < 3000; budget += budget / 2) {
    OK(gravwalk_solver_set_budget(solver, budget));
    const gravwalk_status status =
        gravwalk_solve(solver, model, points, G_Z, got.length, got.values, got.errors);
    if (samples_of(solver) <= 48 * budget) {
      ++kept;
    } else {
      assert_int_equal(status, GRAVWALK_TOLERANCE_NOT_REACHED);
      CONTAINS(gravwalk_last_error(), "the budget of");
      /* Only a budget below the nodes that are near can fail. */
      assert_int_equal(kept, 0);
      ++named;
    }
    AT_MOST(relative_miss(got, truth), status == GRAVWALK_OK ? 1.2e-4 : 0.1);
  }
  assert_true(kept > 4 && named > 4);
}

TEST(a_looser_tolerance_and_higher_stations_open_fewer_nodes) {
  seed_random(7);
  const gravwalk_model* model = block_model(MESH, 48, NOISE);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  const gravwalk_points* ground = level_points(160, 0, 1000, 1);
  solve(solver, model, ground, G_Z);
  const double usual = (double)samples_of(solver);
  solve(solver, model, level_points(160, 0, 1000, 4e5), G_Z);
  AT_MOST((double)samples_of(solver), 0.02 * usual);
  OK(gravwalk_solver_set_tolerance(solver, 1e-2));
  solve(solver, model, ground, G_Z);
  AT_MOST((double)samples_of(solver), 0.7 * usual);
}

TEST(single_precision_loses_nothing_to_extreme_sizes_and_densities) {
  enum { SIDE = 16, CELLS = SIDE * SIDE * SIDE };
  const double widths[] = {1e-5, 25, 1e9};
  const double sizes[] = {1e-60, 1e-25, 1, 1e18};
  seed_random(8);
  for (int i = 0; i < COUNT(widths) * COUNT(sizes); ++i) {
    const double width = widths[i % COUNT(widths)];
    double* density = numbers(CELLS);
    for (int k = 0; k < CELLS; ++k) density[k] = sizes[i / COUNT(widths)] * normal();
    const gravwalk_model* model = layered_mesh(SIDE, SIDE, width, width, density);
    const gravwalk_points* points = level_points(144, 0, SIDE * width, 0.1 * width);
    const int32_t fields = i % 2 == 0 ? G_Z : GRAVWALK_FIELD_ALL;
    AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, fields),
                          solve_exactly(model, points, fields)),
            1.2e-4);
  }
}

TEST(each_order_of_derivative_may_be_asked_for_without_the_others) {
  enum { U = GRAVWALK_FIELD_POTENTIAL, G_E = GRAVWALK_FIELD_G_E, G_NZ = GRAVWALK_FIELD_G_NZ };
  const int32_t fields[] = {U, G_E, G_NZ, U | G_E, U | G_NZ, G_E | G_NZ};
  seed_random(12);
  const gravwalk_model* model = block_model(MESH, 18, NOISE);
  const gravwalk_points* points = level_points(144, 0, 1000, 3);
  for (int i = 0; i < COUNT(fields); ++i) {
    AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, fields[i]),
                          solve_exactly(model, points, fields[i])),
            1.5e-4);
  }
}

/* The density falls from 500 to 1e-200, so that leaves of one mesh need both precisions. */
TEST(the_tails_of_a_bell_shaped_density_do_no_harm) {
  enum { SIDE = 38, UP = 11, CELLS = SIDE * SIDE * UP };
  seed_random(13);
  double* density = numbers(CELLS);
  for (int i = 0; i < CELLS; ++i) {
    const int row = i / SIDE % SIDE;
    density[i] = 500 * exp(-0.3 * (pow(i % SIDE - 9, 2) + pow(row - 9, 2)));
  }
  const gravwalk_model* model = layered_mesh(SIDE, UP, 20, 20, density);
  const gravwalk_points* points = level_points(200, 0, 20 * SIDE, 1);
  AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z),
                        solve_exactly(model, points, G_Z)),
          1.5e-4);
}

/* The square of the distance, in cells, is beyond the range of single precision. */
TEST(a_speck_of_a_mesh_is_a_point_mass_from_very_far) {
  const double side = 1e-9;
  const double height = 1e11;
  const gravwalk_model* model = box_model(MESH, (double[]){0, side, 0, side, -side, 0}, 4, 1000);
  const Result got =
      solve(new_solver(GRAVWALK_METHOD_TREE), model, new_points(1, (double[]){0, 0, height}), G_Z);
  NEAR(got.values[0] / (1e5 * BIG_G * 1000 * pow(side, 3) / pow(height, 2)), 1, 1e-9);
}

TEST(stations_in_one_place_and_far_apart_share_packets_safely) {
  enum { STATIONS = 200 };
  seed_random(9);
  double coordinates[3 * STATIONS];
  for (int i = 0; i < 3 * STATIONS; ++i)
    coordinates[i] = i < 3 * 150 ? 3 : uniform(0, 1) * pow(10, uniform(1, 6));
  const gravwalk_model* model = block_model(MESH, 24, NOISE);
  const gravwalk_points* points = new_points(STATIONS, coordinates);
  AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z),
                        solve_exactly(model, points, G_Z)),
          3e-4);
}

TEST(the_tetrahedra_of_a_surface_fill_it_exactly) {
  seed_random(10);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_tolerance(solver, 1e-9));
  double coordinates[3 * 20];
  for (int i = 0; i < COUNT(coordinates); ++i)
    coordinates[i] = uniform(150, 850) - (i % 3 == 2) * 850;
  const gravwalk_points* points = new_points(20, coordinates);
  for (int rings = 3; rings < 50; rings += 11) {
    const gravwalk_model* model = lumpy_ball(rings, 700);
    AT_MOST(relative_miss(solve(solver, model, points, GRAVWALK_FIELD_ALL),
                          solve_exactly(model, points, GRAVWALK_FIELD_ALL)),
            2e-9);
  }
}

TEST(a_station_on_the_cut_of_a_long_prism_sees_no_edge) {
  /* Columns of 10 x 10 x 600 m, which are cut every 30 m. */
  const double box[6] = {0, 80, 0, 80, -4800, 0};
  const gravwalk_points* points = new_points(3, (double[]){10, 10, -30, 80, 5, -60, 3, 4, -90});
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_tolerance(solver, 1e-8));
  AT_MOST(pointwise_miss(solve(solver, box_model(PRISMS, box, 8, 500), points, GRAVWALK_FIELD_ALL),
                         solve_exactly(box_model(PRISMS, box, 1, 500), points, GRAVWALK_FIELD_ALL)),
          3e-8);
}

/* Stations lie in the planes of faces and on the lines of edges, outside the mass and within it. */
TEST(the_tensor_alone_is_that_of_all_fields) {
  enum { SIDE = 14, CELLS = SIDE * SIDE * SIDE, STATIONS = 144, TENSOR = 1008 };
  const double heights[] = {20, 1, 300};
  seed_random(14);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  for (int i = 0; i < COUNT(heights); ++i) {
    double* density = numbers(CELLS);
    for (int k = 0; k < CELLS; ++k) density[k] = 100 * normal();
    const gravwalk_model* model = layered_mesh(SIDE, SIDE, 20, heights[i], density);
    double coordinates[3 * STATIONS];
    for (int k = 0; k < 3 * STATIONS; ++k) {
      const int kind = k / 3 % 4;
      const double cells = kind == 3 && k % 3 == 2 ? uniform(-4, -0.1) : uniform(-1, SIDE + 1);
      const bool on_plane = kind == 3 ? k % 3 < 2 : kind == k % 3;
      coordinates[k] = (on_plane ? round(cells) : cells) * (k % 3 < 2 ? 20 : -heights[i]);
    }
    const gravwalk_points* points = new_points(STATIONS, coordinates);
    const Result truth = solve_exactly(model, points, TENSOR);
    for (int digits = 4; digits <= 8; digits += 4) {
      OK(gravwalk_solver_set_tolerance(solver, pow(10, -digits)));
      AT_MOST(relative_miss(solve(solver, model, points, TENSOR), truth), 1.5 * pow(10, -digits));
    }
  }
}
