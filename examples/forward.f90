! g_z over a buried block. Build: gfortran forward.f90 $(pkg-config --libs gravwalk-fortran)
program forward
  use gravwalk
  implicit none
  type(gravwalk_model) :: model
  type(gravwalk_points) :: points
  type(gravwalk_solver) :: solver
  double precision :: easting(3) = [50, 100, 150], northing(3) = 50, elevation(3) = 0
  double precision :: density(4, 4, 2) = 2000, edges(5) = [0, 25, 50, 75, 100], g_z(3), errors(3)
  integer :: i

  call gravwalk_model_create(model)
  call gravwalk_model_add_tensor_mesh(model, edges, edges, [-110d0, -60d0, -10d0], density)
  call gravwalk_points_create(points, easting, northing, elevation)
  call gravwalk_solver_create(solver)
  call gravwalk_solve(solver, model, points, GRAVWALK_FIELD_G_Z, g_z, errors)
  print '(f4.0, " m:", f9.6, " +-", es8.1, " mGal")', (easting(i), g_z(i), errors(i), i = 1, 3)
  call gravwalk_solver_destroy(solver)
  call gravwalk_points_destroy(points)
  call gravwalk_model_destroy(model)
end program
