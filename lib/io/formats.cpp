// The table of formats, and the choice among them.
#include "io/formats.hpp"

#include "io/readers.hpp"
#include "io/tables/gdf2.hpp"
#include "io/tables/profile.hpp"
#include "io/tables/stations.hpp"
#include "io/terrain/gdal_raster.hpp"
#include "io/values/magnetic_properties.hpp"
#include "support/gdal.hpp"

namespace gw {
namespace {

struct Format {
  std::string_view name;  // for the option
  const char* title;
  bool (*is_binary)(const File&);
  bool (*is_text)(const Source&);
  BodyFile (*read)(const Source&);
};

constexpr std::string_view kRaster = "raster";

// The first whose test passes is taken. The last two entries give a damaged UBC mesh, and whatever
// else is left, to a reader that can say what is wrong.
constexpr Format kFormats[]{
    {"tetgen", "TetGen mesh", nullptr, is_tetgen, read_tetgen},
    {"leapfrog", "Leapfrog mesh", is_leapfrog, nullptr, read_leapfrog},
    {"ply", "PLY surface", is_binary_ply, is_ply, read_ply},
    {"gmsh", "Gmsh mesh", is_binary_gmsh, is_gmsh, read_gmsh},
    {"vtk", "VTK mesh", is_binary_legacy_vtk, is_legacy_vtk, read_legacy_vtk},
    {"vtk-xml", "VTK mesh", is_xml_vtk, [](const Source& s) { return is_xml_vtk(s.file); },
     read_xml_vtk},
    {"tsolid", "GOCAD TSolid", nullptr, is_tsolid, read_tsolid},
    {"tsurf", "GOCAD TSurf", nullptr, is_gocad, read_tsurf},
    {"stl", "STL surface", is_binary_stl, is_stl, read_stl},
    {"dxf", "DXF surface", is_binary_dxf, is_dxf, read_dxf},
    {"off", "OFF surface", nullptr, is_off, read_off},
    {"esri", "ESRI ASCII grid", nullptr, is_esri_grid, read_esri_grid},
    {"geosoft", "Geosoft grid", is_geosoft_grid, nullptr, read_geosoft_grid},
    {"obj", "OBJ surface", nullptr, is_obj, read_obj},
    {"ubc", "UBC tensor mesh", nullptr, is_ubc_mesh, read_ubc_mesh},
    {"octree", "UBC octree mesh", nullptr, is_ubc_octree, read_ubc_octree},
    {"tesseroids", "prisms of Tesseroids", nullptr, is_tesseroids_prisms, read_tesseroids_prisms},
    {"tomofast", "Tomofast-x model", nullptr, nullptr, read_tomofast},
    {"prisms", "table of prisms", nullptr, is_prism_table, read_prism_table},
    {"blocks", "block model", nullptr, is_block_model, read_block_model},
    {"gravprisms", "prisms of GMT", nullptr, is_gmt_prisms, read_gmt_prisms},
    {"xyz", "ground points", nullptr, is_ground_points, read_ground_points},
    {"points", "ground points", nullptr, nullptr, read_ground_points},
    {"", "UBC tensor mesh", nullptr, starts_with_three_counts, read_ubc_mesh},
    {"", "table of prisms", nullptr, [](const Source&) { return true; }, read_prism_table}};

bool passes(const Format& format, const Source& source) {
  try {
    return format.is_text != nullptr && format.is_text(source);
  } catch (const Error&) {
    return false;
  }
}

// Files that are given for a model by mistake.
void refuse_lookalikes(const Source& source) {
  Lines lines(source.file, source.options, "!#");
  lines.next();
  const std::vector<std::string_view> first = lines.words();
  if (first.size() != 1 || !to_number(first[0])) return;
  Lines second = lines;
  const size_t width = second.next() ? second.words().size() : 0;
  if (width == 1)
    lines.fail(
        "this looks like a UBC model file, which holds densities only; give its mesh as the "
        "model and this file with --density");
  if (width < 6)
    lines.fail(
        "one number on the first line marks a UBC 2-D mesh or a file of stations; neither is a "
        "3-D model");
}

// Decodes the file, unless its format is binary.
const Format& find_format(File& file, const Source& source) {
  const std::string& named = source.options.model_format;
  for (const Format& format : kFormats) {
    if ((named.empty() || named == format.name) && format.is_binary != nullptr &&
        format.is_binary(file))
      return format;
  }
  make_text(file, source.options, source.reading);
  first_words(source);
  const Format* found =
      std::find_if(std::begin(kFormats), std::end(kFormats), [&](const Format& format) {
        return named.empty() ? passes(format, source) : named == format.name;
      });
  if (found->name.empty()) refuse_lookalikes(source);
  return *found;
}

void check_format_suits(const Format& format, const ReadOptions& options) {
  const bool grid = is_one_of(format.name, "esri geosoft xyz");
  if (options.dem && !grid) refuse("is no grid of elevations in a format that is read");
  if (options.in_degrees() && !grid && !format.name.empty() &&
      !is_one_of(format.name, "ubc prisms tesseroids")) {
    refuse(
        "a round model cannot take this file, which is read as: {}; it takes tables of prisms, "
        "UBC tensor meshes and grids",
        format.title);
  }
}

void refuse_unused(const ReadOptions& options, const Reading& reading) {
  const char* unused = !options.sheet.empty() && !reading.used_sheet   ? "--sheet"
                       : !options.array.empty() && !reading.used_array ? "--array"
                       : options.no_data && !std::isnan(*options.no_data) && !reading.used_no_data
                           ? "--no-data"
                           : nullptr;
  if (unused != nullptr)
    refuse("{} has no use here, where the file is read as: {}", unused, reading.format);
}

std::string counted(int64_t count, const char* thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

BodyFile conclude(BodyFile body, const Source& source, std::string& summary) {
  if (!body.dem) finish_magnetism(body, source);
  refuse_unused(source.options, source.reading);
  if (body.dem) {
    const auto& [east, north] = body.dem->raster.edges;
    const double unknown = std::nan("");
    summary = source.reading.summary(
        source.options, fmt::format("{} x {} cells", east.size() - 1, north.size() - 1),
        {{east[0], north[0], unknown}, {east.back(), north.back(), unknown}}, false);
    return body;
  }
  source.reading.in_degrees = source.options.in_degrees();
  if (is_empty(body.bodies.bounds) && !body.may_be_empty) {
    refuse("read as {}, no cell has a volume, so every field would be 0{}", source.reading.format,
           source.reading.format == "table of prisms"
               ? "; rows of x y z_low z_high dx dy need --model-format gravprisms"
               : "");
  }
  summary = source.reading.summary(source.options, counted(body.density.count(), "cell"),
                                   body.bodies.bounds, true);
  return body;
}

// The checks on bodies know nothing of files.
template <class Read>
auto naming_file(const std::string& name, Read read) {
  try {
    return read();
  } catch (const Error& error) {
    if (error.status() != GRAVWALK_ERROR_ARGUMENT) throw;
    fail(GRAVWALK_ERROR_FORMAT, "{}: {}", name, error.what());
  }
}

std::optional<BodyFile> try_raster(const std::string& path, const ReadOptions& options,
                                   std::string& summary) {
  const File unread{path, {}};
  Reading reading;
  const Source source{unread, options, read_file, reading};
  return naming_file(path, [&]() -> std::optional<BodyFile> {
    std::optional<BodyFile> body = read_gdal_raster(source);
    if (!body) return std::nullopt;
    return conclude(std::move(*body), source, summary);
  });
}

}  // namespace

std::vector<std::string_view> first_words(const Source& source) {
  // A decimal mark is given, so that no search for one passes over the file.
  ReadOptions plain;
  plain.decimal_mark = source.options.decimal_mark != 0 ? source.options.decimal_mark : '.';
  Lines lines(source.file, plain, "!#");
  lines.require_next("any data: it is empty");
  return lines.words();
}

void check_model_format(const std::string& name) {
  std::string known(kRaster);
  for (const Format& format : kFormats)
    known += format.name.empty() ? "" : fmt::format(" {}", format.name);
  if (!is_one_of(name, known))
    refuse("the model format {} is unknown; the formats are: {}", quotation(name), known);
}

BodyFile read_body(File file, const ReadOptions& options, const FileOpener& open,
                   std::string& summary) {
  Reading reading;
  const Source source{file, options, open, reading};
  return naming_file(std::string(file.name), [&] {
    const Format& format = find_format(file, source);
    check_format_suits(format, options);
    reading.format = format.title;
    return conclude(format.read(source), source, summary);
  });
}

BodyFile read_body(const std::string& path, const ReadOptions& options, std::string& summary) {
  const bool free_choice = options.model_format.empty();
  if (options.model_format == kRaster || (free_choice && starts_as_raster(head_of(path)))) {
    if (std::optional<BodyFile> body = try_raster(path, options, summary)) return std::move(*body);
    if (head_of(path).empty()) read_file(path);  // says why
    fail(GRAVWALK_ERROR_FORMAT, "{}: {}", path,
         gdal::library() == nullptr ? "reading this raster needs GDAL, which is not installed"
                                    : "is no raster that GDAL reads");
  }
  const size_t warned = warnings().size();
  try {
    return read_body(read_file(path), options, read_file, summary);
  } catch (const Error& error) {
    // Many rasters have no mark at their start.
    if (error.status() != GRAVWALK_ERROR_FORMAT || !free_choice) throw;
    warnings().resize(warned);
    std::optional<BodyFile> body = try_raster(path, options, summary);
    if (!body) throw;
    return std::move(*body);
  }
}

Array<ProfilePiece> read_profile(File file, const ReadOptions& options, std::string& summary) {
  Reading reading;
  make_text(file, options, reading);
  return naming_file(file.name, [&] {
    Array<ProfilePiece> profile = read_profile_table({file, options, read_file, reading});
    summary =
        fmt::format("density profile, {}; elevation {:.7g} to {:.7g} m",
                    counted(profile.count() - 1, "knot"), profile[0].top, profile.back().bottom);
    return profile;
  });
}

Points read_stations(File file, const ReadOptions& options, const FileOpener& open,
                     std::string& summary) {
  Reading reading;
  const Source source{file, options, open, reading};
  make_text(file, options, reading);
  if (std::optional<File> table = gdf2_table(source)) {
    file = std::move(*table);
    reading.format = "ASEG-GDF2";
  }
  return naming_file(file.name, [&] {
    Points points = read_station_table(source);
    reading.used_array = true;  // one reader may serve a model and its stations
    refuse_unused(options, reading);
    const Box extent = box_around(points.positions);
    summary = reading.summary(options, counted(points.positions.count(), "station"), extent, false);
    return points;
  });
}

}  // namespace gw
