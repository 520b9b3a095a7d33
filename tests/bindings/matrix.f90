! A stored matrix: filled by threads, in both precisions, by rows and by columns.
program matrix
  use gravwalk
  use iso_c_binding, only: single => c_float, double => c_double
  implicit none
  integer, parameter :: stations = 60, cells = 7**3
  type(gravwalk_model) :: model
  type(gravwalk_points) :: points
  type(gravwalk_solver) :: solver
  type(gravwalk_operator) :: op
  real(double) :: edges(8), east(stations), ones(stations), g_z(stations), whole(6, 1)
  real(double) :: by_rows(stations, cells), by_columns(stations, cells), block(3, cells)
  real(single) :: short(stations, cells), short_columns(stations, 2)
  integer :: i, stat

  edges = [(10 * i, i = 0, 7)]
  east = [(3 * i, i = 1, stations)]
  ones = 1
  call gravwalk_model_create(model)
  call gravwalk_model_add_tensor_mesh(model, edges, edges, edges - 70, spread(ones(1), 1, cells))
  call gravwalk_points_create(points, east, 20 * ones, ones)
  call gravwalk_solver_create(solver)
  call gravwalk_operator_create(op, solver, model, points, GRAVWALK_FIELD_G_Z)
  !$omp parallel do num_threads(4)
  do i = 1, stations
    call gravwalk_operator_get_rows(op, i, 1, by_rows(i, :))
    call gravwalk_operator_get_rows(op, i, 1, short(i:i, :))
  end do
  whole(:, 1) = [0, 70, 0, 70, -70, 0]
  call gravwalk_prisms_g_z(whole, ones(:1), east, 20 * ones, ones, g_z)
  if (maxval(abs(sum(by_rows, 2) / g_z - 1)) > 1e-10) error stop "the rows do not add up to the block"
  if (maxval(abs(short / by_rows - 1)) > 1e-7) error stop "single precision"

  call gravwalk_operator_get_columns(op, 1, cells, by_columns)
  call gravwalk_operator_get_columns(op, 5, 2, short_columns)
  call gravwalk_operator_get_rows(op, 8, 3, block)
  if (maxval(abs(by_columns / by_rows - 1)) > 1e-9) error stop "columns"
  if (maxval(abs(short_columns / by_rows(:, 5:6) - 1)) > 1e-7) error stop "single columns"
  if (maxval(abs(block / by_rows(8:10, :) - 1)) > 1e-12) error stop "a block of rows"
  call gravwalk_operator_get_rows(op, 8, 2, block, stat)
  if (stat /= GRAVWALK_ERROR_ARGUMENT) error stop "a block of the wrong shape"
end program
