/* The one call that replaces a loop over prisms. */
#include "support/models.h"

typedef struct Survey {
  int64_t prisms, stations;
  double *bounds, *density, *east, *north, *up;
} Survey;

/* Prisms of 20 m, in layers of 40 x 40, under scattered stations. */
static Survey new_survey(int64_t prisms, int64_t stations) {
  const Survey s = {prisms,           stations,          numbers(6 * prisms),
                    numbers(prisms),  numbers(stations), numbers(stations),
                    numbers(stations)};
  for (int64_t i = 0; i < prisms; ++i) {
    const int64_t place[3] = {i % 40, i / 40 % 40, -1 - i / 1600};
    for (int k = 0; k < 6; ++k) {
      const int64_t side = place[k / 2] + k % 2;
      s.bounds[6 * i + k] = 20.0 * (double)side;
    }
    s.density[i] = uniform(-300, 300);
  }
  for (int64_t i = 0; i < stations; ++i)
    s.east[i] = uniform(0, 800), s.north[i] = uniform(0, 800), s.up[i] = uniform(1, 30);
  return s;
}

static double* g_z_of(Survey s) {
  double* g_z = numbers(s.stations);
  OK(gravwalk_prisms_g_z(s.prisms, s.bounds, s.density, s.stations, s.east, s.north, s.up, g_z));
  return g_z;
}

/* The textbook's sum over the corners, in long double. The station is on no face's plane. */
static double textbook(const double* b, double east, double north, double up) {
  long double sum = 0;
  for (int i = 0; i < 8; ++i) {
    const long double x = (long double)b[i % 2] - east;
    const long double y = (long double)b[2 + i / 2 % 2] - north;
    const long double z = (long double)b[4 + i / 4] - up;
    const long double r = sqrtl(x * x + y * y + z * z);
    sum += ((i + i / 2 + i / 4) % 2 == 1 ? 1 : -1) *
           (x * logl(y + r) + y * logl(x + r) - z * atanl(x * y / (z * r)));
  }
  return (double)(1e5 * BIG_G * sum);
}

TEST(a_finite_difference_is_one_prisms_field) {
  seed_random(1);
  const Survey s = new_survey(small_run() ? 2000 : 20000, 500);
  const double* before = g_z_of(s);
  for (int64_t prism = 7; prism < s.prisms; prism += s.prisms / 3) {
    const double old = s.density[prism];
    s.density[prism] += 1;
    const double* after = g_z_of(s);
    s.density[prism] = old;
    for (int i = 0; i < s.stations; ++i) {
      const double truth = textbook(s.bounds + 6 * prism, s.east[i], s.north[i], s.up[i]);
      NEAR(after[i] - before[i], truth, 1e-6 * truth);
    }
  }
}

TEST(small_calls_of_every_shape_give_the_closed_forms) {
  seed_random(2);
  const int sizes[][2] = {{1, 1}, {1, 3}, {1, 37}, {3, 1}, {37, 1}, {9, 17}, {300, 90}};
  for (int size = 0; size < COUNT(sizes); ++size) {
    const Survey s = new_survey(sizes[size][0], sizes[size][1]);
    for (int i = 1; i < s.stations; i += 2) s.up[i] = uniform(-30, 0);
    const double* got = g_z_of(s);
    for (int i = 0; i < s.stations; ++i) {
      double truth = 0;
      double scale = 0;
      for (int64_t j = 0; j < s.prisms; ++j) {
        const double term =
            s.density[j] * textbook(s.bounds + 6 * j, s.east[i], s.north[i], s.up[i]);
        truth += term, scale += fabs(term);
      }
      NEAR(got[i], truth, 1e-8 * scale);
    }
  }
}

TEST(one_prism_agrees_with_a_solve_on_its_corners_and_far_away) {
  const double box[6] = {0, 100, 0, 60, -10, 0};
  const double places[] = {0,  0, 0, 50, 0,  0,   50,  30,  0,   100, 30, -4,
                           -7, 0, 0, 0,  -9, -10, 3e5, 1e5, 2e4, 5,   5,  1e7};
  const int count = COUNT(places) / 3;
  const Result truth =
      solve_exactly(box_model(PRISMS, box, 1, 5), new_points(count, places), GRAVWALK_FIELD_G_Z);
  for (int64_t i = 0; i < count; ++i) {
    const double* at = places + 3 * i;
    double g_z = 0;
    OK(gravwalk_prisms_g_z(1, box, (double[]){5}, 1, at, at + 1, at + 2, &g_z));
    NEAR(g_z, truth.values[i], 1e-9 * fabs(truth.values[i]));
  }
}

TEST(beyond_1e9_pairs_it_is_linear_in_the_densities) {
  if (small_run()) skip();
  seed_random(3);
  Survey s = new_survey(128000, 8000);
  const double* first = g_z_of(s);
  double* sum = s.density;
  s.density = numbers(s.prisms);
  s.density[1234] = 500;
  const double* second = g_z_of(s);
  sum[1234] += 500;
  s.density = sum;
  const double* both = g_z_of(s);
  const double size = rms(both, (int)s.stations);
  for (int i = 0; i < s.stations; ++i) NEAR(both[i], first[i] + second[i], 1e-11 * size);
  s.stations = 3;
  const double* exact = g_z_of(s);
  for (int i = 0; i < s.stations; ++i) NEAR(both[i], exact[i], 1e-3 * size);
}
