/* Round models and densities that vary with depth, against closed forms and reference values. */
#include "support/models.h"

enum { FIELDS = 10, G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL };

static gravwalk_model* model_of_radius(double radius) {
  return radius > 0 ? new_round_model() : new_model();
}

/* Each row has a radius, a cell, one density or two, a station and its fields. */
static void check_rows(const char* path, int densities, int rows) {
  FILE* file = fopen(path, "r");
  assert_non_null(file);
  char line[1024];
  assert_non_null(fgets(line, sizeof line, file));
  for (; fgets(line, sizeof line, file) != NULL; --rows) {
    double row[22];
    char* at = strchr(line, ',');
    for (int i = 0; i < 20 + densities; ++i) row[i] = strtod(at + 1, &at);
    gravwalk_model* model = model_of_radius(row[0]);
    OK(gravwalk_model_add_graded_prisms(model, 1, row + 1, row + 7, row + 6 + densities));
    const gravwalk_points* station = new_points(1, row + 7 + densities);
    const Result truth = {1, FIELDS, FIELDS, row + 10 + densities, NULL};
    for (gravwalk_method method = GRAVWALK_METHOD_EXACT; method <= GRAVWALK_METHOD_TREE; ++method) {
      AT_MOST(pointwise_miss(solve(new_solver(method), model, station, ALL), truth),
              row[0] > 0 ? 1e-8 : 1e-10);
      NEAR(solve(new_solver(method), model, station, G_Z).values[0], truth.values[3],
           1e-8 * rms(truth.values + 1, 3));
    }
  }
  fclose(file);
  assert_int_equal(rows, 0);
}

TEST(single_cells_match_the_reference_values) {
  check_rows(CASES "/tesseroid.csv", 1, 26);
  check_rows(CASES "/linear-density.csv", 2, 30);
}

static const double shell[] = {-180, 180, -90, 90, -40000, 2000};

/* Of the density a + b r, by Newton's theorems. On a face the limit is from above. */
static void shell_fields(double a, double b, double elevation, double* fields) {
  const double r = EARTH + elevation;
  const double low = EARTH + shell[4];
  const double high = EARTH + shell[5];
  const double cut = fmin(fmax(r, low), high);
  const double pull =
      4 * PI * BIG_G * (a * (pow(cut, 3) - pow(low, 3)) / 3 + b * (pow(cut, 4) - pow(low, 4)) / 4);
  const double above = a * (high * high - cut * cut) / 2 + b * (pow(high, 3) - pow(cut, 3)) / 3;
  const double density = r >= low && r < high ? a + b * r : 0;
  fields[0] = pull / r + 4 * PI * BIG_G * above;
  fields[3] = 1e5 * pull / (r * r);
  fields[4] = fields[5] = -1e9 * pull / pow(r, 3);
  fields[6] = -2 * fields[4] - 4e9 * PI * BIG_G * density;
}

static void check_shell(const gravwalk_model* model, double a, double b) {
  /* Anywhere, on the corners of cells, on the date line, and at the poles. */
  const double places[][2] = {{12.3, 45.6}, {30, 60}, {180, 0}, {-180, -17}, {77, 90}, {0, -90}};
  const double elevations[] = {3e6, 2000.001, 2000, -1000, -19000, -40000, -41000, -5e6};
  const double size[FIELDS] = {6e5, 1e4, 1e4, 1e4, 2e3, 2e3, 2e3, 2e3, 2e3, 2e3};
  for (int i = 0; i < COUNT(places) * COUNT(elevations); i += small_run() ? 5 : 1) {
    const double* place = places[i % COUNT(places)];
    const double station[] = {place[0], place[1], elevations[i / COUNT(places)]};
    double truth[FIELDS] = {0};
    shell_fields(a, b, station[2], truth);
    const Result got = solve(new_solver(GRAVWALK_METHOD_EXACT), model, new_points(1, station), ALL);
    for (int f = 0; f < FIELDS; ++f) NEAR(got.values[f], truth[f], 1e-8 * size[f]);
  }
}

