/* Host programs that start or end MPI in their own ways. hosts.py runs each under a launcher. */
#include <pthread.h>

#include "mpi/world.h"

static gravwalk_status solve_cube(gravwalk_solver* solver, const gravwalk_model* model,
                                  const gravwalk_points* points) {
  double value = 0;
  return gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, 1, &value, NULL);
}

static gravwalk_solver* on_world(void) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_use_mpi_world(solver));
  return solver;
}

TEST(exit_while_others_solve) {
  gravwalk_solver* solver = on_world();
  if (faulty()) exit(1);
  FAILS(solve_cube(solver, cube_model(), scattered_points(1)), MPI, "exited");
}

TEST(exit_while_others_wait_in_their_own_call) {
  on_world();
  if (faulty()) exit(1);
  MPI_Barrier(MPI_COMM_WORLD);
  fail();
}

TEST(finish_while_others_solve) {
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_AUTO);
  if (!faulty()) FAILS(solve_cube(solver, cube_model(), scattered_points(1)), MPI, "finished MPI");
  MPI_Finalize();
}

typedef struct Caller {
  gravwalk_solver* solver;
  const gravwalk_model* model;
  const gravwalk_points* points;
  int solves;
  gravwalk_status status;
  char error[256];
} Caller;

static void* keep_solving(void* context) {
  Caller* caller = context;
  for (int i = 0; i < caller->solves && caller->status == GRAVWALK_OK; ++i)
    caller->status = solve_cube(caller->solver, caller->model, caller->points);
  snprintf(caller->error, sizeof caller->error, "%s", gravwalk_last_error());
  return NULL;
}

static void run_callers(Caller* callers, int count, int level) {
  int provided = 0;
  MPI_Init_thread(NULL, NULL, level, &provided);
  assert_int_equal(provided, level);
  pthread_t threads[2];
  for (int i = 0; i < count; ++i) {
    callers[i] = (Caller){shared_solver(GRAVWALK_METHOD_EXACT),
                          cube_model(),
                          scattered_points(1),
                          100,
                          GRAVWALK_OK,
                          ""};
  }
  for (int i = 0; i < count; ++i) pthread_create(&threads[i], NULL, keep_solving, &callers[i]);
  for (int i = 0; i < count; ++i) pthread_join(threads[i], NULL);
}

TEST(two_threads_at_once_where_mpi_takes_one) {
  Caller callers[2];
  run_callers(callers, 2, MPI_THREAD_SERIALIZED);
  for (int i = 0; i < 2; ++i) assert_int_equal(callers[i].status, GRAVWALK_OK);
  MPI_Finalize();
}

TEST(another_thread_where_mpi_takes_the_main_one) {
  Caller caller;
  run_callers(&caller, 1, MPI_THREAD_FUNNELED);
  assert_int_equal(caller.status, GRAVWALK_ERROR_MPI);
  CONTAINS(caller.error, "only the thread that started MPI");
  OK(solve_cube(caller.solver, caller.model, caller.points));
  MPI_Finalize();
}

TEST(a_host_on_another_mpi) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  rank();
  FAILS(gravwalk_solver_set_communicator(solver, MPI_Comm_c2f(MPI_COMM_WORLD)), MPI, "another MPI");
  FAILS(gravwalk_solver_use_mpi_world(solver), MPI, "another MPI");
  MPI_Finalize();
}

TEST(under_another_launcher) {
  FAILS(gravwalk_solver_use_mpi_world(new_solver(GRAVWALK_METHOD_AUTO)), MPI, "this one alone");
}

TEST(bound_to_one_core) {
  gravwalk_solver* solver = on_world();
  const gravwalk_model* model = cube_model();
  const gravwalk_points* points = scattered_points(1);
  OK(solve_cube(solver, model, points));
  CONTAINS(gravwalk_last_warnings(), "--bind-to none");
  OK(solve_cube(solver, model, points));
  assert_null(strstr(gravwalk_last_warnings(), "--bind-to none"));
}

TEST(ranks_with_different_instruction_sets) {
  const Result shared = run_workload(on_world(), 7);
  /* The first rank is held to the baseline. */
  if (rank() == 0)
    assert_true(same_bits(shared, run_workload(new_solver(GRAVWALK_METHOD_AUTO), 7)));
}
