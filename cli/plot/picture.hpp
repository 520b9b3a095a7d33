// A picture as a list of shapes and texts, in pixels from the top left, and its formats.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace cli {

using Colour = uint32_t;  // 0xRRGGBB
using Spot = std::array<double, 2>;
using Trace = std::vector<Spot>;

// Filled traces are closed, and one inside another is a hole.
struct Shape {
  std::vector<Trace> traces;
  std::optional<Colour> fill, stroke;
  double width = 1, opacity = 1;
};

struct Dots {
  std::vector<Spot> spots;
  double radius;
  Colour colour;
  bool hollow = false;
  std::vector<std::string> names{};  // empty, or one for each; SVG shows them under the pointer
};

struct Text {
  enum Anchor { kStart, kMiddle, kEnd };
  Spot spot;
  Anchor anchor;
  std::string words;
  bool upright = false;
  double size = 13;
};

struct Picture {
  double width = 0, height = 0;
  std::vector<std::variant<Shape, Dots, Text>> items;
};

enum class PictureFormat { kSvg, kPng, kPdf };
// By the name's extension. Throws for a format of picture that is not written.
PictureFormat picture_format(const std::string& path);

std::string to_svg(const Picture& picture);
std::string to_png(const Picture& picture);
std::string to_pdf(const Picture& picture);

// A file's name can hold any bytes. This has only well-formed UTF-8, without control characters.
std::string printable(const std::string& text);

}  // namespace cli
