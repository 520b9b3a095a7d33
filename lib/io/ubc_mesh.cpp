// UBC-GIF tensor meshes and their model files.
#include "io/formats.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

constexpr std::array<const char*, 3> kAxes{"east", "north", "vertical"};
constexpr int64_t kMostCellsAlongAnAxis = 1'000'000;
// The densest element, in g/cc.
constexpr double kOsmium = 22.6;

// After the origin, an octree has three widths, one count, and then rows of four integers.
void refuse_octree(Lines lines) {
  for (const size_t width : {3, 1, 4}) {
    if (!lines.next()) return;
    const std::vector<std::string_view> words = lines.words();
    if (words.size() != width || (width < 3 && !to_integer(words[0]))) return;
  }
  lines.fail("this is a UBC octree mesh, which is not read; give its cells as a table of prisms");
}

// The distances of an axis's edges from its start.
std::vector<double> read_axis(Lines& lines, int64_t count, const char* axis) {
  std::vector<double> edges{0};
  while (count_of(edges) <= count) {
    std::string_view word = lines.any_word();
    if (word.empty())
      lines.fail("the file ends after {} of the {} {} widths", edges.size() - 1, count, axis);
    int64_t repeats = 1;
    if (const size_t star = word.find('*'); star != std::string_view::npos) {
      repeats = to_integer(word.substr(0, star)).value_or(0);
      if (repeats < 1) lines.fail("{} does not start with a number of cells", quoted(word));
      word.remove_prefix(star + 1);
    }
    const double width = lines.to_real(word, "a cell's width");
    if (!(width > 0 && width <= kLargestCoordinate))
      lines.fail("a cell's width is {}, but must be positive and finite", width);
    if (repeats > count + 1 - count_of(edges))
      lines.fail("there are more {} widths than the {} that the first line states", axis, count);
    for (int64_t i = 0; i < repeats; ++i) edges.push_back(edges.back() + width);
  }
  if (!lines.at_end_of_line())
    lines.fail("the {} {} widths that the first line states end in the middle of this line", count,
               axis);
  return edges;
}

bool is_air(double value) { return std::isnan(value) || value == -100 || value == -99999; }

// The file runs downwards fastest, then east, then north.
void read_model(const Source& source, const std::array<int64_t, 3>& size, BodyFile& body) {
  const File file = source.open_text(source.options.density_file);
  Lines lines(file, source.options, "!#");
  const int64_t cells = size[0] * size[1] * size[2];
  lines.check_room(cells, "values, one for each cell of the mesh,", 2);
  body.density.resize(cells);
  const double scale = source.options.kg_per_m3.value_or(1000);
  int64_t air = 0;
  double largest = 0;
  const int64_t columns = size[0] * size[1];
  int64_t column = 0;
  int64_t depth = 0;
  lines.each_real("the density", [&](double value) {
    if (column == columns) lines.fail("there are more values than the mesh's {} cells", cells);
    const int64_t cell = (size[2] - 1 - depth) * columns + column;
    // The layers are too many streams for the processor to foresee.
    __builtin_prefetch(&body.density[std::min(cell + 16, cells - 1)], 1);
    if (is_air(value)) {
      if (air++ == 0) body.air.resize(cells);
      body.air[cell] = true;
      value = 0;
    }
    if (std::abs(value * scale) > kLargestDensity)
      lines.fail("the density is {}, which is not finite or beyond the limit", value);
    largest = std::max(largest, std::abs(value));
    body.density[cell] = value * scale;
    if (++depth == size[2]) {
      depth = 0;
      ++column;
    }
  });
  if (column < columns) {
    lines.fail("the file ends after {} values, but the mesh has {} cells", column * size[2] + depth,
               cells);
  }
  if (air > 0)
    warn(fmt::format("{}: {} of {} cells are air (nan, -100 or -99999) and add nothing", file.name,
                     air, cells));
  if (!source.options.kg_per_m3 && largest > kOsmium) {
    warn(
        fmt::format("{}: UBC densities are g/cc, but these reach {}, so they look like kg/m3; "
                    "settle it with --density-unit",
                    file.name, largest));
  }
}

}  // namespace

BodyFile read_ubc_mesh(const Source& source) {
  Lines lines(source.file, source.options, "!#");
  lines.require_next("the numbers of cells");
  std::array<int64_t, 3> size{};
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = lines.integer("a number of cells");
    if (size[axis] < 1 || size[axis] > kMostCellsAlongAnAxis) {
      lines.fail("the number of {} cells is {}, but must be from 1 to the limit of {}", kAxes[axis],
                 size[axis], kMostCellsAlongAnAxis);
    }
  }
  lines.check_room(size[0] * size[1] * size[2], "cells", 0);
  lines.require_next("the mesh's corner");
  const Point corner{lines.coordinate("the corner's easting"),
                     lines.coordinate("the corner's northing"),
                     lines.coordinate("the corner's elevation")};
  if (!lines.at_end_of_line()) lines.fail("the mesh's corner has more than three numbers");

  std::array<std::vector<double>, 3> edges;
  const Lines after_corner = lines;
  try {
    for (int axis = 0; axis < 3; ++axis) edges[axis] = read_axis(lines, size[axis], kAxes[axis]);
    if (lines.next()) lines.fail("there are more widths than the first line states");
  } catch (const Error&) {
    refuse_octree(after_corner);
    throw;
  }
  for (int axis = 0; axis < 3; ++axis) {
    for (double& edge : edges[axis])
      edge = (corner[axis] + (axis == 2 ? -edge : edge)) * source.metres();
  }
  std::reverse(edges[2].begin(), edges[2].end());

  BodyFile body{
      make_tensor_mesh(size, {edges[0].data(), edges[1].data(), edges[2].data()}), {}, {}};
  if (source.options.density) {
    body.density = uniform_density(source, "a mesh", size[0] * size[1] * size[2]);
  } else if (source.options.density_file.empty()) {
    refuse("a UBC mesh needs its model file, given with --density");
  } else {
    read_model(source, size, body);
  }
  return body;
}

}  // namespace gw
