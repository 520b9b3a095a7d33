// Filled and contoured maps. A field with observed values has three: observed, computed and
// residual.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "contours.hpp"
#include "plot.hpp"

namespace cli {
namespace {

// In pixels: the longer side of a map, the distance between its nodes, and its margins.
constexpr double kMapSide = 460;
constexpr double kNodeSpacing = 2;
constexpr double kWestMargin = 105, kEastMargin = 155, kTopMargin = 30, kBottomMargin = 60;
constexpr size_t kMostMarks = 2500;

// Bands of equal width between round values.
struct ColourScale {
  Range range;
  double step;
  bool diverging;  // centred on zero

  ColourScale(Range values, bool centred)
      : diverging(centred || (values.low < 0 && values.high > 0)) {
    values = values.padded(0);
    const double largest = std::max(-values.low, values.high);
    if (diverging) values = {-largest, largest};
    step = round_step(values.width() / 22);
    range = {step * std::floor(values.low / step), step * std::ceil(values.high / step)};
  }
  int bands() const { return static_cast<int>(std::lround(range.width() / step)); }
  double level(int band) const { return range.low + band * step; }

  // Blue through white to red, or dark blue through green to yellow.
  Colour colour(int band) const {
    using Stops = std::array<std::array<double, 3>, 5>;
    constexpr Stops two_sided{
        {{25, 75, 160}, {120, 170, 215}, {245, 243, 238}, {235, 150, 110}, {165, 25, 35}}};
    constexpr Stops one_sided{
        {{70, 40, 120}, {55, 95, 150}, {35, 150, 140}, {110, 200, 95}, {250, 228, 50}}};
    const Stops& stops = diverging ? two_sided : one_sided;
    const double at = 4 * (band + 0.5) / bands();
    const size_t below = std::min<size_t>(static_cast<size_t>(at), 3);
    Colour mixed = 0;
    for (size_t part = 0; part < 3; ++part)
      mixed = mixed << 8 |
              std::lround(stops[below][part] + (at - static_cast<double>(below)) *
                                                   (stops[below + 1][part] - stops[below][part]));
    return mixed;
  }
};

struct Panel {
  std::string heading, label;
  std::vector<double> values;
  ColourScale scale;
};

std::vector<Panel> panels_of(const Series& series) {
  const std::string& name = series.name;
  const std::string label = label_of(series);
  // Files of locations often hold zeros in place of observations.
  if (const Range seen = range_of(series.observed);
      seen.low > seen.high || (seen.low == 0 && seen.high == 0))
    return {{name, label, series.values, {range_of(series.values), false}}};
  std::vector<double> residuals = series.observed;
  for (size_t i = 0; i < residuals.size(); ++i) residuals[i] -= series.values[i];
  // The first two share a scale, unless one would then be a single colour.
  const Range both = range_of(series.observed).include(series.values);
  const auto scale_of = [&](const std::vector<double>& values) {
    const bool shared = std::min(range_of(series.observed).width(),
                                 range_of(series.values).width()) > 0.2 * both.width();
    return ColourScale(shared ? both : range_of(values), false);
  };
  const Range left = range_of(residuals);
  const bool near_zero = std::min(std::abs(left.low), std::abs(left.high)) <= left.width();
  return {{"observed " + name, label, series.observed, scale_of(series.observed)},
          {"computed " + name, label, series.values, scale_of(series.values)},
          {"residual: observed − computed", label, residuals, {left, near_zero}}};
}

void draw_colour_bar(Picture& picture, const Panel& panel, double x, double bottom, double top) {
  const ColourScale& scale = panel.scale;
  const Axis bar{scale.range, bottom, top, panel.label};
  const auto box = [&](double from, double to) {
    return Trace{{x, from}, {x + 16, from}, {x + 16, to}, {x, to}, {x, from}};
  };
  for (int band = 0; band < scale.bands(); ++band)
    picture.items.emplace_back(
        Shape{{box(bar.place(scale.level(band)), top)}, scale.colour(band), {}});
  picture.items.emplace_back(Shape{{box(bottom, top)}, {}, 0x444444});
  // Labels stand at the edges of bands.
  const double least = scale.range.width() * 26 / (bottom - top);
  size_t longest = 0;
  for (const auto& [value, label] :
       bar.multiples(scale.step * round_step(std::max(1.0, least / scale.step)))) {
    picture.items.emplace_back(Text{{x + 21, bar.place(value) + 4}, Text::kStart, label});
    longest = std::max(longest, label.size());
  }
  picture.items.emplace_back(
      Text{{x + std::min(134.0, 42 + 8.3 * static_cast<double>(longest)), (bottom + top) / 2},
           Text::kMiddle,
           bar.label,
           true});
}

void draw_field(Picture& picture, const Survey& survey, const Panel& panel, const Axis& x,
                const Axis& y) {
  const auto nodes = [](const Axis& axis, const std::vector<double>& values) {
    const Range range = range_of(values);
    return std::max(2, static_cast<int>(std::abs(axis.place(range.high) - axis.place(range.low)) /
                                        kNodeSpacing) +
                           1);
  };
  const NodeValues map =
      interpolate(survey, panel.values, nodes(x, survey.easting), nodes(y, survey.northing));
  const auto placed = [&](std::vector<Trace> traces) {
    for (Trace& trace : traces) {
      for (Spot& spot : trace)
        spot = {x.place(map.east.low + spot[0] * map.east.width() / (map.columns - 1)),
                y.place(map.north.low + spot[1] * map.north.width() / (map.rows - 1))};
    }
    return traces;
  };
  // Each band is painted over the lower ones.
  Shape lines{{}, {}, 0x000000, 0.6, 0.4};
  size_t spots = 0;
  int first = 0;
  for (const double lowest = range_of(map.values).low;
       first + 1 < panel.scale.bands() && panel.scale.level(first + 1) <= lowest;)
    ++first;
  for (int band = first; band < panel.scale.bands(); ++band) {
    Contours found = contours_at(map, band == first ? -HUGE_VAL : panel.scale.level(band));
    picture.items.emplace_back(
        Shape{placed(std::move(found.outlines)), panel.scale.colour(band), {}});
    for (Trace& line : placed(std::move(found.lines)))
      spots += lines.traces.emplace_back(std::move(line)).size();
  }
  // Over noise, the lines would hide the colours.
  if (spots < map.values.size() / 2 + 2000) picture.items.emplace_back(std::move(lines));
}

void draw_stations(Picture& picture, const Survey& survey, const Axis& x, const Axis& y) {
  const bool all = survey.size() <= kMostMarks;
  Dots marks{{}, survey.size() <= 300 ? 1.8 : survey.size() <= 1000 ? 1.1 : 0.7, 0x202020};
  for (size_t mark = 0; mark < std::min(survey.size(), kMostMarks); ++mark) {
    // Multiples of the golden ratio choose evenly, whatever the order of the stations.
    const double share = std::fmod(0.6180339887498949 * static_cast<double>(mark), 1);
    const size_t i = all ? mark : static_cast<size_t>(share * static_cast<double>(survey.size()));
    marks.spots.push_back({x.place(survey.easting[i]), y.place(survey.northing[i])});
    if (all && !survey.names.empty()) marks.names.push_back(survey.names[i]);
  }
  picture.items.emplace_back(std::move(marks));
  if (!all)
    picture.items.emplace_back(Text{{x.to + 100, y.from + 54},
                                    Text::kEnd,
                                    fmt::format("dots mark {} of the stations", kMostMarks),
                                    false,
                                    10});
}

}  // namespace

void draw_maps(Picture& picture, const Survey& survey) {
  // Both axes have one scale, and the shorter is long enough for its labels.
  std::array<Range, 2> extent{range_of(survey.easting).padded(0.02),
                              range_of(survey.northing).padded(0.02)};
  const Spot unit{metres_in_unit(survey, 0), metres_in_unit(survey, 1)};
  const double metres =
      std::max(extent[0].width() * unit[0], extent[1].width() * unit[1]) / kMapSide;  // in a pixel
  Spot size{};
  for (size_t axis = 0; axis < 2; ++axis) {
    Range& range = extent[axis];
    const double spare = std::max(0.0, 0.45 * kMapSide * metres / unit[axis] - range.width()) / 2;
    range = {range.low - spare, range.high + spare};
    size[axis] = range.width() * unit[axis] / metres;
  }
  const double width = kWestMargin + size[0] + kEastMargin;
  const double height = kTopMargin + size[1] + kBottomMargin;

  std::vector<std::vector<Panel>> groups(survey.series.size());
  std::transform(survey.series.begin(), survey.series.end(), groups.begin(), panels_of);
  const bool compares =
      std::any_of(groups.begin(), groups.end(), [](const auto& group) { return group.size() > 1; });
  const size_t columns =
      compares || groups.size() == 3 || groups.size() > 4 ? 3 : std::min<size_t>(groups.size(), 2);
  picture.width = width * static_cast<double>(columns);
  size_t column = columns;
  for (const std::vector<Panel>& group : groups) {
    if (column + group.size() > columns) {
      column = 0;
      picture.height += height;
    }
    for (const Panel& panel : group) {
      const double left = width * static_cast<double>(column++) + kWestMargin;
      const double bottom = picture.height - kBottomMargin;
      const Axis x{extent[0], left, left + size[0], label_of(survey, 0)};
      const Axis y{extent[1], bottom, bottom - size[1], label_of(survey, 1)};
      draw_field(picture, survey, panel, x, y);
      draw_stations(picture, survey, x, y);
      draw_frame(picture, x, y, false);
      draw_colour_bar(picture, panel, x.to + 16, y.from, y.to);
      picture.items.emplace_back(
          Text{{(x.from + x.to) / 2, y.to - 9}, Text::kMiddle, panel.heading});
    }
  }
}

}  // namespace cli
