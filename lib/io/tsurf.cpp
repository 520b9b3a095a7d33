// GOCAD TSurf surfaces. All the objects of a file make one surface.
#include <unordered_map>

#include "io/polygons.hpp"
#include "io/units.hpp"

namespace gw {
namespace {

class TsurfReader {
 public:
  explicit TsurfReader(const Source& source)
      : source_(source), lines_(source.file, source.options, "#") {}

  BodyFile read() {
    while (lines_.next()) {
      const std::string_view keyword = lines_.word();
      if (keyword == "GOCAD") {
        start_object();
      } else if (keyword == "END") {
        open_ = false;
      } else if (keyword == "ZPOSITIVE") {
        const std::string way = key_of(lines_.word());
        if (!is_one_of(way, "elevation depth")) lines_.fail("ZPOSITIVE must be Elevation or Depth");
        depth_ = way == "depth";
      } else if (keyword == "AXIS_UNIT") {
        read_units();
      } else if (keyword == "VRTX" || keyword == "PVRTX") {
        const int64_t id = lines_.integer("the vertex's id");
        const Point p = Polygons::read_point(lines_);
        name(id, polygons_.vertices());
        polygons_.add_vertex({p.x * metres_.x, p.y * metres_.y, (depth_ ? -p.z : p.z) * metres_.z});
      } else if (keyword == "ATOM" || keyword == "PATOM") {
        const int64_t id = lines_.integer("the atom's id");
        name(id, vertex());
      } else if (keyword == "TRGL") {
        std::vector<int64_t> corners{vertex(), vertex(), vertex()};
        if (depth_) std::swap(corners[1], corners[2]);  // a mirror turns the winding
        polygons_.add_face(corners);
      }
    }
    if (open_) lines_.fail("the file ends before END");
    return polygons_.finish(source_, 1, 1);
  }

 private:
  void start_object() {
    const std::string_view kind = lines_.word();
    if (kind != "TSurf" && kind.find("Group") == std::string_view::npos)
      lines_.fail("this GOCAD object is a {}, and only a TSurf is read", quoted(kind));
    ids_.clear();
    open_ = true;
    depth_ = false;
    metres_ = {source_.metres(), source_.metres(), source_.metres()};
  }

  void read_units() {
    for (int axis = 0; axis < 3; ++axis) {
      const std::string_view unit = lines_.word();
      const std::optional<double> size = metres_in(unit);
      if (!size)
        lines_.fail(
            "the axis unit {} is not a length; project or convert the surface to metres first",
            quoted(unit));
      metres_[axis] = *size;
    }
  }

  void name(int64_t id, int64_t vertex) {
    if (!ids_.emplace(id, vertex).second) lines_.fail("vertex {} is given twice", id);
  }

  int64_t vertex() {
    const int64_t id = lines_.integer("a vertex's id");
    const auto found = ids_.find(id);
    if (found == ids_.end()) lines_.fail("vertex {} has not been given", id);
    return found->second;
  }

  const Source& source_;
  Lines lines_;
  Polygons polygons_;
  std::unordered_map<int64_t, int64_t> ids_;
  Point metres_{1, 1, 1};
  bool open_ = false, depth_ = false;
};

}  // namespace

BodyFile read_tsurf(const Source& source) { return TsurfReader(source).read(); }

}  // namespace gw
