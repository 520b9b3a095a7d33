/* Bodies and reference values that several tests use. */
#ifndef TESTS_MODELS_H
#define TESTS_MODELS_H

#include "support/check.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The first five can each fill a box. */
typedef enum Body { PRISMS, MESH, TETRAHEDRA, SURFACE, TERRAIN, SPHERES, BODIES } Body;
typedef enum Pattern { SMOOTH, BLOCKY, NOISE, SPARSE, PATTERNS } Pattern;
extern const char* const body_names[BODIES];
extern const char* const pattern_names[PATTERNS];

/* Corner i of a box is at the high end of axis k if bit k of i is set. */
extern const int64_t box_triangles[36];
void box_corners(const double* box, double* corners);

/* A box (west, east, south, north, bottom, top), cut into n pieces along each axis. */
void add_box(gravwalk_model* model, Body body, const double* box, int n, double density);
gravwalk_model* box_model(Body body, const double* box, int n, double density);

/* The paper's cube. */
gravwalk_model* cube_model(void);

/* Cells under the level 0 and within 1000 m east and north of the origin: n x n x n places, each
 * with one cell, or six tetrahedra. Terrain has its hills in the place of the pattern. */
gravwalk_model* block_model(Body body, int n, Pattern pattern);
/* A tensor mesh of east x east x up cells of the given width and height, under the level 0. */
gravwalk_model* layered_mesh(int east, int up, double width, double height, const double* density);
/* A lumpy ball of 4 rings (rings - 1) facets, some 300 m in radius, about (500, 500, -350). */
gravwalk_model* lumpy_ball(int rings, double density);
/* At one elevation, and scattered over a square of the given side from (east, 0). */
gravwalk_points* level_points(int count, double east, double side, double elevation);
double* densities_of(const gravwalk_model* model, int64_t* count);
/* On the ground over such a model, down a borehole through it, in the air, and far away. */
gravwalk_points* scattered_points(int count);

/* n x n x layers cells in a box, with smooth densities and some noise. */
void add_noisy_mesh(gravwalk_model* model, const double* box, int n, int layers);
/* Such cells as prisms whose densities vary with depth, and in some change sign. */
void add_graded_cells(gravwalk_model* model, const double* box, int n, int layers);
/* On the top of a box, in it, and above it. */
gravwalk_points* points_about(const double* box, int count);

/* Turns a model's densities into susceptibilities, under a field of 50,000 nT and declination 25.
 * With `remanence`, each cell also gets a magnetisation of like size, in a direction of its own. */
gravwalk_model* magnetized(gravwalk_model* model, double inclination, bool remanence);
/* For all three components of every cell. */
gravwalk_operator* vector_operator(gravwalk_solver* solver, const gravwalk_model* model,
                                   const gravwalk_points* points, int32_t fields);

/* A file of tests/cases: a label or none, the coordinates, and then the values. */
typedef struct Reference {
  gravwalk_points* points;
  double* coordinates;
  Result truth;
} Reference;
Reference read_reference(const char* name, int labels, int columns);

/* Exits with SKIPPED if the public data are absent. */
const char* data_path(const char* name);

#ifdef __cplusplus
}
#endif

#endif
