! Generated from bindings/gravwalk.i by bindings/generate. Do not edit.
! Every call, with counts taken from the arrays and indices from 1.
module gravwalk_calls
  use gravwalk_c
  use gravwalk_base
  implicit none
  private

  public :: gravwalk_version
  interface gravwalk_version
    module procedure version_00
  end interface
  public :: gravwalk_features
  interface gravwalk_features
    module procedure features_00
  end interface
  public :: gravwalk_instruction_set
  interface gravwalk_instruction_set
    module procedure instruction_set_00
  end interface
  public :: gravwalk_device_count
  interface gravwalk_device_count
    module procedure device_count_00
  end interface
  public :: gravwalk_device_name
  interface gravwalk_device_name
    module procedure device_name_00
  end interface
  public :: gravwalk_field_name
  interface gravwalk_field_name
    module procedure field_name_00
  end interface
  public :: gravwalk_status_name
  interface gravwalk_status_name
    module procedure status_name_00
  end interface
  public :: gravwalk_last_error
  interface gravwalk_last_error
    module procedure last_error_00
  end interface
  public :: gravwalk_last_warnings
  interface gravwalk_last_warnings
    module procedure last_warnings_00
  end interface
  public :: gravwalk_last_error_from
  interface gravwalk_last_error_from
    module procedure last_error_from_00
  end interface
  public :: gravwalk_last_warnings_from
  interface gravwalk_last_warnings_from
    module procedure last_warnings_from_00
  end interface
  public :: gravwalk_set_last_error
  interface gravwalk_set_last_error
    module procedure set_last_error_00
  end interface
  public :: gravwalk_model_create
  interface gravwalk_model_create
    module procedure model_create_00
  end interface
  public :: gravwalk_model_create_round
  interface gravwalk_model_create_round
    module procedure model_create_round_00
  end interface
  public :: gravwalk_model_get_earth_radius
  interface gravwalk_model_get_earth_radius
    module procedure model_get_earth_radius_00
  end interface
  public :: gravwalk_model_copy
  interface gravwalk_model_copy
    module procedure model_copy_00
  end interface
  public :: gravwalk_model_destroy
  interface gravwalk_model_destroy
    module procedure model_destroy_00
  end interface
  public :: gravwalk_model_add_prisms
  interface gravwalk_model_add_prisms
    module procedure model_add_prisms_00, model_add_prisms_10
  end interface
  public :: gravwalk_model_add_graded_prisms
  interface gravwalk_model_add_graded_prisms
    module procedure model_add_graded_prisms_00, model_add_graded_prisms_10
  end interface
  public :: gravwalk_model_set_density_profile
  interface gravwalk_model_set_density_profile
    module procedure model_set_density_profile_00
  end interface
  public :: gravwalk_model_add_tensor_mesh
  interface gravwalk_model_add_tensor_mesh
    module procedure model_add_tensor_mesh_00, model_add_tensor_mesh_10
  end interface
  public :: gravwalk_model_add_tetrahedra
  interface gravwalk_model_add_tetrahedra
    module procedure model_add_tetrahedra_00, model_add_tetrahedra_01, model_add_tetrahedra_10, &
        model_add_tetrahedra_11
  end interface
  public :: gravwalk_model_add_tetrahedra_by_region
  interface gravwalk_model_add_tetrahedra_by_region
    module procedure model_add_tetrahedra_by_region_00, model_add_tetrahedra_by_region_01, &
        model_add_tetrahedra_by_region_10, model_add_tetrahedra_by_region_11
  end interface
  public :: gravwalk_model_add_surface
  interface gravwalk_model_add_surface
    module procedure model_add_surface_00, model_add_surface_01, model_add_surface_10, &
        model_add_surface_11
  end interface
  public :: gravwalk_model_add_terrain
  interface gravwalk_model_add_terrain
    module procedure model_add_terrain_00, model_add_terrain_10
  end interface
  public :: gravwalk_model_add_spheres
  interface gravwalk_model_add_spheres
    module procedure model_add_spheres_00, model_add_spheres_10
  end interface
  public :: gravwalk_model_add_function
  interface gravwalk_model_add_function
    module procedure model_add_function_00
  end interface
  public :: gravwalk_model_get_cell_count
  interface gravwalk_model_get_cell_count
    module procedure model_get_cell_count_00, model_get_cell_count_01
  end interface
  public :: gravwalk_model_set_density
  interface gravwalk_model_set_density
    module procedure model_set_density_00
  end interface
  public :: gravwalk_model_get_density
  interface gravwalk_model_get_density
    module procedure model_get_density_00
  end interface
  public :: gravwalk_model_get_mask
  interface gravwalk_model_get_mask
    module procedure model_get_mask_00
  end interface
  public :: gravwalk_model_get_bounds
  interface gravwalk_model_get_bounds
    module procedure model_get_bounds_00
  end interface
  public :: gravwalk_model_set_susceptibility
  interface gravwalk_model_set_susceptibility
    module procedure model_set_susceptibility_00
  end interface
  public :: gravwalk_model_get_susceptibility
  interface gravwalk_model_get_susceptibility
    module procedure model_get_susceptibility_00
  end interface
  public :: gravwalk_model_set_magnetization
  interface gravwalk_model_set_magnetization
    module procedure model_set_magnetization_00, model_set_magnetization_10
  end interface
  public :: gravwalk_model_get_magnetization
  interface gravwalk_model_get_magnetization
    module procedure model_get_magnetization_00, model_get_magnetization_10
  end interface
  public :: gravwalk_model_set_inducing_field
  interface gravwalk_model_set_inducing_field
    module procedure model_set_inducing_field_00
  end interface
  public :: gravwalk_model_get_inducing_field
  interface gravwalk_model_get_inducing_field
    module procedure model_get_inducing_field_00
  end interface
  public :: gravwalk_points_create
  interface gravwalk_points_create
    module procedure points_create_00
  end interface
  public :: gravwalk_points_copy
  interface gravwalk_points_copy
    module procedure points_copy_00
  end interface
  public :: gravwalk_points_destroy
  interface gravwalk_points_destroy
    module procedure points_destroy_00
  end interface
  public :: gravwalk_points_get_count
  interface gravwalk_points_get_count
    module procedure points_get_count_00, points_get_count_01
  end interface
  public :: gravwalk_points_get_coordinates
  interface gravwalk_points_get_coordinates
    module procedure points_get_coordinates_00
  end interface
  public :: gravwalk_points_name
  interface gravwalk_points_name
    module procedure points_name_00, points_name_01
  end interface
  public :: gravwalk_points_get_in_degrees
  interface gravwalk_points_get_in_degrees
    module procedure points_get_in_degrees_00
  end interface
  public :: gravwalk_points_get_absolute_gravity
  interface gravwalk_points_get_absolute_gravity
    module procedure points_get_absolute_gravity_00
  end interface
  public :: gravwalk_points_get_inducing_field
  interface gravwalk_points_get_inducing_field
    module procedure points_get_inducing_field_00
  end interface
  public :: gravwalk_points_get_observed_fields
  interface gravwalk_points_get_observed_fields
    module procedure points_get_observed_fields_00
  end interface
  public :: gravwalk_points_get_observed
  interface gravwalk_points_get_observed
    module procedure points_get_observed_00
  end interface
  public :: gravwalk_reader_create
  interface gravwalk_reader_create
    module procedure reader_create_00
  end interface
  public :: gravwalk_reader_destroy
  interface gravwalk_reader_destroy
    module procedure reader_destroy_00
  end interface
  public :: gravwalk_reader_set_density
  interface gravwalk_reader_set_density
    module procedure reader_set_density_00
  end interface
  public :: gravwalk_reader_set_density_file
  interface gravwalk_reader_set_density_file
    module procedure reader_set_density_file_00
  end interface
  public :: gravwalk_reader_set_susceptibility
  interface gravwalk_reader_set_susceptibility
    module procedure reader_set_susceptibility_00
  end interface
  public :: gravwalk_reader_set_susceptibility_file
  interface gravwalk_reader_set_susceptibility_file
    module procedure reader_set_susceptibility_file_00
  end interface
  public :: gravwalk_reader_set_magnetization
  interface gravwalk_reader_set_magnetization
    module procedure reader_set_magnetization_00
  end interface
  public :: gravwalk_reader_set_magnetization_file
  interface gravwalk_reader_set_magnetization_file
    module procedure reader_set_magnetization_file_00
  end interface
  public :: gravwalk_reader_set_base
  interface gravwalk_reader_set_base
    module procedure reader_set_base_00
  end interface
  public :: gravwalk_reader_set_length_unit
  interface gravwalk_reader_set_length_unit
    module procedure reader_set_length_unit_00
  end interface
  public :: gravwalk_reader_set_density_unit
  interface gravwalk_reader_set_density_unit
    module procedure reader_set_density_unit_00
  end interface
  public :: gravwalk_reader_set_columns
  interface gravwalk_reader_set_columns
    module procedure reader_set_columns_00
  end interface
  public :: gravwalk_reader_set_encoding
  interface gravwalk_reader_set_encoding
    module procedure reader_set_encoding_00
  end interface
  public :: gravwalk_reader_set_decimal_mark
  interface gravwalk_reader_set_decimal_mark
    module procedure reader_set_decimal_mark_00
  end interface
  public :: gravwalk_reader_set_model_format
  interface gravwalk_reader_set_model_format
    module procedure reader_set_model_format_00
  end interface
  public :: gravwalk_reader_set_array
  interface gravwalk_reader_set_array
    module procedure reader_set_array_00
  end interface
  public :: gravwalk_reader_set_sheet
  interface gravwalk_reader_set_sheet
    module procedure reader_set_sheet_00
  end interface
  public :: gravwalk_reader_set_no_data
  interface gravwalk_reader_set_no_data
    module procedure reader_set_no_data_00
  end interface
  public :: gravwalk_reader_set_coordinates
  interface gravwalk_reader_set_coordinates
    module procedure reader_set_coordinates_00
  end interface
  public :: gravwalk_find_column
  interface gravwalk_find_column
    module procedure find_column_00, find_column_01
  end interface
  public :: gravwalk_last_file_summary
  interface gravwalk_last_file_summary
    module procedure last_file_summary_00
  end interface
  public :: gravwalk_model_read
  interface gravwalk_model_read
    module procedure model_read_00
  end interface
  public :: gravwalk_model_read_density_profile
  interface gravwalk_model_read_density_profile
    module procedure model_read_density_profile_00
  end interface
  public :: gravwalk_model_add_raster
  interface gravwalk_model_add_raster
    module procedure model_add_raster_00, model_add_raster_10
  end interface
  public :: gravwalk_points_read
  interface gravwalk_points_read
    module procedure points_read_00
  end interface
  public :: gravwalk_solver_create
  interface gravwalk_solver_create
    module procedure solver_create_00
  end interface
  public :: gravwalk_solver_copy
  interface gravwalk_solver_copy
    module procedure solver_copy_00
  end interface
  public :: gravwalk_solver_destroy
  interface gravwalk_solver_destroy
    module procedure solver_destroy_00
  end interface
  public :: gravwalk_solver_set_method
  interface gravwalk_solver_set_method
    module procedure solver_set_method_00
  end interface
  public :: gravwalk_solver_set_tolerance
  interface gravwalk_solver_set_tolerance
    module procedure solver_set_tolerance_00
  end interface
  public :: gravwalk_solver_set_absolute_tolerance
  interface gravwalk_solver_set_absolute_tolerance
    module procedure solver_set_absolute_tolerance_00
  end interface
  public :: gravwalk_solver_set_budget
  interface gravwalk_solver_set_budget
    module procedure solver_set_budget_00, solver_set_budget_01
  end interface
  public :: gravwalk_solver_set_seed
  interface gravwalk_solver_set_seed
    module procedure solver_set_seed_00, solver_set_seed_01
  end interface
  public :: gravwalk_solver_set_passes
  interface gravwalk_solver_set_passes
    module procedure solver_set_passes_00, solver_set_passes_01
  end interface
  public :: gravwalk_solver_set_feature_size
  interface gravwalk_solver_set_feature_size
    module procedure solver_set_feature_size_00
  end interface
  public :: gravwalk_solver_set_progress
  interface gravwalk_solver_set_progress
    module procedure solver_set_progress_00
  end interface
  public :: gravwalk_solver_set_precision
  interface gravwalk_solver_set_precision
    module procedure solver_set_precision_00
  end interface
  public :: gravwalk_solver_set_scheme
  interface gravwalk_solver_set_scheme
    module procedure solver_set_scheme_00
  end interface
  public :: gravwalk_solver_set_walks
  interface gravwalk_solver_set_walks
    module procedure solver_set_walks_00, solver_set_walks_01
  end interface
  public :: gravwalk_solver_set_ball
  interface gravwalk_solver_set_ball
    module procedure solver_set_ball_00
  end interface
  public :: gravwalk_solver_set_boundary
  interface gravwalk_solver_set_boundary
    module procedure solver_set_boundary_00
  end interface
  public :: gravwalk_solver_set_time_step
  interface gravwalk_solver_set_time_step
    module procedure solver_set_time_step_00
  end interface
  public :: gravwalk_solver_set_difference_step
  interface gravwalk_solver_set_difference_step
    module procedure solver_set_difference_step_00
  end interface
  public :: gravwalk_solver_set_smoothing
  interface gravwalk_solver_set_smoothing
    module procedure solver_set_smoothing_00
  end interface
  public :: gravwalk_solver_set_jumps
  interface gravwalk_solver_set_jumps
    module procedure solver_set_jumps_00
  end interface
  public :: gravwalk_solver_set_threads
  interface gravwalk_solver_set_threads
    module procedure solver_set_threads_00
  end interface
  public :: gravwalk_solver_set_backend
  interface gravwalk_solver_set_backend
    module procedure solver_set_backend_00
  end interface
  public :: gravwalk_solver_set_devices
  interface gravwalk_solver_set_devices
    module procedure solver_set_devices_00
  end interface
  public :: gravwalk_solver_set_communicator
  interface gravwalk_solver_set_communicator
    module procedure solver_set_communicator_00
  end interface
  public :: gravwalk_solver_use_mpi_world
  interface gravwalk_solver_use_mpi_world
    module procedure solver_use_mpi_world_00
  end interface
  public :: gravwalk_solver_set_partition
  interface gravwalk_solver_set_partition
    module procedure solver_set_partition_00
  end interface
  public :: gravwalk_solver_get_rank
  interface gravwalk_solver_get_rank
    module procedure solver_get_rank_00
  end interface
  public :: gravwalk_solver_share_status
  interface gravwalk_solver_share_status
    module procedure solver_share_status_00
  end interface
  public :: gravwalk_solve
  interface gravwalk_solve
    module procedure solve_00
  end interface
  public :: gravwalk_report_get_method
  interface gravwalk_report_get_method
    module procedure report_get_method_00
  end interface
  public :: gravwalk_report_get_backend
  interface gravwalk_report_get_backend
    module procedure report_get_backend_00
  end interface
  public :: gravwalk_report_get_samples
  interface gravwalk_report_get_samples
    module procedure report_get_samples_00, report_get_samples_01
  end interface
  public :: gravwalk_report_get_tolerance
  interface gravwalk_report_get_tolerance
    module procedure report_get_tolerance_00
  end interface
  public :: gravwalk_report_get_boundary_error
  interface gravwalk_report_get_boundary_error
    module procedure report_get_boundary_error_00
  end interface
  public :: gravwalk_report_get_seconds
  interface gravwalk_report_get_seconds
    module procedure report_get_seconds_00
  end interface
  public :: gravwalk_report_get_threads
  interface gravwalk_report_get_threads
    module procedure report_get_threads_00
  end interface
  public :: gravwalk_prisms_g_z
  interface gravwalk_prisms_g_z
    module procedure prisms_g_z_00, prisms_g_z_10
  end interface
  public :: gravwalk_operator_create
  interface gravwalk_operator_create
    module procedure operator_create_00
  end interface
  public :: gravwalk_operator_create_masked
  interface gravwalk_operator_create_masked
    module procedure operator_create_masked_00
  end interface
  public :: gravwalk_operator_create_vector
  interface gravwalk_operator_create_vector
    module procedure operator_create_vector_00
  end interface
  public :: gravwalk_operator_copy
  interface gravwalk_operator_copy
    module procedure operator_copy_00
  end interface
  public :: gravwalk_operator_destroy
  interface gravwalk_operator_destroy
    module procedure operator_destroy_00
  end interface
  public :: gravwalk_operator_get_shape
  interface gravwalk_operator_get_shape
    module procedure operator_get_shape_00, operator_get_shape_01
  end interface
  public :: gravwalk_operator_get_method
  interface gravwalk_operator_get_method
    module procedure operator_get_method_00
  end interface
  public :: gravwalk_operator_apply
  interface gravwalk_operator_apply
    module procedure operator_apply_00
  end interface
  public :: gravwalk_operator_apply_with_errors
  interface gravwalk_operator_apply_with_errors
    module procedure operator_apply_with_errors_00
  end interface
  public :: gravwalk_operator_apply_transpose
  interface gravwalk_operator_apply_transpose
    module procedure operator_apply_transpose_00
  end interface
  public :: gravwalk_operator_get_rows
  interface gravwalk_operator_get_rows
    module procedure operator_get_rows_00, operator_get_rows_01
  end interface
  public :: gravwalk_operator_get_columns
  interface gravwalk_operator_get_columns
    module procedure operator_get_columns_00, operator_get_columns_01
  end interface
  public :: gravwalk_operator_get_rows_single
  interface gravwalk_operator_get_rows_single
    module procedure operator_get_rows_single_00, operator_get_rows_single_01
  end interface
  public :: gravwalk_operator_get_columns_single
  interface gravwalk_operator_get_columns_single
    module procedure operator_get_columns_single_00, operator_get_columns_single_01
  end interface
  public :: gravwalk_operator_get_diagonal
  interface gravwalk_operator_get_diagonal
    module procedure operator_get_diagonal_00
  end interface
  public :: gravwalk_operator_estimate_diagonal
  interface gravwalk_operator_estimate_diagonal
    module procedure operator_estimate_diagonal_00
  end interface
  public :: gravwalk_operator_get_combined_diagonal
  interface gravwalk_operator_get_combined_diagonal
    module procedure operator_get_combined_diagonal_00
  end interface
  public :: gravwalk_terrain_create
  interface gravwalk_terrain_create
    module procedure terrain_create_00
  end interface
  public :: gravwalk_terrain_destroy
  interface gravwalk_terrain_destroy
    module procedure terrain_destroy_00
  end interface
  public :: gravwalk_terrain_read_dem
  interface gravwalk_terrain_read_dem
    module procedure terrain_read_dem_00
  end interface
  public :: gravwalk_terrain_add_dem
  interface gravwalk_terrain_add_dem
    module procedure terrain_add_dem_00, terrain_add_dem_10
  end interface
  public :: gravwalk_terrain_set_crs
  interface gravwalk_terrain_set_crs
    module procedure terrain_set_crs_00
  end interface
  public :: gravwalk_terrain_set_density
  interface gravwalk_terrain_set_density
    module procedure terrain_set_density_00
  end interface
  public :: gravwalk_terrain_set_water_density
  interface gravwalk_terrain_set_water_density
    module procedure terrain_set_water_density_00
  end interface
  public :: gravwalk_terrain_set_outer_radius
  interface gravwalk_terrain_set_outer_radius
    module procedure terrain_set_outer_radius_00
  end interface
  public :: gravwalk_terrain_set_earth_radius
  interface gravwalk_terrain_set_earth_radius
    module procedure terrain_set_earth_radius_00
  end interface
  public :: gravwalk_terrain_set_snap
  interface gravwalk_terrain_set_snap
    module procedure terrain_set_snap_00
  end interface
  public :: gravwalk_terrain_correct
  interface gravwalk_terrain_correct
    module procedure terrain_correct_00
  end interface
  public :: gravwalk_terrain_get_normal_gravity
  interface gravwalk_terrain_get_normal_gravity
    module procedure terrain_get_normal_gravity_00
  end interface

