#include "support/models.h"

gravwalk_model* magnetized(gravwalk_model* model, double inclination, bool remanence) {
  int64_t cells = 0;
  double* susceptibility = densities_of(model, &cells);
  double* vectors = numbers(3 * cells);
  for (int64_t i = 0; i < cells; ++i) {
    susceptibility[i] *= 2e-5;
    for (int axis = 0; axis < 3; ++axis)
      vectors[3 * i + axis] =
          30 * susceptibility[i] * cos(2 * axis + 7.0 * (double)i / (double)cells);
  }
  OK(gravwalk_model_set_susceptibility(model, cells, susceptibility));
  if (remanence) OK(gravwalk_model_set_magnetization(model, cells, vectors));
  OK(gravwalk_model_set_inducing_field(model, 50000, inclination, 25));
  return model;
}

gravwalk_operator* vector_operator(gravwalk_solver* solver, const gravwalk_model* model,
                                   const gravwalk_points* points, int32_t fields) {
  int64_t cells = 0;
  OK(gravwalk_model_get_cell_count(model, &cells));
  int32_t* mask = scratch(cells + 1, sizeof *mask);
  for (int64_t i = 0; i < cells; ++i) mask[i] = 1;
  gravwalk_operator* op = NULL;
  OK(gravwalk_operator_create_vector(&op, solver, model, points, fields, cells, mask));
  return op;
}
