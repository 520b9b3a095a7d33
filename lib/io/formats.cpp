// Tells formats apart, and holds what their readers share.
#include "io/formats.hpp"

#include "support/checks.hpp"

namespace gw {
namespace {

using Reader = BodyFile (*)(const Source&);

bool all_integers(const std::vector<std::string_view>& words) {
  return std::all_of(words.begin(), words.end(),
                     [](std::string_view word) { return to_integer(word).has_value(); });
}

Reader find_reader(const Source& source) {
  const std::string extension = extension_of(source.file.name);
  if (extension == ".node" || extension == ".ele") return read_tetgen;
  Lines lines(source.file, source.options, "!#");
  lines.require_next("any data: it is empty");
  const std::vector<std::string_view> first = lines.words();
  const std::string_view word = first[0];
  const std::string key = key_of(word);
  if (word == "GOCAD") return read_tsurf;
  if (key == "solid" &&
      (extension == ".stl" || source.file.view().find("facet") != std::string_view::npos))
    return read_ascii_stl;
  if (is_one_of(word.substr(0, word.find("OFF") + 3),
                "OFF COFF NOFF CNOFF STOFF STCOFF STNOFF STCNOFF 4OFF C4OFF N4OFF nOFF") ||
      extension == ".off")
    return read_off;
  if (is_one_of(key, "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize nodatavalue") &&
      first.size() == 2)
    return read_esri_grid;
  if (is_one_of(word, "v vn vt o g mtllib usemtl") || extension == ".obj") return read_obj;
  if (word == "$MeshFormat")
    lines.fail("this is a Gmsh mesh, which is not read; export it as TetGen or STL");
  if (word == "DSAA")
    lines.fail(
        "this is a Surfer grid, which only the command reads, and only where GDAL is installed");
  if (first.size() == 3 && all_integers(first)) return read_ubc_mesh;
  if (first.size() == 1 && to_number(word)) {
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
  return read_prism_table;
}

}  // namespace

File Source::open_text(const std::string& path) const {
  File other = open(path);
  decode(other, options);
  return other;
}

BodyFile read_body(File file, const ReadOptions& options, const FileOpener& open) {
  const Source source{file, options, open};
  const bool binary = is_binary_stl(file);
  if (!binary) decode(file, options);
  try {
    return binary ? read_binary_stl(source) : find_reader(source)(source);
  } catch (const Error& error) {
    // The checks on bodies know nothing of files.
    if (error.status() != GRAVWALK_ERROR_ARGUMENT) throw;
    fail(GRAVWALK_ERROR_FORMAT, "{}: {}", file.name, error.what());
  }
}

Array<double> uniform_density(const Source& source, const char* body, int64_t count) {
  if (!source.options.density) refuse("{} needs one density, a number, given with --density", body);
  const double density = *source.options.density * source.options.kg_per_m3.value_or(1);
  check_number(density, kLargestDensity, "the density");
  if (!source.options.kg_per_m3) doubt_density(source.file.name, Array<double>(1, density));
  return Array<double>(count, density);
}

void doubt_density(const std::string& name, const Array<double>& density) {
  double largest = 0;
  for (const double value : density) largest = std::max(largest, std::abs(value));
  if (largest > 0 && largest < 10) {
    warn(
        fmt::format("{}: no density exceeds {} kg/m3, so they look like g/cc; settle it with "
                    "--density-unit g/cc or kg/m3",
                    name, largest));
  }
}

std::string extension_of(const std::string& path) {
  std::string_view name = path;
  for (int round = 0; round < 2; ++round) {
    const size_t dot = name.find_last_of("./");
    if (dot == std::string_view::npos || name[dot] == '/') break;
    const std::string key = key_of(name.substr(dot));
    if (key != "gz") return "." + key;
    name = name.substr(0, dot);
  }
  return {};
}

}  // namespace gw
