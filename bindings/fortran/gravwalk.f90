! gravwalk for modern Fortran. Every call of gravwalk.h is here under its own name: see
! docs/fortran.md.
module gravwalk
  use gravwalk_constants
  use gravwalk_calls
  use gravwalk_base, only: gravwalk_model, gravwalk_points, gravwalk_solver, gravwalk_operator, &
                           gravwalk_reader, gravwalk_point_function, gravwalk_progress_function
  implicit none

  interface gravwalk_solve
    module procedure solve_by_field
  end interface
  private :: solve_by_field

contains

  ! values(stations, fields), and errors likewise.
  subroutine solve_by_field(solver, model, points, fields, values, errors, stat)
    use gravwalk_c
    use gravwalk_base, only: check_shape, conclude
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: fields
    real(c_double), intent(inout) :: values(:, :)
    real(c_double), intent(inout), optional :: errors(:, :)
    integer, intent(out), optional :: stat
    integer(c_int64_t) :: wanted(2)
    integer :: code
    wanted = popcnt(fields)
    code = c_points_get_count(points%address, wanted(1))
    call check_shape(shape(values, c_int64_t), wanted, "values", code)
    if (present(errors)) call check_shape(shape(errors, c_int64_t), wanted, "errors", code)
    if (code == GRAVWALK_OK) then
      code = c_solve(solver%address, model%address, points%address, fields, product(wanted), values, errors)
    end if
    call conclude(code, stat)
  end subroutine
end module
