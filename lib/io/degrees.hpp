// Tells longitude and latitude from metres, where nothing names their unit.
#pragma once

#include <string>

#include "model/box.hpp"
#include "support/array.hpp"

namespace gw {

bool fits_on_globe(const Box& box);

// Refuses stations or ground points that look to be in degrees.
void refuse_degrees(const std::string& file, const Array<Point>& points);
[[noreturn]] void fail_for_degrees(const std::string& file);

}  // namespace gw
