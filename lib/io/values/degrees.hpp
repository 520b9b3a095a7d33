// Tells longitude and latitude from metres, where nothing names their unit.
#pragma once

#include <string>

#include "model/box.hpp"
#include "support/array.hpp"

namespace gw {

// What to do with a file in degrees, for a message.
constexpr std::string_view kAdviceOnDegrees =
    "project it to metres first (to UTM, for example), or model a round Earth with --earth-radius "
    "6371000";

bool fits_on_globe(const Box& box);

// Refuses stations or ground points that look to be in degrees.
void refuse_degrees(const std::string& file, const Array<Point>& points);
[[noreturn]] void fail_for_degrees(const std::string& file);
// Refuses what should be in degrees and does not fit on the globe.
void refuse_metres(const Box& extent);

}  // namespace gw