TEST(a_shell_has_its_closed_form_inside_on_and_outside_it) {
  const double density = 2670;
  gravwalk_model* whole = new_round_model();
  OK(gravwalk_model_add_prisms(whole, 1, shell, &density));
  check_shell(whole, density, 0);

  double east[37];
  double north[19];
  const double up[] = {shell[4], -19000, shell[5]};
  double* cells = numbers(1296);
  for (int i = 0; i < COUNT(east); ++i) east[i] = 10 * i;
  for (int i = 0; i < COUNT(north); ++i) north[i] = 10 * i - 90;
  for (int i = 0; i < 1296; ++i) cells[i] = density;
  gravwalk_model* mesh = new_round_model();
  OK(gravwalk_model_add_tensor_mesh(mesh, 36, 18, 2, east, north, up, cells));
  check_shell(mesh, density, 0);

  const double factors[] = {1.25, -0.5};
  const double slope = density * (factors[1] - factors[0]) / (shell[5] - shell[4]);
  OK(gravwalk_model_set_density_profile(mesh, 2, shell + 4, factors));
  check_shell(mesh, density * factors[0] - slope * (EARTH + shell[4]), slope);
}

TEST(longitudes_may_be_written_in_any_turn) {
  const double ways[][2] = {{170, 190}, {170, -170}, {-190, -170}};
  const double stations[] = {185, 10, 500, -175, 10, 500};
  const double density = 1000;
  Result first = {0};
  for (int i = 0; i < COUNT(ways); ++i) {
    const double cell[] = {ways[i][0], ways[i][1], 5, 12, -3000, 0};
    gravwalk_model* model = new_round_model();
    OK(gravwalk_model_add_prisms(model, 1, cell, &density));
    const Result got = solve_exactly(model, new_points(2, stations), ALL);
    if (i == 0) first = got;
    AT_MOST(pointwise_miss(got, first), 1e-9);
    NEAR(got.values[6], got.values[7], 1e-9 * got.values[6]);
  }
}

TEST(a_sphere_on_the_globe_is_a_point_mass_in_each_stations_frame) {
  const double centre[] = {20, 0, -1000};
  const double radius = 500;
  const double density = 3000;
  const double station[] = {20, 90, 0};
  gravwalk_model* model = new_round_model();
  OK(gravwalk_model_add_spheres(model, 1, centre, &radius, &density));
  const double pull =
      1e5 * BIG_G * density * 4 * PI / 3 * pow(radius, 3) / pow(hypot(EARTH, EARTH - 1000), 3);
  const Result got = solve_exactly(model, new_points(1, station), GRAVWALK_FIELD_ACCELERATION);
  NEAR(got.values[0], 0, 1e-12 * pull * EARTH);
  NEAR(got.values[1], -pull * (EARTH - 1000), 1e-12 * pull * EARTH);
  NEAR(got.values[2], pull * EARTH, 1e-12 * pull * EARTH);
}

/* A linear density times a profile, against thin uniform slices. */
TEST(a_profile_multiplies_graded_cells) {
  const double knots[] = {-20, -400, -700, -3000};
  const double factors[] = {0.4, 1.5, -0.3, 2};
  const double ends[] = {900, -600};
  enum { SLICES = 3000 };
  for (int round = 0; round < 2; ++round) {
    const double unit = round ? 1e-5 : 1;
    const double cell[] = {100 * unit, 900 * unit, -300 * unit, 400 * unit, -1000, 0};
    gravwalk_model* graded = model_of_radius(round);
    OK(gravwalk_model_add_graded_prisms(graded, 1, cell, ends, ends + 1));
    OK(gravwalk_model_set_density_profile(graded, COUNT(knots), knots, factors));
    gravwalk_model* sliced = model_of_radius(round);
    for (int i = 0; i < SLICES; ++i) {
      const double slice[] = {
          cell[0], cell[1], cell[2], cell[3], -1000.0 * (i + 1) / SLICES, -1000.0 * i / SLICES};
      const double z = (slice[4] + slice[5]) / 2;
      const int k = z > knots[1] ? 0 : z > knots[2] ? 1 : 2;
      const double share = fmax((z - knots[k]) / (knots[k + 1] - knots[k]), 0);
      const double density = (ends[0] - (ends[1] - ends[0]) * z / 1000) *
                             (factors[k] + share * (factors[k + 1] - factors[k]));
      OK(gravwalk_model_add_prisms(sliced, 1, slice, &density));
    }
    const double stations[] = {400 * unit, 0, 0,    300 * unit,  100 * unit,  -550.5,
                               0,          0, -400, 5000 * unit, 7000 * unit, 900};
    const gravwalk_points* points = new_points(4, stations);
    const Result got = solve(new_solver(GRAVWALK_METHOD_EXACT), graded, points, ALL);
    AT_MOST(relative_miss(got, solve_exactly(sliced, points, ALL)), 1e-5);
  }
}

