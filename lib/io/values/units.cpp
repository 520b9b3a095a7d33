#include "io/values/units.hpp"

#include <fmt/core.h>

#include <cmath>
#include <initializer_list>

#include "io/text/words.hpp"
#include "kernels/portable.hpp"

namespace gw {
namespace {

struct Unit {
  std::string_view spellings;
  double size;
};

std::optional<double> look_up(std::string_view unit, std::initializer_list<Unit> units) {
  const std::string key = key_of(unit);
  for (const Unit& known : units) {
    if (is_one_of(key, known.spellings)) return known.size;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> metres_in(std::string_view unit) {
  return look_up(unit,
                 {{"m metre metres meter meters masl mamsl mmsl", 1},
                  {"km kilometre kilometres kilometer kilometers", 1000},
                  {"cm", 0.01},
                  {"mm", 0.001},
                  {"ft foot feet internationalfoot internationalfeet", 0.3048},
                  {"usft ftus footus usfeet usfoot ussurveyfoot ussurveyfeet", 1200.0 / 3937}});
}

std::optional<double> kg_per_m3_in(std::string_view unit) {
  return look_up(unit, {{"kgm3 kgperm3", 1}, {"gcc gmcc gcm3 gpercc gml tm3 kgl kgdm3", 1000}});
}

std::optional<double> field_units_in(std::string_view unit, int order) {
  if (order == 0) return look_up(unit, {{"jkg m2s2", 1}});
  if (order == 2) return look_up(unit, {{"e eo eotvos", 1}, {"s2 1s2", 1e9}});
  return look_up(unit,
                 {{"mgal mgals milligal milligals", 1},
                  {"ugal microgal", 1e-3},
                  {"gal", 1e3},
                  {"ms2", 1e5},
                  {"gu ums2 umsec2 micrometrespersecondsquared micrometerspersecondsquared", 0.1},
                  {"nms2", 1e-4}});
}

std::optional<double> nanotesla_in(std::string_view unit) {
  return look_up(unit,
                 {{"nt nanotesla gamma gammas", 1}, {"pt", 1e-3}, {"ut", 1e3}, {"t tesla", 1e9}});
}

std::optional<double> si_susceptibility_in(std::string_view unit) {
  return look_up(unit, {{"si", 1}, {"cgs", 4 * kPi}});
}

std::optional<double> amperes_per_metre_in(std::string_view unit) {
  return look_up(unit, {{"am am1", 1}, {"mam", 1e-3}});
}

std::string length_name(double metres) {
  for (const char* name : {"m", "km", "cm", "mm", "ft", "us-ft"}) {
    if (std::abs(metres / *metres_in(name) - 1) < 1e-9) return name;
  }
  return fmt::format("units of {:.9g} m", metres);
}

std::string length_names(double across, double up) {
  const std::string name = length_name(across);
  return name == length_name(up) ? name : fmt::format("{} across and {} up", name, length_name(up));
}

bool is_degrees(std::string_view unit) {
  return is_one_of(key_of(unit),
                   "deg degree degrees dd dega dege degn decimaldegrees degreeseast degreesnorth "
                   "degreeeast degreenorth degreese degreesn degreee degreen");
}

}  // namespace gw
