/* How SWIG's R module passes each type. Its own typemaps copy arrays in and never back, pass
 * int64_t through 32 bits, and add no finalizers. src/convert.h has the C that these ones call.
 *
 * A call returns a list of its result and its outputs, or the result alone if it has none. An
 * array's typemap declares a variable named after it, for the words of gravwalk.i to use. */
%{
#include "convert.h"
%}

%rename("$ignore", %$isenum) "";
%rename("$ignore", %$isenumitem) "";

/* Keeps SWIG's R code from coercing a type: the C code checks it. */
%define %untouched(type...)
%typemap(rtype) type "ANY";
%typemap(scoercein) type "";
%typemap(scoerceout) type "";
%typemap(scheck) type "";
%typemap(freearg) type "";
%enddef

%define %output(type, kind)
%untouched(type)
%typemap(in, numinputs=0, noblock=1) type {
  gw_array array_$1_name = {R_NilValue, kind, &$1};
  r_nprotect += gw_allocate(&array_$1_name, 1);
}
%typemap(argout) type "gw_append($result, \"$1_name\", gw_finish(&array_$1_name));";
%enddef

%define %input(type, kind)
%untouched(type)
%typemap(in, noblock=1) type {
  gw_array array_$1_name = {$input, kind, &$1};
  gw_convert(&array_$1_name, "$1_name");
}
%typemap(argout) type "";
%enddef

%define %integer(type, bits, kind)
%untouched(type)
%typemap(in) type "$1 = ($1_ltype)gw_integer($input, bits, \"$1_name\");";
%typemap(out) type "Rf_protect($result = Rf_ScalarInteger($1)); r_nprotect++;";
%output(type*, kind)
%enddef

%integer(int64_t, 53, GW_INT64)
%integer(int32_t, 31, GW_INT32)
%integer(gravwalk_status, 31, GW_INT32)
%integer(gravwalk_method, 31, GW_INT32)
%integer(gravwalk_backend, 31, GW_INT32)
%integer(gravwalk_scheme, 31, GW_INT32)
%integer(gravwalk_precision, 31, GW_INT32)
%integer(gravwalk_partition, 31, GW_INT32)
%output(double*, GW_DOUBLE)
%output(float*, GW_FLOAT)
%input(const double*, GW_DOUBLE)
%input(const int64_t*, GW_INT64)
%input(const int32_t*, GW_INT32)

%untouched(double)
%typemap(in) double "$1 = gw_number($input, \"$1_name\");";
%untouched(const char*)
%typemap(in) const char* "$1 = (char*)gw_text($input, \"$1_name\");";
%typemap(out) const char* "$result = Rf_ScalarString(Rf_mkCharCE($1, CE_UTF8));";

%define %handle(type)
%{
static void finalize_##type(SEXP handle) { type##_destroy(R_ExternalPtrAddr(handle)); }
%}
%untouched(type*)
%untouched(const type*)
%untouched(type**)
%typemap(in) type*, const type* "$1 = gw_handle($input, \"$1_name\");";
%typemap(in, numinputs=0) type** (type* made) "made = NULL; $1 = &made;";
%typemap(argout) type** { gw_append($result, "handle", gw_new_handle(*$1, finalize_##type)); }
%enddef

%handle(gravwalk_model)
%handle(gravwalk_points)
%handle(gravwalk_solver)
%handle(gravwalk_operator)
%handle(gravwalk_reader)
%handle(gravwalk_terrain)

/* The context is the R function itself, which the caller keeps alive. R is never thread-safe. */
%untouched(gravwalk_point_function)
%untouched(gravwalk_progress_function)
%typemap(in) (gravwalk_point_function function, void* context, int32_t thread_safe)
  "$1 = Rf_isNull($input) ? NULL : gw_point_function; $2 = $input; $3 = 0;";
%typemap(in) (gravwalk_progress_function function, void* context)
  "$1 = gw_progress_function; $2 = $input;";
