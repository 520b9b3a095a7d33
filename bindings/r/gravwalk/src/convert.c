#include "convert.h"

#include <R_ext/Memory.h>
#include <R_ext/Utils.h>
#include <math.h>
#include <string.h>

static void check_numeric(SEXP value, const char* name) {
  if (!Rf_isNumeric(value)) Rf_errorcall(R_NilValue, "%s must be numeric", name);
}

static double element(SEXP vector, R_xlen_t i) {
  if (TYPEOF(vector) == REALSXP) return REAL(vector)[i];
  const int value = TYPEOF(vector) == LGLSXP ? LOGICAL(vector)[i] : INTEGER(vector)[i];
  return value == NA_INTEGER ? NA_REAL : value;
}

static int is_whole(double value, int bits) {
  return value == floor(value) && fabs(value) < ldexp(1, bits);
}

double gw_number(SEXP value, const char* name) {
  check_numeric(value, name);
  if (XLENGTH(value) != 1 || R_IsNA(element(value, 0)))
    Rf_errorcall(R_NilValue, "%s must be one number, and not NA", name);
  return element(value, 0);
}

int64_t gw_integer(SEXP value, int bits, const char* name) {
  const double number = gw_number(value, name);
  if (!is_whole(number, bits))
    Rf_errorcall(R_NilValue, "%s must be a whole number below 2^%d", name, bits);
  return (int64_t)number;
}

const char* gw_text(SEXP value, const char* name) {
  if (!Rf_isString(value) || XLENGTH(value) != 1 || STRING_ELT(value, 0) == NA_STRING) {
    Rf_errorcall(R_NilValue, "%s must be one string, and not NA", name);
  }
  return Rf_translateChar(STRING_ELT(value, 0));
}

void* gw_handle(SEXP value, const char* name) {
  if (Rf_isNull(value)) return NULL;
  if (TYPEOF(value) != EXTPTRSXP) Rf_errorcall(R_NilValue, "%s is not a gravwalk handle", name);
  if (R_ExternalPtrAddr(value) == NULL)
    Rf_errorcall(R_NilValue, "%s was saved and restored, which a handle does not survive", name);
  return R_ExternalPtrAddr(value);
}

static void pass(gw_array* array, void* memory) { memcpy(array->argument, &memory, sizeof memory); }

void gw_convert(gw_array* input, const char* name) {
  check_numeric(input->vector, name);
  if (input->kind == GW_DOUBLE && TYPEOF(input->vector) == REALSXP) {
    pass(input, REAL(input->vector));
    return;
  }
  const R_xlen_t length = XLENGTH(input->vector);
  void* copy = R_alloc(length + 1, sizeof(double));
  for (R_xlen_t i = 0; i < length; ++i) {
    const double value = element(input->vector, i);
    if (input->kind != GW_DOUBLE && !is_whole(value, input->kind == GW_INT32 ? 31 : 53)) {
      Rf_errorcall(R_NilValue, "%s[%.0f] is NA or not a whole number", name, (double)i + 1);
    }
    if (input->kind == GW_DOUBLE) ((double*)copy)[i] = value;
    if (input->kind == GW_INT32) ((int32_t*)copy)[i] = (int32_t)value;
    if (input->kind == GW_INT64) ((int64_t*)copy)[i] = (int64_t)value;
  }
  pass(input, copy);
}

void gw_check_length(const gw_array* input, double length, const char* name) {
  const double given = (double)XLENGTH(input->vector);
  if (given != length)
    Rf_errorcall(R_NilValue, "%s has %.0f values, but must have %.0f", name, given, length);
}

int gw_allocate(gw_array* output, double length) {
  const int narrow = output->kind == GW_INT32;
  output->vector = Rf_protect(Rf_allocVector(narrow ? INTSXP : REALSXP, (R_xlen_t)fmax(length, 0)));
  void* memory = narrow ? (void*)INTEGER(output->vector) : (void*)REAL(output->vector);
  if (length > 0) memset(memory, 0, (size_t)length * (narrow ? sizeof(int) : sizeof(double)));
  pass(output, memory);
  return 1;
}

SEXP gw_finish(gw_array* output) {
  /* Floats fill the first half of the vector, so they are widened from its end. */
  for (R_xlen_t i = XLENGTH(output->vector) - 1; output->kind == GW_FLOAT && i >= 0; --i) {
    float narrow = 0;
    memcpy(&narrow, (char*)REAL(output->vector) + i * sizeof narrow, sizeof narrow);
    REAL(output->vector)[i] = narrow;
  }
  for (R_xlen_t i = 0; output->kind == GW_INT64 && i < XLENGTH(output->vector); ++i) {
    int64_t whole = 0;
    memcpy(&whole, REAL(output->vector) + i, sizeof whole);
    REAL(output->vector)[i] = (double)whole;
  }
  return output->vector;
}

SEXP gw_new_handle(void* handle, R_CFinalizer_t finalize) {
  SEXP pointer = Rf_protect(R_MakeExternalPtr(handle, R_NilValue, R_NilValue));
  R_RegisterCFinalizerEx(pointer, finalize, FALSE);
  Rf_unprotect(1);
  return pointer;
}

void gw_append(SEXP results, const char* name, SEXP value) {
  R_xlen_t place = 1;
  while (!Rf_isNull(VECTOR_ELT(results, place))) ++place;
  SET_VECTOR_ELT(results, place, value);
  if (place == 1) {
    Rf_setAttrib(results, R_NamesSymbol, Rf_protect(Rf_allocVector(STRSXP, XLENGTH(results))));
    Rf_unprotect(1);
  }
  SEXP names = Rf_protect(Rf_getAttrib(results, R_NamesSymbol));
  SET_STRING_ELT(names, place, Rf_mkChar(name));
  Rf_unprotect(1);
}

typedef struct Question {
  SEXP function;
  int64_t count;
  const double* axes[3];
  double* values;
  int32_t status;
} Question;

static void ask_points(void* context) {
  Question* question = context;
  const size_t bytes = (size_t)question->count * sizeof(double);
  SEXP axes[3];
  for (int i = 0; i < 3; ++i) {
    axes[i] = Rf_protect(Rf_allocVector(REALSXP, question->count));
    memcpy(REAL(axes[i]), question->axes[i], bytes);
  }
  SEXP answer =
      Rf_eval(Rf_protect(Rf_lang4(question->function, axes[0], axes[1], axes[2])), R_GlobalEnv);
  if (TYPEOF(answer) == REALSXP && XLENGTH(answer) == question->count) {
    memcpy(question->values, REAL(answer), bytes);
    question->status = 0;
  }
  Rf_unprotect(4);
}

int32_t gw_point_function(void* context, int64_t count, const double* easting,
                          const double* northing, const double* elevation, double* values) {
  Question question = {context, count, {easting, northing, elevation}, NULL, 1};
  question.values = values;
  R_ToplevelExec(ask_points, &question);
  return question.status;
}

static void ask_progress(void* context) {
  Question* question = context;
  R_CheckUserInterrupt();
  SEXP call =
      Rf_protect(Rf_lang2(question->function, Rf_protect(Rf_ScalarReal(*question->values))));
  question->status =
      !Rf_isNull(question->function) && Rf_asLogical(Rf_eval(call, R_GlobalEnv)) != FALSE;
  Rf_unprotect(2);
}

int32_t gw_progress_function(void* context, double fraction) {
  Question question = {context, 1, {NULL}, &fraction, 1};
  R_ToplevelExec(ask_progress, &question);
  return question.status;
}
