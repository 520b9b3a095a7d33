/* What the generated FORTRAN 77 subroutines share. They follow the convention of gfortran, flang
 * and Intel's compilers on Linux: a trailing underscore, and strings' lengths passed last. */
#ifndef GRAVWALK_FORTRAN77_SUPPORT_H
#define GRAVWALK_FORTRAN77_SUPPORT_H

#include <math.h>
#include <stdbool.h>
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

/* Without gravwalk.inc nothing tells the size of a caller's reals, but those of another size leave
 * marks on the first prism. Read as doubles, two REAL*4 give a tiny number or a huge one, and a
 * round REAL*16 gives a zero and a number near 2. Nothing here can trap. */
static inline void check_precision(int32_t count, const double* bounds, const double* density,
                                   int32_t* ierr) {
  if (count < 1) return;
  uint64_t bits[7];
  memcpy(bits, bounds, 6 * sizeof *bits);
  memcpy(bits + 6, density, sizeof *bits);
  bool tiny = false;
  bool flat = false;
  bool quadruple = bits[6] == 0;
  for (int i = 0; i < 7; ++i) {
    const uint64_t size = bits[i] << 1;
    const int exponent = (int)(size >> 53) - 1023;
    tiny = tiny || (size != 0 && exponent < -500);
    flat = flat || (i % 2 == 1 && size == 0);
    quadruple = quadruple && (size == 0 || (i % 2 == 1 && exponent >= 0 && exponent <= 3));
  }
  if (!tiny && !(quadruple && flat && (bits[1] | bits[3] | bits[5]) != 0)) return;
  gravwalk_set_last_error(
      "the first prism's numbers do not look like reals of 8 bytes; include gravwalk.inc, with "
      "which "
      "any kind is taken");
  *ierr = GRAVWALK_ERROR_ARGUMENT;
}

/* The context of a callback is the EXTERNAL subroutine itself. Its integers may have 4 bytes or 8,
 * which a little-endian machine reads alike. Its reals must have 8. Shorter ones leave some of the
 * NaN that the values start as, and longer ones overwrite those that follow. */
static inline int32_t call_point_function(void* context, int64_t count, const double* easting,
                                          const double* northing, const double* elevation,
                                          double* values) {
  void (*subroutine)(const int64_t*, const double*, const double*, const double*, double*,
                     int64_t*) = NULL;
  memcpy(&subroutine, &context, sizeof context);
  const size_t bytes = count * sizeof(double);
  double* room = calloc(8, bytes + sizeof(double));
  if (room == NULL) return GRAVWALK_ERROR_MEMORY;
  const int64_t step = 2 * count;
  memcpy(room, easting, bytes);
  memcpy(room + step, northing, bytes);
  memcpy(room + 2 * step, elevation, bytes);
  double* results = room + 3 * step;
  for (int64_t i = 0; i < step; ++i) results[i] = NAN;
  int64_t ierr = 0;
  subroutine(&count, room, room + step, room + 2 * step, results, &ierr);
  memcpy(values, results, bytes);
  if (count > 0 && !isnan(results[step - 1])) values[0] = NAN;
  free(room);
  return ierr != 0 && (int32_t)ierr == 0 ? 1 : (int32_t)ierr;
}

static inline int32_t call_progress_function(void* context, double fraction) {
  void (*subroutine)(const double*, int64_t*) = NULL;
  memcpy(&subroutine, &context, sizeof context);
  const double done[2] = {fraction, 0};
  int64_t stop = 0;
  subroutine(done, &stop);
  return stop != 0;
}

#endif
