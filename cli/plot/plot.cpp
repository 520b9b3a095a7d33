#include "plot.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

// Longitudes are made to run on from the widest gap between them, unless they do already.
Survey with_longitudes_in_one_run(Survey survey) {
  if (!survey.in_degrees || survey.size() == 0) return survey;
  const auto turned = [](double longitude, double from) {
    return longitude - 360 * std::floor((longitude - from) / 360);
  };
  std::vector<double> sorted;
  for (const double longitude : survey.easting) sorted.push_back(turned(longitude, -180));
  std::sort(sorted.begin(), sorted.end());
  double start = sorted[0];
  double widest = sorted[0] + 360 - sorted.back();
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i] - sorted[i - 1] <= widest) continue;
    widest = sorted[i] - sorted[i - 1];
    start = sorted[i];
  }
  const auto [west, east] = std::minmax_element(survey.easting.begin(), survey.easting.end());
  if (*east - *west <= 360 - widest + 10) return survey;
  for (double& longitude : survey.easting) longitude = turned(longitude, start - widest / 2);
  return survey;
}

}  // namespace

std::string plot(const Survey& given, const std::string& title, PictureFormat format) {
  const Survey survey = with_longitudes_in_one_run(given);
  Picture picture{0, 44, {}};
  if (!draw_profiles(picture, survey)) draw_maps(picture, survey);
  // A letter is about 0.6 of its size wide.
  const double size = std::min(15.0, picture.width / (0.6 * static_cast<double>(title.size())));
  picture.items.emplace_back(Text{{picture.width / 2, 26}, Text::kMiddle, title, false, size});
  return format == PictureFormat::kPng   ? to_png(picture)
         : format == PictureFormat::kPdf ? to_pdf(picture)
                                         : to_svg(picture);
}

}  // namespace cli
