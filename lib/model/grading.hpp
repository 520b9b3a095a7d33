// Densities that vary with elevation, validated once.
#pragma once

#include "model/model.hpp"

namespace gw {

// Turns the prisms whose two densities differ into graded ones, and returns each cell's density:
// that of its end which is larger in size.
Array<double> grade_prisms(Bodies& bodies, int64_t count, const double* density_top,
                           const double* density_bottom);

// From knots that ascend or descend. Empty if there are none.
Array<ProfilePiece> make_profile(int64_t count, const double* elevation, const double* factor);

// Refuses by name the bodies that a profile cannot multiply.
void check_takes_profile(const Bodies& bodies);

}  // namespace gw
