// The calls on terrain corrections.
#include "api/handles.hpp"
#include "io/terrain/map_projection.hpp"
#include "methods/solver.hpp"
#include "model/round.hpp"
#include "topography/correction.hpp"

using gw::change;
using gw::TerrainSetting;

namespace {

gravwalk_status set_terrain_density(gravwalk_terrain* terrain, double TerrainSetting::*member,
                                    double density) {
  return change(terrain, [&](TerrainSetting& setting) {
    gw::check_number(density, gw::kLargestDensity, "density");
    if (density < 0)
      gw::refuse("density is {}, but is that of rock or water, and no contrast", density);
    if (density > 0 && density < 25)
      gw::warn(fmt::format("the density is {} kg/m3, which looks like g/cc", density));
    setting.*member = density;
  });
}

}  // namespace

gravwalk_status gravwalk_terrain_create(gravwalk_terrain** terrain) { return gw::create(terrain); }

void gravwalk_terrain_destroy(gravwalk_terrain* terrain) { gw::destroy(terrain); }

gravwalk_status gravwalk_terrain_add_dem(gravwalk_terrain* terrain, int64_t n_east, int64_t n_north,
                                         const double* east_edges, const double* north_edges,
                                         const double* ground, const char* crs) {
  return change(terrain, [&](TerrainSetting& setting) {
    gw::Raster raster{gw::checked_grid<2>({n_east, n_north}, {east_edges, north_edges}), {}};
    gw::check_pointer(ground, "ground");
    gw::check_pointer(crs, "crs");
    raster.ground.assign(ground, ground + n_east * n_north);
    raster.system = gw::projected_system(crs);
    raster.in_degrees = raster.system.empty();
    if (!raster.in_degrees) raster.across = 1;
    gw::ReadOptions options;
    options.dem = true;
    options.coordinates = gw::ReadOptions::kEither;
    gw::Reading reading;
    const gw::File unnamed{"DEM " + gw::nth(gw::count_of(setting.dems)), {}};
    setting.dems.push_back(
        gw::raster_terrain({unnamed, options, {}, reading}, std::move(raster)).dem);
  });
}

gravwalk_status gravwalk_terrain_set_crs(gravwalk_terrain* terrain, const char* crs) {
  return change(terrain, [&](TerrainSetting& setting) {
    gw::check_pointer(crs, "crs");
    setting.system = gw::projected_system(crs);
  });
}

gravwalk_status gravwalk_terrain_set_density(gravwalk_terrain* terrain, double density) {
  return set_terrain_density(terrain, &TerrainSetting::density, density);
}

gravwalk_status gravwalk_terrain_set_water_density(gravwalk_terrain* terrain, double density) {
  return set_terrain_density(terrain, &TerrainSetting::water_density, density);
}

gravwalk_status gravwalk_terrain_set_outer_radius(gravwalk_terrain* terrain, double radius) {
  return change(terrain, [&](TerrainSetting& setting) {
    gw::check_number(radius, gw::kLargestCoordinate, "the outer radius");
    if (radius <= 0) gw::refuse("the outer radius is {}, but must be positive", radius);
    if (radius > 166 && radius < 168)
      gw::warn(fmt::format("the outer radius is {} m; the usual one is that many km", radius));
    setting.outer_radius = radius;
  });
}

gravwalk_status gravwalk_terrain_set_earth_radius(gravwalk_terrain* terrain, double radius) {
  return change(terrain, [&](TerrainSetting& setting) {
    gw::check_earth_radius(radius);
    setting.earth_radius = radius;
  });
}

gravwalk_status gravwalk_terrain_set_snap(gravwalk_terrain* terrain, int32_t enabled) {
  return change(terrain, [&](TerrainSetting& setting) { setting.snap = enabled != 0; });
}

gravwalk_status gravwalk_terrain_correct(gravwalk_terrain* terrain, gravwalk_solver* solver,
                                         const gravwalk_points* points, int64_t count,
                                         double* topography, double* errors, double* bouguer_cap,
                                         double* correction) {
  return gw::compute_with(terrain, [&](const TerrainSetting& setting) {
    const gw::Reservation reserved(solver);
    gw::Solver& target = *reserved;
    const auto stations = gw::reading(points);
    gw::check_length(count, stations->positions.count(), "count");
    gw::check_array(topography, count, "topography");
    gw::check_array(errors, count, "errors");
    gw::check_array(bouguer_cap, count, "bouguer_cap");
    gw::check_array(correction, count, "correction");
    if (target.engine.communicator().size() > 1)
      gw::fail(GRAVWALK_ERROR_UNSUPPORTED, "a terrain correction does not run over several ranks");
    gw::Report report{};
    const gw::Corrections found = gw::correct_for_terrain(
        setting, target.settings, target.engine.threads(target.settings), *stations, report);
    const std::lock_guard lock(reserved.state());
    target.last_report = report;
    for (int64_t i = 0; i < count; ++i) {
      topography[i] = found.results.values[i];
      errors[i] = found.results.errors[i];
      bouguer_cap[i] = found.caps[i];
      correction[i] = found.caps[i] - found.results.values[i];
    }
    if (!found.results.shortfall.empty())
      throw gw::Error(GRAVWALK_TOLERANCE_NOT_REACHED, found.results.shortfall);
  });
}

gravwalk_status gravwalk_terrain_get_normal_gravity(gravwalk_terrain* terrain,
                                                    const gravwalk_points* points, int64_t count,
                                                    double* gravity) {
  return gw::compute_with(terrain, [&](const TerrainSetting& setting) {
    const auto stations = gw::reading(points);
    gw::check_length(count, stations->positions.count(), "count");
    gw::check_array(gravity, count, "gravity");
    const gw::Array<gw::Point> places = gw::stations_in_degrees(setting, *stations);
    for (int64_t i = 0; i < count; ++i) gravity[i] = gw::normal_gravity(places[i].y, places[i].z);
  });
}
