#include "index/subdivision.hpp"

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

int64_t pieces_of(const Box& box, double longest_piece) {
  const Point size = box.high - box.low;
  const int axis = longest_axis(box);
  const double middle = std::max(size[(axis + 1) % 3], size[(axis + 2) % 3]);
  return static_cast<int64_t>(std::ceil(std::min(size[axis] / (longest_piece * middle), 1024.0)));
}

// Empty if no prism is cut.
Array<Prism> cut_long_prisms(const Array<Prism>& prisms) {
  if (prisms.count() < kFewestPrisms || prisms.count() >= kMostPieces) return {};
  double longest_piece = kLongestPiece;
  int64_t count = 0;
  for (;; longest_piece *= 1.3) {
    count = 0;
    for (const Prism& prism : prisms) count += pieces_of(prism.box, longest_piece);
    if (count <= kMostPieces) break;
  }
  // A few long prisms cost less in closed forms than a second copy of the model does.
  if (count < prisms.count() + prisms.count() / 4) return {};
  Array<Prism> cut;
  cut.reserve(count);
  for (const Prism& prism : prisms) {
    const int axis = longest_axis(prism.box);
    const int64_t pieces = pieces_of(prism.box, longest_piece);
    const double step = (prism.box.high[axis] - prism.box.low[axis]) / static_cast<double>(pieces);
    Prism piece = prism;
    for (int64_t i = 1; i <= pieces; ++i) {
      piece.box.high[axis] =
          i == pieces ? prism.box.high[axis] : prism.box.low[axis] + step * static_cast<double>(i);
      if (volume_of(piece.box) > 0) cut.push_back(piece);
      piece.box.low[axis] = piece.box.high[axis];
    }
  }
  return cut;
}

}  // namespace

std::optional<Model> subdivide(const Model& model) {
  const Bodies& whole = model.bodies();
  Array<Prism> prisms = cut_long_prisms(whole.prisms);
  if (prisms.empty() && whole.surfaces.empty()) return std::nullopt;
  if (prisms.empty()) prisms.assign(whole.prisms.begin(), whole.prisms.end());
  Bodies parts{whole.meshes, std::move(prisms), whole.vertices, whole.tetrahedra, whole.spheres, {},
               {},           whole.bounds};
  for (const Surface& surface : whole.surfaces) {
    check_count(parts.vertices.count() + count_of(surface.vertices),
                "the model's number of vertices");
    add_solid_tetrahedra(surface, parts);
  }
  return model.with_bodies(std::move(parts));
}

}  // namespace gw
