#include "methods/exact/singular.hpp"

#include <map>

#include "index/elements.hpp"
#include "kernels/exact/facet.hpp"
#include "kernels/exact/tesseroid.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// Directions, and sums relative to their terms, that differ by less are the same.
constexpr double kRounding = 1e-9;

struct HalfEdge {
  Point direction;
  int64_t cell;
  Fields<double, kFieldCount> sum;
  double scale;

  bool cancels() const {
    double largest = 0;
    for (int field = kXX; field < kFieldCount; ++field)
      largest = std::max(largest, std::abs(sum[field]));
    return largest <= kRounding * scale;
  }
};

// Whether a field has a limit on an edge. One of the tensor is a T b, for two unit vectors, and a
// magnetic one also has the term trace(T) (a . b), which jumps at every edge.
bool has_limit(int field, const Magnetic& magnetic, const Point& edge) {
  if (field < kXX) return true;
  constexpr std::array<Point, 3> axis{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  const auto runs_along = [&](const Point& v) { return norm(cross(v, edge)) < kRounding; };
  if (field < kBEast) {
    constexpr std::array<std::array<int, 2>, 6> pairs{
        {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}};
    return runs_along(axis[pairs[field - kXX][0]]) || runs_along(axis[pairs[field - kXX][1]]);
  }
  const Point& a = field == kTmi ? magnetic.inducing : axis[field - kBEast];
  const Point& b = magnetic.magnetization;
  return (runs_along(a) || runs_along(b)) && std::abs(dot(a, b)) < kRounding;
}

// The half-edges that leave one station.
class IncidentEdges {
 public:
  IncidentEdges(const Points& points, int64_t number, bool cell_by_cell)
      : station_(points.positions[number]),
        longitude_(points.given.empty() ? 0 : points.given[number].x),
        cell_by_cell_(cell_by_cell) {}

  void add_element(const ElementStore& store, const Patch& single, int64_t cell, double density) {
    cell_ = cell;
    switch (single.shape) {
      case Shape::kSpheres:
        return;
      case Shape::kTesseroids:
      case Shape::kGradedPrisms:
        return add_graded(store, single, density);
      case Shape::kCells:
      case Shape::kPrisms:
        if (const Box box = store.bounds(single); holds(box, station_))
          add_prism({box.low - station_, box.high - station_}, density);
        return;
      case Shape::kTetrahedra:
      case Shape::kSurface:
        return add_polyhedron(store, single, density);
    }
  }

  void add_polyhedron(const ElementStore& store, const Patch& single, double density) {
    if (!holds(store.bounds(single), station_)) return;
    const ElementTable& table = store.table(single.shape);
    for (int64_t row = single.first; row < single.first + single.count; ++row) {
      const Point a = table.vertex(row, 0);
      const Point b = table.vertex(row, 1);
      const Point c = table.vertex(row, 2);
      if (single.shape == Shape::kSurface) {
        add_facet(a, b, c, density * table.weight[row]);
        continue;
      }
      const Point v[4]{a, b, c, table.vertex(row, 3)};
      const double weight = dot(b - a, cross(c - a, v[3] - a)) > 0 ? density : -density;
      for (FaceWithout f{0}; f.vertex < 4; ++f.vertex)
        add_facet(v[f.corner(0)], v[f.corner(1)], v[f.corner(2)], weight * f.winding());
    }
  }

  const std::vector<HalfEdge>& edges() const { return edges_; }
  void merge(const HalfEdge& other) {
    HalfEdge& edge = edge_along(other.direction);
    add_scaled(edge.sum, other.sum, 1.0);
    edge.scale += other.scale;
  }

  // On a round Earth the edges are along the station's own axes, and so is `magnetic`.
  Singularities::Station without_limit(int64_t number, const FieldSet& fields,
                                       const Magnetic& magnetic) const {
    Singularities::Station found{number, 0, 0};
    for (const HalfEdge& edge : edges_) {
      for (int place = 0; place < fields.count() && !edge.cancels(); ++place) {
        if (has_limit(fields[place], magnetic, edge.direction)) continue;
        found.fields |= 1 << fields[place];
        found.cell = edge.cell;
      }
    }
    return found;
  }

 private:
  HalfEdge& edge_along(const Point& direction) {
    const auto same = std::find_if(edges_.begin(), edges_.end(), [&](const HalfEdge& edge) {
      return norm(edge.direction - direction) < kRounding && (!cell_by_cell_ || edge.cell == cell_);
    });
    return same != edges_.end() ? *same : edges_.emplace_back(HalfEdge{direction, cell_, {}, 0});
  }

  // The edge runs from `start` to `end` along `direction`, measured from the station.
  void add_edge(const Point& direction, double start, double end, const Point& normal,
                const Point& outward, double density) {
    if (start > 0 || end < 0) return;
    for (const double way : {-1.0, 1.0}) {
      if ((way < 0 ? start : end) == 0) continue;
      HalfEdge& edge = edge_along(direction * way);
      add_dyad(edge.sum, normal * density, outward);
      edge.scale += std::abs(density);
    }
  }

  // Close to a station a tesseroid is a prism in the station's frame, or at a pole a wedge.
  void add_graded(const ElementStore& store, const Patch& single, double density) {
    const Bodies& bodies = store.model().bodies();
    const ElementTable& table = store.table(single.shape);
    const int64_t row = single.first;
    const GradedPrism element{{table.vertex(row, 0), table.vertex(row, 1)},
                              0,
                              1,
                              table.at(row, kFactorAtBottom),
                              table.at(row, kFactorAtTop)};
    const Box& box = element.box;
    // A factor that is zero but for rounding has no edge.
    const auto density_at = [&](double elevation) {
      const double factor =
          factor_at(element, bodies, std::clamp(elevation, box.low.z, box.high.z));
      const double largest = table.at(row, kVerticalMass) / (box.high.z - box.low.z) /
                             (bodies.is_round() ? square(bodies.globe.radius + box.high.z) : 1);
      return std::abs(factor) > kRounding * largest ? density * factor : 0;
    };
    if (!bodies.is_round()) {
      if (holds(box, station_))
        add_prism({box.low - station_, box.high - station_}, density_at(station_.z));
      return;
    }
    if (!site_) site_.emplace(bodies.globe, station_);
    const Box around = site_->relative(box, 0);
    if (around.low.z > 0 || around.high.z < 0) return;
    if (!site_->at_pole) {
      if (holds(around, {})) add_prism(around, density_at(site_->elevation));
    } else if ((site_->latitude > 0 ? box.high.y : -box.low.y) > 90 - 1e-10) {
      add_wedge_side(box.low.x, -1, around, density_at(site_->elevation));
      add_wedge_side(box.high.x, 1, around, density_at(site_->elevation));
    }
  }

  // The face along a meridian from a pole. `outward` is 1 if the wedge lies west of it, else -1.
  void add_wedge_side(double longitude, double outward, const Box& around, double density) {
    const auto [cosine, sine] = cosine_sine_degrees(longitude - longitude_);
    const double north = site_->latitude > 0 ? 1 : -1;
    const Point away{sine, -north * cosine, 0};
    const Point normal = Point{cosine, north * sine, 0} * outward;
    add_edge({0, 0, 1}, around.low.z, around.high.z, normal, away * -1.0, density);
    if (around.low.z == 0 || around.high.z == 0)
      add_edge(away, 0, 1, normal, {0, 0, around.high.z == 0 ? 1.0 : -1.0}, 2 * density);
  }

  // `around` is relative to the station.
  void add_prism(const Box& around, double density) {
    // The outward normal of the face that the station is on, across an axis.
    const auto normal = [&](int axis) {
      Point n{};
      n[axis] = -around.low[axis] <= kNoLength ? -1 : around.high[axis] <= kNoLength ? 1 : 0;
      return n;
    };
    for (int axis = 0; axis < 3; ++axis) {
      const Point b = normal((axis + 1) % 3);
      const Point c = normal((axis + 2) % 3);
      if (norm(b) * norm(c) > 0) {
        Point direction{};
        direction[axis] = 1;
        add_edge(direction, around.low[axis], around.high[axis], b, c, 2 * density);
      }
    }
  }

  void add_facet(const Point& a, const Point& b, const Point& c, double density) {
    Box box{a, a};
    extend(box, b);
    extend(box, c);
    if (!holds(box, station_)) return;
    const Point area = cross(b - a, c - a);
    const Point normal = area * (1 / norm(area));
    const auto add_side = [&](const Point& from, const Point& to, double sense) {
      const EdgePlace<double> at = place_on_edge(from - station_, to - station_, to - from);
      const Point direction = (to - from) * (1 / norm(to - from));
      if (at.across2 == 0)
        add_edge(direction, at.start, at.end, normal, cross(direction, normal) * sense, density);
    };
    add_side(a, b, 1);
    add_side(b, c, 1);
    add_side(a, c, -1);
  }

  Point station_;
  double longitude_;  // as given, which sets the frame at a pole
  std::optional<Site> site_;
  bool cell_by_cell_;
  int64_t cell_ = 0;
  std::vector<HalfEdge> edges_;
};

// Whether a point lies on two planes of a mesh's nodes, as it must to be on an edge.
bool on_mesh_line(const TensorMesh& mesh, const Point& p) {
  int planes = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double>& edges = mesh.edges[axis];
    const auto next = std::lower_bound(edges.begin(), edges.end(), p[axis] - kNoLength);
    planes += next != edges.end() && *next <= p[axis] + kNoLength ? 1 : 0;
  }
  return planes >= 2;
}

