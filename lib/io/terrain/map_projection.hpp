// Between a projected coordinate system and longitude and latitude, through GDAL.
#pragma once

#include "support/gdal.hpp"

namespace gw {

// These three take GDAL's handles of coordinate systems.
inline gdal::Handle own_system(void* system) { return {system, {"OSRRelease"}}; }
std::string well_known_text(void* system);
// With east before north in both. NULL if there is none.
gdal::Handle transformation(void* from, void* to);

// The well-known text of the projected system that "EPSG:N", or such a text, names. Empty for an
// empty name, and for a system in degrees.
std::string projected_system(const std::string& name);

// For one thread at a time.
class MapProjection {
 public:
  explicit MapProjection(const std::string& system);

  // In place, between metres and degrees on WGS 84. A point that has no image becomes NaN.
  void to_degrees(int64_t count, double* x, double* y) const;
  void to_metres(int64_t count, double* x, double* y) const;

 private:
  gdal::Handle forth_, back_;
  double unit_;  // of the system, in metres
};

}  // namespace gw
