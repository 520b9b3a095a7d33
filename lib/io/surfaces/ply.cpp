// Stanford PLY surfaces, as text and in binary.
#include "io/bytes/scanner.hpp"
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"

namespace gw {
namespace {

struct PlyProperty {
  std::string name;
  NumberType type;
  std::optional<NumberType> length;  // of a list
};

struct PlyElement {
  std::string name;
  int64_t count;
  std::vector<PlyProperty> properties;
};

std::vector<PlyElement> read_ply_header(Scanner& in) {
  const auto type_of = [&](std::string_view name) {
    const std::optional<NumberType> type = number_type(name);
    if (!type) in.fail("the type {} is unknown", quotation(name));
    return *type;
  };
  std::vector<PlyElement> elements;
  std::string format;
  for (std::vector<std::string_view> words = in.next_words();; words = in.next_words()) {
    if (words.empty()) in.fail("the file ends before end_header");
    if (words[0] == "end_header") break;
    if (words[0] == "format" && words.size() > 1) format = words[1];
    if (words[0] == "element" && words.size() > 2)
      elements.push_back({lower_case(words[1]), in.to_count(words[2], words[1], 0), {}});
    if (words[0] != "property") continue;
    const bool list = words.size() > 1 && words[1] == "list";
    if (elements.empty() || words.size() < (list ? 5U : 3U))
      in.fail("a property is incomplete, or has no element");
    elements.back().properties.push_back({lower_case(words[list ? 4 : 2]),
                                          type_of(words[list ? 3 : 1]),
                                          list ? std::optional(type_of(words[2])) : std::nullopt});
  }
  if (!is_one_of(format, "ascii binary_little_endian binary_big_endian"))
    in.fail("the format {} is unknown", quotation(format));
  in.binary = format != "ascii";
  in.big_endian = format == "binary_big_endian";
  return elements;
}

// Returns whether the coordinates are in single precision.
bool read_ply_element(Scanner& in, const PlyElement& element, Polygons& polygons) {
  const auto has = [&](const char* name) {
    return std::any_of(element.properties.begin(), element.properties.end(),
                       [&](const PlyProperty& p) { return p.name == name && !p.length; });
  };
  const bool vertices = element.name == "vertex";
  if (vertices && !(has("x") && has("y") && has("z"))) in.fail("the vertices lack x, y or z");
  if (element.name == "tristrips" && element.count > 0)
    in.fail("triangle strips are not read; save the surface with faces");
  in.checked_count(static_cast<double>(element.count), element.name, count_of(element.properties));
  bool single = false;
  std::vector<int64_t> corners;
  for (int64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
    Point p{};
    for (const PlyProperty& property : element.properties) {
      if (!property.length) {
        const double value = in.number(property.type);
        if (!vertices || !is_one_of(property.name, "x y z")) continue;
        p[property.name[0] - 'x'] = value;
        single = in.binary && property.type.bytes == 4 && property.type.kind == NumberType::kReal;
        continue;
      }
      const std::vector<double> list = in.numbers(
          in.checked_count(in.number(*property.length), "items of a list"), property.type);
      if (element.name != "face" || !is_one_of(property.name, "vertex_indices vertex_index"))
        continue;
      if (list.size() < 3) in.fail("a face has fewer than three corners");
      corners.resize(list.size());
      std::transform(list.begin(), list.end(), corners.begin(), as_index);
      polygons.add_face(corners);
    }
    if (vertices) polygons.add_vertex(p);
  }
  return single;
}

}  // namespace

bool is_binary_ply(const File& file) {
  return starts_with(file.view(), "ply") && mentions(file.view().substr(0, 4096), "format binary");
}

bool is_ply(const Source& source) { return lower_case(first_words(source)[0]) == "ply"; }

BodyFile read_ply(const Source& source) {
  Scanner in(source.file);
  Polygons polygons;
  bool single = false;
  for (const PlyElement& element : read_ply_header(in))
    single = read_ply_element(in, element, polygons) || single;
  if (!in.binary && !in.word().empty()) in.fail("there are more rows than the header states");
  BodyFile body = polygons.finish(source, 0, source.metres());
  if (single) doubt_single_precision(source, body.bodies.bounds);
  return body;
}

}  // namespace gw
