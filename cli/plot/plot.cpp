#include "plot.hpp"

namespace cli {

std::string plot(const Survey& survey, const std::string& title, PictureFormat format) {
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
