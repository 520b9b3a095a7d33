#include "index/catalogue.hpp"

#include "index/gauss.hpp"
#include "kernels/exact/sphere.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

constexpr int64_t kGrain = 8192;

// `store(row, item)` writes an item's geometry and returns its entry for Shelf::cell.
template <class List, class BoxOf, class Store>
void stock(Shelf& shelf, const List& items, int columns, const Box& bounds, int threads,
           BoxOf box_of, Store store) {
  const int64_t count = count_of(items);
  shelf.order = morton_order(
      count, bounds, [&](int64_t i) { return box_of(items[i]); }, threads);
  shelf.table.resize(count, columns);
  shelf.cell.resize(count);
  parallel_for(threads, count, kGrain, [&](int64_t first, int64_t end) {
    for (int64_t row = first; row < end; ++row) {
      __builtin_prefetch(&items[shelf.order.items[std::min(row + 16, end - 1)].index]);
      shelf.cell[row] = store(row, items[shelf.order.items[row].index]);
    }
  });
  shelf.table.pad();
}

}  // namespace

Catalogue::Catalogue(const Model& model, int threads) : model_(model) {
  add_meshes();
  add_shelves(threads);
  add_surfaces();
  set_density(model, threads);
}

void Catalogue::add_meshes() {
  for (const TensorMesh& mesh : model_.bodies().meshes) {
    MeshLayout layout{{}, {}, mesh.first_cell};
    Patch all{
        Shape::kCells, static_cast<int32_t>(meshes_.size()), mesh.first_cell, mesh.cells(), {}, {}};
    for (int axis = 0; axis < 3; ++axis) {
      layout.edges[axis] = edges_.count();
      layout.size[axis] = all.size[axis] = mesh.size(axis);
      edges_.insert(edges_.end(), mesh.edges[axis].begin(), mesh.edges[axis].end());
      edges_.insert(edges_.end(), kPadding, mesh.edges[axis].back());
    }
    meshes_.push_back(layout);
    roots_.push_back(all);
  }
}

void Catalogue::add_shelves(int threads) {
  const Bodies& bodies = model_.bodies();
  stock(
      prisms_, bodies.prisms, 6, bodies.bounds, threads,
      [](const Prism& prism) { return prism.box; },
      [&](int64_t row, const Prism& prism) {
        prisms_.table.set_vertices<2>(row, {prism.box.low, prism.box.high});
        return prism.sign < 0 ? ~prism.cell : prism.cell;
      });

  const auto corners = [&](const Tetrahedron& t) {
    const Array<Point>& v = bodies.vertices;
    return std::array<Point, 4>{v[t.corners[0]], v[t.corners[1]], v[t.corners[2]], v[t.corners[3]]};
  };
  stock(
      tetrahedra_, bodies.tetrahedra, 12, bodies.bounds, threads,
      [&](const Tetrahedron& tetrahedron) {
        Box box = kEmptyBox;
        for (const Point& corner : corners(tetrahedron)) extend(box, corner);
        return box;
      },
      [&](int64_t row, const Tetrahedron& tetrahedron) {
        tetrahedra_.table.set_sorted(row, corners(tetrahedron));
        return tetrahedron.cell;
      });

  stock(
      spheres_, bodies.spheres, 4, bodies.bounds, threads,
      [](const Sphere& sphere) { return sphere.box(); },
      [&](int64_t row, const Sphere& sphere) {
        spheres_.table.set_vertices<1>(row, {sphere.centre});
        spheres_.table.at(row, 3) = sphere.radius;
        return static_cast<int32_t>(sphere.cell);
      });

  for (const Shape shape : {Shape::kPrisms, Shape::kTetrahedra, Shape::kSpheres}) {
    if (table(shape).rows() > 0) roots_.push_back({shape, 0, 0, table(shape).rows(), {}, {}});
  }
}

