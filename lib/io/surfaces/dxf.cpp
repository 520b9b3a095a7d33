// AutoCAD DXF surfaces: 3DFACE, the two kinds of POLYLINE mesh, and MESH. Each layer is one body.
// The file is pairs of lines, a code and its value. Code 0 starts an entity.
#include <set>

#include "io/bytes/scanner.hpp"
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"
#include "io/values/units.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

struct Entity {
  std::string_view kind;
  std::vector<std::pair<int64_t, std::string_view>> pairs;

  std::string_view text(int64_t code) const {
    const auto found = std::find_if(pairs.begin(), pairs.end(),
                                    [&](const auto& pair) { return pair.first == code; });
    return found == pairs.end() ? "" : found->second;
  }
};

class DxfReader {
 public:
  explicit DxfReader(const Source& source)
      : source_(source), lines_(source.file, source.options, "") {}

  BodyFile read() {
    std::string_view section;
    std::string_view block;
    for (read_entity(); entity_.kind != "EOF";) {
      if (entity_.kind == "SECTION") section = entity_.text(2);
      if (entity_.kind == "SECTION" && section == "HEADER") read_unit();
      if (entity_.kind == "BLOCK") block = entity_.text(2);
      const bool has_faces =
          is_one_of(entity_.kind, "3DFACE MESH 3DSOLID INSERT") || is_polyline_mesh();
      if (section == "BLOCKS" && has_faces) solid_blocks_.insert(block);
      // Code 67 puts an entity on a sheet of paper.
      if (section == "ENTITIES" && integer(67) != 1) take_entity();
      if (entity_.kind != "EOF") read_entity();
    }
    return polygons_.finish(source_, 1, metres());
  }

 private:
  void read_entity() {
    entity_.kind = next_kind_;
    entity_.pairs.clear();
    while (entity_.kind != "EOF") {
      if (!lines_.next_raw()) {
        if (entity_.kind != "ENDSEC") lines_.fail("the file ends before EOF");
        next_kind_ = "EOF";
        return;
      }
      if (trimmed(lines_.raw()).empty()) continue;
      const std::optional<int64_t> code = to_integer(trimmed(lines_.raw()));
      if (!code) lines_.fail("{} stands where a group code should", quotation(lines_.raw()));
      if (!lines_.next_raw()) lines_.fail("the file ends before EOF");
      if (*code == 0) {
        next_kind_ = trimmed(lines_.raw());
        return;
      }
      entity_.pairs.emplace_back(*code, trimmed(lines_.raw()));
    }
  }

  double real(std::string_view text) const {
    return text.empty() ? 0 : lines_.to_real(text, "a number of the entity above");
  }
  int64_t integer(int64_t code) const { return to_integer(entity_.text(code)).value_or(0); }
  bool is_polyline_mesh() const {
    return entity_.kind == "POLYLINE" && (integer(70) & (16 | 64)) != 0;
  }

  void add_point(int64_t which) {
    if (entity_.text(10 + which).empty() || entity_.text(20 + which).empty())
      lines_.fail("the {} above lacks a corner", entity_.kind);
    polygons_.add_vertex({real(entity_.text(10 + which)), real(entity_.text(20 + which)),
                          real(entity_.text(30 + which))});
  }

  void read_unit() {
    for (size_t i = 0; i + 1 < entity_.pairs.size(); ++i) {
      if (entity_.pairs[i].second == "$INSUNITS")
        unit_ = to_integer(entity_.pairs[i + 1].second).value_or(0);
    }
  }

  // CAD programs write inches or millimetres unless they are told otherwise, so those prove
  // nothing.
  double metres() const {
    const std::map<int64_t, const char*> trusted{{2, "ft"}, {6, "m"}, {7, "km"}, {21, "us-ft"}};
    if (unit_ == 0 || source_.options.metres) return source_.metres();
    if (trusted.count(unit_) == 0) {
      refuse(
          "its header gives the unit as {}, which CAD programs often write unasked; give the true "
          "unit with --length-unit",
          unit_ == 1   ? "inches"
          : unit_ == 4 ? "millimetres"
                       : fmt::format("code {}", unit_));
    }
    source_.reading.length_unit = trusted.at(unit_);
    return *metres_in(trusted.at(unit_));
  }

