/* Real surveys and models, against their owners' results and independent ones. */
#include "io/files.h"

enum { G_Z = GRAVWALK_FIELD_G_Z, ALL = GRAVWALK_FIELD_ALL };

static gravwalk_status read_into(gravwalk_model* model, const char* name, const char* densities,
                                 double density) {
  gravwalk_reader* reader = NULL;
  OK(gravwalk_reader_create(&reader));
  OK(densities != NULL ? gravwalk_reader_set_density_file(reader, densities)
                       : gravwalk_reader_set_density(reader, density));
  const gravwalk_status status = gravwalk_model_read(model, reader, data_path(name));
  gravwalk_reader_destroy(reader);
  return status;
}

static gravwalk_model* read_model(const char* name, const char* densities, double density) {
  gravwalk_model* model = new_model();
  OK(read_into(model, name, densities, density));
  return model;
}

static gravwalk_model* laguna(void) {
  return read_model("laguna-del-maule/craig_chile.msh", data_path("laguna-del-maule/Lpout.mod.gz"),
                    0);
}

/* The observed values and their deviations. */
static Result read_survey(const char* name, int32_t fields, int stations,
                          gravwalk_points** points) {
  gravwalk_points_destroy(*points);
  OK(gravwalk_points_read(points, NULL, data_path(name)));
  const Result observed = new_result(*points, fields);
  assert_int_equal(observed.stations, stations);
  for (int field = 1, first = 0; field <= fields; field *= 2) {
    if ((fields & field) == 0) continue;
    OK(gravwalk_points_get_observed(*points, field, stations, observed.values + first,
                                    observed.errors + first));
    first += stations;
  }
  return observed;
}

static void expect_both_methods(const gravwalk_model* model, const gravwalk_points* points,
                                Result truth, double exact) {
  AT_MOST(relative_miss(solve_exactly(model, points, ALL), truth), exact);
  AT_MOST(relative_miss(solve(new_solver(GRAVWALK_METHOD_TREE), model, points, ALL), truth),
          1.2e-4);
}

TEST(the_laguna_del_maule_model_and_the_do27_kimberlite) {
  Reference reference = read_reference("laguna-del-maule.csv", 0, 10);
  expect_both_methods(laguna(), reference.points, reference.truth, 1e-8);
  reference = read_reference("do27-pk1.csv", 0, 10);
  expect_both_methods(read_model("do27-tsurf/PK1.ts", NULL, -800), reference.points,
                      reference.truth, 1e-8);
}

TEST(ubc_results_are_met_by_exact_and_by_walk) {
  const double rescale = 6.67384e-11 / BIG_G;
  const gravwalk_model* model =
      read_model("ubc-block/mesh.txt", data_path("ubc-block/model.den"), 0);
  gravwalk_points* points = NULL;
  Result ubc = read_survey("ubc-block/ggfor3d.gg", GRAVWALK_FIELD_TENSOR, 441, &points);
  Result got = solve_exactly(model, points, GRAVWALK_FIELD_TENSOR);
  for (int i = 0; i < got.length; ++i) NEAR(got.values[i] * rescale, ubc.values[i], 1e-5);
  ubc = read_survey("ubc-block/gzfor3d.grv", G_Z, 441, &points);
  got = solve_exactly(model, points, G_Z);
  for (int i = 0; i < got.length; ++i) NEAR(got.values[i] * rescale, ubc.values[i], 1e-8);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_tolerance(solver, small_run() ? 0.06 : 0.02));
  got = solve(solver, model, points, G_Z);
  Coverage coverage = {0};
  for (int i = 0; i < got.length; ++i)
    cover(&coverage, got.values[i], got.errors[i], ubc.values[i]);
  BETWEEN(coverage.inside / coverage.count, 0.93, 1);
  /* With so few walks, the allowance for mass that all of them missed is most of the error. */
  AT_MOST(rms(got.errors, got.length) / rms(ubc.values, got.length), 3 * relative_miss(got, ubc));
  gravwalk_points_destroy(points);
}

