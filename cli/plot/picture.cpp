#include "picture.hpp"

#include <algorithm>
#include <filesystem>

#include "library.hpp"

namespace cli {

PictureFormat picture_format(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (extension == ".png") return PictureFormat::kPng;
  if (extension == ".pdf") return PictureFormat::kPdf;
  const std::string others =
      " .jpg .jpeg .jpe .jfif .jp2 .jxl .gif .bmp .tif .tiff .webp .avif .heic .heif .eps .ps .emf "
      ".wmf .ppm .pgm .pbm .pnm .tga .ico .svgz .apng .psd .ai .pcx .exr ";
  if (!extension.empty() && others.find(" " + extension + " ") != std::string::npos)
    throw Failure(GRAVWALK_ERROR_ARGUMENT,
                  "--plot: " + extension + " is not written; use .png, .pdf or .svg");
  return PictureFormat::kSvg;
}

std::string printable(const std::string& text) {
  std::string safe;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = [&](size_t k) {
      return i + k < text.size() ? static_cast<unsigned char>(text[i + k]) : 0U;
    };
    const unsigned lead = byte(0);
    if (lead < 0x80) {
      safe += lead < ' ' ? ' ' : text[i];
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

}  // namespace cli
