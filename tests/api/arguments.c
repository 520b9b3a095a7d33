/* Bad input gets a status and a message, and changes nothing. */
#include "support/models.h"

static const double kEdges[3] = {0, 1, 2};
static const double kOnes[8] = {1, 1, 1, 1, 1, 1, 1, 1};

TEST(bad_bodies_are_named_and_leave_the_model_as_it_was) {
  gravwalk_model* m = cube_model();
  const gravwalk_points* points = scattered_points(3);
  const Result before = solve_exactly(m, points, GRAVWALK_FIELD_ALL);
  double two[12] = {0, 1, 0, 1, 0, 1, 5, 4, 0, 1, 0, 1};
  REFUSED(gravwalk_model_add_prisms(m, 2, two, kOnes),
          "prism 1: west (5) is greater than east (4)");
  CONTAINS(gravwalk_last_error_from(1), "prism 2");
  two[6] = NAN;
  REFUSED(gravwalk_model_add_prisms(m, 2, two, kOnes), "prism 1: west is not finite");
  /* Within the bounds of an earlier prism, where two reversed sides leave its volume positive. */
  for (int kept = 0; kept < 6; kept += 2) {
    double inner[12] = {0, 9, 0, 9, 0, 9, 5, 4, 5, 4, 5, 4};
    inner[6 + kept] = 3;
    REFUSED(gravwalk_model_add_prisms(m, 2, inner, kOnes),
            kept == 0 ? "prism 1: south (5)" : "prism 1: west (5)");
  }
  two[6] = 0;
  REFUSED(gravwalk_model_add_prisms(m, 2, two, (double[]){1, INFINITY}), "density[1]");
  REFUSED(gravwalk_model_add_prisms(m, -1, two, kOnes), "count is negative");
  REFUSED(gravwalk_model_add_prisms(m, INT64_MAX, two, kOnes), "limit");
  REFUSED(gravwalk_model_add_prisms(m, 1, NULL, kOnes), "bounds is NULL");
  REFUSED(gravwalk_model_add_prisms(m, 1, two, NULL), "density is NULL");
  REFUSED(gravwalk_model_add_tensor_mesh(m, 2, 2, 2, kEdges, (double[]){0, 2, 2}, kEdges, kOnes),
          "north_edges[2]");
  REFUSED(
      gravwalk_model_add_tensor_mesh(m, 1 << 30, 1 << 30, 1 << 30, kEdges, kEdges, kEdges, kOnes),
      "limit");
  REFUSED(gravwalk_model_add_tensor_mesh(m, 2, 2, -2, kEdges, kEdges, kEdges, kOnes), "n_up");
  REFUSED(gravwalk_model_add_tetrahedra(m, 4, two, 1, (int64_t[]){0, 1, 2, 3}, 1, kOnes),
          "tetrahedron 0 has vertex 0, outside 1 to 4");
  REFUSED(gravwalk_model_add_tetrahedra(m, 4, two, 1, (int64_t[]){0, 1, 2, 3}, 2, kOnes),
          "first_index");
  REFUSED(gravwalk_model_add_tetrahedra_by_region(m, 4, two, 1, (int64_t[]){0, 1, 2, 3}, 0,
                                                  (int64_t[]){7}, 1, (int64_t[]){8}, kOnes),
          "regions[0] is 7");
  REFUSED(gravwalk_model_add_spheres(m, 2, two, (double[]){1, -1}, kOnes), "radius[1]");
  REFUSED(gravwalk_model_add_terrain(m, 2, 1, kEdges, kEdges, (double[]){1, INFINITY}, 0, 1),
          "ground[1]");
  REFUSED(gravwalk_model_add_terrain(m, 2, 2, kEdges, kEdges, (double[]){NAN, 1, -1e200, 1}, 0, 1),
          "ground[2]");
  REFUSED(gravwalk_model_add_function(m, two, NULL, NULL, 0), "function is NULL");
  REFUSED(gravwalk_model_set_density(m, 2, kOnes), "n_cells is 2, but must be 1");
  REFUSED(gravwalk_model_set_density(m, 1, (double[]){NAN}), "density[0]");
  assert_true(same_bits(solve_exactly(m, points, GRAVWALK_FIELD_ALL), before));
}

TEST(the_first_bad_density_of_a_model_large_enough_for_threads_is_named) {
  enum { SIDE = 165, CELLS = SIDE * SIDE * SIDE };
  double edges[SIDE + 1];
  for (int i = 0; i <= SIDE; ++i) edges[i] = i;
  double* density = numbers(CELLS);
  for (int i = 0; i < CELLS; ++i) density[i] = i;
  gravwalk_model* m = new_model();
  OK(gravwalk_model_add_tensor_mesh(m, SIDE, SIDE, SIDE, edges, edges, edges, density));
  density[(1 << 21) - 1] = density[1 << 21] = NAN;
  REFUSED(gravwalk_model_set_density(m, CELLS, density), "density[2097151]");
  OK(gravwalk_model_get_density(m, CELLS, density));
  int wrong = 0;
  for (int i = 0; i < CELLS; ++i) wrong += density[i] != i;
  assert_int_equal(wrong, 0);
}

