// Calls to a caller's function of position.
#pragma once

#include "model/model.hpp"

namespace gw {

// Writes values[count]. Throws if the function fails or gives a non-finite number; `name` says in
// the message what it stands for.
void evaluate(const PointFunction& function, const char* name, int64_t count, const Point* points,
              double* values);

}  // namespace gw
