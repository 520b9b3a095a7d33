#include "index/subdivision.hpp"

#include "index/elements.hpp"
#include "index/solid_tetrahedra.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// A prism is cut into pieces no longer than this many times its middle side. Shorter ones need
// fewer closed forms, but more set-up.
constexpr double kLongestPiece = 3;
// Cutting adds at most about this many elements, which take some 10 ms to set up.
constexpr int64_t kMostPieces = int64_t{1} << 17;
// The closed forms of fewer prisms cost no more than a descent.
constexpr int64_t kFewestPrisms = 256;

Point sides_of(const Prism& prism, const Globe& /*globe*/) {
  return prism.box.high - prism.box.low;
}

Prism part_of(Prism prism, int axis, double low, double high) {
  prism.box.low[axis] = low;
  prism.box.high[axis] = high;
  return prism;
}

int64_t pieces_of(const Point& size, double longest_piece) {
  const int axis = longest_axis({{}, size});
  const double middle = std::max(size[(axis + 1) % 3], size[(axis + 2) % 3]);
  return static_cast<int64_t>(std::ceil(std::min(size[axis] / (longest_piece * middle), 1024.0)));
}

// Empty if no prism is cut.
template <class Element>
Array<Element> cut_long_prisms(const Array<Element>& prisms, const Globe& globe) {
  if (prisms.count() < kFewestPrisms || prisms.count() >= kMostPieces) return {};
  double longest_piece = kLongestPiece;
  int64_t count = 0;
  for (;; longest_piece *= 1.3) {
    count = 0;
    for (const Element& prism : prisms) count += pieces_of(sides_of(prism, globe), longest_piece);
    if (count <= kMostPieces) break;
  }
  // A few long prisms cost less in closed forms than a second copy of the model does.
  if (count < prisms.count() + prisms.count() / 4) return {};
  Array<Element> cut;
  cut.reserve(count);
  for (const Element& prism : prisms) {
    const Point size = sides_of(prism, globe);
    const int axis = longest_axis({{}, size});
    const int64_t pieces = pieces_of(size, longest_piece);
    const double start = prism.box.low[axis];
    const double step = (prism.box.high[axis] - start) / static_cast<double>(pieces);
    double low = start;
    for (int64_t i = 1; i <= pieces; ++i) {
      const double high =
          i == pieces ? prism.box.high[axis] : start + step * static_cast<double>(i);
      const Element piece = part_of(prism, axis, std::exchange(low, high), high);
      if (volume_of(piece.box) > 0) cut.push_back(piece);
    }
  }
  return cut;
}

}  // namespace

std::optional<Model> subdivide(const Model& model) {
  const Bodies& whole = model.bodies();
  Array<Prism> prisms = cut_long_prisms(whole.prisms, whole.globe);
  Array<GradedPrism> graded = cut_long_prisms(whole.graded, whole.globe);
  if (prisms.empty() && graded.empty() && whole.surfaces.empty()) return std::nullopt;
  Bodies parts = emptied(whole);
  parts.meshes = whole.meshes;
  parts.vertices = whole.vertices;
  parts.prisms = std::move(prisms);
  parts.graded = std::move(graded);
  // What was not cut is kept as it is.
  each_element_list(
      [](auto& cut, const auto& list) {
        if (cut.empty()) cut = list;
      },
      parts, whole);
  parts.surfaces.clear();
  for (const Surface& surface : whole.surfaces) {
    check_count(parts.vertices.count() + count_of(surface.vertices),
                "the model's number of vertices");
    add_solid_tetrahedra(surface, parts);
  }
  return model.with_bodies(std::move(parts));
}

}  // namespace gw