TEST(the_e4d_regions_equal_their_prisms) {
  const gravwalk_model* mesh =
      read_model("e4d-two-blocks/two_blocks.1.ele",
                 write_text("regions.csv", "region,density\n1,0\n2,400\n3,-250\n4,0\n"), 0);
  gravwalk_model* prisms = box_model(PRISMS, (double[]){-4, -2, -1, 1, -2.38, -0.38}, 1, 400);
  add_box(prisms, PRISMS, (double[]){2, 4, -1, 1, -2.38, -0.38}, 1, -250);
  double stations[60];
  for (int i = 0; i < 60; ++i) stations[i] = i % 3 == 0 ? uniform(-6, 6) : uniform(-1.5, 1.5);
  const gravwalk_points* points = new_points(20, stations);
  expect_both_methods(mesh, points, solve_exactly(prisms, points, ALL), 1e-8);
}

TEST(the_other_files_are_read_or_refused_for_the_right_reason) {
  gravwalk_points* points = NULL;
  read_survey("ubc-block/survey.loc", 0, 441, &points);
  read_survey("ubc-block/survey_gg.loc", 0, 441, &points);
  read_survey("ubc-block/dobs.grv", G_Z, 441, &points);
  read_survey("do27-tsurf/GRAV_noisydata.obs", G_Z, 961, &points);
  gravwalk_points_destroy(points);
  read_model("ubc-block/mesh.txt", data_path("ubc-block/gzinv3d_002.den"), 0);
  read_model("do27-tsurf/PK2.ts", NULL, 100);
  read_model("e4d-two-blocks/two_blocks.1.node", NULL, 100);
  read_model("landlab-dem/pre_runout_DEM.asc", NULL, 2670);
  read_model("landlab-dem/west_bijou_gully.asc", NULL, 2670);
  FAILS(read_into(new_model(), "landlab-dem/west_bijou_escarpment_snippet.asc", NULL, 2670), FORMAT,
        "degrees");
  FAILS(read_into(new_model(), "ubc-block/model.den", NULL, 1000), FORMAT, "give its mesh");
}

/* Conjugate gradients on the normal equations, with columns scaled by the diagonal. */
TEST(the_laguna_del_maule_survey_inverts_to_its_uncertainty) {
  enum { N = 191 };
  gravwalk_points* points = NULL;
  const Result observed = read_survey("laguna-del-maule/LdM_grav_obs.grv", G_Z, N, &points);
  gravwalk_model* model = laguna();
  int64_t cells = 0;
  double* density = densities_of(model, &cells);
  int32_t* mask = scratch(cells, sizeof *mask);
  OK(gravwalk_model_get_mask(model, cells, mask));
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create_masked(&op, new_solver(GRAVWALK_METHOD_TREE), model, points, G_Z,
                                     cells, mask));
  const int64_t columns = 190440 - 30735;
  double weights[N];
  double residual[N];
  double work[N];
  for (int i = 0; i < N; ++i)
    weights[i] = 1 / observed.errors[i], residual[i] = observed.values[i] * weights[i];
  double* diagonal = numbers(columns);
  double* gradient = numbers(columns);
  double* direction = numbers(columns);
  double* found = numbers(columns);
  OK(gravwalk_operator_get_diagonal(op, N, weights, columns, diagonal));
  double before = 1;
  for (int step = 0; step < 200 && rms(residual, N) > 0.98; ++step) {
    for (int i = 0; i < N; ++i) work[i] = residual[i] * weights[i];
    OK(gravwalk_operator_apply_transpose(op, N, work, columns, gradient));
    double size = 0;
    for (int64_t j = 0; j < columns; ++j) size += gradient[j] * gradient[j] / sqrt(diagonal[j]);
    for (int64_t j = 0; j < columns; ++j)
      direction[j] = gradient[j] / sqrt(diagonal[j]) + size / before * direction[j];
    before = size;
    OK(gravwalk_operator_apply(op, columns, direction, N, work));
    for (int i = 0; i < N; ++i) work[i] *= weights[i];
    const double length = size / (N * pow(rms(work, N), 2));
    for (int i = 0; i < N; ++i) residual[i] -= length * work[i];
    for (int64_t j = 0; j < columns; ++j) found[j] += length * direction[j];
  }
  /* The closed forms judge the fit. */
  for (int64_t cell = 0, j = 0; cell < cells; ++cell) density[cell] = mask[cell] ? found[j++] : 0;
  OK(gravwalk_model_set_density(model, cells, density));
  const Result predicted = solve_exactly(model, points, G_Z);
  for (int i = 0; i < N; ++i) residual[i] = (predicted.values[i] - observed.values[i]) * weights[i];
  AT_MOST(rms(residual, N), 1);
  gravwalk_operator_destroy(op);
  gravwalk_points_destroy(points);
}
