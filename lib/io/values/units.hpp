// Units as people write them. Each function gives the size of a unit, or nothing if it is unknown.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace gw {

std::optional<double> metres_in(std::string_view unit);
std::optional<double> kg_per_m3_in(std::string_view unit);
std::optional<double> nanotesla_in(std::string_view unit);
std::optional<double> si_susceptibility_in(std::string_view unit);
std::optional<double> amperes_per_metre_in(std::string_view unit);
// In J/kg, mGal or Eotvos, for a field with this many derivatives.
std::optional<double> field_units_in(std::string_view unit, int order);
// "m", "ft" and so on, for a length in metres.
std::string length_name(double metres);
std::string length_names(double across, double up);
bool is_degrees(std::string_view unit);

}  // namespace gw
