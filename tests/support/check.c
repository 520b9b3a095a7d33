#include "support/check.h"

void expect_status(gravwalk_status got, gravwalk_status wanted, const char* text, const char* file,
                   int line) {
  if (got != wanted) {
    print_error("got \"%s\", not \"%s\": %s\n", gravwalk_status_name(got),
                gravwalk_status_name(wanted), gravwalk_last_error());
    _fail(file, line);
  }
  expect_text(gravwalk_last_error(), text, file, line);
}

void expect_text(const char* text, const char* part, const char* file, int line) {
  if (strstr(text, part) != NULL) return;
  print_error("\"%s\" lacks \"%s\"\n", text, part);
  _fail(file, line);
}

void expect_between(double value, double least, double most, const char* name, const char* file,
                    int line) {
  if (value >= least && value <= most) return;
  print_error("%s is %g, outside %g to %g\n", name, value, least, most);
  _fail(file, line);
}

typedef struct Owned {
  struct Owned* next;
  void* thing;
  void (*release)(void*);
} Owned;

static Owned* owned = NULL;

static void release_all(void) {
  while (owned != NULL) {
    Owned* first = owned;
    owned = first->next;
    first->release(first->thing);
    free(first);
  }
}

static void* own(void* thing, void (*release)(void*)) {
  Owned* entry = malloc(sizeof *entry);
  if (entry == NULL || thing == NULL || (owned == NULL && atexit(release_all) != 0)) abort();
  *entry = (Owned){owned, thing, release};
  owned = entry;
  return thing;
}

static void release_solver(void* handle) { gravwalk_solver_destroy(handle); }
static void release_model(void* handle) { gravwalk_model_destroy(handle); }
static void release_points(void* handle) { gravwalk_points_destroy(handle); }

void* scratch(size_t count, size_t size) { return own(calloc(count > 0 ? count : 1, size), free); }
double* numbers(int64_t count) { return scratch(count, sizeof(double)); }

static uint64_t random_state = 0;

void seed_random(uint64_t seed) { random_state = seed; }

double uniform(double low, double high) {
  random_state = random_state * 6364136223846793005U + 1442695040888963407U;
  return low + (high - low) * ((double)(random_state >> 12) + 0.5) * 0x1p-52;
}

double normal(void) {
  const double radius = sqrt(-2 * log(uniform(0, 1)));
  return radius * cos(uniform(0, 2 * PI));
}

double* random_vector(int64_t count) {
  double* vector = numbers(count);
  for (int64_t i = 0; i < count; ++i) vector[i] = normal();
  return vector;
}

gravwalk_solver* new_solver(gravwalk_method method) {
  const char* name = getenv("GRAVWALK_TEST_BACKEND");
  const bool cuda = name != NULL && strcmp(name, "cuda") == 0;
  if (cuda && gravwalk_device_count() == 0) {
    puts("skipped: there is no CUDA device");
    exit(SKIPPED);
  }
  gravwalk_solver* solver = NULL;
  OK(gravwalk_solver_create(&solver));
  OK(gravwalk_solver_set_method(solver, method));
  OK(gravwalk_solver_set_backend(solver, cuda ? GRAVWALK_BACKEND_CUDA : GRAVWALK_BACKEND_CPU));
  return own(solver, release_solver);
}

gravwalk_model* new_model(void) {
  gravwalk_model* model = NULL;
  OK(gravwalk_model_create(&model));
  return own(model, release_model);
}

gravwalk_model* new_round_model(void) {
  gravwalk_model* model = NULL;
  OK(gravwalk_model_create_round(&model, EARTH));
  return own(model, release_model);
}

gravwalk_points* new_points(int count, const double* coordinates) {
  double* axes[3] = {numbers(count), numbers(count), numbers(count)};
  for (int i = 0; i < 3 * count; ++i) axes[i % 3][i / 3] = coordinates[i];
  gravwalk_points* points = NULL;
  OK(gravwalk_points_create(&points, count, axes[0], axes[1], axes[2]));
  return own(points, release_points);
}

Result new_result(const gravwalk_points* points, int32_t fields) {
  int64_t stations = 0;
  OK(gravwalk_points_get_count(points, &stations));
  const int count = __builtin_popcount(fields);
  const int length = (int)stations * count;
  return (Result){(int)stations, count, length, numbers(length), numbers(length)};
}

Result solve(gravwalk_solver* solver, const gravwalk_model* model, const gravwalk_points* points,
             int32_t fields) {
  const Result result = new_result(points, fields);
  OK(gravwalk_solve(solver, model, points, fields, result.length, result.values, result.errors));
  return result;
}

Result solve_exactly(const gravwalk_model* model, const gravwalk_points* points, int32_t fields) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_EXACT);
  const Result result = solve(solver, model, points, fields);
  gravwalk_solver_destroy(solver);
  return result;
}

bool small_run(void) { return getenv("GRAVWALK_TEST_SMALL") != NULL; }

double rms(const double* values, int count) {
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += values[i] * values[i];
  return sqrt(sum / count);
}

double relative_miss(Result got, Result truth) {
  double worst = 0;
  for (int first = 0; first < got.length; first += got.stations) {
    double sum = 0;
    for (int i = first; i < first + got.stations; ++i)
      sum += pow(got.values[i] - truth.values[i], 2);
    const double miss = sqrt(sum / got.stations) / rms(truth.values + first, got.stations);
    if (isnan(miss)) return INFINITY;
    worst = fmax(worst, miss);
  }
  return worst;
}

double pointwise_miss(Result got, Result truth) {
  static const int kinds[] = {0, 1, 4, 10};
  double worst = 0;
  for (int station = 0; station < got.stations; ++station) {
    for (int kind = 0; kind < 3; ++kind) {
      double largest = 0;
      double miss = 0;
      for (int field = kinds[kind]; field < kinds[kind + 1]; ++field) {
        const int i = field * got.stations + station;
        if (!isnan(got.values[i]) != !isnan(truth.values[i])) return INFINITY;
        largest = fmax(largest, fabs(truth.values[i]));
        miss = fmax(miss, fabs(got.values[i] - truth.values[i]));
      }
      /* At a centre of symmetry the whole acceleration is zero; the potential gives it a scale. */
      if (kind == 1 && largest < 1e-9 * fabs(truth.values[station]))
        largest = 1e3 * fabs(truth.values[station]);
      worst = fmax(worst, miss / largest);
    }
  }
  return worst;
}

bool same_bits(Result a, Result b) {
  const size_t bytes = a.length * sizeof(double);
  return a.length == b.length && memcmp((void*)a.values, (void*)b.values, bytes) == 0 &&
         memcmp((void*)a.errors, (void*)b.errors, bytes) == 0;
}

void cover(Coverage* coverage, double value, double error, double truth) {
  const double score = (value - truth) / error;
  coverage->count += 1;
  coverage->inside += fabs(score) <= 1.96;
  coverage->beyond_five += !(fabs(score) <= 5);
  coverage->sum += score;
}
