#include "support/models.h"

void add_noisy_mesh(gravwalk_model* model, const double* box, int n, int layers) {
  double* edges[3];
  for (int axis = 0; axis < 3; ++axis) {
    const double* sides = box + (ptrdiff_t)2 * axis;
    const int cells = axis == 2 ? layers : n;
    edges[axis] = numbers(cells + 1);
    for (int i = 0; i <= cells; ++i) edges[axis][i] = sides[0] + (sides[1] - sides[0]) * i / cells;
  }
  double* density = numbers((int64_t)n * n * layers);
  for (int i = 0; i < n * n * layers; ++i)
    density[i] = 200 * sin(7.0 * (i % n) / n) * cos(5.0 * (i / n % n) / n) + uniform(-50, 150);
  OK(gravwalk_model_add_tensor_mesh(model, n, n, layers, edges[0], edges[1], edges[2], density));
}

void add_graded_cells(gravwalk_model* model, const double* box, int n, int layers) {
  const int count = n * n * layers;
  double* bounds = numbers(6 * (int64_t)count);
  double* top = numbers(count);
  double* bottom = numbers(count);
  for (int i = 0; i < count; ++i) {
    const int place[] = {i % n, i / n % n, i / n / n};
    for (int side = 0; side < 6; ++side) {
      const int axis = side / 2;
      const int edge = place[axis] + side % 2;
      const double* sides = box + (ptrdiff_t)2 * axis;
      bounds[6 * i + side] = sides[0] + (sides[1] - sides[0]) * edge / (axis == 2 ? layers : n);
    }
    top[i] = uniform(-500, -200);
    bottom[i] = uniform(-300, 100);
  }
  OK(gravwalk_model_add_graded_prisms(model, count, bounds, top, bottom));
}

gravwalk_points* points_about(const double* box, int count) {
  double* coordinates = numbers(3 * (int64_t)count);
  for (int i = 0; i < count; ++i) {
    double* own = coordinates + (ptrdiff_t)3 * i;
    own[0] = uniform(box[0], box[1]);
    own[1] = uniform(box[2], box[3]);
    own[2] = box[5] + (i % 4 < 2 ? 0 : i % 4 == 2 ? -1 : 3) * uniform(0, box[5] - box[4]);
  }
  return new_points(count, coordinates);
}
