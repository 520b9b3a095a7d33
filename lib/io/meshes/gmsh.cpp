// Gmsh meshes of versions 2.2 and 4.1, as text and in binary. The regions are the physical groups.
// Faces carry no mass, unless the file has nothing else.
#include <unordered_map>

#include "io/bytes/scanner.hpp"
#include "io/meshes/solids.hpp"
#include "io/readers.hpp"
#include "io/surfaces/polygons.hpp"
#include "io/values/densities.hpp"

namespace gw {
namespace {

struct GmshType {
  int dimension, corners, nodes;
};

// By its number, from 1.
constexpr std::array<GmshType, 31> kGmshTypes{
    {{1, 2, 2},  {2, 3, 3},  {2, 4, 4},  {3, 4, 4},  {3, 8, 8},  {3, 6, 6},  {3, 5, 5},  {1, 2, 3},
     {2, 3, 6},  {2, 4, 9},  {3, 4, 10}, {3, 8, 27}, {3, 6, 18}, {3, 5, 14}, {0, 1, 1},  {2, 4, 8},
     {3, 8, 20}, {3, 6, 15}, {3, 5, 13}, {2, 3, 9},  {2, 3, 10}, {2, 3, 12}, {2, 3, 15}, {2, 3, 15},
     {2, 3, 21}, {1, 2, 4},  {1, 2, 5},  {1, 2, 6},  {3, 4, 20}, {3, 4, 35}, {3, 4, 56}}};

class GmshReader {
 public:
  explicit GmshReader(const Source& source) : source_(source), in_(source.file) {}

  BodyFile read() {
    for (std::vector<std::string_view> words = in_.next_words(); !words.empty();
         words = in_.next_words()) {
      if (words[0][0] == '$') read_section(words[0].substr(1));
    }
    if (solids_.cells() == 0) return read_as_surface();
    CellData cells{solids_.cells(), {}, std::move(of_nodes_), [&] { return regions(); }};
    for (const auto& view : views_)
      cells.arrays.push_back({view.first, [&] { return by_cell(view.second); }});
    BodyFile body;
    set_properties(body, source_, cells);
    body.bodies = solids_.finish(source_);
    return body;
  }

 private:
  using Key = std::pair<int64_t, int64_t>;  // a dimension and a tag
  using Groups = std::vector<int64_t>;
  using View = std::unordered_map<int64_t, double>;  // by an element's tag

  int64_t size() { return in_.integer(size_type_); }
  int64_t count(const char* what) { return in_.checked_count(in_.number(size_type_), what); }
  int64_t count_on_line(const char* what) { return in_.to_count(in_.line(), what); }

  void read_section(std::string_view name) {
    in_.binary = binary_;
    if (name == "MeshFormat") read_format();
    if (name == "PhysicalNames") read_names();
    if (name == "Entities") read_entities();
    if (name == "PartitionedEntities")
      in_.fail("the mesh is partitioned; save it without partitions");
    if (name == "Nodes") modern_ ? read_node_blocks() : read_nodes();
    if (name == "Elements") modern_ ? read_element_blocks() : read_elements();
    if (name == "ElementData") read_view();
    if (name == "NodeData") of_nodes_.push_back(read_view_name());
    const std::string end = "$End" + std::string(name);
    const size_t at = in_.rest().find(end);
    if (at == std::string_view::npos) in_.fail("the file ends before {}", quotation(end));
    const std::string_view skipped = in_.bytes(static_cast<int64_t>(at));
    if (is_one_of(name, "Nodes Elements") &&
        skipped.find_first_not_of(" \t\r\n") != std::string_view::npos)
      in_.fail("the section ${} holds more than its header states", name);
    in_.line();
  }

  void read_format() {
    const std::vector<std::string_view> words = in_.next_words();
    if (words.size() < 3 || !(words[0] == "4.1" || words[0][0] == '2'))
      in_.fail(
          "only versions 2.2 and 4.1 of Gmsh's format are read; save it again with gmsh -format "
          "msh41");
    modern_ = words[0] == "4.1";
    size_type_ = modern_ && words[2] == "8" ? kInt64 : kInt32;
    binary_ = words[1] == "1";
    if (binary_) in_.big_endian = in_.bytes(4)[0] == 0;
  }

  static std::string unquoted(std::string_view line) {
    const size_t open = line.find('"');
    return std::string(
        open == std::string_view::npos ? line : line.substr(open + 1, line.rfind('"') - open - 1));
  }