TEST(bad_points_and_solves_are_refused) {
  gravwalk_points* points = NULL;
  REFUSED(gravwalk_points_create(&points, 2, kOnes, (double[]){0, NAN}, kOnes), "northing[1]");
  REFUSED(gravwalk_points_create(&points, -2, kOnes, kOnes, kOnes), "count");
  REFUSED(gravwalk_points_create(NULL, 2, kOnes, kOnes, kOnes), "points is NULL");
  assert_null(points);
  points = scattered_points(2);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  double values[4] = {9};
  REFUSED(gravwalk_solve(solver, cube_model(), points, 9, 2, values, NULL), "is 2, but must be 4");
  REFUSED(gravwalk_solve(solver, cube_model(), points, 0, 0, values, NULL), "fields is 0");
  REFUSED(gravwalk_solve(solver, cube_model(), points, 16384, 2, values, NULL), "fields is 16384");
  REFUSED(gravwalk_solve(solver, cube_model(), points, 8, 2, NULL, NULL), "values is NULL");
  REFUSED(gravwalk_report_get_seconds(solver, values), "has not solved");
  assert_true(values[0] == 9);
}

TEST(bad_settings_are_refused) {
  gravwalk_solver* s = new_solver(GRAVWALK_METHOD_AUTO);
  REFUSED(gravwalk_solver_set_method(s, 4), "method is 4");
  REFUSED(gravwalk_solver_set_backend(s, -1), "backend is -1");
  REFUSED(gravwalk_solver_set_scheme(s, 2), "scheme");
  REFUSED(gravwalk_solver_set_precision(s, 2), "precision");
  REFUSED(gravwalk_solver_set_tolerance(s, 0), "tolerance");
  REFUSED(gravwalk_solver_set_tolerance(s, NAN), "tolerance");
  REFUSED(gravwalk_solver_set_absolute_tolerance(s, 8, -1), "negative");
  REFUSED(gravwalk_solver_set_walks(s, -5), "walks");
  REFUSED(gravwalk_solver_set_budget(s, -5), "budget");
  REFUSED(gravwalk_solver_set_passes(s, 0), "passes");
  REFUSED(gravwalk_solver_set_threads(s, -1), "threads");
  REFUSED(gravwalk_solver_set_ball(s, -1, 0, 0, 0), "radius");
  REFUSED(gravwalk_solver_set_time_step(s, INFINITY), "time_step");
  REFUSED(gravwalk_solver_set_smoothing(s, 4), "odd");
}

TEST(null_dead_and_mistaken_handles_are_errors) {
  gravwalk_model* model = cube_model();
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  const gravwalk_points* points = scattered_points(1);
  double value = 0;
  REFUSED(gravwalk_solve(NULL, model, points, 8, 1, &value, NULL), "solver is NULL");
  REFUSED(gravwalk_solve(solver, NULL, points, 8, 1, &value, NULL), "model is NULL");
  REFUSED(gravwalk_solve(solver, model, (void*)model, 8, 1, &value, NULL), "another kind");
  gravwalk_model_destroy(model);
  gravwalk_model_destroy(model);
  gravwalk_model_destroy(NULL);
  REFUSED(gravwalk_solve(solver, model, points, 8, 1, &value, NULL), "destroyed");
}

TEST(inputs_are_copied) {
  double bounds[6] = {0, 100, 0, 100, 0, 100};
  double density = 2000;
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_prisms(model, 1, bounds, &density));
  double value = 0;
  OK(gravwalk_prisms_g_z(1, bounds, &density, 1, (double[]){50}, (double[]){50}, (double[]){110},
                         &value));
  NEAR(value, 2.802078702323226, 1e-12);
  bounds[1] = density = 7;
  NEAR(solve_exactly(model, new_points(1, (double[]){50, 50, 110}), 8).values[0], value, 0);
}

TEST(a_part_that_is_absent_has_its_own_status) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  const int32_t features = gravwalk_features();
  const gravwalk_status mpi =
      (features & GRAVWALK_FEATURE_MPI) != 0 ? GRAVWALK_ERROR_MPI : GRAVWALK_ERROR_NOT_BUILT;
  assert_int_equal(gravwalk_solver_set_communicator(solver, 0), mpi);
  if (gravwalk_device_count() > 0) skip();
  double value = 0;
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CUDA));
  const gravwalk_status cuda =
      (features & GRAVWALK_FEATURE_CUDA) != 0 ? GRAVWALK_ERROR_NO_DEVICE : GRAVWALK_ERROR_NOT_BUILT;
  assert_int_equal(gravwalk_solve(solver, cube_model(), scattered_points(1), 8, 1, &value, NULL),
                   cuda);
  CONTAINS(gravwalk_last_error(), "CUDA");
}
