// A picture as SVG.
#include <fmt/core.h>

#include <cmath>
#include <iterator>

#include "picture.hpp"

namespace cli {
namespace {

std::string escaped(const std::string& text) {
  std::string safe;
  for (const char c : printable(text)) {
    const size_t special = std::string_view("&<>\"'").find(c);
    safe += special == std::string_view::npos
                ? std::string(1, c)
                : std::array{"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"}[special];
  }
  return safe;
}

std::string paint(const std::optional<Colour>& colour) {
  return colour ? fmt::format("#{:06x}", *colour) : "none";
}

// To a tenth of a pixel, and each step from the last spot, which keeps the file small.
std::string path_of(const Trace& trace) {
  std::string path;
  std::array<int64_t, 2> last{};
  for (const Spot& spot : trace) {
    const std::array<int64_t, 2> next{std::llround(10 * spot[0]), std::llround(10 * spot[1])};
    if (!path.empty() && next == last) continue;
    fmt::format_to(std::back_inserter(path), "{}{:g} {:g}", path.empty() ? "M" : "l",
                   static_cast<double>(next[0] - last[0]) / 10,
                   static_cast<double>(next[1] - last[1]) / 10);
    last = next;
  }
  return path;
}

std::string element(const Shape& shape) {
  std::string path;
  for (const Trace& trace : shape.traces) path += path_of(trace) + (shape.fill ? "z" : "");
  return fmt::format(
      "<path d=\"{}\" fill=\"{}\" stroke=\"{}\" stroke-width=\"{:g}\" opacity=\"{:g}\"/>\n", path,
      paint(shape.fill), paint(shape.stroke), shape.width, shape.opacity);
}

std::string element(const Dots& dots) {
  std::string group = fmt::format("<g {}=\"{}\">", dots.hollow ? "fill=\"none\" stroke" : "fill",
                                  paint(dots.colour));
  for (size_t i = 0; i < dots.spots.size(); ++i) {
    group += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\"", dots.spots[i][0],
                         dots.spots[i][1], dots.radius);
    group += dots.names.empty() ? "/>" : "><title>" + escaped(dots.names[i]) + "</title></circle>";
  }
  return group + "</g>\n";
}

std::string element(const Text& text) {
  return fmt::format(
      "<text transform=\"translate({:.1f} {:.1f}){}\" text-anchor=\"{}\" "
      "font-size=\"{:g}\">{}</text>\n",
      text.spot[0], text.spot[1], text.upright ? " rotate(-90)" : "",
      std::array{"start", "middle", "end"}[text.anchor], text.size, escaped(text.words));
}

}  // namespace

std::string to_svg(const Picture& picture) {
  std::string svg = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 "
      "0 {0:.0f} {1:.0f}\" "
      "font-family=\"sans-serif\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      picture.width, picture.height);
  for (const auto& item : picture.items)
    svg += std::visit([](const auto& any) { return element(any); }, item);
  return svg + "</svg>\n";
}

}  // namespace cli
