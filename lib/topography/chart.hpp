// A part of a DEM's plane, laid on the globe: from its coordinates to unit vectors.
#pragma once

#include <functional>
#include <optional>

#include "kernels/terrain/outline.hpp"
#include "model/round.hpp"

namespace gw {

// Turns `count` points into longitudes and latitudes, in place.
using ToDegrees = std::function<void(int64_t count, double* x, double* y)>;

// Over 300 km it is good to 0.1 mm, and it is quicker than any projection and needs no lock.
// Nothing if some of the rectangle is not on the globe.
std::optional<Chart> fit_chart(const Spot& low, const Spot& high, const ToDegrees& to_degrees);

}  // namespace gw
