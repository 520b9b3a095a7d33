/* gravwalk: the gravity of 3-D density models at survey stations, with standard errors.
 *
 * Coordinates are easting, northing and elevation (up) in metres. Densities are contrasts in kg/m3.
 * G is 6.6743e-11. In a field's name z points down, so g_z is positive above excess mass.
 *
 * The library copies its inputs, and never prints, exits or aborts. A failed call leaves its
 * handles and outputs as they were. Separate handles work in separate threads, and several solvers
 * may read one model at once. Arrays are inputs unless marked "out". A length that comes with an
 * array must match exactly. Destroying NULL, or a handle that is already destroyed, does nothing.
 *
 * SPDX-License-Identifier: MIT */
#ifndef GRAVWALK_H
#define GRAVWALK_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(SWIG)
#define GRAVWALK_API __attribute__((visibility("default")))
#else
#define GRAVWALK_API
#endif

#if defined(__cplusplus) && !defined(SWIG)
/* A fixed underlying type lets the library examine, and refuse, any integer that a caller sends. */
#define GRAVWALK_INT32 : int32_t
extern "C" {
#else
#define GRAVWALK_INT32
#endif

/* ---- Enumerations. Values never change; new ones are appended. ---- */

typedef enum gravwalk_status GRAVWALK_INT32 {
  GRAVWALK_OK = 0,
  GRAVWALK_TOLERANCE_NOT_REACHED = 1, /* the results are still returned */
  GRAVWALK_ERROR_ARGUMENT = 2,        /* bad input */
  GRAVWALK_ERROR_UNSUPPORTED = 3,     /* this method or back end cannot do what was asked */
  GRAVWALK_ERROR_FILE = 4,            /* a file cannot be opened or read */
  GRAVWALK_ERROR_FORMAT = 5,          /* a file's content is wrong or ambiguous */
  GRAVWALK_ERROR_MEMORY = 6,
  GRAVWALK_ERROR_CANCELLED = 7, /* the progress callback asked to stop */
  GRAVWALK_ERROR_CALLBACK = 8,  /* a callback failed or gave a non-finite number */
  GRAVWALK_ERROR_NOT_BUILT = 9, /* this build has no CUDA, or no MPI */
  GRAVWALK_ERROR_NO_DEVICE = 10,
  GRAVWALK_ERROR_DEVICE = 11, /* a CUDA call failed */
  GRAVWALK_ERROR_MPI = 12,
  GRAVWALK_ERROR_MISMATCH = 13, /* ranks were given different input */
  GRAVWALK_ERROR_INTERNAL = 14
} gravwalk_status;

/* Bits of a field mask. Results come in this order. */
typedef enum gravwalk_field GRAVWALK_INT32 {
  GRAVWALK_FIELD_POTENTIAL = 1, /* J/kg, positive */
  GRAVWALK_FIELD_G_E = 2,       /* mGal */
  GRAVWALK_FIELD_G_N = 4,
  GRAVWALK_FIELD_G_Z = 8,
  GRAVWALK_FIELD_G_EE = 16, /* Eotvos */
  GRAVWALK_FIELD_G_NN = 32,
  GRAVWALK_FIELD_G_ZZ = 64,
  GRAVWALK_FIELD_G_EN = 128,
  GRAVWALK_FIELD_G_EZ = 256,
  GRAVWALK_FIELD_G_NZ = 512,
  GRAVWALK_FIELD_ACCELERATION = 14,
  GRAVWALK_FIELD_TENSOR = 1008,
  GRAVWALK_FIELD_ALL = 1023
} gravwalk_field;

typedef enum gravwalk_method GRAVWALK_INT32 {
  GRAVWALK_METHOD_AUTO = 0,
  GRAVWALK_METHOD_EXACT = 1,
  GRAVWALK_METHOD_TREE = 2,
  GRAVWALK_METHOD_WALK = 3
} gravwalk_method;

typedef enum gravwalk_backend GRAVWALK_INT32 {
  GRAVWALK_BACKEND_AUTO = 0,
  GRAVWALK_BACKEND_CPU = 1,
  GRAVWALK_BACKEND_CUDA = 2
} gravwalk_backend;

typedef enum gravwalk_scheme GRAVWALK_INT32 {
  GRAVWALK_SCHEME_SPHERES = 0,
  GRAVWALK_SCHEME_EULER = 1
} gravwalk_scheme;

typedef enum gravwalk_precision GRAVWALK_INT32 {
  GRAVWALK_PRECISION_DOUBLE = 0,
  GRAVWALK_PRECISION_SINGLE = 1
} gravwalk_precision;

typedef enum gravwalk_feature GRAVWALK_INT32 {
  GRAVWALK_FEATURE_CUDA = 1,
  GRAVWALK_FEATURE_MPI = 2
} gravwalk_feature;

/* ---- Handles and callbacks ---- */

typedef struct gravwalk_model gravwalk_model;
typedef struct gravwalk_points gravwalk_points;
typedef struct gravwalk_solver gravwalk_solver;
typedef struct gravwalk_operator gravwalk_operator;
typedef struct gravwalk_reader gravwalk_reader;

/* A function of position: writes values[count] and returns 0, or non-zero to stop the solve. */
typedef int32_t (*gravwalk_point_function)(void* context, int64_t count, const double* easting,
                                           const double* northing, const double* elevation,
                                           double* values);

/* Receives the estimated share of the work done, 0 to 1. Returns non-zero to cancel. */
typedef int32_t (*gravwalk_progress_function)(void* context, double fraction);

/* ---- The library ---- */

/* "major.minor.patch". */
GRAVWALK_API const char* gravwalk_version(void);
/* What was built: a mask of gravwalk_feature. */
GRAVWALK_API int32_t gravwalk_features(void);
/* The CPU kernels in use: "avx512", "avx2" or "baseline". */
GRAVWALK_API const char* gravwalk_instruction_set(void);
/* The number of usable CUDA devices; 0 with no driver, or in a build without CUDA. */
GRAVWALK_API int32_t gravwalk_device_count(void);
/* The name of a device numbered from 0; "" if there is none. Valid until this thread's next call.
 */
GRAVWALK_API const char* gravwalk_device_name(int32_t device);
/* "potential", "g_e" and so on for one bit of a field mask; "" otherwise. */
GRAVWALK_API const char* gravwalk_field_name(int32_t field);
/* A few words for a status. */
GRAVWALK_API const char* gravwalk_status_name(gravwalk_status status);

/* This thread's last failure, naming the argument, cell or line. Indices count from 0. */
GRAVWALK_API const char* gravwalk_last_error(void);
/* The warnings of this thread's last call that returned a status, one a line; "" if none. */
GRAVWALK_API const char* gravwalk_last_warnings(void);
/* The same two texts with indices that count from first_index: 1 for Fortran, Julia and R. Each
 * text is valid until this thread asks for it again. */
GRAVWALK_API const char* gravwalk_last_error_from(int32_t first_index);
GRAVWALK_API const char* gravwalk_last_warnings_from(int32_t first_index);

/* ---- Models. Overlapping bodies add. Cells are numbered in the order in which they came. ---- */

GRAVWALK_API gravwalk_status gravwalk_model_create(gravwalk_model** model);
GRAVWALK_API void gravwalk_model_destroy(gravwalk_model* model);

/* bounds[6 count]: west, east, south, north, bottom, top of each prism in turn. density[count]. */
GRAVWALK_API gravwalk_status gravwalk_model_add_prisms(gravwalk_model* model, int64_t count,
                                                       const double* bounds, const double* density);

/* n cells have n + 1 ascending edges. density[n_east n_north n_up] runs east fastest, then north,
 * then up. */
GRAVWALK_API gravwalk_status gravwalk_model_add_tensor_mesh(
    gravwalk_model* model, int64_t n_east, int64_t n_north, int64_t n_up, const double* east_edges,
    const double* north_edges, const double* up_edges, const double* density);

/* vertices[3 n_vertices]: easting, northing, elevation of each in turn. corners[4 count]: vertex
 * numbers that start at first_index (0 or 1), in either orientation. density[count]. */
GRAVWALK_API gravwalk_status gravwalk_model_add_tetrahedra(
    gravwalk_model* model, int64_t n_vertices, const double* vertices, int64_t count,
    const int64_t* corners, int32_t first_index, const double* density);

/* The same with a label regions[count] for each tetrahedron, and a table from labels[n_labels] to
 * density[n_labels]. */
GRAVWALK_API gravwalk_status gravwalk_model_add_tetrahedra_by_region(
    gravwalk_model* model, int64_t n_vertices, const double* vertices, int64_t count,
    const int64_t* corners, int32_t first_index, const int64_t* regions, int64_t n_labels,
    const int64_t* labels, const double* density);

/* One cell: the solid inside a closed surface of triangles, corners[3 count]. A shell inside
 * another is a cavity. Wrong winding is repaired, with a warning. */
GRAVWALK_API gravwalk_status gravwalk_model_add_surface(gravwalk_model* model, int64_t n_vertices,
                                                        const double* vertices, int64_t count,
                                                        const int64_t* corners, int32_t first_index,
                                                        double density);

/* One cell: columns between the level base and the ground, negative where the ground is lower.
 * n columns have n + 1 ascending edges. ground[n_east n_north] runs east fastest, then north; NaN
 * leaves a column out. */
GRAVWALK_API gravwalk_status gravwalk_model_add_terrain(gravwalk_model* model, int64_t n_east,
                                                        int64_t n_north, const double* east_edges,
                                                        const double* north_edges,
                                                        const double* ground, double base,
                                                        double density);

/* centres[3 count]: easting, northing, elevation of each in turn. radius[count], density[count]. */
GRAVWALK_API gravwalk_status gravwalk_model_add_spheres(gravwalk_model* model, int64_t count,
                                                        const double* centres, const double* radius,
                                                        const double* density);

/* A density that `function` gives inside box[6] (west, east, south, north, bottom, top) and that is
 * zero outside. It has no cells, and only `walk` on the CPU can use it. It runs on the calling
 * thread unless thread_safe is non-zero. `context` must outlive the model. */
GRAVWALK_API gravwalk_status gravwalk_model_add_function(gravwalk_model* model, const double* box,
                                                         gravwalk_point_function function,
                                                         void* context, int32_t thread_safe);

GRAVWALK_API gravwalk_status gravwalk_model_get_cell_count(const gravwalk_model* model,
                                                           int64_t* count);
/* Replaces density[n_cells]. Solvers keep their trees and recompute only the moments. */
GRAVWALK_API gravwalk_status gravwalk_model_set_density(gravwalk_model* model, int64_t n_cells,
                                                        const double* density);
/* density[n_cells]: out. */
GRAVWALK_API gravwalk_status gravwalk_model_get_density(const gravwalk_model* model,
                                                        int64_t n_cells, double* density);
/* mask[n_cells]: out; 0 for cells that a file marked as air, else 1. */
GRAVWALK_API gravwalk_status gravwalk_model_get_mask(const gravwalk_model* model, int64_t n_cells,
                                                     int32_t* mask);
/* box[6]: out; west, east, south, north, bottom, top of all bodies. NaN for an empty model. */
GRAVWALK_API gravwalk_status gravwalk_model_get_bounds(const gravwalk_model* model, double* box);

/* ---- Stations ---- */

/* easting[count], northing[count], elevation[count]. */
GRAVWALK_API gravwalk_status gravwalk_points_create(gravwalk_points** points, int64_t count,
                                                    const double* easting, const double* northing,
                                                    const double* elevation);
GRAVWALK_API void gravwalk_points_destroy(gravwalk_points* points);
GRAVWALK_API gravwalk_status gravwalk_points_get_count(const gravwalk_points* points,
                                                       int64_t* count);
/* easting[count], northing[count], elevation[count]: out. */
GRAVWALK_API gravwalk_status gravwalk_points_get_coordinates(const gravwalk_points* points,
                                                             int64_t count, double* easting,
                                                             double* northing, double* elevation);
/* The UTF-8 name that a file gave to a station numbered from 0; "" if none. Valid while `points`
 * lives. */
GRAVWALK_API const char* gravwalk_points_name(const gravwalk_points* points, int64_t station);
/* The mask of the fields for which the station file held observed values. */
GRAVWALK_API gravwalk_status gravwalk_points_get_observed_fields(const gravwalk_points* points,
                                                                 int32_t* fields);
/* values[count], deviations[count]: out, for one field, in its unit. NaN where the file gave none.
 */
GRAVWALK_API gravwalk_status gravwalk_points_get_observed(const gravwalk_points* points,
                                                          int32_t field, int64_t count,
                                                          double* values, double* deviations);

/* ---- Files. A reader holds the options that settle what a file leaves open. ---- */

GRAVWALK_API gravwalk_status gravwalk_reader_create(gravwalk_reader** reader);
GRAVWALK_API void gravwalk_reader_destroy(gravwalk_reader* reader);
/* The one density of a surface, terrain, mesh or table of prisms, in the density unit. */
GRAVWALK_API gravwalk_status gravwalk_reader_set_density(gravwalk_reader* reader, double density);
/* In place of one density: a UBC model file, or a table of regions for a TetGen mesh. */
GRAVWALK_API gravwalk_status gravwalk_reader_set_density_file(gravwalk_reader* reader,
                                                              const char* path);
/* The base level of terrain, in metres. Default 0. */
GRAVWALK_API gravwalk_status gravwalk_reader_set_base(gravwalk_reader* reader, double base);
/* The unit of lengths whose file names none: "m" (default), "km", "ft" or "us-ft". */
GRAVWALK_API gravwalk_status gravwalk_reader_set_length_unit(gravwalk_reader* reader,
                                                             const char* unit);
/* The unit of densities whose file names none: "kg/m3" (default) or "g/cc" (default in UBC files).
 */
GRAVWALK_API gravwalk_status gravwalk_reader_set_density_unit(gravwalk_reader* reader,
                                                              const char* unit);
/* Names a table's columns by heading or by position from 1: "easting=X,northing=Y,elevation=4". */
GRAVWALK_API gravwalk_status gravwalk_reader_set_columns(gravwalk_reader* reader,
                                                         const char* columns);
/* The encoding of text that has no byte-order mark, as iconv names it: "cp1252", "cp1251". */
GRAVWALK_API gravwalk_status gravwalk_reader_set_encoding(gravwalk_reader* reader,
                                                          const char* encoding);
/* The decimal mark in tables: "point" or "comma". By default the file's numbers decide. */
GRAVWALK_API gravwalk_status gravwalk_reader_set_decimal_mark(gravwalk_reader* reader,
                                                              const char* mark);

/* Adds the body in a file, whose content tells its format. `reader` may be NULL. */
GRAVWALK_API gravwalk_status gravwalk_model_read(gravwalk_model* model,
                                                 const gravwalk_reader* reader, const char* path);
/* Adds terrain that the caller has read from a raster, with a reader's density, base and units and
 * the checks that a grid file gets. The arrays are those of gravwalk_model_add_terrain, in the
 * units that the raster names; "" where it names none. */
GRAVWALK_API gravwalk_status gravwalk_model_add_raster(
    gravwalk_model* model, const gravwalk_reader* reader, int64_t n_east, int64_t n_north,
    const double* east_edges, const double* north_edges, const double* ground,
    const char* horizontal_unit, const char* vertical_unit);
/* Creates stations from a table, a UBC file or a Geosoft XYZ file. `reader` may be NULL. */
GRAVWALK_API gravwalk_status gravwalk_points_read(gravwalk_points** points,
                                                  const gravwalk_reader* reader, const char* path);

/* ---- Solvers ---- */

GRAVWALK_API gravwalk_status gravwalk_solver_create(gravwalk_solver** solver);
GRAVWALK_API void gravwalk_solver_destroy(gravwalk_solver* solver);
GRAVWALK_API gravwalk_status gravwalk_solver_set_method(gravwalk_solver* solver,
                                                        gravwalk_method method);
/* The RMS of a field's standard errors over the stations, as a fraction of the RMS of its values.
 * Default 1e-4, and 1e-2 for `walk`. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_tolerance(gravwalk_solver* solver,
                                                           double relative);
/* The RMS standard error allowed to each field of the mask, in its unit; 0 removes it. It replaces
 * the default relative tolerance. With a relative one that was set, meeting either is enough. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_absolute_tolerance(gravwalk_solver* solver,
                                                                    int32_t fields,
                                                                    double absolute);
/* The most samples that a station may take on the way to a tolerance: walks, or tree nodes opened
 * (a mean over the stations). 0, the default, means 2^27 walks and any number of nodes. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_budget(gravwalk_solver* solver, int64_t samples);
/* Any integer. Default 0. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_seed(gravwalk_solver* solver, int64_t seed);
/* `tree` averages this many independent passes, each made to the tolerance. Default 1. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_passes(gravwalk_solver* solver, int64_t passes);
/* `function` runs on the calling thread, about twenty times a second. NULL removes it. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_progress(gravwalk_solver* solver,
                                                          gravwalk_progress_function function,
                                                          void* context);

/* Settings of `walk`. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_scheme(gravwalk_solver* solver,
                                                        gravwalk_scheme scheme);
GRAVWALK_API gravwalk_status gravwalk_solver_set_precision(gravwalk_solver* solver,
                                                           gravwalk_precision precision);
/* A fixed number of walks a station, at least 2, in place of a tolerance. 0 (default) removes it.
 */
GRAVWALK_API gravwalk_status gravwalk_solver_set_walks(gravwalk_solver* solver, int64_t walks);
/* Bounds space by a ball about a centre. A radius of 0, the default, means unbounded space. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_ball(gravwalk_solver* solver, double radius,
                                                      double easting, double northing,
                                                      double elevation);
/* The potential on the ball, in J/kg. NULL, the default, means zero. CPU only. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_boundary(gravwalk_solver* solver,
                                                          gravwalk_point_function function,
                                                          void* context, int32_t thread_safe);

/* Settings of scheme `euler`. The mass's side is the cube root of the volume that it fills. */
/* In m2. 0, the default, means (side / 10)^2. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_time_step(gravwalk_solver* solver,
                                                           double time_step);
/* The spacing of centred differences, in metres. 0, the default, means side / 100. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_difference_step(gravwalk_solver* solver,
                                                                 double step);
/* Averages the potential over `span` points one difference step apart, along the axis of the
 * derivative (vertically for the potential). Odd, 1 (default, no average) to 19. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_smoothing(gravwalk_solver* solver, int32_t span);
/* Jumps over empty space: non-zero (default) or 0. Without them a ball is needed. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_jumps(gravwalk_solver* solver, int32_t enabled);

/* Where the work runs. None of the counts changes a result's bits. */
/* 0, the default, means the cores that this process may use. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_threads(gravwalk_solver* solver, int32_t threads);
GRAVWALK_API gravwalk_status gravwalk_solver_set_backend(gravwalk_solver* solver,
                                                         gravwalk_backend backend);
/* devices[count]: CUDA device numbers from 0. A count of 0, the default, means all. The ranks of a
 * node divide these among them. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_devices(gravwalk_solver* solver, int64_t count,
                                                         const int32_t* devices);
/* Duplicates a communicator, given as its Fortran handle (MPI_Comm_c2f). From then on solves and
 * operators are collective: every rank passes the same input and gets the whole result. */
GRAVWALK_API gravwalk_status gravwalk_solver_set_communicator(gravwalk_solver* solver,
                                                              int32_t communicator);
/* The same with the world communicator. If the host has not started MPI, this starts it, and
 * finishes it when the process exits. */
GRAVWALK_API gravwalk_status gravwalk_solver_use_mpi_world(gravwalk_solver* solver);
/* rank, ranks: out. 0 and 1 without a communicator. */
GRAVWALK_API gravwalk_status gravwalk_solver_get_rank(const gravwalk_solver* solver, int32_t* rank,
                                                      int32_t* ranks);
/* Collective. Each rank passes the status of its own set-up, and all get the first failure, with
 * that rank's last error. A rank that could not read a file can so stop the others. */
GRAVWALK_API gravwalk_status gravwalk_solver_share_status(gravwalk_solver* solver,
                                                          gravwalk_status status);

/* fields: a mask of gravwalk_field. values[length], errors[length]: out; length = stations x
 * fields, one field after another. errors are standard errors, and may be NULL. */
GRAVWALK_API gravwalk_status gravwalk_solve(gravwalk_solver* solver, const gravwalk_model* model,
                                            const gravwalk_points* points, int32_t fields,
                                            int64_t length, double* values, double* errors);

/* The report of the last solve that returned results. Every second argument is out. */
GRAVWALK_API gravwalk_status gravwalk_report_get_method(const gravwalk_solver* solver,
                                                        gravwalk_method* method);
GRAVWALK_API gravwalk_status gravwalk_report_get_backend(const gravwalk_solver* solver,
                                                         gravwalk_backend* backend);
/* Over all stations: walks, or tree nodes opened; 0 for `exact`. */
GRAVWALK_API gravwalk_status gravwalk_report_get_samples(const gravwalk_solver* solver,
                                                         int64_t* samples);
/* The relative tolerance reached, in the worst field. */
GRAVWALK_API gravwalk_status gravwalk_report_get_tolerance(const gravwalk_solver* solver,
                                                           double* relative);
/* GM/R in J/kg: about what a ball's zero boundary takes from the potential. 0 without one. */
GRAVWALK_API gravwalk_status gravwalk_report_get_boundary_error(const gravwalk_solver* solver,
                                                                double* error);
GRAVWALK_API gravwalk_status gravwalk_report_get_seconds(const gravwalk_solver* solver,
                                                         double* seconds);
GRAVWALK_API gravwalk_status gravwalk_report_get_threads(const gravwalk_solver* solver,
                                                         int32_t* threads);

/* g_z[n_stations]: out, in mGal; of prisms at stations, in one call with the default settings. The
 * arrays are those of gravwalk_model_add_prisms and gravwalk_points_create. */
GRAVWALK_API gravwalk_status gravwalk_prisms_g_z(int64_t count, const double* bounds,
                                                 const double* density, int64_t n_stations,
                                                 const double* easting, const double* northing,
                                                 const double* elevation, double* g_z);

/* ---- Operators: the matrix J from cell densities to data, never stored. ---- */

/* Takes the model's geometry and the solver's settings, and outlives all three handles. Data are
 * laid out as in gravwalk_solve. Every cell is a column, whatever its density. */
GRAVWALK_API gravwalk_status gravwalk_operator_create(gravwalk_operator** op,
                                                      gravwalk_solver* solver,
                                                      const gravwalk_model* model,
                                                      const gravwalk_points* points,
                                                      int32_t fields);
/* The columns are the cells whose entry in mask[n_cells] is non-zero, in their order. */
GRAVWALK_API gravwalk_status gravwalk_operator_create_masked(
    gravwalk_operator** op, gravwalk_solver* solver, const gravwalk_model* model,
    const gravwalk_points* points, int32_t fields, int64_t n_cells, const int32_t* mask);
GRAVWALK_API void gravwalk_operator_destroy(gravwalk_operator* op);
/* n_data, n_cells: out; the rows and columns of J. */
GRAVWALK_API gravwalk_status gravwalk_operator_get_shape(const gravwalk_operator* op,
                                                         int64_t* n_data, int64_t* n_cells);
/* method: out; `exact` or `tree`. */
GRAVWALK_API gravwalk_status gravwalk_operator_get_method(const gravwalk_operator* op,
                                                          gravwalk_method* method);
/* data[n_data]: out; J density[n_cells]. */
GRAVWALK_API gravwalk_status gravwalk_operator_apply(gravwalk_operator* op, int64_t n_cells,
                                                     const double* density, int64_t n_data,
                                                     double* data);
/* The same, and errors[n_data]: out; the standard errors for this density. */
GRAVWALK_API gravwalk_status gravwalk_operator_apply_with_errors(gravwalk_operator* op,
                                                                 int64_t n_cells,
                                                                 const double* density,
                                                                 int64_t n_data, double* data,
                                                                 double* errors);
/* result[n_cells]: out; the transpose of J times data[n_data]. */
GRAVWALK_API gravwalk_status gravwalk_operator_apply_transpose(gravwalk_operator* op,
                                                               int64_t n_data, const double* data,
                                                               int64_t n_cells, double* result);
/* rows[length]: out; `count` closed-form rows from row `first`, numbered from first_index (0 or 1),
 * one row after another. length = count x n_cells. */
GRAVWALK_API gravwalk_status gravwalk_operator_get_rows(gravwalk_operator* op, int64_t first,
                                                        int32_t first_index, int64_t count,
                                                        int64_t length, double* rows);
/* result[n_cells]: out; for each column j the sum over i of (weights[i] J[i][j])^2, from the closed
 * forms. weights[n_data] are usually the reciprocals of the data's uncertainties. */
GRAVWALK_API gravwalk_status gravwalk_operator_get_diagonal(gravwalk_operator* op, int64_t n_data,
                                                            const double* weights, int64_t n_cells,
                                                            double* result);

#if defined(__cplusplus) && !defined(SWIG)
}
#endif

#endif /* GRAVWALK_H */
