// A round or graded model as the kernels take it. Its cells become GradedPrisms whose factor has
// one sign, and on a globe its spheres and its bounds are Cartesian.
#pragma once

#include "kernels/exact/layers.hpp"
#include "model/model.hpp"

namespace gw {

// Any other model is returned as it is.
Model in_elements(const Model& model, int threads);

// The pieces of a model's profile; a single factor of 1 if it has none.
const Array<ProfilePiece>& profile_of(const Bodies& bodies);
VerticalMoments<double> vertical_moments(const GradedPrism& element, const Bodies& bodies);
// Cartesian.
Box bounds_of(const GradedPrism& element, const Globe& globe);
// Its lengths along its own three axes, in metres.
Point sides_of(const GradedPrism& element, const Globe& globe);
// The part between two coordinates along an axis.
GradedPrism part_of(const GradedPrism& element, int axis, double low, double high);
// Its factor at an elevation, with the profile's.
double factor_at(const GradedPrism& element, const Bodies& bodies, double elevation);

}  // namespace gw
