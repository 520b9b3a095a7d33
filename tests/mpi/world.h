/* The world communicator, for tests that run under mpirun. */
#ifndef TESTS_MPI_WORLD_H
#define TESTS_MPI_WORLD_H

#include <mpi.h>

#include "support/workload.h"

/* Starts MPI if need be. */
static inline int rank(void) {
  int started = 0;
  int number = 0;
  MPI_Initialized(&started);
  if (!started) MPI_Init(NULL, NULL);
  MPI_Comm_rank(MPI_COMM_WORLD, &number);
  return number;
}

static inline int ranks(void) {
  int count = 0;
  rank();
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  return count;
}

/* The last rank is the faulty one. */
static inline bool faulty(void) { return rank() == ranks() - 1; }

static inline gravwalk_solver* shared_solver(gravwalk_method method) {
  gravwalk_solver* solver = new_solver(method);
  OK(gravwalk_solver_set_threads(solver, 1 + rank() % 3));
  OK(gravwalk_solver_set_communicator(solver, MPI_Comm_c2f(MPI_COMM_WORLD)));
  return solver;
}

#endif
