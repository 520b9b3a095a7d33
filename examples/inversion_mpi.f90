! An inversion whose cells are divided among MPI ranks. Each rank holds a strip of the mesh, and its
! own part of the model. All hold the data.
!   mpifort inversion_mpi.f90 $(pkg-config --cflags --libs gravwalk-fortran)
!   mpirun --bind-to none -n 4 ./a.out
program inversion_mpi
  use mpi
  use gravwalk
  implicit none
  integer, parameter :: side = 40, layers = 16, stations = 600
  double precision, parameter :: width = 25
  type(gravwalk_model) :: model
  type(gravwalk_points) :: points
  type(gravwalk_solver) :: solver
  type(gravwalk_operator) :: sensitivity
  double precision, dimension(stations) :: easting, northing, elevation, observed, residual, change
  double precision, allocatable :: truth(:, :, :), density(:), weight(:), gradient(:), direction(:)
  double precision :: slope, last_slope, step, misfit, mass(2)
  integer :: rank, ranks, first, last, cells, i, j, iteration, code

  call MPI_Init(code)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, code)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks, code)

  ! This rank's rows of cells, counted northwards from 0. A block of ore crosses several strips.
  first = side * rank / ranks
  last = side * (rank + 1) / ranks - 1
  allocate (truth(0:side - 1, first:last, layers), source=0d0)
  do j = max(first, 14), min(last, 25)
    truth(16:23, j, 9:13) = 500
  end do
  cells = size(truth)
  call gravwalk_model_create(model)
  if (cells > 0) call gravwalk_model_add_tensor_mesh(model, width * [(i, i = 0, side)], &
      width * [(j, j = first, last + 1)], width * [(i, i = -layers, 0)], truth)

  easting = side * width * [(modulo(i * 0.7548777d0, 1d0), i = 1, stations)]
  northing = side * width * [(modulo(i * 0.5698403d0, 1d0), i = 1, stations)]
  elevation = 1
  call gravwalk_points_create(points, easting, northing, elevation)

  call gravwalk_solver_create(solver)
  call gravwalk_solver_set_communicator(solver, MPI_COMM_WORLD)
  call gravwalk_solver_set_partition(solver, GRAVWALK_PARTITION_MODEL)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, observed)
  call gravwalk_operator_create(sensitivity, solver, model, points, GRAVWALK_FIELD_G_Z)

  ! Conjugate gradients on the normal equations, weighted by each cell's sensitivity.
  allocate (density(cells), weight(cells), gradient(cells), direction(cells), source=0d0)
  call gravwalk_operator_estimate_diagonal(sensitivity, [(1d0, i = 1, stations)], weight)
  weight = 1 / sqrt(weight)
  residual = observed
  last_slope = 1
  do iteration = 1, 100
    call gravwalk_operator_apply_transpose(sensitivity, residual, gradient)
    slope = over_ranks(sum(weight * gradient**2))
    direction = weight * gradient + slope / last_slope * direction
    last_slope = slope
    call gravwalk_operator_apply(sensitivity, direction, change)
    step = slope / sum(change**2)
    density = density + step * direction
    residual = residual - step * change
    misfit = norm2(residual) / norm2(observed)
    if (misfit < 0.01d0) exit
  end do

  mass = width**3 * [over_ranks(sum(density)), over_ranks(sum(truth))]
  if (rank == 0) print '(i0, " iterations; misfit", f4.1, " %; mass", es8.1, " kg, of", es8.1)', &
      iteration, 100 * misfit, mass
  call gravwalk_operator_destroy(sensitivity)
  call gravwalk_solver_destroy(solver)
  call gravwalk_points_destroy(points)
  call gravwalk_model_destroy(model)
  call MPI_Finalize(code)

contains

  double precision function over_ranks(own)
    double precision, intent(in) :: own
    call MPI_Allreduce(own, over_ranks, 1, MPI_DOUBLE_PRECISION, MPI_SUM, MPI_COMM_WORLD, code)
  end function
end program
