#include "io/units.hpp"

#include <initializer_list>

#include "io/words.hpp"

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
  return look_up(unit, {{"m metre metres meter meters masl mamsl mmsl", 1},
                        {"km kilometre kilometres kilometer kilometers", 1000},
                        {"cm", 0.01},
                        {"mm", 0.001},
                        {"ft foot feet", 0.3048},
                        {"usft ftus usfeet usfoot ussurveyfoot ussurveyfeet", 1200.0 / 3937}});
}

std::optional<double> kg_per_m3_in(std::string_view unit) {
  return look_up(unit, {{"kgm3 kgperm3", 1}, {"gcc gmcc gcm3 gpercc gml tm3 kgl kgdm3", 1000}});
}

std::optional<double> field_units_in(std::string_view unit, int order) {
  if (order == 0) return look_up(unit, {{"jkg m2s2", 1}});
  if (order == 2) return look_up(unit, {{"e eo eotvos", 1}, {"s2 1s2", 1e9}});
  return look_up(unit, {{"mgal mgals milligal", 1},
                        {"ugal microgal", 1e-3},
                        {"gal", 1e3},
                        {"ms2", 1e5},
                        {"gu ums2", 0.1},
                        {"nms2", 1e-4}});
}

bool is_degrees(std::string_view unit) {
  return is_one_of(key_of(unit), "deg degree degrees dd dege degn decimaldegrees");
}

}  // namespace gw
