// The calls that read files.
#include "api/handles.hpp"
#include "io/formats.hpp"
#include "io/tables/headings.hpp"
#include "io/terrain/raster.hpp"
#include "io/text/encoding.hpp"
#include "io/values/magnetic_properties.hpp"
#include "io/values/units.hpp"
#include "topography/setting.hpp"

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

ReadOptions options_for(const gw::Model& model, const gravwalk_reader* reader) {
  ReadOptions options = options_of(reader);
  if (options.in_degrees() && !model.bodies().is_round())
    gw::refuse("the reader's coordinates are degrees, but the model is flat");
  options.coordinates = model.bodies().is_round() ? ReadOptions::kDegrees : ReadOptions::kMetres;
  if (model.magnetism.inducing) options.inducing_intensity = model.magnetism.inducing->intensity;
  return options;
}

void add_body(gw::Model& model, gw::BodyFile body) {
  gw::Magnetism magnetism;
  if (body.susceptibility)
    magnetism.susceptibility =
        std::make_shared<const gw::Array<double>>(std::move(*body.susceptibility));
  if (body.magnetization)
    magnetism.remanence = gw::checked_remanence(body.magnetization->data(), body.density.count());
  model.add(std::move(body.bodies), std::move(body.density), body.air, magnetism);
  model.missing.join(std::move(body.missing));
}

double known(const std::optional<double>& size, const char* unit, const char* choices) {
  if (!size) gw::refuse("the unit {} is unknown; use {}", gw::quotation(unit), choices);
  return *size;
}

std::string& file_summary() {
  thread_local std::string summary;
  return summary;
}

}  // namespace

const char* gravwalk_last_file_summary(void) { return file_summary().c_str(); }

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

gravwalk_status gravwalk_reader_set_susceptibility(gravwalk_reader* reader, double susceptibility) {
  return change(reader, [&](ReadOptions& options) {
    gw::check_number(susceptibility, gw::kLargestDensity, "susceptibility");
    options.susceptibility = susceptibility;
    options.susceptibility_file.clear();
  });
}

gravwalk_status gravwalk_reader_set_susceptibility_file(gravwalk_reader* reader, const char* path) {
  return change(reader, [&](ReadOptions& options) {
    options.susceptibility_file = text(path, "path");
    options.susceptibility.reset();
  });
}

gravwalk_status gravwalk_reader_set_magnetization(gravwalk_reader* reader, double east,
                                                  double north, double up) {
  return change(reader, [&](ReadOptions& options) {
    const std::array<double, 3> vector{east, north, up};
    gw::check_numbers(vector.data(), 3, gw::kLargestDensity, "magnetization");
    options.magnetization = vector;
    options.magnetization_file.clear();
  });
}

gravwalk_status gravwalk_reader_set_magnetization_file(gravwalk_reader* reader, const char* path) {
  return change(reader, [&](ReadOptions& options) {
    options.magnetization_file = text(path, "path");
    options.magnetization.reset();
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
      gw::refuse("the encoding {} is unknown; `iconv -l` lists them", gw::quotation(encoding));
    options.encoding = encoding;
  });
}

gravwalk_status gravwalk_reader_set_decimal_mark(gravwalk_reader* reader, const char* mark) {
  return change(reader, [&](ReadOptions& options) {
    if (!gw::is_one_of(text(mark, "mark"), "point . comma ,"))
      gw::refuse("the decimal mark is {}, but must be point or comma", gw::quotation(mark));
    options.decimal_mark = gw::is_one_of(mark, "point .") ? '.' : ',';
  });
}

gravwalk_status gravwalk_reader_set_model_format(gravwalk_reader* reader, const char* name) {
  return change(reader, [&](ReadOptions& options) {
    const std::string format = gw::lower_case(text(name, "name"));
    if (!format.empty()) gw::check_model_format(format);
    options.model_format = format;
  });
}

gravwalk_status gravwalk_reader_set_array(gravwalk_reader* reader, const char* name) {
  return change(reader, [&](ReadOptions& options) { options.array = text(name, "name"); });
}

gravwalk_status gravwalk_reader_set_sheet(gravwalk_reader* reader, const char* name) {
  return change(reader, [&](ReadOptions& options) { options.sheet = text(name, "name"); });
}

gravwalk_status gravwalk_reader_set_no_data(gravwalk_reader* reader, double value) {
  return change(reader, [&](ReadOptions& options) {
    if (std::isinf(value)) gw::refuse("value is {}, but must be finite or NaN", value);
    options.no_data = value;
  });
}

