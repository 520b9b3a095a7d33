#include "support/models.h"

#include <unistd.h>

const char* const body_names[BODIES] = {"prisms",  "mesh",    "tetrahedra",
                                        "surface", "terrain", "spheres"};
const char* const pattern_names[PATTERNS] = {"smooth", "blocky", "noise", "sparse"};
const int64_t box_triangles[36] = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                   2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};

void box_corners(const double* box, double* corners) {
  for (int i = 0; i < 24; ++i) corners[i] = box[2 * (i % 3) + (i / 3 >> i % 3 & 1)];
}

typedef struct Grid {
  int64_t n, cells;
  double* edges[3];
} Grid;

static Grid cut(const double* box, int n) {
  Grid grid = {n, (int64_t)n * n * n, {NULL}};
  for (int axis = 0; axis < 3; ++axis, box += 2) {
    grid.edges[axis] = numbers(n + 1);
    for (int i = 0; i <= n; ++i)
      grid.edges[axis][i] = i == n ? box[1] : box[0] + (box[1] - box[0]) * i / n;
  }
  return grid;
}

static void cell_box(const Grid* grid, int64_t cell, double* box) {
  for (int axis = 0; axis < 3; ++axis, cell /= grid->n, box += 2) {
    memcpy(box, &grid->edges[axis][cell % grid->n], 2 * sizeof *box);
  }
}

static void add_tetrahedra(gravwalk_model* model, const Grid* grid, const double* density) {
  const int64_t side = grid->n + 1;
  const int64_t step[3] = {1, side, side * side};
  double* vertices = numbers(3 * side * side * side);
  for (int64_t i = 0; i < 3 * side * side * side; ++i)
    vertices[i] = grid->edges[i % 3][i / 3 / step[i % 3] % side];
  int64_t* corners = scratch(24 * grid->cells, sizeof *corners);
  double* each = numbers(6 * grid->cells);
  for (int64_t i = 0; i < 6 * grid->cells; ++i) {
    const int64_t cell = i / 6;
    int64_t* corner = corners + 4 * i;
    corner[0] =
        cell % grid->n + cell / grid->n % grid->n * step[1] + cell / grid->n / grid->n * step[2];
    corner[1] = corner[0] + step[i % 3];
    corner[2] = corner[1] + step[(i + 1 + i % 2) % 3];
    corner[3] = corner[0] + step[0] + step[1] + step[2];
    each[i] = density[cell];
  }
  OK(gravwalk_model_add_tetrahedra(model, side * side * side, vertices, 6 * grid->cells, corners, 0,
                                   each));
}

static void add_cells(gravwalk_model* model, Body body, const Grid* grid, const double* density) {
  double* const* edges = grid->edges;
  if (body == MESH)
    OK(gravwalk_model_add_tensor_mesh(model, grid->n, grid->n, grid->n, edges[0], edges[1],
                                      edges[2], density));
  if (body == TETRAHEDRA) add_tetrahedra(model, grid, density);
  for (int64_t cell = 0; body != MESH && body != TETRAHEDRA && cell < grid->cells; ++cell) {
    double box[6];
    double corners[24];
    cell_box(grid, cell, box);
    box_corners(box, corners);
    const double centre[3] = {(box[0] + box[1]) / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2};
    const double radius = (box[5] - box[4]) / 2;
    if (body == PRISMS) OK(gravwalk_model_add_prisms(model, 1, box, density + cell));
    if (body == SURFACE)
      OK(gravwalk_model_add_surface(model, 8, corners, 12, box_triangles, 0, density[cell]));
    if (body == SPHERES) OK(gravwalk_model_add_spheres(model, 1, centre, &radius, density + cell));
  }
}

void add_box(gravwalk_model* model, Body body, const double* box, int n, double density) {
  const Grid grid = cut(box, n);
  double* values = numbers(grid.cells);
  for (int64_t i = 0; i < grid.cells; ++i) values[i] = body == TERRAIN ? box[5] : density;
  if (body == TERRAIN) {
    OK(gravwalk_model_add_terrain(model, n, n, grid.edges[0], grid.edges[1], values, box[4],
                                  density));
  } else {
    add_cells(model, body, &grid, values);
  }
}

gravwalk_model* box_model(Body body, const double* box, int n, double density) {
  gravwalk_model* model = new_model();
  add_box(model, body, box, n, density);
  return model;
}

gravwalk_model* cube_model(void) {
  return box_model(PRISMS, (double[]){0, 100, 0, 100, 0, 100}, 1, 2000);
}

static double pattern_at(Pattern pattern, double x, double y, double z) {
  if (pattern == SMOOTH) return 200 + 150 * sin(x / 200 + z / 150) * cos(y / 300);
  if (pattern == BLOCKY)
    return 300 * (fabs(x - 400) < 230 && fabs(y - 500) < 310 && z < -110) -
           200 * (x > 700 && z > -420);
  if (pattern == NOISE) return 100 * normal();
  return uniform(0, 1) < 0.03 ? 400 : 0;
}

