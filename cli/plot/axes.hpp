// Ranges of values, axes and their frames.
#pragma once

#include <limits>

#include "picture.hpp"
#include "survey.hpp"

namespace cli {

struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  // These ignore what is not finite.
  void include(double value);
  Range& include(const std::vector<double>& values);
  double width() const { return high - low; }
  // Wider by this share at each end, and never empty.
  Range padded(double share) const;
};

inline Range range_of(const std::vector<double>& values) { return Range().include(values); }

// 1, 2 or 5 times a power of ten, and at least `least`.
double round_step(double least);

struct Axis {
  Range range;
  double from, to;  // in pixels, of the range's low and high ends
  std::string label;

  double place(double value) const {
    return from + (value - range.low) / range.width() * (to - from);
  }
  // The multiples of a step, with their labels.
  std::vector<std::pair<double, std::string>> multiples(double step) const;
  // The same for a round step of at least this many pixels.
  std::vector<std::pair<double, std::string>> ticks(double spacing) const;
};

// A box with numbers and labels, and with grid lines or short ticks.
void draw_frame(Picture& picture, const Axis& x, const Axis& y, bool grid_lines);

// The ground's metres in a unit of a survey's first or second coordinate, about its middle.
double metres_in_unit(const Survey& survey, int axis);
// "easting (m)".
std::string label_of(const Survey& survey, int axis);
// "g_z (mGal)".
std::string label_of(const Series& series);

}  // namespace cli