void Catalogue::add_surfaces() {
  int64_t rows = 0;
  for (const Surface& surface : model_.bodies().surfaces) rows += count_of(surface.triangles);
  facets_.resize(rows, 9);
  int64_t row = 0;
  for (const Surface& surface : model_.bodies().surfaces) {
    const Patch all{Shape::kSurface,
                    static_cast<int32_t>(solids_.size()),
                    row,
                    count_of(surface.triangles),
                    {},
                    {}};
    const std::vector<Point>& v = surface.vertices;
    for (const Triangle& t : surface.triangles) {
      facets_.weight[row] = facets_.set_sorted<3>(row, {v[t[0]], v[t[1]], v[t[2]]});
      ++row;
    }
    const Box box = bounds(all);
    solids_.push_back({surface.cell, centre_of(box), half_diagonal(box)});
    roots_.push_back(all);
  }
  facets_.pad();
}

void Catalogue::set_density(const Model& model, int threads) {
  model_ = model;
  const double* density = model.density().data();
  for (Shelf* shelf : {&prisms_, &tetrahedra_, &spheres_}) {
    shelf->table.weight.restamp();
    parallel_for(threads, shelf->table.rows(), kGrain, [&](int64_t first, int64_t end) {
      for (int64_t row = first; row < end; ++row) {
        const int32_t cell = shelf->cell[row];
        shelf->table.weight[row] = cell < 0 ? -density[~cell] : density[cell];
      }
    });
  }
}

Scene<Host> Catalogue::scene() const {
  return {model_.density().view(),
          edges_.view(),
          meshes_.view(),
          prisms_.table.view(),
          tetrahedra_.table.view(),
          spheres_.table.view(),
          facets_.view(),
          solids_.view(),
          {},
          {},
          gauss_rules().view()};
}

const Shelf& Catalogue::shelf(Shape shape) const {
  return shape == Shape::kPrisms ? prisms_ : shape == Shape::kTetrahedra ? tetrahedra_ : spheres_;
}

Box Catalogue::bounds(const Patch& patch) const {
  if (patch.shape != Shape::kCells) return table(patch.shape).bounds(patch.first, patch.count);
  Box box{};
  for (int axis = 0; axis < 3; ++axis) {
    const double* edges = &edges_[meshes_[patch.body].edges[axis] + patch.corner[axis]];
    box.low[axis] = edges[0];
    box.high[axis] = edges[patch.size[axis]];
  }
  return box;
}

Patch Catalogue::slice(const Patch& cells, int axis, int32_t begin, int32_t end) const {
  const int32_t* size = meshes_[cells.body].size;
  Patch part = cells;
  part.first += int64_t{begin} * (axis > 0 ? size[0] : 1) * (axis > 1 ? size[1] : 1);
  part.corner[axis] += begin;
  part.size[axis] = end - begin;
  part.count = int64_t{part.size[0]} * part.size[1] * part.size[2];
  return part;
}

Patch Catalogue::single(const Patch& patch, int64_t index) const {
  if (patch.shape == Shape::kSurface) return patch;
  if (patch.shape != Shape::kCells) return {patch.shape, 0, patch.first + index, 1, {}, {}};
  Patch cell = patch;
  for (int axis = 0; axis < 3; ++axis) {
    const auto at = static_cast<int32_t>(index % patch.size[axis]);
    cell = slice(cell, axis, at, at + 1);
    index /= patch.size[axis];
  }
  return cell;
}

double Catalogue::volume(const Patch& single) const {
  if (single.shape == Shape::kCells || single.shape == Shape::kPrisms)
    return volume_of(bounds(single));
  const ElementTable& rows = table(single.shape);
  if (single.shape == Shape::kSpheres) return sphere_mass(rows.at(single.first, 3), 1.0);
  const bool cones = single.shape == Shape::kSurface;
  const Point apex = cones ? solids_[single.body].centre : rows.vertex(single.first, 3);
  double sum = 0;
  for (int64_t row = single.first; row < single.first + single.count; ++row) {
    const Point a = rows.vertex(row, 0);
    sum += (cones ? rows.weight[row] : 1) *
           dot(a - apex, cross(rows.vertex(row, 1) - a, rows.vertex(row, 2) - a));
  }
  return std::abs(sum) / 6;
}

}  // namespace gw
