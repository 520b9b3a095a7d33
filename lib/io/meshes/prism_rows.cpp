#include "io/meshes/prism_rows.hpp"

#include "io/values/degrees.hpp"
#include "io/values/densities.hpp"
#include "io/values/magnetic_properties.hpp"
#include "model/grading.hpp"

namespace gw {
namespace {

// Cells of a few degrees at most, away from the origin, would all be needles in metres.
bool look_like_tesseroids(const Bodies& bodies) {
  const auto is_needle = [](const Prism& prism) {
    const Point size = prism.box.high - prism.box.low;
    return size.z > 50 * std::max(size.x, size.y);
  };
  const Point centre = centre_of(bodies.bounds);
  return bodies.prisms.size() >= 2 && fits_on_globe(bodies.bounds) &&
         std::hypot(centre.x, centre.y) > 15 &&
         std::all_of(bodies.prisms.begin(), bodies.prisms.end(), is_needle) &&
         half_diagonal(bodies.bounds) > 250;
}

// The densities at the top and the bottom of each prism.
class GradedColumns {
 public:
  // `otherwise` says that the prisms have a single density, which is then used.
  GradedColumns(const Source& source, const TextTable& table, bool otherwise)
      : top_(table.column("density_top")), bottom_(table.column("density_bottom")) {
    if (top_ == nullptr && bottom_ == nullptr) return;
    if (otherwise) {
      warn(source.file.name +
           ": the prisms have one density each, so density_top and density_bottom are not used");
      top_ = bottom_ = nullptr;
    } else if (top_ == nullptr || bottom_ == nullptr) {
      refuse("a density that varies with depth needs both density_top and density_bottom");
    }
  }
  bool are_used() const { return top_ != nullptr; }

  void read_row(const TextTable& table) {
    const bool missing = table.lacks(*top_) || table.lacks(*bottom_);
    if (missing) missing_.push_back(count_of(at_top_));
    at_top_.push_back(missing ? 0 : table.number(*top_));
    at_bottom_.push_back(missing ? 0 : table.number(*bottom_));
  }

  void finish(BodyFile& body, const Source& source) const {
    body.density = grade_prisms(body.bodies, count_of(at_top_), at_top_.data(), at_bottom_.data());
    for (const int64_t cell : missing_) body.density[cell] = std::nan("");
    settle_densities(body, source, source.file.name, top_->scale, top_->unit_stated);
    source.reading.remarks.emplace_back("densities linear in elevation");
  }

 private:
  const TextTable::Column *top_, *bottom_;
  std::vector<double> at_top_, at_bottom_;
  std::vector<int64_t> missing_;
};

}  // namespace

ReadOptions table_options(const Source& source) {
  ReadOptions options = source.options;
  if (!options.array.empty()) options.columns["density"] = options.array;
  return options;
}

std::vector<std::string> role_names(const TextTable& table, const std::vector<Role>& roles,
                                    const ReadOptions& options) {
  const bool density =
      !options.has_density() && !(options.is_magnetic() && table.numeric_columns().size() == 6);
  std::vector<std::string> names;
  for (const Role& role : roles) {
    if (role.required || (role.name == "density" && density)) names.push_back(role.name);
  }
  return names;
}

BodyFile read_prism_rows(const Source& source, TextTable& table, const std::vector<Role>& roles,
                         const PrismOfRow& prism_of, const std::function<bool()>& skip) {
  const ReadOptions& options = source.options;
  const TextTable::Column* density = table.column("density");
  const bool given = options.has_density();
  if (density != nullptr && given) {
    refuse(
        "a table of prisms takes its densities from a density column, or from --density if it has "
        "none");
  }
  GradedColumns graded(source, table, density != nullptr || given);
  BodyFile body;
  MagneticColumns magnetic(body, source, table);
  const bool meant_magnetic = is_magnetic(body, options) || !body.missing.susceptibility.empty() ||
                              !body.missing.remanence.empty();
  if (density == nullptr && !given && !graded.are_used() && !meant_magnetic) {
    refuse(
        "no column is headed density; name one with --columns density=NAME, or give one number "
        "with --density");
  }
  std::array<const TextTable::Column*, 6> columns{};
  for (size_t i = 0; i < columns.size(); ++i) columns[i] = table.column(roles[i].name);
  table.report_units(source.reading);
  source.reading.used_array = density != nullptr;

  std::vector<double> bounds;
  while (table.next_row()) {
    if (skip && skip()) continue;
    SixNumbers row{};
    for (size_t i = 0; i < row.size(); ++i) row[i] = table.number(*columns[i]);
    const SixNumbers sides = prism_of(row);
    bounds.insert(bounds.end(), sides.begin(), sides.end());
    if (density != nullptr)
      body.density.push_back(table.lacks(*density) ? std::nan("") : table.number(*density));
    if (graded.are_used()) graded.read_row(table);
    magnetic.read_row();
  }
  const int64_t count = count_of(bounds) / 6;
  if (density != nullptr) {
    settle_densities(body, source, source.file.name, density->scale, density->unit_stated);
  } else if (given) {
    set_properties(body, source, {count, {}});
  } else if (!graded.are_used()) {
    body.density = no_density(source, count);
  }
  body.bodies = make_prisms(count, bounds.data(), options.in_degrees());
  if (!options.in_degrees() && !columns[0]->unit_stated && look_like_tesseroids(body.bodies))
    fail_for_degrees(source.file.name);
  if (const int64_t flat = count - body.bodies.prisms.count(); flat > 0 && flat < count)
    warn(fmt::format("{}: {} of {} prisms have no volume", source.file.name, flat, count));
  if (graded.are_used()) graded.finish(body, source);
  return body;
}

}  // namespace gw
