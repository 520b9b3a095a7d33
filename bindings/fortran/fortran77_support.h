/* What the generated FORTRAN 77 subroutines share. They follow the convention of gfortran, flang
 * and Intel's compilers on Linux: a trailing underscore, and strings' lengths passed last. */
#ifndef GRAVWALK_FORTRAN77_SUPPORT_H
#define GRAVWALK_FORTRAN77_SUPPORT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gravwalk.h"

static inline void* to_handle(int64_t number) {
  return (void*)(intptr_t)number; /* NOLINT(performance-no-int-to-ptr) */
}

static inline void* allocate(size_t bytes, int32_t* ierr) {
  void* memory = malloc(bytes + 1);
  if (memory == NULL) {
    gravwalk_set_last_error("out of memory");
    *ierr = GRAVWALK_ERROR_MEMORY;
  }
  return memory;
}

/* Without trailing blanks. */
static inline char* to_c_string(const char* text, size_t length, int32_t* ierr) {
  while (length > 0 && text[length - 1] == ' ') --length;
  char* copy = allocate(length, ierr);
  if (copy == NULL) return NULL;
  memcpy(copy, text, length);
  copy[length] = 0;
  return copy;
}

static inline void to_fortran_string(const char* text, char* result, size_t length) {
  for (size_t i = 0; i < length; ++i) result[i] = (char)(*text != 0 ? *text++ : ' ');
}

/* A negative count is left for the library to refuse. */
static inline int64_t* widen(const int32_t* numbers, int64_t count, int32_t* ierr) {
  int64_t* copy = allocate(count > 0 ? count * sizeof *copy : 0, ierr);
  for (int64_t i = 0; copy != NULL && i < count; ++i) copy[i] = numbers[i];
  return copy;
}

static inline void narrow(int64_t number, int32_t* result, const char* name, int32_t* ierr) {
  if (number <= INT32_MAX) {
    *result = (int32_t)number;
    return;
  }
  char message[100];
  snprintf(message, sizeof message, "%s is %lld, too large for an INTEGER", name,
           (long long)number);
  gravwalk_set_last_error(message);
  *ierr = GRAVWALK_ERROR_ARGUMENT;
}

/* The context of a callback is the EXTERNAL subroutine itself. */
static inline int32_t call_point_function(void* context, int64_t count, const double* easting,
                                          const double* northing, const double* elevation,
                                          double* values) {
  void (*subroutine)(const int32_t*, const double*, const double*, const double*, double*,
                     int32_t*) = NULL;
  memcpy(&subroutine, &context, sizeof context);
  const int32_t n = (int32_t)count;
  int32_t ierr = 0;
  subroutine(&n, easting, northing, elevation, values, &ierr);
  return ierr;
}

static inline int32_t call_progress_function(void* context, double fraction) {
  void (*subroutine)(const double*, int32_t*) = NULL;
  memcpy(&subroutine, &context, sizeof context);
  int32_t stop = 0;
  subroutine(&fraction, &stop);
  return stop;
}

#endif
