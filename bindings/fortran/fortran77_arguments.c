#include "fortran77_arguments.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gravwalk.h"

/* gfortran's types. */
enum { UNKNOWN, INTEGER, LOGICAL, REAL, COMPLEX, CHARACTER };

#ifdef __SIZEOF_FLOAT128__
__extension__ typedef __float128 Quadruple;
#else
typedef long double Quadruple;
#endif

/* Under other compilers these bytes are zero, or the version is a date. */
static int type_of(const Passed* passed) { return passed->version == 1 ? passed->type : UNKNOWN; }

static bool is_real(Wanted wanted) { return wanted == FLOAT || wanted == DOUBLE; }
static size_t size_of(Wanted wanted) { return wanted == INT32 || wanted == FLOAT ? 4 : 8; }

static void* fail(Call* call, const char* name, const char* fault) {
  static const double nothing = 0;
  if (call->status == GRAVWALK_OK) {
    char message[200];
    snprintf(message, sizeof message, "%s %s", name, fault);
    gravwalk_set_last_error(message);
    call->status = GRAVWALK_ERROR_ARGUMENT;
  }
  return (void*)&nothing;
}

/* The number of elements of a section with gaps, such as A(1, :); 0 for any other argument. An
 * array without gaps is not held to its declared size, since old codes declare X(1). */
static int64_t length_with_gaps(const Passed* passed) {
  int64_t length = 1;
  bool gaps = false;
  for (int axis = 0; type_of(passed) != UNKNOWN && axis < passed->rank; ++axis) {
    gaps = gaps || (passed->axes[axis].extent > 1 &&
                    passed->axes[axis].stride != length * (ptrdiff_t)passed->size);
    length *= passed->axes[axis].extent;
  }
  return gaps && length > 0 ? length : 0;
}

static char* element_of(const Passed* passed, bool gaps, int64_t number) {
  char* at = passed->address;
  if (!gaps) return at + number * (ptrdiff_t)passed->size;
  for (int axis = 0; axis < passed->rank; number /= passed->axes[axis++].extent)
    at += number % passed->axes[axis].extent * passed->axes[axis].stride;
  return at;
}

/* gfortran's REAL*10 also takes 16 bytes. */
static bool is_extended(const Passed* passed) {
  return type_of(passed) == REAL && passed->kind == 10;
}

static double read_real(const void* at, size_t size, bool extended) {
  if (size < 16) return size == 4 ? *(const float*)at : *(const double*)at;
  return extended ? (double)*(const long double*)at : (double)*(const Quadruple*)at;
}

static void write_real(void* at, size_t size, bool extended, double value) {
  if (size == 4) *(float*)at = (float)value;
  if (size == 8) *(double*)at = value;
  if (size == 16 && extended) *(long double*)at = value;
  if (size == 16 && !extended) *(Quadruple*)at = value;
}

static int64_t read_integer(const void* at, size_t size) {
  if (size <= 2) return size == 1 ? *(const int8_t*)at : *(const int16_t*)at;
  return size == 4 ? *(const int32_t*)at : *(const int64_t*)at;
}

/* Returns whether it fits. */
static bool write_integer(void* at, size_t size, int64_t value) {
  if (size < 8 &&
      (value >= INT64_C(1) << (8 * size - 1) || value < -(INT64_C(1) << (8 * size - 1))))
    return false;
  if (size == 1) *(int8_t*)at = (int8_t)value;
  if (size == 2) *(int16_t*)at = (int16_t)value;
  if (size == 4) *(int32_t*)at = (int32_t)value;
  if (size == 8) *(int64_t*)at = value;
  return true;
}

/* Into the copy, or back from it. An output's first values need not fit, since they may be unset.
 */
static void convert(Call* call, const struct Copy* copy, bool back) {
  const Passed* passed = copy->passed;
  const bool gaps = length_with_gaps(passed) > 0;
  const size_t size = size_of(copy->wanted);
  for (int64_t i = 0; i < copy->length; ++i) {
    char* theirs = element_of(passed, gaps, i);
    char* ours = (char*)copy->memory + i * (ptrdiff_t)size;
    if (is_real(copy->wanted) && back) {
      write_real(theirs, passed->size, is_extended(passed), read_real(ours, size, false));
    } else if (is_real(copy->wanted)) {
      write_real(ours, size, false, read_real(theirs, passed->size, is_extended(passed)));
    } else if (back ? !write_integer(theirs, passed->size, read_integer(ours, size))
                    : !write_integer(ours, size, read_integer(theirs, passed->size)) &&
                          !copy->output) {
      fail(call, copy->name, back ? "is too large for its INTEGER" : "is beyond 32 bits");
    }
  }
}

static const char* fault_of(const Passed* passed, Wanted wanted, bool output) {
  const int type = type_of(passed);
  const size_t size = passed->size;
  if (is_real(wanted))
    return (type == REAL || type == UNKNOWN) && (size == 4 || size == 8 || size == 16)
               ? NULL
               : "must be REAL or DOUBLE PRECISION";
  if (wanted == HANDLE) {
    const bool zero = !output && size == 4 && read_integer(passed->address, size) == 0;
    return size == 8 || zero ? NULL : "is a handle, and must be INTEGER*8";
  }
  return type <= LOGICAL && (size == 1 || size == 2 || size == 4 || size == 8) ? NULL
                                                                               : "must be INTEGER";
}

void* take(Call* call, const Passed* passed, Wanted wanted, int64_t length, bool output,
           const char* name) {
  if (call->status != GRAVWALK_OK) return fail(call, name, "");
  if (length <= 0) return passed->address;
  const char* fault = fault_of(passed, wanted, output);
  if (fault != NULL) return fail(call, name, fault);
  const int64_t section = passed->rank == 0 ? 0 : length_with_gaps(passed);
  if (section == 0 && passed->size == size_of(wanted)) return passed->address;
  if (section > 0 && section < length) return fail(call, name, "is too short");

  struct Copy* copy = &call->copies[call->count];
  *copy = (struct Copy){passed, wanted, length, output, name, NULL, 0};
  copy->memory = length == 1 ? &copy->one : calloc(length, size_of(wanted));
  if (copy->memory == NULL) {
    fail(call, name, "cannot be converted: out of memory");
    call->status = GRAVWALK_ERROR_MEMORY;
    return NULL;
  }
  ++call->count;
  /* Unset reals could trap as they are read, and only a call that succeeds writes them back. */
  if (!output || !is_real(wanted)) convert(call, copy, false);
  return copy->memory;
}

void* take_text(Call* call, const Passed* passed, const char* name) {
  const int type = type_of(passed);
  return type == CHARACTER || type == UNKNOWN ? passed->address
                                              : fail(call, name, "must be CHARACTER");
}

void end_call(Call* call, const Passed* ierr) {
  for (int i = 0; i < call->count; ++i) {
    const struct Copy* copy = &call->copies[i];
    if (copy->output && call->status <= GRAVWALK_TOLERANCE_NOT_REACHED) convert(call, copy, true);
    if (copy->length > 1) free(copy->memory);
  }
  if (type_of(ierr) == REAL) {
    write_real(ierr->address, ierr->size, is_extended(ierr), call->status);
  } else {
    write_integer(ierr->address, ierr->size, call->status);
  }
}