gravwalk_status gravwalk_reader_set_coordinates(gravwalk_reader* reader, const char* coordinates) {
  return change(reader, [&](ReadOptions& options) {
    const std::string name = gw::lower_case(text(coordinates, "coordinates"));
    if (!gw::is_one_of(name, "metres meters degrees either"))
      gw::refuse("the coordinates are {}, but must be metres, degrees or either",
                 gw::quotation(name));
    options.coordinates = name == "degrees"  ? ReadOptions::kDegrees
                          : name == "either" ? ReadOptions::kEither
                                             : ReadOptions::kMetres;
  });
}

gravwalk_status gravwalk_find_column(const char* headings, const char* role, int32_t first_index,
                                     int64_t* column, double* scale) {
  return gw::guarded([&] {
    gw::check_first_index(first_index);
    gw::check_pointer(column, "column");
    gw::check_pointer(scale, "scale");
    const gw::Role* wanted = gw::role_named(text(role, "role"));
    if (wanted == nullptr) gw::refuse("the role {} is unknown", gw::quotation(role));
    gw::File file{"headings", {}};
    file.append(text(headings, "headings"));
    std::vector<std::string_view> cells;
    for (gw::Lines lines(file, {}, ""); lines.next_raw();)
      cells.push_back(gw::trimmed(lines.raw()));
    const auto [place, size] = gw::find_column(gw::make_headings(cells, false), *wanted);
    *column = place + first_index;
    *scale = size;
  });
}

gravwalk_status gravwalk_model_read(gravwalk_model* model, const gravwalk_reader* reader,
                                    const char* path) {
  return change(model, [&](gw::Model& target) {
    std::string summary;
    gw::BodyFile body = gw::read_body(text(path, "path"), options_for(target, reader), summary);
    try {
      add_body(target, std::move(body));
    } catch (const gw::Error& error) {
      gw::fail(error.status(), "{}: {}", path, error.what());
    }
    file_summary().swap(summary);
  });
}

gravwalk_status gravwalk_model_read_density_profile(gravwalk_model* model,
                                                    const gravwalk_reader* reader,
                                                    const char* path) {
  return change(model, [&](gw::Model& target) {
    std::string summary;
    target.set_profile(
        gw::read_profile(gw::read_file(text(path, "path")), options_of(reader), summary));
    file_summary().swap(summary);
  });
}

gravwalk_status gravwalk_terrain_read_dem(gravwalk_terrain* terrain, const gravwalk_reader* reader,
                                          const char* path) {
  return change(terrain, [&](gw::TerrainSetting& setting) {
    ReadOptions options = options_of(reader);
    if (options.has_density() || options.base)
      gw::refuse("a DEM takes no density and no base from its reader");
    if (options.is_magnetic()) gw::refuse("a DEM takes no magnetic property from its reader");
    options.dem = true;
    options.coordinates = ReadOptions::kEither;
    std::string summary;
    setting.dems.push_back(gw::read_body(text(path, "path"), options, summary).dem);
    file_summary().swap(summary);
  });
}

gravwalk_status gravwalk_model_add_raster(gravwalk_model* model, const gravwalk_reader* reader,
                                          int64_t n_east, int64_t n_north, const double* east_edges,
                                          const double* north_edges, const double* ground,
                                          const char* horizontal_unit, const char* vertical_unit) {
  return change(model, [&](gw::Model& target) {
    gw::Raster raster{gw::checked_grid<2>({n_east, n_north}, {east_edges, north_edges}), {}};
    raster.name_across(text(horizontal_unit, "horizontal_unit"));
    raster.name_up(text(vertical_unit, "vertical_unit"));
    gw::check_pointer(ground, "ground");
    raster.ground.assign(ground, ground + n_east * n_north);
    gw::Reading reading;
    const gw::File file{"the raster", {}};
    const ReadOptions options = options_for(target, reader);
    const gw::Source source{file, options, gw::read_file, reading};
    gw::BodyFile body = gw::raster_terrain(source, std::move(raster));
    gw::finish_magnetism(body, source);
    add_body(target, std::move(body));
  });
}

gravwalk_status gravwalk_points_read(gravwalk_points** points, const gravwalk_reader* reader,
                                     const char* path) {
  return gw::guarded([&] {
    gw::check_pointer(points, "points");
    std::string summary;
    gw::publish(points, std::make_shared<gw::Points>(
                            gw::read_stations(gw::read_file(text(path, "path")), options_of(reader),
                                              gw::read_file, summary)));
    file_summary().swap(summary);
  });
}