TEST(an_edge_between_unequal_cells_has_no_limit_and_one_between_equal_cells_has) {
  for (int round = 0; round < 2; ++round) {
    const double cells[] = {0, 1, 0, 1, -10, 0, 1, 2, 0, 1, -10, 0};
    const double station[] = {1, 0.5, 0};
    const double above[] = {1, 0.5, 1e-7};
    const double bottom[] = {500, 100};
    double top[] = {500, 500};
    gravwalk_model* model = model_of_radius(round);
    OK(gravwalk_model_add_graded_prisms(model, 2, cells, top, bottom));
    AT_MOST(pointwise_miss(solve_exactly(model, new_points(1, station), ALL),
                           solve_exactly(model, new_points(1, above), ALL)),
            1e-4);
    top[1] = 400;
    model = model_of_radius(round);
    OK(gravwalk_model_add_graded_prisms(model, 2, cells, top, bottom));
    const Result got = solve_exactly(model, new_points(1, station), ALL);
    CONTAINS(gravwalk_last_warnings(), "station 0 (1, 0.5, 0) is on an edge");
    for (int f = 0; f < FIELDS; ++f)
      assert_int_equal(isnan(got.values[f]) != 0, f == 4 || f == 6 || f == 8);
  }
  const double wedge[] = {20, 65, 88, 90, -3000, 1000};
  const double pole[] = {0, 90, 0};
  gravwalk_model* model = new_round_model();
  OK(gravwalk_model_add_prisms(model, 1, wedge, wedge + 5));
  const Result got = solve_exactly(model, new_points(1, pole), ALL);
  for (int f = 0; f < FIELDS; ++f)
    assert_int_equal(isnan(got.values[f]) != 0, f == 4 || f == 5 || f == 7);
}

static void check_operator(const gravwalk_model* model, const gravwalk_points* points,
                           int32_t fields, gravwalk_method method) {
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  const Result truth = solve_exactly(model, points, fields);
  const int rows = truth.length;
  gravwalk_operator* made = NULL;
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&made, new_solver(method), model, points, fields));
  OK(gravwalk_operator_copy(&op, made));
  gravwalk_operator_destroy(made);
  const Result got = new_result(points, fields);
  OK(gravwalk_operator_apply(op, cells, density, rows, got.values));
  AT_MOST(relative_miss(got, truth), method == GRAVWALK_METHOD_TREE ? 1e-4 : 1e-9);

  double* data = numbers(rows);
  double* back = numbers(cells);
  double forth = 0;
  double size = 0;
  for (int i = 0; i < rows; ++i) {
    data[i] = normal() / rms(truth.values + i - i % truth.stations, truth.stations);
    forth += data[i] * got.values[i];
    size += fabs(data[i] * got.values[i]);
  }
  OK(gravwalk_operator_apply_transpose(op, rows, data, cells, back));
  for (int64_t j = 0; j < cells; ++j) forth -= back[j] * density[j];
  NEAR(forth, 0, 1e-11 * size);

  double* diagonal = numbers(cells);
  double* estimate = numbers(cells);
  double* row = numbers(cells);
  double* column = numbers(rows);
  OK(gravwalk_operator_get_diagonal(op, rows, data, cells, diagonal));
  OK(gravwalk_operator_estimate_diagonal(op, rows, data, cells, estimate));
  OK(gravwalk_operator_get_rows(op, rows - 2, 0, 1, cells, row));
  for (int64_t j = 0; j < cells; ++j) {
    NEAR(estimate[j], diagonal[j], 0.02 * diagonal[j]);
    if (j % 37 != 0) continue;
    OK(gravwalk_operator_get_columns(op, j, 0, 1, rows, column));
    double squares = 0;
    for (int i = 0; i < rows; ++i) squares += pow(data[i] * column[i], 2);
    NEAR(diagonal[j], squares, 1e-8 * squares);
    NEAR(row[j], column[rows - 2], 1e-8 * rms(row, (int)cells));
  }
  gravwalk_operator_destroy(op);
}