gravwalk_model* block_model(Body body, int n, Pattern pattern) {
  gravwalk_model* model = new_model();
  Grid grid = cut((double[]){0, 1000, 0, 1000, -700, 0}, n);
  if (body == TERRAIN) grid.cells = grid.n * grid.n;
  /* Padding cells, as real meshes have. */
  if (body == MESH || body == PRISMS) grid.edges[0][0] = -300, grid.edges[2][0] = -1000;
  double* values = numbers(grid.cells);
  for (int64_t cell = 0; cell < grid.cells; ++cell) {
    double box[6];
    cell_box(&grid, cell, box);
    values[cell] = body == TERRAIN ? pattern_at(pattern, box[1], box[3], -200) / 10 - 45
                                   : pattern_at(pattern, box[1], box[3], box[5]);
    /* Level terraces would merge into a handful of prisms. */
    if (body == TERRAIN && pattern == BLOCKY) values[cell] += uniform(0, 1);
  }
  if (body == TERRAIN) {
    OK(gravwalk_model_add_terrain(model, n, n, grid.edges[0], grid.edges[1], values, -50, 2670));
  } else {
    add_cells(model, body, &grid, values);
  }
  return model;
}

gravwalk_model* layered_mesh(int east, int up, double width, double height, const double* density) {
  double* across = numbers(east + 1);
  double* levels = numbers(up + 1);
  for (int i = 0; i <= east; ++i) across[i] = width * i;
  for (int i = 0; i <= up; ++i) levels[i] = height * (i - up);
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_tensor_mesh(model, east, east, up, across, across, levels, density));
  return model;
}

gravwalk_model* lumpy_ball(int rings, double density) {
  const int64_t around = 2 * (int64_t)rings;
  const int64_t count = (rings - 1) * around;
  double* vertices = numbers(3 * (count + 2));
  for (int64_t i = 0; i < count + 2; ++i) {
    const int64_t ring = i < count ? i / around + 1 : (i - count) * rings;
    const double tilt = PI * (double)ring / rings;
    const double turn = 2 * PI * (double)(i % around) / (double)around;
    const double radius = 300 + 50 * sin(3 * turn) * sin(2 * tilt) + 30 * cos(5 * tilt);
    vertices[3 * i] = 500 + radius * sin(tilt) * cos(turn);
    vertices[3 * i + 1] = 500 + radius * sin(tilt) * sin(turn);
    vertices[3 * i + 2] = -350 + radius * cos(tilt);
  }
  /* Each vertex has a facet towards the ring above and one towards the ring below. */
  int64_t* corners = scratch(6 * count, sizeof *corners);
  for (int64_t i = 0; i < count; ++i) {
    const int64_t next = i - i % around + (i + 1) % around;
    const int64_t above = i < around ? count : i - around;
    const int64_t below = i + around < count ? next + around : count + 1;
    memcpy(corners + 6 * i, (int64_t[]){above, i, next, i, below, next}, 6 * sizeof *corners);
  }
  gravwalk_model* model = new_model();
  OK(gravwalk_model_add_surface(model, count + 2, vertices, 2 * count, corners, 0, density));
  return model;
}

gravwalk_points* level_points(int count, double east, double side, double elevation) {
  double* coordinates = numbers(3 * (int64_t)count);
  for (double* p = coordinates; p < coordinates + 3 * (ptrdiff_t)count; p += 3) {
    p[0] = east + uniform(0, side);
    p[1] = uniform(0, side);
    p[2] = elevation;
  }
  return new_points(count, coordinates);
}

double* densities_of(const gravwalk_model* model, int64_t* count) {
  OK(gravwalk_model_get_cell_count(model, count));
  double* density = numbers(*count);
  OK(gravwalk_model_get_density(model, *count, density));
  return density;
}

gravwalk_points* scattered_points(int count) {
  double* coordinates = numbers(3 * (int64_t)count);
  double* p = coordinates;
  for (int i = 0; i < count; ++i, p += 3) {
    const double reach = i % 8 == 7 ? 4000 : 1000;
    p[0] = uniform(0, reach);
    p[1] = uniform(0, reach);
    p[2] = i % 8 == 5 ? uniform(-700, 0) : i % 8 == 6 ? 300 : 1;
  }
  return new_points(count, coordinates);
}

Reference read_reference(const char* name, int labels, int columns) {
  if (columns < 1 || columns > 10) abort();
  enum { MOST_ROWS = 200 };
  char line[1024];
  snprintf(line, sizeof line, "%s/%s", CASES, name);
  FILE* file = fopen(line, "r");
  assert_non_null(file);
  assert_non_null(fgets(line, sizeof line, file));
  double cells[MOST_ROWS][13] = {{0}};
  double* coordinates = numbers((int64_t)3 * MOST_ROWS);
  int rows = 0;
  for (; rows < MOST_ROWS && fgets(line, sizeof line, file) != NULL; ++rows) {
    char* at = labels > 0 ? strchr(line, ',') + 1 : line;
    for (int i = 0; i < 3 + columns; ++i, ++at) cells[rows][i] = strtod(at, &at);
    for (int i = 0; i < 3; ++i) coordinates[3 * rows + i] = cells[rows][i];
  }
  fclose(file);
  gravwalk_points* points = new_points(rows, coordinates);
  const Result truth = new_result(points, (1 << columns) - 1);
  for (int i = 0; rows > 0 && i < truth.length; ++i)
    truth.values[i] = cells[i % rows][3 + i / rows];
  return (Reference){points, coordinates, truth};
}

const char* data_path(const char* name) {
  enum { LONGEST = 4096 };
  char* path = scratch(LONGEST, 1);
  snprintf(path, LONGEST, "%s/%s", DATA, name);
  if (access(path, R_OK) != 0) {
    printf("skipped: %s is not here\n", path);
    exit(SKIPPED);
  }
  return path;
}
