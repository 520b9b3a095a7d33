// Cuts the mass into strata for one station, finely where its field is large.
//
// A stratum's importance bounds its field, whatever its elements' sizes and densities. So no source
// can add more than the sum of the importances, and what no walk has met can be bounded too.
#pragma once

#include "kernels/walk/strata.hpp"
#include "support/array.hpp"

namespace gw {

struct Strata {
  std::vector<Stratum> strata;
  double importance = 0;
  // The tensor cannot be sampled in an element whose bounds touch the station. These are the closed
  // forms of such elements.
  Fields<double, kFieldCount> touching{};
};

// For the derivatives of one order, and about `walks` walks. `wall` is the distance from the
// station to the ball, or 0 in unbounded space.
Strata stratify(const Sources<Host>& sources, const Point& station, int order, int64_t walks,
                double wall);

}  // namespace gw
