/* Copies of handles are equal to their sources, and independent of them. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z };

TEST(a_model_and_its_stations) {
  gravwalk_model* model = cube_model();
  gravwalk_points* points = new_points(1, (double[]){50, 50, 110});
  gravwalk_model* other = NULL;
  gravwalk_points* same = NULL;
  OK(gravwalk_model_copy(&other, model));
  OK(gravwalk_points_copy(&same, points));
  gravwalk_points_destroy(points);
  OK(gravwalk_model_set_density(other, 1, (double[]){1000}));
  NEAR(solve_exactly(model, same, G_Z).values[0], 2.802078702323226, 1e-12);
  NEAR(solve_exactly(other, same, G_Z).values[0], 2.802078702323226 / 2, 1e-12);
  REFUSED(gravwalk_model_copy(NULL, model), "copy");
  REFUSED(gravwalk_points_copy(&same, points), "destroyed");
  gravwalk_model_destroy(other);
  gravwalk_points_destroy(same);
}

TEST(a_solver_and_an_operator) {
  const gravwalk_model* model = block_model(MESH, 16, NOISE);
  const gravwalk_points* points = scattered_points(12);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_seed(solver, 77));
  gravwalk_solver* other = NULL;
  OK(gravwalk_solver_copy(&other, solver));
  const Result first = solve(solver, model, points, G_Z);
  OK(gravwalk_solver_set_seed(solver, 78));
  assert_true(same_bits(solve(other, model, points, G_Z), first));
  assert_false(same_bits(solve(solver, model, points, G_Z), first));

  gravwalk_operator* ops[2] = {NULL, NULL};
  OK(gravwalk_operator_create(&ops[0], other, model, points, G_Z));
  OK(gravwalk_operator_copy(&ops[1], ops[0]));
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  double data[2][12];
  for (int i = 0; i < 2; ++i) {
    OK(gravwalk_operator_apply(ops[i], cells, density, 12, data[i]));
    gravwalk_operator_destroy(ops[i]);
  }
  assert_memory_equal(data[0], data[1], sizeof data[0]);
  gravwalk_solver_destroy(other);
}
