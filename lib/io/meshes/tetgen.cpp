// TetGen's .node file, with an .ele file of tetrahedra or a .face file of triangles.
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"
#include "io/values/densities.hpp"

namespace gw {
namespace {

// A sentence may follow the rows, but a further row means that the count is wrong.
void check_end(Lines& lines, int64_t count, const char* things) {
  if (!lines.next()) return;
  const std::vector<std::string_view> words = lines.words();
  if (words.size() >= 4 && to_integer(words[0]) && to_number(words[1])) {
    lines.fail("there are more {} than the {} that the header states", things, count);
  }
}

struct Nodes {
  std::vector<double> coordinates;
  int32_t first_index = 0;
};

Nodes read_nodes(const File& file, const Source& source) {
  Lines lines(file, source.options, "#");
  lines.require_next("its header");
  const int64_t count = lines.count("nodes", 8);
  if (!lines.at_end_of_line() && lines.integer("the dimension") != 3)
    lines.fail("the dimension is not 3; this may be a 2-D mesh from Triangle");
  Nodes nodes;
  nodes.coordinates.reserve(3 * count);
  for (int64_t i = 0; i < count; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} nodes", i, count);
    const int64_t id = lines.integer("the node's number");
    if (i == 0 && id != 0 && id != 1)
      lines.fail("the first node's number is {}, but must be 0 or 1", id);
    if (i == 0) nodes.first_index = static_cast<int32_t>(id);
    for (const char* axis : {"x", "y", "z"})
      nodes.coordinates.push_back(lines.coordinate(axis) * source.metres());
  }
  check_end(lines, count, "nodes");
  return nodes;
}

int64_t read_corner(Lines& lines, const Nodes& nodes) {
  const int64_t node = lines.integer("a node's number");
  const int64_t last = count_of(nodes.coordinates) / 3 - 1 + nodes.first_index;
  if (node < nodes.first_index || node > last)
    lines.fail("node {} is outside {} to {}", node, nodes.first_index, last);
  return node;
}

BodyFile read_elements(const Source& source, const File& file, const Nodes& nodes) {
  Lines lines(file, source.options, "#");
  lines.require_next("its header");
  const int64_t count = lines.count("tetrahedra", 10);
  const int64_t per_element =
      lines.at_end_of_line() ? 4 : lines.integer("the number of nodes of an element");
  if (per_element != 4 && per_element != 10)
    lines.fail("elements have {} nodes, but tetrahedra have 4 or 10", per_element);
  const int64_t width = lines.at_end_of_line() ? 0 : lines.count("attributes", count > 0 ? 2 : 0);

  std::vector<int64_t> corners;
  corners.reserve(4 * count);
  // Rows may stop before their attributes, which is a fault only if those are used.
  std::vector<std::vector<double>> attributes(source.options.density &&
                                                      !source.options.has_property_file()
                                                  ? 0
                                                  : std::min<int64_t>(width, 100));
  std::vector<std::string> lacking(attributes.size());
  for (int64_t i = 0; i < count; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} tetrahedra", i, count);
    lines.integer("the tetrahedron's number");
    for (int64_t k = 0; k < per_element; ++k) {
      const int64_t node = read_corner(lines, nodes);
      if (k < 4) corners.push_back(node);
    }
    for (size_t k = 0; k < attributes.size(); ++k) {
      if (lacking[k].empty() && lines.at_end_of_line()) lacking[k] = lines.place();
      if (lacking[k].empty()) attributes[k].push_back(lines.real("an attribute"));
    }
  }
  check_end(lines, count, "tetrahedra");

  CellData cells{count, {}};
  for (size_t k = 0; k < attributes.size(); ++k) {
    cells.arrays.push_back({std::to_string(k + 1), [&, k] {
                              if (!lacking[k].empty())
                                fail(GRAVWALK_ERROR_FORMAT, "{}: attribute {} is missing",
                                     lacking[k], k + 1);
                              return attributes[k];
                            }});
  }
  if (source.options.has_property_file() && !attributes.empty() && lacking.back().empty())
    cells.regions = [&] { return regions_of(attributes.back()); };
  BodyFile body;
  set_properties(body, source, cells);
  body.bodies = make_tetrahedra({count_of(nodes.coordinates) / 3, nodes.coordinates.data(), count,
                                 corners.data(), nodes.first_index});
  return body;
}

BodyFile read_faces(const Source& source, const File& file, const Nodes& nodes) {
  Polygons polygons;
  for (size_t i = 0; i < nodes.coordinates.size(); i += 3)
    polygons.add_vertex({nodes.coordinates[i], nodes.coordinates[i + 1], nodes.coordinates[i + 2]});
  Lines lines(file, source.options, "#");
  lines.require_next("its header");
  const int64_t count = lines.count("faces", 8);
  std::vector<int64_t> corners(3);
  for (int64_t i = 0; i < count; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} faces", i, count);
    lines.integer("the face's number");
    for (int64_t& corner : corners) corner = read_corner(lines, nodes) - nodes.first_index;
    polygons.add_face(corners);
  }
  check_end(lines, count, "faces");
  source.reading.format = "TetGen surface";
  return polygons.finish(source, nodes.first_index, 1);
}

}  // namespace

bool is_tetgen(const Source& source) {
  return is_one_of(extension_of(source.file.name), ".node .ele .face");
}

BodyFile read_tetgen(const Source& source) {
  const std::string extension = extension_of(source.file.name);
  if (!is_tetgen(source)) refuse("a TetGen file's name must end in .node, .ele or .face");
  const auto missing = [&](const char* what) {
    return Error(
        GRAVWALK_ERROR_FILE,
        fmt::format("{}: its {} file is not beside it, or cannot be read", source.file.name, what));
  };
  const std::optional<File> node_file =
      extension == ".node" ? std::nullopt : source.text_beside(".node");
  if (extension != ".node" && !node_file) throw missing(".node");
  const Nodes nodes = read_nodes(node_file ? *node_file : source.file, source);
  if (extension == ".ele") return read_elements(source, source.file, nodes);
  const std::optional<File> elements = source.text_beside(".ele");
  if (extension == ".face") {
    if (elements)
      warn(source.file.name +
           ": faces between regions would bound cavities here; name the .ele file to read the "
           "tetrahedra");
    return read_faces(source, source.file, nodes);
  }
  if (elements) return read_elements(source, *elements, nodes);
  const std::optional<File> faces = source.text_beside(".face");
  if (!faces) throw missing(".ele or .face");
  return read_faces(source, *faces, nodes);
}

}  // namespace gw
