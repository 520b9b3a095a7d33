// GOCAD TSurf surfaces. Each name is one body.
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"
#include "io/text/gocad.hpp"

namespace gw {

bool is_gocad(const Source& source) { return first_words(source)[0] == "GOCAD"; }

BodyFile read_tsurf(const Source& source) {
  GocadFile file(source, "TSurf");
  Polygons polygons;
  for (std::string_view keyword = file.next(); !keyword.empty(); keyword = file.next()) {
    if (keyword != "TRGL") continue;
    std::vector<int64_t> corners{file.vertex(), file.vertex(), file.vertex()};
    if (file.depth) std::swap(corners[1], corners[2]);  // a mirror turns the winding
    polygons.begin_body(file.name);
    polygons.add_face(corners);
  }
  for (const Point& p : file.vertices) polygons.add_vertex(p);
  return polygons.finish(source, 1, 1);
}

}  // namespace gw
