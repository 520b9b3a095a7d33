! gravwalk for modern Fortran. Every call of gravwalk.h is here under its own name: see
! docs/fortran.md.
module gravwalk
  use gravwalk_constants
  use gravwalk_calls
  use gravwalk_base, only: gravwalk_model, gravwalk_points, gravwalk_solver, gravwalk_operator, &
                           gravwalk_reader, gravwalk_terrain, gravwalk_point_function, &
                           gravwalk_progress_function
  implicit none

  interface gravwalk_solve
    module procedure solve_by_field
  end interface
  interface gravwalk_operator_get_rows
    module procedure rows_in_single, block_of_rows, block_of_rows_in_single
  end interface
  interface gravwalk_operator_get_columns
    module procedure columns_in_single, block_of_columns, block_of_columns_in_single
  end interface
  private :: out_of_memory, solve_by_field, &
             check_block, rows_in_single, block_of_rows, block_of_rows_in_single, &
             columns_in_single, block_of_columns, block_of_columns_in_single

contains

  ! values(stations, fields), and errors likewise.
  subroutine solve_by_field(solver, model, points, fields, values, errors, stat)
    use gravwalk_c
    use gravwalk_base, only: check_shape, conclude, to_int32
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
      code = c_solve(solver%address, model%address, points%address, to_int32(int(fields, c_int64_t)), &
                     product(wanted), values, errors)
    end if
    call conclude(code, stat)
  end subroutine

  integer function out_of_memory()
    call gravwalk_set_last_error("out of memory")
    out_of_memory = GRAVWALK_ERROR_MEMORY
  end function

  ! A block has the shape of that part of the matrix: rows(count, n_cells), columns(n_data, count).
  integer function check_block(op, given, count, axis) result(code)
    use gravwalk_c
    use gravwalk_base, only: check_shape
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t), intent(in) :: given(2)
    integer, intent(in) :: count, axis
    integer(c_int64_t) :: wanted(2)
    wanted = 0
    code = c_operator_get_shape(op%address, wanted(1), wanted(2))
    wanted(axis) = count
    call check_shape(given, wanted, trim(merge("rows   ", "columns", axis == 1)), code)
  end function

  subroutine rows_in_single(op, first, count, rows, stat)
    use gravwalk_c
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_float), intent(inout) :: rows(:)
    integer, intent(out), optional :: stat
    call gravwalk_operator_get_rows_single(op, first, count, rows, stat)
  end subroutine

  subroutine columns_in_single(op, first, count, columns, stat)
    use gravwalk_c
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_float), intent(inout) :: columns(:)
    integer, intent(out), optional :: stat
    call gravwalk_operator_get_columns_single(op, first, count, columns, stat)
  end subroutine

  subroutine block_of_rows(op, first, count, rows, stat)
    use gravwalk_c
    use gravwalk_base, only: conclude
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_double), intent(inout) :: rows(:, :)
    integer, intent(out), optional :: stat
    real(c_double), allocatable :: flat(:)
    integer :: code, failure
    code = check_block(op, shape(rows, c_int64_t), count, 1)
    allocate (flat(size(rows, kind=c_int64_t)), stat=failure)
    if (failure /= 0) code = out_of_memory()
    if (code == GRAVWALK_OK) call gravwalk_operator_get_rows(op, first, count, flat, code)
    if (code == GRAVWALK_OK) rows = reshape(flat, shape(rows), order=[2, 1])
    call conclude(code, stat)
  end subroutine

  subroutine block_of_columns(op, first, count, columns, stat)
    use gravwalk_c
    use gravwalk_base, only: conclude
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_double), intent(inout) :: columns(:, :)
    integer, intent(out), optional :: stat
    integer :: code
    code = check_block(op, shape(columns, c_int64_t), count, 2)
    if (code == GRAVWALK_OK) code = c_operator_get_columns(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), size(columns, kind=c_int64_t), columns)
    call conclude(code, stat)
  end subroutine

  subroutine block_of_rows_in_single(op, first, count, rows, stat)
    use gravwalk_c
    use gravwalk_base, only: conclude
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_float), intent(inout) :: rows(:, :)
    integer, intent(out), optional :: stat
    real(c_float), allocatable :: flat(:)
    integer :: code, failure
    code = check_block(op, shape(rows, c_int64_t), count, 1)
    allocate (flat(size(rows, kind=c_int64_t)), stat=failure)
    if (failure /= 0) code = out_of_memory()
    if (code == GRAVWALK_OK) call gravwalk_operator_get_rows_single(op, first, count, flat, code)
    if (code == GRAVWALK_OK) rows = reshape(flat, shape(rows), order=[2, 1])
    call conclude(code, stat)
  end subroutine

  subroutine block_of_columns_in_single(op, first, count, columns, stat)
    use gravwalk_c
    use gravwalk_base, only: conclude
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first, count
    real(c_float), intent(inout) :: columns(:, :)
    integer, intent(out), optional :: stat
    integer :: code
    code = check_block(op, shape(columns, c_int64_t), count, 2)
    if (code == GRAVWALK_OK) code = c_operator_get_columns_single(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), size(columns, kind=c_int64_t), columns)
    call conclude(code, stat)
  end subroutine
end module
