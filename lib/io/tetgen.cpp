// TetGen's .node and .ele files, with a table of regions or a list of densities.
#include "io/formats.hpp"
#include "io/table.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// The other file of the pair has the same name, spelled in the same case.
std::string partner_of(const std::string& path, bool is_node) {
  std::string lower = path;
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](char c) { return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c; });
  const std::string_view own = is_node ? ".node" : ".ele";
  const size_t at = lower.rfind(own);
  if (at == std::string::npos) refuse("a TetGen file's name must end in .node or .ele");
  const bool upper = path[at + 1] != lower[at + 1];
  return std::string(path).replace(
      at, own.size(), is_node ? (upper ? ".ELE" : ".ele") : (upper ? ".NODE" : ".node"));
}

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

// From a table with a row for each region, or from a list with a value for each tetrahedron.
struct Densities {
  std::string name;
  std::map<double, double> by_region;
  Array<double> list;
  bool unit_stated = false;

  explicit Densities(const Source& source) : unit_stated(source.options.kg_per_m3.has_value()) {
    const File file = source.open_text(source.options.density_file);
    name = file.name;
    ReadOptions listed = source.options;
    listed.decimal_mark = listed.decimal_mark == 0 ? '.' : listed.decimal_mark;
    Lines lines(file, listed, "#!");
    Lines last = lines;
    while (lines.next()) last = lines;
    if (last.words().size() == 1) {
      read_list(Lines(file, listed, "#!"), source.options.kg_per_m3.value_or(1));
      return;
    }
    TextTable table(file, source.options, kRegionRoles);
    table.assign({"region", "density"});
    const TextTable::Column* density = table.column("density");
    if (density == nullptr)
      table.lines().fail("no column is headed density; name one with --columns density=NAME");
    unit_stated = density->unit_stated;
    while (table.next_row()) {
      const double region = table.number(*table.column("region"));
      if (!by_region.emplace(region, table.number(*density)).second)
        table.lines().fail("region {} is listed twice", region);
    }
  }

  void read_list(Lines lines, double scale) {
    while (lines.next()) {
      list.push_back(lines.real("the density") * scale);
      if (!(std::abs(list.back()) <= kLargestDensity))
        lines.fail("the density is not finite, or beyond the limit");
      if (!lines.at_end_of_line()) lines.fail("a list of densities has one value on each line");
    }
  }
};

}  // namespace

BodyFile read_tetgen(const Source& source) {
  const bool is_node = extension_of(source.file.name) == ".node";
  const File partner = source.open_text(partner_of(source.file.name, is_node));
  const Nodes nodes = read_nodes(is_node ? source.file : partner, source);
  const int64_t n_nodes = count_of(nodes.coordinates) / 3;
  if (!source.options.density && source.options.density_file.empty()) {
    refuse(
        "a TetGen mesh needs --density: a table from region to density, a list of densities, or "
        "one number");
  }
  std::optional<Densities> given;
  if (!source.options.density) given.emplace(source);
  const bool by_region = given && given->list.empty();

  Lines lines(is_node ? partner : source.file, source.options, "#");
  lines.require_next("its header");
  const int64_t count = lines.count("tetrahedra", 10);
  const int64_t per_element =
      lines.at_end_of_line() ? 4 : lines.integer("the number of nodes of an element");
  if (per_element != 4 && per_element != 10)
    lines.fail("elements have {} nodes, but tetrahedra have 4 or 10", per_element);
  const int64_t attributes =
      lines.at_end_of_line() ? 0 : lines.count("attributes", count > 0 ? 2 : 0);
  if (by_region && attributes == 0)
    lines.fail("the tetrahedra have no regions for {} to give densities to", given->name);

  BodyFile body;
  std::vector<int64_t> corners;
  corners.reserve(4 * count);
  for (int64_t i = 0; i < count; ++i) {
    if (!lines.next()) lines.fail("the file ends after {} of {} tetrahedra", i, count);
    lines.integer("the tetrahedron's number");
    for (int64_t k = 0; k < per_element; ++k) {
      const int64_t node = lines.integer("a node's number");
      if (node < nodes.first_index || node - nodes.first_index >= n_nodes) {
        lines.fail("node {} is outside {} to {}", node, nodes.first_index,
                   n_nodes - 1 + nodes.first_index);
      }
      if (k < 4) corners.push_back(node);
    }
    if (!by_region) continue;
    double region = 0;
    for (int64_t k = 0; k < attributes; ++k) region = lines.real("the region");
    const auto found = given->by_region.find(region);
    if (std::isnan(region) || found == given->by_region.end())
      lines.fail("region {} has no density in {}", region, given->name);
    body.density.push_back(found->second);
  }
  check_end(lines, count, "tetrahedra");

  if (!given) body.density = uniform_density(source, "a mesh", count);
  if (given && !by_region) body.density = std::move(given->list);
  if (body.density.count() != count)
    refuse("the mesh has {} tetrahedra, but {} lists {} densities", count,
           source.options.density_file, body.density.size());
  if (given && !given->unit_stated) doubt_density(given->name, body.density);
  body.bodies = make_tetrahedra(
      {n_nodes, nodes.coordinates.data(), count, corners.data(), nodes.first_index});
  return body;
}

}  // namespace gw