// The incident of the stations that are on some edge.
std::map<int64_t, IncidentEdges> find_incident_edges(const Problem& problem, bool cell_by_cell) {
  const ElementStore& store = problem.prepared.store();
  const Model& model = store.model();
  const Bodies& bodies = model.bodies();
  const Hierarchy& hierarchy = problem.prepared.hierarchy();
  const Array<Point>& positions = problem.points.positions;
  std::map<int64_t, IncidentEdges> incident;
  std::mutex mutex;
  parallel_for(problem.threads, positions.count(), 64, [&](int64_t first, int64_t end) {
    for (int64_t number = first; number < end; ++number) {
      const auto touches = [&](const TensorMesh& mesh) {
        return on_mesh_line(mesh, positions[number]);
      };
      if (count_listed(bodies) == 0 &&
          std::none_of(bodies.meshes.begin(), bodies.meshes.end(), touches))
        continue;
      IncidentEdges edges(problem.points, number, cell_by_cell);
      for (const int32_t found : hierarchy.leaves_at(positions[number])) {
        const Patch& leaf = hierarchy.leaves[found];
        if (leaf.shape == Shape::kCells && !touches(bodies.meshes[leaf.body])) continue;
        store.each_cell(leaf, [&](int64_t index, int64_t cell, double sign) {
          const double density = sign * model.density()[cell];
          if (density != 0) edges.add_element(store, store.single(leaf, index), cell, density);
        });
      }
      if (edges.edges().empty()) continue;
      const std::lock_guard lock(mutex);
      incident.emplace(number, std::move(edges));
    }
  });
  return incident;
}

