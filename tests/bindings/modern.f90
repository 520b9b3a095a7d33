! The module: shapes, sections, strings, callbacks and errors.
module callbacks
  implicit none
contains
  subroutine uniform(easting, northing, elevation, values, stat)
    double precision, intent(in) :: easting(:), northing(:), elevation(:)
    double precision, intent(out) :: values(:)
    integer, intent(inout) :: stat
    values = 2000
    if (any(max(easting, northing, elevation) > 100)) stat = 3
  end subroutine

  logical function cancel(fraction)
    double precision, intent(in) :: fraction
    cancel = fraction >= 0
  end function
end module

program modern
  use gravwalk
  use callbacks
  implicit none
  double precision, parameter :: truth = 2.802078702323226d0, box(6) = [0, 100, 0, 100, 0, 100]
  integer, parameter :: corners(4, 5) = reshape([1,2,3,5, 4,2,3,8, 6,2,5,8, 7,3,5,8, 2,3,5,8], [4, 5])
  type(gravwalk_model) :: model
  type(gravwalk_points) :: points
  type(gravwalk_solver) :: solver
  type(gravwalk_reader) :: reader
  type(gravwalk_operator) :: op
  double precision :: vertices(3, 8), values(2, 3), errors(2, 3), rows(10), column(5)
  character(40) :: path = "stations.csv"
  integer :: i, k, stat, cells

  open (10, file=path)
  write (10, '(a)') "name,x,y,z", "A,0.05,0.05,0.11", "B,0,0,1"
  close (10)
  call gravwalk_reader_create(reader)
  call gravwalk_reader_set_length_unit(reader, "km")
  call gravwalk_points_read(points, reader, path)
  call expect(gravwalk_points_name(points, 2) == "B", "names count from 1")

  vertices = reshape([((100 * ibits(i, k, 1), k = 0, 2), i = 0, 7)], [3, 8])
  call gravwalk_model_create(model)
  call gravwalk_model_add_tetrahedra(model, vertices, corners, spread(2000d0, 1, 5))
  call gravwalk_solver_create(solver)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_ACCELERATION, values, errors)
  call expect(abs(values(1, 3) - truth) < 1d-12, "a column for each field")
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, rows(1:6:5))
  call expect(abs(rows(1) - truth) + abs(rows(6) - values(2, 3)) < 1d-12, "a section as output")

  call gravwalk_operator_create(op, solver, model, points, GRAVWALK_FIELD_G_Z)
  call gravwalk_operator_get_rows(op, 1, 2, rows)
  call gravwalk_operator_apply_transpose(op, [0d0, 1d0], column)
  call expect(abs(2000 * sum(rows(:5)) - truth) + maxval(abs(column - rows(6:))) < 1d-12, "rows")

  call gravwalk_model_add_tetrahedra(model, transpose(vertices), corners, column, stat)
  call refused("vertices has 8 x 3 values, but must have 3 x 8")
  call gravwalk_model_add_prisms(model, box, column, stat)
  call refused("density has 5 values, but must have 1")
  call gravwalk_model_add_prisms(model, [box, box(6:1:-1)], column(:2), stat)
  call refused("prism 2")
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, values, stat=stat)
  call refused("must have 2 x 1")
  call gravwalk_model_get_cell_count(model, cells)
  call expect(cells == 5, "failed calls add nothing")
  call gravwalk_model_destroy(model)
  call gravwalk_model_get_cell_count(model, cells, stat)
  call refused("model is NULL")

  call gravwalk_model_create(model)
  call gravwalk_model_add_function(model, box, uniform, .true.)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, values(:, 1), errors(:, 1))
  call expect(abs(values(1, 1) - truth) < 4 * errors(1, 1), "a density function")
  call gravwalk_solver_set_progress(solver, cancel)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, values(:, 1), stat=stat)
  call expect(stat == GRAVWALK_ERROR_CANCELLED, "a cancel")
  call gravwalk_solver_set_progress(solver)
  call gravwalk_model_add_function(model, 2 * box, uniform, .false.)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, values(:, 1), stat=stat)
  call expect(stat == GRAVWALK_ERROR_CALLBACK, "a failing callback")

  block
    type(gravwalk_model) :: magnet
    type(gravwalk_points) :: station
    double precision :: tmi(1), remanence(3, 1)
    call gravwalk_model_create(magnet)
    call gravwalk_model_add_prisms(magnet, reshape([-8d0, 12d0, -6d0, 10d0, -27d0, -3d0], [6, 1]), [0d0])
    call gravwalk_model_set_magnetization(magnet, reshape([1.5d0, -2d0, 2.5d0], [3, 1]))
    call gravwalk_model_get_magnetization(magnet, remanence)
    call gravwalk_model_set_inducing_field(magnet, 5d4, 62d0, -17d0)
    call gravwalk_points_create(station, [31d0], [-17d0], [12d0])
    call gravwalk_solver_create(solver)
    call gravwalk_solve(solver, magnet, station, GRAVWALK_FIELD_TMI, tmi)
    call expect(abs(tmi(1) + 46.364024757d0) < 1d-8 .and. remanence(3, 1) > 2, "a magnetic field")
  end block

  print '(a)', "all held"
  call gravwalk_solver_set_tolerance(solver, -1d0) ! with no stat, this stops the program
  print '(a)', "not stopped"

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (.not. holds) error stop what // ": " // gravwalk_last_error()
  end subroutine

  subroutine refused(text)
    character(*), intent(in) :: text
    call expect(stat == GRAVWALK_ERROR_ARGUMENT .and. index(gravwalk_last_error(), text) > 0, text)
  end subroutine
end program
