// Pictures of results: a profile for stations along a line or a borehole, else a map.
#include <algorithm>
#include <cmath>
#include <set>

#include "survey.hpp"
#include "svg.hpp"

namespace cli {
namespace {

constexpr double kPanelWidth = 780;
constexpr double kLeft = 105;
constexpr double kTitleHeight = 44;
constexpr double kBand = 1.96;

Range range_of(const std::vector<double>& values) {
  Range range;
  for (const double value : values) range.include(value);
  return range;
}

std::string label_of(const Series& series) {
  return fmt::format("{} ({})", gravwalk_field_name(series.field), unit_of(series.field));
}

// Where the stations lie along their line.
struct Track {
  std::vector<double> along;  // empty if they form none
  std::string label;
  bool vertical = false;

  explicit Track(const Survey& survey) {
    const double east = range_of(survey.easting).width();
    const double north = range_of(survey.northing).width();
    const double length = std::hypot(east, north);
    if (range_of(survey.elevation).width() > 3 * length) {
      *this = Track(survey.elevation, "elevation (m)", true);
      return;
    }
    const std::vector<double>& main = east >= north ? survey.easting : survey.northing;
    const auto [first, last] = std::minmax_element(main.begin(), main.end());
    const size_t start = first - main.begin();
    const size_t end = last - main.begin();
    const double bearing = std::atan2(survey.northing[end] - survey.northing[start],
                                      survey.easting[end] - survey.easting[start]);
    for (size_t i = 0; i < survey.size(); ++i) {
      const double x = survey.easting[i] - survey.easting[start];
      const double y = survey.northing[i] - survey.northing[start];
      if (std::abs(y * std::cos(bearing) - x * std::sin(bearing)) > 0.03 * length) {
        along.clear();
        return;
      }
      along.push_back(x * std::cos(bearing) + y * std::sin(bearing));
    }
    label = fmt::format("distance from easting {:.10g}, northing {:.10g} (m)",
                        survey.easting[start], survey.northing[start]);
    if (std::min(east, north) <= 0.01 * length)
      *this = Track(main, east >= north ? "easting (m)" : "northing (m)", false);
  }

