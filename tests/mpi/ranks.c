/* Run under mpirun, on any number of ranks. */
#include "mpi/world.h"
#include "support/memory_limit.h"

TEST(mpi_is_not_started_without_being_asked) {
  solve(new_solver(GRAVWALK_METHOD_AUTO), cube_model(), scattered_points(1), 8);
  int started = 0;
  MPI_Initialized(&started);
  assert_false(started);
}

TEST(bits_are_those_of_one_process_also_with_fewer_stations_than_ranks) {
  for (int stations = 1; stations <= 7; stations += 6) {
    assert_true(same_bits(run_workload(shared_solver(GRAVWALK_METHOD_AUTO), stations),
                          run_workload(new_solver(GRAVWALK_METHOD_AUTO), stations)));
  }
}

TEST(bits_hold_on_a_split_communicator_that_the_caller_has_freed) {
  MPI_Comm half = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, rank() % 2, 0, &half);
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  OK(gravwalk_solver_set_communicator(solver, MPI_Comm_c2f(half)));
  MPI_Comm_free(&half);
  const int stations = 2 + rank() % 2;
  assert_true(same_bits(run_workload(solver, stations),
                        run_workload(new_solver(GRAVWALK_METHOD_AUTO), stations)));
  REFUSED(gravwalk_solver_set_communicator(solver, MPI_Comm_c2f(MPI_COMM_NULL)), "communicator");
}

static int32_t count_points(void* context, int64_t count, const double* x, const double* y,
                            const double* z, double* values) {
  (void)x, (void)y, (void)z;
  *(double*)context += (double)count;
  for (int64_t i = 0; i < count; ++i) values[i] = 1;
  return 0;
}

TEST(one_station_keeps_every_rank_equally_busy) {
  double own = 0;
  double all = 0;
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_function(model, (double[]){0, 9, 0, 9, 0, 9}, count_points, &own, 0));
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_WALK);
  OK(gravwalk_solver_set_backend(solver, GRAVWALK_BACKEND_CPU));
  OK(gravwalk_solver_set_walks(solver, (int64_t)30 * 4096));
  solve(solver, model, new_points(1, (double[]){1, 2, 3}), 1);
  MPI_Allreduce(&own, &all, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  NEAR(own * ranks() / all, 1, 0.1);
}

static gravwalk_status try_solve(gravwalk_solver* solver, const gravwalk_model* model, double east,
                                 int64_t length) {
  double value = 42;
  const gravwalk_status status = gravwalk_solve(
      solver, model, new_points(1, (double[]){east, 50, 110}), 8, length, &value, NULL);
  assert_true((value == 42) == (status != GRAVWALK_OK));
  return status;
}

TEST(fault_of_input_on_one_rank_stops_all) {
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_AUTO);
  REFUSED(try_solve(solver, cube_model(), 50, faulty() ? 2 : 1), "is 2, but must be 1");
  REFUSED(try_solve(solver, faulty() ? NULL : cube_model(), 50, 1), "model is NULL");
  gravwalk_operator* op = NULL;
  const gravwalk_points* points = new_points(1, (double[]){0, 0, 500});
  REFUSED(gravwalk_operator_create(&op, solver, cube_model(), points, faulty() ? 0 : 8), "fields");
  OK(gravwalk_operator_create(&op, solver, cube_model(), points, 8));
  double value = 0;
  REFUSED(gravwalk_operator_apply(op, 1, (double[]){faulty() ? NAN : 1}, 1, &value), "density[0]");
  if (ranks() > 1)
    FAILS(gravwalk_operator_apply(op, 1, (double[]){faulty()}, 1, &value), MISMATCH, "densities");
  gravwalk_operator_destroy(op);
  const gravwalk_status own =
      faulty() ? gravwalk_model_read(new_model(), NULL, "no such file") : GRAVWALK_OK;
  FAILS(gravwalk_solver_share_status(solver, own), FILE, "no such file");
  OK(try_solve(solver, cube_model(), 50, 1));
}

TEST(fault_of_different_problems_is_told) {
  if (ranks() == 1) skip();
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_AUTO);
  FAILS(try_solve(solver, faulty() ? new_model() : cube_model(), 50, 1), MISMATCH,
        "different models");
  FAILS(try_solve(solver, cube_model(), 50 + faulty(), 1), MISMATCH, "different stations");
  OK(gravwalk_solver_set_seed(solver, faulty()));
  FAILS(try_solve(solver, cube_model(), 50, 1), MISMATCH, "different settings");
}

TEST(fault_of_a_cancel_on_one_rank_stops_all) {
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_WALK);
  int calls = 0;
  OK(gravwalk_solver_set_walks(solver, INT64_C(1) << 40));
  if (faulty()) OK(gravwalk_solver_set_progress(solver, cancel_later, &calls));
  FAILS(try_solve(solver, cube_model(), 50, 1), CANCELLED, "cancelled");
}

TEST(fault_of_memory_on_one_rank_stops_all) {
#ifdef __SANITIZE_ADDRESS__
  skip();
#endif
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_EXACT);
  OK(gravwalk_solver_set_threads(solver, 1));
  const gravwalk_model* model = box_model(MESH, (double[]){0, 100, 0, 100, 0, 100}, 210, 2000);
  if (faulty()) limit_memory(true);
  const gravwalk_status status = try_solve(solver, model, 50, 1);
  limit_memory(false);
  FAILS(status, MEMORY, "out of memory");
  OK(try_solve(solver, model, 50, 1));
}

TEST(fault_of_a_bad_handle_is_a_status) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  MPI_Comm freed = MPI_COMM_NULL;
  MPI_Comm_dup(MPI_COMM_WORLD, &freed);
  const int32_t stale = MPI_Comm_c2f(freed);
  MPI_Comm_free(&freed);
  /* The last two are the worlds of MPICH and of Open MPI. */
  const int32_t handles[] = {stale, -1, 12345, INT32_MAX, 0x44000000, 0};
  for (int i = 0; i < COUNT(handles); ++i) {
    if (handles[i] != MPI_Comm_c2f(MPI_COMM_WORLD))
      REFUSED(gravwalk_solver_set_communicator(solver, handles[i]), "not the Fortran handle");
  }
  MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
  MPI_Comm_get_errhandler(MPI_COMM_WORLD, &handler);
  assert_true(handler == MPI_ERRORS_ARE_FATAL);
  MPI_Errhandler_free(&handler);
}

TEST(fault_of_a_rank_that_has_destroyed_its_solver_is_told) {
  if (ranks() == 1) skip();
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_AUTO);
  if (faulty()) {
    gravwalk_solver_destroy(solver);
  } else {
    FAILS(try_solve(solver, cube_model(), 50, 1), MPI, "did not join this call");
  }
  MPI_Barrier(MPI_COMM_WORLD);
}

TEST(handles_outlive_mpi) {
  gravwalk_solver* solver = shared_solver(GRAVWALK_METHOD_AUTO);
  gravwalk_operator* op = NULL;
  OK(gravwalk_solver_use_mpi_world(solver));
  OK(gravwalk_operator_create(&op, solver, cube_model(), new_points(1, (double[]){0, 0, 500}), 8));
  MPI_Finalize();
  FAILS(try_solve(solver, cube_model(), 50, 1), MPI, "finished");
  gravwalk_operator_destroy(op);
  gravwalk_solver_destroy(solver);
}
