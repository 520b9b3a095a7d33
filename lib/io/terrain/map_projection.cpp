#include "io/terrain/map_projection.hpp"

#include <array>
#include <cmath>

#include "io/text/words.hpp"
#include "support/error.hpp"

namespace gw {
namespace {

using gdal::call;

constexpr int kEastThenNorth = 0;  // from ogr_srs_api.h
constexpr int kWgs84 = 4326;

// NULL if GDAL does not know it.
gdal::Handle system_named(std::string name) {
  gdal::Handle system = own_system(call("OSRNewSpatialReference", nullptr));
  const std::optional<int64_t> code =
      to_integer(starts_with(lower_case(name), "epsg:") ? name.substr(5) : name);
  char* text = name.data();
  const int failure = code && *code > 0 && *code < 1'000'000
                          ? call<int>("OSRImportFromEPSG", system.get(), static_cast<int>(*code))
                          : call<int>("OSRImportFromWkt", system.get(), &text);
  if (failure != 0) system.reset();
  return system;
}

void transform(void* by, double before, double after, int64_t count, double* x, double* y) {
  const gdal::SilentScope quiet;
  std::vector<int> done(count);
  for (int64_t i = 0; i < count; ++i) {
    x[i] *= before;
    y[i] *= before;
  }
  call<int>("OCTTransformEx", by, static_cast<int>(count), x, y, nullptr, done.data());
  for (int64_t i = 0; i < count; ++i) {
    const double factor = done[i] != 0 && std::isfinite(x[i] + y[i]) ? after : std::nan("");
    x[i] *= factor;
    y[i] *= factor;
  }
}

}  // namespace

std::string well_known_text(void* system) {
  const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
  char* made = nullptr;
  call<int>("OSRExportToWktEx", system, &made, options.data());
  const gdal::Handle owner(made, {"VSIFree"});
  return made != nullptr ? made : "";
}

gdal::Handle transformation(void* from, void* to) {
  const gdal::Handle source = own_system(call("OSRClone", from));
  const gdal::Handle target = own_system(call("OSRClone", to));
  if (!source || !target) return {};
  for (void* system : {source.get(), target.get()})
    call<void>("OSRSetAxisMappingStrategy", system, kEastThenNorth);
  return {call("OCTNewCoordinateTransformation", source.get(), target.get()),
          {"OCTDestroyCoordinateTransformation"}};
}

std::string projected_system(const std::string& name) {
  if (name.empty()) return {};
  if (gdal::library() == nullptr)
    fail(GRAVWALK_ERROR_UNSUPPORTED, "a coordinate system needs GDAL, which is not installed");
  const gdal::SilentScope quiet;
  const gdal::Handle system = system_named(name);
  if (system && call<int>("OSRIsGeographic", system.get()) != 0) return {};
  if (!system || call<int>("OSRIsProjected", system.get()) == 0)
    refuse("{} is not the EPSG code, or the well-known text, of a projected system",
           quotation(name));
  return well_known_text(system.get());
}

MapProjection::MapProjection(const std::string& system) {
  const gdal::SilentScope quiet;
  const gdal::Handle map = system_named(system);
  if (!map) refuse("GDAL cannot read the coordinate system {}", quotation(system));
  unit_ = call<double>("OSRGetLinearUnits", map.get(), nullptr);
  gdal::Handle globe = system_named(std::to_string(kWgs84));
  if (globe) forth_ = transformation(map.get(), globe.get());
  // A map of another planet has only its own longitudes and latitudes.
  if (!forth_) {
    globe = own_system(call("OSRCloneGeogCS", map.get()));
    if (globe) forth_ = transformation(map.get(), globe.get());
  }
  if (forth_) back_ = transformation(globe.get(), map.get());
  if (!back_)
    refuse("GDAL cannot turn {} into longitude and latitude",
           quotation(gdal::text("OSRGetName", map.get())));
}

void MapProjection::to_degrees(int64_t count, double* x, double* y) const {
  transform(forth_.get(), 1 / unit_, 1, count, x, y);
}

void MapProjection::to_metres(int64_t count, double* x, double* y) const {
  transform(back_.get(), 1, unit_, count, x, y);
}

}  // namespace gw
