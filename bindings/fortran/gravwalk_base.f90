! Handles, callbacks and errors: what the generated procedures stand on.
module gravwalk_base
  use, intrinsic :: iso_fortran_env, only: error_unit
  use gravwalk_c
  implicit none

  ! Of 32 and 64 bits, the one that default integers do not have.
  integer, parameter :: other_kind = merge(c_int32_t, c_int64_t, kind(0) == c_int64_t)

  type :: gravwalk_model
    type(c_ptr) :: address = c_null_ptr
  end type
  type :: gravwalk_points
    type(c_ptr) :: address = c_null_ptr
  end type
  type :: gravwalk_solver
    type(c_ptr) :: address = c_null_ptr
  end type
  type :: gravwalk_operator
    type(c_ptr) :: address = c_null_ptr
  end type
  type :: gravwalk_reader
    type(c_ptr) :: address = c_null_ptr
  end type
  type :: gravwalk_terrain
    type(c_ptr) :: address = c_null_ptr
  end type

  abstract interface
    ! Sets values. stat is 0 on entry, and any other value stops the solve.
    subroutine gravwalk_point_function(easting, northing, elevation, values, stat)
      import
      real(c_double), intent(in) :: easting(:), northing(:), elevation(:)
      real(c_double), intent(out) :: values(:)
      integer, intent(inout) :: stat
    end subroutine

    ! Receives the share of the work done. True cancels.
    logical function gravwalk_progress_function(fraction)
      import
      real(c_double), intent(in) :: fraction
    end function
  end interface

contains

  ! The context of a callback is the caller's procedure itself.
  recursive function call_point_function(context, count, easting, northing, elevation, values) &
      result(code) bind(c, name="gravwalk_fortran_point_function")
    type(c_ptr), value :: context
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: easting(count), northing(count), elevation(count)
    real(c_double), intent(out) :: values(count)
    integer(c_int32_t) :: code
    procedure(gravwalk_point_function), pointer :: callback
    integer :: stat
    call c_f_procpointer(transfer(context, c_null_funptr), callback)
    stat = 0
    call callback(easting, northing, elevation, values, stat)
    code = to_int32(int(stat, c_int64_t))
  end function

  recursive function call_progress_function(context, fraction) &
      result(code) bind(c, name="gravwalk_fortran_progress_function")
    type(c_ptr), value :: context
    real(c_double), value :: fraction
    integer(c_int32_t) :: code
    procedure(gravwalk_progress_function), pointer :: callback
    call c_f_procpointer(transfer(context, c_null_funptr), callback)
    code = merge(1_c_int32_t, 0_c_int32_t, callback(fraction))
  end function

  type(c_funptr) function point_adapter(callback)
    type(c_funptr), intent(in) :: callback
    point_adapter = c_null_funptr
    if (c_associated(callback)) point_adapter = c_funloc(call_point_function)
  end function

  type(c_funptr) function progress_adapter(callback)
    type(c_funptr), intent(in) :: callback
    progress_adapter = c_null_funptr
    if (c_associated(callback)) progress_adapter = c_funloc(call_progress_function)
  end function

  type(c_ptr) function address_of(reader)
    type(gravwalk_reader), intent(in), optional :: reader
    address_of = c_null_ptr
    if (present(reader)) address_of = reader%address
  end function

  function text_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: length, failure
    call c_f_pointer(address, letters, [huge(0_c_int32_t)])
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(length) :: text, stat=failure)
    if (failure /= 0) error stop "gravwalk: out of memory"
    text = transfer(letters(:length), text)
  end function

  subroutine refuse(message, code)
    character(*), intent(in) :: message
    integer, intent(inout) :: code
    if (code /= GRAVWALK_OK) return
    call c_set_last_error(message // c_null_char)
    code = GRAVWALK_ERROR_ARGUMENT
  end subroutine

  function spelled(extents)
    integer(c_int64_t), intent(in) :: extents(:)
    character(:), allocatable :: spelled
    character(80) :: buffer
    write (buffer, '(*(i0, :, " x "))') extents
    spelled = trim(buffer)
  end function

  subroutine check_shape(given, wanted, name, code)
    integer(c_int64_t), intent(in) :: given(:), wanted(:)
    character(*), intent(in) :: name
    integer, intent(inout) :: code
    if (all(given == wanted)) return
    call refuse(name // " has " // spelled(given) // " values, but must have " // spelled(wanted), code)
  end subroutine

  subroutine check_fits(number, most, name, code)
    integer(c_int64_t), intent(in) :: number, most
    character(*), intent(in) :: name
    integer, intent(inout) :: code
    if (number > most) call refuse(name // " is " // spelled([number]) // ", too large for its integer", code)
  end subroutine

  ! A number beyond 32 bits becomes the nearest, and not some other that the library would accept.
  elemental integer(c_int32_t) function to_int32(number)
    integer(c_int64_t), intent(in) :: number
    integer(c_int64_t), parameter :: most = huge(0_c_int32_t)
    to_int32 = int(max(-most, min(most, number)), c_int32_t)
  end function

  ! As with allocate, a failure stops the program unless the caller takes stat.
  subroutine conclude(code, stat)
    integer, intent(in) :: code
    integer, intent(out), optional :: stat
    if (present(stat)) then
      stat = code
    else if (code /= GRAVWALK_OK) then
      write (error_unit, '(2a)') "gravwalk: ", text_at(c_last_error_from(1_c_int32_t))
      if (code /= GRAVWALK_TOLERANCE_NOT_REACHED) error stop 1
    end if
  end subroutine
end module
