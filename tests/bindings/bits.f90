program bits
  use, intrinsic :: iso_fortran_env, only: int64
  use gravwalk
  implicit none
  type(gravwalk_model) :: model
  type(gravwalk_points) :: points
  type(gravwalk_solver) :: solver
  double precision :: g_z(1), error(1)
  integer :: rank, ranks

  call gravwalk_model_create(model)
  call gravwalk_model_add_prisms(model, [0d0, 100d0, 0d0, 100d0, 0d0, 100d0], [2000d0])
  call gravwalk_points_create(points, [50d0], [40d0], [110d0])
  call gravwalk_solver_create(solver)
  if (command_argument_count() > 0) call gravwalk_solver_use_mpi_world(solver)
  call gravwalk_solver_set_method(solver, GRAVWALK_METHOD_WALK)
  call gravwalk_solver_set_seed(solver, 2_int64**40 + 1)
  call gravwalk_solver_set_budget(solver, 2_int64**32 + 2)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, g_z, error)
  call gravwalk_solver_get_rank(solver, rank, ranks)
  if (rank == ranks - 1) print '(2(z16.16, 1x), i0)', g_z, error, ranks
end program
