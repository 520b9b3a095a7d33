/* Generated from bindings/gravwalk.i by bindings/generate. Do not edit. */
#include "fortran77_support.h"

void gravwalk_version_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_version(), result, result_length);
}

void gravwalk_features_(int32_t* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *result = gravwalk_features();
}

void gravwalk_instruction_set_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_instruction_set(), result, result_length);
}

void gravwalk_device_count_(int32_t* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *result = gravwalk_device_count();
}

void gravwalk_device_name_(const int32_t* device, char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_device_name(*device), result, result_length);
}

void gravwalk_field_name_(const int32_t* field, char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_field_name(*field), result, result_length);
}

void gravwalk_status_name_(const gravwalk_status* status, char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_status_name(*status), result, result_length);
}

void gravwalk_last_error_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_last_error_from(1), result, result_length);
}

void gravwalk_last_warnings_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_last_warnings_from(1), result, result_length);
}

void gravwalk_last_error_from_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_last_error_from(1), result, result_length);
}

void gravwalk_last_warnings_from_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_last_warnings_from(1), result, result_length);
}

void gravwalk_set_last_error_(const char* message, int32_t* ierr, size_t message_length) {
  *ierr = GRAVWALK_OK;
  char* own_message = to_c_string(message, message_length, ierr);
  if (*ierr == GRAVWALK_OK) gravwalk_set_last_error(own_message);
  free(own_message);
}

void gravwalk_model_create_(int64_t* model, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_model* made = NULL;
  *ierr = gravwalk_model_create(&made);
  if (made != NULL) *model = (intptr_t)made;
}

void gravwalk_model_destroy_(int64_t* model, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_model_destroy(to_handle(*model));
  *model = 0;
}

void gravwalk_model_add_prisms_(const int64_t* model, const int32_t* count, const double* bounds, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_add_prisms(to_handle(*model), *count, bounds, density);
}

void gravwalk_model_add_tensor_mesh_(const int64_t* model, const int32_t* n_east, const int32_t* n_north, const int32_t* n_up, const double* east_edges, const double* north_edges, const double* up_edges, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_add_tensor_mesh(to_handle(*model), *n_east, *n_north, *n_up, east_edges, north_edges, up_edges, density);
}

