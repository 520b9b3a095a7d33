#include "axes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace cli {

void Range::include(double value) {
  if (!std::isfinite(value)) return;
  low = std::min(low, value);
  high = std::max(high, value);
}

Range Range::padded(double share) const {
  if (low > high) return {-1, 1};
  const double size = std::max(std::abs(low), std::abs(high));
  const double pad = width() > 1e-10 * size && width() > 1e-290 ? share * width()
                     : size > 1e-290 ? std::min(1.0, 0.05 * size) + 1e-9 * size
                                     : 1;
  return {low - pad, high + pad};
}

Range& Range::include(const std::vector<double>& values) {
  for (const double value : values) include(value);
  return *this;
}

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  const double mantissa = least / power;
  return power * (mantissa > 5 ? 10 : mantissa > 2 ? 5 : mantissa > 1 ? 2 : 1);
}

std::vector<std::pair<double, std::string>> Axis::ticks(double spacing) const {
  return multiples(round_step(range.width() * spacing / std::abs(to - from)));
}

std::vector<std::pair<double, std::string>> Axis::multiples(double step) const {
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  const int decimals = -static_cast<int>(std::floor(std::log10(step) + 1e-9));
  std::vector<std::pair<double, std::string>> found;
  for (auto i = static_cast<int64_t>(std::ceil(range.low / step - 1e-6));
       static_cast<double>(i) * step <= range.high + 1e-6 * step; ++i) {
    const double value = static_cast<double>(i) * step;
    found.emplace_back(value, size > 1e-4 && size < 1e8 && decimals < 8
                                  ? fmt::format("{:.{}f}", value, std::max(decimals, 0))
                                  : fmt::format("{:.11g}", value));
  }
  return found;
}

void draw_frame(Picture& picture, const Axis& x, const Axis& y, bool grid_lines) {
  Shape ticks{{}, {}, grid_lines ? 0xdddddd : 0x444444};
  for (const auto& [value, label] : x.ticks(70)) {
    ticks.traces.push_back(
        {{x.place(value), y.from}, {x.place(value), grid_lines ? y.to : y.from + 4}});
    picture.items.emplace_back(Text{{x.place(value), y.from + 19}, Text::kMiddle, label});
  }
  size_t longest = 0;
  for (const auto& [value, label] : y.ticks(grid_lines ? 36 : 70)) {
    ticks.traces.push_back(
        {{x.from, y.place(value)}, {grid_lines ? x.to : x.from - 4, y.place(value)}});
    picture.items.emplace_back(Text{{x.from - 7, y.place(value) + 4}, Text::kEnd, label});
    longest = std::max(longest, label.size());
  }
  picture.items.emplace_back(ticks);
  picture.items.emplace_back(
      Shape{{{{x.from, y.from}, {x.to, y.from}, {x.to, y.to}, {x.from, y.to}, {x.from, y.from}}},
            {},
            0x444444});
  picture.items.emplace_back(Text{{(x.from + x.to) / 2, y.from + 41}, Text::kMiddle, x.label});
  const double beside = std::min(88.0, 20 + 8.3 * static_cast<double>(longest));
  picture.items.emplace_back(
      Text{{x.from - beside, (y.from + y.to) / 2}, Text::kMiddle, y.label, true});
}

double metres_in_unit(const Survey& survey, int axis) {
  constexpr double metres_in_degree = 111'195;
  if (!survey.in_degrees) return 1;
  const Range latitudes = range_of(survey.northing);
  const double middle = (latitudes.low + latitudes.high) / 2 * M_PI / 180;
  return metres_in_degree * (axis == 0 ? std::max(std::cos(middle), 0.02) : 1);
}

std::string label_of(const Survey& survey, int axis) {
  return fmt::format("{} ({})", axis_name(survey.in_degrees, axis), survey.in_degrees ? "°" : "m");
}

std::string label_of(const Series& series) { return series.name + " (" + series.unit + ")"; }

}  // namespace cli