  Track(std::vector<double> along, std::string label, bool vertical)
      : along(std::move(along)), label(std::move(label)), vertical(vertical) {}
};

void draw_profile(Canvas& canvas, const Survey& survey, const Track& track, const Series& series,
                  double left, double top, double height) {
  Range values = range_of(series.observed);
  for (size_t i = 0; i < survey.size(); ++i) {
    for (const double side : {-kBand, 0.0, kBand})
      values.include(series.values[i] + (side == 0 ? 0 : side * series.errors[i]));
  }
  values = values.padded(0.06);
  Axis x{range_of(track.along).padded(0.02), left + kLeft, left + kPanelWidth - 45, track.label};
  Axis y{values, top + height - 60, top + 14, label_of(series)};
  if (track.vertical) {
    std::swap(x.range, y.range);
    std::swap(x.label, y.label);
  }
  canvas.frame(x, y);
  const auto point = [&](size_t i, double value) {
    value = std::clamp(value, values.low, values.high);
    return std::pair(x.place(track.vertical ? value : track.along[i]),
                     y.place(track.vertical ? track.along[i] : value));
  };

  std::vector<size_t> order;
  for (size_t i = 0; i < survey.size(); ++i) {
    if (std::isfinite(series.values[i])) order.push_back(i);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return track.along[a] < track.along[b]; });
  const auto trace = [&](double side) {
    std::string points;
    for (const size_t i : order) {
      const auto [px, py] = point(i, series.values[i] + (side == 0 ? 0 : side * series.errors[i]));
      points += fmt::format("{:.1f},{:.1f} ", px, py);
    }
    std::reverse(order.begin(), order.end());
    return points;
  };
  const std::string upper = trace(kBand);
  canvas.add("<polygon points=\"{}{}\" fill=\"#9cc3e6\" stroke=\"#9cc3e6\" opacity=\"0.7\"/>\n",
             upper, trace(-kBand));
  canvas.add("<polyline points=\"{}\" fill=\"none\" stroke=\"#194ba0\" stroke-width=\"1.5\"/>\n",
             trace(0));
  for (const size_t i : order) {
    if (const auto [px, py] = point(i, series.values[i]); order.size() <= 200) {
      canvas.add(
          "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2.2\" "
          "fill=\"#194ba0\"><title>{}</title></circle>\n",
          px, py, survey.names.empty() ? "" : escaped(survey.names[i]));
    }
    if (series.observed.empty() || std::isnan(series.observed[i])) continue;
    const auto [px, py] = point(i, series.observed[i]);
    canvas.add("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"none\" stroke=\"#a51923\"/>\n",
               px, py);
  }
  canvas.text(x.to, y.to - 6, "end",
              fmt::format("band: ±1.96 standard errors{}",
                          series.observed.empty() ? "" : "; red circles: observed"));
}

void draw_colour_bar(Canvas& canvas, const Axis& bar, double x, bool diverging) {
  constexpr int steps = 64;
  const double step = (bar.from - bar.to) / steps;
  for (int i = 0; i < steps; ++i) {
    canvas.add("<rect x=\"{:.1f}\" y=\"{:.2f}\" width=\"16\" height=\"{:.2f}\" fill=\"{}\"/>\n", x,
               bar.from - (i + 1) * step, step + 0.5, colour((i + 0.5) / steps, diverging));
  }
  for (const auto& [value, label] : bar.ticks(40))
    canvas.text(x + 22, bar.place(value) + 4, "start", label);
  canvas.text(x + 105, (bar.from + bar.to) / 2, "middle", bar.label, true);
}

void draw_map(Canvas& canvas, const Survey& survey, const Series& series, double left, double top,
              double height) {
  // Both axes have one scale.
  Axis x{range_of(survey.easting).padded(0.05), left + kLeft, left + kPanelWidth - 150,
         "easting (m)"};
  Axis y{range_of(survey.northing).padded(0.05), top + height - 60, top + 14, "northing (m)"};
  const double scale =
      std::max(x.range.width() / (x.to - x.from), y.range.width() / (y.from - y.to));
  const double area = x.range.width() * y.range.width() / (scale * scale);
  for (Axis* axis : {&x, &y}) {
    const double spare = (scale * std::abs(axis->to - axis->from) - axis->range.width()) / 2;
    axis->range = {axis->range.low - spare, axis->range.high + spare};
  }
  canvas.frame(x, y);

  Range values = range_of(series.values).padded(0);
  const double largest = std::max(-values.low, values.high);
  const bool diverging = std::min(-values.low, values.high) > 0.1 * largest;
  if (diverging) values = {-largest, largest};
  draw_colour_bar(canvas, {values, y.from, y.to, label_of(series)}, x.to + 16, diverging);

  const double radius =
      std::clamp(0.45 * std::sqrt(area / static_cast<double>(survey.size())), 1.5, 7.0);
  std::set<std::pair<int64_t, int64_t>> drawn;  // a dense survey needs one mark in each two pixels
  for (size_t i = 0; i < survey.size(); ++i) {
    const double px = x.place(survey.easting[i]);
    const double py = y.place(survey.northing[i]);
    if (survey.size() > 20000 && !drawn.emplace(std::lround(px / 2), std::lround(py / 2)).second)
      continue;
    const double value = series.values[i];
    canvas.add(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\" fill=\"{}\"{}>", px, py, radius,
        std::isnan(value) ? "none" : colour((value - values.low) / values.width(), diverging),
        radius > 3 ? R"( stroke="#555" stroke-width="0.5")" : "");
    if (!survey.names.empty()) canvas.add("<title>{}</title>", escaped(survey.names[i]));
    canvas.add("</circle>\n");
  }
}

}  // namespace

std::string to_svg(const Survey& survey, const std::string& title) {
  const Track track(survey);
  const double height = track.along.empty() ? 590 : track.vertical ? 520 : 380;
  const size_t columns = survey.series.size() > 1 ? 2 : 1;
  const double width = kPanelWidth * static_cast<double>(columns);
  Canvas canvas;
  canvas.text(width / 2, 26, "middle", title);
  double top = kTitleHeight - height;
  for (size_t panel = 0; panel < survey.series.size(); ++panel) {
    if (panel % columns == 0) top += height;
    const double left = kPanelWidth * static_cast<double>(panel % columns);
    if (track.along.empty()) {
      draw_map(canvas, survey, survey.series[panel], left, top, height);
    } else {
      draw_profile(canvas, survey, track, survey.series[panel], left, top, height);
    }
  }
  return canvas.finish(width, top + height);
}

}  // namespace cli
