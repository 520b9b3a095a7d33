#include "raster.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "library.hpp"

namespace cli {
namespace {

void* gdal() {
  static void* const library = [] {
    void* found = dlopen("libgdal.so", RTLD_LAZY);
    // From GDAL 3.0 on. The calls used here have not changed.
    for (int version = 60; found == nullptr && version >= 26; --version)
      found = dlopen(fmt::format("libgdal.so.{}", version).c_str(), RTLD_LAZY);
    return found;
  }();
  return library;
}

template <class Result, class... Args>
Result call(const char* name, Args... args) {
  void* function = dlsym(gdal(), name);
  if (function == nullptr)
    throw Failure(GRAVWALK_ERROR_INTERNAL, fmt::format("this GDAL lacks {}", name));
  return reinterpret_cast<Result (*)(Args...)>(function)(args...);
}

constexpr unsigned kOpenRaster = 2;
constexpr int kRead = 0;
constexpr int kFloat64 = 7;
constexpr int kFloat32 = 6;

std::vector<double> edges(double start, double step, int count) {
  std::vector<double> all(count + 1);
  for (int i = 0; i <= count; ++i) all[i] = start + step * (step > 0 ? i : count - i);
  return all;
}

}  // namespace

bool has_gdal() { return gdal() != nullptr; }

std::optional<Raster> read_raster(const std::string& path) {
  if (!std::filesystem::exists(path) || !has_gdal()) return std::nullopt;
  call<void>("CPLPushErrorHandler", dlsym(gdal(), "CPLQuietErrorHandler"));
  call<void>("GDALAllRegister");
  const std::unique_ptr<void, void (*)(void*)> file(
      call<void*>("GDALOpenEx", path.c_str(), kOpenRaster, nullptr, nullptr, nullptr),
      [](void* open) { call<void>("GDALClose", open); });
  if (!file) return std::nullopt;
  // The library has already said what is wrong with a table or an ESRI grid.
  const std::string driver =
      call<const char*>("GDALGetDriverShortName", call<void*>("GDALGetDatasetDriver", file.get()));
  if (driver == "AAIGrid" || driver == "XYZ") return std::nullopt;

  const auto refuse = [&](const std::string& reason) {
    throw Failure(GRAVWALK_ERROR_FORMAT, path + ": " + reason);
  };
  if (const int bands = call<int>("GDALGetRasterCount", file.get()); bands != 1) {
    refuse(
        fmt::format("has {} bands, but terrain has one; take it out with gdal_translate", bands));
  }
  std::array<double, 6> place{};
  if (call<int>("GDALGetGeoTransform", file.get(), place.data()) != 0)
    refuse("the raster has no coordinates");
  if (place[2] != 0 || place[4] != 0) refuse("the raster is rotated; resample it with gdalwarp");
  Raster raster;
  void* system = call<void*>("GDALGetSpatialRef", file.get());
  if (system != nullptr && call<int>("OSRIsProjected", system) != 0) {
    const char* unit = "";
    call<double>("OSRGetLinearUnits", system, &unit);
    raster.unit_across = unit;
  }
  if (system != nullptr && call<int>("OSRIsGeographic", system) != 0) raster.unit_across = "degree";

  const int columns = call<int>("GDALGetRasterXSize", file.get());
  const int rows = call<int>("GDALGetRasterYSize", file.get());
  if (int64_t{columns} * rows > 2'000'000'000)
    refuse("the raster has more cells than the limit of 2000000000");
  void* band = call<void*>("GDALGetRasterBand", file.get(), 1);
  raster.ground.resize(int64_t{columns} * rows);
  if (call<int>("GDALRasterIO", band, kRead, 0, 0, columns, rows, raster.ground.data(), columns,
                rows, kFloat64, 0, 0) != 0) {
    refuse(std::string("cannot be read: ") + call<const char*>("CPLGetLastErrorMsg"));
  }
  int has_no_data = 0;
  auto no_data = call<double>("GDALGetRasterNoDataValue", band, &has_no_data);
  if (call<int>("GDALGetRasterDataType", band) == kFloat32) no_data = static_cast<float>(no_data);
  const auto scale = call<double>("GDALGetRasterScale", band, nullptr);
  const auto offset = call<double>("GDALGetRasterOffset", band, nullptr);
  for (double& value : raster.ground)
    value = has_no_data != 0 && value == no_data ? std::nan("") : value * scale + offset;
  raster.unit_up = call<const char*>("GDALGetRasterUnitType", band);

  // Reversing everything turns both axes, and reversing each row turns the east one.
  if (place[5] < 0) std::reverse(raster.ground.begin(), raster.ground.end());
  for (auto row = raster.ground.begin();
       (place[5] < 0) != (place[1] < 0) && row != raster.ground.end(); row += columns)
    std::reverse(row, row + columns);
  raster.east_edges = edges(place[0], place[1], columns);
  raster.north_edges = edges(place[3], place[5], rows);
  return raster;
}

}  // namespace cli
