#include "io/terrain/gdal_raster.hpp"

#include <filesystem>
#include <list>

#include "io/terrain/coordinate_system.hpp"
#include "support/checks.hpp"
#include "support/gdal.hpp"

namespace gw {
namespace {

using gdal::call;

// Values from gdal.h.
constexpr int kAllValid = 1, kAlphaBand = 6;

// A gzipped raster, and the files beside it that describe it, in GDAL's memory.
class UnpackedRaster {
 public:
  explicit UnpackedRaster(const std::string& given)
      : folder_(fmt::format("/vsimem/gravwalk-{}/", fresh_stamp())) {
    path = add(given);
    const std::string own = extension_of(given);
    for (const std::string& extension :
         std::vector<std::string>{".hdr", ".prj", ".tfw", ".wld", own + ".aux.xml", own + ".msk"}) {
      for (const std::string& name : names_beside(given, extension)) {
        if (!head_of(name).empty()) add(name);
      }
    }
  }
  ~UnpackedRaster() { gdal::Release{"VSIRmdirRecursive"}(folder_.data()); }
  UnpackedRaster(const UnpackedRaster&) = delete;
  UnpackedRaster& operator=(const UnpackedRaster&) = delete;

  int64_t bytes() const { return files_.front().bytes.count(); }
  std::string path;

 private:
  std::string add(const std::string& name) {
    File& file = files_.emplace_back(read_file(name, kFreeUnpacking));
    std::filesystem::path plain = std::filesystem::path(name).filename();
    if (lower_case(plain.extension().string()) == ".gz") plain = plain.stem();
    std::string inside = folder_ + plain.string();
    const gdal::Handle opened(call("VSIFileFromMemBuffer", inside.c_str(), file.bytes.data(),
                                   uint64_t{file.bytes.size()}, 0),
                              {"VSIFCloseL"});
    return inside;
  }

