// GOCAD TSolid meshes. Only their tetrahedra carry mass.
#include "io/meshes/solids.hpp"
#include "io/readers.hpp"
#include "io/text/gocad.hpp"
#include "io/values/densities.hpp"

namespace gw {
namespace {

class TsolidReader {
 public:
  explicit TsolidReader(const Source& source) : source_(source), file_(source, "TSolid") {}

  BodyFile read() {
    for (std::string_view keyword = file_.next(); !keyword.empty(); keyword = file_.next())
      take(keyword);
    CellData cells{solids_.cells(), {}, std::move(of_vertices_), [&] { return regions_; }};
    for (const auto& property : properties_) {
      cells.arrays.push_back(
          {property.first, [&] { return property.second.values; }, property.second.unit});
    }
    BodyFile body;
    set_properties(body, source_, cells);
    body.bodies = solids_.finish(source_);
    return body;
  }

 private:
  struct Property {
    std::vector<double> values;
    std::string unit;
  };
  using Words = std::vector<std::string_view>;

  void take(std::string_view keyword) {
    Lines& lines = file_.lines;
    if (keyword == "TETRA") {
      add_tetrahedron();
    } else if (keyword == "CTETRA" && !regions_.of_cell.empty()) {
      const std::string_view rest = trimmed(trimmed(lines.raw()).substr(8));
      regions_.of_cell.back() = region(rest.substr(0, rest.find_first_of(" \t")));
    } else if (keyword == "GOCAD") {
      names_ = sizes_ = nulls_ = units_ = {};
      part_ = {};
    } else if (keyword == "TVOLUME") {
      part_ = lines.word();
    } else if (keyword == "PROPERTIES") {
      for (const std::string_view name : lines.words()) of_vertices_.emplace_back(name);
    } else if (Words* list = keyword == "TETRA_PROPERTIES"       ? &names_
                             : keyword == "TETRA_ESIZES"         ? &sizes_
                             : keyword == "TETRA_NO_DATA_VALUES" ? &nulls_
                             : keyword == "TETRA_UNITS"          ? &units_
                                                                 : nullptr) {
      *list = lines.words();
    }
  }

  int32_t region(std::string_view name) {
    const auto [at, is_new] = region_numbers_.emplace(name, regions_.labels.size());
    if (is_new) regions_.labels.push_back({std::string(name)});
    return at->second;
  }

  void add_tetrahedron() {
    while (solids_.vertices() < count_of(file_.vertices))
      solids_.add_vertex(file_.vertices[solids_.vertices()]);
    const std::array<int64_t, 4> corners{file_.vertex(), file_.vertex(), file_.vertex(),
                                         file_.vertex()};
    solids_.add(CellKind::kTetrahedron, corners.data());
    regions_.of_cell.push_back(region(part_.empty() ? file_.name : part_));
    if (source_.options.density) return;
    Lines& lines = file_.lines;
    for (size_t k = 0; k < names_.size(); ++k) {
      const int64_t size = k < sizes_.size() ? to_integer(sizes_[k]).value_or(0) : 1;
      if (size < 1) lines.fail("TETRA_ESIZES must be positive whole numbers");
      double value = 0;
      for (int64_t i = 0; i < size; ++i) value = lines.real(names_[k]);
      if (size > 1) continue;
      Property& property = properties_[std::string(names_[k])];
      property.values.push_back(k < nulls_.size() && to_number(nulls_[k]) == value ? std::nan("")
                                                                                   : value);
      const std::string_view unit = k < units_.size() ? units_[k] : "";
      if (property.values.size() > 1 && property.unit != unit)
        lines.fail("the objects have {} in different units", quotation(names_[k]));
      property.unit = unit;
    }
  }

  const Source& source_;
  GocadFile file_;
  Solids solids_;
  Words names_, sizes_, nulls_, units_;  // of this object's properties
  std::string_view part_;
  std::map<std::string, Property> properties_;
  std::vector<std::string> of_vertices_;
  Regions regions_;
  std::map<std::string, int32_t> region_numbers_;
};

}  // namespace

bool is_tsolid(const Source& source) {
  return is_gocad(source) && mentions(source.file.view(), "TSolid") &&
         mentions(source.file.view(), "TETRA");
}

BodyFile read_tsolid(const Source& source) { return TsolidReader(source).read(); }

}  // namespace gw
