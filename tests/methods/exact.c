/* The closed forms, against reference values and the identities of potential theory. */
#include "support/models.h"

static const double kBox[6] = {-8, 12, -6, 10, -27, -3};
enum { ALL = GRAVWALK_FIELD_ALL };

TEST(a_box_of_every_body_matches_the_reference_however_it_is_cut) {
  const Reference reference = read_reference("prism.csv", 1, 10);
  for (Body body = PRISMS; body <= TERRAIN; ++body) {
    for (int n = 1; n <= 4; n *= 2) {
      print_message("%s in %d\n", body_names[body], n);
      const gravwalk_model* model = box_model(body, kBox, n, 1500);
      for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE;
           ++method) {
        AT_MOST(pointwise_miss(solve(new_solver(method), model, reference.points, ALL),
                               reference.truth),
                1e-9);
      }
    }
  }
}

TEST(the_kernel_for_g_z_alone_agrees_with_the_reference) {
  const Reference reference = read_reference("prism.csv", 1, 10);
  const int count = reference.truth.stations;
  for (Body body = PRISMS; body <= TERRAIN; ++body) {
    const Result got =
        solve_exactly(box_model(body, kBox, 4, 1500), reference.points, GRAVWALK_FIELD_G_Z);
    for (int i = 0; i < count; ++i) {
      const double truth = reference.truth.values[3 * count + i];
      NEAR(got.values[i], truth, 1e-9 * fabs(truth) + 1e-9 * reference.truth.values[i]);
      assert_true(got.errors[i] == 0);
    }
  }
}

TEST(utm_coordinates_lose_no_digits) {
  const double shift[3] = {524288, 7077888, 2048};
  const double stations[] = {31, -17, 12, 3,  -2, -9, 1,     3,      -3,
                             12, 1,   -3, 12, 10, 9,  48000, -60000, 64000};
  double box[6];
  double moved[COUNT(stations)];
  for (int i = 0; i < 6; ++i) box[i] = kBox[i] + shift[i / 2];
  for (int i = 0; i < COUNT(stations); ++i) moved[i] = stations[i] + shift[i % 3];
  const Result truth =
      solve_exactly(box_model(PRISMS, kBox, 1, 1500), new_points(6, stations), ALL);
  for (Body body = PRISMS; body <= TERRAIN; ++body) {
    AT_MOST(pointwise_miss(solve_exactly(box_model(body, box, 2, 1500), new_points(6, moved), ALL),
                           truth),
            1e-9);
  }
}

TEST(an_edge_gives_a_warning_that_names_the_station) {
  const gravwalk_points* points = new_points(2, (double[]){0, 0, 5, 12, 1, -3});
  solve(new_solver(GRAVWALK_METHOD_EXACT), box_model(MESH, kBox, 2, 1500), points, ALL);
  CONTAINS(gravwalk_last_warnings(), "station 1 (12, 1, -3)");
  CONTAINS(gravwalk_last_warnings_from(1), "station 2 (12, 1, -3)");
}

TEST(random_boxes_agree_as_every_body_on_their_faces_edges_and_vertices) {
  seed_random(1);
  for (int trial = 0; trial < 12; ++trial) {
    double box[6];
    for (int i = 0; i < 6; ++i)
      box[i] = i % 2 == 0 ? round(uniform(-50, 50)) : box[i - 1] + 4 * round(uniform(1, 20));
    double stations[3 * 125];
    for (int i = 0; i < 3 * 125; ++i) {
      const double* side = &box[i % 3 + i % 3];
      const double places[] = {side[0] - 7, side[0], (side[0] + side[1]) / 2, side[1],
                               side[1] + 900};
      stations[i] = places[i / 3 / (i % 3 == 0 ? 1 : i % 3 == 1 ? 5 : 25) % 5];
    }
    const gravwalk_points* points = new_points(125, stations);
    const Result truth = solve_exactly(box_model(PRISMS, box, 1, -700), points, ALL);
    for (Body body = PRISMS; body <= TERRAIN; ++body) {
      AT_MOST(pointwise_miss(solve_exactly(box_model(body, box, 1 + trial % 2, -700), points, ALL),
                             truth),
              1e-9);
    }
  }
}

