#include "index/element_store.hpp"

#include "index/elements.hpp"
#include "index/gauss.hpp"
#include "index/list_order.hpp"
#include "kernels/shapes/shapes.hpp"
#include "support/parallel.hpp"

namespace gw {
namespace {

// `store(row, item)` writes an item's geometry and its entry of the map. Each thread has a copy.
template <class List, class BoxOf, class Store>
void fill_block(ElementBlock& block, const List& items, int columns, const Box& bounds, int threads,
                BoxOf box_of, Store store) {
  const int64_t count = count_of(items);
  block.table.resize(count, columns);
  // The sort borrows the table's memory, which is not yet filled.
  block.order = morton_order(
      count, bounds, [&](int64_t i) { return box_of(items[i]); }, threads,
      count > 0 ? &block.table.at(0, 0) : nullptr);
  block.map.resize(count);
  parallel_for(threads, count, grain_of_fresh_rows(count, threads),
               [&](int64_t first, int64_t end) {
                 Store own = store;
                 for (int64_t row = first; row < end; ++row) {
                   // An item may lie across two cache lines.
                   const auto* ahead = &items[block.order.items[std::min(row + 24, end - 1)].index];
                   __builtin_prefetch(ahead);
                   __builtin_prefetch(reinterpret_cast<const char*>(ahead + 1) - 1);
                   own(row, items[block.order.items[row].index]);
                 }
               });
  block.table.pad();
}

// Most models are in layers, so an element often has the vertical moments of the one before.
class LayerMemory {
 public:
  explicit LayerMemory(const Bodies& bodies) : bodies_(bodies) {}

  const VerticalMoments<double>& moments_of(const GradedPrism& element) {
    const std::array layer{element.box.low.z, element.box.high.z, element.at_bottom,
                           element.at_top};
    if (layer != layer_) moments_ = vertical_moments(element, bodies_);
    layer_ = layer;
    return moments_;
  }

