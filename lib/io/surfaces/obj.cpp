// Wavefront OBJ surfaces.
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"

namespace gw {

bool is_obj(const Source& source) {
  return is_one_of(first_words(source)[0], "v vn vt o g mtllib usemtl") ||
         extension_of(source.file.name) == ".obj";
}

BodyFile read_obj(const Source& source) {
  Lines lines(source.file, source.options, "#");
  Polygons polygons;
  std::vector<int64_t> corners;
  // A backslash continues a line.
  const auto next_word = [&] {
    const std::string_view word = lines.word();
    return word == "\\" ? lines.any_word() : word;
  };
  bool has_objects = false;  // then groups are their parts
  while (lines.next()) {
    const std::string_view statement = lines.word();
    if (statement == "v") {
      polygons.add_vertex({lines.to_real(next_word(), "x"), lines.to_real(next_word(), "y"),
                           lines.to_real(next_word(), "z")});
    } else if (statement == "o" || (statement == "g" && !has_objects)) {
      has_objects = statement == "o";
      polygons.begin_body(lines.rest());
    } else if (statement == "f") {
      corners.clear();
      for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
        const std::optional<int64_t> index = to_integer(word.substr(0, word.find('/')));
        if (!index) lines.fail("{} is not a vertex's number", quotation(word));
        if (*index == 0) lines.fail("a face has vertex 0, but OBJ numbers vertices from 1");
        corners.push_back(*index > 0 ? *index - 1 : polygons.vertices() + *index);
        if (corners.back() < 0 || corners.back() >= polygons.vertices()) {
          lines.fail("a face has vertex {}, but only {} have been given", *index,
                     polygons.vertices());
        }
      }
      if (corners.size() < 3) lines.fail("a face has fewer than three corners");
      polygons.add_face(corners);
    }
  }
  return polygons.finish(source, 1, source.metres());
}

}  // namespace gw
