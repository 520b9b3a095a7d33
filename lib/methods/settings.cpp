#include "methods/settings.hpp"

#include "support/digest.hpp"

namespace gw {

uint64_t Settings::digest() const {
  return Digest()
      .add(method, tolerance, absolute_tolerance, budget, seed, passes, feature_size, scheme,
           precision, walks, radius, centre, boundary.call != nullptr, time_step, difference_step,
           smoothing, jumps, backend)
      .value();
}

}  // namespace gw
