// Fields along a line of stations or down a borehole, with their error bands.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "axes.hpp"
#include "plot.hpp"

namespace cli {
namespace {

constexpr double kProfileWidth = 780;
constexpr double kBand = 1.96;

// Where the stations lie along their line.
struct Track {
  std::vector<double> along;  // empty if they form none
  std::string label;
  bool vertical = false;

  explicit Track(const Survey& survey) {
    const Spot unit{metres_in_unit(survey, 0), metres_in_unit(survey, 1)};
    const double east = range_of(survey.easting).width() * unit[0];
    const double north = range_of(survey.northing).width() * unit[1];
    const double length = std::hypot(east, north);
    if (range_of(survey.elevation).width() > 3 * length) {
      *this = Track(survey.elevation, "elevation (m)", true);
      return;
    }
    const std::vector<double>& main = east >= north ? survey.easting : survey.northing;
    const auto [first, last] = std::minmax_element(main.begin(), main.end());
    const size_t start = first - main.begin();
    const size_t end = last - main.begin();
    const double bearing = std::atan2((survey.northing[end] - survey.northing[start]) * unit[1],
                                      (survey.easting[end] - survey.easting[start]) * unit[0]);
    for (size_t i = 0; i < survey.size(); ++i) {
      const double x = (survey.easting[i] - survey.easting[start]) * unit[0];
      const double y = (survey.northing[i] - survey.northing[start]) * unit[1];
      if (std::abs(y * std::cos(bearing) - x * std::sin(bearing)) > 0.03 * length) {
        along.clear();
        return;
      }
      along.push_back(x * std::cos(bearing) + y * std::sin(bearing));
    }
    label =
        fmt::format("distance from {} {:.10g}, {} {:.10g} (m)", axis_name(survey.in_degrees, 0),
                    survey.easting[start], axis_name(survey.in_degrees, 1), survey.northing[start]);
    if (std::min(east, north) <= 0.01 * length)
      *this = Track(main, label_of(survey, east >= north ? 0 : 1), false);
  }

  Track(std::vector<double> along, std::string label, bool vertical)
      : along(std::move(along)), label(std::move(label)), vertical(vertical) {}
};

// The stations that have a value, in order along the track. Of very many, only the lowest and the
// highest in each stretch, which draw the same line.
std::vector<size_t> stations_shown(const Track& track, const std::vector<double>& values) {
  std::vector<size_t> order;
  for (size_t i = 0; i < values.size(); ++i) {
    if (std::isfinite(values[i])) order.push_back(i);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return track.along[a] < track.along[b]; });
  constexpr int64_t stretches = 1000;
  const auto count = static_cast<int64_t>(order.size());
  if (count <= 2 * stretches) return order;
  std::vector<size_t> kept;
  for (int64_t i = 0; i < stretches; ++i) {
    const auto [low, high] = std::minmax_element(
        order.begin() + count * i / stretches, order.begin() + count * (i + 1) / stretches,
        [&](size_t a, size_t b) { return values[a] < values[b]; });
    kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
  }
  return kept;
}

void draw_profile(Picture& picture, const Survey& survey, const Track& track, const Series& series,
                  double left, double top, double height) {
  Range values = range_of(series.observed).include(series.values);
  for (size_t i = 0; i < series.errors.size(); ++i) {
    for (const double side : {-kBand, kBand})
      values.include(series.values[i] + side * series.errors[i]);
  }
  values = values.padded(0.06);
  Axis x{range_of(track.along).padded(0.02), left + 105, left + kProfileWidth - 45, track.label};
  Axis y{values, top + height - 60, top + 14, label_of(series)};
  if (track.vertical) {
    std::swap(x.range, y.range);
    std::swap(x.label, y.label);
  }
  draw_frame(picture, x, y, true);
  const auto spot = [&](size_t i, double value) {
    value = std::clamp(value, values.low, values.high);
    return Spot{x.place(track.vertical ? value : track.along[i]),
                y.place(track.vertical ? track.along[i] : value)};
  };

  const std::vector<size_t> order = stations_shown(track, series.values);
  Trace line;
  Trace band(2 * order.size());
  Dots marks{{}, 2.2, 0x194ba0};
  for (const size_t i : order) {
    const double error =
        series.errors.empty() || std::isnan(series.errors[i]) ? 0 : kBand * series.errors[i];
    band[line.size()] = spot(i, series.values[i] + error);
    band[band.size() - 1 - line.size()] = spot(i, series.values[i] - error);
    line.push_back(spot(i, series.values[i]));
    if (!survey.names.empty()) marks.names.push_back(survey.names[i]);
  }
  picture.items.emplace_back(Shape{{band}, 0x9cc3e6, 0x9cc3e6, 1, 0.7});
  picture.items.emplace_back(Shape{{line}, {}, 0x194ba0, 1.5});
  marks.spots = line;
  if (order.size() <= 200) picture.items.emplace_back(marks);
  Dots observed{{}, 3, 0xa51923, true};
  for (const size_t i : stations_shown(track, series.observed))
    observed.spots.push_back(spot(i, series.observed[i]));
  picture.items.emplace_back(observed);
  if (series.errors.empty()) return;
  picture.items.emplace_back(
      Text{{x.to, y.to - 6},
           Text::kEnd,
           fmt::format("band: ±1.96 standard errors{}",
                       series.observed.empty() ? "" : "; red circles: observed")});
}

}  // namespace

bool draw_profiles(Picture& picture, const Survey& survey) {
  const Track track(survey);
  if (track.along.empty()) return false;
  const double height = track.vertical ? 520 : 380;
  const size_t columns = survey.series.size() > 1 ? 2 : 1;
  picture.width = kProfileWidth * static_cast<double>(columns);
  for (size_t panel = 0; panel < survey.series.size(); ++panel) {
    if (panel % columns == 0) picture.height += height;
    draw_profile(picture, survey, track, survey.series[panel],
                 kProfileWidth * static_cast<double>(panel % columns), picture.height - height,
                 height);
  }
  return true;
}

}  // namespace cli
