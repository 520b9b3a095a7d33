#include "raster_output.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/gdal.hpp"

namespace cli {
namespace {

namespace gdal = gw::gdal;
using gdal::call;

[[noreturn]] void refuse_raster(const std::string& why) {
  throw Failure(GRAVWALK_ERROR_ARGUMENT, "GeoTIFF and netCDF need " + why);
}

void expect_written(bool done) {
  if (!done)
    throw Failure(GRAVWALK_ERROR_INTERNAL,
                  "the raster cannot be written: " + gdal::text("CPLGetLastErrorMsg"));
}

// netCDF's library writes only to a real file.
struct ScratchFolder {
  std::string path = std::filesystem::temp_directory_path() / "gravwalk-XXXXXX";
  ScratchFolder() {
    if (mkdtemp(path.data()) == nullptr)
      throw Failure(GRAVWALK_ERROR_INTERNAL, path + ": cannot be made");
  }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
};

void set_text(void* array, const char* name, const char* text) {
  const gdal::Handle type(call("GDALExtendedDataTypeCreateString", size_t{0}),
                          {"GDALExtendedDataTypeRelease"});
  const gdal::Handle attribute(
      call("GDALMDArrayCreateAttribute", array, name, size_t{0}, nullptr, type.get(), nullptr),
      {"GDALAttributeRelease"});
  expect_written(attribute && call<int>("GDALAttributeWriteString", attribute.get(), text) != 0);
}

}  // namespace

int RasterOutput::Axis::place(double value) const {
  return static_cast<int>(std::lround((value - start) / step));
}

RasterOutput::Axis RasterOutput::axis_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const double span = values.back() - values[0];
  values.erase(std::unique(values.begin(), values.end(),
                           [&](double a, double b) { return b - a <= 1e-7 * span; }),
               values.end());
  const auto count = static_cast<int>(values.size());
  const Axis axis{values[0], count > 1 ? span / (count - 1) : 0, count};
  for (int i = 0; i < count; ++i) {
    if (std::abs(values[i] - axis.start - i * axis.step) > 0.01 * axis.step)
      refuse_raster("stations on a regular grid; make them with --grid");
  }
  return axis;
}

RasterOutput::RasterOutput(const Survey& survey, const Options& options)
    : format_(options.format),
      in_degrees_(survey.in_degrees),
      east_(axis_of(survey.easting)),
      north_(axis_of(survey.northing)) {
  // A single row or column has square cells.
  const double step = options.grid ? options.grid->spacing : std::max(east_.step, north_.step);
  for (Axis* axis : {&east_, &north_})
    axis->step = options.grid || axis->count == 1 ? step : axis->step;
  const auto cells = static_cast<size_t>(east_.count) * north_.count;
  if (step == 0 || cells > 2 * survey.size() + 1)
    refuse_raster("stations on a regular grid; make them with --grid");
  std::vector<bool> taken(cells);
  for (size_t i = 0; i < survey.size(); ++i) {
    const size_t cell = static_cast<size_t>(north_.place(survey.northing[i])) * east_.count +
                        east_.place(survey.easting[i]);
    if (taken[cell])
      refuse_raster("one station in each cell, but station " + std::to_string(i + 1) +
                    " is a second");
    taken[cell] = true;
  }
  if (gdal::library() == nullptr) refuse_raster("GDAL, which is not installed");
  // For a terrain correction in degrees, the system is that of its DEMs.
  if (options.crs.empty() || (options.command == Options::kTerrain && in_degrees_)) return;
  const gdal::SilentScope quiet;
  system_ = gdal::Handle(call("OSRNewSpatialReference", nullptr), {"OSRRelease"});
  const std::optional<double> code = as_number(options.crs.substr(options.crs.find(':') + 1));
  const bool epsg = code && *code >= 1 && *code < 1e6 &&
                    (options.crs.find(':') == std::string::npos ||
                     strncasecmp(options.crs.c_str(), "epsg:", 5) == 0);
  if (!epsg || call<int>("OSRImportFromEPSG", system_.get(), static_cast<int>(*code)) != 0 ||
      call<int>(in_degrees_ ? "OSRIsGeographic" : "OSRIsProjected", system_.get()) == 0 ||
      (!in_degrees_ && call<double>("OSRGetLinearUnits", system_.get(), nullptr) != 1))
    throw Failure(GRAVWALK_ERROR_ARGUMENT,
                  "--crs: \"" + options.crs + "\" is not the EPSG code of a " +
                      (in_degrees_ ? "system in degrees" : "projected system in metres"));
  call<void>("OSRSetAxisMappingStrategy", system_.get(), 0);
}

std::vector<RasterOutput::Layer> RasterOutput::layers(const Survey& survey) const {
  std::vector<Layer> all;
  for (const Series& series : survey.series) {
    for (const std::vector<double>* values : {&series.values, &series.errors}) {
      if (values->empty()) continue;
      Layer& layer = all.emplace_back(
          Layer{series.name, series.unit,
                std::vector<double>(static_cast<size_t>(east_.count) * north_.count, NAN)});
      if (values == &series.errors) layer.name += "_stderr";
      for (size_t i = 0; i < survey.size(); ++i) {
        const size_t row = north_.count - 1 - north_.place(survey.northing[i]);
        layer.values[row * east_.count + east_.place(survey.easting[i])] = (*values)[i];
      }
    }
  }
  return all;
}

