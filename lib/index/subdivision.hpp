// The tree is fast on small, compact elements. These are the same cells, made of such elements.
#pragma once

#include <optional>

#include "model/model.hpp"

namespace gw {

// Closed surfaces become signed tetrahedra, and long prisms are cut across. Empty if the model has
// neither.
std::optional<Model> subdivide(const Model& model);

}  // namespace gw