contains

  function version_00()
    character(:), allocatable :: version_00
    version_00 = text_at(c_version())
  end function

  function features_00()
    integer :: features_00
    features_00 = c_features()
  end function

  function instruction_set_00()
    character(:), allocatable :: instruction_set_00
    instruction_set_00 = text_at(c_instruction_set())
  end function

  function device_count_00()
    integer :: device_count_00
    device_count_00 = c_device_count()
  end function

  function device_name_00(device)
    integer, intent(in) :: device
    character(:), allocatable :: device_name_00
    device_name_00 = text_at(c_device_name(to_int32(int(device, c_int64_t))))
  end function

  function field_name_00(field)
    integer, intent(in) :: field
    character(:), allocatable :: field_name_00
    field_name_00 = text_at(c_field_name(to_int32(int(field, c_int64_t))))
  end function

  function status_name_00(status)
    integer, intent(in) :: status
    character(:), allocatable :: status_name_00
    status_name_00 = text_at(c_status_name(to_int32(int(status, c_int64_t))))
  end function

  function last_error_00()
    character(:), allocatable :: last_error_00
    last_error_00 = text_at(c_last_error_from(1_c_int32_t))
  end function

  function last_warnings_00()
    character(:), allocatable :: last_warnings_00
    last_warnings_00 = text_at(c_last_warnings_from(1_c_int32_t))
  end function

  function last_error_from_00()
    character(:), allocatable :: last_error_from_00
    last_error_from_00 = text_at(c_last_error_from(1_c_int32_t))
  end function

  function last_warnings_from_00()
    character(:), allocatable :: last_warnings_from_00
    last_warnings_from_00 = text_at(c_last_warnings_from(1_c_int32_t))
  end function

  subroutine set_last_error_00(message)
    character(*), intent(in) :: message
    call c_set_last_error(trim(message) // c_null_char)
  end subroutine

  subroutine model_create_00(model, stat)
    type(gravwalk_model), intent(inout) :: model
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_create(model%address)
    call conclude(code, stat)
  end subroutine

  subroutine model_create_round_00(model, radius, stat)
    type(gravwalk_model), intent(inout) :: model
    real(c_double), intent(in) :: radius
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_create_round(model%address, radius)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_earth_radius_00(model, radius, stat)
    type(gravwalk_model), intent(in) :: model
    real(c_double), intent(inout) :: radius
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_get_earth_radius(model%address, radius)
    call conclude(code, stat)
  end subroutine

  subroutine model_copy_00(copy, model, stat)
    type(gravwalk_model), intent(inout) :: copy
    type(gravwalk_model), intent(in) :: model
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_copy(copy%address, model%address)
    call conclude(code, stat)
  end subroutine

  subroutine model_destroy_00(model)
    type(gravwalk_model), intent(inout) :: model
    call c_model_destroy(model%address)
    model%address = c_null_ptr
  end subroutine

  subroutine model_add_prisms_00(model, bounds, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6 * count], "bounds", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_prisms(model%address, count, bounds, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_prisms_10(model, bounds, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:, :)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6, count], "bounds", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_prisms(model%address, count, bounds, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_graded_prisms_00(model, bounds, density_top, density_bottom, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:)
    real(c_double), intent(in) :: density_top(:)
    real(c_double), intent(in) :: density_bottom(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6 * count], "bounds", &
        code)
    call check_shape(shape(density_top, c_int64_t), [integer(c_int64_t) :: count], &
        "density_top", code)
    call check_shape(shape(density_bottom, c_int64_t), [integer(c_int64_t) :: count], &
        "density_bottom", code)
    if (code == GRAVWALK_OK) code = c_model_add_graded_prisms(model%address, count, bounds, &
        density_top, density_bottom)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_graded_prisms_10(model, bounds, density_top, density_bottom, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:, :)
    real(c_double), intent(in) :: density_top(:)
    real(c_double), intent(in) :: density_bottom(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6, count], "bounds", code)
    call check_shape(shape(density_top, c_int64_t), [integer(c_int64_t) :: count], &
        "density_top", code)
    call check_shape(shape(density_bottom, c_int64_t), [integer(c_int64_t) :: count], &
        "density_bottom", code)
    if (code == GRAVWALK_OK) code = c_model_add_graded_prisms(model%address, count, bounds, &
        density_top, density_bottom)
    call conclude(code, stat)
  end subroutine

  subroutine model_set_density_profile_00(model, elevation, factor, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: elevation(:)
    real(c_double), intent(in) :: factor(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(elevation, kind=c_int64_t)
    call check_shape(shape(elevation, c_int64_t), [integer(c_int64_t) :: count], "elevation", &
        code)
    call check_shape(shape(factor, c_int64_t), [integer(c_int64_t) :: count], "factor", code)
    if (code == GRAVWALK_OK) code = c_model_set_density_profile(model%address, count, elevation, &
        factor)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tensor_mesh_00(model, east_edges, north_edges, up_edges, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    integer(c_int64_t) :: n_up
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: up_edges(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    n_up = size(up_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(up_edges, c_int64_t), [integer(c_int64_t) :: n_up + 1], "up_edges", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_east * n_north * n_up], &
        "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tensor_mesh(model%address, n_east, n_north, &
        n_up, east_edges, north_edges, up_edges, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tensor_mesh_10(model, east_edges, north_edges, up_edges, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    integer(c_int64_t) :: n_up
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: up_edges(:)
    real(c_double), intent(in) :: density(:, :, :)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    n_up = size(up_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(up_edges, c_int64_t), [integer(c_int64_t) :: n_up + 1], "up_edges", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_east, n_north, n_up], &
        "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tensor_mesh(model%address, n_east, n_north, &
        n_up, east_edges, north_edges, up_edges, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_00(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4 * count], "corners", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_01(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4 * count], "corners", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_10(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:, :)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4, count], "corners", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_11(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:, :)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4, count], "corners", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_by_region_00(model, vertices, corners, regions, labels, &
      density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:)
    integer, intent(in) :: regions(:)
    integer(c_int64_t) :: n_labels
    integer, intent(in) :: labels(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    n_labels = size(labels, kind=c_int64_t)
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4 * count], "corners", &
        code)
    call check_shape(shape(regions, c_int64_t), [integer(c_int64_t) :: count], "regions", code)
    call check_shape(shape(labels, c_int64_t), [integer(c_int64_t) :: n_labels], "labels", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_labels], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra_by_region(model%address, n_vertices, &
        vertices, count, int(corners, c_int64_t), 1_c_int32_t, int(regions, c_int64_t), n_labels, &
        int(labels, c_int64_t), density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_by_region_01(model, vertices, corners, regions, labels, &
      density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:)
    integer(other_kind), intent(in) :: regions(:)
    integer(c_int64_t) :: n_labels
    integer(other_kind), intent(in) :: labels(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    n_labels = size(labels, kind=c_int64_t)
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4 * count], "corners", &
        code)
    call check_shape(shape(regions, c_int64_t), [integer(c_int64_t) :: count], "regions", code)
    call check_shape(shape(labels, c_int64_t), [integer(c_int64_t) :: n_labels], "labels", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_labels], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra_by_region(model%address, n_vertices, &
        vertices, count, int(corners, c_int64_t), 1_c_int32_t, int(regions, c_int64_t), n_labels, &
        int(labels, c_int64_t), density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_by_region_10(model, vertices, corners, regions, labels, &
      density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:, :)
    integer, intent(in) :: regions(:)
    integer(c_int64_t) :: n_labels
    integer, intent(in) :: labels(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    n_labels = size(labels, kind=c_int64_t)
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4, count], "corners", &
        code)
    call check_shape(shape(regions, c_int64_t), [integer(c_int64_t) :: count], "regions", code)
    call check_shape(shape(labels, c_int64_t), [integer(c_int64_t) :: n_labels], "labels", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_labels], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra_by_region(model%address, n_vertices, &
        vertices, count, int(corners, c_int64_t), 1_c_int32_t, int(regions, c_int64_t), n_labels, &
        int(labels, c_int64_t), density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_tetrahedra_by_region_11(model, vertices, corners, regions, labels, &
      density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:, :)
    integer(other_kind), intent(in) :: regions(:)
    integer(c_int64_t) :: n_labels
    integer(other_kind), intent(in) :: labels(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 4
    n_labels = size(labels, kind=c_int64_t)
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 4, count], "corners", &
        code)
    call check_shape(shape(regions, c_int64_t), [integer(c_int64_t) :: count], "regions", code)
    call check_shape(shape(labels, c_int64_t), [integer(c_int64_t) :: n_labels], "labels", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_labels], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_tetrahedra_by_region(model%address, n_vertices, &
        vertices, count, int(corners, c_int64_t), 1_c_int32_t, int(regions, c_int64_t), n_labels, &
        int(labels, c_int64_t), density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_surface_00(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:)
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 3
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 3 * count], "corners", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_surface(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_surface_01(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:)
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 3
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3 * n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 3 * count], "corners", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_surface(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_surface_10(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer, intent(in) :: corners(:, :)
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 3
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 3, count], "corners", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_surface(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_surface_11(model, vertices, corners, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_vertices
    real(c_double), intent(in) :: vertices(:, :)
    integer(c_int64_t) :: count
    integer(other_kind), intent(in) :: corners(:, :)
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_vertices = size(vertices, kind=c_int64_t) / 3
    count = size(corners, kind=c_int64_t) / 3
    call check_shape(shape(vertices, c_int64_t), [integer(c_int64_t) :: 3, n_vertices], &
        "vertices", code)
    call check_shape(shape(corners, c_int64_t), [integer(c_int64_t) :: 3, count], "corners", &
        code)
    if (code == GRAVWALK_OK) code = c_model_add_surface(model%address, n_vertices, vertices, &
        count, int(corners, c_int64_t), 1_c_int32_t, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_terrain_00(model, east_edges, north_edges, ground, base, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:)
    real(c_double), intent(in) :: base
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east * n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_model_add_terrain(model%address, n_east, n_north, &
        east_edges, north_edges, ground, base, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_terrain_10(model, east_edges, north_edges, ground, base, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:, :)
    real(c_double), intent(in) :: base
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east, n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_model_add_terrain(model%address, n_east, n_north, &
        east_edges, north_edges, ground, base, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_spheres_00(model, centres, radius, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: centres(:)
    real(c_double), intent(in) :: radius(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(centres, kind=c_int64_t) / 3
    call check_shape(shape(centres, c_int64_t), [integer(c_int64_t) :: 3 * count], "centres", &
        code)
    call check_shape(shape(radius, c_int64_t), [integer(c_int64_t) :: count], "radius", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_spheres(model%address, count, centres, radius, &
        density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_spheres_10(model, centres, radius, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: centres(:, :)
    real(c_double), intent(in) :: radius(:)
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(centres, kind=c_int64_t) / 3
    call check_shape(shape(centres, c_int64_t), [integer(c_int64_t) :: 3, count], "centres", &
        code)
    call check_shape(shape(radius, c_int64_t), [integer(c_int64_t) :: count], "radius", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    if (code == GRAVWALK_OK) code = c_model_add_spheres(model%address, count, centres, radius, &
        density)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_function_00(model, box, function, thread_safe, stat)
    type(gravwalk_model), intent(in) :: model
    real(c_double), intent(in) :: box(:)
    procedure(gravwalk_point_function) :: function
    type(c_funptr) :: callback
    logical, intent(in) :: thread_safe
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    callback = c_funloc(function)
    call check_shape(shape(box, c_int64_t), [integer(c_int64_t) :: 6], "box", code)
    if (code == GRAVWALK_OK) code = c_model_add_function(model%address, box, &
        point_adapter(callback), transfer(callback, c_null_ptr), merge(1_c_int32_t, 0_c_int32_t, &
        thread_safe))
    call conclude(code, stat)
  end subroutine

  subroutine model_get_cell_count_00(model, count, stat)
    type(gravwalk_model), intent(in) :: model
    integer, intent(inout) :: count
    integer(c_int64_t) :: own_count
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_count = int(count, c_int64_t)
    if (code == GRAVWALK_OK) code = c_model_get_cell_count(model%address, own_count)
    call check_fits(own_count, int(huge(count), c_int64_t), "count", code)
    if (code == GRAVWALK_OK) count = int(own_count, kind(count))
    call conclude(code, stat)
  end subroutine

  subroutine model_get_cell_count_01(model, count, stat)
    type(gravwalk_model), intent(in) :: model
    integer(other_kind), intent(inout) :: count
    integer(c_int64_t) :: own_count
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_count = int(count, c_int64_t)
    if (code == GRAVWALK_OK) code = c_model_get_cell_count(model%address, own_count)
    call check_fits(own_count, int(huge(count), c_int64_t), "count", code)
    if (code == GRAVWALK_OK) count = int(own_count, kind(count))
    call conclude(code, stat)
  end subroutine

  subroutine model_set_density_00(model, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(density, kind=c_int64_t)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_cells], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_set_density(model%address, n_cells, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_density_00(model, density, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: density(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(density, kind=c_int64_t)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_cells], "density", &
        code)
    if (code == GRAVWALK_OK) code = c_model_get_density(model%address, n_cells, density)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_mask_00(model, mask, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    integer, intent(inout) :: mask(:)
    integer(c_int32_t), allocatable :: own_mask(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(mask, kind=c_int64_t)
    own_mask = int(mask, c_int32_t)
    call check_shape(shape(mask, c_int64_t), [integer(c_int64_t) :: n_cells], "mask", code)
    if (code == GRAVWALK_OK) code = c_model_get_mask(model%address, n_cells, own_mask)
    if (code == GRAVWALK_OK) mask = int(own_mask, kind(mask))
    call conclude(code, stat)
  end subroutine

  subroutine model_get_bounds_00(model, box, stat)
    type(gravwalk_model), intent(in) :: model
    real(c_double), intent(inout) :: box(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    call check_shape(shape(box, c_int64_t), [integer(c_int64_t) :: 6], "box", code)
    if (code == GRAVWALK_OK) code = c_model_get_bounds(model%address, box)
    call conclude(code, stat)
  end subroutine

  subroutine model_set_susceptibility_00(model, susceptibility, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: susceptibility(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(susceptibility, kind=c_int64_t)
    call check_shape(shape(susceptibility, c_int64_t), [integer(c_int64_t) :: n_cells], &
        "susceptibility", code)
    if (code == GRAVWALK_OK) code = c_model_set_susceptibility(model%address, n_cells, &
        susceptibility)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_susceptibility_00(model, susceptibility, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: susceptibility(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(susceptibility, kind=c_int64_t)
    call check_shape(shape(susceptibility, c_int64_t), [integer(c_int64_t) :: n_cells], &
        "susceptibility", code)
    if (code == GRAVWALK_OK) code = c_model_get_susceptibility(model%address, n_cells, &
        susceptibility)
    call conclude(code, stat)
  end subroutine

  subroutine model_set_magnetization_00(model, magnetization, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: magnetization(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(magnetization, kind=c_int64_t) / 3
    call check_shape(shape(magnetization, c_int64_t), [integer(c_int64_t) :: 3 * n_cells], &
        "magnetization", code)
    if (code == GRAVWALK_OK) code = c_model_set_magnetization(model%address, n_cells, &
        magnetization)
    call conclude(code, stat)
  end subroutine

  subroutine model_set_magnetization_10(model, magnetization, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: magnetization(:, :)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(magnetization, kind=c_int64_t) / 3
    call check_shape(shape(magnetization, c_int64_t), [integer(c_int64_t) :: 3, n_cells], &
        "magnetization", code)
    if (code == GRAVWALK_OK) code = c_model_set_magnetization(model%address, n_cells, &
        magnetization)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_magnetization_00(model, magnetization, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: magnetization(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(magnetization, kind=c_int64_t) / 3
    call check_shape(shape(magnetization, c_int64_t), [integer(c_int64_t) :: 3 * n_cells], &
        "magnetization", code)
    if (code == GRAVWALK_OK) code = c_model_get_magnetization(model%address, n_cells, &
        magnetization)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_magnetization_10(model, magnetization, stat)
    type(gravwalk_model), intent(in) :: model
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: magnetization(:, :)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(magnetization, kind=c_int64_t) / 3
    call check_shape(shape(magnetization, c_int64_t), [integer(c_int64_t) :: 3, n_cells], &
        "magnetization", code)
    if (code == GRAVWALK_OK) code = c_model_get_magnetization(model%address, n_cells, &
        magnetization)
    call conclude(code, stat)
  end subroutine

  subroutine model_set_inducing_field_00(model, intensity, inclination, declination, stat)
    type(gravwalk_model), intent(in) :: model
    real(c_double), intent(in) :: intensity
    real(c_double), intent(in) :: inclination
    real(c_double), intent(in) :: declination
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_set_inducing_field(model%address, intensity, &
        inclination, declination)
    call conclude(code, stat)
  end subroutine

  subroutine model_get_inducing_field_00(model, field, stat)
    type(gravwalk_model), intent(in) :: model
    real(c_double), intent(inout) :: field(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    call check_shape(shape(field, c_int64_t), [integer(c_int64_t) :: 3], "field", code)
    if (code == GRAVWALK_OK) code = c_model_get_inducing_field(model%address, field)
    call conclude(code, stat)
  end subroutine

  subroutine points_create_00(points, easting, northing, elevation, stat)
    type(gravwalk_points), intent(inout) :: points
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: easting(:)
    real(c_double), intent(in) :: northing(:)
    real(c_double), intent(in) :: elevation(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(easting, kind=c_int64_t)
    call check_shape(shape(easting, c_int64_t), [integer(c_int64_t) :: count], "easting", code)
    call check_shape(shape(northing, c_int64_t), [integer(c_int64_t) :: count], "northing", &
        code)
    call check_shape(shape(elevation, c_int64_t), [integer(c_int64_t) :: count], "elevation", &
        code)
    if (code == GRAVWALK_OK) code = c_points_create(points%address, count, easting, northing, &
        elevation)
    call conclude(code, stat)
  end subroutine

  subroutine points_copy_00(copy, points, stat)
    type(gravwalk_points), intent(inout) :: copy
    type(gravwalk_points), intent(in) :: points
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_points_copy(copy%address, points%address)
    call conclude(code, stat)
  end subroutine

  subroutine points_destroy_00(points)
    type(gravwalk_points), intent(inout) :: points
    call c_points_destroy(points%address)
    points%address = c_null_ptr
  end subroutine

  subroutine points_get_count_00(points, count, stat)
    type(gravwalk_points), intent(in) :: points
    integer, intent(inout) :: count
    integer(c_int64_t) :: own_count
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_count = int(count, c_int64_t)
    if (code == GRAVWALK_OK) code = c_points_get_count(points%address, own_count)
    call check_fits(own_count, int(huge(count), c_int64_t), "count", code)
    if (code == GRAVWALK_OK) count = int(own_count, kind(count))
    call conclude(code, stat)
  end subroutine

  subroutine points_get_count_01(points, count, stat)
    type(gravwalk_points), intent(in) :: points
    integer(other_kind), intent(inout) :: count
    integer(c_int64_t) :: own_count
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_count = int(count, c_int64_t)
    if (code == GRAVWALK_OK) code = c_points_get_count(points%address, own_count)
    call check_fits(own_count, int(huge(count), c_int64_t), "count", code)
    if (code == GRAVWALK_OK) count = int(own_count, kind(count))
    call conclude(code, stat)
  end subroutine

  subroutine points_get_coordinates_00(points, easting, northing, elevation, stat)
    type(gravwalk_points), intent(in) :: points
    integer(c_int64_t) :: count
    real(c_double), intent(inout) :: easting(:)
    real(c_double), intent(inout) :: northing(:)
    real(c_double), intent(inout) :: elevation(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(easting, kind=c_int64_t)
    call check_shape(shape(easting, c_int64_t), [integer(c_int64_t) :: count], "easting", code)
    call check_shape(shape(northing, c_int64_t), [integer(c_int64_t) :: count], "northing", &
        code)
    call check_shape(shape(elevation, c_int64_t), [integer(c_int64_t) :: count], "elevation", &
        code)
    if (code == GRAVWALK_OK) code = c_points_get_coordinates(points%address, count, easting, &
        northing, elevation)
    call conclude(code, stat)
  end subroutine

  function points_name_00(points, station)
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: station
    character(:), allocatable :: points_name_00
    points_name_00 = text_at(c_points_name(points%address, int(station, c_int64_t) - 1))
  end function

  function points_name_01(points, station)
    type(gravwalk_points), intent(in) :: points
    integer(other_kind), intent(in) :: station
    character(:), allocatable :: points_name_01
    points_name_01 = text_at(c_points_name(points%address, int(station, c_int64_t) - 1))
  end function

  subroutine points_get_in_degrees_00(points, in_degrees, stat)
    type(gravwalk_points), intent(in) :: points
    integer, intent(inout) :: in_degrees
    integer(c_int32_t) :: own_in_degrees
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_in_degrees = int(in_degrees, c_int32_t)
    if (code == GRAVWALK_OK) code = c_points_get_in_degrees(points%address, own_in_degrees)
    if (code == GRAVWALK_OK) in_degrees = int(own_in_degrees, kind(in_degrees))
    call conclude(code, stat)
  end subroutine

  subroutine points_get_absolute_gravity_00(points, gravity, stat)
    type(gravwalk_points), intent(in) :: points
    integer(c_int64_t) :: count
    real(c_double), intent(inout) :: gravity(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(gravity, kind=c_int64_t)
    call check_shape(shape(gravity, c_int64_t), [integer(c_int64_t) :: count], "gravity", code)
    if (code == GRAVWALK_OK) code = c_points_get_absolute_gravity(points%address, count, &
        gravity)
    call conclude(code, stat)
  end subroutine

  subroutine points_get_inducing_field_00(points, field, stat)
    type(gravwalk_points), intent(in) :: points
    real(c_double), intent(inout) :: field(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    call check_shape(shape(field, c_int64_t), [integer(c_int64_t) :: 3], "field", code)
    if (code == GRAVWALK_OK) code = c_points_get_inducing_field(points%address, field)
    call conclude(code, stat)
  end subroutine

  subroutine points_get_observed_fields_00(points, fields, stat)
    type(gravwalk_points), intent(in) :: points
    integer, intent(inout) :: fields
    integer(c_int32_t) :: own_fields
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_fields = int(fields, c_int32_t)
    if (code == GRAVWALK_OK) code = c_points_get_observed_fields(points%address, own_fields)
    if (code == GRAVWALK_OK) fields = int(own_fields, kind(fields))
    call conclude(code, stat)
  end subroutine

  subroutine points_get_observed_00(points, field, values, deviations, stat)
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: field
    integer(c_int64_t) :: count
    real(c_double), intent(inout) :: values(:)
    real(c_double), intent(inout) :: deviations(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(values, kind=c_int64_t)
    call check_shape(shape(values, c_int64_t), [integer(c_int64_t) :: count], "values", code)
    call check_shape(shape(deviations, c_int64_t), [integer(c_int64_t) :: count], "deviations", &
        code)
    if (code == GRAVWALK_OK) code = c_points_get_observed(points%address, to_int32(int(field, &
        c_int64_t)), count, values, deviations)
    call conclude(code, stat)
  end subroutine

  subroutine reader_create_00(reader, stat)
    type(gravwalk_reader), intent(inout) :: reader
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_create(reader%address)
    call conclude(code, stat)
  end subroutine

  subroutine reader_destroy_00(reader)
    type(gravwalk_reader), intent(inout) :: reader
    call c_reader_destroy(reader%address)
    reader%address = c_null_ptr
  end subroutine

  subroutine reader_set_density_00(reader, density, stat)
    type(gravwalk_reader), intent(in) :: reader
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_density(reader%address, density)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_density_file_00(reader, path, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_density_file(reader%address, trim(path) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_susceptibility_00(reader, susceptibility, stat)
    type(gravwalk_reader), intent(in) :: reader
    real(c_double), intent(in) :: susceptibility
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_susceptibility(reader%address, susceptibility)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_susceptibility_file_00(reader, path, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_susceptibility_file(reader%address, trim(path) &
        // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_magnetization_00(reader, east, north, up, stat)
    type(gravwalk_reader), intent(in) :: reader
    real(c_double), intent(in) :: east
    real(c_double), intent(in) :: north
    real(c_double), intent(in) :: up
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_magnetization(reader%address, east, north, up)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_magnetization_file_00(reader, path, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_magnetization_file(reader%address, trim(path) &
        // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_base_00(reader, base, stat)
    type(gravwalk_reader), intent(in) :: reader
    real(c_double), intent(in) :: base
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_base(reader%address, base)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_length_unit_00(reader, unit, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: unit
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_length_unit(reader%address, trim(unit) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_density_unit_00(reader, unit, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: unit
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_density_unit(reader%address, trim(unit) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_columns_00(reader, columns, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: columns
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_columns(reader%address, trim(columns) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_encoding_00(reader, encoding, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: encoding
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_encoding(reader%address, trim(encoding) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_decimal_mark_00(reader, mark, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: mark
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_decimal_mark(reader%address, trim(mark) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_model_format_00(reader, name, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_model_format(reader%address, trim(name) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_array_00(reader, name, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_array(reader%address, trim(name) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_sheet_00(reader, name, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_sheet(reader%address, trim(name) // &
        c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_no_data_00(reader, value, stat)
    type(gravwalk_reader), intent(in) :: reader
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_no_data(reader%address, value)
    call conclude(code, stat)
  end subroutine

  subroutine reader_set_coordinates_00(reader, coordinates, stat)
    type(gravwalk_reader), intent(in) :: reader
    character(*), intent(in) :: coordinates
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_reader_set_coordinates(reader%address, trim(coordinates) &
        // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine find_column_00(headings, role, column, scale, stat)
    character(*), intent(in) :: headings
    character(*), intent(in) :: role
    integer, intent(inout) :: column
    integer(c_int64_t) :: own_column
    real(c_double), intent(inout) :: scale
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_column = int(column, c_int64_t)
    if (code == GRAVWALK_OK) code = c_find_column(trim(headings) // c_null_char, trim(role) // &
        c_null_char, 1_c_int32_t, own_column, scale)
    call check_fits(own_column, int(huge(column), c_int64_t), "column", code)
    if (code == GRAVWALK_OK) column = int(own_column, kind(column))
    call conclude(code, stat)
  end subroutine

  subroutine find_column_01(headings, role, column, scale, stat)
    character(*), intent(in) :: headings
    character(*), intent(in) :: role
    integer(other_kind), intent(inout) :: column
    integer(c_int64_t) :: own_column
    real(c_double), intent(inout) :: scale
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_column = int(column, c_int64_t)
    if (code == GRAVWALK_OK) code = c_find_column(trim(headings) // c_null_char, trim(role) // &
        c_null_char, 1_c_int32_t, own_column, scale)
    call check_fits(own_column, int(huge(column), c_int64_t), "column", code)
    if (code == GRAVWALK_OK) column = int(own_column, kind(column))
    call conclude(code, stat)
  end subroutine

  function last_file_summary_00()
    character(:), allocatable :: last_file_summary_00
    last_file_summary_00 = text_at(c_last_file_summary())
  end function

  subroutine model_read_00(model, reader, path, stat)
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_reader), intent(in), optional :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_read(model%address, address_of(reader), trim(path) &
        // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine model_read_density_profile_00(model, reader, path, stat)
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_reader), intent(in), optional :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_model_read_density_profile(model%address, &
        address_of(reader), trim(path) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_raster_00(model, reader, east_edges, north_edges, ground, &
      horizontal_unit, vertical_unit, stat)
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_reader), intent(in), optional :: reader
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:)
    character(*), intent(in) :: horizontal_unit
    character(*), intent(in) :: vertical_unit
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east * n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_model_add_raster(model%address, address_of(reader), &
        n_east, n_north, east_edges, north_edges, ground, trim(horizontal_unit) // c_null_char, &
        trim(vertical_unit) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine model_add_raster_10(model, reader, east_edges, north_edges, ground, &
      horizontal_unit, vertical_unit, stat)
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_reader), intent(in), optional :: reader
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:, :)
    character(*), intent(in) :: horizontal_unit
    character(*), intent(in) :: vertical_unit
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east, n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_model_add_raster(model%address, address_of(reader), &
        n_east, n_north, east_edges, north_edges, ground, trim(horizontal_unit) // c_null_char, &
        trim(vertical_unit) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine points_read_00(points, reader, path, stat)
    type(gravwalk_points), intent(inout) :: points
    type(gravwalk_reader), intent(in), optional :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_points_read(points%address, address_of(reader), trim(path) &
        // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine solver_create_00(solver, stat)
    type(gravwalk_solver), intent(inout) :: solver
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_create(solver%address)
    call conclude(code, stat)
  end subroutine

  subroutine solver_copy_00(copy, solver, stat)
    type(gravwalk_solver), intent(inout) :: copy
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_copy(copy%address, solver%address)
    call conclude(code, stat)
  end subroutine

  subroutine solver_destroy_00(solver)
    type(gravwalk_solver), intent(inout) :: solver
    call c_solver_destroy(solver%address)
    solver%address = c_null_ptr
  end subroutine

  subroutine solver_set_method_00(solver, method, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: method
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_method(solver%address, to_int32(int(method, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_tolerance_00(solver, relative, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(in) :: relative
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_tolerance(solver%address, relative)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_absolute_tolerance_00(solver, fields, absolute, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: fields
    real(c_double), intent(in) :: absolute
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_absolute_tolerance(solver%address, &
        to_int32(int(fields, c_int64_t)), absolute)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_budget_00(solver, samples, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: samples
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_budget(solver%address, int(samples, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_budget_01(solver, samples, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(other_kind), intent(in) :: samples
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_budget(solver%address, int(samples, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_seed_00(solver, seed, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: seed
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_seed(solver%address, int(seed, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_seed_01(solver, seed, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(other_kind), intent(in) :: seed
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_seed(solver%address, int(seed, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_passes_00(solver, passes, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: passes
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_passes(solver%address, int(passes, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_passes_01(solver, passes, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(other_kind), intent(in) :: passes
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_passes(solver%address, int(passes, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_feature_size_00(solver, size, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(in) :: size
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_feature_size(solver%address, size)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_progress_00(solver, function, stat)
    type(gravwalk_solver), intent(in) :: solver
    procedure(gravwalk_progress_function), optional :: function
    type(c_funptr) :: callback
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    callback = c_null_funptr
    if (present(function)) callback = c_funloc(function)
    if (code == GRAVWALK_OK) code = c_solver_set_progress(solver%address, &
        progress_adapter(callback), transfer(callback, c_null_ptr))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_precision_00(solver, precision, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: precision
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_precision(solver%address, &
        to_int32(int(precision, c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_scheme_00(solver, scheme, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: scheme
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_scheme(solver%address, to_int32(int(scheme, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_walks_00(solver, walks, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: walks
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_walks(solver%address, int(walks, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_walks_01(solver, walks, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(other_kind), intent(in) :: walks
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_walks(solver%address, int(walks, c_int64_t))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_ball_00(solver, radius, easting, northing, elevation, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(in) :: radius
    real(c_double), intent(in) :: easting
    real(c_double), intent(in) :: northing
    real(c_double), intent(in) :: elevation
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_ball(solver%address, radius, easting, northing, &
        elevation)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_boundary_00(solver, function, thread_safe, stat)
    type(gravwalk_solver), intent(in) :: solver
    procedure(gravwalk_point_function), optional :: function
    type(c_funptr) :: callback
    logical, intent(in) :: thread_safe
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    callback = c_null_funptr
    if (present(function)) callback = c_funloc(function)
    if (code == GRAVWALK_OK) code = c_solver_set_boundary(solver%address, &
        point_adapter(callback), transfer(callback, c_null_ptr), merge(1_c_int32_t, 0_c_int32_t, &
        thread_safe))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_time_step_00(solver, time_step, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(in) :: time_step
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_time_step(solver%address, time_step)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_difference_step_00(solver, step, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(in) :: step
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_difference_step(solver%address, step)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_smoothing_00(solver, span, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: span
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_smoothing(solver%address, to_int32(int(span, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_jumps_00(solver, enabled, stat)
    type(gravwalk_solver), intent(in) :: solver
    logical, intent(in) :: enabled
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_jumps(solver%address, merge(1_c_int32_t, &
        0_c_int32_t, enabled))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_threads_00(solver, threads, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: threads
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_threads(solver%address, to_int32(int(threads, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_backend_00(solver, backend, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: backend
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_backend(solver%address, to_int32(int(backend, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_devices_00(solver, devices, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(c_int64_t) :: count
    integer, intent(in) :: devices(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(devices, kind=c_int64_t)
    call check_shape(shape(devices, c_int64_t), [integer(c_int64_t) :: count], "devices", code)
    if (code == GRAVWALK_OK) code = c_solver_set_devices(solver%address, count, &
        to_int32(int(devices, c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_communicator_00(solver, communicator, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: communicator
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_communicator(solver%address, &
        to_int32(int(communicator, c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_use_mpi_world_00(solver, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_use_mpi_world(solver%address)
    call conclude(code, stat)
  end subroutine

  subroutine solver_set_partition_00(solver, partition, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: partition
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_set_partition(solver%address, &
        to_int32(int(partition, c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solver_get_rank_00(solver, rank, ranks, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(inout) :: rank
    integer(c_int32_t) :: own_rank
    integer, intent(inout) :: ranks
    integer(c_int32_t) :: own_ranks
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_rank = int(rank, c_int32_t)
    own_ranks = int(ranks, c_int32_t)
    if (code == GRAVWALK_OK) code = c_solver_get_rank(solver%address, own_rank, own_ranks)
    if (code == GRAVWALK_OK) rank = int(own_rank, kind(rank))
    if (code == GRAVWALK_OK) ranks = int(own_ranks, kind(ranks))
    call conclude(code, stat)
  end subroutine

  subroutine solver_share_status_00(solver, status, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_solver_share_status(solver%address, to_int32(int(status, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine solve_00(solver, model, points, fields, values, errors, stat)
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: fields
    integer(c_int64_t) :: length
    real(c_double), intent(inout) :: values(:)
    real(c_double), intent(inout), optional :: errors(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(values, kind=c_int64_t)
    call check_shape(shape(values, c_int64_t), [integer(c_int64_t) :: length], "values", code)
    if (present(errors)) call check_shape(shape(errors, c_int64_t), [integer(c_int64_t) :: &
        length], "errors", code)
    if (code == GRAVWALK_OK) code = c_solve(solver%address, model%address, points%address, &
        to_int32(int(fields, c_int64_t)), length, values, errors)
    call conclude(code, stat)
  end subroutine

  subroutine report_get_method_00(solver, method, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(inout) :: method
    integer(c_int32_t) :: own_method
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_method = int(method, c_int32_t)
    if (code == GRAVWALK_OK) code = c_report_get_method(solver%address, own_method)
    if (code == GRAVWALK_OK) method = int(own_method, kind(method))
    call conclude(code, stat)
  end subroutine

  subroutine report_get_backend_00(solver, backend, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(inout) :: backend
    integer(c_int32_t) :: own_backend
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_backend = int(backend, c_int32_t)
    if (code == GRAVWALK_OK) code = c_report_get_backend(solver%address, own_backend)
    if (code == GRAVWALK_OK) backend = int(own_backend, kind(backend))
    call conclude(code, stat)
  end subroutine

  subroutine report_get_samples_00(solver, samples, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(inout) :: samples
    integer(c_int64_t) :: own_samples
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_samples = int(samples, c_int64_t)
    if (code == GRAVWALK_OK) code = c_report_get_samples(solver%address, own_samples)
    call check_fits(own_samples, int(huge(samples), c_int64_t), "samples", code)
    if (code == GRAVWALK_OK) samples = int(own_samples, kind(samples))
    call conclude(code, stat)
  end subroutine

  subroutine report_get_samples_01(solver, samples, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer(other_kind), intent(inout) :: samples
    integer(c_int64_t) :: own_samples
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_samples = int(samples, c_int64_t)
    if (code == GRAVWALK_OK) code = c_report_get_samples(solver%address, own_samples)
    call check_fits(own_samples, int(huge(samples), c_int64_t), "samples", code)
    if (code == GRAVWALK_OK) samples = int(own_samples, kind(samples))
    call conclude(code, stat)
  end subroutine

  subroutine report_get_tolerance_00(solver, relative, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(inout) :: relative
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_report_get_tolerance(solver%address, relative)
    call conclude(code, stat)
  end subroutine

  subroutine report_get_boundary_error_00(solver, error, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(inout) :: error
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_report_get_boundary_error(solver%address, error)
    call conclude(code, stat)
  end subroutine

  subroutine report_get_seconds_00(solver, seconds, stat)
    type(gravwalk_solver), intent(in) :: solver
    real(c_double), intent(inout) :: seconds
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_report_get_seconds(solver%address, seconds)
    call conclude(code, stat)
  end subroutine

  subroutine report_get_threads_00(solver, threads, stat)
    type(gravwalk_solver), intent(in) :: solver
    integer, intent(inout) :: threads
    integer(c_int32_t) :: own_threads
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_threads = int(threads, c_int32_t)
    if (code == GRAVWALK_OK) code = c_report_get_threads(solver%address, own_threads)
    if (code == GRAVWALK_OK) threads = int(own_threads, kind(threads))
    call conclude(code, stat)
  end subroutine

  subroutine prisms_g_z_00(bounds, density, easting, northing, elevation, g_z, stat)
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:)
    real(c_double), intent(in) :: density(:)
    integer(c_int64_t) :: n_stations
    real(c_double), intent(in) :: easting(:)
    real(c_double), intent(in) :: northing(:)
    real(c_double), intent(in) :: elevation(:)
    real(c_double), intent(inout) :: g_z(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    n_stations = size(easting, kind=c_int64_t)
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6 * count], "bounds", &
        code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    call check_shape(shape(easting, c_int64_t), [integer(c_int64_t) :: n_stations], "easting", &
        code)
    call check_shape(shape(northing, c_int64_t), [integer(c_int64_t) :: n_stations], "northing", &
        code)
    call check_shape(shape(elevation, c_int64_t), [integer(c_int64_t) :: n_stations], &
        "elevation", code)
    call check_shape(shape(g_z, c_int64_t), [integer(c_int64_t) :: n_stations], "g_z", code)
    if (code == GRAVWALK_OK) code = c_prisms_g_z(count, bounds, density, n_stations, easting, &
        northing, elevation, g_z)
    call conclude(code, stat)
  end subroutine

  subroutine prisms_g_z_10(bounds, density, easting, northing, elevation, g_z, stat)
    integer(c_int64_t) :: count
    real(c_double), intent(in) :: bounds(:, :)
    real(c_double), intent(in) :: density(:)
    integer(c_int64_t) :: n_stations
    real(c_double), intent(in) :: easting(:)
    real(c_double), intent(in) :: northing(:)
    real(c_double), intent(in) :: elevation(:)
    real(c_double), intent(inout) :: g_z(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(bounds, kind=c_int64_t) / 6
    n_stations = size(easting, kind=c_int64_t)
    call check_shape(shape(bounds, c_int64_t), [integer(c_int64_t) :: 6, count], "bounds", code)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: count], "density", code)
    call check_shape(shape(easting, c_int64_t), [integer(c_int64_t) :: n_stations], "easting", &
        code)
    call check_shape(shape(northing, c_int64_t), [integer(c_int64_t) :: n_stations], "northing", &
        code)
    call check_shape(shape(elevation, c_int64_t), [integer(c_int64_t) :: n_stations], &
        "elevation", code)
    call check_shape(shape(g_z, c_int64_t), [integer(c_int64_t) :: n_stations], "g_z", code)
    if (code == GRAVWALK_OK) code = c_prisms_g_z(count, bounds, density, n_stations, easting, &
        northing, elevation, g_z)
    call conclude(code, stat)
  end subroutine

  subroutine operator_create_00(op, solver, model, points, fields, stat)
    type(gravwalk_operator), intent(inout) :: op
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: fields
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_operator_create(op%address, solver%address, model%address, &
        points%address, to_int32(int(fields, c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine operator_create_masked_00(op, solver, model, points, fields, mask, stat)
    type(gravwalk_operator), intent(inout) :: op
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: fields
    integer(c_int64_t) :: n_cells
    integer, intent(in) :: mask(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(mask, kind=c_int64_t)
    call check_shape(shape(mask, c_int64_t), [integer(c_int64_t) :: n_cells], "mask", code)
    if (code == GRAVWALK_OK) code = c_operator_create_masked(op%address, solver%address, &
        model%address, points%address, to_int32(int(fields, c_int64_t)), n_cells, to_int32(int(mask, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine operator_create_vector_00(op, solver, model, points, fields, mask, stat)
    type(gravwalk_operator), intent(inout) :: op
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_model), intent(in) :: model
    type(gravwalk_points), intent(in) :: points
    integer, intent(in) :: fields
    integer(c_int64_t) :: n_cells
    integer, intent(in) :: mask(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(mask, kind=c_int64_t)
    call check_shape(shape(mask, c_int64_t), [integer(c_int64_t) :: n_cells], "mask", code)
    if (code == GRAVWALK_OK) code = c_operator_create_vector(op%address, solver%address, &
        model%address, points%address, to_int32(int(fields, c_int64_t)), n_cells, to_int32(int(mask, &
        c_int64_t)))
    call conclude(code, stat)
  end subroutine

  subroutine operator_copy_00(copy, op, stat)
    type(gravwalk_operator), intent(inout) :: copy
    type(gravwalk_operator), intent(in) :: op
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_operator_copy(copy%address, op%address)
    call conclude(code, stat)
  end subroutine

  subroutine operator_destroy_00(op)
    type(gravwalk_operator), intent(inout) :: op
    call c_operator_destroy(op%address)
    op%address = c_null_ptr
  end subroutine

  subroutine operator_get_shape_00(op, n_data, n_cells, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(inout) :: n_data
    integer(c_int64_t) :: own_n_data
    integer, intent(inout) :: n_cells
    integer(c_int64_t) :: own_n_cells
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_n_data = int(n_data, c_int64_t)
    own_n_cells = int(n_cells, c_int64_t)
    if (code == GRAVWALK_OK) code = c_operator_get_shape(op%address, own_n_data, own_n_cells)
    call check_fits(own_n_data, int(huge(n_data), c_int64_t), "n_data", code)
    if (code == GRAVWALK_OK) n_data = int(own_n_data, kind(n_data))
    call check_fits(own_n_cells, int(huge(n_cells), c_int64_t), "n_cells", code)
    if (code == GRAVWALK_OK) n_cells = int(own_n_cells, kind(n_cells))
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_shape_01(op, n_data, n_cells, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(other_kind), intent(inout) :: n_data
    integer(c_int64_t) :: own_n_data
    integer(other_kind), intent(inout) :: n_cells
    integer(c_int64_t) :: own_n_cells
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_n_data = int(n_data, c_int64_t)
    own_n_cells = int(n_cells, c_int64_t)
    if (code == GRAVWALK_OK) code = c_operator_get_shape(op%address, own_n_data, own_n_cells)
    call check_fits(own_n_data, int(huge(n_data), c_int64_t), "n_data", code)
    if (code == GRAVWALK_OK) n_data = int(own_n_data, kind(n_data))
    call check_fits(own_n_cells, int(huge(n_cells), c_int64_t), "n_cells", code)
    if (code == GRAVWALK_OK) n_cells = int(own_n_cells, kind(n_cells))
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_method_00(op, method, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(inout) :: method
    integer(c_int32_t) :: own_method
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    own_method = int(method, c_int32_t)
    if (code == GRAVWALK_OK) code = c_operator_get_method(op%address, own_method)
    if (code == GRAVWALK_OK) method = int(own_method, kind(method))
    call conclude(code, stat)
  end subroutine

  subroutine operator_apply_00(op, density, data, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: density(:)
    integer(c_int64_t) :: n_data
    real(c_double), intent(inout) :: data(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(density, kind=c_int64_t)
    n_data = size(data, kind=c_int64_t)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_cells], "density", &
        code)
    call check_shape(shape(data, c_int64_t), [integer(c_int64_t) :: n_data], "data", code)
    if (code == GRAVWALK_OK) code = c_operator_apply(op%address, n_cells, density, n_data, data)
    call conclude(code, stat)
  end subroutine

  subroutine operator_apply_with_errors_00(op, density, data, errors, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t) :: n_cells
    real(c_double), intent(in) :: density(:)
    integer(c_int64_t) :: n_data
    real(c_double), intent(inout) :: data(:)
    real(c_double), intent(inout) :: errors(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_cells = size(density, kind=c_int64_t)
    n_data = size(data, kind=c_int64_t)
    call check_shape(shape(density, c_int64_t), [integer(c_int64_t) :: n_cells], "density", &
        code)
    call check_shape(shape(data, c_int64_t), [integer(c_int64_t) :: n_data], "data", code)
    call check_shape(shape(errors, c_int64_t), [integer(c_int64_t) :: n_data], "errors", code)
    if (code == GRAVWALK_OK) code = c_operator_apply_with_errors(op%address, n_cells, density, &
        n_data, data, errors)
    call conclude(code, stat)
  end subroutine

  subroutine operator_apply_transpose_00(op, data, result, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t) :: n_data
    real(c_double), intent(in) :: data(:)
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: result(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_data = size(data, kind=c_int64_t)
    n_cells = size(result, kind=c_int64_t)
    call check_shape(shape(data, c_int64_t), [integer(c_int64_t) :: n_data], "data", code)
    call check_shape(shape(result, c_int64_t), [integer(c_int64_t) :: n_cells], "result", code)
    if (code == GRAVWALK_OK) code = c_operator_apply_transpose(op%address, n_data, data, &
        n_cells, result)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_rows_00(op, first, count, rows, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first
    integer, intent(in) :: count
    integer(c_int64_t) :: length
    real(c_double), intent(inout) :: rows(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(rows, kind=c_int64_t)
    call check_shape(shape(rows, c_int64_t), [integer(c_int64_t) :: length], "rows", code)
    if (code == GRAVWALK_OK) code = c_operator_get_rows(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), length, rows)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_rows_01(op, first, count, rows, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(other_kind), intent(in) :: first
    integer(other_kind), intent(in) :: count
    integer(c_int64_t) :: length
    real(c_double), intent(inout) :: rows(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(rows, kind=c_int64_t)
    call check_shape(shape(rows, c_int64_t), [integer(c_int64_t) :: length], "rows", code)
    if (code == GRAVWALK_OK) code = c_operator_get_rows(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), length, rows)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_columns_00(op, first, count, columns, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first
    integer, intent(in) :: count
    integer(c_int64_t) :: length
    real(c_double), intent(inout) :: columns(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(columns, kind=c_int64_t)
    call check_shape(shape(columns, c_int64_t), [integer(c_int64_t) :: length], "columns", code)
    if (code == GRAVWALK_OK) code = c_operator_get_columns(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), length, columns)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_columns_01(op, first, count, columns, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(other_kind), intent(in) :: first
    integer(other_kind), intent(in) :: count
    integer(c_int64_t) :: length
    real(c_double), intent(inout) :: columns(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(columns, kind=c_int64_t)
    call check_shape(shape(columns, c_int64_t), [integer(c_int64_t) :: length], "columns", code)
    if (code == GRAVWALK_OK) code = c_operator_get_columns(op%address, int(first, c_int64_t), &
        1_c_int32_t, int(count, c_int64_t), length, columns)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_rows_single_00(op, first, count, rows, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first
    integer, intent(in) :: count
    integer(c_int64_t) :: length
    real(c_float), intent(inout) :: rows(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(rows, kind=c_int64_t)
    call check_shape(shape(rows, c_int64_t), [integer(c_int64_t) :: length], "rows", code)
    if (code == GRAVWALK_OK) code = c_operator_get_rows_single(op%address, int(first, &
        c_int64_t), 1_c_int32_t, int(count, c_int64_t), length, rows)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_rows_single_01(op, first, count, rows, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(other_kind), intent(in) :: first
    integer(other_kind), intent(in) :: count
    integer(c_int64_t) :: length
    real(c_float), intent(inout) :: rows(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(rows, kind=c_int64_t)
    call check_shape(shape(rows, c_int64_t), [integer(c_int64_t) :: length], "rows", code)
    if (code == GRAVWALK_OK) code = c_operator_get_rows_single(op%address, int(first, &
        c_int64_t), 1_c_int32_t, int(count, c_int64_t), length, rows)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_columns_single_00(op, first, count, columns, stat)
    type(gravwalk_operator), intent(in) :: op
    integer, intent(in) :: first
    integer, intent(in) :: count
    integer(c_int64_t) :: length
    real(c_float), intent(inout) :: columns(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(columns, kind=c_int64_t)
    call check_shape(shape(columns, c_int64_t), [integer(c_int64_t) :: length], "columns", code)
    if (code == GRAVWALK_OK) code = c_operator_get_columns_single(op%address, int(first, &
        c_int64_t), 1_c_int32_t, int(count, c_int64_t), length, columns)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_columns_single_01(op, first, count, columns, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(other_kind), intent(in) :: first
    integer(other_kind), intent(in) :: count
    integer(c_int64_t) :: length
    real(c_float), intent(inout) :: columns(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    length = size(columns, kind=c_int64_t)
    call check_shape(shape(columns, c_int64_t), [integer(c_int64_t) :: length], "columns", code)
    if (code == GRAVWALK_OK) code = c_operator_get_columns_single(op%address, int(first, &
        c_int64_t), 1_c_int32_t, int(count, c_int64_t), length, columns)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_diagonal_00(op, weights, result, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t) :: n_data
    real(c_double), intent(in) :: weights(:)
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: result(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_data = size(weights, kind=c_int64_t)
    n_cells = size(result, kind=c_int64_t)
    call check_shape(shape(weights, c_int64_t), [integer(c_int64_t) :: n_data], "weights", code)
    call check_shape(shape(result, c_int64_t), [integer(c_int64_t) :: n_cells], "result", code)
    if (code == GRAVWALK_OK) code = c_operator_get_diagonal(op%address, n_data, weights, &
        n_cells, result)
    call conclude(code, stat)
  end subroutine

  subroutine operator_estimate_diagonal_00(op, weights, result, stat)
    type(gravwalk_operator), intent(in) :: op
    integer(c_int64_t) :: n_data
    real(c_double), intent(in) :: weights(:)
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: result(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_data = size(weights, kind=c_int64_t)
    n_cells = size(result, kind=c_int64_t)
    call check_shape(shape(weights, c_int64_t), [integer(c_int64_t) :: n_data], "weights", code)
    call check_shape(shape(result, c_int64_t), [integer(c_int64_t) :: n_cells], "result", code)
    if (code == GRAVWALK_OK) code = c_operator_estimate_diagonal(op%address, n_data, weights, &
        n_cells, result)
    call conclude(code, stat)
  end subroutine

  subroutine operator_get_combined_diagonal_00(op, estimate, weights, result, stat)
    type(gravwalk_operator), intent(in) :: op
    logical, intent(in) :: estimate
    integer(c_int64_t) :: n_data
    real(c_double), intent(in) :: weights(:)
    integer(c_int64_t) :: n_cells
    real(c_double), intent(inout) :: result(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_data = size(weights, kind=c_int64_t)
    n_cells = size(result, kind=c_int64_t)
    call check_shape(shape(weights, c_int64_t), [integer(c_int64_t) :: n_data], "weights", code)
    call check_shape(shape(result, c_int64_t), [integer(c_int64_t) :: n_cells], "result", code)
    if (code == GRAVWALK_OK) code = c_operator_get_combined_diagonal(op%address, &
        merge(1_c_int32_t, 0_c_int32_t, estimate), n_data, weights, n_cells, result)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_create_00(terrain, stat)
    type(gravwalk_terrain), intent(inout) :: terrain
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_create(terrain%address)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_destroy_00(terrain)
    type(gravwalk_terrain), intent(inout) :: terrain
    call c_terrain_destroy(terrain%address)
    terrain%address = c_null_ptr
  end subroutine

  subroutine terrain_read_dem_00(terrain, reader, path, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    type(gravwalk_reader), intent(in), optional :: reader
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_read_dem(terrain%address, address_of(reader), &
        trim(path) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_add_dem_00(terrain, east_edges, north_edges, ground, crs, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:)
    character(*), intent(in) :: crs
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east * n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_terrain_add_dem(terrain%address, n_east, n_north, &
        east_edges, north_edges, ground, trim(crs) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_add_dem_10(terrain, east_edges, north_edges, ground, crs, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    integer(c_int64_t) :: n_east
    integer(c_int64_t) :: n_north
    real(c_double), intent(in) :: east_edges(:)
    real(c_double), intent(in) :: north_edges(:)
    real(c_double), intent(in) :: ground(:, :)
    character(*), intent(in) :: crs
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    n_east = size(east_edges, kind=c_int64_t) - 1
    n_north = size(north_edges, kind=c_int64_t) - 1
    call check_shape(shape(east_edges, c_int64_t), [integer(c_int64_t) :: n_east + 1], &
        "east_edges", code)
    call check_shape(shape(north_edges, c_int64_t), [integer(c_int64_t) :: n_north + 1], &
        "north_edges", code)
    call check_shape(shape(ground, c_int64_t), [integer(c_int64_t) :: n_east, n_north], &
        "ground", code)
    if (code == GRAVWALK_OK) code = c_terrain_add_dem(terrain%address, n_east, n_north, &
        east_edges, north_edges, ground, trim(crs) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_crs_00(terrain, crs, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    character(*), intent(in) :: crs
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_crs(terrain%address, trim(crs) // c_null_char)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_density_00(terrain, density, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_density(terrain%address, density)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_water_density_00(terrain, density, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    real(c_double), intent(in) :: density
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_water_density(terrain%address, density)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_outer_radius_00(terrain, radius, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    real(c_double), intent(in) :: radius
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_outer_radius(terrain%address, radius)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_earth_radius_00(terrain, radius, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    real(c_double), intent(in) :: radius
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_earth_radius(terrain%address, radius)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_set_snap_00(terrain, enabled, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    logical, intent(in) :: enabled
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    if (code == GRAVWALK_OK) code = c_terrain_set_snap(terrain%address, merge(1_c_int32_t, &
        0_c_int32_t, enabled))
    call conclude(code, stat)
  end subroutine

  subroutine terrain_correct_00(terrain, solver, points, topography, errors, bouguer_cap, &
      correction, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    type(gravwalk_solver), intent(in) :: solver
    type(gravwalk_points), intent(in) :: points
    integer(c_int64_t) :: count
    real(c_double), intent(inout) :: topography(:)
    real(c_double), intent(inout) :: errors(:)
    real(c_double), intent(inout) :: bouguer_cap(:)
    real(c_double), intent(inout) :: correction(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(topography, kind=c_int64_t)
    call check_shape(shape(topography, c_int64_t), [integer(c_int64_t) :: count], "topography", &
        code)
    call check_shape(shape(errors, c_int64_t), [integer(c_int64_t) :: count], "errors", code)
    call check_shape(shape(bouguer_cap, c_int64_t), [integer(c_int64_t) :: count], &
        "bouguer_cap", code)
    call check_shape(shape(correction, c_int64_t), [integer(c_int64_t) :: count], "correction", &
        code)
    if (code == GRAVWALK_OK) code = c_terrain_correct(terrain%address, solver%address, &
        points%address, count, topography, errors, bouguer_cap, correction)
    call conclude(code, stat)
  end subroutine

  subroutine terrain_get_normal_gravity_00(terrain, points, gravity, stat)
    type(gravwalk_terrain), intent(in) :: terrain
    type(gravwalk_points), intent(in) :: points
    integer(c_int64_t) :: count
    real(c_double), intent(inout) :: gravity(:)
    integer, intent(out), optional :: stat
    integer :: code
    code = GRAVWALK_OK
    count = size(gravity, kind=c_int64_t)
    call check_shape(shape(gravity, c_int64_t), [integer(c_int64_t) :: count], "gravity", code)
    if (code == GRAVWALK_OK) code = c_terrain_get_normal_gravity(terrain%address, &
        points%address, count, gravity)
    call conclude(code, stat)
  end subroutine
end module
