#include "io/meshes/ubc_model.hpp"

#include "io/densities.hpp"
#include "io/no_data.hpp"

namespace gw {
namespace {

constexpr int64_t kMostCellsAlongAnAxis = 1'000'000;
// The densest element, in g/cc.
constexpr double kOsmium = 22.6;

}  // namespace

UbcHeader read_ubc_header(Lines& lines) {
  lines.require_next("the numbers of cells");
  std::array<int64_t, 3> size{};
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = lines.integer("a number of cells");
    if (size[axis] < 1 || size[axis] > kMostCellsAlongAnAxis) {
      lines.fail("the number of {} cells is {}, but must be from 1 to the limit of {}",
                 std::array{"east", "north", "vertical"}[axis], size[axis], kMostCellsAlongAnAxis);
    }
  }
  lines.require_next("the mesh's corner");
  const Point corner{lines.coordinate("the corner's easting"),
                     lines.coordinate("the corner's northing"),
                     lines.coordinate("the corner's elevation")};
  if (!lines.at_end_of_line()) lines.fail("the mesh's corner has more than three numbers");
  return {size, corner};
}

void read_ubc_model(BodyFile& body, const Source& source, int64_t columns, int64_t layers) {
  const ReadOptions& options = source.options;
  const int64_t cells = columns * layers;
  if (options.density) {
    body.density = uniform_density(source, "a mesh", cells);
    return;
  }
  if (options.density_file.empty()) refuse("a UBC mesh needs its model file, given with --density");
  const File file = source.open_text(options.density_file, 64 * cells);
  Lines lines(file, options, "!#");
  lines.check_room(cells, "values, one for each cell of the mesh,", 2);
  body.density.resize(cells);
  const double scale = options.kg_per_m3.value_or(1000);
  const bool usual_air = !(options.no_data && std::isnan(*options.no_data));
  double largest = 0;
  int64_t column = 0;
  int64_t depth = 0;
  lines.each_real("the density", [&](double value) {
    if (column == columns) lines.fail("there are more values than the mesh's {} cells", cells);
    const int64_t cell = (layers - 1 - depth) * columns + column;
    // The layers are too many streams for the processor to foresee.
    __builtin_prefetch(&body.density[std::min(cell + 16, cells - 1)], 1);
    if ((usual_air && (value == -100 || value == -99999)) ||
        (options.no_data && is_no_data(options, value)))
      value = std::nan("");
    largest = std::max(largest, std::abs(value));
    body.density[cell] = value * scale;
    if (++depth == layers) {
      depth = 0;
      ++column;
    }
  });
  if (column < columns) {
    lines.fail("the file ends after {} values, but the mesh has {} cells", column * layers + depth,
               cells);
  }
  settle_densities(body, source, file.name, scale, true);
  if (options.kg_per_m3) return;
  source.reading.density_unit = "g/cc";
  if (largest > kOsmium) {
    warn(
        fmt::format("{}: UBC densities are g/cc, but these reach {}, so they look like kg/m3; "
                    "settle it with --density-unit",
                    file.name, largest));
  }
}

}  // namespace gw
