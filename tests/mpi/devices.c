/* The ranks of a node divide its virtual devices. Run on two ranks. */
#include "cuda/virtual_devices.h"
#include "support/workload.h"

TEST(each_rank_has_its_own_devices_and_the_bits_hold) {
  virtual_devices.count = 4;
  virtual_devices.pause = 1000;
  gravwalk_solver* solver = new_solver(GRAVWALK_METHOD_AUTO);
  OK(gravwalk_solver_use_mpi_world(solver));
  int32_t rank = 0;
  int32_t ranks = 0;
  OK(gravwalk_solver_get_rank(solver, &rank, &ranks));
  assert_int_equal(ranks, 2);
  const Result shared = run_workload(solver, 3);
  for (int i = 0; i < 4; ++i) assert_int_equal(virtual_devices.launches[i] > 0, i % 2 == rank);
  assert_true(same_bits(shared, run_workload(new_solver(GRAVWALK_METHOD_AUTO), 3)));
}