  void read_names() {
    for (int64_t left = count_on_line("names"); left > 0; --left) {
      Scanner line(source_.file.name, in_.line());
      const Key key{line.integer(kInt32), line.integer(kInt32)};
      names_[key] = unquoted(trimmed(line.rest()));
    }
  }

  void read_entities() {
    const std::array<int64_t, 4> counts{count("points"), count("curves"), count("surfaces"),
                                        count("volumes")};
    for (int64_t dimension = 0; dimension < 4; ++dimension) {
      for (int64_t i = 0; i < counts[dimension]; ++i) {
        Groups& groups = groups_of_entity_[{dimension, in_.integer(kInt32)}];
        in_.numbers(dimension == 0 ? 3 : 6, kFloat64);
        for (int64_t left = count("groups"); left > 0; --left)
          groups.push_back(std::abs(in_.integer(kInt32)));
        if (dimension > 0) in_.numbers(count("boundaries"), kInt32);
      }
    }
  }

  void read_node(int64_t tag) {
    if (!nodes_.emplace(tag, solids_.vertices()).second) in_.fail("node {} is given twice", tag);
    solids_.add_vertex(Point{in_.number(kFloat64), in_.number(kFloat64), in_.number(kFloat64)} *
                       source_.metres());
  }

  void read_nodes() {
    for (int64_t left = count_on_line("nodes"); left > 0; --left) read_node(size());
  }

  void read_node_blocks() {
    const int64_t blocks = count("blocks");
    in_.numbers(3, size_type_);
    for (int64_t block = 0; block < blocks; ++block) {
      const int64_t dimension = in_.integer(kInt32);
      in_.integer(kInt32);
      const bool parametric = in_.integer(kInt32) != 0;
      for (const double tag : in_.numbers(count("nodes"), size_type_)) {
        read_node(as_index(tag));
        if (parametric) in_.numbers(std::clamp<int64_t>(dimension, 0, 3), kFloat64);
      }
    }
  }

  const GmshType& type_of(int64_t number) {
    if (number < 1 || number > count_of(kGmshTypes))
      in_.fail("elements of type {} are not read; save the mesh at order 1 or 2", number);
    return kGmshTypes[number - 1];
  }

  // Version 2.2 writes an element once for each of its groups.
  void read_element(int64_t tag, const GmshType& type, const Groups& groups) {
    std::vector<int64_t> corners;
    for (int k = 0; k < type.nodes; ++k) {
      const int64_t node = size();
      const auto found = nodes_.find(node);
      if (found == nodes_.end()) in_.fail("node {} has not been given", node);
      if (k < type.corners) corners.push_back(found->second);
    }
    if (type.dimension < 2 || (type.dimension == 2 && solids_.cells() > 0)) return;
    std::vector<Element>& kept = type.dimension == 2 ? faces_ : volumes_;
    if (!modern_) {
      const auto [at, is_new] =
          seen_.emplace(std::string(reinterpret_cast<const char*>(corners.data()),
                                    corners.size() * sizeof(int64_t)) +
                            static_cast<char>(type.dimension),
                        kept.size());
      if (!is_new) {
        Groups all = group_sets_[kept[at->second].groups];
        all.insert(all.end(), groups.begin(), groups.end());
        if (all.size() <= 64) kept[at->second].groups = number_of(all);
        return;
      }
    }
    kept.push_back({tag, number_of(groups)});
    if (type.dimension == 2) return face_corners_.push_back(std::move(corners));
    if (type.nodes > type.corners) solids_.note_curved();
    solids_.add(static_cast<CellKind>(type.corners), corners.data());
  }

  int32_t number_of(const Groups& groups) {
    const auto [at, is_new] = set_numbers_.emplace(groups, group_sets_.size());
    if (is_new) group_sets_.push_back(groups);
    return at->second;
  }

  void read_elements() {
    for (int64_t left = count_on_line("elements"); left > 0;) {
      // In binary, elements of one type share a header. As text, each has its own after its tag.
      const int64_t text_tag = binary_ ? 0 : size();
      const GmshType& type = type_of(size());
      const int64_t run = binary_ ? std::max<int64_t>(count("elements"), 1) : 1;
      const int64_t tags = count("tags");
      for (int64_t i = 0; i < run; ++i, --left) {
        const int64_t tag = binary_ ? size() : text_tag;
        const std::vector<double> given = in_.numbers(tags, kInt32);
        // With no physical group, the second tag gives the entity.
        const bool physical = tags > 0 && given[0] != 0;
        read_element(tag, type,
                     {physical   ? as_index(std::abs(given[0]))
                      : tags > 1 ? ~as_index(std::abs(given[1]))
                                 : 0});
      }
    }
  }

