/* The one description of the C API for all bindings. SWIG's R module reads it directly, and
 * generator/ reads its XML parse tree for Fortran, Julia and Python.
 *
 * A pointer to numbers that is not listed here is one output. The rest are
 *   IN(array, length), OUT(array, length)   with N(n) for the value of argument n;
 *   OPTIONAL(name)   may be NULL;
 *   FLAG(name)       is true or false;
 *   INDEX(name)      counts from 0;
 *   WIDE(name)       can need more than 32 bits. */
%module gravwalk

%define %arguments(function, list)
#ifdef SWIGR
%exception gravwalk_##function { list $action }
#else
%feature("arguments", #list) gravwalk_##function;
#endif
%enddef

%arguments(model_add_prisms, IN(bounds, 6 * N(count)) IN(density, N(count)))
%arguments(model_add_graded_prisms, IN(bounds, 6 * N(count)) IN(density_top, N(count))
           IN(density_bottom, N(count)))
%arguments(model_set_density_profile, IN(elevation, N(count)) IN(factor, N(count)))
%arguments(model_add_tensor_mesh, IN(east_edges, N(n_east) + 1) IN(north_edges, N(n_north) + 1)
           IN(up_edges, N(n_up) + 1) IN(density, N(n_east) * N(n_north) * N(n_up)))
%arguments(model_add_tetrahedra, IN(vertices, 3 * N(n_vertices)) IN(corners, 4 * N(count))
           IN(density, N(count)))
%arguments(model_add_tetrahedra_by_region, IN(vertices, 3 * N(n_vertices))
           IN(corners, 4 * N(count)) IN(regions, N(count)) IN(labels, N(n_labels))
           IN(density, N(n_labels)))
%arguments(model_add_surface, IN(vertices, 3 * N(n_vertices)) IN(corners, 3 * N(count)))
%arguments(model_add_terrain, IN(east_edges, N(n_east) + 1) IN(north_edges, N(n_north) + 1)
           IN(ground, N(n_east) * N(n_north)))
%arguments(model_add_spheres, IN(centres, 3 * N(count)) IN(radius, N(count)) IN(density, N(count)))
%arguments(model_add_function, IN(box, 6) FLAG(thread_safe))
%arguments(model_set_density, IN(density, N(n_cells)))
%arguments(model_get_density, OUT(density, N(n_cells)))
%arguments(model_set_susceptibility, IN(susceptibility, N(n_cells)))
%arguments(model_get_susceptibility, OUT(susceptibility, N(n_cells)))
%arguments(model_set_magnetization, IN(magnetization, 3 * N(n_cells)))
%arguments(model_get_magnetization, OUT(magnetization, 3 * N(n_cells)))
%arguments(model_get_inducing_field, OUT(field, 3))
%arguments(model_get_mask, OUT(mask, N(n_cells)))
%arguments(model_get_bounds, OUT(box, 6))
%arguments(model_read, OPTIONAL(reader))
%arguments(model_read_density_profile, OPTIONAL(reader))
%arguments(model_add_raster, OPTIONAL(reader) IN(east_edges, N(n_east) + 1)
           IN(north_edges, N(n_north) + 1) IN(ground, N(n_east) * N(n_north)))

%arguments(points_create, IN(easting, N(count)) IN(northing, N(count)) IN(elevation, N(count)))
%arguments(points_get_coordinates, OUT(easting, N(count)) OUT(northing, N(count))
           OUT(elevation, N(count)))
%arguments(points_name, INDEX(station))
%arguments(points_get_observed, OUT(values, N(count)) OUT(deviations, N(count)))
%arguments(points_get_absolute_gravity, OUT(gravity, N(count)))
%arguments(points_get_inducing_field, OUT(field, 3))
%arguments(points_read, OPTIONAL(reader))

%arguments(solver_set_budget, WIDE(samples))
%arguments(solver_set_seed, WIDE(seed))
%arguments(solver_set_walks, WIDE(walks))
%arguments(solver_set_progress, OPTIONAL(function))
%arguments(solver_set_boundary, OPTIONAL(function) FLAG(thread_safe))
%arguments(solver_set_jumps, FLAG(enabled))
%arguments(solver_set_devices, IN(devices, N(count)))
%arguments(solve, OUT(values, N(length)) OUT(errors, N(length)) OPTIONAL(errors))
%arguments(report_get_samples, WIDE(samples))
%arguments(prisms_g_z, IN(bounds, 6 * N(count)) IN(density, N(count)) IN(easting, N(n_stations))
           IN(northing, N(n_stations)) IN(elevation, N(n_stations)) OUT(g_z, N(n_stations)))

%arguments(operator_create_masked, IN(mask, N(n_cells)))
%arguments(operator_create_vector, IN(mask, N(n_cells)))
%arguments(operator_apply, IN(density, N(n_cells)) OUT(data, N(n_data)))
%arguments(operator_apply_with_errors, IN(density, N(n_cells)) OUT(data, N(n_data))
           OUT(errors, N(n_data)))
%arguments(operator_apply_transpose, IN(data, N(n_data)) OUT(result, N(n_cells)))
%arguments(operator_get_rows, OUT(rows, N(length)) WIDE(length))
%arguments(operator_get_columns, OUT(columns, N(length)) WIDE(length))
%arguments(operator_get_rows_single, OUT(rows, N(length)) WIDE(length))
%arguments(operator_get_columns_single, OUT(columns, N(length)) WIDE(length))
%arguments(operator_get_diagonal, IN(weights, N(n_data)) OUT(result, N(n_cells)))
%arguments(operator_estimate_diagonal, IN(weights, N(n_data)) OUT(result, N(n_cells)))
%arguments(operator_get_combined_diagonal, FLAG(estimate) IN(weights, N(n_data))
           OUT(result, N(n_cells)))

%arguments(terrain_read_dem, OPTIONAL(reader))
%arguments(terrain_add_dem, IN(east_edges, N(n_east) + 1) IN(north_edges, N(n_north) + 1)
           IN(ground, N(n_east) * N(n_north)))
%arguments(terrain_set_snap, FLAG(enabled))
%arguments(terrain_correct, OUT(topography, N(count)) OUT(errors, N(count))
           OUT(bouguer_cap, N(count)) OUT(correction, N(count)))
%arguments(terrain_get_normal_gravity, OUT(gravity, N(count)))

#ifdef SWIGR
%include "r/typemaps.i"
#endif

%include "gravwalk.h"
