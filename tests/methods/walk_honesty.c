/* The standard errors of scheme `spheres` against its true errors, over many seeds. */
#include "support/models.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, FIRST_FOUR = 15, ALL = GRAVWALK_FIELD_ALL };

static gravwalk_solver* walker(int64_t walks) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_walks(solver, walks));
  return solver;
}

/* Bias is judged by the spread of the values themselves, since the errors may be cautious. No value
 * of a hundred should have a mean more than 4.5 of its own standard errors from the truth. */
static void check_seeds(const char* name, gravwalk_solver* solver, const gravwalk_model* model,
                        const gravwalk_points* points, int32_t fields, Result truth, int seeds) {
  seeds = small_run() ? 1 + seeds / 50 : seeds;
  double* sum = numbers(truth.length);
  double* sum2 = numbers(truth.length);
  Coverage coverage = {0};
  for (int seed = 0; seed < seeds; ++seed) {
    OK(gravwalk_solver_set_seed(solver, seed));
    const Result got = solve(solver, model, points, fields);
    for (int i = 0; i < got.length; ++i) {
      const double miss = got.values[i] - truth.values[i];
      const double rounding = 1e-9 * fabs(truth.values[i]);
      cover(&coverage, got.values[i], got.errors[i] + rounding, truth.values[i]);
      sum[i] += miss;
      sum2[i] += miss * miss + seeds * rounding * rounding;
    }
  }
  print_message("%s: %.1f %% of %.0f covered\n", name, 100 * coverage.inside / coverage.count,
                coverage.count);
  /* A small run has too few values to tell 93 % from 95 %. */
  const double chance = small_run() ? 3 * sqrt(0.05 / coverage.count) : 0;
  BETWEEN(coverage.inside / coverage.count, 0.93 - chance, 1);
  AT_MOST(coverage.beyond_five / coverage.count, 1e-3);
  for (int i = 0; i < truth.length; ++i) AT_MOST(fabs(sum[i]) / sqrt(sum2[i]), 4.5);
}

static void check(const char* name, gravwalk_solver* solver, const gravwalk_model* model,
                  const gravwalk_points* points, int32_t fields, int seeds) {
  check_seeds(name, solver, model, points, fields, solve_exactly(model, points, fields), seeds);
}

TEST(a_small_dense_body_in_a_light_host_is_found) {
  const gravwalk_points* above = new_points(1, (double[]){1000, 1000, 1});
  gravwalk_model* model = box_model(PRISMS, (double[]){0, 2000, 0, 2000, -1000, 0}, 1, 10);
  add_box(model, PRISMS, (double[]){998, 1002, 998, 1002, -5, -1}, 1, 3000);
  check("as a prism", walker(0), model, above, G_Z, 2000);
  const double edges[] = {0, 500, 998, 1002, 1500, 2000};
  const double levels[] = {-1000, -500, -100, -5, -1, 0};
  double density[125];
  for (int i = 0; i < 125; ++i) density[i] = i == 87 ? 3010 : 10;
  model = new_model();
  OK(gravwalk_model_add_tensor_mesh(model, 5, 5, 5, edges, edges, levels, density));
  check("as a cell", walker(0), model, above, G_Z, 2000);
}

TEST(stopping_at_a_tolerance_is_unbiased) {
  gravwalk_solver* solver = walker(0);
  OK(gravwalk_solver_set_tolerance(solver, 0.05));
  check("over the cube", solver, cube_model(), new_points(1, (double[]){50, 50, 200}), G_Z, 2000);
  /* Here the field is so weak that the pilots have a count to choose. */
  check("inside it", solver, cube_model(), new_points(1, (double[]){40, 30, 52}), G_Z, 2000);
}

/* Each body at three sizes and of both signs, in UTM coordinates. */
static gravwalk_model* mixture(Body body) {
  gravwalk_model* model = box_model(body, (double[]){5e5, 500900, 7e6, 7000600, -700, 0}, 3, 40);
  add_box(model, body, (double[]){500300, 500360, 7000200, 7000230, -50, -10}, 2, -900);
  add_box(model, body, (double[]){500330, 500331, 7000240, 7000241, -3, -2}, 1, 8000);
  return model;
}

