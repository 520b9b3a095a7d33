// Grids in netCDF, through GDAL's arrays. Its rasters would lose the order, the units and the
// direction of the axes, and find no coordinates in a file without the CF convention's attributes.
#include "io/tables/headings.hpp"
#include "io/terrain/coordinate_system.hpp"
#include "io/terrain/gdal_raster.hpp"
#include "io/values/units.hpp"
#include "support/gdal.hpp"

namespace gw {
namespace {

using gdal::call;

gdal::Handle own_array(void* array) { return {array, {"GDALMDArrayRelease"}}; }

std::string attribute_of(void* array, const char* name) {
  const gdal::Handle attribute(call("GDALMDArrayGetAttribute", array, name),
                               {"GDALAttributeRelease"});
  return attribute ? gdal::text("GDALAttributeReadAsString", attribute.get()) : "";
}

struct NetcdfAxis {
  size_t size;
  std::string name;
  gdal::Handle coordinates;  // NULL if it has none

  // 0 for east, 1 for north, and -1 if nothing says.
  int direction() const {
    const std::string standard = attribute_of(coordinates.get(), "standard_name");
    const std::string letter = lower_case(attribute_of(coordinates.get(), "axis"));
    if (letter == "x" || is_one_of(standard, "projection_x_coordinate longitude")) return 0;
    if (letter == "y" || is_one_of(standard, "projection_y_coordinate latitude")) return 1;
    const std::string key = make_headings({name}, false)[0].key;
    return is_one_of(key, kStationRoles[0].headings + " lon long longitude") ? 0
           : is_one_of(key, kStationRoles[1].headings + " lat latitude")     ? 1
                                                                             : -1;
  }
  std::string unit() const {
    const std::string stated = gdal::text("GDALMDArrayGetUnit", coordinates.get());
    return stated.empty() ? make_headings({name}, false)[0].unit : stated;
  }
};

std::vector<NetcdfAxis> axes_of(void* array) {
  size_t count = 0;
  void** list = call<void**>("GDALMDArrayGetDimensions", array, &count);
  std::vector<NetcdfAxis> axes;
  for (size_t i = 0; i < count; ++i) {
    axes.push_back({call<uint64_t>("GDALDimensionGetSize", list[i]),
                    gdal::text("GDALDimensionGetName", list[i]),
                    own_array(call("GDALDimensionGetIndexingVariable", list[i]))});
  }
  call<void>("GDALReleaseDimensions", list, count);
  return axes;
}

// The axes that have more than one point.
std::vector<NetcdfAxis> long_axes(void* array) {
  std::vector<NetcdfAxis> axes = axes_of(array);
  axes.erase(std::remove_if(axes.begin(), axes.end(),
                            [](const NetcdfAxis& axis) { return axis.size <= 1; }),
             axes.end());
  return axes;
}

// The first place and the count along each axis.
struct Slab {
  std::vector<uint64_t> starts;
  std::vector<size_t> counts;
};

template <class T>
void read_array(void* array, const Slab& slab, int type, T* values) {
  const gdal::Handle as(call("GDALExtendedDataTypeCreate", type), {"GDALExtendedDataTypeRelease"});
  if (call<int>("GDALMDArrayRead", array, slab.starts.data(), slab.counts.data(), nullptr, nullptr,
                as.get(), values, nullptr, size_t{0}) == 0)
    refuse("cannot be read: {}", gdal::text("CPLGetLastErrorMsg"));
}

std::pair<double, double> scale_and_offset(void* array) {
  int has_scale = 0;
  int has_offset = 0;
  const auto scale = call<double>("GDALMDArrayGetScale", array, &has_scale);
  const auto offset = call<double>("GDALMDArrayGetOffset", array, &has_offset);
  return {has_scale != 0 ? scale : 1, has_offset != 0 ? offset : 0};
}

std::vector<double> edges_of(const NetcdfAxis& axis) {
  std::vector<double> centres(axis.size);
  if (call<uint64_t>("GDALMDArrayGetTotalElementsCount", axis.coordinates.get()) != axis.size)
    refuse("the axis {} has coordinates that vary along another", quotation(axis.name));
  Slab all;
  for (const NetcdfAxis& own : axes_of(axis.coordinates.get())) {
    all.starts.push_back(0);
    all.counts.push_back(own.size);
  }
  read_array(axis.coordinates.get(), all, gdal::kFloat64, centres.data());
  const auto [scale, offset] = scale_and_offset(axis.coordinates.get());
  for (double& centre : centres) centre = centre * scale + offset;
  return edges_about(centres);
}

gdal::Handle chosen_grid(const Source& source, void* group) {
  std::vector<std::string> grids;
  for (const std::string& name : gdal::texts("GDALGroupGetMDArrayNames", group, nullptr)) {
    const gdal::Handle array =
        own_array(call("GDALGroupOpenMDArray", group, name.c_str(), nullptr));
    const std::vector<NetcdfAxis> axes = array ? long_axes(array.get()) : std::vector<NetcdfAxis>();
    // The bounds of an axis have a second one without coordinates.
    const auto has_coordinates = [](const NetcdfAxis& axis) { return axis.coordinates != nullptr; };
    if (std::count_if(axes.begin(), axes.end(), has_coordinates) >= 2 &&
        !is_one_of(key_of(name), kGeographicHeadings))
      grids.push_back(name);
  }
  const std::string& wanted = source.options.array;
  if (grids.empty()) return own_array(nullptr);
  if (wanted.empty() ? grids.size() > 1 : std::count(grids.begin(), grids.end(), wanted) == 0)
    refuse("its grids are {}; name the one of elevations with --array", quoted_list(grids));
  const std::string& name = wanted.empty() ? grids[0] : wanted;
  source.reading.used_array = true;
  source.reading.remarks.push_back("variable " + quotation(name));
  return own_array(call("GDALGroupOpenMDArray", group, name.c_str(), nullptr));
}

// The mask knows _FillValue, missing_value and the valid range.
Array<double> values_of_grid(void* array, const Window& window, bool east_first) {
  const gdal::SilentScope quiet;
  Slab slab;
  bool east = east_first;
  for (const NetcdfAxis& axis : axes_of(array)) {
    slab.starts.push_back(axis.size <= 1 ? 0 : east ? window.column : window.row);
    slab.counts.push_back(axis.size <= 1 ? 1 : east ? window.columns : window.rows);
    if (axis.size > 1) east = !east;
  }
  const auto cells = static_cast<size_t>(window.cells());
  Array<double> values(cells);
  read_array(array, slab, gdal::kFloat64, values.data());
  std::vector<uint8_t> valid(cells, 1);
  if (const gdal::Handle mask = own_array(call("GDALMDArrayGetMask", array, nullptr)))
    read_array(mask.get(), slab, gdal::kByte, valid.data());
  constexpr double unwritten = 9.969209968386869e36;  // netCDF's own fill
  for (size_t i = 0; i < cells; ++i)
    values[i] = valid[i] == 0 || values[i] == unwritten ? std::nan("") : values[i];
  if (!east_first) return values;
  Array<double> by_rows(cells);
  for (int64_t i = 0; i < window.cells(); ++i)
    by_rows[i % window.rows * window.columns + i / window.rows] = values[i];
  return by_rows;
}

void settle_direction(Raster& raster, void* array) {
  const std::string positive = lower_case(attribute_of(array, "positive"));
  const std::string standard = attribute_of(array, "standard_name");
  raster.down = positive.empty() ? mentions(standard, "depth") : positive == "down";
  const std::string name = lower_case(gdal::text("GDALMDArrayGetName", array));
  const auto is_negative = [&](double value) { return value * raster.scale + raster.offset < 0; };
  const auto is_positive = [&](double value) { return value * raster.scale + raster.offset > 0; };
  if (!positive.empty() || !standard.empty() || !mentions(name, "depth")) return;
  const Array<double> values = raster.read(raster.whole());
  if (std::count_if(values.begin(), values.end(), is_positive) >
      std::count_if(values.begin(), values.end(), is_negative))
    refuse("the variable {} may hold depths; give it the attribute positive, as \"down\" or \"up\"",
           quotation(name));
}

// The classic format is not compressed, and its library makes zeros of what a short file lacks.
void check_length(void* group, int64_t bytes) {
  const std::vector<std::string> about =
      gdal::strings_of(call<char**>("GDALGroupGetStructuralInfo", group));
  if (about.empty() || mentions(about[0], "NETCDF4")) return;
  double needed = 0;
  for (const std::string& name : gdal::texts("GDALGroupGetMDArrayNames", group, nullptr)) {
    const gdal::Handle array =
        own_array(call("GDALGroupOpenMDArray", group, name.c_str(), nullptr));
    if (!array) continue;
    const gdal::Handle type(call("GDALMDArrayGetDataType", array.get()),
                            {"GDALExtendedDataTypeRelease"});
    // GDAL widens signed bytes to two, and texts have no fixed size.
    const auto size = call<int>("GDALGetDataTypeSizeBytes",
                                call<int>("GDALExtendedDataTypeGetNumericDataType", type.get()));
    needed += static_cast<double>(call<uint64_t>("GDALMDArrayGetTotalElementsCount", array.get())) *
                  (size == 2 ? 1 : size) +
              32;
  }
  if (static_cast<double>(bytes) < needed) refuse("the file is too short for its variables");
}

}  // namespace

std::optional<Raster> read_netcdf(const Source& source, const std::string& path, int64_t bytes) {
  const std::array<const char*, 2> drivers{"netCDF", nullptr};
  // These stay open for as long as the raster may be read, and close in the reverse order.
  struct Opened {
    gdal::Handle file, group, array;
  };
  const auto opened = std::make_shared<Opened>();
  auto& [file, group, array] = *opened;
  file = {call("GDALOpenEx", path.c_str(), gdal::kOpenArrays, drivers.data(), nullptr, nullptr),
          {"GDALClose"}};
  group = {file ? call("GDALDatasetGetRootGroup", file.get()) : nullptr, {"GDALGroupRelease"}};
  if (group) array = chosen_grid(source, group.get());
  if (!array) return std::nullopt;
  check_length(group.get(), bytes);
  const std::vector<NetcdfAxis> axes = long_axes(array.get());
  if (axes.size() != 2)
    refuse("the variable has {} axes, but terrain has two; save one slice of it", axes.size());
  const std::array<int, 2> directions{axes[0].direction(), axes[1].direction()};
  if (directions[0] == directions[1])
    refuse(
        "nothing says which of the axes {} and {} is east; name them x and y, or easting and "
        "northing",
        quotation(axes[0].name), quotation(axes[1].name));
  const bool east_first = directions[0] == 0 || directions[1] == 1;
  const NetcdfAxis& east = axes[east_first ? 0 : 1];
  const NetcdfAxis& north = axes[east_first ? 1 : 0];
  check_raster_size(source, static_cast<double>(east.size), static_cast<double>(north.size), bytes);

  Raster raster{{edges_of(east), edges_of(north)}, {}};
  raster.read = [opened, east_first](const Window& window) {
    return values_of_grid(opened->array.get(), window, east_first);
  };
  std::tie(raster.scale, raster.offset) = scale_and_offset(array.get());
  raster.name_up(gdal::text("GDALMDArrayGetUnit", array.get()));
  settle_direction(raster, array.get());

  // GDAL calls the axes of any grid without a coordinate system longitude and latitude.
  const gdal::Handle by_gdal(call("GDALGroupGetAttribute", group.get(), "GDAL"),
                             {"GDALAttributeRelease"});
  if (!by_gdal || !is_degrees(east.unit())) {
    if (metres_in(east.unit()) != metres_in(north.unit()))
      refuse("the two axes have different units");
    raster.name_across(east.unit());
    raster.in_degrees =
        raster.in_degrees ||
        (east.unit().empty() &&
         (!source.options.metres || source.options.coordinates != ReadOptions::kMetres) &&
         is_one_of(key_of(east.name), kGeographicHeadings));
  }
  const gdal::Handle system(call("GDALMDArrayGetSpatialRef", array.get()), {"OSRRelease"});
  apply_system(raster, system.get(), source);
  return raster;
}

}  // namespace gw
