// STL surfaces, as text and in binary. Their stored normals are often wrong, and are not read.
#include "io/bytes/scanner.hpp"
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"

namespace gw {
namespace {

constexpr int64_t kHeaderBytes = 84;
constexpr int64_t kTriangleBytes = 50;

BodyFile read_binary_stl(const Source& source) {
  const Array<char>& bytes = source.file.bytes;
  Polygons polygons;
  for (int64_t at = kHeaderBytes; at < bytes.count(); at += kTriangleBytes) {
    for (int64_t corner = 1; corner <= 3; ++corner) {
      Point p{};
      for (int axis = 0; axis < 3; ++axis)
        p[axis] = number_at(&bytes[at + 4 * (3 * corner + axis)], kFloat32);
      polygons.add_vertex(p);
    }
    const int64_t last = polygons.vertices() - 1;
    polygons.add_face({last - 2, last - 1, last});
  }
  BodyFile body = polygons.finish(source, 1, source.metres());
  doubt_single_precision(source, body.bodies.bounds);
  return body;
}

}  // namespace

// By its size, since a binary header may start with "solid" too.
bool is_binary_stl(const File& file) {
  return file.bytes.count() >= kHeaderBytes &&
         static_cast<double>(file.bytes.count() - kHeaderBytes) ==
             kTriangleBytes * number_at(&file.bytes[kHeaderBytes - 4], kInt32);
}

bool is_stl(const Source& source) {
  return key_of(first_words(source)[0]) == "solid" &&
         (extension_of(source.file.name) == ".stl" || mentions(source.file.view(), "facet"));
}

BodyFile read_stl(const Source& source) {
  if (is_binary_stl(source.file)) return read_binary_stl(source);
  Lines lines(source.file, source.options, "");
  Polygons polygons;
  std::vector<int64_t> corners;
  bool ended = false;
  for (std::string_view word = lines.any_word(); !word.empty(); word = lines.any_word()) {
    const std::string key = key_of(word);
    if (key == "solid" || key == "endsolid") {
      ended = key == "endsolid";
      if (!ended) polygons.begin_body(lines.rest());
      lines.words();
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
