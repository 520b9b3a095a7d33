/* Inverts noisy data from a buried block by regularised conjugate gradients.
 *
 * It minimises |(J m - d) / noise|^2 + damping |m / s|^2. The scale s comes from the diagonal of
 * the normal matrix, and gives deep cells the same chance as shallow ones. The damping is halved
 * until the misfit reaches the noise level. */
#include <gravwalk.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 40, LAYERS = 20, CELLS = SIDE * SIDE * LAYERS, LINES = 20, DATA = LINES * LINES };
static const double kWidth = 25;    /* of a cell, in metres */
static const double kNoise = 0.005; /* mGal */

static gravwalk_operator* J;
static double data[DATA], work[DATA], scale[CELLS], x[CELLS], density[CELLS];

static void check(gravwalk_status status) {
  if (status == GRAVWALK_OK) return;
  fprintf(stderr, "%s\n", gravwalk_last_error());
  exit(1);
}

static double dot(const double* a, const double* b, int count) {
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

/* Sets `density` from scaled unknowns, and `work` to its data. */
static void predict(const double* unknowns) {
  for (int j = 0; j < CELLS; ++j) density[j] = scale[j] * unknowns[j];
  check(gravwalk_operator_apply(J, CELLS, density, DATA, work));
}

/* The transpose of that, with the data's weights. */
static void project(const double* values, double* result) {
  check(gravwalk_operator_apply_transpose(J, DATA, values, CELLS, result));
  for (int j = 0; j < CELLS; ++j) result[j] *= scale[j] / (kNoise * kNoise);
}

/* Improves x, and returns chi-squared per datum. */
static double minimise(double damping) {
  static double residual[CELLS];
  static double direction[CELLS];
  static double product[CELLS];
  predict(x);
  for (int i = 0; i < DATA; ++i) work[i] = data[i] - work[i];
  project(work, residual);
  for (int j = 0; j < CELLS; ++j) direction[j] = residual[j] -= damping * x[j];
  double size = dot(residual, residual, CELLS);
  for (int step = 0; step < 8; ++step) {
    predict(direction);
    project(work, product);
    for (int j = 0; j < CELLS; ++j) product[j] += damping * direction[j];
    const double length = size / dot(direction, product, CELLS);
    for (int j = 0; j < CELLS; ++j)
      x[j] += length * direction[j], residual[j] -= length * product[j];
    const double before = size;
    size = dot(residual, residual, CELLS);
    for (int j = 0; j < CELLS; ++j) direction[j] = residual[j] + size / before * direction[j];
  }
  predict(x);
  for (int i = 0; i < DATA; ++i) work[i] = (work[i] - data[i]) / kNoise;
  return dot(work, work, DATA) / DATA;
}

static void set_up(const double* block) {
  double across[SIDE + 1];
  double up[LAYERS + 1];
  double stations[3][DATA];
  for (int i = 0; i <= SIDE; ++i) across[i] = kWidth * i;
  for (int k = 0; k <= LAYERS; ++k) up[k] = kWidth * (k - LAYERS);
  for (int i = 0; i < DATA; ++i) {
    const div_t place = div(i, LINES);
    stations[0][i] = 25 + 50.0 * place.rem;
    stations[1][i] = 25 + 50.0 * place.quot;
    stations[2][i] = 5;
  }
  check(gravwalk_prisms_g_z(1, block, (double[]){500}, DATA, stations[0], stations[1], stations[2],
                            data));
  unsigned short seed[3] = {1, 2, 3};
  for (int i = 0; i < DATA; ++i) data[i] += kNoise * sqrt(12) * (erand48(seed) - 0.5);

  gravwalk_model* mesh = NULL;
  gravwalk_points* points = NULL;
  gravwalk_solver* solver = NULL;
  check(gravwalk_model_create(&mesh));
  check(gravwalk_model_add_tensor_mesh(mesh, SIDE, SIDE, LAYERS, across, across, up, density));
  check(gravwalk_points_create(&points, DATA, stations[0], stations[1], stations[2]));
  check(gravwalk_solver_create(&solver));
  check(gravwalk_operator_create(&J, solver, mesh, points, GRAVWALK_FIELD_G_Z));
  gravwalk_model_destroy(mesh);
  gravwalk_points_destroy(points);
  gravwalk_solver_destroy(solver);

  for (int i = 0; i < DATA; ++i) work[i] = 1 / kNoise;
  check(gravwalk_operator_estimate_diagonal(J, DATA, work, CELLS, scale));
  for (int j = 0; j < CELLS; ++j) scale[j] = 1 / sqrt(scale[j]);
}

int main(void) {
  const double block[6] = {530, 680, 310, 460, -260, -110};
  set_up(block);
  double misfit = INFINITY;
  for (int round = 0; round < 20 && misfit > 1; ++round) {
    const double damping = ldexp(50, -round);
    misfit = minimise(damping);
    printf("damping %8.3g: chi-squared per datum %.2f\n", damping, misfit);
  }
  gravwalk_operator_destroy(J);

  int peak = 0;
  for (int j = 0; j < CELLS; ++j) peak = density[j] > density[peak] ? j : peak;
  const int place[3] = {peak % SIDE, peak / SIDE % SIDE, peak / SIDE / SIDE - LAYERS};
  int found = misfit <= 1;
  for (size_t axis = 0; axis < 3; ++axis) {
    const double centre = kWidth * (place[axis] + 0.5);
    printf("%-9s of the densest cell: %6.1f m; the block spans %g to %g\n",
           (const char*[]){"easting", "northing", "elevation"}[axis], centre, block[2 * axis],
           block[2 * axis + 1]);
    found = found && centre > block[2 * axis] && centre < block[2 * axis + 1];
  }
  return !found;
}
