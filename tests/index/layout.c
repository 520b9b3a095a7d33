/* However a model's elements are sorted and stored for the tree, its field is the same. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z };

/* Prisms of many sizes in no order, and some with no volume. */
static gravwalk_model* jumbled_prisms(int64_t count) {
  double* bounds = numbers(6 * count);
  double* density = numbers(count);
  for (int64_t i = 0; i < 6 * count; i += 2) {
    bounds[i] = uniform(0, 1000) - (i % 6 == 4 ? 1050 : 0);
    bounds[i + 1] = bounds[i] + (i % 606 == 0 ? 0 : pow(10, uniform(0.5, 1.6)));
    density[i / 6] = 100 + 100 * normal();
  }
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_prisms(model, count, bounds, density));
  return model;
}

/* A fresh solver reads the model's lists, and one that has run `exact` reads its own tables. */
TEST(neither_an_earlier_solve_nor_the_threads_change_a_bit) {
  seed_random(1);
  const gravwalk_model* models[] = {jumbled_prisms(20011), block_model(PRISMS, 21, NOISE),
                                    block_model(TETRAHEDRA, 13, NOISE),
                                    block_model(TERRAIN, 131, SMOOTH)};
  const gravwalk_points* points = scattered_points(small_run() ? 16 : 130);
  for (int i = 0; i < COUNT(models); ++i) {
    gravwalk_solver* fresh = new_solver(GRAVWALK_METHOD_TREE);
    OK(gravwalk_solver_set_threads(fresh, 1));
    const Result first = solve(fresh, models[i], points, G_Z);
    gravwalk_solver* used = new_solver(GRAVWALK_METHOD_EXACT);
    OK(gravwalk_solver_set_threads(used, 3));
    const Result truth = solve(used, models[i], points, G_Z);
    AT_MOST(relative_miss(first, truth), 2e-4);
    OK(gravwalk_solver_set_method(used, GRAVWALK_METHOD_TREE));
    assert_true(same_bits(solve(used, models[i], points, G_Z), first));
    OK(gravwalk_solver_set_method(fresh, GRAVWALK_METHOD_EXACT));
    assert_true(same_bits(solve(fresh, models[i], points, G_Z), truth));
  }
}

/* Cubes of 8 x 8 x 8 cells are read two at a time, but not if their meshes or cells differ. */
TEST(meshes_of_whole_cubes_lie_side_by_side) {
  const int sizes[][3] = {{8, 8, 8}, {8, 8, 8}, {16, 8, 8}, {8, 16, 8}, {32, 16, 16}};
  seed_random(4);
  gravwalk_model* model = new_model();
  for (int i = 0; i < COUNT(sizes); ++i) {
    double edges[3][33] = {{0}, {200.0 * i}, {-400}};
    for (int axis = 0; axis < 3; ++axis) {
      for (int k = 1; k <= sizes[i][axis]; ++k)
        edges[axis][k] = edges[axis][k - 1] + (i == 1 || (i == 4 && axis == 0 && k > 8) ? 11 : 10);
    }
    const int* n = sizes[i];
    OK(gravwalk_model_add_tensor_mesh(model, n[0], n[1], n[2], edges[0], edges[1], edges[2],
                                      random_vector((int64_t)n[0] * n[1] * n[2])));
  }
  const gravwalk_points* points = level_points(small_run() ? 16 : 160, 0, 1000, -200);
  const Result truth = solve_exactly(model, points, G_Z);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  for (int digits = 4; digits <= 7; digits += 3) {
    OK(gravwalk_solver_set_tolerance(solver, pow(10, -digits)));
    AT_MOST(relative_miss(solve(solver, model, points, G_Z), truth), 2 * pow(10, -digits));
  }
}

static double* uneven_edges(int cells) {
  double* edges = numbers(cells + 1);
  for (int i = 1; i <= cells; ++i) edges[i] = edges[i - 1] + uniform(700, 1300) / cells;
  return edges;
}

/* Adds ground that crosses its base, with a plateau and perhaps voids, to one model as terrain and
 * to another as one prism for each column. */
static void add_ground(gravwalk_model* terrain, gravwalk_model* columns, int east, int north,
                       double voids) {
  const double* x = uneven_edges(east);
  const double* y = uneven_edges(north);
  const double base = -60;
  double* ground = numbers((int64_t)east * north);
  for (int k = 0; k < east * north; ++k) {
    const int i = k % east;
    const int j = k / east;
    const double hills = -50 + 40 * sin(x[i] / 170) * cos(y[j] / 230) + uniform(0, 2);
    ground[k] = k > 0 && uniform(0, 1) < voids ? NAN : fmin(hills, -25);
    if (isnan(ground[k])) continue;
    const double box[] = {
        x[i], x[i + 1], y[j], y[j + 1], fmin(base, ground[k]), fmax(base, ground[k])};
    OK(gravwalk_model_add_prisms(columns, 1, box, (double[]){ground[k] > base ? 2670 : -2670}));
  }
  OK(gravwalk_model_add_terrain(terrain, east, north, x, y, ground, base, 2670));
}

TEST(terrain_of_any_size_is_its_columns) {
  const int sizes[][2] = {{1, 1}, {3, 2}, {4, 4}, {8, 9}, {17, 17}, {1, 300}, {67, 72}, {130, 24}};
  seed_random(2);
  const gravwalk_points* points = scattered_points(20);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_tolerance(solver, 1e-7));
  for (int i = 0; i < 2 * COUNT(sizes); ++i) {
    gravwalk_model* terrain = new_model();
    gravwalk_model* columns = new_model();
    add_ground(terrain, columns, sizes[i / 2][0], sizes[i / 2][1], i % 2 * 0.01);
    const Result truth = solve_exactly(columns, points, G_Z);
    AT_MOST(relative_miss(solve_exactly(terrain, points, G_Z), truth), 1e-9);
    AT_MOST(relative_miss(solve(solver, terrain, points, G_Z), truth), 2e-7);
    double bounds[2][6];
    OK(gravwalk_model_get_bounds(terrain, bounds[0]));
    OK(gravwalk_model_get_bounds(columns, bounds[1]));
    assert_memory_equal(bounds[0], bounds[1], sizeof bounds[0]);
  }
}

TEST(terrains_share_a_model_with_one_another_and_with_prisms) {
  seed_random(3);
  gravwalk_model* models[] = {new_model(), new_model()};
  for (int side = 40; side <= 100; side += 30) {
    add_ground(models[0], models[1], side == 100 ? 33 : side, side, 0);
    for (int i = 0; i < 2; ++i)
      add_box(models[i], PRISMS, (double[]){side, 900, 0, 800, -700, -200}, 9, side);
  }
  const gravwalk_points* points = scattered_points(40);
  AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), models[0], points, G_Z),
                        solve_exactly(models[1], points, G_Z)),
          2e-4);
}