TEST(each_field_is_the_derivative_of_the_one_before) {
  /* The field that differentiating a field east, north and down gives. */
  static const int next[4][3] = {{1, 2, 3}, {4, 7, 8}, {7, 5, 9}, {8, 9, 6}};
  const double step = 1e-3;
  seed_random(2);
  for (Body body = PRISMS; body < BODIES; ++body) {
    const gravwalk_model* model = block_model(body, 3, NOISE);
    double stations[21];
    for (int i = 0; i < 21; ++i)
      stations[i] = i < 3 ? uniform(0, i == 2 ? -700 : 1000) : stations[i % 3];
    for (int i = 0; i < 6; ++i)
      stations[3 + 3 * i + i / 2] += ((i % 2 == 0) == (i < 4) ? step : -step);
    const double* v = solve_exactly(model, new_points(7, stations), ALL).values;
    for (ptrdiff_t field = 0; field < 4; ++field) {
      for (ptrdiff_t axis = 0; axis < 3; ++axis) {
        const double slope =
            (v[7 * field + 1 + 2 * axis] - v[7 * field + 2 + 2 * axis]) / (2 * step);
        NEAR(slope * (field == 0 ? 1e5 : 1e4), v[(ptrdiff_t)7 * next[field][axis]],
             field == 0 ? 1e-6 : 1e-4);
      }
    }
  }
}

TEST(a_sphere_follows_newton_outside_and_poisson_inside) {
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_spheres(model, 1, (double[]){5, 5, -40}, (double[]){20}, (double[]){900}));
  const double* v =
      solve_exactly(model, new_points(3, (double[]){5, 5, 10, 5, 5, -30, 5, 5, -20}), ALL).values;
  const double gm = BIG_G * 900 * 4 / 3 * PI * 8000;
  NEAR(v[0], gm / 50, 1e-18);
  NEAR(v[1], gm * (3 * 400 - 100) / (2 * 8000), 1e-18);
  NEAR(v[9], 1e5 * gm / 2500, 1e-14);
  NEAR(v[10], 1e5 * gm * 10 / 8000, 1e-14);
  NEAR(v[18], 2e9 * gm / 125000, 1e-11);
  NEAR(v[13] + v[16] + v[19], -4e9 * PI * BIG_G * 900, 1e-10);
  NEAR(v[20], 2e9 * gm / 8000, 1e-10); /* on top, the limit from above */
}

TEST(a_wide_slab_pulls_as_bouguer_says) {
  const gravwalk_model* model =
      box_model(TERRAIN, (double[]){-1e9, 1e9, -1e9, 1e9, 0, 100}, 3, 2670);
  const double slab = 2e5 * PI * BIG_G * 2670 * 100;
  NEAR(solve_exactly(model, new_points(1, (double[]){0, 0, 100}), GRAVWALK_FIELD_G_Z).values[0],
       slab, 1e-6 * slab);
}

TEST(a_mesh_equals_its_prisms) {
  for (Pattern pattern = SMOOTH; pattern < PATTERNS; ++pattern) {
    const gravwalk_points* points = scattered_points(24);
    seed_random(3);
    const Result mesh = solve_exactly(block_model(MESH, 13, pattern), points, ALL);
    seed_random(3);
    AT_MOST(pointwise_miss(mesh, solve_exactly(block_model(PRISMS, 13, pattern), points, ALL)),
            1e-9);
  }
}

TEST(overlapping_bodies_add_and_flat_ones_add_nothing) {
  const Reference reference = read_reference("prism.csv", 1, 10);
  gravwalk_model* model = new_model();
  for (Body body = PRISMS; body <= TERRAIN; ++body)
    add_box(model, body, kBox, 2, 100 * (1.0 + body));
  add_box(model, PRISMS, (double[]){0, 31, -17, 5, 12, 12}, 1, 1e4);
  add_box(model, TETRAHEDRA, (double[]){0, 31, -17, 5, 12, 12}, 1, 1e4);
  AT_MOST(pointwise_miss(solve_exactly(model, reference.points, ALL), reference.truth), 1e-9);
}

TEST(an_empty_model_gives_zeros_and_no_stations_give_nothing) {
  for (gravwalk_method method = GRAVWALK_METHOD_AUTO; method <= GRAVWALK_METHOD_WALK; ++method) {
    const Result got = solve(new_solver(method), new_model(), scattered_points(3), 15);
    assert_true(rms(got.values, got.length) == 0 && rms(got.errors, got.length) == 0);
    solve(new_solver(method), cube_model(), new_points(0, NULL), 15);
  }
}
