// Feeds bytes to one parser, which GRAVWALK_FUZZ names. A parser may refuse them, and do no more.
//
// For formats of several files, a line of "=====" separates them.
#include <cmath>
#include <cstdlib>

#include "io/formats.hpp"

namespace {

gw::File file_of(const std::string& name, std::string_view bytes) {
  return {name, {bytes.begin(), bytes.end()}};
}

void check_finite(double value) {
  if (!std::isfinite(value)) std::abort();
}

void parse(const std::string& parser, std::string_view bytes) {
  const auto next_file = [&](const std::string& name, int64_t /*expected*/) {
    if (bytes.empty() || gw::mentions(gw::lower_case(name), ".prj"))
      gw::fail(GRAVWALK_ERROR_FILE, "absent");
    const std::string_view part = bytes.substr(0, bytes.find("=====\n"));
    bytes.remove_prefix(std::min(part.size() + 6, bytes.size()));
    return file_of(name, part);
  };
  gw::ReadOptions options;
  std::string summary;
  if (gw::is_one_of(parser, "stations workbook gdf2")) {
    const gw::Points points = gw::read_stations(next_file(parser == "gdf2" ? "s.dat" : "s", 0),
                                                options, next_file, summary);
    for (const gw::Point& p : points.positions) check_finite(p.x + p.y + p.z);
    return;
  }
  // "any" leaves the choice of a format to the content. A second file holds densities.
  const bool magnetic = gw::starts_with(parser, "magnetic-");
  if (parser != "any" && !magnetic) options.model_format = parser;
  gw::File file = next_file(parser == "tetgen" ? "m.node" : "m", 0);
  if (magnetic) {
    options.inducing_intensity = 50'000;
    (parser == "magnetic-vectors" ? options.magnetization_file : options.susceptibility_file) =
        bytes.empty() ? "" : "properties";
  } else if (!bytes.empty()) {
    options.density_file = "densities";
  } else if (gw::is_one_of(parser,
                           "any dxf esri geosoft leapfrog obj off ply points stl tsurf xyz") ||
             (gw::starts_with(parser, "vtk") && !gw::mentions(file.view(), "rho") &&
              !gw::mentions(file.view(), "density"))) {
    options.density = 1000;
  }
  if (parser == "tsurf") options.base = 0;
  const gw::BodyFile body = gw::read_body(std::move(file), options, next_file, summary);
  for (const double density : body.density) check_finite(density);
  for (const auto& [values, width] :
       {std::pair(&body.susceptibility, 1U), {&body.magnetization, 3U}}) {
    if (!*values) continue;
    if ((*values)->size() != width * body.density.size()) std::abort();
    for (const double value : **values) check_finite(value);
  }
  if (!gw::is_empty(body.bodies.bounds)) check_finite(gw::half_diagonal(body.bodies.bounds));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const char* parser = std::getenv("GRAVWALK_FUZZ");
  try {
    gw::warnings().clear();
    parse(parser != nullptr ? parser : "any", {reinterpret_cast<const char*>(data), size});
  } catch (const gw::Error& error) {
    if (error.status() != GRAVWALK_ERROR_FORMAT && error.status() != GRAVWALK_ERROR_FILE)
      std::abort();
  }
  return 0;
}