  void take_entity() {
    if (entity_.kind == "3DSOLID" ||
        (entity_.kind == "INSERT" && solid_blocks_.count(entity_.text(2)) > 0))
      lines_.fail("the {} above is not read; explode it, or convert it to a mesh", entity_.kind);
    if (entity_.kind != "3DFACE" && entity_.kind != "MESH" && !is_polyline_mesh()) return;
    polygons_.begin_body(entity_.text(8));
    if (entity_.kind == "MESH") return take_mesh();
    if (entity_.kind == "POLYLINE") return take_polyline();
    // A triangle repeats its third corner, or has no fourth.
    std::vector<int64_t> corners;
    for (int64_t which = 0; which < (entity_.text(13).empty() ? 3 : 4); ++which) {
      corners.push_back(polygons_.vertices());
      add_point(which);
    }
    polygons_.add_face(corners);
  }

  // VERTEX entities follow. In a polyface mesh some are faces; a polygon mesh is a grid of them.
  void take_polyline() {
    const int64_t flags = integer(70);
    const int64_t rows = integer(71);
    const int64_t columns = integer(72);
    const int64_t first = polygons_.vertices();
    while (next_kind_ == "VERTEX") {
      read_entity();
      if ((integer(70) & (64 | 128)) != 128) {
        add_point(0);
        continue;
      }
      std::vector<int64_t> corners;
      // A negative number only hides an edge.
      for (int64_t code = 71; code <= 74 && integer(code) != 0; ++code)
        corners.push_back(first + std::abs(integer(code) % kMostCount) - 1);
      polygons_.add_face(corners);
    }
    if ((flags & 16) == 0) return;
    const int64_t count = polygons_.vertices() - first;
    if (rows < 1 || rows > count || columns < 1 || columns > count || rows * columns != count)
      lines_.fail("the polygon mesh above has {} vertices, not {} x {}", count, rows, columns);
    const auto at = [&](int64_t row, int64_t column) {
      return first + row % rows * columns + column % columns;
    };
    for (int64_t i = 0; i < rows - ((flags & 1) != 0 ? 0 : 1); ++i) {
      for (int64_t j = 0; j < columns - ((flags & 32) != 0 ? 0 : 1); ++j)
        polygons_.add_face({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }

  // Code 92 starts the vertices, and 93 the faces, each of which is its size and its corners.
  void take_mesh() {
    if (integer(91) > 0)
      lines_.fail("the MESH above is smoothed by subdivision; set its level to 0");
    const int64_t first = polygons_.vertices();
    std::vector<int64_t> list;
    int64_t room = 0;
    Point p{};
    for (const auto& [code, value] : entity_.pairs) {
      if (code == 10 || code == 20 || code == 30) p[static_cast<int>(code / 10 - 1)] = real(value);
      if (code == 30) polygons_.add_vertex(p);
      if (code == 93 && list.empty()) room = to_integer(value).value_or(0);
      if (code == 90 && count_of(list) < room) list.push_back(as_index(real(value)));
    }
    for (auto at = list.begin(); at != list.end(); at += *at + 1) {
      if (*at < 3 || *at >= list.end() - at) lines_.fail("the faces of the MESH above are damaged");
      std::vector<int64_t> corners(at + 1, at + 1 + *at);
      for (int64_t& corner : corners) corner = corner < 0 ? -1 : corner + first;
      polygons_.add_face(corners);
    }
  }

  const Source& source_;
  Lines lines_;
  Entity entity_;
  std::string_view next_kind_;
  Polygons polygons_;
  std::set<std::string_view> solid_blocks_;
  int64_t unit_ = 0;
};

}  // namespace

bool is_binary_dxf(const File& file) { return starts_with(file.view(), "AutoCAD Binary DXF"); }

bool is_dxf(const Source& source) {
  const std::vector<std::string_view> first = first_words(source);
  return first.size() == 1 && is_one_of(first[0], "0 999") &&
         mentions(source.file.view().substr(0, 4096), "SECTION");
}

BodyFile read_dxf(const Source& source) {
  if (is_binary_dxf(source.file)) refuse("binary DXF is not read; save it as text");
  return DxfReader(source).read();
}

}  // namespace gw
