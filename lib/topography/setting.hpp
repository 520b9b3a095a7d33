// What a terrain correction is asked for.
#pragma once

#include "io/terrain/raster.hpp"

namespace gw {

struct TerrainSetting {
  std::vector<std::shared_ptr<const Dem>> dems;  // each is used where no earlier one has data
  std::string system;  // of projected stations, and of DEMs that name none
  double density = 2670, water_density = 1030;
  double outer_radius = 166'735;  // the rim of Hayford and Bowie's zones
  double earth_radius = 6'371'000;
  bool snap = true;
};

}  // namespace gw