 private:
  const Bodies& bodies_;
  std::array<double, 4> layer_{};  // no element is so thin
  VerticalMoments<double> moments_{};
};

// The distance from a solid's centre beyond which quadrature replaces its facets' closed forms.
// Those lose the digits of distance^2 radius / volume, as a tetrahedron's do, so a thin solid
// loses them sooner. Quadrature needs five radii, and costs less the farther it is.
double facet_reach(double radius, double volume) {
  return std::clamp(std::sqrt(kMostFacetCancellation * volume / radius), 5 * radius, 300 * radius);
}

// Calls use(element) for each element of a patch.
template <class Use>
void each_element(const Scene<Host>& scene, const Patch& patch, Use use) {
  with_shape<double>(patch.shape, [&](auto tag) {
    each_batch<typename decltype(tag)::Type>(
        Batch<double, Host>{scene, patch, 0, true}, patch.count,
        [&](const auto& element, const Batch<double, Host>& /*batch*/) { use(element); });
  });
}

}  // namespace

ElementStore::ElementStore(const Model& model, int threads) : model_(model) {
  add_meshes();
  const Lists unsorted = lists();
  for (const Shape shape : {Shape::kPrisms, Shape::kTetrahedra})
    block_of(shape).order = order_of_list(shape, model_.bodies(), unsorted, *kernels_, threads);
  add_blocks(threads);
  add_surfaces();
  set_density(model, threads);
}

void ElementStore::add_meshes() {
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

Lists ElementStore::lists() const {
  const Bodies& bodies = model_.bodies();
  const auto list = [&](const auto& elements, Shape shape) {
    const MortonOrder& order = block(shape).order;
    return List<std::decay_t<decltype(elements[0])>>{
        elements.data(), order.items.data(), order.items.count(), order.shift(), elements.count()};
  };
  return {list(bodies.prisms, Shape::kPrisms), list(bodies.tetrahedra, Shape::kTetrahedra),
          bodies.vertices.data(), model_.density().data()};
}

void ElementStore::copy_lists(int threads) {
  if (lists_copied_) return;
  const Lists sorted = lists();
  const auto copy = [&](Shape shape, const auto& list) {
    ElementBlock& own = block_of(shape);
    own.table.resize(list.count, listed_columns(shape));
    own.map.resize(list.count);
    // Whole vectors, and few enough that the map finds their items still in the cache.
    constexpr int64_t piece = 512;
    const int64_t grain = divide_up(grain_of_fresh_rows(list.count, threads), piece) * piece;
    parallel_for(threads, list.count, grain, [&](int64_t begin, int64_t end) {
      for (int64_t first = begin; first < end; first += piece) {
        const Patch rows{shape, 0, first, std::min(piece, end - first), {}, {}};
        kernels_->copy_listed(sorted, rows, own.table.rows_from(first), kRowsAhead);
        for (int64_t row = first; row < first + rows.count; ++row) {
          own.map.set(row, list.at(row)->cell, list.at(row)->sign);
        }
      }
    });
    own.table.pad();
  };
  copy(Shape::kPrisms, sorted.prisms);
  copy(Shape::kTetrahedra, sorted.tetrahedra);
  lists_copied_ = true;
}

void ElementStore::add_blocks(int threads) {
  const Bodies& bodies = model_.bodies();
  ElementBlock& spheres = block_of(Shape::kSpheres);
  fill_block(
      spheres, bodies.spheres, 4, bodies.bounds, threads,
      [](const Sphere& sphere) { return sphere.box(); },
      [&](int64_t row, const Sphere& sphere) {
        spheres.table.set_vertices<1>(row, {sphere.centre});
        spheres.table.at(row, 3) = sphere.radius;
        spheres.map.set(row, static_cast<int32_t>(sphere.cell), 1);
      });

  ElementBlock& graded = block_of(graded_shape());
  fill_block(
      graded, bodies.graded, kGradedColumns, bodies.bounds, threads,
      [&](const GradedPrism& element) { return bounds_of(element, bodies.globe); },
      [&, layers = LayerMemory(bodies)](int64_t row, const GradedPrism& element) mutable {
        ElementTable& table = graded.table;
        const VerticalMoments<double>& vertical = layers.moments_of(element);
        table.set_vertices<2>(row, {element.box.low, element.box.high});
        table.at(row, kFactorAtBottom) = element.at_bottom;
        table.at(row, kFactorAtTop) = element.at_top;
        table.at(row, kVerticalMass) = vertical.mass;
        table.at(row, kMeanElevation) = vertical.mean;
        table.at(row, kElevationVariance) = vertical.variance;
        graded.map.set(row, element.cell, element.sign);
      });

  for (const Shape shape : loose_shapes()) {
    const int64_t rows = block(shape).order.rows();
    if (rows > 0) roots_.push_back({shape, 0, 0, rows, {}, {}});
  }
}

void ElementStore::add_surfaces() {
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
    solids_.push_back({surface.cell, {}, 0});
    const Box box = bounds(all);
    solids_.back().centre = centre_of(box);
    solids_.back().reach = facet_reach(half_diagonal(box), volume(all));
    roots_.push_back(all);
  }
  facets_.pad();
}

void ElementStore::set_density(const Model& model, int threads) {
  GW_ASSERT(model.geometry_stamp() == model_.geometry_stamp());
  model_ = model;
  const double* density = model.density().data();
  for (const Shape shape : loose_shapes()) {
    if (is_listed(shape) && !lists_copied_) continue;
    ElementBlock& own = block_of(shape);
    own.table.weight.restamp();
    own.map.apply(density, own.table.weight.data(), threads);
  }
}

Scene<Host> ElementStore::scene() const {
  return {model_.density().view(),
          edges_.view(),
          meshes_.view(),
          table(Shape::kPrisms).view(),
          table(Shape::kTetrahedra).view(),
          table(Shape::kSpheres).view(),
          facets_.view(),
          table(graded_shape()).view(),
          profile_of(model_.bodies()).view(),
          model_.bodies().globe,
          solids_.view(),
          {},
          {},
          gauss_rules().view(),
          lists_copied_ ? Lists{} : lists()};
}

// Where tesseroids lie nearly along the kernels' axes, the one that holds them all has about the
// same bounds, for a fraction of the work.
std::optional<Box> ElementStore::level_bounds(const Patch& tesseroids) const {
  // In radians, and in degrees.
  constexpr double most_tilt = 0.1;
  constexpr double widest = 5;
  const ElementTable& rows = table(Shape::kTesseroids);
  Box degrees = kEmptyBox;
  for (int64_t row = tesseroids.first; row < tesseroids.first + tesseroids.count; ++row)
    extend(degrees, Box{rows.vertex(row, 0), rows.vertex(row, 1)});
  const Point size = degrees.high - degrees.low;
  if (std::max(size.x, size.y) > widest) return std::nullopt;
  const Tesseroid<double> whole{degrees, model_.bodies().globe};
  const Frame<double> frame = whole.enclosure().frame;
  if (std::min(frame.east.x, frame.north.y) < std::cos(most_tilt)) return std::nullopt;
  return bounds_of(whole);
}

Box ElementStore::loose_bounds(const Patch& patch) const {
  if (is_listed(patch.shape)) return kernels_->listed_bounds(lists(), patch);
  if (patch.shape == Shape::kTesseroids) {
    if (const std::optional<Box> level = level_bounds(patch)) return *level;
  }
  Box box = kEmptyBox;
  each_element(scene(), patch, [&](const auto& element) { extend(box, element.bounds()); });
  return box;
}

Patch ElementStore::slice(const Patch& cells, int axis, int32_t begin, int32_t end) const {
  const int32_t* size = meshes_[cells.body].size;
  // Built whole, since a patch that was changed in part would be slow to copy.
  const auto corner = [&](int i) { return cells.corner[i] + (i == axis ? begin : 0); };
  const auto count = [&](int i) { return i == axis ? end - begin : cells.size[i]; };
  return {cells.shape,
          cells.body,
          cells.first + int64_t{begin} * (axis > 0 ? size[0] : 1) * (axis > 1 ? size[1] : 1),
          int64_t{count(0)} * count(1) * count(2),
          {corner(0), corner(1), corner(2)},
          {count(0), count(1), count(2)}};
}

Patch ElementStore::single(const Patch& patch, int64_t index) const {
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

double ElementStore::volume(const Patch& single) const {
  double sum = 0;
  each_element(scene(), single, [&](const auto& element) { sum += element.volume(); });
  return std::abs(sum);
}

}  // namespace gw
