#include "index/solid_tetrahedra.hpp"

#include "index/morton.hpp"
#include "model/bodies.hpp"

namespace gw {
namespace {

// A surface with no more facets than this shrinks to a point in one step.
constexpr size_t kFewFacets = 64;
// A step is taken once its grid leaves at most this share of the vertices. Smaller steps would
// sweep the same facets more often.
constexpr double kMostKept = 0.4;

class Simplifier {
 public:
  Simplifier(const Surface& surface, Bodies& bodies)
      : vertices_(surface.vertices),
        cell_(static_cast<int32_t>(surface.cell)),
        first_vertex_(static_cast<int32_t>(bodies.vertices.size())),
        tetrahedra_(bodies.tetrahedra),
        facets_(surface.triangles),
        target_(surface.vertices.size()) {
    bodies.vertices.insert(bodies.vertices.end(), vertices_.begin(), vertices_.end());
    facets_.insert(facets_.end(), surface.seams.begin(), surface.seams.end());
  }

  void run() {
    if (facets_.size() > kFewFacets) {
      Array<Keyed> kept = sorted_vertices();
      for (int shift = 0; shift < 63 && facets_.size() > kFewFacets; shift += 3) {
        if (merge_vertices(kept, shift)) move_vertices();
      }
    }
    if (facets_.empty()) return;
    std::fill(target_.begin(), target_.end(), facets_[0][0]);
    move_vertices();
  }

 private:
  // Along a Z-order curve, so that those of one cell of any grid lie together.
  Array<Keyed> sorted_vertices() const {
    std::vector<int32_t> used;
    std::vector<bool> seen(vertices_.size());
    Box bounds = kEmptyBox;
    for (const Triangle& facet : facets_) {
      for (const int32_t corner : facet) {
        if (seen[corner]) continue;
        seen[corner] = true;
        used.push_back(corner);
        extend(bounds, vertices_[corner]);
      }
    }
    const auto box_of = [&](int64_t i) { return Box{vertices_[used[i]], vertices_[used[i]]}; };
    Array<Keyed> sorted = morton_order(count_of(used), bounds, box_of, 1).items;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const Keyed& a, const Keyed& b) { return a.key < b.key; });
    for (Keyed& item : sorted) item.index = used[item.index];
    return sorted;
  }

  // Sends the vertices of each cell to the one nearest their mean, if that leaves few enough.
  bool merge_vertices(Array<Keyed>& kept, int shift) {
    const auto same_cell = [&](size_t a, size_t b) {
      return kept[a].key >> shift == kept[b].key >> shift;
    };
    double cells = 1;
    for (size_t i = 1; i < kept.size(); ++i) cells += same_cell(i - 1, i) ? 0 : 1;
    if (cells > kMostKept * static_cast<double>(kept.size())) return false;
    size_t count = 0;
    for (size_t first = 0, end = 0; first < kept.size(); first = end) {
      Point sum{};
      for (; end < kept.size() && same_cell(first, end); ++end)
        sum = sum + vertices_[kept[end].index];
      const Point mean = sum * (1 / static_cast<double>(end - first));
      const Keyed chosen =
          *std::min_element(&kept[first], kept.data() + end, [&](const Keyed& a, const Keyed& b) {
            return dot(vertices_[a.index] - mean, vertices_[a.index] - mean) <
                   dot(vertices_[b.index] - mean, vertices_[b.index] - mean);
          });
      for (size_t i = first; i < end; ++i) target_[kept[i].index] = chosen.index;
      kept[count++] = chosen;
    }
    kept.resize(count);
    return true;
  }

  // Every facet moves its vertices in the order of their numbers, so that the faces which
  // neighbours sweep are the same and cancel.
  void move_vertices() {
    size_t count = 0;
    for (Triangle facet : facets_) {
      std::array<int, 3> order{0, 1, 2};
      std::sort(order.begin(), order.end(), [&](int a, int b) { return facet[a] < facet[b]; });
      for (const int corner : order) {
        const int32_t to = target_[facet[corner]];
        add_tetrahedron({to, facet[0], facet[1], facet[2]});
        facet[corner] = to;
      }
      if (facet[0] != facet[1] && facet[1] != facet[2] && facet[0] != facet[2])
        facets_[count++] = facet;
    }
    facets_.resize(count);
  }

  // It counts positively if its first vertex lies behind the facet that the others make.
  void add_tetrahedron(std::array<int32_t, 4> k) {
    if (k[0] == k[1] || k[0] == k[2] || k[0] == k[3]) return;
    const int sign =
        orientation({vertices_[k[0]], vertices_[k[1]], vertices_[k[2]], vertices_[k[3]]});
    if (sign == 0) return;
    for (int32_t& corner : k) corner += first_vertex_;
    tetrahedra_.push_back({k, cell_, sign});
  }

  const std::vector<Point>& vertices_;
  int32_t cell_, first_vertex_;
  Array<Tetrahedron>& tetrahedra_;
  std::vector<Triangle> facets_;
  std::vector<int32_t> target_;  // where each vertex moves in this step
};

}  // namespace

void add_solid_tetrahedra(const Surface& surface, Bodies& bodies) {
  Simplifier(surface, bodies).run();
}

}  // namespace gw
