/* Between R's values and the C API's, for the typemaps of the generated wrapper. */
#ifndef GRAVWALK_R_CONVERT_H
#define GRAVWALK_R_CONVERT_H

#include <Rinternals.h>
#include <gravwalk.h>

typedef enum gw_kind { GW_DOUBLE, GW_FLOAT, GW_INT32, GW_INT64 } gw_kind;

typedef struct gw_array {
  SEXP vector;
  gw_kind kind;
  void* argument; /* the address of the pointer that the library gets */
} gw_array;

/* The words of gravwalk.i. */
#define IN(name, length) gw_check_length(&array_##name, length, #name);
#define OUT(name, length) r_nprotect += gw_allocate(&array_##name, length);
#define N(name) Rf_asReal(name)
#define OPTIONAL(name)
#define FLAG(name)
#define INDEX(name)
#define WIDE(name)

/* Each raises an R error that names the argument. */
double gw_number(SEXP value, const char* name);
int64_t gw_integer(SEXP value, int bits, const char* name);
const char* gw_text(SEXP value, const char* name);
void* gw_handle(SEXP value, const char* name);
void gw_convert(gw_array* input, const char* name);
void gw_check_length(const gw_array* input, double length, const char* name);

/* Returns the number of objects that it has protected. */
int gw_allocate(gw_array* output, double length);
SEXP gw_finish(gw_array* output);
SEXP gw_new_handle(void* handle, R_CFinalizer_t finalize);
/* Fills the next place of a list that starts with a status. */
void gw_append(SEXP results, const char* name, SEXP value);

/* No R error or interrupt passes through these. */
int32_t gw_point_function(void* context, int64_t count, const double* easting,
                          const double* northing, const double* elevation, double* values);
int32_t gw_progress_function(void* context, double fraction);

#endif