TEST(operators_have_exact_transposes_rows_columns_and_diagonals) {
  const double boxes[][6] = {{0, 9000, 0, 8000, -3000, 0}, {170, 200, -70, -50, -300000, 0}};
  const double factors[] = {1.5, 0.5};
  for (int i = 0; i < (small_run() ? 4 : 8); ++i) {
    seed_random(i);
    const double* box = boxes[i % 2];
    const int n = small_run() ? 8 : 22;
    gravwalk_model* model = model_of_radius(i % 2);
    if (i & 2) {
      add_graded_cells(model, box, n, 3);
    } else {
      add_noisy_mesh(model, box, n, 3);
      OK(gravwalk_model_set_density_profile(model, 2, box + 4, factors));
    }
    check_operator(model, points_about(box, small_run() ? 17 : 150), i % 3 == 0 ? ALL : G_Z,
                   i < 4 ? GRAVWALK_METHOD_TREE : GRAVWALK_METHOD_EXACT);
  }
}

TEST(what_a_round_or_graded_model_cannot_take_is_refused_by_name) {
  gravwalk_model* model = NULL;
  REFUSED(gravwalk_model_create_round(&model, -1), "must be positive");
  model = new_round_model();
  const double density = 1;
  const double metres[] = {5e5, 6e5, 7e6, 8e6, -10, 0};
  const double radii[] = {0, 1, 0, 1, EARTH - 1000, EARTH};
  const double cell[] = {0, 1, 0, 1, -10, 0};
  double corners[24];
  box_corners(cell, corners);
  REFUSED(gravwalk_model_add_prisms(model, 1, metres, &density), "not metres");
  REFUSED(gravwalk_model_add_prisms(model, 1, radii, &density), "subtract the radius");
  FAILS(gravwalk_model_add_surface(model, 8, corners, 12, box_triangles, 0, 1), UNSUPPORTED,
        "a closed surface");
  OK(gravwalk_model_add_prisms(model, 1, cell, &density));
  double value = 0;
  const double stations[] = {0, 91, 0, 0, 0, EARTH + 10, 0, 0, 10};
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  REFUSED(gravwalk_solve(solver, model, new_points(1, stations), G_Z, 1, &value, NULL),
          "within 90");
  REFUSED(gravwalk_solve(solver, model, new_points(1, stations + 3), G_Z, 1, &value, NULL),
          "subtract");
  FAILS(gravwalk_solve(new_solver(GRAVWALK_METHOD_WALK), model, new_points(1, stations + 6), G_Z, 1,
                       &value, NULL),
        UNSUPPORTED, "a round model");

  const double zigzag[] = {0, -10, -5};
  REFUSED(gravwalk_model_set_density_profile(model, 3, zigzag, zigzag),
          "all ascend or all descend");
  OK(gravwalk_model_set_density_profile(model, 2, zigzag, zigzag));
  FAILS(gravwalk_model_add_spheres(model, 1, stations + 6, &density, &density), UNSUPPORTED,
        "spheres");
  FAILS(gravwalk_model_set_density_profile(box_model(TETRAHEDRA, cell, 1, 1), 2, zigzag, zigzag),
        UNSUPPORTED, "tetrahedra");
}
