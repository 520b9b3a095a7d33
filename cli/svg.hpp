// Drawing in SVG: a canvas, axes and colours.
#pragma once

#include <fmt/core.h>

#include <iterator>
#include <limits>
#include <string>
#include <vector>

namespace cli {

struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  // Ignores what is not finite.
  void include(double value);
  double width() const { return high - low; }
  // Wider by this share at each end, and never empty.
  Range padded(double share) const;
};

struct Axis {
  Range range;
  double from, to;  // in pixels, of the range's low and high ends
  std::string label;

  double place(double value) const {
    return from + (value - range.low) / range.width() * (to - from);
  }
  // Round values, about this many pixels apart, with their labels.
  std::vector<std::pair<double, std::string>> ticks(double spacing) const;
};

class Canvas {
 public:
  template <class... Args>
  void add(fmt::format_string<Args...> text, Args&&... args) {
    fmt::format_to(std::back_inserter(body_), text, std::forward<Args>(args)...);
  }
  void text(double x, double y, const char* anchor, const std::string& words, bool upright = false);
  // A box with grid lines, numbers and labels.
  void frame(const Axis& x, const Axis& y);
  std::string finish(double width, double height) const;

 private:
  std::string body_;
};

std::string escaped(const std::string& text);
// For a share from 0 to 1: blue through white to red, or dark blue through green to yellow.
std::string colour(double share, bool diverging);

}  // namespace cli
