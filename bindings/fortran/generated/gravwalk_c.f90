! Generated from bindings/gravwalk.i by bindings/generate. Do not edit.
module gravwalk_constants
  implicit none
  integer, parameter :: GRAVWALK_OK = 0
  integer, parameter :: GRAVWALK_TOLERANCE_NOT_REACHED = 1
  integer, parameter :: GRAVWALK_ERROR_ARGUMENT = 2
  integer, parameter :: GRAVWALK_ERROR_UNSUPPORTED = 3
  integer, parameter :: GRAVWALK_ERROR_FILE = 4
  integer, parameter :: GRAVWALK_ERROR_FORMAT = 5
  integer, parameter :: GRAVWALK_ERROR_MEMORY = 6
  integer, parameter :: GRAVWALK_ERROR_CANCELLED = 7
  integer, parameter :: GRAVWALK_ERROR_CALLBACK = 8
  integer, parameter :: GRAVWALK_ERROR_NOT_BUILT = 9
  integer, parameter :: GRAVWALK_ERROR_NO_DEVICE = 10
  integer, parameter :: GRAVWALK_ERROR_DEVICE = 11
  integer, parameter :: GRAVWALK_ERROR_MPI = 12
  integer, parameter :: GRAVWALK_ERROR_MISMATCH = 13
  integer, parameter :: GRAVWALK_ERROR_INTERNAL = 14
  integer, parameter :: GRAVWALK_FIELD_POTENTIAL = 1
  integer, parameter :: GRAVWALK_FIELD_G_E = 2
  integer, parameter :: GRAVWALK_FIELD_G_N = 4
  integer, parameter :: GRAVWALK_FIELD_G_Z = 8
  integer, parameter :: GRAVWALK_FIELD_G_EE = 16
  integer, parameter :: GRAVWALK_FIELD_G_NN = 32
  integer, parameter :: GRAVWALK_FIELD_G_ZZ = 64
  integer, parameter :: GRAVWALK_FIELD_G_EN = 128
  integer, parameter :: GRAVWALK_FIELD_G_EZ = 256
  integer, parameter :: GRAVWALK_FIELD_G_NZ = 512
  integer, parameter :: GRAVWALK_FIELD_ACCELERATION = 14
  integer, parameter :: GRAVWALK_FIELD_TENSOR = 1008
  integer, parameter :: GRAVWALK_FIELD_ALL = 1023
  integer, parameter :: GRAVWALK_FIELD_B_E = 1024
  integer, parameter :: GRAVWALK_FIELD_B_N = 2048
  integer, parameter :: GRAVWALK_FIELD_B_Z = 4096
  integer, parameter :: GRAVWALK_FIELD_TMI = 8192
  integer, parameter :: GRAVWALK_FIELD_MAGNETIC = 15360
  integer, parameter :: GRAVWALK_METHOD_AUTO = 0
  integer, parameter :: GRAVWALK_METHOD_EXACT = 1
  integer, parameter :: GRAVWALK_METHOD_TREE = 2
  integer, parameter :: GRAVWALK_METHOD_WALK = 3
  integer, parameter :: GRAVWALK_BACKEND_AUTO = 0
  integer, parameter :: GRAVWALK_BACKEND_CPU = 1
  integer, parameter :: GRAVWALK_BACKEND_CUDA = 2
  integer, parameter :: GRAVWALK_SCHEME_SPHERES = 0
  integer, parameter :: GRAVWALK_SCHEME_EULER = 1
  integer, parameter :: GRAVWALK_PRECISION_DOUBLE = 0
  integer, parameter :: GRAVWALK_PRECISION_SINGLE = 1
  integer, parameter :: GRAVWALK_PARTITION_WORK = 0
  integer, parameter :: GRAVWALK_PARTITION_MODEL = 1
  integer, parameter :: GRAVWALK_FEATURE_CUDA = 1
  integer, parameter :: GRAVWALK_FEATURE_MPI = 2
end module

