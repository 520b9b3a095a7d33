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
  gw::ReadOptions options;
  if (parser == "stations") {
    for (const gw::Point& p : gw::read_stations(file_of("s", bytes), options).positions)
      check_finite(p.x + p.y + p.z);
    return;
  }
  const auto next_file = [&](const std::string& name) {
    const std::string_view part = bytes.substr(0, bytes.find("=====\n"));
    bytes.remove_prefix(std::min(part.size() + 6, bytes.size()));
    return file_of(name, part);
  };
  if (parser == "ubc" || parser == "tetgen") {
    options.density_file = "densities";
  } else if (parser != "prisms") {
    options.density = 1000;
  }
  static const std::map<std::string, gw::BodyFile (*)(const gw::Source&)> readers{
      {"prisms", gw::read_prism_table}, {"ubc", gw::read_ubc_mesh}, {"tetgen", gw::read_tetgen},
      {"esri", gw::read_esri_grid},     {"obj", gw::read_obj},      {"off", gw::read_off},
      {"tsurf", gw::read_tsurf}};
  gw::File file = next_file(parser == "tetgen" ? "m.node" : parser == "stl" ? "m.stl" : "m");
  gw::BodyFile body;
  if (const auto found = readers.find(parser); found != readers.end()) {
    gw::decode(file, options);
    body = found->second({file, options, next_file});
  } else {  // "stl" in both its forms, and "any" for the choice of a format
    body = gw::read_body(std::move(file), options, next_file);
  }
  for (const double density : body.density) check_finite(density);
  if (!gw::is_empty(body.bodies.bounds)) check_finite(gw::half_diagonal(body.bodies.bounds));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const char* parser = std::getenv("GRAVWALK_FUZZ");
  try {
    gw::warnings().clear();
    parse(parser != nullptr ? parser : "any", {reinterpret_cast<const char*>(data), size});
  } catch (const gw::Error& error) {
    if (error.status() != GRAVWALK_ERROR_FORMAT && error.status() != GRAVWALK_ERROR_ARGUMENT)
      std::abort();
  }
  return 0;
}
