#include "index/elements.hpp"

#include <atomic>
#include <mutex>

#include "index/gauss.hpp"
#include "kernels/shapes/tesseroid.hpp"
#include "model/round.hpp"
#include "support/checks.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

double own_factor(const GradedPrism& element, double elevation) {
  const Box& box = element.box;
  return element.at_bottom +
         (element.at_top - element.at_bottom) * (elevation - box.low.z) / (box.high.z - box.low.z);
}

// The elevations at which a profile reaches zero.
std::vector<double> zeros_of(const Array<ProfilePiece>& profile) {
  std::vector<double> zeros;
  for (size_t k = 1; k + 1 < profile.size(); ++k) {
    const double below = profile[k].factor;
    const double above = profile[k + 1].factor;
    if (below != above && below * above <= 0)
      zeros.push_back(profile[k].bottom +
                      (profile[k].top - profile[k].bottom) * below / (below - above));
  }
  return zeros;
}

bool is_narrow(const Box& degrees) {
  return std::max(degrees.high.x - degrees.low.x, degrees.high.y - degrees.low.y) <=
         kWidestTesseroid;
}

// Most round models are narrow prisms of even density, each of which is one element. Sets those, or
// returns false for any other model.
bool copy_narrow_prisms(const Bodies& given, Array<GradedPrism>& elements, int threads) {
  const int64_t count = given.prisms.count();
  if (!given.profile.empty() || !given.graded.empty() || !given.meshes.empty()) return false;
  elements.resize(count);
  std::atomic<bool> plain{true};
  parallel_for(threads, count, grain_of_fresh_rows(count, threads),
               [&](int64_t first, int64_t end) {
                 for (int64_t i = first; i < end; ++i) {
                   const Prism& prism = given.prisms[i];
                   elements[i] = {prism.box, prism.cell, prism.sign, 1, 1};
                   if (!(volume_of(prism.box) > 0) || !is_narrow(prism.box)) plain = false;
                 }
               });
  if (!plain) elements.clear();
  return plain;
}

class ElementMaker {
 public:
  explicit ElementMaker(Bodies& made) : made_(made), zeros_(zeros_of(made.profile)) {}

  void add(const GradedPrism& cell) {
    if (!(volume_of(cell.box) > 0)) return;
    const Point size = cell.box.high - cell.box.low;
    if (!made_.is_round() || is_narrow(cell.box)) return add_by_sign(cell);
    const auto parts = [&](int along) {
      return static_cast<int>(std::ceil(size[along] / kWidestTesseroid));
    };
    const auto edge = [&](int along, int i) {
      return i == parts(along) ? cell.box.high[along]
                               : cell.box.low[along] + size[along] * i / parts(along);
    };
    for (int j = 0; j < parts(1); ++j) {
      for (int i = 0; i < parts(0); ++i)
        add_by_sign(
            part_of(part_of(cell, 0, edge(0, i), edge(0, i + 1)), 1, edge(1, j), edge(1, j + 1)));
    }
  }

  void add(const TensorMesh& mesh) {
    auto cell = static_cast<int32_t>(mesh.first_cell);
    const auto& [x, y, z] = mesh.edges;
    for (int32_t k = 0; k < mesh.size(2); ++k) {
      for (int32_t j = 0; j < mesh.size(1); ++j) {
        for (int32_t i = 0; i < mesh.size(0); ++i)
          add({{{x[i], y[j], z[k]}, {x[i + 1], y[j + 1], z[k + 1]}}, cell++, 1, 1, 1});
      }
    }
  }

 private:
  // The tree takes an element for a point with a mass, so each must have one sign.
  void add_by_sign(const GradedPrism& cell) {
    const double bottom = cell.box.low.z;
    const double top = cell.box.high.z;
    if (made_.profile.empty() && std::min(cell.at_bottom, cell.at_top) >= 0)
      return made_.graded.push_back(cell);
    std::vector<double> cuts(std::upper_bound(zeros_.begin(), zeros_.end(), bottom),
                             std::lower_bound(zeros_.begin(), zeros_.end(), top));
    if (cell.at_bottom * cell.at_top < 0)
      cuts.push_back(bottom + (top - bottom) * cell.at_bottom / (cell.at_bottom - cell.at_top));
    std::sort(cuts.begin(), cuts.end());
    double low = bottom;
    for (size_t i = 0; i <= cuts.size(); ++i) {
      const double high = i < cuts.size() ? cuts[i] : top;
      if (high <= low) continue;
      GradedPrism part = part_of(cell, 2, std::exchange(low, high), high);
      const double mass = vertical_moments(part, made_).mass;
      if (mass < 0) part = {part.box, part.cell, -part.sign, -part.at_bottom, -part.at_top};
      if (mass != 0) made_.graded.push_back(part);
    }
  }

  Bodies& made_;
  std::vector<double> zeros_;
};