void gravwalk_model_add_tetrahedra_(const int64_t* model, const int32_t* n_vertices, const double* vertices, const int32_t* count, const int32_t* corners, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t* wide_corners = widen(corners, 4 * (int64_t)*count, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_tetrahedra(to_handle(*model), *n_vertices, vertices, *count, wide_corners, 1, density);
  free(wide_corners);
}

void gravwalk_model_add_tetrahedra_by_region_(const int64_t* model, const int32_t* n_vertices, const double* vertices, const int32_t* count, const int32_t* corners, const int32_t* regions, const int32_t* n_labels, const int32_t* labels, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t* wide_corners = widen(corners, 4 * (int64_t)*count, ierr);
  int64_t* wide_regions = widen(regions, (int64_t)*count, ierr);
  int64_t* wide_labels = widen(labels, (int64_t)*n_labels, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_tetrahedra_by_region(to_handle(*model), *n_vertices, vertices, *count, wide_corners, 1, wide_regions, *n_labels, wide_labels, density);
  free(wide_corners);
  free(wide_regions);
  free(wide_labels);
}

void gravwalk_model_add_surface_(const int64_t* model, const int32_t* n_vertices, const double* vertices, const int32_t* count, const int32_t* corners, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t* wide_corners = widen(corners, 3 * (int64_t)*count, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_surface(to_handle(*model), *n_vertices, vertices, *count, wide_corners, 1, *density);
  free(wide_corners);
}

void gravwalk_model_add_terrain_(const int64_t* model, const int32_t* n_east, const int32_t* n_north, const double* east_edges, const double* north_edges, const double* ground, const double* base, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_add_terrain(to_handle(*model), *n_east, *n_north, east_edges, north_edges, ground, *base, *density);
}

void gravwalk_model_add_spheres_(const int64_t* model, const int32_t* count, const double* centres, const double* radius, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_add_spheres(to_handle(*model), *count, centres, radius, density);
}

void gravwalk_model_add_function_(const int64_t* model, const double* box, void* function, const int32_t* thread_safe, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_add_function(to_handle(*model), box, call_point_function, function, *thread_safe);
}

void gravwalk_model_get_cell_count_(const int64_t* model, int32_t* count, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t wide_count = *count;
  *ierr = gravwalk_model_get_cell_count(to_handle(*model), &wide_count);
  narrow(wide_count, count, "count", ierr);
}

void gravwalk_model_set_density_(const int64_t* model, const int32_t* n_cells, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_set_density(to_handle(*model), *n_cells, density);
}

void gravwalk_model_get_density_(const int64_t* model, const int32_t* n_cells, double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_density(to_handle(*model), *n_cells, density);
}

void gravwalk_model_get_mask_(const int64_t* model, const int32_t* n_cells, int32_t* mask, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_mask(to_handle(*model), *n_cells, mask);
}

void gravwalk_model_get_bounds_(const int64_t* model, double* box, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_bounds(to_handle(*model), box);
}

void gravwalk_points_create_(int64_t* points, const int32_t* count, const double* easting, const double* northing, const double* elevation, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_points* made = NULL;
  *ierr = gravwalk_points_create(&made, *count, easting, northing, elevation);
  if (made != NULL) *points = (intptr_t)made;
}

void gravwalk_points_destroy_(int64_t* points, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_points_destroy(to_handle(*points));
  *points = 0;
}

void gravwalk_points_get_count_(const int64_t* points, int32_t* count, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t wide_count = *count;
  *ierr = gravwalk_points_get_count(to_handle(*points), &wide_count);
  narrow(wide_count, count, "count", ierr);
}

void gravwalk_points_get_coordinates_(const int64_t* points, const int32_t* count, double* easting, double* northing, double* elevation, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_coordinates(to_handle(*points), *count, easting, northing, elevation);
}

void gravwalk_points_name_(const int64_t* points, const int32_t* station, char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_points_name(to_handle(*points), (int64_t)*station - 1), result, result_length);
}

void gravwalk_points_get_observed_fields_(const int64_t* points, int32_t* fields, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_observed_fields(to_handle(*points), fields);
}

void gravwalk_points_get_observed_(const int64_t* points, const int32_t* field, const int32_t* count, double* values, double* deviations, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_observed(to_handle(*points), *field, *count, values, deviations);
}

void gravwalk_reader_create_(int64_t* reader, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_reader* made = NULL;
  *ierr = gravwalk_reader_create(&made);
  if (made != NULL) *reader = (intptr_t)made;
}

void gravwalk_reader_destroy_(int64_t* reader, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_reader_destroy(to_handle(*reader));
  *reader = 0;
}

void gravwalk_reader_set_density_(const int64_t* reader, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_reader_set_density(to_handle(*reader), *density);
}

void gravwalk_reader_set_density_file_(const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_density_file(to_handle(*reader), own_path);
  free(own_path);
}

void gravwalk_reader_set_base_(const int64_t* reader, const double* base, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_reader_set_base(to_handle(*reader), *base);
}

void gravwalk_reader_set_length_unit_(const int64_t* reader, const char* unit, int32_t* ierr, size_t unit_length) {
  *ierr = GRAVWALK_OK;
  char* own_unit = to_c_string(unit, unit_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_length_unit(to_handle(*reader), own_unit);
  free(own_unit);
}

void gravwalk_reader_set_density_unit_(const int64_t* reader, const char* unit, int32_t* ierr, size_t unit_length) {
  *ierr = GRAVWALK_OK;
  char* own_unit = to_c_string(unit, unit_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_density_unit(to_handle(*reader), own_unit);
  free(own_unit);
}

void gravwalk_reader_set_columns_(const int64_t* reader, const char* columns, int32_t* ierr, size_t columns_length) {
  *ierr = GRAVWALK_OK;
  char* own_columns = to_c_string(columns, columns_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_columns(to_handle(*reader), own_columns);
  free(own_columns);
}

void gravwalk_reader_set_encoding_(const int64_t* reader, const char* encoding, int32_t* ierr, size_t encoding_length) {
  *ierr = GRAVWALK_OK;
  char* own_encoding = to_c_string(encoding, encoding_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_encoding(to_handle(*reader), own_encoding);
  free(own_encoding);
}

void gravwalk_reader_set_decimal_mark_(const int64_t* reader, const char* mark, int32_t* ierr, size_t mark_length) {
  *ierr = GRAVWALK_OK;
  char* own_mark = to_c_string(mark, mark_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_decimal_mark(to_handle(*reader), own_mark);
  free(own_mark);
}

void gravwalk_reader_set_model_format_(const int64_t* reader, const char* name, int32_t* ierr, size_t name_length) {
  *ierr = GRAVWALK_OK;
  char* own_name = to_c_string(name, name_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_model_format(to_handle(*reader), own_name);
  free(own_name);
}

void gravwalk_reader_set_array_(const int64_t* reader, const char* name, int32_t* ierr, size_t name_length) {
  *ierr = GRAVWALK_OK;
  char* own_name = to_c_string(name, name_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_array(to_handle(*reader), own_name);
  free(own_name);
}

void gravwalk_reader_set_sheet_(const int64_t* reader, const char* name, int32_t* ierr, size_t name_length) {
  *ierr = GRAVWALK_OK;
  char* own_name = to_c_string(name, name_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_sheet(to_handle(*reader), own_name);
  free(own_name);
}

void gravwalk_reader_set_no_data_(const int64_t* reader, const double* value, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_reader_set_no_data(to_handle(*reader), *value);
}

void gravwalk_last_file_summary_(char* result, int32_t* ierr, size_t result_length) {
  *ierr = GRAVWALK_OK;
  to_fortran_string(gravwalk_last_file_summary(), result, result_length);
}

void gravwalk_model_read_(const int64_t* model, const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_read(to_handle(*model), to_handle(*reader), own_path);
  free(own_path);
}

void gravwalk_model_add_raster_(const int64_t* model, const int64_t* reader, const int32_t* n_east, const int32_t* n_north, const double* east_edges, const double* north_edges, const double* ground, const char* horizontal_unit, const char* vertical_unit, int32_t* ierr, size_t horizontal_unit_length, size_t vertical_unit_length) {
  *ierr = GRAVWALK_OK;
  char* own_horizontal_unit = to_c_string(horizontal_unit, horizontal_unit_length, ierr);
  char* own_vertical_unit = to_c_string(vertical_unit, vertical_unit_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_raster(to_handle(*model), to_handle(*reader), *n_east, *n_north, east_edges, north_edges, ground, own_horizontal_unit, own_vertical_unit);
  free(own_horizontal_unit);
  free(own_vertical_unit);
}

void gravwalk_points_read_(int64_t* points, const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  gravwalk_points* made = NULL;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_points_read(&made, to_handle(*reader), own_path);
  if (made != NULL) *points = (intptr_t)made;
  free(own_path);
}

void gravwalk_solver_create_(int64_t* solver, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_solver* made = NULL;
  *ierr = gravwalk_solver_create(&made);
  if (made != NULL) *solver = (intptr_t)made;
}

void gravwalk_solver_destroy_(int64_t* solver, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_solver_destroy(to_handle(*solver));
  *solver = 0;
}

void gravwalk_solver_set_method_(const int64_t* solver, const gravwalk_method* method, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_method(to_handle(*solver), *method);
}

void gravwalk_solver_set_tolerance_(const int64_t* solver, const double* relative, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_tolerance(to_handle(*solver), *relative);
}

void gravwalk_solver_set_absolute_tolerance_(const int64_t* solver, const int32_t* fields, const double* absolute, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_absolute_tolerance(to_handle(*solver), *fields, *absolute);
}

void gravwalk_solver_set_budget_(const int64_t* solver, const int32_t* samples, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_budget(to_handle(*solver), *samples);
}

void gravwalk_solver_set_budget8_(const int64_t* solver, const int64_t* samples, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_budget(to_handle(*solver), *samples);
}

void gravwalk_solver_set_seed_(const int64_t* solver, const int32_t* seed, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_seed(to_handle(*solver), *seed);
}

void gravwalk_solver_set_seed8_(const int64_t* solver, const int64_t* seed, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_seed(to_handle(*solver), *seed);
}

void gravwalk_solver_set_passes_(const int64_t* solver, const int32_t* passes, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_passes(to_handle(*solver), *passes);
}

void gravwalk_solver_set_feature_size_(const int64_t* solver, const double* size, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_feature_size(to_handle(*solver), *size);
}

void gravwalk_solver_set_progress_(const int64_t* solver, void* function, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_progress(to_handle(*solver), call_progress_function, function);
}

void gravwalk_solver_set_precision_(const int64_t* solver, const gravwalk_precision* precision, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_precision(to_handle(*solver), *precision);
}

void gravwalk_solver_set_scheme_(const int64_t* solver, const gravwalk_scheme* scheme, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_scheme(to_handle(*solver), *scheme);
}

void gravwalk_solver_set_walks_(const int64_t* solver, const int32_t* walks, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_walks(to_handle(*solver), *walks);
}

void gravwalk_solver_set_walks8_(const int64_t* solver, const int64_t* walks, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_walks(to_handle(*solver), *walks);
}

void gravwalk_solver_set_ball_(const int64_t* solver, const double* radius, const double* easting, const double* northing, const double* elevation, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_ball(to_handle(*solver), *radius, *easting, *northing, *elevation);
}

void gravwalk_solver_set_boundary_(const int64_t* solver, void* function, const int32_t* thread_safe, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_boundary(to_handle(*solver), call_point_function, function, *thread_safe);
}

void gravwalk_solver_set_time_step_(const int64_t* solver, const double* time_step, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_time_step(to_handle(*solver), *time_step);
}

void gravwalk_solver_set_difference_step_(const int64_t* solver, const double* step, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_difference_step(to_handle(*solver), *step);
}

void gravwalk_solver_set_smoothing_(const int64_t* solver, const int32_t* span, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_smoothing(to_handle(*solver), *span);
}

void gravwalk_solver_set_jumps_(const int64_t* solver, const int32_t* enabled, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_jumps(to_handle(*solver), *enabled);
}

void gravwalk_solver_set_threads_(const int64_t* solver, const int32_t* threads, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_threads(to_handle(*solver), *threads);
}

void gravwalk_solver_set_backend_(const int64_t* solver, const gravwalk_backend* backend, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_backend(to_handle(*solver), *backend);
}

void gravwalk_solver_set_devices_(const int64_t* solver, const int32_t* count, const int32_t* devices, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_devices(to_handle(*solver), *count, devices);
}

void gravwalk_solver_set_communicator_(const int64_t* solver, const int32_t* communicator, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_communicator(to_handle(*solver), *communicator);
}

void gravwalk_solver_use_mpi_world_(const int64_t* solver, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_use_mpi_world(to_handle(*solver));
}

void gravwalk_solver_set_partition_(const int64_t* solver, const gravwalk_partition* partition, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_set_partition(to_handle(*solver), *partition);
}

void gravwalk_solver_get_rank_(const int64_t* solver, int32_t* rank, int32_t* ranks, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_get_rank(to_handle(*solver), rank, ranks);
}

void gravwalk_solver_share_status_(const int64_t* solver, const gravwalk_status* status, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solver_share_status(to_handle(*solver), *status);
}

void gravwalk_solve_(const int64_t* solver, const int64_t* model, const int64_t* points, const int32_t* fields, const int32_t* length, double* values, double* errors, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_solve(to_handle(*solver), to_handle(*model), to_handle(*points), *fields, *length, values, errors);
}

void gravwalk_report_get_method_(const int64_t* solver, gravwalk_method* method, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_method(to_handle(*solver), method);
}

void gravwalk_report_get_backend_(const int64_t* solver, gravwalk_backend* backend, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_backend(to_handle(*solver), backend);
}

void gravwalk_report_get_samples_(const int64_t* solver, int32_t* samples, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t wide_samples = *samples;
  *ierr = gravwalk_report_get_samples(to_handle(*solver), &wide_samples);
  narrow(wide_samples, samples, "samples", ierr);
}

void gravwalk_report_get_samples8_(const int64_t* solver, int64_t* samples, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_samples(to_handle(*solver), samples);
}

void gravwalk_report_get_tolerance_(const int64_t* solver, double* relative, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_tolerance(to_handle(*solver), relative);
}

void gravwalk_report_get_boundary_error_(const int64_t* solver, double* error, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_boundary_error(to_handle(*solver), error);
}

void gravwalk_report_get_seconds_(const int64_t* solver, double* seconds, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_seconds(to_handle(*solver), seconds);
}

void gravwalk_report_get_threads_(const int64_t* solver, int32_t* threads, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_report_get_threads(to_handle(*solver), threads);
}

void gravwalk_prisms_g_z_(const int32_t* count, const double* bounds, const double* density, const int32_t* n_stations, const double* easting, const double* northing, const double* elevation, double* g_z, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_prisms_g_z(*count, bounds, density, *n_stations, easting, northing, elevation, g_z);
}

void gravwalk_operator_create_(int64_t* op, const int64_t* solver, const int64_t* model, const int64_t* points, const int32_t* fields, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_operator* made = NULL;
  *ierr = gravwalk_operator_create(&made, to_handle(*solver), to_handle(*model), to_handle(*points), *fields);
  if (made != NULL) *op = (intptr_t)made;
}

void gravwalk_operator_create_masked_(int64_t* op, const int64_t* solver, const int64_t* model, const int64_t* points, const int32_t* fields, const int32_t* n_cells, const int32_t* mask, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_operator* made = NULL;
  *ierr = gravwalk_operator_create_masked(&made, to_handle(*solver), to_handle(*model), to_handle(*points), *fields, *n_cells, mask);
  if (made != NULL) *op = (intptr_t)made;
}

void gravwalk_operator_destroy_(int64_t* op, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_operator_destroy(to_handle(*op));
  *op = 0;
}

void gravwalk_operator_get_shape_(const int64_t* op, int32_t* n_data, int32_t* n_cells, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  int64_t wide_n_data = *n_data;
  int64_t wide_n_cells = *n_cells;
  *ierr = gravwalk_operator_get_shape(to_handle(*op), &wide_n_data, &wide_n_cells);
  narrow(wide_n_data, n_data, "n_data", ierr);
  narrow(wide_n_cells, n_cells, "n_cells", ierr);
}

void gravwalk_operator_get_method_(const int64_t* op, gravwalk_method* method, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_method(to_handle(*op), method);
}

void gravwalk_operator_apply_(const int64_t* op, const int32_t* n_cells, const double* density, const int32_t* n_data, double* data, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_apply(to_handle(*op), *n_cells, density, *n_data, data);
}

void gravwalk_operator_apply_with_errors_(const int64_t* op, const int32_t* n_cells, const double* density, const int32_t* n_data, double* data, double* errors, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_apply_with_errors(to_handle(*op), *n_cells, density, *n_data, data, errors);
}

void gravwalk_operator_apply_transpose_(const int64_t* op, const int32_t* n_data, const double* data, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_apply_transpose(to_handle(*op), *n_data, data, *n_cells, result);
}

void gravwalk_operator_get_rows_(const int64_t* op, const int32_t* first, const int32_t* count, const int32_t* length, double* rows, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_rows(to_handle(*op), *first, 1, *count, *length, rows);
}

void gravwalk_operator_get_rows8_(const int64_t* op, const int32_t* first, const int32_t* count, const int64_t* length, double* rows, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_rows(to_handle(*op), *first, 1, *count, *length, rows);
}

void gravwalk_operator_get_diagonal_(const int64_t* op, const int32_t* n_data, const double* weights, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_diagonal(to_handle(*op), *n_data, weights, *n_cells, result);
}

void gravwalk_operator_estimate_diagonal_(const int64_t* op, const int32_t* n_data, const double* weights, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_estimate_diagonal(to_handle(*op), *n_data, weights, *n_cells, result);
}