std::vector<Singularities::Station> singular_stations(
    const std::map<int64_t, IncidentEdges>& incident, const Problem& problem) {
  std::vector<Singularities::Station> singular;
  for (const auto& [number, edges] : incident) {
    Magnetic magnetic = problem.fields.magnetic();
    if (!problem.points.frames.empty())
      magnetic.magnetization = along(problem.points.frames[number], magnetic.magnetization);
    const Singularities::Station found = edges.without_limit(number, problem.fields, magnetic);
    if (found.fields != 0) singular.push_back(found);
  }
  return singular;
}

}  // namespace

Singularities::Singularities(const Problem& problem, bool cell_by_cell) {
  if (problem.of_whole != nullptr) {
    stations_ = problem.of_whole->stations_;
  } else if (problem.fields.has_tensor()) {
    stations_ = singular_stations(find_incident_edges(problem, cell_by_cell), problem);
  }
}

Singularities::Singularities(const Problem& problem, Communicator& parts) {
  if (!problem.fields.has_tensor()) return;
  struct Entry {
    int64_t number;
    HalfEdge edge;
  };
  std::vector<Entry> own;
  for (const auto& [number, edges] : find_incident_edges(problem, false)) {
    for (const HalfEdge& edge : edges.edges()) {
      if (!edge.cancels()) own.push_back({number, edge});
    }
  }
  std::map<int64_t, IncidentEdges> incident;
  for (const Entry& entry : parts.gather_all(own)) {
    incident.try_emplace(entry.number, problem.points, entry.number, false)
        .first->second.merge(entry.edge);
  }
  stations_ = singular_stations(incident, problem);
}

void Singularities::blank(Results& results) const {
  for (const Station& station : stations_) {
    for (int place = 0; place < results.fields.count(); ++place) {
      if ((station.fields >> results.fields[place] & 1) == 0) continue;
      results.value(place, station.number) = results.error(place, station.number) = std::nan("");
    }
  }
}

void Singularities::warn_of(const Points& points) const {
  constexpr int64_t most_named = 10;
  for (int64_t i = 0; i < std::min(count_of(stations_), most_named); ++i) {
    warn(fmt::format(
        "{} is on an edge or vertex where the {} jumps; no limit exists, so NaN is given for "
        "{}",
        describe_station(points, stations_[i].number),
        stations_[i].fields > GRAVWALK_FIELD_ALL ? "magnetisation" : "density",
        field_list(stations_[i].fields)));
  }
  if (count_of(stations_) > most_named) {
    warn(fmt::format("{} more stations are on such edges", count_of(stations_) - most_named));
  }
}

std::string field_list(int32_t mask) {
  std::string list;
  for (int field = 0; field < kNamedFields; ++field) {
    if ((mask >> field & 1) != 0)
      list += fmt::format("{}{}", list.empty() ? "" : ", ", kFieldNames[field]);
  }
  return list;
}

}  // namespace gw
