#include "io/surfaces/polygons.hpp"

#include "io/values/degrees.hpp"
#include "io/values/densities.hpp"
#include "io/values/no_data.hpp"
#include "model/edges.hpp"
#include "model/surface.hpp"

namespace gw {
namespace {

struct NamedBody {
  std::string name;
  Surface surface;
  bool inward = false;  // as it was given
  int64_t turned = 0;
  Box box = kEmptyBox;
};

void close_each(std::vector<NamedBody>& bodies) {
  for (NamedBody& body : bodies) {
    body.inward = signed_volume(body.surface) < 0;
    try {
      body.turned = close_and_orient(body.surface, 1);
    } catch (const Error& error) {
      refuse("in body {}, {}", quotation(body.name), error.what());
    }
    body.box = bounds_of(body.surface);
  }
}

// Turns `inner` inside out, and makes it a part of `outer`.
void add_cavity(Surface& outer, Surface& inner) {
  const auto first = static_cast<int32_t>(outer.vertices.size());
  outer.vertices.insert(outer.vertices.end(), inner.vertices.begin(), inner.vertices.end());
  for (const Triangle& t : inner.triangles)
    outer.triangles.push_back({first + t[0], first + t[2], first + t[1]});
  for (const Triangle& t : inner.seams)
    outer.seams.push_back({first + t[0], first + t[2], first + t[1]});
  inner.triangles.clear();
}

// Bodies add, also where one is inside another. But if they have one density, and the inner one
// winds against the one around it, it is a cavity.
void settle_nesting(const Source& source, std::vector<NamedBody>& bodies) {
  std::vector<Box> boxes(bodies.size());
  std::transform(bodies.begin(), bodies.end(), boxes.begin(),
                 [](const NamedBody& body) { return body.box; });
  std::vector<NamedBody*> around(bodies.size());  // the smallest
  each_nested_pair(boxes, [&](size_t outer, size_t inner) {
    if ((around[inner] == nullptr || volume_of(boxes[outer]) < volume_of(around[inner]->box)) &&
        encloses(bodies[outer].surface, bodies[inner].surface))
      around[inner] = &bodies[outer];
  });
  std::vector<std::pair<NamedBody*, NamedBody*>> nested;
  for (size_t i = 0; i < bodies.size(); ++i) {
    if (around[i] != nullptr) nested.emplace_back(around[i], &bodies[i]);
  }
  // An island within a cavity is handled before the cavity is.
  std::sort(nested.begin(), nested.end(), [](const auto& a, const auto& b) {
    return volume_of(a.second->box) < volume_of(b.second->box);
  });
  int told = 0;
  for (const auto& [outer, inner] : nested) {
    const bool cavity = source.options.is_uniform() && inner->inward != outer->inward;
    if (cavity) add_cavity(outer->surface, inner->surface);
    if (cavity && inner->inward) inner->turned = 0;
    if (++told > 5) continue;
    warn(fmt::format("{}: {} is inside {}{}", source.file.name, quotation(inner->name),
                     quotation(outer->name),
                     cavity ? " and winds the other way, so it is a cavity"
                            : "; bodies add, so there the density is the sum of both"));
  }
}

BodyFile named_bodies(const Source& source, std::vector<NamedBody> bodies) {
  settle_nesting(source, bodies);
  BodyFile result;
  Regions regions;
  int64_t turned = 0;
  int64_t triangles = 0;
  for (NamedBody& body : bodies) {
    turned += body.turned;
    triangles += count_of(body.surface.triangles);
    body.surface.cell = source.options.is_uniform() ? 0 : count_of(regions.labels);
    regions.of_cell.push_back(static_cast<int32_t>(regions.labels.size()));
    regions.labels.push_back({body.name});
    add_surface(result.bodies, std::move(body.surface));
  }
  warn_of_winding(turned, triangles);
  set_properties(result, source, {source.options.is_uniform() ? 1 : count_of(bodies), {}, {}, [&] {
                                    return regions;
                                  }});
  source.reading.remarks.push_back(
      fmt::format("{} named bod{}", bodies.size(), bodies.size() == 1 ? "y" : "ies"));
  return result;
}

BodyFile one_body(const Source& source, Surface surface, int32_t first_index) {
  BodyFile body;
  try {
    const int64_t triangles = count_of(surface.triangles);
    warn_of_winding(close_and_orient(surface, first_index), triangles);
  } catch (const OpenSurface& error) {
    if (source.options.base) {
      if (std::optional<BodyFile> ground = ground_body(source, surface)) return std::move(*ground);
      refuse("{}; nor is it a ground surface, which has one elevation over each place",
             error.what());
    }
    refuse("{}{}", error.what(),
           close_at_base(surface, 0) ? "; if it is the ground, give the level under it with --base"
                                     : "");
  }
  body.density = uniform_density(source, "a closed surface", 1);
  if (signed_volume(surface) > 1e-14 * std::pow(half_diagonal(bounds_of(surface)), 3))
    add_surface(body.bodies, std::move(surface));
  return body;
}

}  // namespace

void Polygons::begin_body(std::string_view name) {
  if (trimmed(name) == current_) return;
  current_ = trimmed(name);
  current_number_ = -1;
}

// A fan is right for a concave polygon too, since the triangles that stick out wind the other way
// and cancel.
void Polygons::add_face(const std::vector<int64_t>& corners) {
  if (current_number_ < 0) {
    const auto [at, is_new] = numbers_.emplace(current_, names_.size());
    if (is_new) names_.push_back(current_);
    current_number_ = at->second;
  }
  for (size_t k = 2; k < corners.size(); ++k) {
    corners_.insert(corners_.end(), {corners[0], corners[k - 1], corners[k]});
    body_of_.push_back(current_number_);
  }
}

BodyFile Polygons::finish(const Source& source, int32_t first_index, double metres) {
  if (corners_.empty()) refuse("the surface has no faces");
  for (double& coordinate : coordinates_) coordinate *= metres;
  for (int64_t& corner : corners_) corner += first_index;
  Surface whole = checked_surface(
      {vertices(), coordinates_.data(), count_of(corners_) / 3, corners_.data(), first_index});
  const bool by_name =
      source.options.has_property_file() &&
      !(names_.size() == 1 && names_[0].empty() && source.options.density_file.empty());
  if (!by_name && (names_.size() == 1 || !source.options.is_uniform())) {
    if (!source.options.is_uniform() && names_.size() > 1)
      refuse("the bodies {} need --density: one number, or a table of name and density",
             quoted_list(names_));
    return one_body(source, std::move(whole), first_index);
  }
  if (names_.size() == 1 && names_[0].empty())
    refuse("a closed surface with no name needs one density, a number, given with --density");

  std::vector<std::vector<Triangle>> parts(names_.size());
  for (size_t i = 0; i < body_of_.size(); ++i) parts[body_of_[i]].push_back(whole.triangles[i]);
  std::vector<NamedBody> bodies;
  bodies.reserve(parts.size());
  for (size_t i = 0; i < parts.size(); ++i)
    bodies.push_back({names_[i], part_of(whole.vertices.data(), std::move(parts[i]), 0)});
  try {
    close_each(bodies);
  } catch (const Error&) {
    if (by_name) throw;
    return one_body(source, std::move(whole),
                    first_index);  // the names are of pieces of one surface
  }
  return named_bodies(source, std::move(bodies));
}

std::optional<BodyFile> ground_body(const Source& source, Surface ground) {
  std::vector<double> elevations;
  elevations.reserve(ground.vertices.size());
  for (const Point& p : ground.vertices) elevations.push_back(p.z);
  const auto is_missing = [&](int32_t corner) {
    return is_no_data(source.options, elevations[corner] / source.metres());
  };
  const auto has_gap = [&](const Triangle& t) {
    return std::any_of(t.begin(), t.end(), is_missing);
  };
  ground.triangles.erase(std::remove_if(ground.triangles.begin(), ground.triangles.end(), has_gap),
                         ground.triangles.end());
  for (int32_t i = 0; i < count_of(elevations); ++i)
    elevations[i] = is_missing(i) ? std::nan("") : elevations[i];
  refuse_stray_null(source.file.name, source.options, elevations.data(), count_of(elevations),
                    source.metres(), Measure::kElevation);
  source.reading.used_no_data = true;
  if (source.reading.length_unit.empty() && !source.options.metres)
    refuse_degrees(source.file.name, {ground.vertices.begin(), ground.vertices.end()});

  const double base = source.options.base.value_or(0);
  if (!close_at_base(ground, base)) return std::nullopt;
  BodyFile body{{}, uniform_density(source, "terrain", 1), {}};
  add_surface(body.bodies, std::move(ground));
  source.reading.remarks.push_back(fmt::format("terrain above the base {} m", base));
  return body;
}

}  // namespace gw
