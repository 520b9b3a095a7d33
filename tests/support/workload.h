/* Work for every method and every product, whose bits must not depend on who does it. */
#ifndef TESTS_WORKLOAD_H
#define TESTS_WORKLOAD_H

#include "support/models.h"

/* Sets the solver's method and its settings for walks. */
Result run_workload(gravwalk_solver* solver, int stations);

/* A progress callback that cancels at its third call. It counts in the int at `context`. */
int32_t cancel_later(void* context, double fraction);

#endif
