/* Generated from bindings/gravwalk.i by bindings/generate. Do not edit. */
#include "fortran77_arguments.h"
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

void gravwalk_model_create_round_(int64_t* model, const double* radius, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_model* made = NULL;
  *ierr = gravwalk_model_create_round(&made, *radius);
  if (made != NULL) *model = (intptr_t)made;
}

void gravwalk_model_get_earth_radius_(const int64_t* model, double* radius, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_earth_radius(to_handle(*model), radius);
}

void gravwalk_model_copy_(int64_t* copy, const int64_t* model, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_model* made = NULL;
  *ierr = gravwalk_model_copy(&made, to_handle(*model));
  if (made != NULL) *copy = (intptr_t)made;
}

void gravwalk_model_destroy_(int64_t* model, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_model_destroy(to_handle(*model));
  *model = 0;
}

void gravwalk_model_add_prisms_(const int64_t* model, const int32_t* count, const double* bounds, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  check_precision(*count, bounds, density, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_prisms(to_handle(*model), *count, bounds, density);
}

void gravwalk_model_add_graded_prisms_(const int64_t* model, const int32_t* count, const double* bounds, const double* density_top, const double* density_bottom, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  check_precision(*count, bounds, density_top, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_add_graded_prisms(to_handle(*model), *count, bounds, density_top, density_bottom);
}

void gravwalk_model_set_density_profile_(const int64_t* model, const int32_t* count, const double* elevation, const double* factor, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_set_density_profile(to_handle(*model), *count, elevation, factor);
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

void gravwalk_model_set_susceptibility_(const int64_t* model, const int32_t* n_cells, const double* susceptibility, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_set_susceptibility(to_handle(*model), *n_cells, susceptibility);
}

void gravwalk_model_get_susceptibility_(const int64_t* model, const int32_t* n_cells, double* susceptibility, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_susceptibility(to_handle(*model), *n_cells, susceptibility);
}

void gravwalk_model_set_magnetization_(const int64_t* model, const int32_t* n_cells, const double* magnetization, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_set_magnetization(to_handle(*model), *n_cells, magnetization);
}

void gravwalk_model_get_magnetization_(const int64_t* model, const int32_t* n_cells, double* magnetization, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_magnetization(to_handle(*model), *n_cells, magnetization);
}

void gravwalk_model_set_inducing_field_(const int64_t* model, const double* intensity, const double* inclination, const double* declination, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_set_inducing_field(to_handle(*model), *intensity, *inclination, *declination);
}

void gravwalk_model_get_inducing_field_(const int64_t* model, double* field, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_model_get_inducing_field(to_handle(*model), field);
}

void gravwalk_points_create_(int64_t* points, const int32_t* count, const double* easting, const double* northing, const double* elevation, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_points* made = NULL;
  *ierr = gravwalk_points_create(&made, *count, easting, northing, elevation);
  if (made != NULL) *points = (intptr_t)made;
}

void gravwalk_points_copy_(int64_t* copy, const int64_t* points, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_points* made = NULL;
  *ierr = gravwalk_points_copy(&made, to_handle(*points));
  if (made != NULL) *copy = (intptr_t)made;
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

void gravwalk_points_get_in_degrees_(const int64_t* points, int32_t* in_degrees, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_in_degrees(to_handle(*points), in_degrees);
}

void gravwalk_points_get_absolute_gravity_(const int64_t* points, const int32_t* count, double* gravity, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_absolute_gravity(to_handle(*points), *count, gravity);
}

void gravwalk_points_get_inducing_field_(const int64_t* points, double* field, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_points_get_inducing_field(to_handle(*points), field);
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

void gravwalk_reader_set_susceptibility_(const int64_t* reader, const double* susceptibility, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_reader_set_susceptibility(to_handle(*reader), *susceptibility);
}

void gravwalk_reader_set_susceptibility_file_(const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_susceptibility_file(to_handle(*reader), own_path);
  free(own_path);
}

void gravwalk_reader_set_magnetization_(const int64_t* reader, const double* east, const double* north, const double* up, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_reader_set_magnetization(to_handle(*reader), *east, *north, *up);
}

void gravwalk_reader_set_magnetization_file_(const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_magnetization_file(to_handle(*reader), own_path);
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

void gravwalk_reader_set_coordinates_(const int64_t* reader, const char* coordinates, int32_t* ierr, size_t coordinates_length) {
  *ierr = GRAVWALK_OK;
  char* own_coordinates = to_c_string(coordinates, coordinates_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_reader_set_coordinates(to_handle(*reader), own_coordinates);
  free(own_coordinates);
}

void gravwalk_find_column_(const char* headings, const char* role, int32_t* column, double* scale, int32_t* ierr, size_t headings_length, size_t role_length) {
  *ierr = GRAVWALK_OK;
  char* own_headings = to_c_string(headings, headings_length, ierr);
  char* own_role = to_c_string(role, role_length, ierr);
  int64_t wide_column = *column;
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_find_column(own_headings, own_role, 1, &wide_column, scale);
  free(own_headings);
  free(own_role);
  narrow(wide_column, column, "column", ierr);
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

void gravwalk_model_read_density_profile_(const int64_t* model, const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_model_read_density_profile(to_handle(*model), to_handle(*reader), own_path);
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

void gravwalk_solver_copy_(int64_t* copy, const int64_t* solver, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_solver* made = NULL;
  *ierr = gravwalk_solver_copy(&made, to_handle(*solver));
  if (made != NULL) *copy = (intptr_t)made;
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
  check_precision(*count, bounds, density, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_prisms_g_z(*count, bounds, density, *n_stations, easting, northing, elevation, g_z);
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

void gravwalk_operator_create_vector_(int64_t* op, const int64_t* solver, const int64_t* model, const int64_t* points, const int32_t* fields, const int32_t* n_cells, const int32_t* mask, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_operator* made = NULL;
  *ierr = gravwalk_operator_create_vector(&made, to_handle(*solver), to_handle(*model), to_handle(*points), *fields, *n_cells, mask);
  if (made != NULL) *op = (intptr_t)made;
}

void gravwalk_operator_copy_(int64_t* copy, const int64_t* op, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_operator* made = NULL;
  *ierr = gravwalk_operator_copy(&made, to_handle(*op));
  if (made != NULL) *copy = (intptr_t)made;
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

void gravwalk_operator_get_columns_(const int64_t* op, const int32_t* first, const int32_t* count, const int32_t* length, double* columns, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_columns(to_handle(*op), *first, 1, *count, *length, columns);
}

void gravwalk_operator_get_columns8_(const int64_t* op, const int32_t* first, const int32_t* count, const int64_t* length, double* columns, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_columns(to_handle(*op), *first, 1, *count, *length, columns);
}

void gravwalk_operator_get_rows_single_(const int64_t* op, const int32_t* first, const int32_t* count, const int32_t* length, float* rows, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_rows_single(to_handle(*op), *first, 1, *count, *length, rows);
}

void gravwalk_operator_get_rows_single8_(const int64_t* op, const int32_t* first, const int32_t* count, const int64_t* length, float* rows, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_rows_single(to_handle(*op), *first, 1, *count, *length, rows);
}

void gravwalk_operator_get_columns_single_(const int64_t* op, const int32_t* first, const int32_t* count, const int32_t* length, float* columns, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_columns_single(to_handle(*op), *first, 1, *count, *length, columns);
}

void gravwalk_operator_get_columns_single8_(const int64_t* op, const int32_t* first, const int32_t* count, const int64_t* length, float* columns, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_columns_single(to_handle(*op), *first, 1, *count, *length, columns);
}

void gravwalk_operator_get_diagonal_(const int64_t* op, const int32_t* n_data, const double* weights, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_diagonal(to_handle(*op), *n_data, weights, *n_cells, result);
}

void gravwalk_operator_estimate_diagonal_(const int64_t* op, const int32_t* n_data, const double* weights, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_estimate_diagonal(to_handle(*op), *n_data, weights, *n_cells, result);
}

void gravwalk_operator_get_combined_diagonal_(const int64_t* op, const int32_t* estimate, const int32_t* n_data, const double* weights, const int32_t* n_cells, double* result, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_operator_get_combined_diagonal(to_handle(*op), *estimate, *n_data, weights, *n_cells, result);
}

void gravwalk_terrain_create_(int64_t* terrain, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_terrain* made = NULL;
  *ierr = gravwalk_terrain_create(&made);
  if (made != NULL) *terrain = (intptr_t)made;
}

void gravwalk_terrain_destroy_(int64_t* terrain, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  gravwalk_terrain_destroy(to_handle(*terrain));
  *terrain = 0;
}

void gravwalk_terrain_read_dem_(const int64_t* terrain, const int64_t* reader, const char* path, int32_t* ierr, size_t path_length) {
  *ierr = GRAVWALK_OK;
  char* own_path = to_c_string(path, path_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_terrain_read_dem(to_handle(*terrain), to_handle(*reader), own_path);
  free(own_path);
}

void gravwalk_terrain_add_dem_(const int64_t* terrain, const int32_t* n_east, const int32_t* n_north, const double* east_edges, const double* north_edges, const double* ground, const char* crs, int32_t* ierr, size_t crs_length) {
  *ierr = GRAVWALK_OK;
  char* own_crs = to_c_string(crs, crs_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_terrain_add_dem(to_handle(*terrain), *n_east, *n_north, east_edges, north_edges, ground, own_crs);
  free(own_crs);
}

void gravwalk_terrain_set_crs_(const int64_t* terrain, const char* crs, int32_t* ierr, size_t crs_length) {
  *ierr = GRAVWALK_OK;
  char* own_crs = to_c_string(crs, crs_length, ierr);
  if (*ierr == GRAVWALK_OK) *ierr = gravwalk_terrain_set_crs(to_handle(*terrain), own_crs);
  free(own_crs);
}

void gravwalk_terrain_set_density_(const int64_t* terrain, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_set_density(to_handle(*terrain), *density);
}

void gravwalk_terrain_set_water_density_(const int64_t* terrain, const double* density, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_set_water_density(to_handle(*terrain), *density);
}

void gravwalk_terrain_set_outer_radius_(const int64_t* terrain, const double* radius, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_set_outer_radius(to_handle(*terrain), *radius);
}

void gravwalk_terrain_set_earth_radius_(const int64_t* terrain, const double* radius, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_set_earth_radius(to_handle(*terrain), *radius);
}

void gravwalk_terrain_set_snap_(const int64_t* terrain, const int32_t* enabled, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_set_snap(to_handle(*terrain), *enabled);
}

void gravwalk_terrain_correct_(const int64_t* terrain, const int64_t* solver, const int64_t* points, const int32_t* count, double* topography, double* errors, double* bouguer_cap, double* correction, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_correct(to_handle(*terrain), to_handle(*solver), to_handle(*points), *count, topography, errors, bouguer_cap, correction);
}

void gravwalk_terrain_get_normal_gravity_(const int64_t* terrain, const int64_t* points, const int32_t* count, double* gravity, int32_t* ierr) {
  *ierr = GRAVWALK_OK;
  *ierr = gravwalk_terrain_get_normal_gravity(to_handle(*terrain), to_handle(*points), *count, gravity);
}

void gravwalk_x124f8a8f(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_version_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xbe5ffc66(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_result = take(&call, result, INT32, 1, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_features_((void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x569caec1(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_instruction_set_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xc8ecd5b2(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_result = take(&call, result, INT32, 1, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_device_count_((void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xacd15f2c(const Passed* device, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_device = take(&call, device, INT32, 1, false, "device");
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_device_name_((void*)own_device, (void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_x83977890(const Passed* field, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_field = take(&call, field, INT32, 1, false, "field");
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_field_name_((void*)own_field, (void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_x9d0eeebb(const Passed* status, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_status = take(&call, status, INT32, 1, false, "status");
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_status_name_((void*)own_status, (void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xec5576ec(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_last_error_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xd5321d95(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_last_warnings_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_x66098c16(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_last_error_from_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_x3df02eb5(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_last_warnings_from_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xdaee5b72(const Passed* message, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_message = take_text(&call, message, "message");
  if (call.status == GRAVWALK_OK) gravwalk_set_last_error_((void*)own_message, &call.status, message->size);
  end_call(&call, ierr);
}

void gravwalk_xf2b6e91c(const Passed* model, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, true, "model");
  if (call.status == GRAVWALK_OK) gravwalk_model_create_((void*)own_model, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x77dd28c4(const Passed* model, const Passed* radius, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, true, "model");
  double* own_radius = take(&call, radius, DOUBLE, 1, false, "radius");
  if (call.status == GRAVWALK_OK) gravwalk_model_create_round_((void*)own_model, (void*)own_radius, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xcc69b926(const Passed* model, const Passed* radius, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  double* own_radius = take(&call, radius, DOUBLE, 1, true, "radius");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_earth_radius_((void*)own_model, (void*)own_radius, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7cb51060(const Passed* copy, const Passed* model, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_copy = take(&call, copy, HANDLE, 1, true, "copy");
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  if (call.status == GRAVWALK_OK) gravwalk_model_copy_((void*)own_copy, (void*)own_model, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x3c5c49ec(const Passed* model, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, true, "model");
  if (call.status == GRAVWALK_OK) gravwalk_model_destroy_((void*)own_model, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x4da5ad6a(const Passed* model, const Passed* count, const Passed* bounds, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_bounds = take(&call, bounds, DOUBLE, 6 * (int64_t)*own_count, false, "bounds");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_count, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_prisms_((void*)own_model, (void*)own_count, (void*)own_bounds, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb37c96e7(const Passed* model, const Passed* count, const Passed* bounds, const Passed* density_top, const Passed* density_bottom, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_bounds = take(&call, bounds, DOUBLE, 6 * (int64_t)*own_count, false, "bounds");
  double* own_density_top = take(&call, density_top, DOUBLE, (int64_t)*own_count, false, "density_top");
  double* own_density_bottom = take(&call, density_bottom, DOUBLE, (int64_t)*own_count, false, "density_bottom");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_graded_prisms_((void*)own_model, (void*)own_count, (void*)own_bounds, (void*)own_density_top, (void*)own_density_bottom, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x07168795(const Passed* model, const Passed* count, const Passed* elevation, const Passed* factor, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_elevation = take(&call, elevation, DOUBLE, (int64_t)*own_count, false, "elevation");
  double* own_factor = take(&call, factor, DOUBLE, (int64_t)*own_count, false, "factor");
  if (call.status == GRAVWALK_OK) gravwalk_model_set_density_profile_((void*)own_model, (void*)own_count, (void*)own_elevation, (void*)own_factor, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xfb320425(const Passed* model, const Passed* n_east, const Passed* n_north, const Passed* n_up, const Passed* east_edges, const Passed* north_edges, const Passed* up_edges, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_east = take(&call, n_east, INT32, 1, false, "n_east");
  int32_t* own_n_north = take(&call, n_north, INT32, 1, false, "n_north");
  int32_t* own_n_up = take(&call, n_up, INT32, 1, false, "n_up");
  double* own_east_edges = take(&call, east_edges, DOUBLE, (int64_t)*own_n_east + 1, false, "east_edges");
  double* own_north_edges = take(&call, north_edges, DOUBLE, (int64_t)*own_n_north + 1, false, "north_edges");
  double* own_up_edges = take(&call, up_edges, DOUBLE, (int64_t)*own_n_up + 1, false, "up_edges");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_east * (int64_t)*own_n_north * (int64_t)*own_n_up, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_tensor_mesh_((void*)own_model, (void*)own_n_east, (void*)own_n_north, (void*)own_n_up, (void*)own_east_edges, (void*)own_north_edges, (void*)own_up_edges, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7ca051d5(const Passed* model, const Passed* n_vertices, const Passed* vertices, const Passed* count, const Passed* corners, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_vertices = take(&call, n_vertices, INT32, 1, false, "n_vertices");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_vertices = take(&call, vertices, DOUBLE, 3 * (int64_t)*own_n_vertices, false, "vertices");
  int32_t* own_corners = take(&call, corners, INT32, 4 * (int64_t)*own_count, false, "corners");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_count, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_tetrahedra_((void*)own_model, (void*)own_n_vertices, (void*)own_vertices, (void*)own_count, (void*)own_corners, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa8f8b06d(const Passed* model, const Passed* n_vertices, const Passed* vertices, const Passed* count, const Passed* corners, const Passed* regions, const Passed* n_labels, const Passed* labels, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_vertices = take(&call, n_vertices, INT32, 1, false, "n_vertices");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int32_t* own_n_labels = take(&call, n_labels, INT32, 1, false, "n_labels");
  double* own_vertices = take(&call, vertices, DOUBLE, 3 * (int64_t)*own_n_vertices, false, "vertices");
  int32_t* own_corners = take(&call, corners, INT32, 4 * (int64_t)*own_count, false, "corners");
  int32_t* own_regions = take(&call, regions, INT32, (int64_t)*own_count, false, "regions");
  int32_t* own_labels = take(&call, labels, INT32, (int64_t)*own_n_labels, false, "labels");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_labels, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_tetrahedra_by_region_((void*)own_model, (void*)own_n_vertices, (void*)own_vertices, (void*)own_count, (void*)own_corners, (void*)own_regions, (void*)own_n_labels, (void*)own_labels, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x42f494d4(const Passed* model, const Passed* n_vertices, const Passed* vertices, const Passed* count, const Passed* corners, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_vertices = take(&call, n_vertices, INT32, 1, false, "n_vertices");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_density = take(&call, density, DOUBLE, 1, false, "density");
  double* own_vertices = take(&call, vertices, DOUBLE, 3 * (int64_t)*own_n_vertices, false, "vertices");
  int32_t* own_corners = take(&call, corners, INT32, 3 * (int64_t)*own_count, false, "corners");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_surface_((void*)own_model, (void*)own_n_vertices, (void*)own_vertices, (void*)own_count, (void*)own_corners, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x54ec6c5c(const Passed* model, const Passed* n_east, const Passed* n_north, const Passed* east_edges, const Passed* north_edges, const Passed* ground, const Passed* base, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_east = take(&call, n_east, INT32, 1, false, "n_east");
  int32_t* own_n_north = take(&call, n_north, INT32, 1, false, "n_north");
  double* own_base = take(&call, base, DOUBLE, 1, false, "base");
  double* own_density = take(&call, density, DOUBLE, 1, false, "density");
  double* own_east_edges = take(&call, east_edges, DOUBLE, (int64_t)*own_n_east + 1, false, "east_edges");
  double* own_north_edges = take(&call, north_edges, DOUBLE, (int64_t)*own_n_north + 1, false, "north_edges");
  double* own_ground = take(&call, ground, DOUBLE, (int64_t)*own_n_east * (int64_t)*own_n_north, false, "ground");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_terrain_((void*)own_model, (void*)own_n_east, (void*)own_n_north, (void*)own_east_edges, (void*)own_north_edges, (void*)own_ground, (void*)own_base, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xaf98d14a(const Passed* model, const Passed* count, const Passed* centres, const Passed* radius, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_centres = take(&call, centres, DOUBLE, 3 * (int64_t)*own_count, false, "centres");
  double* own_radius = take(&call, radius, DOUBLE, (int64_t)*own_count, false, "radius");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_count, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_spheres_((void*)own_model, (void*)own_count, (void*)own_centres, (void*)own_radius, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x8abc94cc(void* model, void** box, void* function, int32_t* thread_safe, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_model_add_function_(model, *box, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x8abc94cc_(void* model, void** box, void* function, int32_t* thread_safe, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_model_add_function_(model, *box, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x830ad8e7(void* model, void** box, void* function, int64_t* thread_safe, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_model_add_function_(model, *box, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x830ad8e7_(void* model, void** box, void* function, int64_t* thread_safe, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_model_add_function_(model, *box, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x9cb16a24(const Passed* model, const Passed* count, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_count = take(&call, count, INT32, 1, true, "count");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_cell_count_((void*)own_model, (void*)own_count, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb3e90736(const Passed* model, const Passed* n_cells, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_cells, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_set_density_((void*)own_model, (void*)own_n_cells, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xbcf7d1b5(const Passed* model, const Passed* n_cells, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_cells, true, "density");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_density_((void*)own_model, (void*)own_n_cells, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9aadacac(const Passed* model, const Passed* n_cells, const Passed* mask, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  int32_t* own_mask = take(&call, mask, INT32, (int64_t)*own_n_cells, true, "mask");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_mask_((void*)own_model, (void*)own_n_cells, (void*)own_mask, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa1a91c8a(const Passed* model, const Passed* box, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  double* own_box = take(&call, box, DOUBLE, 6, true, "box");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_bounds_((void*)own_model, (void*)own_box, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x3d0e9216(const Passed* model, const Passed* n_cells, const Passed* susceptibility, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_susceptibility = take(&call, susceptibility, DOUBLE, (int64_t)*own_n_cells, false, "susceptibility");
  if (call.status == GRAVWALK_OK) gravwalk_model_set_susceptibility_((void*)own_model, (void*)own_n_cells, (void*)own_susceptibility, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc724a4fe(const Passed* model, const Passed* n_cells, const Passed* susceptibility, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_susceptibility = take(&call, susceptibility, DOUBLE, (int64_t)*own_n_cells, true, "susceptibility");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_susceptibility_((void*)own_model, (void*)own_n_cells, (void*)own_susceptibility, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xba8ed200(const Passed* model, const Passed* n_cells, const Passed* magnetization, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_magnetization = take(&call, magnetization, DOUBLE, 3 * (int64_t)*own_n_cells, false, "magnetization");
  if (call.status == GRAVWALK_OK) gravwalk_model_set_magnetization_((void*)own_model, (void*)own_n_cells, (void*)own_magnetization, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9f85591e(const Passed* model, const Passed* n_cells, const Passed* magnetization, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_magnetization = take(&call, magnetization, DOUBLE, 3 * (int64_t)*own_n_cells, true, "magnetization");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_magnetization_((void*)own_model, (void*)own_n_cells, (void*)own_magnetization, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x555ffdb7(const Passed* model, const Passed* intensity, const Passed* inclination, const Passed* declination, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  double* own_intensity = take(&call, intensity, DOUBLE, 1, false, "intensity");
  double* own_inclination = take(&call, inclination, DOUBLE, 1, false, "inclination");
  double* own_declination = take(&call, declination, DOUBLE, 1, false, "declination");
  if (call.status == GRAVWALK_OK) gravwalk_model_set_inducing_field_((void*)own_model, (void*)own_intensity, (void*)own_inclination, (void*)own_declination, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xaf75cb5f(const Passed* model, const Passed* field, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  double* own_field = take(&call, field, DOUBLE, 3, true, "field");
  if (call.status == GRAVWALK_OK) gravwalk_model_get_inducing_field_((void*)own_model, (void*)own_field, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9925cde1(const Passed* points, const Passed* count, const Passed* easting, const Passed* northing, const Passed* elevation, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, true, "points");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_easting = take(&call, easting, DOUBLE, (int64_t)*own_count, false, "easting");
  double* own_northing = take(&call, northing, DOUBLE, (int64_t)*own_count, false, "northing");
  double* own_elevation = take(&call, elevation, DOUBLE, (int64_t)*own_count, false, "elevation");
  if (call.status == GRAVWALK_OK) gravwalk_points_create_((void*)own_points, (void*)own_count, (void*)own_easting, (void*)own_northing, (void*)own_elevation, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x6b1229bd(const Passed* copy, const Passed* points, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_copy = take(&call, copy, HANDLE, 1, true, "copy");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  if (call.status == GRAVWALK_OK) gravwalk_points_copy_((void*)own_copy, (void*)own_points, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xff3b5469(const Passed* points, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, true, "points");
  if (call.status == GRAVWALK_OK) gravwalk_points_destroy_((void*)own_points, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x3c5c96d9(const Passed* points, const Passed* count, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_count = take(&call, count, INT32, 1, true, "count");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_count_((void*)own_points, (void*)own_count, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xd8b7bb5f(const Passed* points, const Passed* count, const Passed* easting, const Passed* northing, const Passed* elevation, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_easting = take(&call, easting, DOUBLE, (int64_t)*own_count, true, "easting");
  double* own_northing = take(&call, northing, DOUBLE, (int64_t)*own_count, true, "northing");
  double* own_elevation = take(&call, elevation, DOUBLE, (int64_t)*own_count, true, "elevation");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_coordinates_((void*)own_points, (void*)own_count, (void*)own_easting, (void*)own_northing, (void*)own_elevation, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x81d4f741(const Passed* points, const Passed* station, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_station = take(&call, station, INT32, 1, false, "station");
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_points_name_((void*)own_points, (void*)own_station, (void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_x74d4d5d0(const Passed* points, const Passed* in_degrees, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_in_degrees = take(&call, in_degrees, INT32, 1, true, "in_degrees");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_in_degrees_((void*)own_points, (void*)own_in_degrees, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xbcac72a5(const Passed* points, const Passed* count, const Passed* gravity, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_gravity = take(&call, gravity, DOUBLE, (int64_t)*own_count, true, "gravity");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_absolute_gravity_((void*)own_points, (void*)own_count, (void*)own_gravity, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb7b8f463(const Passed* points, const Passed* field, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  double* own_field = take(&call, field, DOUBLE, 3, true, "field");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_inducing_field_((void*)own_points, (void*)own_field, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x3141ed2b(const Passed* points, const Passed* fields, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_fields = take(&call, fields, INT32, 1, true, "fields");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_observed_fields_((void*)own_points, (void*)own_fields, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x1492a16b(const Passed* points, const Passed* field, const Passed* count, const Passed* values, const Passed* deviations, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_field = take(&call, field, INT32, 1, false, "field");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_values = take(&call, values, DOUBLE, (int64_t)*own_count, true, "values");
  double* own_deviations = take(&call, deviations, DOUBLE, (int64_t)*own_count, true, "deviations");
  if (call.status == GRAVWALK_OK) gravwalk_points_get_observed_((void*)own_points, (void*)own_field, (void*)own_count, (void*)own_values, (void*)own_deviations, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x79a0bf85(const Passed* reader, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, true, "reader");
  if (call.status == GRAVWALK_OK) gravwalk_reader_create_((void*)own_reader, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb504745a(const Passed* reader, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, true, "reader");
  if (call.status == GRAVWALK_OK) gravwalk_reader_destroy_((void*)own_reader, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x41458c6b(const Passed* reader, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  double* own_density = take(&call, density, DOUBLE, 1, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_density_((void*)own_reader, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc61c934c(const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_density_file_((void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_x92c352c1(const Passed* reader, const Passed* susceptibility, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  double* own_susceptibility = take(&call, susceptibility, DOUBLE, 1, false, "susceptibility");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_susceptibility_((void*)own_reader, (void*)own_susceptibility, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x75ad2b3f(const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_susceptibility_file_((void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_x7d5549a9(const Passed* reader, const Passed* east, const Passed* north, const Passed* up, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  double* own_east = take(&call, east, DOUBLE, 1, false, "east");
  double* own_north = take(&call, north, DOUBLE, 1, false, "north");
  double* own_up = take(&call, up, DOUBLE, 1, false, "up");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_magnetization_((void*)own_reader, (void*)own_east, (void*)own_north, (void*)own_up, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7b8fec4c(const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_magnetization_file_((void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_x55d94b0a(const Passed* reader, const Passed* base, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  double* own_base = take(&call, base, DOUBLE, 1, false, "base");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_base_((void*)own_reader, (void*)own_base, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa9eafdac(const Passed* reader, const Passed* unit, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_unit = take_text(&call, unit, "unit");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_length_unit_((void*)own_reader, (void*)own_unit, &call.status, unit->size);
  end_call(&call, ierr);
}

void gravwalk_x2999a75c(const Passed* reader, const Passed* unit, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_unit = take_text(&call, unit, "unit");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_density_unit_((void*)own_reader, (void*)own_unit, &call.status, unit->size);
  end_call(&call, ierr);
}

void gravwalk_x4944d7ec(const Passed* reader, const Passed* columns, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_columns = take_text(&call, columns, "columns");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_columns_((void*)own_reader, (void*)own_columns, &call.status, columns->size);
  end_call(&call, ierr);
}

void gravwalk_xc758bcdd(const Passed* reader, const Passed* encoding, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_encoding = take_text(&call, encoding, "encoding");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_encoding_((void*)own_reader, (void*)own_encoding, &call.status, encoding->size);
  end_call(&call, ierr);
}

void gravwalk_x5b0aa84a(const Passed* reader, const Passed* mark, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_mark = take_text(&call, mark, "mark");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_decimal_mark_((void*)own_reader, (void*)own_mark, &call.status, mark->size);
  end_call(&call, ierr);
}

void gravwalk_x59c51e7d(const Passed* reader, const Passed* name, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_name = take_text(&call, name, "name");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_model_format_((void*)own_reader, (void*)own_name, &call.status, name->size);
  end_call(&call, ierr);
}

void gravwalk_x2b814b7d(const Passed* reader, const Passed* name, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_name = take_text(&call, name, "name");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_array_((void*)own_reader, (void*)own_name, &call.status, name->size);
  end_call(&call, ierr);
}

void gravwalk_x30a6de79(const Passed* reader, const Passed* name, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_name = take_text(&call, name, "name");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_sheet_((void*)own_reader, (void*)own_name, &call.status, name->size);
  end_call(&call, ierr);
}

void gravwalk_x2ebce0c1(const Passed* reader, const Passed* value, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  double* own_value = take(&call, value, DOUBLE, 1, false, "value");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_no_data_((void*)own_reader, (void*)own_value, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc93151d4(const Passed* reader, const Passed* coordinates, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_coordinates = take_text(&call, coordinates, "coordinates");
  if (call.status == GRAVWALK_OK) gravwalk_reader_set_coordinates_((void*)own_reader, (void*)own_coordinates, &call.status, coordinates->size);
  end_call(&call, ierr);
}

void gravwalk_x7c414bf9(const Passed* headings, const Passed* role, const Passed* column, const Passed* scale, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_headings = take_text(&call, headings, "headings");
  void* own_role = take_text(&call, role, "role");
  int32_t* own_column = take(&call, column, INT32, 1, true, "column");
  double* own_scale = take(&call, scale, DOUBLE, 1, true, "scale");
  if (call.status == GRAVWALK_OK) gravwalk_find_column_((void*)own_headings, (void*)own_role, (void*)own_column, (void*)own_scale, &call.status, headings->size, role->size);
  end_call(&call, ierr);
}

void gravwalk_x70503787(const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  void* own_result = take_text(&call, result, "result");
  if (call.status == GRAVWALK_OK) gravwalk_last_file_summary_((void*)own_result, &call.status, result->size);
  end_call(&call, ierr);
}

void gravwalk_xac00eb6d(const Passed* model, const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_model_read_((void*)own_model, (void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_xb3f5c90a(const Passed* model, const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_model_read_density_profile_((void*)own_model, (void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_xfff71b15(const Passed* model, const Passed* reader, const Passed* n_east, const Passed* n_north, const Passed* east_edges, const Passed* north_edges, const Passed* ground, const Passed* horizontal_unit, const Passed* vertical_unit, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  int32_t* own_n_east = take(&call, n_east, INT32, 1, false, "n_east");
  int32_t* own_n_north = take(&call, n_north, INT32, 1, false, "n_north");
  void* own_horizontal_unit = take_text(&call, horizontal_unit, "horizontal_unit");
  void* own_vertical_unit = take_text(&call, vertical_unit, "vertical_unit");
  double* own_east_edges = take(&call, east_edges, DOUBLE, (int64_t)*own_n_east + 1, false, "east_edges");
  double* own_north_edges = take(&call, north_edges, DOUBLE, (int64_t)*own_n_north + 1, false, "north_edges");
  double* own_ground = take(&call, ground, DOUBLE, (int64_t)*own_n_east * (int64_t)*own_n_north, false, "ground");
  if (call.status == GRAVWALK_OK) gravwalk_model_add_raster_((void*)own_model, (void*)own_reader, (void*)own_n_east, (void*)own_n_north, (void*)own_east_edges, (void*)own_north_edges, (void*)own_ground, (void*)own_horizontal_unit, (void*)own_vertical_unit, &call.status, horizontal_unit->size, vertical_unit->size);
  end_call(&call, ierr);
}

void gravwalk_xbba7d2b0(const Passed* points, const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_points = take(&call, points, HANDLE, 1, true, "points");
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_points_read_((void*)own_points, (void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_xb6c54431(const Passed* solver, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, true, "solver");
  if (call.status == GRAVWALK_OK) gravwalk_solver_create_((void*)own_solver, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xfbdbea61(const Passed* copy, const Passed* solver, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_copy = take(&call, copy, HANDLE, 1, true, "copy");
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  if (call.status == GRAVWALK_OK) gravwalk_solver_copy_((void*)own_copy, (void*)own_solver, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x79c76634(const Passed* solver, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, true, "solver");
  if (call.status == GRAVWALK_OK) gravwalk_solver_destroy_((void*)own_solver, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x0fd3f33b(const Passed* solver, const Passed* method, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_method = take(&call, method, INT32, 1, false, "method");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_method_((void*)own_solver, (void*)own_method, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x5f90b50d(const Passed* solver, const Passed* relative, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_relative = take(&call, relative, DOUBLE, 1, false, "relative");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_tolerance_((void*)own_solver, (void*)own_relative, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x1a2e5b1b(const Passed* solver, const Passed* fields, const Passed* absolute, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_fields = take(&call, fields, INT32, 1, false, "fields");
  double* own_absolute = take(&call, absolute, DOUBLE, 1, false, "absolute");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_absolute_tolerance_((void*)own_solver, (void*)own_fields, (void*)own_absolute, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x859b911a(const Passed* solver, const Passed* samples, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_samples = take(&call, samples, INT64, 1, false, "samples");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_budget8_((void*)own_solver, (void*)own_samples, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc1e537c2(const Passed* solver, const Passed* samples, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_samples = take(&call, samples, INT64, 1, false, "samples");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_budget8_((void*)own_solver, (void*)own_samples, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x2c4d03a1(const Passed* solver, const Passed* seed, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_seed = take(&call, seed, INT64, 1, false, "seed");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_seed8_((void*)own_solver, (void*)own_seed, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9dff8b54(const Passed* solver, const Passed* seed, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_seed = take(&call, seed, INT64, 1, false, "seed");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_seed8_((void*)own_solver, (void*)own_seed, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xaf6741ed(const Passed* solver, const Passed* passes, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_passes = take(&call, passes, INT32, 1, false, "passes");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_passes_((void*)own_solver, (void*)own_passes, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7aca7769(const Passed* solver, const Passed* size, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_size = take(&call, size, DOUBLE, 1, false, "size");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_feature_size_((void*)own_solver, (void*)own_size, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x91176f08(void* solver, void* function, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_progress_(solver, function, &status);
  *ierr = status;
}

void gravwalk_x91176f08_(void* solver, void* function, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_progress_(solver, function, &status);
  *ierr = status;
}

void gravwalk_x98a12323(void* solver, void* function, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_progress_(solver, function, &status);
  *ierr = status;
}

void gravwalk_x98a12323_(void* solver, void* function, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_progress_(solver, function, &status);
  *ierr = status;
}

void gravwalk_x7363b0ec(const Passed* solver, const Passed* precision, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_precision = take(&call, precision, INT32, 1, false, "precision");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_precision_((void*)own_solver, (void*)own_precision, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa38eb0c4(const Passed* solver, const Passed* scheme, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_scheme = take(&call, scheme, INT32, 1, false, "scheme");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_scheme_((void*)own_solver, (void*)own_scheme, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9637f1fb(const Passed* solver, const Passed* walks, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_walks = take(&call, walks, INT64, 1, false, "walks");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_walks8_((void*)own_solver, (void*)own_walks, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x16fb494c(const Passed* solver, const Passed* walks, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_walks = take(&call, walks, INT64, 1, false, "walks");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_walks8_((void*)own_solver, (void*)own_walks, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x39a79b43(const Passed* solver, const Passed* radius, const Passed* easting, const Passed* northing, const Passed* elevation, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_radius = take(&call, radius, DOUBLE, 1, false, "radius");
  double* own_easting = take(&call, easting, DOUBLE, 1, false, "easting");
  double* own_northing = take(&call, northing, DOUBLE, 1, false, "northing");
  double* own_elevation = take(&call, elevation, DOUBLE, 1, false, "elevation");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_ball_((void*)own_solver, (void*)own_radius, (void*)own_easting, (void*)own_northing, (void*)own_elevation, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x8bd1c485(void* solver, void* function, int32_t* thread_safe, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_boundary_(solver, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x8bd1c485_(void* solver, void* function, int32_t* thread_safe, int32_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_boundary_(solver, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x826788ae(void* solver, void* function, int64_t* thread_safe, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_boundary_(solver, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x826788ae_(void* solver, void* function, int64_t* thread_safe, int64_t* ierr) {
  int32_t status = 0;
  gravwalk_solver_set_boundary_(solver, function, &(int32_t){*thread_safe != 0}, &status);
  *ierr = status;
}

void gravwalk_x4dae334e(const Passed* solver, const Passed* time_step, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_time_step = take(&call, time_step, DOUBLE, 1, false, "time_step");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_time_step_((void*)own_solver, (void*)own_time_step, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb54fc3e0(const Passed* solver, const Passed* step, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_step = take(&call, step, DOUBLE, 1, false, "step");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_difference_step_((void*)own_solver, (void*)own_step, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc535965b(const Passed* solver, const Passed* span, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_span = take(&call, span, INT32, 1, false, "span");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_smoothing_((void*)own_solver, (void*)own_span, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x14d0fa08(const Passed* solver, const Passed* enabled, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_enabled = take(&call, enabled, INT32, 1, false, "enabled");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_jumps_((void*)own_solver, (void*)own_enabled, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x52bee26f(const Passed* solver, const Passed* threads, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_threads = take(&call, threads, INT32, 1, false, "threads");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_threads_((void*)own_solver, (void*)own_threads, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x8d3e6658(const Passed* solver, const Passed* backend, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_backend = take(&call, backend, INT32, 1, false, "backend");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_backend_((void*)own_solver, (void*)own_backend, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xba78bf2f(const Passed* solver, const Passed* count, const Passed* devices, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int32_t* own_devices = take(&call, devices, INT32, (int64_t)*own_count, false, "devices");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_devices_((void*)own_solver, (void*)own_count, (void*)own_devices, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x64423395(const Passed* solver, const Passed* communicator, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_communicator = take(&call, communicator, INT32, 1, false, "communicator");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_communicator_((void*)own_solver, (void*)own_communicator, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x2f49445c(const Passed* solver, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  if (call.status == GRAVWALK_OK) gravwalk_solver_use_mpi_world_((void*)own_solver, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x8009883a(const Passed* solver, const Passed* partition, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_partition = take(&call, partition, INT32, 1, false, "partition");
  if (call.status == GRAVWALK_OK) gravwalk_solver_set_partition_((void*)own_solver, (void*)own_partition, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xe4ae5d15(const Passed* solver, const Passed* rank, const Passed* ranks, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_rank = take(&call, rank, INT32, 1, true, "rank");
  int32_t* own_ranks = take(&call, ranks, INT32, 1, true, "ranks");
  if (call.status == GRAVWALK_OK) gravwalk_solver_get_rank_((void*)own_solver, (void*)own_rank, (void*)own_ranks, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x07a71d3a(const Passed* solver, const Passed* status, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_status = take(&call, status, INT32, 1, false, "status");
  if (call.status == GRAVWALK_OK) gravwalk_solver_share_status_((void*)own_solver, (void*)own_status, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x9f830ae0(const Passed* solver, const Passed* model, const Passed* points, const Passed* fields, const Passed* length, const Passed* values, const Passed* errors, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_fields = take(&call, fields, INT32, 1, false, "fields");
  int32_t* own_length = take(&call, length, INT32, 1, false, "length");
  double* own_values = take(&call, values, DOUBLE, (int64_t)*own_length, true, "values");
  double* own_errors = take(&call, errors, DOUBLE, (int64_t)*own_length, true, "errors");
  if (call.status == GRAVWALK_OK) gravwalk_solve_((void*)own_solver, (void*)own_model, (void*)own_points, (void*)own_fields, (void*)own_length, (void*)own_values, (void*)own_errors, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x1c0d01cd(const Passed* solver, const Passed* method, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_method = take(&call, method, INT32, 1, true, "method");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_method_((void*)own_solver, (void*)own_method, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xd9f3ef83(const Passed* solver, const Passed* backend, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_backend = take(&call, backend, INT32, 1, true, "backend");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_backend_((void*)own_solver, (void*)own_backend, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x30063d28(const Passed* solver, const Passed* samples, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_samples = take(&call, samples, INT64, 1, true, "samples");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_samples8_((void*)own_solver, (void*)own_samples, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x0987fbee(const Passed* solver, const Passed* samples, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_samples = take(&call, samples, INT64, 1, true, "samples");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_samples8_((void*)own_solver, (void*)own_samples, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa938c690(const Passed* solver, const Passed* relative, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_relative = take(&call, relative, DOUBLE, 1, true, "relative");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_tolerance_((void*)own_solver, (void*)own_relative, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xbec41cf5(const Passed* solver, const Passed* error, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_error = take(&call, error, DOUBLE, 1, true, "error");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_boundary_error_((void*)own_solver, (void*)own_error, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb738daa4(const Passed* solver, const Passed* seconds, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  double* own_seconds = take(&call, seconds, DOUBLE, 1, true, "seconds");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_seconds_((void*)own_solver, (void*)own_seconds, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x06736bb4(const Passed* solver, const Passed* threads, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int32_t* own_threads = take(&call, threads, INT32, 1, true, "threads");
  if (call.status == GRAVWALK_OK) gravwalk_report_get_threads_((void*)own_solver, (void*)own_threads, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xef5cad80(const Passed* count, const Passed* bounds, const Passed* density, const Passed* n_stations, const Passed* easting, const Passed* northing, const Passed* elevation, const Passed* g_z, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int32_t* own_n_stations = take(&call, n_stations, INT32, 1, false, "n_stations");
  double* own_bounds = take(&call, bounds, DOUBLE, 6 * (int64_t)*own_count, false, "bounds");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_count, false, "density");
  double* own_easting = take(&call, easting, DOUBLE, (int64_t)*own_n_stations, false, "easting");
  double* own_northing = take(&call, northing, DOUBLE, (int64_t)*own_n_stations, false, "northing");
  double* own_elevation = take(&call, elevation, DOUBLE, (int64_t)*own_n_stations, false, "elevation");
  double* own_g_z = take(&call, g_z, DOUBLE, (int64_t)*own_n_stations, true, "g_z");
  if (call.status == GRAVWALK_OK) gravwalk_prisms_g_z_((void*)own_count, (void*)own_bounds, (void*)own_density, (void*)own_n_stations, (void*)own_easting, (void*)own_northing, (void*)own_elevation, (void*)own_g_z, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xee0db6da(const Passed* op, const Passed* solver, const Passed* model, const Passed* points, const Passed* fields, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, true, "op");
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_fields = take(&call, fields, INT32, 1, false, "fields");
  if (call.status == GRAVWALK_OK) gravwalk_operator_create_((void*)own_op, (void*)own_solver, (void*)own_model, (void*)own_points, (void*)own_fields, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x8b7fbfb3(const Passed* op, const Passed* solver, const Passed* model, const Passed* points, const Passed* fields, const Passed* n_cells, const Passed* mask, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, true, "op");
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_fields = take(&call, fields, INT32, 1, false, "fields");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  int32_t* own_mask = take(&call, mask, INT32, (int64_t)*own_n_cells, false, "mask");
  if (call.status == GRAVWALK_OK) gravwalk_operator_create_masked_((void*)own_op, (void*)own_solver, (void*)own_model, (void*)own_points, (void*)own_fields, (void*)own_n_cells, (void*)own_mask, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x0ca2d5db(const Passed* op, const Passed* solver, const Passed* model, const Passed* points, const Passed* fields, const Passed* n_cells, const Passed* mask, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, true, "op");
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_model = take(&call, model, HANDLE, 1, false, "model");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_fields = take(&call, fields, INT32, 1, false, "fields");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  int32_t* own_mask = take(&call, mask, INT32, (int64_t)*own_n_cells, false, "mask");
  if (call.status == GRAVWALK_OK) gravwalk_operator_create_vector_((void*)own_op, (void*)own_solver, (void*)own_model, (void*)own_points, (void*)own_fields, (void*)own_n_cells, (void*)own_mask, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x4fc3af81(const Passed* copy, const Passed* op, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_copy = take(&call, copy, HANDLE, 1, true, "copy");
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  if (call.status == GRAVWALK_OK) gravwalk_operator_copy_((void*)own_copy, (void*)own_op, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x4e479536(const Passed* op, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, true, "op");
  if (call.status == GRAVWALK_OK) gravwalk_operator_destroy_((void*)own_op, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc6f02731(const Passed* op, const Passed* n_data, const Passed* n_cells, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, true, "n_data");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, true, "n_cells");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_shape_((void*)own_op, (void*)own_n_data, (void*)own_n_cells, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc051a175(const Passed* op, const Passed* method, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_method = take(&call, method, INT32, 1, true, "method");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_method_((void*)own_op, (void*)own_method, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xfa059bb7(const Passed* op, const Passed* n_cells, const Passed* density, const Passed* n_data, const Passed* data, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_cells, false, "density");
  double* own_data = take(&call, data, DOUBLE, (int64_t)*own_n_data, true, "data");
  if (call.status == GRAVWALK_OK) gravwalk_operator_apply_((void*)own_op, (void*)own_n_cells, (void*)own_density, (void*)own_n_data, (void*)own_data, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xa83e9718(const Passed* op, const Passed* n_cells, const Passed* density, const Passed* n_data, const Passed* data, const Passed* errors, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  double* own_density = take(&call, density, DOUBLE, (int64_t)*own_n_cells, false, "density");
  double* own_data = take(&call, data, DOUBLE, (int64_t)*own_n_data, true, "data");
  double* own_errors = take(&call, errors, DOUBLE, (int64_t)*own_n_data, true, "errors");
  if (call.status == GRAVWALK_OK) gravwalk_operator_apply_with_errors_((void*)own_op, (void*)own_n_cells, (void*)own_density, (void*)own_n_data, (void*)own_data, (void*)own_errors, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x15587546(const Passed* op, const Passed* n_data, const Passed* data, const Passed* n_cells, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_data = take(&call, data, DOUBLE, (int64_t)*own_n_data, false, "data");
  double* own_result = take(&call, result, DOUBLE, (int64_t)*own_n_cells, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_operator_apply_transpose_((void*)own_op, (void*)own_n_data, (void*)own_data, (void*)own_n_cells, (void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7ba4cb5f(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* rows, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  double* own_rows = take(&call, rows, DOUBLE, (int64_t)*own_length, true, "rows");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_rows8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_rows, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xc7adbd87(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* rows, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  double* own_rows = take(&call, rows, DOUBLE, (int64_t)*own_length, true, "rows");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_rows8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_rows, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x6eb1c411(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* columns, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  double* own_columns = take(&call, columns, DOUBLE, (int64_t)*own_length, true, "columns");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_columns8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_columns, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x56dcc41f(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* columns, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  double* own_columns = take(&call, columns, DOUBLE, (int64_t)*own_length, true, "columns");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_columns8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_columns, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x0e9a0b33(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* rows, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  float* own_rows = take(&call, rows, FLOAT, (int64_t)*own_length, true, "rows");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_rows_single8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_rows, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x83dcae34(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* rows, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  float* own_rows = take(&call, rows, FLOAT, (int64_t)*own_length, true, "rows");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_rows_single8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_rows, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x243f089d(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* columns, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  float* own_columns = take(&call, columns, FLOAT, (int64_t)*own_length, true, "columns");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_columns_single8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_columns, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb29885d8(const Passed* op, const Passed* first, const Passed* count, const Passed* length, const Passed* columns, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_first = take(&call, first, INT32, 1, false, "first");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  int64_t* own_length = take(&call, length, INT64, 1, false, "length");
  float* own_columns = take(&call, columns, FLOAT, (int64_t)*own_length, true, "columns");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_columns_single8_((void*)own_op, (void*)own_first, (void*)own_count, (void*)own_length, (void*)own_columns, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x60aede2f(const Passed* op, const Passed* n_data, const Passed* weights, const Passed* n_cells, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_weights = take(&call, weights, DOUBLE, (int64_t)*own_n_data, false, "weights");
  double* own_result = take(&call, result, DOUBLE, (int64_t)*own_n_cells, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_diagonal_((void*)own_op, (void*)own_n_data, (void*)own_weights, (void*)own_n_cells, (void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xae363a5a(const Passed* op, const Passed* n_data, const Passed* weights, const Passed* n_cells, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_weights = take(&call, weights, DOUBLE, (int64_t)*own_n_data, false, "weights");
  double* own_result = take(&call, result, DOUBLE, (int64_t)*own_n_cells, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_operator_estimate_diagonal_((void*)own_op, (void*)own_n_data, (void*)own_weights, (void*)own_n_cells, (void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x94e642f2(const Passed* op, const Passed* estimate, const Passed* n_data, const Passed* weights, const Passed* n_cells, const Passed* result, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_op = take(&call, op, HANDLE, 1, false, "op");
  int32_t* own_estimate = take(&call, estimate, INT32, 1, false, "estimate");
  int32_t* own_n_data = take(&call, n_data, INT32, 1, false, "n_data");
  int32_t* own_n_cells = take(&call, n_cells, INT32, 1, false, "n_cells");
  double* own_weights = take(&call, weights, DOUBLE, (int64_t)*own_n_data, false, "weights");
  double* own_result = take(&call, result, DOUBLE, (int64_t)*own_n_cells, true, "result");
  if (call.status == GRAVWALK_OK) gravwalk_operator_get_combined_diagonal_((void*)own_op, (void*)own_estimate, (void*)own_n_data, (void*)own_weights, (void*)own_n_cells, (void*)own_result, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xb2c80197(const Passed* terrain, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, true, "terrain");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_create_((void*)own_terrain, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x46766dac(const Passed* terrain, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, true, "terrain");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_destroy_((void*)own_terrain, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xf3c9e7b1(const Passed* terrain, const Passed* reader, const Passed* path, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  int64_t* own_reader = take(&call, reader, HANDLE, 1, false, "reader");
  void* own_path = take_text(&call, path, "path");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_read_dem_((void*)own_terrain, (void*)own_reader, (void*)own_path, &call.status, path->size);
  end_call(&call, ierr);
}

void gravwalk_x56681e8a(const Passed* terrain, const Passed* n_east, const Passed* n_north, const Passed* east_edges, const Passed* north_edges, const Passed* ground, const Passed* crs, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  int32_t* own_n_east = take(&call, n_east, INT32, 1, false, "n_east");
  int32_t* own_n_north = take(&call, n_north, INT32, 1, false, "n_north");
  void* own_crs = take_text(&call, crs, "crs");
  double* own_east_edges = take(&call, east_edges, DOUBLE, (int64_t)*own_n_east + 1, false, "east_edges");
  double* own_north_edges = take(&call, north_edges, DOUBLE, (int64_t)*own_n_north + 1, false, "north_edges");
  double* own_ground = take(&call, ground, DOUBLE, (int64_t)*own_n_east * (int64_t)*own_n_north, false, "ground");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_add_dem_((void*)own_terrain, (void*)own_n_east, (void*)own_n_north, (void*)own_east_edges, (void*)own_north_edges, (void*)own_ground, (void*)own_crs, &call.status, crs->size);
  end_call(&call, ierr);
}

void gravwalk_x9da89360(const Passed* terrain, const Passed* crs, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  void* own_crs = take_text(&call, crs, "crs");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_crs_((void*)own_terrain, (void*)own_crs, &call.status, crs->size);
  end_call(&call, ierr);
}

void gravwalk_xc802e53d(const Passed* terrain, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  double* own_density = take(&call, density, DOUBLE, 1, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_density_((void*)own_terrain, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xae667090(const Passed* terrain, const Passed* density, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  double* own_density = take(&call, density, DOUBLE, 1, false, "density");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_water_density_((void*)own_terrain, (void*)own_density, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xe69c7895(const Passed* terrain, const Passed* radius, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  double* own_radius = take(&call, radius, DOUBLE, 1, false, "radius");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_outer_radius_((void*)own_terrain, (void*)own_radius, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xcaea204a(const Passed* terrain, const Passed* radius, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  double* own_radius = take(&call, radius, DOUBLE, 1, false, "radius");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_earth_radius_((void*)own_terrain, (void*)own_radius, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x2c005154(const Passed* terrain, const Passed* enabled, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  int32_t* own_enabled = take(&call, enabled, INT32, 1, false, "enabled");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_set_snap_((void*)own_terrain, (void*)own_enabled, &call.status);
  end_call(&call, ierr);
}

void gravwalk_xdda5f5f1(const Passed* terrain, const Passed* solver, const Passed* points, const Passed* count, const Passed* topography, const Passed* errors, const Passed* bouguer_cap, const Passed* correction, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  int64_t* own_solver = take(&call, solver, HANDLE, 1, false, "solver");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_topography = take(&call, topography, DOUBLE, (int64_t)*own_count, true, "topography");
  double* own_errors = take(&call, errors, DOUBLE, (int64_t)*own_count, true, "errors");
  double* own_bouguer_cap = take(&call, bouguer_cap, DOUBLE, (int64_t)*own_count, true, "bouguer_cap");
  double* own_correction = take(&call, correction, DOUBLE, (int64_t)*own_count, true, "correction");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_correct_((void*)own_terrain, (void*)own_solver, (void*)own_points, (void*)own_count, (void*)own_topography, (void*)own_errors, (void*)own_bouguer_cap, (void*)own_correction, &call.status);
  end_call(&call, ierr);
}

void gravwalk_x7c6317d9(const Passed* terrain, const Passed* points, const Passed* count, const Passed* gravity, const Passed* ierr) {
  Call call;
  begin_call(&call);
  int64_t* own_terrain = take(&call, terrain, HANDLE, 1, false, "terrain");
  int64_t* own_points = take(&call, points, HANDLE, 1, false, "points");
  int32_t* own_count = take(&call, count, INT32, 1, false, "count");
  double* own_gravity = take(&call, gravity, DOUBLE, (int64_t)*own_count, true, "gravity");
  if (call.status == GRAVWALK_OK) gravwalk_terrain_get_normal_gravity_((void*)own_terrain, (void*)own_points, (void*)own_count, (void*)own_gravity, &call.status);
  end_call(&call, ierr);
}
