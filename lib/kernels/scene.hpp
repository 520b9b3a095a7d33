// A model as the closed forms and the moments read it.
#pragma once

#include "kernels/frame.hpp"
#include "kernels/lists.hpp"
#include "kernels/view.hpp"

namespace gw {

// Arrays that are read by the vector hold this many spare items, which repeat the last.
constexpr int kPadding = 8;
// The most elements in a leaf of the tree. Larger leaves mean fewer moments to make and keep, but
// more points to sum near each station. With 64, a leaf's elements are the bits of one word.
constexpr int kLeafSize = 64;
// Most leaves of a mesh have this many cells along each axis.
constexpr int kRowLength = 4;

enum class Shape : int32_t {
  kCells,       // an index box of a tensor mesh
  kPrisms,      // loose prisms
  kTetrahedra,  // with their vertices in lexicographic order
  kSpheres,
  kGradedPrisms,  // whose density varies with elevation
  kTesseroids,    // the same on a round Earth
  kSurface        // the facets of one closed surface
};
constexpr int kShapeCount = static_cast<int>(Shape::kSurface) + 1;
// Whether it is one of those in Lists.
GW_INLINE bool is_listed(Shape shape) {
  return shape == Shape::kPrisms || shape == Shape::kTetrahedra;
}

// The columns of such a shape's table: three for each stored vertex.
GW_INLINE constexpr int listed_columns(Shape shape) { return shape == Shape::kPrisms ? 6 : 12; }

// What a patch in a direct sum stands for.
enum class Form : int32_t {
  kElements,
  kNodes,  // a run of a tensor mesh's nodes along the east axis, weighted by density differences
  kFaces   // rows of Scene::faces: facets between tetrahedra, weighted by density jumps
};

// Some elements of one shape.
struct Patch {
  Shape shape;
  int32_t body;   // the mesh or surface, where the shape has one
  int64_t first;  // in the shape's table; for cells, the first one's number in the model
  int64_t count;
  int32_t corner[3];  // cells and nodes: the first one's place in the mesh
  int32_t size[3];    // cells: how many along each axis
};

struct MeshLayout {
  int64_t edges[3];  // where each axis starts in Scene::edges
  int32_t size[3];   // cells along each axis
  int64_t first_cell;
};

// Columns of numbers, one row for each element, and a weight for each row.
template <class Space>
struct Table {
  View<double, Space> columns;
  View<double, Space> weight;
  int64_t stride;
  GW_INLINE const double* column(int index) const { return columns.data() + index * stride; }
  GW_MEMBERS(columns, weight, stride)
};

// The body inside a closed surface.
struct Solid {
  int64_t cell;
  Point centre;
  double reach;  // the distance from the centre beyond which its facets cancel too far
};

// Between two elevations, a density profile multiplies densities by
// factor + slope (h - elevation). A model with no profile has one piece, of factor 1.
struct ProfilePiece {
  double bottom, top;
  double elevation, factor, slope;
};

// The columns of Scene::graded that follow an element's low and high corners. A tesseroid's corners
// are longitude and latitude in degrees, and elevation.
enum GradedColumn {
  kFactorAtBottom = 6,  // times the profile, these two give a factor that is nowhere negative
  kFactorAtTop,
  kVerticalMass,  // this and the next two are those of VerticalMoments
  kMeanElevation,
  kElevationVariance,
  kGradedColumns
};

// A cell that needs a longer rule is near enough for its closed form to keep its digits.
constexpr int kMostGaussPoints = 16;

// An n-point Gauss-Legendre rule on (-1, 1), with weights that sum to 1.
struct GaussRule {
  double node[kMostGaussPoints];
  double weight[kMostGaussPoints];
  double reach;  // the largest half-width over distance at which it gives the tensor to 1e-11
};

template <class Space>
struct Scene {
  View<double, Space> density;  // of every cell of the model
  View<double, Space> edges;
  View<MeshLayout, Space> meshes;
  Table<Space> prisms;      // low corner, high corner
  Table<Space> tetrahedra;  // four vertices
  Table<Space> spheres;     // centre, radius
  Table<Space> facets;      // three vertices; the weight is +1 or -1, as they wind outwards or not
  Table<Space> graded;      // graded prisms or tesseroids; see GradedColumn
  View<ProfilePiece, Space> profile;
  Globe globe;
  View<Solid, Space> solids;
  View<double, Space> node_weight;
  Table<Space> faces;            // three vertices
  View<GaussRule, Space> gauss;  // the rule with n points is at n - 1
  // Set if the tables of prisms and tetrahedra are empty. Only a LeafTable can then read them.
  std::conditional_t<std::is_same_v<Space, Host>, Lists, NoLists> lists{};
  GW_INLINE bool reads_list(Shape shape) const {
    return is_listed(shape) && lists.density != nullptr;
  }
  GW_MEMBERS(density, edges, meshes, prisms, tetrahedra, spheres, facets, graded, profile, globe,
             solids, node_weight, faces, gauss)
};

// Calls use(the number in the model of its first cell) for each row of a patch of cells.
template <class Space, class Use>
GW_INLINE void each_row_of_cells(const Scene<Space>& scene, const Patch& cells, Use use) {
  const int32_t* size = scene.meshes[cells.body].size;
  for (int64_t k = 0; k < cells.size[2]; ++k) {
    for (int64_t j = 0; j < cells.size[1]; ++j) use(cells.first + (k * size[1] + j) * size[0]);
  }
}

}  // namespace gw
