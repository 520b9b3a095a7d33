// The calls that read files.
#include "api/handles.hpp"
#include "io/formats.hpp"
#include "io/headings.hpp"
#include "io/units.hpp"

using gw::change;
using gw::ReadOptions;

namespace {

std::string text(const char* given, const char* name) {
  gw::check_pointer(given, name);
  return given;
}

ReadOptions options_of(const gravwalk_reader* reader) {
  return reader != nullptr ? gw::snapshot(reader) : ReadOptions{};
}

double known(const std::optional<double>& size, const char* unit, const char* choices) {
  if (!size) gw::refuse("the unit {} is unknown; use {}", gw::quoted(unit), choices);
  return *size;
}

}  // namespace

gravwalk_status gravwalk_reader_create(gravwalk_reader** reader) { return gw::create(reader); }

void gravwalk_reader_destroy(gravwalk_reader* reader) { gw::destroy(reader); }

gravwalk_status gravwalk_reader_set_density(gravwalk_reader* reader, double density) {
  return change(reader, [&](ReadOptions& options) {
    gw::check_number(density, gw::kLargestDensity, "density");
    options.density = density;
    options.density_file.clear();
  });
}

gravwalk_status gravwalk_reader_set_density_file(gravwalk_reader* reader, const char* path) {
  return change(reader, [&](ReadOptions& options) {
    options.density_file = text(path, "path");
    options.density.reset();
  });
}

gravwalk_status gravwalk_reader_set_base(gravwalk_reader* reader, double base) {
  return change(reader, [&](ReadOptions& options) {
    gw::check_number(base, gw::kLargestCoordinate, "base");
    options.base = base;
  });
}

gravwalk_status gravwalk_reader_set_length_unit(gravwalk_reader* reader, const char* unit) {
  return change(reader, [&](ReadOptions& options) {
    options.metres = known(gw::metres_in(text(unit, "unit")), unit, "m, km, ft or us-ft");
  });
}

gravwalk_status gravwalk_reader_set_density_unit(gravwalk_reader* reader, const char* unit) {
  return change(reader, [&](ReadOptions& options) {
    options.kg_per_m3 = known(gw::kg_per_m3_in(text(unit, "unit")), unit, "kg/m3 or g/cc");
  });
}

gravwalk_status gravwalk_reader_set_columns(gravwalk_reader* reader, const char* columns) {
  return change(reader, [&](ReadOptions& options) {
    options.columns = gw::parse_column_option(text(columns, "columns"));
  });
}

gravwalk_status gravwalk_reader_set_encoding(gravwalk_reader* reader, const char* encoding) {
  return change(reader, [&](ReadOptions& options) {
    if (!gw::is_known_encoding(text(encoding, "encoding")))
      gw::refuse("the encoding {} is unknown; `iconv -l` lists them", gw::quoted(encoding));
    options.encoding = encoding;
  });
}

gravwalk_status gravwalk_reader_set_decimal_mark(gravwalk_reader* reader, const char* mark) {
  return change(reader, [&](ReadOptions& options) {
    if (!gw::is_one_of(text(mark, "mark"), "point . comma ,"))
      gw::refuse("the decimal mark is {}, but must be point or comma", gw::quoted(mark));
    options.decimal_mark = gw::is_one_of(mark, "point .") ? '.' : ',';
  });
}

gravwalk_status gravwalk_model_read(gravwalk_model* model, const gravwalk_reader* reader,
                                    const char* path) {
  return change(model, [&](gw::Model& target) {
    gw::BodyFile body =
        gw::read_body(gw::read_file(text(path, "path")), options_of(reader), gw::read_file);
    target.add(std::move(body.bodies), std::move(body.density), body.air);
  });
}

gravwalk_status gravwalk_model_add_raster(gravwalk_model* model, const gravwalk_reader* reader,
                                          int64_t n_east, int64_t n_north, const double* east_edges,
                                          const double* north_edges, const double* ground,
                                          const char* horizontal_unit, const char* vertical_unit) {
  return change(model, [&](gw::Model& target) {
    gw::Raster raster{gw::checked_grid<2>({n_east, n_north}, {east_edges, north_edges}),
                      {},
                      text(horizontal_unit, "horizontal_unit"),
                      text(vertical_unit, "vertical_unit")};
    gw::check_pointer(ground, "ground");
    raster.ground.assign(ground, ground + n_east * n_north);
    gw::BodyFile body =
        gw::raster_terrain({{"the raster", {}}, options_of(reader), {}}, std::move(raster));
    target.add(std::move(body.bodies), std::move(body.density));
  });
}

gravwalk_status gravwalk_points_read(gravwalk_points** points, const gravwalk_reader* reader,
                                     const char* path) {
  return gw::guarded([&] {
    gw::check_pointer(points, "points");
    gw::publish(points, std::make_shared<gw::Points>(gw::read_stations(
                            gw::read_file(text(path, "path")), options_of(reader))));
  });
}
