/* Threads change no bits, and handles work from many threads at once. */
#include <fenv.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/workload.h"

TEST(one_two_and_five_threads_give_the_same_bits) {
  for (int stations = 1; stations <= 37; stations += 36) {
    gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
    OK(gravwalk_solver_set_threads(solver, 1));
    const Result first = run_workload(solver, stations);
    for (int threads = 2; threads <= 5; threads += 3) {
      solver = new_solver(GRAVWALK_METHOD_AUTO);
      OK(gravwalk_solver_set_threads(solver, threads));
      assert_true(same_bits(run_workload(solver, stations), first));
    }
  }
}

TEST(the_kernels_are_those_of_the_expected_instruction_set) {
  const char* expected = getenv("GRAVWALK_TEST_EXPECTS");
  CONTAINS(expected != NULL ? expected : "avx512 avx2 baseline", gravwalk_instruction_set());
  const Result got = run_workload(new_solver(GRAVWALK_METHOD_AUTO), 1);
  BETWEEN(rms(got.values, got.length), 1e-9, 1e9);
}

TEST(another_seed_gives_other_numbers) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  const gravwalk_points* points = new_points(1, (double[]){50, 50, 110});
  const Result first = solve(solver, cube_model(), points, 1);
  OK(gravwalk_solver_set_seed(solver, INT64_C(1) << 32));
  assert_false(same_bits(solve(solver, cube_model(), points, 1), first));
}

typedef struct Job {
  const gravwalk_model* model;
  const gravwalk_points* points;
  Result result;
  int number, faults;
} Job;

static void* work(void* context) {
  Job* job = context;
  char own[32];
  snprintf(own, sizeof own, "(%d)", -1 - job->number);
  for (int round = 0; round < 5; ++round) {
    gravwalk_solver* solver = NULL;
    gravwalk_model* model = NULL;
    job->faults += gravwalk_solver_create(&solver) != GRAVWALK_OK ||
                   gravwalk_model_create(&model) != GRAVWALK_OK;
    job->faults +=
        gravwalk_model_add_prisms(model, -1 - job->number, NULL, NULL) != GRAVWALK_ERROR_ARGUMENT;
    job->faults += gravwalk_solver_set_method(solver, GRAVWALK_METHOD_TREE) != GRAVWALK_OK;
    job->faults += gravwalk_solve(solver, job->model, job->points, 8, 8, job->result.values,
                                  job->result.errors) != GRAVWALK_OK;
    job->faults += strstr(gravwalk_last_error(), own) == NULL;
    gravwalk_solver_destroy(solver);
    gravwalk_model_destroy(model);
  }
  return NULL;
}

TEST(many_threads_share_a_model_and_keep_their_own_errors) {
  const gravwalk_model* model = block_model(MESH, 28, NOISE);
  const gravwalk_points* points = scattered_points(8);
  Job jobs[12];
  pthread_t threads[12];
  for (int i = 0; i < 12; ++i) {
    jobs[i] = (Job){model, points, new_result(points, 8), i, 0};
    assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
  }
  for (int i = 0; i < 12; ++i) pthread_join(threads[i], NULL);
  const Result truth = solve(new_solver(GRAVWALK_METHOD_TREE), model, points, 8);
  for (int i = 0; i < 12; ++i) assert_true(jobs[i].faults == 0 && same_bits(jobs[i].result, truth));
}

TEST(a_fork_can_solve_after_its_parent_has_used_threads) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_threads(solver, 2));
  const gravwalk_points* points = new_points(2, (double[]){50, 50, 110, 0, 0, 0});
  const Result truth = solve(solver, cube_model(), points, 1);
  const pid_t child = fork();
  if (child == 0) {
    alarm(20);
    _exit(same_bits(solve(solver, cube_model(), points, 1), truth) ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  assert_int_equal(status, 0);
}

TEST(a_fork_can_apply_an_operator_that_its_parent_made) {
  enum { DATA = 100 };
  const gravwalk_model* model = block_model(MESH, 24, NOISE);
  int64_t cells = 0;
  const double* density = densities_of(model, &cells);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_set_threads(solver, 2));
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create(&op, solver, model, scattered_points(DATA), GRAVWALK_FIELD_G_Z));
  double truth[DATA];
  OK(gravwalk_operator_apply(op, cells, density, DATA, truth));
  const pid_t child = fork();
  if (child == 0) {
    alarm(20);
    double got[DATA] = {0};
    int faults = gravwalk_operator_apply(op, cells, density, DATA, got) != 0;
    for (int i = 0; i < DATA; ++i) faults += got[i] != truth[i];
    _exit(faults == 0 ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  gravwalk_operator_destroy(op);
  assert_int_equal(status, 0);
}

TEST(the_callers_rounding_mode_and_flags_are_left_alone) {
  const gravwalk_model* model = block_model(TETRAHEDRA, 4, NOISE);
  const gravwalk_points* points = scattered_points(8);
  const Result truth = solve_exactly(model, points, GRAVWALK_FIELD_ALL);
  fesetround(FE_UPWARD);
  feclearexcept(FE_ALL_EXCEPT);
  const Result got = solve_exactly(model, points, GRAVWALK_FIELD_ALL);
  const bool kept = fegetround() == FE_UPWARD && fetestexcept(FE_ALL_EXCEPT) == 0;
  fesetround(FE_TONEAREST);
  assert_true(kept && same_bits(got, truth));
}
