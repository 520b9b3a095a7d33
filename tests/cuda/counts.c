/* How well the kernels would fill a device, by the interpreter's counts of instructions. */
#include "support/models.h"

enum { SIDE = 128, LAYERS = 64, STATIONS = 2500, MULTIPROCESSORS = 40 };

typedef struct Counts {
  double blocks, instructions, fp64, longest, issued;
} Counts;

static double active_lanes(Counts counts) { return counts.instructions / (32 * counts.issued); }

/* The number of a column of the record, by its heading. */
static int column(const char* header, const char* name) {
  const char* found = strstr(header, name);
  assert_non_null(found);
  int number = 0;
  for (const char* at = header; at <= found; ++at) number += *at == ',';
  return number;
}

static double cell(const char* line, int number) {
  for (; number > 0; --number) line = strchr(line, ',') + 1;
  return strtod(line, NULL);
}

/* Prints and returns the totals of the launches since the last call. */
static Counts count_launches(const char* work) {
  static long done;
  static char header[256];
  static char line[8192];
  FILE* file = fopen(getenv("PTX_RUN_CSV"), "r");
  assert_non_null(file);
  assert_non_null(fgets(header, sizeof header, file));
  if (done > 0) fseek(file, done, SEEK_SET);
  Counts all = {0};
  while (fgets(line, sizeof line, file)) {
    all.blocks = fmax(all.blocks, cell(line, column(header, ",blocks")));
    all.longest = fmax(all.longest, cell(line, column(header, ",longest")));
    all.instructions += cell(line, column(header, ",instructions"));
    all.fp64 += cell(line, column(header, ",fp64"));
    all.issued += cell(line, column(header, ",issued"));
  }
  done = ftell(file);
  fclose(file);
  printf("| %s | %.0f | %.0f %% | %.0f %% | %.1e |\n", work, all.blocks, 100 * active_lanes(all),
         100 * all.fp64 / all.instructions, all.longest);
  BETWEEN(all.longest, 1, 1e7);
  return all;
}

TEST(the_tree_fills_a_device_in_single_precision) {
  remove(getenv("PTX_RUN_CSV"));
  puts("| Work | Blocks | Active lanes | In double | Longest thread |");
  const int64_t cells = (int64_t)SIDE * SIDE * LAYERS;
  double* density = numbers(cells);
  for (int i = 0; i < cells; ++i) {
    const int layer = i / (SIDE * SIDE);
    density[i] = 50 + 120 * sin(layer / 7.0 + 2 * sin(i % SIDE / 25.0)) + 20 * normal();
  }
  const gravwalk_model* model = layered_mesh(SIDE, LAYERS, 25, 25, density);
  const gravwalk_points* points = level_points(STATIONS, 0, 25 * SIDE, 2);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  const Result solved = solve(solver, model, points, GRAVWALK_FIELD_G_Z);
  const Counts counts = count_launches("`tree`");
  BETWEEN(counts.blocks, 2 * MULTIPROCESSORS, INFINITY);
  BETWEEN(active_lanes(counts), 0.7, 1);
  AT_MOST(counts.fp64 / counts.instructions, 0.1);

  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, points, GRAVWALK_FIELD_G_Z));
  count_launches("An operator's creation");
  const Result product = new_result(points, GRAVWALK_FIELD_G_Z);
  OK(gravwalk_operator_apply(op, cells, density, STATIONS, product.values));
  BETWEEN(active_lanes(count_launches("J m")), 0.7, 1);
  AT_MOST(relative_miss(product, solved), 3e-4);
  OK(gravwalk_operator_apply_transpose(op, STATIONS, product.values, cells, density));
  BETWEEN(active_lanes(count_launches("Jᵀ d")), 0.7, 1);
  gravwalk_operator_destroy(op);
}

TEST(no_thread_takes_a_long_walk_in_one_launch) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 200});
  OK(gravwalk_solver_set_walks(solver, 4096));
  solve(solver, cube_model(), points, GRAVWALK_FIELD_G_Z);
  count_launches("`walk`, spheres");
  OK(gravwalk_solver_set_scheme(solver, GRAVWALK_SCHEME_EULER));
  OK(gravwalk_solver_set_ball(solver, 1e4, 0, 0, 0));
  OK(gravwalk_solver_set_time_step(solver, 1000));
  OK(gravwalk_solver_set_walks(solver, 32));
  double value = 0;
  const gravwalk_status status = gravwalk_solve(solver, cube_model(), points, 1, 1, &value, NULL);
  assert_true(status == GRAVWALK_OK || status == GRAVWALK_TOLERANCE_NOT_REACHED);
  count_launches("`walk`, euler");
}