  std::string folder_;
  std::list<File> files_;
};

int64_t bytes_on_disk(const std::vector<std::string>& paths) {
  int64_t sum = 0;
  for (const std::string& path : paths) {
    std::error_code code;
    const uintmax_t size = std::filesystem::file_size(path, code);
    sum += code ? 0 : static_cast<int64_t>(size);
  }
  return sum;
}

gdal::Handle open_raster(const std::string& path) {
  return {call("GDALOpenEx", path.c_str(), gdal::kOpenRaster, nullptr, nullptr, nullptr),
          {"GDALClose"}};
}

// A container, such as a GeoPackage, lists its rasters as SUBDATASET_1_NAME=DRIVER:file:name.
gdal::Handle chosen_subdataset(const Source& source, void* file) {
  std::vector<std::string> names;
  for (const std::string& item :
       gdal::strings_of(call<char**>("GDALGetMetadata", file, "SUBDATASETS"))) {
    const size_t equals = item.find("_NAME=");
    if (equals == std::string::npos) continue;
    names.push_back(item.substr(item.find_last_of(":/") + 1));
    if (names.back() != source.options.array) continue;
    source.reading.used_array = true;
    return open_raster(item.substr(equals + 6));
  }
  refuse("it holds several rasters or none; name one of {} with --array", quoted_list(names));
}

void* chosen_band(const Source& source, void* file) {
  const std::string& wanted = source.reading.used_array ? std::string() : source.options.array;
  std::vector<void*> bands;
  std::vector<std::string> names;
  for (int number = 1; number <= call<int>("GDALGetRasterCount", file); ++number) {
    void* band = call("GDALGetRasterBand", file, number);
    const std::string description = gdal::text("GDALGetDescription", band);
    if (!wanted.empty() && (wanted == description || wanted == std::to_string(number))) {
      source.reading.used_array = true;
      return band;
    }
    if (call<int>("GDALGetRasterColorInterpretation", band) == kAlphaBand) continue;
    bands.push_back(band);
    names.push_back(description.empty() ? std::to_string(number) : description);
  }
  if (bands.size() != 1 || !wanted.empty())
    refuse(
        "terrain is one band of elevations, and this raster's bands are {}; name one with --array",
        quoted_list(names));
  return bands[0];
}

template <class T>
void read_band(void* band, int type, const Window& window, T* values) {
  const auto columns = static_cast<int>(window.columns);
  const auto rows = static_cast<int>(window.rows);
  if (call<int>("GDALRasterIO", band, gdal::kRead, static_cast<int>(window.column),
                static_cast<int>(window.row), columns, rows, values, columns, rows, type, 0,
                0) != 0)
    refuse("cannot be read: {}", gdal::text("CPLGetLastErrorMsg"));
}

// A no-data value, a mask band and an alpha band can each mark cells as missing.
Array<double> read_window(void* band, const Window& window) {
  const gdal::SilentScope quiet;
  Array<double> ground(window.cells());
  read_band(band, gdal::kFloat64, window, ground.data());
  int has_no_data = 0;
  auto no_data = call<double>("GDALGetRasterNoDataValue", band, &has_no_data);
  if (call<int>("GDALGetRasterDataType", band) == gdal::kFloat32 && std::abs(no_data) < 3.5e38)
    no_data = static_cast<float>(std::clamp(no_data, -0x1.fffffep127, 0x1.fffffep127));
  std::vector<uint8_t> valid;
  if (call<int>("GDALGetMaskFlags", band) != kAllValid) {
    valid.resize(ground.size());
    read_band(call("GDALGetMaskBand", band), gdal::kByte, window, valid.data());
  }
  for (size_t i = 0; i < ground.size(); ++i) {
    if ((has_no_data != 0 && ground[i] == no_data) || (!valid.empty() && valid[i] == 0))
      ground[i] = std::nan("");
  }
  return ground;
}

Raster read_classic(const Source& source, const std::shared_ptr<void>& opened,
                    const std::string& driver, int64_t bytes) {
  void* file = opened.get();
  void* band = chosen_band(source, file);
  std::array<double, 6> place{};
  if (call<int>("GDALGetGeoTransform", file, place.data()) != 0)
    refuse("the raster has no coordinates");
  if (place[2] != 0 || place[4] != 0) refuse("the raster is rotated; resample it with gdalwarp");
  const auto type = call<int>("GDALGetRasterDataType", band);
  if (call<int>("GDALDataTypeIsComplex", type) != 0)
    refuse("the raster holds complex numbers, and not elevations");
  const int columns = call<int>("GDALGetRasterXSize", file);
  const int rows = call<int>("GDALGetRasterYSize", file);
  const double cells = static_cast<double>(columns) * rows;
  check_raster_size(source, columns, rows, bytes);
  // This driver makes zeros of what a short file lacks.
  if (driver == "ENVI" &&
      gdal::text("GDALGetMetadataItem", file, "file_compression", "ENVI") != "1" &&
      static_cast<double>(bytes) < cells * call<int>("GDALGetDataTypeSizeBytes", type))
    refuse("the file is too short for its {} x {} cells", columns, rows);

  Raster raster{{even_edges(place[0], place[1], columns), even_edges(place[3], place[5], rows)},
                {}};
  raster.read = [opened, band](const Window& window) { return read_window(band, window); };
  raster.scale = call<double>("GDALGetRasterScale", band, nullptr);
  raster.offset = call<double>("GDALGetRasterOffset", band, nullptr);
  raster.name_up(gdal::text("GDALGetRasterUnitType", band));
  raster.down = lower_case(gdal::text("GDALGetMetadataItem", band, "positive", nullptr)) == "down";
  void* system = call("GDALGetSpatialRef", file);
  // Several drivers have no place for a coordinate system, and do not look beside the file.
  system != nullptr ? apply_system(raster, system, source) : apply_prj(raster, source);
  return raster;
}

bool starts_as_netcdf(std::string_view head) {
  return starts_with(head, "\x89HDF") ||
         (starts_with(head, "CDF") && head.size() > 3 && head[3] <= 5);
}

}  // namespace

bool starts_as_raster(std::string_view head) {
  using namespace std::string_view_literals;
  for (const std::string_view mark :
       {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv, "DSAA"sv, "DSBB"sv, "DSRB"sv}) {
    if (starts_with(head, mark)) return true;
  }
  return starts_as_netcdf(head);
}

void check_raster_size(const Source& source, double columns, double rows, int64_t bytes) {
  // Only a part of a DEM may be read, but it still needs an edge for each row and column.
  constexpr double most_along_a_side = 2e7;
  if (std::max(columns, rows) > most_along_a_side)
    refuse("the raster has more rows or columns than the limit of {}", most_along_a_side);
  if (source.options.dem) return;
  if (columns * rows > kMostCount)
    refuse("the raster has more cells than the limit of {}", kMostCount);
  check_unpacking(source.file.name, bytes, 2 * columns * rows);
}

std::optional<BodyFile> read_gdal_raster(const Source& source) {
  const std::string head = head_of(source.file.name);
  if (head.empty() || gdal::library() == nullptr) return std::nullopt;
  const gdal::SilentScope quiet;
  const auto unpacked =
      is_gzipped(source.file.name) ? std::make_shared<UnpackedRaster>(source.file.name) : nullptr;
  const auto finish = [&](Raster raster) {
    raster.storage = unpacked;
    return raster_terrain(source, std::move(raster));
  };
  const std::string& path = unpacked ? unpacked->path : source.file.name;
  if (starts_as_netcdf(head)) {
    if (std::optional<Raster> raster =
            read_netcdf(source, path, unpacked ? unpacked->bytes() : bytes_on_disk({path}))) {
      source.reading.format = "netCDF grid";
      return finish(std::move(*raster));
    }
  }
  gdal::Handle file = open_raster(path);
  if (!file && starts_as_raster(head))
    refuse("cannot be read: {}", gdal::text("CPLGetLastErrorMsg"));
  if (!file) return std::nullopt;
  void* driver = call("GDALGetDatasetDriver", file.get());
  const std::string name = gdal::text("GDALGetDriverShortName", driver);
  // Our own readers have already said what is wrong with these.
  if (is_one_of(name, "AAIGrid XYZ")) return std::nullopt;
  const int64_t bytes =
      unpacked ? unpacked->bytes() : bytes_on_disk(gdal::texts("GDALGetFileList", file.get()));
  if (call<int>("GDALGetRasterCount", file.get()) == 0)
    file = chosen_subdataset(source, file.get());
  if (!file) refuse("cannot be read: {}", gdal::text("CPLGetLastErrorMsg"));
  source.reading.format = gdal::text("GDALGetDriverLongName", driver) + " raster";
  return finish(read_classic(source, std::move(file), name, bytes));
}

}  // namespace gw