  void read_element_blocks() {
    const int64_t blocks = count("blocks");
    in_.numbers(3, size_type_);
    for (int64_t block = 0; block < blocks; ++block) {
      const Key entity{in_.integer(kInt32), in_.integer(kInt32)};
      const GmshType& type = type_of(in_.integer(kInt32));
      Groups groups = groups_of_entity_[entity];
      if (groups.empty()) groups = {~entity.second};
      for (int64_t left = count("elements"); left > 0; --left) read_element(size(), type, groups);
    }
  }

  std::string read_view_name() {
    std::string name;
    for (int64_t left = count_on_line("names"); left > 0; --left) {
      const std::string text = unquoted(in_.line());
      if (name.empty()) name = text;
    }
    return name;
  }

  void read_view() {
    const std::string name = read_view_name();
    for (int64_t left = count_on_line("real tags"); left > 0; --left) in_.line();
    std::vector<int64_t> tags(
        count_on_line("integer tags"));  // the step, the components and the count
    for (int64_t& tag : tags) tag = in_.to_count(in_.line(), "values", 0);
    if (tags.size() < 3 || tags[1] != 1) return of_nodes_.push_back(name);
    View& view = views_[tags[0] == 0 ? name : fmt::format("{}:{}", name, tags[0])];
    for (int64_t i = 0; i < tags[2]; ++i) {
      const int64_t tag = in_.integer(kInt32);
      view[tag] = in_.number(kFloat64);
    }
  }

  std::vector<double> by_cell(const View& view) const {
    std::vector<double> values;
    values.reserve(volumes_.size());
    for (const Element& element : volumes_) {
      const auto found = view.find(element.tag);
      if (found == view.end()) refuse("the array has no value for element {}", element.tag);
      values.push_back(found->second);
    }
    return values;
  }

  // An entity's tag, which is stored complemented, stands in only if the file has no groups.
  std::vector<std::string> labels_of(const Groups& groups, int dimension, bool any_group) const {
    std::vector<std::string> labels;
    for (const int64_t group : groups) {
      const auto name = names_.find({dimension, group});
      if (name != names_.end()) labels.push_back(name->second);
      labels.push_back(std::to_string(group >= 0 ? group : any_group ? 0 : ~group));
    }
    return labels;
  }

  Regions regions() const {
    const auto in_group = [&](const Element& element) {
      return group_sets_[element.groups][0] > 0;
    };
    const bool any_group = std::any_of(volumes_.begin(), volumes_.end(), in_group);
    Regions found;
    for (const Groups& groups : group_sets_)
      found.labels.push_back(labels_of(groups, 3, any_group));
    for (const Element& element : volumes_) found.of_cell.push_back(element.groups);
    return found;
  }

  BodyFile read_as_surface() {
    Polygons polygons;
    for (int64_t i = 0; i < solids_.vertices(); ++i) polygons.add_vertex(solids_.vertex(i));
    for (size_t i = 0; i < faces_.size(); ++i) {
      polygons.begin_body(labels_of(group_sets_[faces_[i].groups], 2, true)[0]);
      polygons.add_face(face_corners_[i]);
    }
    source_.reading.format = "Gmsh surface";
    return polygons.finish(source_, 1, 1);
  }

  struct Element {
    int64_t tag;
    int32_t groups;  // in group_sets_
  };

  const Source& source_;
  Scanner in_;
  bool modern_ = false, binary_ = false;
  NumberType size_type_ = kInt32;
  std::map<Key, std::string> names_;
  std::map<Key, Groups> groups_of_entity_;
  std::vector<Groups> group_sets_;
  std::map<Groups, int32_t> set_numbers_;
  std::unordered_map<int64_t, int64_t> nodes_;
  std::unordered_map<std::string, size_t> seen_;  // by their corners
  Solids solids_;
  std::vector<Element> volumes_, faces_;
  std::vector<Face> face_corners_;
  std::map<std::string, View> views_;
  std::vector<std::string> of_nodes_;
};

}  // namespace

bool is_binary_gmsh(const File& file) {
  Scanner in(file);
  return starts_with(file.view(), "$MeshFormat") && !in.word().empty() && !in.word().empty() &&
         in.word() == "1";
}

bool is_gmsh(const Source& source) {
  return is_one_of(first_words(source)[0], "$MeshFormat $Comments");
}

BodyFile read_gmsh(const Source& source) { return GmshReader(source).read(); }

}  // namespace gw
