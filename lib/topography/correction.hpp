// Terrain corrections of a survey; docs/terrain.md.
#pragma once

#include "methods/results.hpp"
#include "model/points.hpp"
#include "topography/setting.hpp"

namespace gw {

struct Corrections {
  Results results;  // g_z of the topography
  std::vector<double> caps;
};

Corrections correct_for_terrain(const TerrainSetting& setting, const Settings& settings,
                                int threads, const Points& points, Report& report);

// Longitude, latitude and elevation.
Array<Point> stations_in_degrees(const TerrainSetting& setting, const Points& points);

// Of GRS80, in mGal.
double normal_gravity(double latitude, double elevation);

}  // namespace gw
