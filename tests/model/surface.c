/* Closed surfaces: what is refused, what is repaired, and what is inside. */
#include "support/models.h"

enum { ALL = GRAVWALK_FIELD_ALL };

typedef struct Shells {
  double vertices[24 * 4];
  int64_t corners[36 * 4];
  int64_t count;
} Shells;

static void add_shell(Shells* shells, const double* box) {
  box_corners(box, shells->vertices + 24 * shells->count);
  for (int i = 0; i < 36; ++i)
    shells->corners[36 * shells->count + i] = box_triangles[i] + 8 * shells->count;
  ++shells->count;
}

static void turn_over(Shells* shells, int64_t triangle) {
  int64_t* corners = shells->corners + 3 * triangle;
  const int64_t first = corners[0];
  corners[0] = corners[1];
  corners[1] = first;
}

static gravwalk_status add(gravwalk_model* model, const Shells* shells, int64_t missing) {
  return gravwalk_model_add_surface(model, 8 * shells->count, shells->vertices,
                                    12 * shells->count - missing, shells->corners, 0, 500);
}

TEST(an_open_surface_is_refused_at_any_scale_with_its_open_edge) {
  for (int power = -6; power <= 6; power += 6) {
    const double s = pow(10, power);
    Shells shells = {0};
    add_shell(&shells, (double[]){7e3, 7e3 + s, 0, s, 0, s});
    REFUSED(add(new_model(), &shells, 1), "not closed: the edge from vertex 3");
    OK(add(new_model(), &shells, 0));
    assert_string_equal(gravwalk_last_warnings(), "");
  }
}

TEST(any_winding_of_shells_and_cavities_gives_the_same_solid) {
  const double boxes[4][6] = {{0, 900, 0, 800, -700, -10},
                              {100, 700, 100, 600, -600, -100},
                              {200, 300, 200, 400, -400, -300},
                              {950, 999, 0, 99, -99, 0}};
  gravwalk_model* prisms = new_model();
  OK(gravwalk_model_add_prisms(prisms, 4, boxes[0], (double[]){500, -500, 500, 500}));
  seed_random(1);
  const gravwalk_points* points = scattered_points(32);
  const Result truth = solve_exactly(prisms, points, ALL);
  for (int trial = 0; trial <= 10; ++trial) {
    Shells shells = {0};
    for (int i = 0; i < 4; ++i) add_shell(&shells, boxes[i]);
    for (int i = 0; i < 48; ++i) {
      if (uniform(0, 10) < trial) turn_over(&shells, i);
    }
    gravwalk_model* model = new_model();
    OK(add(model, &shells, 0));
    CONTAINS(gravwalk_last_warnings(), "turned over");
    AT_MOST(pointwise_miss(solve_exactly(model, points, ALL), truth), 1e-9);
    if (trial > 0) continue;
    const Result walked = solve(new_solver(GRAVWALK_METHOD_WALK), model, points, 1);
    for (int i = 0; i < 32; ++i) NEAR(walked.values[i], truth.values[i], 4.2 * walked.errors[i]);
  }
}

TEST(a_turned_box_gives_the_turned_fields) {
  const double c = 0.6;
  const double s = 0.8;
  Shells shells = {0};
  add_shell(&shells, (double[]){-8, 12, -6, 10, -27, -3});
  const Reference reference = read_reference("prism.csv", 1, 10);
  double* lists[2] = {shells.vertices, reference.coordinates};
  for (int i = 0; i < 16; ++i) {
    double* p = lists[i / 8] + (ptrdiff_t)3 * (i % 8);
    const double east = p[0];
    p[0] = c * east - s * p[1];
    p[1] = s * east + c * p[1];
  }
  gravwalk_model* model = new_model();
  OK(add(model, &shells, 0));
  const double* got = solve_exactly(model, new_points(8, reference.coordinates), 15).values;
  const double* truth = reference.truth.values;
  const int n = reference.truth.stations;
  for (int i = 0; i < 8; ++i) {
    NEAR(3 * got[i], truth[i], 1e-16);
    NEAR(3 * got[8 + i], c * truth[n + i] - s * truth[2 * n + i], 1e-12);
    NEAR(3 * got[24 + i], truth[3 * n + i], 1e-12);
  }
}

TEST(terrain_is_negative_below_its_base_and_skips_no_data) {
  seed_random(2);
  enum { SIDE = 11 };
  double edges[SIDE + 1];
  double ground[SIDE * SIDE];
  for (int i = 0; i <= SIDE; ++i) edges[i] = 90.0 * i;
  gravwalk_model* prisms = new_model();
  for (int i = 0; i < SIDE * SIDE; ++i) {
    ground[i] = i % 17 == 3 ? NAN : -60 + 40 * normal();
    const double box[6] = {edges[i % SIDE],     edges[i % SIDE + 1],  edges[i / SIDE],
                           edges[i / SIDE + 1], fmin(ground[i], -80), fmax(ground[i], -80)};
    add_box(prisms, PRISMS, box, 1, ground[i] > -80 ? 2670 : -2670);
  }
  gravwalk_model* terrain = new_model();
  OK(gravwalk_model_add_terrain(terrain, SIDE, SIDE, edges, edges, ground, -80, 2670));
  const gravwalk_points* points = scattered_points(24);
  AT_MOST(pointwise_miss(solve_exactly(terrain, points, ALL), solve_exactly(prisms, points, ALL)),
          1e-9);
}

TEST(thin_bodies_keep_their_digits_at_every_distance) {
  const double boxes[3][6] = {
      {0, 2000, 0, 1, -1, 0}, {0, 900, 0, 700, -0.01, 0}, {0, 2, 0, 1, -800, 0}};
  double coordinates[3 * 16];
  for (int i = 0; i < COUNT(coordinates); ++i) {
    const int step = i / 3;
    coordinates[i] = 1500 * pow(1.6, step) * (i % 3 == 0 ? 0.48 : i % 3 == 1 ? -0.6 : 0.64);
  }
  const gravwalk_points* points = new_points(16, coordinates);
  for (int i = 0; i < COUNT(boxes); ++i) {
    const Result truth = solve_exactly(box_model(PRISMS, boxes[i], 1, 500), points, ALL);
    for (Body body = TETRAHEDRA; body <= SURFACE; ++body) {
      for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE;
           ++method) {
        const Result got =
            solve(new_solver(method), box_model(body, boxes[i], 1, 500), points, ALL);
        AT_MOST(pointwise_miss(got, truth), 1e-7);
      }
    }
  }
}
