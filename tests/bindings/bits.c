/* Prints the bits of a walk whose seed and budget need more than 32 bits, and the number of ranks.
 * Every language must print the same; in the others, an argument turns MPI on. */
#include <gravwalk.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  gravwalk_model* model = NULL;
  gravwalk_points* points = NULL;
  gravwalk_solver* solver = NULL;
  double result[2];
  if (gravwalk_model_create(&model) ||
      gravwalk_model_add_prisms(model, 1, (double[]){0, 100, 0, 100, 0, 100}, (double[]){2000}) ||
      gravwalk_points_create(&points, 1, (double[]){50}, (double[]){40}, (double[]){110}) ||
      gravwalk_solver_create(&solver) || gravwalk_solver_set_method(solver, GRAVWALK_METHOD_WALK) ||
      gravwalk_solver_set_seed(solver, INT64_C(1099511627777)) ||
      gravwalk_solver_set_budget(solver, INT64_C(4294967298)) ||
      gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, 1, result, result + 1)) {
    return 1;
  }
  uint64_t bits[2];
  memcpy(bits, result, sizeof bits);
  printf("%016" PRIX64 " %016" PRIX64 " 1\n", bits[0], bits[1]);
}
