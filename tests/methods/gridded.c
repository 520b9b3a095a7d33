/* An operator whose stations lie on the lattice of its mesh is a convolution, and exact. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL, STATIONS = 300 };
enum { EAST = 21, NORTH = 13, UP = 7, CELLS = EAST * NORTH * UP };

static gravwalk_model* utm_mesh(const double* density, double last_width) {
  double edges[3][EAST + 1];
  for (int i = 0; i <= EAST; ++i) {
    edges[0][i] = 512345.6 + 12.3 * i + (i == EAST ? last_width - 12.3 : 0);
    edges[1][i] = 7077888.1 + 20.1 * i;
    edges[2][i] = 300 - 2.0 * (UP - i) * abs(UP - i);
  }
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_tensor_mesh(model, EAST, NORTH, UP, edges[0], edges[1], edges[2], density));
  return model;
}

/* In no order, with gaps and repeats, and beyond the mesh on all sides. The last is moved. */
static gravwalk_points* lattice_points(double east, double up) {
  double coordinates[3 * STATIONS];
  for (int i = 0; i < 3 * STATIONS; i += 3) {
    coordinates[i] = 512345.6 + 12.3 * (floor(uniform(-4, EAST + 9)) + 0.3);
    coordinates[i + 1] = 7077888.1 + 20.1 * (floor(uniform(-2, NORTH + 1)) + 0.5);
    coordinates[i + 2] = 301.5;
  }
  coordinates[3 * STATIONS - 3] += east;
  coordinates[3 * STATIONS - 1] += up;
  return new_points(STATIONS, coordinates);
}

/* Returns the RMS standard error of a product, after checking it and the transpose. */
static double check_products(double last_width, double east, double up, int32_t fields) {
  double* density = numbers(CELLS);
  double* kept = numbers(CELLS);
  int32_t mask[CELLS];
  int columns = 0;
  for (int i = 0; i < CELLS; ++i) {
    mask[i] = i % 7 != 2;
    if (mask[i]) kept[columns++] = density[i] = 100 * normal();
  }
  const gravwalk_model* model = utm_mesh(density, last_width);
  const gravwalk_points* points = lattice_points(east, up);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_tolerance(solver, 1e-3));
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create_masked(&op, solver, model, points, fields, CELLS, mask));
  const Result got = new_result(points, fields);
  OK(gravwalk_operator_apply_with_errors(op, columns, kept, got.length, got.values, got.errors));
  const double error = rms(got.errors, got.length);
  AT_MOST(relative_miss(got, solve_exactly(model, points, fields)), error > 0 ? 1.2e-3 : 1e-8);

  double* data = numbers(got.length);
  double* back = numbers(columns);
  for (int i = 0; i < got.length; ++i) data[i] = normal();
  OK(gravwalk_operator_apply_transpose(op, got.length, data, columns, back));
  long double difference = 0;
  for (int i = 0; i < got.length; ++i) difference += (long double)data[i] * got.values[i];
  for (int i = 0; i < columns; ++i) difference -= (long double)kept[i] * back[i];
  NEAR((double)difference, 0, 1e-12 * got.length * rms(got.values, got.length));
  gravwalk_operator_destroy(op);
  return error;
}

TEST(stations_on_the_lattice_give_the_closed_forms) {
  seed_random(1);
  assert_true(check_products(12.3, 0, 0, G_Z) == 0);
  assert_true(check_products(12.3, 0, 0, ALL) == 0);
  assert_true(check_products(12.3, 0, 0, GRAVWALK_FIELD_G_N | GRAVWALK_FIELD_G_EZ) == 0);
}

TEST(one_station_or_edge_off_the_lattice_leaves_the_work_to_the_tree) {
  seed_random(2);
  assert_true(check_products(12.3001, 0, 0, G_Z) > 0);
  assert_true(check_products(12.3, 1e-4, 0, G_Z) > 0);
  assert_true(check_products(12.3, 0, 1e-4, G_Z) > 0);
}
