// Longitudes, latitudes and elevations on a round Earth, validated once.
#pragma once

#include "model/model.hpp"

namespace gw {

constexpr Globe kUnitGlobe{1, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

inline Point direction_of(double longitude, double latitude) {
  return frame_at_degrees(kUnitGlobe, longitude, latitude).up;
}

void check_earth_radius(double radius);

// The eastern side of a cell, moved by whole turns until it is within one turn east of `west`.
double unwrapped_east(double west, double east);

// Checks bodies that are to join a round model, and refuses by name those that it cannot hold.
void settle_on_globe(Bodies& bodies, double radius);

// Refuses what is not on the globe. `whose` starts the message.
void check_on_globe(const Box& extent, double radius, const std::string& whose);

}  // namespace gw
