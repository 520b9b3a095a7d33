// A part of a DEM's plane, laid on the globe: from its coordinates to unit vectors.
#pragma once

#include <array>
#include <functional>

#include "kernels/frame.hpp"
#include "model/box.hpp"

namespace gw {

// In a DEM's own coordinates.
using Spot = std::array<double, 2>;

constexpr Globe kUnitGlobe{1, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

inline Point direction_of(double longitude, double latitude) {
  return frame_at_degrees(kUnitGlobe, longitude, latitude).up;
}

// Turns `count` points into longitudes and latitudes, in place.
using ToDegrees = std::function<void(int64_t count, double* x, double* y)>;

// A polynomial of degree 4 in each coordinate. Over 300 km it is good to 0.1 mm, and it is quicker
// than any projection and needs no lock.
class Chart {
 public:
  Chart() = default;
  // False if some of the rectangle is not on the globe.
  bool fit(const Spot& low, const Spot& high, const ToDegrees& to_degrees);

  struct Tangents {
    Point direction, by_x, by_y;  // and its derivatives
  };
  Tangents at(const Spot& spot) const {
    const double u = (spot[0] - middle_[0]) * scale_[0];
    const double v = (spot[1] - middle_[1]) * scale_[1];
    Tangents sum{};
    for (int j = kNodes - 1; j >= 0; --j) {
      Point row = terms_[j][kNodes - 1];
      Point slope{};
      for (int i = kNodes - 2; i >= 0; --i) {
        slope = slope * u + row;
        row = row * u + terms_[j][i];
      }
      sum = {sum.direction * v + row, sum.by_x * v + slope, sum.by_y * v + sum.direction};
    }
    return {sum.direction, sum.by_x * scale_[0], sum.by_y * scale_[1]};
  }

 private:
  static constexpr int kNodes = 5;
  Spot middle_{}, scale_{};
  Point terms_[kNodes][kNodes]{};  // of v^j u^i, where u and v run from -1 to 1
};

}  // namespace gw
