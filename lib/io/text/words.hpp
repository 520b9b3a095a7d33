// Words and numbers in text. Nothing here depends on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gw {

// Without blanks, tabs and no-break spaces at its ends.
std::string_view trimmed(std::string_view text);
// Lower-case letters and digits alone: "Easting " and "kg/m^3" become "easting" and "kgm3".
std::string key_of(std::string_view text);
// Changes A to Z alone.
std::string lower_case(std::string_view text);
bool starts_with(std::string_view text, std::string_view start);
bool mentions(std::string_view text, std::string_view part);
// `list` is words separated by blanks.
bool is_one_of(std::string_view word, std::string_view list);
// For a message: in quotes, shortened, and free of control characters.
std::string quotation(std::string_view text);
// The first few, each in quotes.
std::string quoted_list(const std::vector<std::string>& names);

// Takes a leading plus, Fortran's D exponent, nan and inf. With `grouped`, also marks between
// thousands: the one that is not the decimal mark, a blank or an apostrophe.
std::optional<double> to_number(std::string_view word, char decimal_mark = '.',
                                bool grouped = false);
// Also "12.0" and "1.2e1".
std::optional<int64_t> to_integer(std::string_view word);

}  // namespace gw
