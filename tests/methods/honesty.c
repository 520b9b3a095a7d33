/* The tree's standard errors against its true errors, over many seeds. */
#include "support/models.h"

enum { STATIONS = 24, FIELDS = 10, LENGTH = STATIONS * FIELDS };
static int seeds(void) { return small_run() ? 2 : 16; }

typedef struct Tally {
  Coverage coverage;
  double true2[FIELDS], reported2[FIELDS]; /* relative to each field's mean square */
  double miss[LENGTH], variance[LENGTH];   /* summed over the seeds */
} Tally;

static void add_run(Tally* tally, Result got, Result truth) {
  for (int i = 0; i < got.length; ++i) {
    const int field = i / STATIONS;
    const double scale = rms(truth.values + (ptrdiff_t)field * STATIONS, STATIONS);
    const double miss = got.values[i] - truth.values[i];
    if (got.errors[i] == 0) {
      AT_MOST(fabs(miss), 1e-9 * scale);
      continue;
    }
    cover(&tally->coverage, got.values[i], got.errors[i], truth.values[i]);
    tally->true2[field] += pow(miss / scale, 2) / STATIONS;
    tally->reported2[field] += pow(got.errors[i] / scale, 2) / STATIONS;
    tally->miss[i] += miss;
    tally->variance[i] += pow(got.errors[i], 2);
  }
}

/* The mean square of the scores of the means over seeds: about 1 without bias. `planted` is a bias
 * to add, in standard errors of one run. */
static double bias_score(const Tally* tally, double planted) {
  double sum = 0;
  double count = 0;
  for (int i = 0; i < LENGTH; ++i) {
    if (tally->variance[i] == 0) continue;
    sum += pow(tally->miss[i] / sqrt(tally->variance[i]) + planted * sqrt(seeds()), 2);
    count += 1;
  }
  return sum / count;
}

/* A model with few cells of mass is summed exactly, so the sparse one has a side of its own. */
static void check_body(Body body, int side, int sparse_side) {
  Coverage all = {0};
  double bias = 0;
  double planted = 0;
  for (Pattern pattern = SMOOTH; pattern < PATTERNS; ++pattern) {
    seed_random(10 * body + pattern);
    const gravwalk_model* model =
        block_model(body, pattern == SPARSE ? sparse_side : side, pattern);
    const gravwalk_points* points = scattered_points(STATIONS);
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
    gravwalk_solver* judge = new_solver(GRAVWALK_METHOD_EXACT);
    OK(gravwalk_solver_set_backend(judge, GRAVWALK_BACKEND_CPU));
    const Result all_fields = solve(judge, model, points, GRAVWALK_FIELD_ALL);
    Coverage of_model = {0};
    for (int round = 0; round < 3; ++round) {
      const double tolerance = pow(1e-2, round + 1);
      const int32_t fields = round == 1 ? GRAVWALK_FIELD_G_Z : GRAVWALK_FIELD_ALL;
      const Result truth = round == 1 ? solve(judge, model, points, fields) : all_fields;
      Tally tally = {0};
      OK(gravwalk_solver_set_tolerance(solver, tolerance));
      for (int seed = 0; seed < seeds(); ++seed) {
        OK(gravwalk_solver_set_seed(solver, 100 * round + seed));
        add_run(&tally, solve(solver, model, points, fields), truth);
      }
      double true2 = 0;
      double reported2 = 0;
      for (int field = 0; field < truth.fields; ++field) {
        AT_MOST(sqrt(tally.true2[field] / seeds()), (seeds() > 8 ? 1.2 : 1.8) * tolerance);
        true2 += tally.true2[field];
        reported2 += tally.reported2[field];
      }
      if (seeds() > 8) AT_MOST(reported2, 4 * true2);
      of_model.count += tally.coverage.count;
      of_model.inside += tally.coverage.inside;
      all.beyond_five += tally.coverage.beyond_five;
      if (round == 0 && tally.coverage.count > 0) {
        bias = fmax(bias, bias_score(&tally, 0));
        planted = fmax(planted, bias_score(&tally, 0.4));
      }
    }
    print_message("%s, %s: %.0f sampled values, %.1f %% covered\n", body_names[body],
                  pattern_names[pattern], of_model.count, 100 * of_model.inside / of_model.count);
    BETWEEN(of_model.count, 100, INFINITY);
    if (seeds() > 8) AT_MOST(0.92 * of_model.count, of_model.inside);
    all.count += of_model.count;
    all.inside += of_model.inside;
  }
  BETWEEN(all.inside / all.count, 0.92, 0.98);
  AT_MOST(all.beyond_five / all.count, 1e-3);
  /* Chi-squared with some 100 independent values is within 1 +- 0.14. */
  AT_MOST(bias, 1.8);
  if (seeds() > 8) BETWEEN(planted, 1.8, INFINITY);
}

TEST(errors_are_honest_on_meshes) { check_body(MESH, 36, 36); }
TEST(errors_are_honest_on_prisms) { check_body(PRISMS, 32, 32); }
TEST(errors_are_honest_on_tetrahedra) { check_body(TETRAHEDRA, 14, 28); }
TEST(errors_are_honest_on_surfaces) { check_body(SURFACE, 10, 26); }
TEST(errors_are_honest_on_terrain) { check_body(TERRAIN, 280, 1200); }
TEST(errors_are_honest_on_spheres) { check_body(SPHERES, 28, 28); }
