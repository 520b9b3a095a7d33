#include "io/meshes/ubc_model.hpp"

#include "io/values/densities.hpp"
#include "io/values/magnetic_properties.hpp"
#include "io/values/no_data.hpp"
#include "model/fields.hpp"

namespace gw {
namespace {

constexpr int64_t kMostCellsAlongAnAxis = 1'000'000;
// The densest element, in g/cc.
constexpr double kOsmium = 22.6;

struct Layout {
  int64_t columns, layers;
  int64_t cells() const { return columns * layers; }
};

// `width` values for each cell, in the body's order and times `scale`. Air is NaN.
Array<double> read_values(const File& file, const ReadOptions& options, const Layout& layout,
                          int64_t width, const char* what, double scale) {
  const int64_t cells = layout.cells();
  Lines lines(file, options, "!#");
  lines.check_room(cells, "values, one for each cell of the mesh,", 2);
  Array<double> values(cells * width);
  const bool usual_air = !(options.no_data && std::isnan(*options.no_data));
  int64_t column = 0;
  int64_t depth = 0;
  int64_t component = 0;
  lines.each_real(what, [&](double value) {
    if (column == layout.columns)
      lines.fail("there are more values than the mesh's {} cells", cells);
    const int64_t place =
        ((layout.layers - 1 - depth) * layout.columns + column) * width + component;
    // The layers are too many streams for the processor to foresee.
    __builtin_prefetch(&values[std::min(place + 16, cells * width - 1)], 1);
    if ((usual_air && (value == -100 || value == -99999)) ||
        (options.no_data && is_no_data(options, value)))
      value = std::nan("");
    values[place] = value * scale;
    if (++component < width) return;
    component = 0;
    if (++depth == layout.layers) {
      depth = 0;
      ++column;
    }
  });
  if (column < layout.columns) {
    lines.fail("the file ends after {} values, but the mesh has {} cells{}",
               (column * layout.layers + depth) * width + component, cells,
               width == 3 ? ", and a vector model has three values for each" : "");
  }
  return values;
}

// MVI's effective susceptibilities, east, north and down, become a magnetisation in A/m.
void read_vector_model(BodyFile& body, const Source& source, const File& file,
                       const Layout& layout) {
  if (!source.options.inducing_intensity) {
    refuse(
        "{} is a UBC vector model, of effective susceptibilities, which mean nothing without the "
        "inducing field; set that first (--inducing-field, or a UBC magnetic station file)",
        file.name);
  }
  settle_magnetic_values(
      body, source, file.name,
      read_values(file, source.options, layout, 3, "the effective susceptibility", 1), true);
  const double scale = *source.options.inducing_intensity / kPermeability;
  Array<double>& values = *body.magnetization;
  for (int64_t i = 0; i < values.count(); ++i) values[i] *= i % 3 == 2 ? -scale : scale;
  source.reading.remarks.emplace_back(
      "vector model of effective susceptibility east, north and down");
}

// Whether each of a file's lines is a cell of three values.
bool is_vector_model(const File& file, const ReadOptions& options, int64_t cells) {
  Lines lines(file, options, "!#");
  int64_t count = 0;
  while (lines.next() && lines.words().size() == 3) ++count;
  return count == cells;
}

void read_magnetic_models(BodyFile& body, const Source& source, const Layout& layout) {
  const ReadOptions& options = source.options;
  if (!options.susceptibility_file.empty()) {
    const File file = source.open_text(options.susceptibility_file, 192 * layout.cells());
    if (is_vector_model(file, options, layout.cells()))
      refuse(
          "{} has three values for each cell, so it is a vector model; give it with "
          "--magnetization",
          file.name);
    settle_magnetic_values(body, source, file.name,
                           read_values(file, options, layout, 1, "the susceptibility", 1), false);
  }
  if (!options.magnetization_file.empty())
    read_vector_model(body, source,
                      source.open_text(options.magnetization_file, 192 * layout.cells()), layout);
}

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
  read_magnetic_models(body, source, {columns, layers});
  if (options.density || (options.density_file.empty() && options.is_magnetic())) {
    body.density = uniform_density(source, "a mesh", cells);
    return;
  }
  if (options.density_file.empty())
    refuse("a UBC mesh needs its model file, given with --density or --susceptibility");
  const File file = source.open_text(options.density_file, 64 * cells);
  const double scale = options.kg_per_m3.value_or(1000);
  body.density = read_values(file, options, {columns, layers}, 1, "the density", scale);
  settle_densities(body, source, file.name, scale, true);
  if (options.kg_per_m3) return;
  source.reading.density_unit = "g/cc";
  double largest = 0;
  for (const double density : body.density) largest = std::max(largest, std::abs(density));
  largest /= scale;
  if (largest > kOsmium) {
    warn(
        fmt::format("{}: UBC densities are g/cc, but these reach {:.15g}, so they look like kg/m3; "
                    "settle it with --density-unit",
                    file.name, largest));
  }
}

}  // namespace gw
