// Gauss-Legendre rules.
#pragma once

#include "kernels/scene.hpp"
#include "support/array.hpp"

namespace gw {

// The rules with 1 to kMostGaussPoints points.
const Array<GaussRule>& gauss_rules();

}  // namespace gw
