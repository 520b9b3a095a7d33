/* Assertions, and a solve whose results are easy to compare. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gravwalk.h"

#ifdef __cplusplus
extern "C" {
#endif

/* CMocka needs the headers above. */
#include <cmocka.h>

#define BIG_G 6.6743e-11
#define MU0 1256.63706212 /* nT m/A */
#define EARTH 6371000.0   /* the radius of round models */
#define PI 3.141592653589793
#define SKIPPED 77 /* the exit status that CTest reports as a skip */
#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define TEST(name) static void name(void** state __attribute__((unused)))

#define OK(call) expect_status(call, GRAVWALK_OK, "", __FILE__, __LINE__)
#define FAILS(call, status, text) \
  expect_status(call, GRAVWALK_ERROR_##status, text, __FILE__, __LINE__)
#define REFUSED(call, text) FAILS(call, ARGUMENT, text)
#define CONTAINS(text, part) expect_text(text, part, __FILE__, __LINE__)
#define BETWEEN(value, least, most) expect_between(value, least, most, #value, __FILE__, __LINE__)
#define AT_MOST(value, most) expect_between(value, -INFINITY, most, #value, __FILE__, __LINE__)
#define NEAR(value, truth, error) \
  expect_between((value) - (truth), -(error), error, #value " less " #truth, __FILE__, __LINE__)

void expect_status(gravwalk_status got, gravwalk_status wanted, const char* text, const char* file,
                   int line);
void expect_text(const char* text, const char* part, const char* file, int line);
void expect_between(double value, double least, double most, const char* name, const char* file,
                    int line);

/* Zeroed, and freed at exit. */
void* scratch(size_t count, size_t size);
double* numbers(int64_t count);

/* A seeded generator that has nothing to do with the library's. */
void seed_random(uint64_t seed);
double uniform(double low, double high);
double normal(void);
double* random_vector(int64_t count); /* of normal numbers */

/* On the back end that GRAVWALK_TEST_BACKEND names, or else the CPU. Like the three below, it is
 * destroyed at exit. */
gravwalk_solver* new_solver(gravwalk_method method);
gravwalk_model* new_model(void);
gravwalk_model* new_round_model(void);
/* coordinates[count x 3], station after station. */
gravwalk_points* new_points(int count, const double* coordinates);

/* Whether to do less work, as the repeats on slow back ends do. */
bool small_run(void);

typedef struct Result {
  int stations, fields, length;
  double *values, *errors;
} Result;

Result new_result(const gravwalk_points* points, int32_t fields);
Result solve(gravwalk_solver* solver, const gravwalk_model* model, const gravwalk_points* points,
             int32_t fields);
Result solve_exactly(const gravwalk_model* model, const gravwalk_points* points, int32_t fields);
double rms(const double* values, int count);
/* The RMS difference over the RMS of the truth, in the worst field. */
double relative_miss(Result got, Result truth);
/* For all ten fields: the worst difference over the largest component of its kind at its station.
 * Infinite if the NaNs differ. */
double pointwise_miss(Result got, Result truth);
bool same_bits(Result a, Result b);

/* Counts how values lie within their standard errors. */
typedef struct Coverage {
  double count, inside, beyond_five, sum; /* inside 1.96 standard errors; the sum of the scores */
} Coverage;
void cover(Coverage* coverage, double value, double error, double truth);

#ifdef __cplusplus
}
#endif

#endif
