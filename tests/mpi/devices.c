/* How two ranks on a node use its four devices. */
#include "cuda/watch.h"
#include "support/workload.h"

static gravwalk_solver* shared_solver(int32_t* rank) {
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_TREE);
  OK(gravwalk_solver_use_mpi_world(solver));
  int32_t ranks = 0;
  OK(gravwalk_solver_get_rank(solver, rank, &ranks));
  assert_int_equal(ranks, 2);
  watch = (Watch){0};
  return solver;
}

TEST(each_rank_has_its_own_devices_and_the_bits_hold) {
  int32_t rank = 0;
  const Result shared = run_workload(shared_solver(&rank), 3);
  for (int i = 0; i < 4; ++i) assert_int_equal(watch.chosen[i], i % 2 == rank);
  assert_true(same_bits(shared, run_workload(new_solver(GRAVWALK_METHOD_AUTO), 3)));
}

TEST(a_rank_uses_all_devices_that_a_scheduler_gave_to_it_alone) {
  int32_t rank = 0;
  gravwalk_solver* solver = shared_solver(&rank);
  setenv("CUDA_VISIBLE_DEVICES", rank == 0 ? "0,1,2,3" : "4,5,6,7", 1);
  solve(solver, cube_model(), scattered_points(3), 8);
  unsetenv("CUDA_VISIBLE_DEVICES");
  for (int i = 0; i < 4; ++i) assert_true(watch.chosen[i]);
}

TEST(launches_are_not_cut_small) {
  int32_t rank = 0;
  gravwalk_solver* solver = shared_solver(&rank);
  OK(gravwalk_solver_set_method(solver, GRAVWALK_METHOD_EXACT));
  OK(gravwalk_solver_set_devices(solver, 1, &rank));
  solve(solver, cube_model(), scattered_points(30000), 8);
  assert_int_equal(watch.launches[rank], 1);
}