void make_elements(const Bodies& given, bool all_graded, Bodies& made) {
  int64_t count = given.graded.count() + (all_graded ? given.prisms.count() : 0);
  for (const TensorMesh& mesh : given.meshes) count += all_graded ? mesh.cells() : 0;
  made.graded.reserve(count);
  ElementMaker maker(made);
  for (const GradedPrism& cell : given.graded) maker.add(cell);
  if (all_graded) {
    for (const Prism& prism : given.prisms) maker.add({prism.box, prism.cell, prism.sign, 1, 1});
    for (const TensorMesh& mesh : given.meshes) maker.add(mesh);
  }
  check_count(made.graded.count(), "the model's number of elements");
  const auto by_cell = [](const GradedPrism& a, const GradedPrism& b) { return a.cell < b.cell; };
  if (!std::is_sorted(made.graded.begin(), made.graded.end(), by_cell))
    std::stable_sort(made.graded.begin(), made.graded.end(), by_cell);
}

// With z vertical at the mean direction of some of the elements.
Globe centred_globe(const Bodies& bodies) {
  Point sum{};
  const auto add_some = [&](const auto& list, auto centre) {
    const size_t count = std::min<size_t>(list.size(), 1021);
    for (size_t i = 0; i < count; ++i) {
      const Point p = centre(list[i * list.size() / count]);
      sum = sum + direction_of(p.x, p.y);
    }
  };
  add_some(bodies.graded, [](const GradedPrism& element) { return centre_of(element.box); });
  add_some(bodies.spheres, [](const Sphere& sphere) { return sphere.centre; });
  const Frame<double> turn =
      inverse_of(frame_at_degrees(kUnitGlobe, std::atan2(sum.y, sum.x) / kDegree,
                                  std::atan2(sum.z, std::hypot(sum.x, sum.y)) / kDegree));
  return {bodies.globe.radius, turn.east, turn.north, turn.up};
}

void place_on_globe(Bodies& bodies, int threads) {
  const Globe globe = bodies.globe = centred_globe(bodies);
  const Box in_degrees = bodies.bounds;
  bodies.bounds = kEmptyBox;
  for (Sphere& sphere : bodies.spheres) {
    const Point given = sphere.centre;
    sphere.centre = frame_at_degrees(globe, given.x, given.y).up * (globe.radius + given.z);
    extend(bodies.bounds, sphere.box());
  }
  // A region lies level in these axes, so its own box is little larger than those of its elements.
  constexpr double widest_region = 10;
  const Point span = in_degrees.high - in_degrees.low;
  if (!bodies.graded.empty() && std::max(span.x, span.y) <= widest_region)
    return extend(bodies.bounds, bounds_of(Tesseroid<double>{in_degrees, globe}));
  std::mutex mutex;
  parallel_for(threads, bodies.graded.count(), 8192, [&](int64_t first, int64_t end) {
    Box box = kEmptyBox;
    for (int64_t i = first; i < end; ++i) extend(box, bounds_of(bodies.graded[i], globe));
    const std::lock_guard lock(mutex);
    extend(bodies.bounds, box);
  });
}

}  // namespace

Model in_elements(const Model& model, int threads) {
  const Bodies& given = model.bodies();
  const bool all_graded = given.is_round() || !given.profile.empty();
  if (!all_graded && given.graded.empty()) return model;
  Bodies made = all_graded ? emptied(given) : given;
  made.spheres = given.spheres;
  made.graded = Array<GradedPrism>();
  if (!copy_narrow_prisms(given, made.graded, threads)) make_elements(given, all_graded, made);
  if (made.is_round()) place_on_globe(made, threads);
  return model.with_bodies(std::move(made));
}

const Array<ProfilePiece>& profile_of(const Bodies& bodies) {
  static const Array<ProfilePiece> none{{-kInfinity, kInfinity, 0, 1, 0}};
  return bodies.profile.empty() ? none : bodies.profile;
}

VerticalMoments<double> vertical_moments(const GradedPrism& element, const Bodies& bodies) {
  const Array<ProfilePiece>& profile = profile_of(bodies);
  return Grading<double>{element.box.low.z, element.box.high.z,
                         element.at_bottom, element.at_top,
                         profile.data(),    static_cast<int32_t>(profile.size())}
      .moments(gauss_rules().data(), bodies.globe.radius);
}

Box bounds_of(const GradedPrism& element, const Globe& globe) {
  return globe.radius > 0 ? bounds_of(Tesseroid<double>{element.box, globe}) : element.box;
}

Point sides_of(const GradedPrism& element, const Globe& globe) {
  return globe.radius > 0 ? Tesseroid<double>{element.box, globe}.enclosure().sides * 2.0
                          : element.box.high - element.box.low;
}

GradedPrism part_of(const GradedPrism& element, int axis, double low, double high) {
  GradedPrism part = element;
  part.box.low[axis] = low;
  part.box.high[axis] = high;
  if (axis == 2) {
    part.at_bottom = own_factor(element, low);
    part.at_top = own_factor(element, high);
  }
  return part;
}

double factor_at(const GradedPrism& element, const Bodies& bodies, double elevation) {
  const Array<ProfilePiece>& profile = profile_of(bodies);
  const ProfilePiece& piece = *std::partition_point(
      profile.begin(), profile.end(), [&](const ProfilePiece& p) { return p.top < elevation; });
  return own_factor(element, elevation) *
         (piece.factor + piece.slope * (elevation - piece.elevation));
}

}  // namespace gw
