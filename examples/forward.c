/* g_z over a buried block. Build: cc forward.c $(pkg-config --cflags --libs gravwalk) */
#include <gravwalk.h>
#include <stdio.h>

int main(void) {
  const double bounds[] = {0, 100, 0, 100, -110, -10};
  const double density[] = {2000};
  const double easting[] = {50, 100, 150};
  const double northing[] = {50, 50, 50};
  const double elevation[] = {0, 0, 0};
  double g_z[3];
  double errors[3];
  gravwalk_model* model = NULL;
  gravwalk_points* points = NULL;
  gravwalk_solver* solver = NULL;
  const int failed = gravwalk_model_create(&model) ||
                     gravwalk_model_add_prisms(model, 1, bounds, density) ||
                     gravwalk_points_create(&points, 3, easting, northing, elevation) ||
                     gravwalk_solver_create(&solver) ||
                     gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, 3, g_z, errors);
  if (failed) fprintf(stderr, "%s\n", gravwalk_last_error());
  for (int i = 0; !failed && i < 3; ++i)
    printf("%3.0f m: %.6f +- %g mGal\n", easting[i], g_z[i], errors[i]);
  gravwalk_solver_destroy(solver);
  gravwalk_points_destroy(points);
  gravwalk_model_destroy(model);
  return failed;
}
