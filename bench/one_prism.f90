! One prism at one station, a million times: by gravwalk, and by the routine that old codes have.
! Prints the seconds of a call of each, and the relative difference of their sums.
program one_prism
  implicit none
  include 'gravwalk.inc'
  integer, parameter :: calls = 1000000
  double precision, parameter :: bounds(6) = [0, 100, 0, 100, -110, -10]
  double precision :: best(2), sums(2), east, g_z
  integer(8) :: start, finish, rate
  integer :: round, way, i, ierr

  best = huge(best)
  do round = 1, 5
    do way = 1, 2
      sums(way) = 0
      call system_clock(start, rate)
      do i = 1, calls
        east = 1.0001d-3 * i - 400
        if (way == 1) call gravwalk_prisms_g_z(1, bounds, 2000d0, 1, east, 37d0, 1d0, g_z, ierr)
        if (way == 2) call corner_sum(bounds, 2000d0, east, 37d0, 1d0, g_z)
        sums(way) = sums(way) + g_z
      end do
      call system_clock(finish)
      best(way) = min(best(way), dble(finish - start) / rate / calls)
    end do
  end do
  print *, best, abs(sums(1) / sums(2) - 1)
end program

subroutine corner_sum(bounds, density, east, north, up, g_z)
  implicit none
  double precision, intent(in) :: bounds(6), density, east, north, up
  double precision, intent(out) :: g_z
  double precision :: x, y, z, r
  integer :: i, j, k
  g_z = 0
  do k = 1, 2
    do j = 1, 2
      do i = 1, 2
        x = bounds(i) - east
        y = bounds(2 + j) - north
        z = bounds(4 + k) - up
        r = sqrt(x * x + y * y + z * z)
        g_z = g_z + (-1)**(i + j + k) * (x * log(y + r) + y * log(x + r) - z * atan(x * y / (z * r)))
      end do
    end do
  end do
  g_z = 6.6743d-6 * density * g_z
end subroutine
