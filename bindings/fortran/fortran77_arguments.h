/* Takes arguments of any kind from a caller that includes gravwalk.inc, and converts them. */
#ifndef GRAVWALK_FORTRAN77_ARGUMENTS_H
#define GRAVWALK_FORTRAN77_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Fortran 2018's descriptor of an argument. The standard fixes the first three members. The rest
 * are gfortran's, and are read only if they make sense as that. */
typedef struct Passed {
  void* address;
  size_t size; /* of an element, in bytes */
  int version;
  int8_t rank, attribute;
  uint8_t type, kind;
  struct {
    ptrdiff_t lower_bound, extent, stride;
  } axes[];
} Passed;

typedef enum Wanted { HANDLE, INT32, INT64, FLOAT, DOUBLE } Wanted;

/* One call's converted copies. */
typedef struct Call {
  int32_t status;
  int count;
  struct Copy {
    const Passed* passed;
    Wanted wanted;
    int64_t length;
    bool output;
    const char* name;
    void* memory;
    double one; /* holds a single number */
  } copies[16];
} Call;

#pragma GCC visibility push(hidden)

static inline void begin_call(Call* call) { call->status = call->count = 0; }
/* `length` numbers as the plain subroutine wants them: the caller's own memory, or a copy. After a
 * failure, which sets the status, it is one zero. */
void* take(Call* call, const Passed* passed, Wanted wanted, int64_t length, bool output,
           const char* name);
void* take_text(Call* call, const Passed* passed, const char* name);
/* Copies outputs back, frees the copies and sets IERR. */
void end_call(Call* call, const Passed* ierr);

#pragma GCC visibility pop

#endif
