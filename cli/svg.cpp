#include "svg.hpp"

#include <algorithm>
#include <array>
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

std::vector<std::pair<double, std::string>> Axis::ticks(double spacing) const {
  const double wanted = range.width() * spacing / std::abs(to - from);
  const double power = std::floor(std::log10(wanted));
  const double mantissa = wanted / std::pow(10, power);
  const double step = std::pow(10, power) * (mantissa > 5 ? 10 : mantissa > 2 ? 5 : 2);
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  const int decimals = -static_cast<int>(std::floor(std::log10(step) + 1e-9));
  std::vector<std::pair<double, std::string>> found;
  for (auto i = static_cast<int64_t>(std::ceil(range.low / step));
       static_cast<double>(i) * step <= range.high; ++i) {
    const double value = static_cast<double>(i) * step;
    found.emplace_back(value, size > 1e-4 && size < 1e8 && decimals < 8
                                  ? fmt::format("{:.{}f}", value, std::max(decimals, 0))
                                  : fmt::format("{:.11g}", value));
  }
  return found;
}

void Canvas::text(double x, double y, const char* anchor, const std::string& words, bool upright) {
  add("<text transform=\"translate({:.1f} {:.1f}){}\" text-anchor=\"{}\">{}</text>\n", x, y,
      upright ? " rotate(-90)" : "", anchor, escaped(words));
}

void Canvas::frame(const Axis& x, const Axis& y) {
  for (const auto& [value, label] : x.ticks(70)) {
    add("<path d=\"M{:.1f} {:.1f}V{:.1f}\" stroke=\"#ddd\"/>\n", x.place(value), y.from, y.to);
    text(x.place(value), y.from + 18, "middle", label);
  }
  for (const auto& [value, label] : y.ticks(36)) {
    add("<path d=\"M{:.1f} {:.1f}H{:.1f}\" stroke=\"#ddd\"/>\n", x.from, y.place(value), x.to);
    text(x.from - 7, y.place(value) + 4, "end", label);
  }
  add("<path d=\"M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{0:.1f}Z\" fill=\"none\" stroke=\"#444\"/>\n",
      x.from, y.from, x.to, y.to);
  text((x.from + x.to) / 2, y.from + 40, "middle", x.label);
  text(x.from - 82, (y.from + y.to) / 2, "middle", y.label, true);
}

std::string Canvas::finish(double width, double height) const {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 "
      "0 {0:.0f} {1:.0f}\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"100%\" height=\"100%\" "
      "fill=\"white\"/>\n{2}</svg>\n",
      width, height, body_);
}

// A file's name can hold any bytes, and XML allows only well-formed UTF-8 without control
// characters.
std::string escaped(const std::string& text) {
  std::string safe;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = [&](size_t k) {
      return i + k < text.size() ? static_cast<unsigned char>(text[i + k]) : 0U;
    };
    const unsigned lead = byte(0);
    if (lead < 0x80) {
      const size_t special = std::string_view("&<>\"'").find(text[i]);
      safe += special != std::string_view::npos
                  ? std::array{"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"}[special]
                  : std::string(1, lead < ' ' ? ' ' : text[i]);
      continue;
    }
    const size_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    unsigned code = lead & (0x3fU >> more);
    bool valid = lead >= 0xc0 && lead < 0xf8;
    for (size_t k = 1; k <= more; ++k) {
      valid = valid && (byte(k) & 0xc0) == 0x80;
      code = code << 6 | (byte(k) & 0x3f);
    }
    valid = valid && code >= std::array{0x80U, 0x800U, 0x10000U}[more - 1] && code <= 0x10ffff &&
            code >> 11 != 0x1b && code >> 1 != 0x7fff;
    safe += valid ? text.substr(i, more + 1) : "?";
    i += valid ? more : 0;
  }
  return safe;
}

std::string colour(double share, bool diverging) {
  using Stops = std::array<std::array<double, 3>, 5>;
  constexpr Stops two_sided{
      {{25, 75, 160}, {120, 170, 215}, {245, 243, 238}, {235, 150, 110}, {165, 25, 35}}};
  constexpr Stops one_sided{
      {{55, 20, 95}, {55, 85, 145}, {35, 145, 140}, {105, 200, 95}, {250, 228, 50}}};
  const Stops& stops = diverging ? two_sided : one_sided;
  const double at = 4 * std::clamp(share, 0.0, 1.0);
  const size_t below = std::min<size_t>(static_cast<size_t>(at), 3);
  std::string code = "#";
  for (size_t part = 0; part < 3; ++part) {
    code += fmt::format("{:02x}", std::lround(stops[below][part] +
                                              (at - static_cast<double>(below)) *
                                                  (stops[below + 1][part] - stops[below][part])));
  }
  return code;
}

}  // namespace cli
