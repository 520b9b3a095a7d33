// Geomview OFF surfaces.
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"

namespace gw {

bool is_off(const Source& source) {
  const std::string_view word = first_words(source)[0];
  return is_one_of(word.substr(0, word.find("OFF") + 3),
                   "OFF COFF NOFF CNOFF STOFF STCOFF STNOFF STCNOFF 4OFF C4OFF N4OFF nOFF") ||
         extension_of(source.file.name) == ".off";
}

BodyFile read_off(const Source& source) {
  Lines lines(source.file, source.options, "#");
  lines.require_next("its header");
  std::string_view word = lines.word();
  std::string_view prefix;
  if (const size_t keyword = word.find("OFF"); keyword != std::string_view::npos) {
    prefix = word.substr(0, keyword);
    word.remove_prefix(keyword + 3);  // the first count may be glued to it
    if (word.empty()) word = lines.any_word();
  }
  if (word == "BINARY") lines.fail("binary OFF is not read");
  if (prefix.find('n') != std::string_view::npos) {
    if (word != "3") lines.fail("the dimension is not 3");
    word = lines.any_word();
  }
  const std::optional<int64_t> n_vertices = to_integer(word);
  if (!n_vertices)
    lines.fail("the number of vertices is {}, which is not a whole number", quotation(word));
  lines.check_room(*n_vertices, "vertices", 6);
  const int64_t n_faces = lines.count("faces", 8);

  Polygons polygons;
  for (int64_t i = 0; i < *n_vertices; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} vertices", i, *n_vertices);
    const Point p = Polygons::read_point(lines);
    const double w = prefix.find('4') != std::string_view::npos ? lines.coordinate("w") : 1;
    polygons.add_vertex({p.x / w, p.y / w, p.z / w});
  }
  // Some writers count from 1, which shows in a corner that would otherwise be one too many.
  std::vector<std::vector<int64_t>> faces(n_faces);
  int64_t lowest = *n_vertices;
  int64_t highest = 0;
  for (int64_t i = 0; i < n_faces; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} faces", i, n_faces);
    const int64_t size = lines.count("corners", 2);
    if (size < 3) lines.fail("a face has fewer than three corners");
    for (int64_t k = 0; k < size; ++k) {
      const int64_t corner = faces[i].emplace_back(lines.integer("a corner"));
      lowest = std::min(lowest, corner);
      highest = std::max(highest, corner);
      if (corner < 0 || highest > *n_vertices || highest - lowest == *n_vertices) {
        lines.fail("corner {} does not fit the numbers of the {} vertices", corner, *n_vertices);
      }
    }
  }
  if (lines.next()) lines.fail("there are more faces than the {} that the header states", n_faces);
  const int32_t first_index = highest == *n_vertices ? 1 : 0;
  for (std::vector<int64_t>& face : faces) {
    for (int64_t& corner : face) corner -= first_index;
    polygons.add_face(face);
  }
  return polygons.finish(source, first_index, source.metres());
}

}  // namespace gw
