/* Running out of memory is a status. */
#include "support/memory_limit.h"
#include "support/models.h"

TEST(a_call_that_runs_out_of_memory_can_be_repeated) {
  gravwalk_model* model = box_model(MESH, (double[]){0, 100, 0, 100, 0, 100}, 160, 2000);
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 110});
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE; ++method) {
    gravwalk_solver* solver = new_solver(method);
    OK(gravwalk_solver_set_threads(solver, 1));
    double value = 0;
    limit_memory(true);
    const gravwalk_status replaced = gravwalk_model_set_density(model, cells, density);
    const gravwalk_status solved = gravwalk_solve(solver, model, points, 8, 1, &value, NULL);
    limit_memory(false);
    FAILS(replaced, MEMORY, "out of memory");
    FAILS(solved, MEMORY, "out of memory");
    NEAR(solve(solver, model, points, 8).values[0], 2.802078702323226, 1e-3);
  }
}
