#include "io/text/gocad.hpp"

#include "io/values/units.hpp"

namespace gw {

GocadFile::GocadFile(const Source& source, std::string kind)
    : lines(source.file, source.options, "#"), source_(source), kind_(std::move(kind)) {}

std::string_view GocadFile::next() {
  while (lines.next_raw()) {
    // This comment names the region of the tetrahedron before it.
    if (starts_with(trimmed(lines.raw()), "# CTETRA")) return "CTETRA";
    const std::string_view keyword = lines.word();
    if (keyword == "GOCAD") {
      start_object();
      return keyword;
    }
    if (keyword == "END") {
      open_ = false;
    } else if (keyword == "ZPOSITIVE") {
      const std::string way = key_of(lines.word());
      if (!is_one_of(way, "elevation depth")) lines.fail("ZPOSITIVE must be Elevation or Depth");
      depth = way == "depth";
      source_.reading.z_down = source_.reading.z_down || depth;
    } else if (keyword == "AXIS_UNIT") {
      read_units();
    } else if (keyword == "VRTX" || keyword == "PVRTX") {
      add_id(lines.integer("the vertex's id"), count_of(vertices));
      const Point p{lines.coordinate("x"), lines.coordinate("y"), lines.coordinate("z")};
      vertices.push_back({p.x * metres_.x, p.y * metres_.y, (depth ? -p.z : p.z) * metres_.z});
    } else if (is_one_of(keyword, "ATOM PATOM SHAREDVRTX SHAREDPVRTX")) {
      const int64_t id = lines.integer("the atom's id");
      add_id(id, vertex());
    } else if (!keyword.empty()) {
      if (name.empty() && ids_.empty()) read_name();
      return keyword;
    }
  }
  if (open_) lines.fail("the file ends before END");
  return {};
}

void GocadFile::start_object() {
  const std::string_view kind = lines.word();
  if (kind != kind_ && !mentions(kind, "Group"))
    lines.fail(
        "this GOCAD object is a {}, and a file is read only if all are TSurf or all are TSolid",
        quotation(kind));
  ids_.clear();
  name.clear();
  open_ = true;
  depth = false;
  metres_ = {source_.metres(), source_.metres(), source_.metres()};
}

// "name: pipe", alone or after "HEADER {" or "HDR".
void GocadFile::read_name() {
  const std::string_view line = lines.raw();
  const size_t colon = line.find_first_of(":=");
  if (colon == std::string_view::npos ||
      !is_one_of(key_of(line.substr(0, colon)), "name headername hdrname"))
    return;
  std::string_view text = trimmed(line.substr(colon + 1, line.find('}', colon) - colon - 1));
  if (text.size() > 2 && text.front() == '"' && text.back() == '"')
    text = text.substr(1, text.size() - 2);
  name = text;
}

void GocadFile::read_units() {
  for (int axis = 0; axis < 3; ++axis) {
    const std::string_view unit = lines.word();
    const std::optional<double> size = metres_in(unit);
    if (!size)
      lines.fail("the axis unit {} is not a length; project or convert the object to metres first",
                 quotation(unit));
    metres_[axis] = *size;
  }
  source_.reading.length_unit = length_names(metres_.x, metres_.z);
}

void GocadFile::add_id(int64_t id, int64_t vertex) {
  if (!ids_.emplace(id, vertex).second) lines.fail("vertex {} is given twice", id);
}

int64_t GocadFile::vertex() {
  const int64_t id = lines.integer("a vertex's id");
  const auto found = ids_.find(id);
  if (found == ids_.end()) lines.fail("vertex {} has not been given", id);
  return found->second;
}

}  // namespace gw
