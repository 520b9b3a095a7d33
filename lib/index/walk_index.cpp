#include "index/walk_index.hpp"

#include "index/box_tree.hpp"

namespace gw {
namespace {

// A box of the cover is not divided once mass fills this share of it.
constexpr double kWellFilled = 0.2;
constexpr int64_t kOccupantsPerLeaf = 3;

struct Item {
  Box box;
  double volume;
  MediumElement element;
};

// A facet is tested for the points under it, down to the bottom of its surface.
void add_facets(const ElementStore& store, const Patch& surface, double bottom,
                Array<Item>& elements) {
  for (int64_t row = surface.first; row < surface.first + surface.count; ++row) {
    Box shadow = store.bounds({surface.shape, surface.body, row, 1, {}, {}});
    shadow.low.z = bottom;
    elements.push_back({shadow, 0, {Shape::kSurface, surface.body, row}});
  }
}

}  // namespace

WalkIndex::WalkIndex(const ElementStore& store, const Hierarchy& hierarchy) {
  const Model& model = store.model();
  Array<Item> elements;
  Array<Item> masses;
  std::vector<Box> mesh_boxes(model.bodies().meshes.size(), kEmptyBox);
  for (const Patch& leaf : hierarchy.leaves) {
    const size_t before = masses.size();
    Item whole{kEmptyBox, 0, {}};
    store.each_cell(leaf, [&](int64_t index, int64_t cell, double sign) {
      const double density = sign * model.density()[cell];
      if (density == 0) return;
      const Patch single = store.single(leaf, index);
      const Item item{
          store.bounds(single), store.volume(single), {leaf.shape, leaf.body, single.first}};
      masses.push_back(item);
      extend(whole.box, item.box);
      whole.volume += item.volume;
      mass += density * item.volume;
      absolute_mass += std::abs(density) * item.volume;
      largest_density = std::max(largest_density, std::abs(density));
      if (leaf.shape == Shape::kSurface) {
        add_facets(store, leaf, item.box.low.z, elements);
      } else if (leaf.shape != Shape::kCells) {
        elements.push_back(item);
      }
    });
    if (is_empty(whole.box)) continue;
    if (whole.volume >= kWellFilled * volume_of(whole.box)) {
      masses.resize(before);
      masses.push_back(whole);
    }
    if (leaf.shape == Shape::kCells) extend(mesh_boxes[leaf.body], whole.box);
  }
  for (int32_t body = 0; body < count_of(mesh_boxes); ++body) {
    if (!is_empty(mesh_boxes[body]))
      elements.push_back({mesh_boxes[body], 0, {Shape::kCells, body, 0}});
  }
  for (const FunctionBody& function : model.bodies().functions) {
    masses.push_back({function.box, volume_of(function.box), {}});
  }
  for (const Item& item : masses) {
    extend(box, item.box);
    volume += item.volume;
  }

  grow_box_tree(cover_, masses, 0, masses.count(), origin(),
                [&](int64_t first, int64_t end, const Box& around) {
                  double filled = 0;
                  for (int64_t i = first; i < end; ++i) filled += masses[i].volume;
                  return filled >= kWellFilled * volume_of(around);
                });
  grow_box_tree(index_, elements, 0, elements.count(), origin(),
                [&](int64_t first, int64_t end, const Box& /*around*/) {
                  const auto is_mesh = [](const Item& item) {
                    return item.element.shape == Shape::kCells;
                  };
                  return end - first <= kOccupantsPerLeaf &&
                         std::none_of(elements.begin() + first, elements.begin() + end, is_mesh);
                });
  elements_.reserve(elements.size());
  for (const Item& item : elements) elements_.push_back(item.element);
}

}  // namespace gw