void RasterOutput::write_geotiff(const std::string& path, const std::vector<Layer>& layers) const {
  const std::array<const char*, 2> options{"INTERLEAVE=BAND", nullptr};
  const gdal::Handle file(
      call("GDALCreate", call("GDALGetDriverByName", "GTiff"), path.c_str(), east_.count,
           north_.count, static_cast<int>(layers.size()), gdal::kFloat64, options.data()),
      {"GDALClose"});
  expect_written(file != nullptr);
  std::array<double, 6> place{east_.start - east_.step / 2,
                              east_.step,
                              0,
                              north_.start + (north_.count - 0.5) * north_.step,
                              0,
                              -north_.step};
  call<int>("GDALSetGeoTransform", file.get(), place.data());
  if (system_) call<int>("GDALSetSpatialRef", file.get(), system_.get());
  int number = 0;
  for (const Layer& layer : layers) {
    void* band = call("GDALGetRasterBand", file.get(), ++number);
    call<void>("GDALSetDescription", band, layer.name.c_str());
    call<int>("GDALSetRasterUnitType", band, layer.unit.c_str());
    call<int>("GDALSetRasterNoDataValue", band, double{NAN});
    expect_written(call<int>("GDALRasterIO", band, gdal::kWrite, 0, 0, east_.count, north_.count,
                             layer.values.data(), east_.count, north_.count, gdal::kFloat64, 0,
                             0) == 0);
  }
}

// With the attributes of the CF convention, and with both axes ascending.
void RasterOutput::write_netcdf(const std::string& path, const std::vector<Layer>& layers) const {
  void* driver = call("GDALGetDriverByName", "netCDF");
  if (driver == nullptr) refuse_raster("a GDAL that was built with netCDF");
  const gdal::Handle file(
      call("GDALCreateMultiDimensional", driver, path.c_str(), nullptr, nullptr), {"GDALClose"});
  expect_written(file != nullptr);
  const gdal::Handle group(call("GDALDatasetGetRootGroup", file.get()), {"GDALGroupRelease"});
  const gdal::Handle type(call("GDALExtendedDataTypeCreate", gdal::kFloat64),
                          {"GDALExtendedDataTypeRelease"});
  const auto create = [&](const std::string& name, const std::string& unit,
                          std::vector<void*> axes) {
    gdal::Handle array(call("GDALGroupCreateMDArray", group.get(), name.c_str(), axes.size(),
                            axes.data(), type.get(), nullptr),
                       {"GDALMDArrayRelease"});
    expect_written(array != nullptr);
    call<int>("GDALMDArraySetUnit", array.get(), unit.c_str());
    return array;
  };
  const auto write = [&](const gdal::Handle& array, const std::vector<size_t>& counts,
                         const std::vector<double>& values) {
    const std::array<uint64_t, 2> starts{};
    expect_written(call<int>("GDALMDArrayWrite", array.get(), starts.data(), counts.data(), nullptr,
                             nullptr, type.get(), values.data(), nullptr, size_t{0}) != 0);
  };
  std::vector<gdal::Handle> dimensions;
  for (const bool is_east : {false, true}) {
    const Axis& axis = is_east ? east_ : north_;
    const char* name = axis_name(in_degrees_, is_east ? 0 : 1);
    dimensions.emplace_back(call("GDALGroupCreateDimension", group.get(), name, nullptr, nullptr,
                                 uint64_t(axis.count), nullptr),
                            gdal::Release{"GDALDimensionRelease"});
    const gdal::Handle array = create(name,
                                      !in_degrees_ ? "m"
                                      : is_east    ? "degrees_east"
                                                   : "degrees_north",
                                      {dimensions.back().get()});
    set_text(array.get(), "axis", is_east ? "X" : "Y");
    set_text(array.get(), "standard_name",
             in_degrees_ ? name
             : is_east   ? "projection_x_coordinate"
                         : "projection_y_coordinate");
    std::vector<double> centres(axis.count);
    for (int i = 0; i < axis.count; ++i) centres[i] = axis.start + i * axis.step;
    write(array, {centres.size()}, centres);
  }
  for (const Layer& layer : layers) {
    const gdal::Handle array =
        create(layer.name, layer.unit, {dimensions[0].get(), dimensions[1].get()});
    call<int>("GDALMDArraySetNoDataValueAsDouble", array.get(), double{NAN});
    if (system_) call<int>("GDALMDArraySetSpatialRef", array.get(), system_.get());
    std::vector<double> from_south;
    for (auto end = layer.values.end(); end != layer.values.begin(); end -= east_.count)
      from_south.insert(from_south.end(), end - east_.count, end);
    write(array, {size_t(north_.count), size_t(east_.count)}, from_south);
  }
}

std::string RasterOutput::bytes(const Survey& survey) const {
  const gdal::SilentScope quiet;
  const ScratchFolder folder;
  const std::string path =
      folder.path + (format_ == OutputFormat::kGeoTiff ? "/grid.tif" : "/grid.nc");
  format_ == OutputFormat::kGeoTiff ? write_geotiff(path, layers(survey))
                                    : write_netcdf(path, layers(survey));
  constexpr int failure = 3;  // from cpl_error.h
  expect_written(call<int>("CPLGetLastErrorType") < failure);
  std::ostringstream whole;
  whole << std::ifstream(path, std::ios::binary).rdbuf();
  return whole.str();
}

}  // namespace cli
