// STL surfaces, as text and in binary. Their stored normals are often wrong, and are not read.
#include <cstring>

#include "io/polygons.hpp"

namespace gw {
namespace {

constexpr int64_t kHeaderBytes = 84;
constexpr int64_t kTriangleBytes = 50;

uint32_t little_endian(const char* bytes) {
  uint32_t value = 0;
  for (int i = 3; i >= 0; --i) value = value << 8 | static_cast<unsigned char>(bytes[i]);
  return value;
}

}  // namespace

// By its size, since a binary header may start with "solid" too.
bool is_binary_stl(const File& file) {
  return file.bytes.count() >= kHeaderBytes &&
         file.bytes.count() ==
             kHeaderBytes + kTriangleBytes * little_endian(&file.bytes[kHeaderBytes - 4]);
}

BodyFile read_binary_stl(const Source& source) {
  const Array<char>& bytes = source.file.bytes;
  Polygons polygons;
  for (int64_t at = kHeaderBytes; at < bytes.count(); at += kTriangleBytes) {
    for (int64_t corner = 1; corner <= 3; ++corner) {
      Point p{};
      for (int axis = 0; axis < 3; ++axis) {
        const uint32_t bits = little_endian(&bytes[at + 4 * (3 * corner + axis)]);
        float value = 0;
        std::memcpy(&value, &bits, sizeof value);
        p[axis] = value;
      }
      polygons.add_vertex(p);
    }
    const int64_t last = polygons.vertices() - 1;
    polygons.add_face({last - 2, last - 1, last});
  }
  BodyFile body = polygons.finish(source, 1, source.metres());
  const Box& box = body.bodies.bounds;
  const double step = 0x1p-24 * farthest_distance(box, {});
  if (!is_empty(box) && step > 1e-5 * half_diagonal(box)) {
    warn(
        fmt::format("{}: binary STL has single precision, which has rounded these coordinates by "
                    "up to {:.2g} m; a text format would keep them",
                    source.file.name, step));
  }
  return body;
}

BodyFile read_ascii_stl(const Source& source) {
  Lines lines(source.file, source.options, "");
  Polygons polygons;
  std::vector<int64_t> corners;
  bool ended = false;
  for (std::string_view word = lines.any_word(); !word.empty(); word = lines.any_word()) {
    const std::string key = key_of(word);
    if (key == "solid" || key == "endsolid") {
      ended = key == "endsolid";
      lines.words();  // its name
    } else if (key == "vertex") {
      corners.push_back(polygons.vertices());
      polygons.add_vertex(Polygons::read_point(lines));
    } else if (key == "endloop") {
      if (corners.size() < 3) lines.fail("a facet has fewer than three vertices");
      polygons.add_face(corners);
      corners.clear();
    }
  }
  if (!ended) lines.fail("the file ends before endsolid");
  return polygons.finish(source, 1, source.metres());
}

}  // namespace gw