! The C API as it is. gravwalk_x is called c_x here.
module gravwalk_c
  use, intrinsic :: iso_c_binding
  use gravwalk_constants
  implicit none

  interface
    function c_version() bind(c, name="gravwalk_version")
      import
      type(c_ptr) :: c_version
    end function
    function c_features() bind(c, name="gravwalk_features")
      import
      integer(c_int32_t) :: c_features
    end function
    function c_instruction_set() bind(c, name="gravwalk_instruction_set")
      import
      type(c_ptr) :: c_instruction_set
    end function
    function c_device_count() bind(c, name="gravwalk_device_count")
      import
      integer(c_int32_t) :: c_device_count
    end function
    function c_device_name(device) bind(c, name="gravwalk_device_name")
      import
      integer(c_int32_t), value :: device
      type(c_ptr) :: c_device_name
    end function
    function c_field_name(field) bind(c, name="gravwalk_field_name")
      import
      integer(c_int32_t), value :: field
      type(c_ptr) :: c_field_name
    end function
    function c_status_name(status) bind(c, name="gravwalk_status_name")
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_status_name
    end function
    function c_last_error() bind(c, name="gravwalk_last_error")
      import
      type(c_ptr) :: c_last_error
    end function
    function c_last_warnings() bind(c, name="gravwalk_last_warnings")
      import
      type(c_ptr) :: c_last_warnings
    end function
    function c_last_error_from(first_index) bind(c, name="gravwalk_last_error_from")
      import
      integer(c_int32_t), value :: first_index
      type(c_ptr) :: c_last_error_from
    end function
    function c_last_warnings_from(first_index) bind(c, name="gravwalk_last_warnings_from")
      import
      integer(c_int32_t), value :: first_index
      type(c_ptr) :: c_last_warnings_from
    end function
    subroutine c_set_last_error(message) bind(c, name="gravwalk_set_last_error")
      import
      character(kind=c_char), intent(in) :: message(*)
    end subroutine
    function c_model_create(model) bind(c, name="gravwalk_model_create")
      import
      type(c_ptr), intent(inout) :: model
      integer(c_int32_t) :: c_model_create
    end function
    function c_model_create_round(model, radius) bind(c, name="gravwalk_model_create_round")
      import
      type(c_ptr), intent(inout) :: model
      real(c_double), value :: radius
      integer(c_int32_t) :: c_model_create_round
    end function
    function c_model_get_earth_radius(model, radius) bind(c, &
        name="gravwalk_model_get_earth_radius")
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: radius
      integer(c_int32_t) :: c_model_get_earth_radius
    end function
    function c_model_copy(copy, model) bind(c, name="gravwalk_model_copy")
      import
      type(c_ptr), intent(inout) :: copy
      type(c_ptr), value :: model
      integer(c_int32_t) :: c_model_copy
    end function
    subroutine c_model_destroy(model) bind(c, name="gravwalk_model_destroy")
      import
      type(c_ptr), value :: model
    end subroutine
    function c_model_add_prisms(model, count, bounds, density) bind(c, &
        name="gravwalk_model_add_prisms")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: bounds(*)
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_add_prisms
    end function
    function c_model_add_graded_prisms(model, count, bounds, density_top, density_bottom) &
        bind(c, name="gravwalk_model_add_graded_prisms")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: bounds(*)
      real(c_double), intent(in) :: density_top(*)
      real(c_double), intent(in) :: density_bottom(*)
      integer(c_int32_t) :: c_model_add_graded_prisms
    end function
    function c_model_set_density_profile(model, count, elevation, factor) bind(c, &
        name="gravwalk_model_set_density_profile")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: elevation(*)
      real(c_double), intent(in) :: factor(*)
      integer(c_int32_t) :: c_model_set_density_profile
    end function
    function c_model_add_tensor_mesh(model, n_east, n_north, n_up, east_edges, north_edges, &
        up_edges, density) bind(c, name="gravwalk_model_add_tensor_mesh")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_east
      integer(c_int64_t), value :: n_north
      integer(c_int64_t), value :: n_up
      real(c_double), intent(in) :: east_edges(*)
      real(c_double), intent(in) :: north_edges(*)
      real(c_double), intent(in) :: up_edges(*)
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_add_tensor_mesh
    end function
    function c_model_add_tetrahedra(model, n_vertices, vertices, count, corners, first_index, &
        density) bind(c, name="gravwalk_model_add_tetrahedra")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_vertices
      real(c_double), intent(in) :: vertices(*)
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: corners(*)
      integer(c_int32_t), value :: first_index
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_add_tetrahedra
    end function
    function c_model_add_tetrahedra_by_region(model, n_vertices, vertices, count, corners, &
        first_index, regions, n_labels, labels, density) bind(c, &
        name="gravwalk_model_add_tetrahedra_by_region")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_vertices
      real(c_double), intent(in) :: vertices(*)
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: corners(*)
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), intent(in) :: regions(*)
      integer(c_int64_t), value :: n_labels
      integer(c_int64_t), intent(in) :: labels(*)
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_add_tetrahedra_by_region
    end function
    function c_model_add_surface(model, n_vertices, vertices, count, corners, first_index, &
        density) bind(c, name="gravwalk_model_add_surface")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_vertices
      real(c_double), intent(in) :: vertices(*)
      integer(c_int64_t), value :: count
      integer(c_int64_t), intent(in) :: corners(*)
      integer(c_int32_t), value :: first_index
      real(c_double), value :: density
      integer(c_int32_t) :: c_model_add_surface
    end function
    function c_model_add_terrain(model, n_east, n_north, east_edges, north_edges, ground, base, &
        density) bind(c, name="gravwalk_model_add_terrain")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_east
      integer(c_int64_t), value :: n_north
      real(c_double), intent(in) :: east_edges(*)
      real(c_double), intent(in) :: north_edges(*)
      real(c_double), intent(in) :: ground(*)
      real(c_double), value :: base
      real(c_double), value :: density
      integer(c_int32_t) :: c_model_add_terrain
    end function
    function c_model_add_spheres(model, count, centres, radius, density) bind(c, &
        name="gravwalk_model_add_spheres")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: centres(*)
      real(c_double), intent(in) :: radius(*)
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_add_spheres
    end function
    function c_model_add_function(model, box, function, context, thread_safe) bind(c, &
        name="gravwalk_model_add_function")
      import
      type(c_ptr), value :: model
      real(c_double), intent(in) :: box(*)
      type(c_funptr), value :: function
      type(c_ptr), value :: context
      integer(c_int32_t), value :: thread_safe
      integer(c_int32_t) :: c_model_add_function
    end function
    function c_model_get_cell_count(model, count) bind(c, name="gravwalk_model_get_cell_count")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: count
      integer(c_int32_t) :: c_model_get_cell_count
    end function
    function c_model_set_density(model, n_cells, density) bind(c, &
        name="gravwalk_model_set_density")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(in) :: density(*)
      integer(c_int32_t) :: c_model_set_density
    end function
    function c_model_get_density(model, n_cells, density) bind(c, &
        name="gravwalk_model_get_density")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: density(*)
      integer(c_int32_t) :: c_model_get_density
    end function
    function c_model_get_mask(model, n_cells, mask) bind(c, name="gravwalk_model_get_mask")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      integer(c_int32_t), intent(inout) :: mask(*)
      integer(c_int32_t) :: c_model_get_mask
    end function
    function c_model_get_bounds(model, box) bind(c, name="gravwalk_model_get_bounds")
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: box(*)
      integer(c_int32_t) :: c_model_get_bounds
    end function
    function c_model_set_susceptibility(model, n_cells, susceptibility) bind(c, &
        name="gravwalk_model_set_susceptibility")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(in) :: susceptibility(*)
      integer(c_int32_t) :: c_model_set_susceptibility
    end function
    function c_model_get_susceptibility(model, n_cells, susceptibility) bind(c, &
        name="gravwalk_model_get_susceptibility")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: susceptibility(*)
      integer(c_int32_t) :: c_model_get_susceptibility
    end function
    function c_model_set_magnetization(model, n_cells, magnetization) bind(c, &
        name="gravwalk_model_set_magnetization")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(in) :: magnetization(*)
      integer(c_int32_t) :: c_model_set_magnetization
    end function
    function c_model_get_magnetization(model, n_cells, magnetization) bind(c, &
        name="gravwalk_model_get_magnetization")
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: magnetization(*)
      integer(c_int32_t) :: c_model_get_magnetization
    end function
    function c_model_set_inducing_field(model, intensity, inclination, declination) bind(c, &
        name="gravwalk_model_set_inducing_field")
      import
      type(c_ptr), value :: model
      real(c_double), value :: intensity
      real(c_double), value :: inclination
      real(c_double), value :: declination
      integer(c_int32_t) :: c_model_set_inducing_field
    end function
    function c_model_get_inducing_field(model, field) bind(c, &
        name="gravwalk_model_get_inducing_field")
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: field(*)
      integer(c_int32_t) :: c_model_get_inducing_field
    end function
    function c_points_create(points, count, easting, northing, elevation) bind(c, &
        name="gravwalk_points_create")
      import
      type(c_ptr), intent(inout) :: points
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: easting(*)
      real(c_double), intent(in) :: northing(*)
      real(c_double), intent(in) :: elevation(*)
      integer(c_int32_t) :: c_points_create
    end function
    function c_points_copy(copy, points) bind(c, name="gravwalk_points_copy")
      import
      type(c_ptr), intent(inout) :: copy
      type(c_ptr), value :: points
      integer(c_int32_t) :: c_points_copy
    end function
    subroutine c_points_destroy(points) bind(c, name="gravwalk_points_destroy")
      import
      type(c_ptr), value :: points
    end subroutine
    function c_points_get_count(points, count) bind(c, name="gravwalk_points_get_count")
      import
      type(c_ptr), value :: points
      integer(c_int64_t), intent(inout) :: count
      integer(c_int32_t) :: c_points_get_count
    end function
    function c_points_get_coordinates(points, count, easting, northing, elevation) bind(c, &
        name="gravwalk_points_get_coordinates")
      import
      type(c_ptr), value :: points
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: easting(*)
      real(c_double), intent(inout) :: northing(*)
      real(c_double), intent(inout) :: elevation(*)
      integer(c_int32_t) :: c_points_get_coordinates
    end function
    function c_points_name(points, station) bind(c, name="gravwalk_points_name")
      import
      type(c_ptr), value :: points
      integer(c_int64_t), value :: station
      type(c_ptr) :: c_points_name
    end function
    function c_points_get_in_degrees(points, in_degrees) bind(c, &
        name="gravwalk_points_get_in_degrees")
      import
      type(c_ptr), value :: points
      integer(c_int32_t), intent(inout) :: in_degrees
      integer(c_int32_t) :: c_points_get_in_degrees
    end function
    function c_points_get_absolute_gravity(points, count, gravity) bind(c, &
        name="gravwalk_points_get_absolute_gravity")
      import
      type(c_ptr), value :: points
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: gravity(*)
      integer(c_int32_t) :: c_points_get_absolute_gravity
    end function
    function c_points_get_inducing_field(points, field) bind(c, &
        name="gravwalk_points_get_inducing_field")
      import
      type(c_ptr), value :: points
      real(c_double), intent(inout) :: field(*)
      integer(c_int32_t) :: c_points_get_inducing_field
    end function
    function c_points_get_observed_fields(points, fields) bind(c, &
        name="gravwalk_points_get_observed_fields")
      import
      type(c_ptr), value :: points
      integer(c_int32_t), intent(inout) :: fields
      integer(c_int32_t) :: c_points_get_observed_fields
    end function
    function c_points_get_observed(points, field, count, values, deviations) bind(c, &
        name="gravwalk_points_get_observed")
      import
      type(c_ptr), value :: points
      integer(c_int32_t), value :: field
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: values(*)
      real(c_double), intent(inout) :: deviations(*)
      integer(c_int32_t) :: c_points_get_observed
    end function
    function c_reader_create(reader) bind(c, name="gravwalk_reader_create")
      import
      type(c_ptr), intent(inout) :: reader
      integer(c_int32_t) :: c_reader_create
    end function
    subroutine c_reader_destroy(reader) bind(c, name="gravwalk_reader_destroy")
      import
      type(c_ptr), value :: reader
    end subroutine
    function c_reader_set_density(reader, density) bind(c, name="gravwalk_reader_set_density")
      import
      type(c_ptr), value :: reader
      real(c_double), value :: density
      integer(c_int32_t) :: c_reader_set_density
    end function
    function c_reader_set_density_file(reader, path) bind(c, &
        name="gravwalk_reader_set_density_file")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_reader_set_density_file
    end function
    function c_reader_set_susceptibility(reader, susceptibility) bind(c, &
        name="gravwalk_reader_set_susceptibility")
      import
      type(c_ptr), value :: reader
      real(c_double), value :: susceptibility
      integer(c_int32_t) :: c_reader_set_susceptibility
    end function
    function c_reader_set_susceptibility_file(reader, path) bind(c, &
        name="gravwalk_reader_set_susceptibility_file")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_reader_set_susceptibility_file
    end function
    function c_reader_set_magnetization(reader, east, north, up) bind(c, &
        name="gravwalk_reader_set_magnetization")
      import
      type(c_ptr), value :: reader
      real(c_double), value :: east
      real(c_double), value :: north
      real(c_double), value :: up
      integer(c_int32_t) :: c_reader_set_magnetization
    end function
    function c_reader_set_magnetization_file(reader, path) bind(c, &
        name="gravwalk_reader_set_magnetization_file")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_reader_set_magnetization_file
    end function
    function c_reader_set_base(reader, base) bind(c, name="gravwalk_reader_set_base")
      import
      type(c_ptr), value :: reader
      real(c_double), value :: base
      integer(c_int32_t) :: c_reader_set_base
    end function
    function c_reader_set_length_unit(reader, unit) bind(c, &
        name="gravwalk_reader_set_length_unit")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: unit(*)
      integer(c_int32_t) :: c_reader_set_length_unit
    end function
    function c_reader_set_density_unit(reader, unit) bind(c, &
        name="gravwalk_reader_set_density_unit")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: unit(*)
      integer(c_int32_t) :: c_reader_set_density_unit
    end function
    function c_reader_set_columns(reader, columns) bind(c, name="gravwalk_reader_set_columns")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: columns(*)
      integer(c_int32_t) :: c_reader_set_columns
    end function
    function c_reader_set_encoding(reader, encoding) bind(c, &
        name="gravwalk_reader_set_encoding")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: encoding(*)
      integer(c_int32_t) :: c_reader_set_encoding
    end function
    function c_reader_set_decimal_mark(reader, mark) bind(c, &
        name="gravwalk_reader_set_decimal_mark")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: mark(*)
      integer(c_int32_t) :: c_reader_set_decimal_mark
    end function
    function c_reader_set_model_format(reader, name) bind(c, &
        name="gravwalk_reader_set_model_format")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_reader_set_model_format
    end function
    function c_reader_set_array(reader, name) bind(c, name="gravwalk_reader_set_array")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_reader_set_array
    end function
    function c_reader_set_sheet(reader, name) bind(c, name="gravwalk_reader_set_sheet")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_reader_set_sheet
    end function
    function c_reader_set_no_data(reader, value) bind(c, name="gravwalk_reader_set_no_data")
      import
      type(c_ptr), value :: reader
      real(c_double), value :: value
      integer(c_int32_t) :: c_reader_set_no_data
    end function
    function c_reader_set_coordinates(reader, coordinates) bind(c, &
        name="gravwalk_reader_set_coordinates")
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: coordinates(*)
      integer(c_int32_t) :: c_reader_set_coordinates
    end function
    function c_find_column(headings, role, first_index, column, scale) bind(c, &
        name="gravwalk_find_column")
      import
      character(kind=c_char), intent(in) :: headings(*)
      character(kind=c_char), intent(in) :: role(*)
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), intent(inout) :: column
      real(c_double), intent(inout) :: scale
      integer(c_int32_t) :: c_find_column
    end function
    function c_last_file_summary() bind(c, name="gravwalk_last_file_summary")
      import
      type(c_ptr) :: c_last_file_summary
    end function
    function c_model_read(model, reader, path) bind(c, name="gravwalk_model_read")
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_model_read
    end function
    function c_model_read_density_profile(model, reader, path) bind(c, &
        name="gravwalk_model_read_density_profile")
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_model_read_density_profile
    end function
    function c_model_add_raster(model, reader, n_east, n_north, east_edges, north_edges, ground, &
        horizontal_unit, vertical_unit) bind(c, name="gravwalk_model_add_raster")
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: reader
      integer(c_int64_t), value :: n_east
      integer(c_int64_t), value :: n_north
      real(c_double), intent(in) :: east_edges(*)
      real(c_double), intent(in) :: north_edges(*)
      real(c_double), intent(in) :: ground(*)
      character(kind=c_char), intent(in) :: horizontal_unit(*)
      character(kind=c_char), intent(in) :: vertical_unit(*)
      integer(c_int32_t) :: c_model_add_raster
    end function
    function c_points_read(points, reader, path) bind(c, name="gravwalk_points_read")
      import
      type(c_ptr), intent(inout) :: points
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_points_read
    end function
    function c_solver_create(solver) bind(c, name="gravwalk_solver_create")
      import
      type(c_ptr), intent(inout) :: solver
      integer(c_int32_t) :: c_solver_create
    end function
    function c_solver_copy(copy, solver) bind(c, name="gravwalk_solver_copy")
      import
      type(c_ptr), intent(inout) :: copy
      type(c_ptr), value :: solver
      integer(c_int32_t) :: c_solver_copy
    end function
    subroutine c_solver_destroy(solver) bind(c, name="gravwalk_solver_destroy")
      import
      type(c_ptr), value :: solver
    end subroutine
    function c_solver_set_method(solver, method) bind(c, name="gravwalk_solver_set_method")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: method
      integer(c_int32_t) :: c_solver_set_method
    end function
    function c_solver_set_tolerance(solver, relative) bind(c, &
        name="gravwalk_solver_set_tolerance")
      import
      type(c_ptr), value :: solver
      real(c_double), value :: relative
      integer(c_int32_t) :: c_solver_set_tolerance
    end function
    function c_solver_set_absolute_tolerance(solver, fields, absolute) bind(c, &
        name="gravwalk_solver_set_absolute_tolerance")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: fields
      real(c_double), value :: absolute
      integer(c_int32_t) :: c_solver_set_absolute_tolerance
    end function
    function c_solver_set_budget(solver, samples) bind(c, name="gravwalk_solver_set_budget")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: samples
      integer(c_int32_t) :: c_solver_set_budget
    end function
    function c_solver_set_seed(solver, seed) bind(c, name="gravwalk_solver_set_seed")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: seed
      integer(c_int32_t) :: c_solver_set_seed
    end function
    function c_solver_set_passes(solver, passes) bind(c, name="gravwalk_solver_set_passes")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: passes
      integer(c_int32_t) :: c_solver_set_passes
    end function
    function c_solver_set_feature_size(solver, size) bind(c, &
        name="gravwalk_solver_set_feature_size")
      import
      type(c_ptr), value :: solver
      real(c_double), value :: size
      integer(c_int32_t) :: c_solver_set_feature_size
    end function
    function c_solver_set_progress(solver, function, context) bind(c, &
        name="gravwalk_solver_set_progress")
      import
      type(c_ptr), value :: solver
      type(c_funptr), value :: function
      type(c_ptr), value :: context
      integer(c_int32_t) :: c_solver_set_progress
    end function
    function c_solver_set_precision(solver, precision) bind(c, &
        name="gravwalk_solver_set_precision")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: precision
      integer(c_int32_t) :: c_solver_set_precision
    end function
    function c_solver_set_scheme(solver, scheme) bind(c, name="gravwalk_solver_set_scheme")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: scheme
      integer(c_int32_t) :: c_solver_set_scheme
    end function
    function c_solver_set_walks(solver, walks) bind(c, name="gravwalk_solver_set_walks")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: walks
      integer(c_int32_t) :: c_solver_set_walks
    end function
    function c_solver_set_ball(solver, radius, easting, northing, elevation) bind(c, &
        name="gravwalk_solver_set_ball")
      import
      type(c_ptr), value :: solver
      real(c_double), value :: radius
      real(c_double), value :: easting
      real(c_double), value :: northing
      real(c_double), value :: elevation
      integer(c_int32_t) :: c_solver_set_ball
    end function
    function c_solver_set_boundary(solver, function, context, thread_safe) bind(c, &
        name="gravwalk_solver_set_boundary")
      import
      type(c_ptr), value :: solver
      type(c_funptr), value :: function
      type(c_ptr), value :: context
      integer(c_int32_t), value :: thread_safe
      integer(c_int32_t) :: c_solver_set_boundary
    end function
    function c_solver_set_time_step(solver, time_step) bind(c, &
        name="gravwalk_solver_set_time_step")
      import
      type(c_ptr), value :: solver
      real(c_double), value :: time_step
      integer(c_int32_t) :: c_solver_set_time_step
    end function
    function c_solver_set_difference_step(solver, step) bind(c, &
        name="gravwalk_solver_set_difference_step")
      import
      type(c_ptr), value :: solver
      real(c_double), value :: step
      integer(c_int32_t) :: c_solver_set_difference_step
    end function
    function c_solver_set_smoothing(solver, span) bind(c, name="gravwalk_solver_set_smoothing")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: span
      integer(c_int32_t) :: c_solver_set_smoothing
    end function
    function c_solver_set_jumps(solver, enabled) bind(c, name="gravwalk_solver_set_jumps")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: enabled
      integer(c_int32_t) :: c_solver_set_jumps
    end function
    function c_solver_set_threads(solver, threads) bind(c, name="gravwalk_solver_set_threads")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: threads
      integer(c_int32_t) :: c_solver_set_threads
    end function
    function c_solver_set_backend(solver, backend) bind(c, name="gravwalk_solver_set_backend")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: backend
      integer(c_int32_t) :: c_solver_set_backend
    end function
    function c_solver_set_devices(solver, count, devices) bind(c, &
        name="gravwalk_solver_set_devices")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: count
      integer(c_int32_t), intent(in) :: devices(*)
      integer(c_int32_t) :: c_solver_set_devices
    end function
    function c_solver_set_communicator(solver, communicator) bind(c, &
        name="gravwalk_solver_set_communicator")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: communicator
      integer(c_int32_t) :: c_solver_set_communicator
    end function
    function c_solver_use_mpi_world(solver) bind(c, name="gravwalk_solver_use_mpi_world")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t) :: c_solver_use_mpi_world
    end function
    function c_solver_set_partition(solver, partition) bind(c, &
        name="gravwalk_solver_set_partition")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: partition
      integer(c_int32_t) :: c_solver_set_partition
    end function
    function c_solver_get_rank(solver, rank, ranks) bind(c, name="gravwalk_solver_get_rank")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), intent(inout) :: rank
      integer(c_int32_t), intent(inout) :: ranks
      integer(c_int32_t) :: c_solver_get_rank
    end function
    function c_solver_share_status(solver, status) bind(c, name="gravwalk_solver_share_status")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), value :: status
      integer(c_int32_t) :: c_solver_share_status
    end function
    function c_solve(solver, model, points, fields, length, values, errors) bind(c, &
        name="gravwalk_solve")
      import
      type(c_ptr), value :: solver
      type(c_ptr), value :: model
      type(c_ptr), value :: points
      integer(c_int32_t), value :: fields
      integer(c_int64_t), value :: length
      real(c_double), intent(inout) :: values(*)
      real(c_double), intent(inout), optional :: errors(*)
      integer(c_int32_t) :: c_solve
    end function
    function c_report_get_method(solver, method) bind(c, name="gravwalk_report_get_method")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), intent(inout) :: method
      integer(c_int32_t) :: c_report_get_method
    end function
    function c_report_get_backend(solver, backend) bind(c, name="gravwalk_report_get_backend")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), intent(inout) :: backend
      integer(c_int32_t) :: c_report_get_backend
    end function
    function c_report_get_samples(solver, samples) bind(c, name="gravwalk_report_get_samples")
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), intent(inout) :: samples
      integer(c_int32_t) :: c_report_get_samples
    end function
    function c_report_get_tolerance(solver, relative) bind(c, &
        name="gravwalk_report_get_tolerance")
      import
      type(c_ptr), value :: solver
      real(c_double), intent(inout) :: relative
      integer(c_int32_t) :: c_report_get_tolerance
    end function
    function c_report_get_boundary_error(solver, error) bind(c, &
        name="gravwalk_report_get_boundary_error")
      import
      type(c_ptr), value :: solver
      real(c_double), intent(inout) :: error
      integer(c_int32_t) :: c_report_get_boundary_error
    end function
    function c_report_get_seconds(solver, seconds) bind(c, name="gravwalk_report_get_seconds")
      import
      type(c_ptr), value :: solver
      real(c_double), intent(inout) :: seconds
      integer(c_int32_t) :: c_report_get_seconds
    end function
    function c_report_get_threads(solver, threads) bind(c, name="gravwalk_report_get_threads")
      import
      type(c_ptr), value :: solver
      integer(c_int32_t), intent(inout) :: threads
      integer(c_int32_t) :: c_report_get_threads
    end function
    function c_prisms_g_z(count, bounds, density, n_stations, easting, northing, elevation, g_z) &
        bind(c, name="gravwalk_prisms_g_z")
      import
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: bounds(*)
      real(c_double), intent(in) :: density(*)
      integer(c_int64_t), value :: n_stations
      real(c_double), intent(in) :: easting(*)
      real(c_double), intent(in) :: northing(*)
      real(c_double), intent(in) :: elevation(*)
      real(c_double), intent(inout) :: g_z(*)
      integer(c_int32_t) :: c_prisms_g_z
    end function
    function c_operator_create(op, solver, model, points, fields) bind(c, &
        name="gravwalk_operator_create")
      import
      type(c_ptr), intent(inout) :: op
      type(c_ptr), value :: solver
      type(c_ptr), value :: model
      type(c_ptr), value :: points
      integer(c_int32_t), value :: fields
      integer(c_int32_t) :: c_operator_create
    end function
    function c_operator_create_masked(op, solver, model, points, fields, n_cells, mask) bind(c, &
        name="gravwalk_operator_create_masked")
      import
      type(c_ptr), intent(inout) :: op
      type(c_ptr), value :: solver
      type(c_ptr), value :: model
      type(c_ptr), value :: points
      integer(c_int32_t), value :: fields
      integer(c_int64_t), value :: n_cells
      integer(c_int32_t), intent(in) :: mask(*)
      integer(c_int32_t) :: c_operator_create_masked
    end function
    function c_operator_create_vector(op, solver, model, points, fields, n_cells, mask) bind(c, &
        name="gravwalk_operator_create_vector")
      import
      type(c_ptr), intent(inout) :: op
      type(c_ptr), value :: solver
      type(c_ptr), value :: model
      type(c_ptr), value :: points
      integer(c_int32_t), value :: fields
      integer(c_int64_t), value :: n_cells
      integer(c_int32_t), intent(in) :: mask(*)
      integer(c_int32_t) :: c_operator_create_vector
    end function
    function c_operator_copy(copy, op) bind(c, name="gravwalk_operator_copy")
      import
      type(c_ptr), intent(inout) :: copy
      type(c_ptr), value :: op
      integer(c_int32_t) :: c_operator_copy
    end function
    subroutine c_operator_destroy(op) bind(c, name="gravwalk_operator_destroy")
      import
      type(c_ptr), value :: op
    end subroutine
    function c_operator_get_shape(op, n_data, n_cells) bind(c, &
        name="gravwalk_operator_get_shape")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), intent(inout) :: n_data
      integer(c_int64_t), intent(inout) :: n_cells
      integer(c_int32_t) :: c_operator_get_shape
    end function
    function c_operator_get_method(op, method) bind(c, name="gravwalk_operator_get_method")
      import
      type(c_ptr), value :: op
      integer(c_int32_t), intent(inout) :: method
      integer(c_int32_t) :: c_operator_get_method
    end function
    function c_operator_apply(op, n_cells, density, n_data, data) bind(c, &
        name="gravwalk_operator_apply")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(in) :: density(*)
      integer(c_int64_t), value :: n_data
      real(c_double), intent(inout) :: data(*)
      integer(c_int32_t) :: c_operator_apply
    end function
    function c_operator_apply_with_errors(op, n_cells, density, n_data, data, errors) bind(c, &
        name="gravwalk_operator_apply_with_errors")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(in) :: density(*)
      integer(c_int64_t), value :: n_data
      real(c_double), intent(inout) :: data(*)
      real(c_double), intent(inout) :: errors(*)
      integer(c_int32_t) :: c_operator_apply_with_errors
    end function
    function c_operator_apply_transpose(op, n_data, data, n_cells, result) bind(c, &
        name="gravwalk_operator_apply_transpose")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: n_data
      real(c_double), intent(in) :: data(*)
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: result(*)
      integer(c_int32_t) :: c_operator_apply_transpose
    end function
    function c_operator_get_rows(op, first, first_index, count, length, rows) bind(c, &
        name="gravwalk_operator_get_rows")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: first
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), value :: count
      integer(c_int64_t), value :: length
      real(c_double), intent(inout) :: rows(*)
      integer(c_int32_t) :: c_operator_get_rows
    end function
    function c_operator_get_columns(op, first, first_index, count, length, columns) bind(c, &
        name="gravwalk_operator_get_columns")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: first
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), value :: count
      integer(c_int64_t), value :: length
      real(c_double), intent(inout) :: columns(*)
      integer(c_int32_t) :: c_operator_get_columns
    end function
    function c_operator_get_rows_single(op, first, first_index, count, length, rows) bind(c, &
        name="gravwalk_operator_get_rows_single")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: first
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), value :: count
      integer(c_int64_t), value :: length
      real(c_float), intent(inout) :: rows(*)
      integer(c_int32_t) :: c_operator_get_rows_single
    end function
    function c_operator_get_columns_single(op, first, first_index, count, length, columns) &
        bind(c, name="gravwalk_operator_get_columns_single")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: first
      integer(c_int32_t), value :: first_index
      integer(c_int64_t), value :: count
      integer(c_int64_t), value :: length
      real(c_float), intent(inout) :: columns(*)
      integer(c_int32_t) :: c_operator_get_columns_single
    end function
    function c_operator_get_diagonal(op, n_data, weights, n_cells, result) bind(c, &
        name="gravwalk_operator_get_diagonal")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: n_data
      real(c_double), intent(in) :: weights(*)
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: result(*)
      integer(c_int32_t) :: c_operator_get_diagonal
    end function
    function c_operator_estimate_diagonal(op, n_data, weights, n_cells, result) bind(c, &
        name="gravwalk_operator_estimate_diagonal")
      import
      type(c_ptr), value :: op
      integer(c_int64_t), value :: n_data
      real(c_double), intent(in) :: weights(*)
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: result(*)
      integer(c_int32_t) :: c_operator_estimate_diagonal
    end function
    function c_operator_get_combined_diagonal(op, estimate, n_data, weights, n_cells, result) &
        bind(c, name="gravwalk_operator_get_combined_diagonal")
      import
      type(c_ptr), value :: op
      integer(c_int32_t), value :: estimate
      integer(c_int64_t), value :: n_data
      real(c_double), intent(in) :: weights(*)
      integer(c_int64_t), value :: n_cells
      real(c_double), intent(inout) :: result(*)
      integer(c_int32_t) :: c_operator_get_combined_diagonal
    end function
    function c_terrain_create(terrain) bind(c, name="gravwalk_terrain_create")
      import
      type(c_ptr), intent(inout) :: terrain
      integer(c_int32_t) :: c_terrain_create
    end function
    subroutine c_terrain_destroy(terrain) bind(c, name="gravwalk_terrain_destroy")
      import
      type(c_ptr), value :: terrain
    end subroutine
    function c_terrain_read_dem(terrain, reader, path) bind(c, name="gravwalk_terrain_read_dem")
      import
      type(c_ptr), value :: terrain
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_terrain_read_dem
    end function
    function c_terrain_add_dem(terrain, n_east, n_north, east_edges, north_edges, ground, crs) &
        bind(c, name="gravwalk_terrain_add_dem")
      import
      type(c_ptr), value :: terrain
      integer(c_int64_t), value :: n_east
      integer(c_int64_t), value :: n_north
      real(c_double), intent(in) :: east_edges(*)
      real(c_double), intent(in) :: north_edges(*)
      real(c_double), intent(in) :: ground(*)
      character(kind=c_char), intent(in) :: crs(*)
      integer(c_int32_t) :: c_terrain_add_dem
    end function
    function c_terrain_set_crs(terrain, crs) bind(c, name="gravwalk_terrain_set_crs")
      import
      type(c_ptr), value :: terrain
      character(kind=c_char), intent(in) :: crs(*)
      integer(c_int32_t) :: c_terrain_set_crs
    end function
    function c_terrain_set_density(terrain, density) bind(c, &
        name="gravwalk_terrain_set_density")
      import
      type(c_ptr), value :: terrain
      real(c_double), value :: density
      integer(c_int32_t) :: c_terrain_set_density
    end function
    function c_terrain_set_water_density(terrain, density) bind(c, &
        name="gravwalk_terrain_set_water_density")
      import
      type(c_ptr), value :: terrain
      real(c_double), value :: density
      integer(c_int32_t) :: c_terrain_set_water_density
    end function
    function c_terrain_set_outer_radius(terrain, radius) bind(c, &
        name="gravwalk_terrain_set_outer_radius")
      import
      type(c_ptr), value :: terrain
      real(c_double), value :: radius
      integer(c_int32_t) :: c_terrain_set_outer_radius
    end function
    function c_terrain_set_earth_radius(terrain, radius) bind(c, &
        name="gravwalk_terrain_set_earth_radius")
      import
      type(c_ptr), value :: terrain
      real(c_double), value :: radius
      integer(c_int32_t) :: c_terrain_set_earth_radius
    end function
    function c_terrain_set_snap(terrain, enabled) bind(c, name="gravwalk_terrain_set_snap")
      import
      type(c_ptr), value :: terrain
      integer(c_int32_t), value :: enabled
      integer(c_int32_t) :: c_terrain_set_snap
    end function
    function c_terrain_correct(terrain, solver, points, count, topography, errors, bouguer_cap, &
        correction) bind(c, name="gravwalk_terrain_correct")
      import
      type(c_ptr), value :: terrain
      type(c_ptr), value :: solver
      type(c_ptr), value :: points
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: topography(*)
      real(c_double), intent(inout) :: errors(*)
      real(c_double), intent(inout) :: bouguer_cap(*)
      real(c_double), intent(inout) :: correction(*)
      integer(c_int32_t) :: c_terrain_correct
    end function
    function c_terrain_get_normal_gravity(terrain, points, count, gravity) bind(c, &
        name="gravwalk_terrain_get_normal_gravity")
      import
      type(c_ptr), value :: terrain
      type(c_ptr), value :: points
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: gravity(*)
      integer(c_int32_t) :: c_terrain_get_normal_gravity
    end function
  end interface
end module
