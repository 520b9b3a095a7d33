#include "io/terrain/coordinate_system.hpp"

#include "io/terrain/map_projection.hpp"
#include "support/gdal.hpp"

namespace gw {
namespace {

using gdal::call;

// Values from ogr_srs_api.h.
constexpr int kAxisSouth = 2, kAxisWest = 4, kAxisDown = 6;

int axis_direction(void* system, const char* part, int axis) {
  int direction = 0;
  call<const char*>("OSRGetAxis", system, part, axis, &direction);
  return direction;
}

// The map's length over the ground's, along whichever axis that is further from 1, in the middle of
// the raster. It is 1 where it cannot be found.
double map_scale(const Raster& raster, void* given) {
  const gdal::Handle globe = own_system(call("OSRCloneGeogCS", given));
  const gdal::Handle inverse = globe ? transformation(given, globe.get()) : gdal::Handle();
  const auto unit = call<double>("OSRGetLinearUnits", given, nullptr);
  const auto middle = [&](int axis) {
    return (raster.edges[axis][0] + raster.edges[axis].back()) / 2 * raster.across.value_or(unit) /
           unit;
  };
  constexpr double step = 100;
  std::array<double, 3> x{middle(0), middle(0) + step / unit, middle(0)};
  std::array<double, 3> y{middle(1), middle(1), middle(1) + step / unit};
  if (!inverse || call<int>("OCTTransform", inverse.get(), 3, x.data(), y.data(), nullptr) == 0)
    return 1;

  const auto radians = call<double>("OSRGetAngularUnits", globe.get(), nullptr);
  const auto major = call<double>("OSRGetSemiMajor", given, nullptr);
  const double flatness2 = square(call<double>("OSRGetSemiMinor", given, nullptr) / major);
  const auto on_ellipsoid = [&](int i) {
    const double across = std::cos(y[i] * radians);
    const double up = std::sin(y[i] * radians);
    const double normal = major / std::sqrt(across * across + flatness2 * up * up);
    return Point{across * std::cos(x[i] * radians), across * std::sin(x[i] * radians),
                 flatness2 * up} *
           normal;
  };
  const double east = step / norm(on_ellipsoid(1) - on_ellipsoid(0));
  const double north = step / norm(on_ellipsoid(2) - on_ellipsoid(0));
  const double worst = std::abs(east - 1) > std::abs(north - 1) ? east : north;
  return std::isfinite(worst) ? worst : 1;
}

// Projections for a continent are off by a few per cent at its edges. Mercator's is not meant for
// lengths at all.
void check_distortion(const Raster& raster, void* system, const std::string& file) {
  const double scale = map_scale(raster, system);
  const std::string name = gdal::text("OSRGetName", system);
  const std::string method = lower_case(gdal::text("OSRGetAttrValue", system, "PROJECTION", 0));
  const bool mercator = starts_with(method, "mercator") || mentions(method, "pseudo");
  if (std::abs(scale - 1) <= 0.01) return;
  const std::string fault =
      fmt::format("in {}{} a metre of the map is {:.3g} m of ground here", quotation(name),
                  mercator ? ", a Mercator projection," : "", 1 / scale);
  if (!mercator && std::abs(scale - 1) <= 0.05)
    return warn(fmt::format("{}: {}, and is taken for 1 m", file, fault));
  refuse(
      "{}; project the grid and the stations to a system that keeps lengths (to UTM with gdalwarp, "
      "for example)",
      fault);
}

void check_plain_degrees(void* system) {
  if (call<double>("OSRGetPrimeMeridian", system, nullptr) != 0 ||
      std::abs(call<double>("OSRGetAngularUnits", system, nullptr) / kDegree - 1) > 1e-6 ||
      call<int>("OSRIsDerivedGeographic", system) != 0)
    refuse(
        "its angles are not plain degrees from Greenwich; convert it with gdalwarp -t_srs "
        "EPSG:4326");
}

// Without GDAL, only a system that is plainly in metres, or in degrees from Greenwich, is
// understood.
void apply_plain_prj(Raster& raster, const File& prj, const ReadOptions& options) {
  const std::string key = key_of(prj.view());
  const auto has = [&](const char* word) { return mentions(key, word); };
  if (options.coordinates != ReadOptions::kMetres) {
    if (!starts_with(key, "geog") || !has("greenwich") || !has("degree") || has("vert"))
      refuse("{} gives no plain degrees, and reading it needs GDAL, which is not installed",
             prj.name);
    raster.in_degrees = true;
    return;
  }
  if (has("foot") || has("feet") || has("kilomet") || has("pseudo") || has("auxiliary") ||
      has("projectionmercator") || has("depth") || has("cylindrical") || has("equirect") ||
      has("platecarree") || starts_with(key, "geog") || has("projectiongeographic"))
    refuse(
        "{} may give degrees, feet or a Mercator projection, and reading it needs GDAL, which is "
        "not installed",
        prj.name);
}

}  // namespace

void apply_system(Raster& raster, void* system, const Source& source) {
  if (system == nullptr) return;
  const std::string& file = source.file.name;
  if (call<int>("OSRIsGeographic", system) != 0) {
    raster.in_degrees = true;
    if (source.options.coordinates != ReadOptions::kMetres) check_plain_degrees(system);
  }
  if (call<int>("OSRIsCompound", system) != 0) {
    if (!raster.up) raster.up = call<double>("OSRGetTargetLinearUnits", system, "VERT_CS", nullptr);
    raster.down = raster.down || axis_direction(system, "VERT_CS", 0) == kAxisDown;
  }
  const bool projected = call<int>("OSRIsProjected", system) != 0;
  const auto unit = call<double>("OSRGetLinearUnits", system, nullptr);
  // A local system that names no unit is given metres.
  if (!raster.across && (projected || (call<int>("OSRIsLocal", system) != 0 && unit != 1)))
    raster.across = unit;
  if (!projected) return;
  // Its cells are then placed on the globe, or it is refused.
  if (source.options.coordinates != ReadOptions::kMetres) {
    raster.system = well_known_text(system);
    return;
  }
  const std::array<int, 2> axes{axis_direction(system, "PROJCS", 0),
                                axis_direction(system, "PROJCS", 1)};
  if (std::count(axes.begin(), axes.end(), kAxisWest) > 0 &&
      std::count(axes.begin(), axes.end(), kAxisSouth) > 0)
    warn(file +
         ": its axes run west and south, so the horizontal fields are along those, and not east "
         "and north");
  check_distortion(raster, system, file);
}

void apply_prj(Raster& raster, const Source& source) {
  const std::optional<File> prj = source.text_beside(".prj");
  if (!prj || key_of(prj->view()).empty()) return;
  if (gdal::library() == nullptr) return apply_plain_prj(raster, *prj, source.options);
  const gdal::SilentScope quiet;
  // ArcInfo's old form has a line for each item. The others are well-known text.
  std::vector<std::string> lines;
  for (Lines each(*prj, source.options, ""); each.next();) {
    lines.emplace_back(trimmed(each.raw()));
    if (key_of(each.word()) == "zunits" && key_of(each.rest()) != "no")
      raster.name_up(trimmed(each.rest()));
  }
  std::vector<char*> list(lines.size() + 1, nullptr);
  std::transform(lines.begin(), lines.end(), list.begin(),
                 [](std::string& line) { return line.data(); });
  const gdal::Handle system = own_system(call("OSRNewSpatialReference", nullptr));
  std::string whole(prj->view());
  char* start = whole.data();
  if (call<int>("OSRImportFromESRI", system.get(), list.data()) != 0 &&
      call<int>("OSRImportFromWkt", system.get(), &start) != 0)
    return warn(prj->name + ": is no coordinate system that GDAL knows, and is not used");
  apply_system(raster, system.get(), source);
}

void apply_epsg(Raster& raster, int code, const Source& source) {
  if (code <= 0 || gdal::library() == nullptr) return;
  const gdal::SilentScope quiet;
  const gdal::Handle system = own_system(call("OSRNewSpatialReference", nullptr));
  if (call<int>("OSRImportFromEPSG", system.get(), code) == 0)
    apply_system(raster, system.get(), source);
}

}  // namespace gw