TEST(errors_are_honest_outside_near_and_inside_every_body) {
  const gravwalk_points* points =
      new_points(5, (double[]){500330.2, 7000240.4, 0, 500330.3, 7000240.6, -2.5, 500320, 7000210,
                               -30, 500100, 7000100, 300, 7e5, 7.1e6, 1000});
  for (Body body = PRISMS; body < BODIES; ++body) {
    gravwalk_solver* solver = walker(300);
    OK(gravwalk_solver_set_precision(solver, body % 2));
    check(body_names[body], solver, mixture(body), points, FIRST_FOUR, 300);
  }
}

TEST(the_tensor_is_honest_outside_every_body) {
  const gravwalk_points* points =
      new_points(3, (double[]){500330.2, 7000240.4, 0.5, 500100, 7000100, 300, 499990, 7e6, -200});
  for (Body body = PRISMS; body < BODIES; ++body)
    check(body_names[body], walker(500), mixture(body), points, ALL, 100);
}

TEST(the_tensor_is_given_where_bodies_cancel) {
  gravwalk_model* model = cube_model();
  add_box(model, PRISMS, (double[]){40, 60, 0, 100, 40, 60}, 1, -2000);
  add_box(model, PRISMS, (double[]){70, 90, 0, 100, 40, 60}, 1, 500);
  check("in a tunnel", walker(500), model, new_points(1, (double[]){45, 30, 52}), ALL, 100);
}

TEST(errors_are_honest_among_many_bodies_of_both_signs) {
  seed_random(1);
  gravwalk_model* model = new_model();
  for (int i = 0; i < 2000; ++i) {
    double box[6];
    for (int k = 0; k < 6; k += 2) box[k + 1] = (box[k] = uniform(0, 900)) + uniform(5, 30);
    OK(gravwalk_model_add_prisms(model, 1, box, (double[]){uniform(-600, 1000)}));
  }
  check("prisms", walker(500), model, level_points(6, 0, 900, 450), FIRST_FOUR, 200);
  check("a mesh", walker(500), block_model(MESH, 20, NOISE), scattered_points(6), FIRST_FOUR, 200);
  check("a ball", walker(500), lumpy_ball(12, 700), scattered_points(6), FIRST_FOUR, 200);
  check("two walks", walker(2), model, level_points(6, 0, 900, 450), FIRST_FOUR, 200);
}

/* In a ball of radius R about the origin, a mass m at y has the image -m R / |y| at R^2 y / |y|^2.
 * Outside a sphere that holds for all ten fields. */
TEST(a_ball_takes_away_the_field_of_kelvins_image) {
  const double radius = 200;
  const double y[3] = {60, -30, 90};
  const double scale = radius * radius / (y[0] * y[0] + y[1] * y[1] + y[2] * y[2]);
  gravwalk_model* model = new_model();
  gravwalk_model* with_image = new_model();
  OK(gravwalk_model_add_spheres(model, 1, y, (double[]){40}, (double[]){900}));
  OK(gravwalk_model_add_spheres(
      with_image, 2, (double[]){y[0], y[1], y[2], scale * y[0], scale * y[1], scale * y[2]},
      (double[]){40, 40}, (double[]){900, -900 * sqrt(scale)}));
  /* The third is within the sphere's bounds, and the last is near the ball. */
  const gravwalk_points* points =
      new_points(4, (double[]){0, 0, 0, -90, 50, 20, 95, 5, 120, 100, -50, 165});
  for (gravwalk_precision precision = 0; precision < 2; ++precision) {
    gravwalk_solver* solver = walker(1000);
    OK(gravwalk_solver_set_ball(solver, radius, 0, 0, 0));
    OK(gravwalk_solver_set_precision(solver, precision));
    check_seeds("in a ball", solver, model, points, ALL, solve_exactly(with_image, points, ALL),
                100);
  }
}
