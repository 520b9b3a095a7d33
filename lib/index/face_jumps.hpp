// Tetrahedra as the faces at which the density jumps.
#pragma once

#include "model/model.hpp"

namespace gw {

struct JumpFace {
  std::array<int32_t, 3> corners;  // ascending
  double weight;                   // the density behind it less that in front, as they wind
};

std::vector<JumpFace> find_jumps(const Model& model);

}  // namespace gw
