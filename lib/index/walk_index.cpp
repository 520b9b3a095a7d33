#include "index/walk_index.hpp"

namespace gw {
namespace {

// A box of the cover is not divided once mass fills this share of it.
constexpr double kWellFilled = 0.2;
constexpr int64_t kOccupantsPerLeaf = 3;

struct Item {
  Box box;
  double volume;
  Occupant occupant;
};

// Appends the nodes over items[first, end), which it reorders. `is_leaf(first, end, box)` stops it.
template <class IsLeaf>
void grow(Array<BoxNode>& nodes, Array<Item>& items, int64_t first, int64_t end,
          const Point& origin,  // NOLINT(misc-no-recursion)
          IsLeaf is_leaf) {
  if (first == end) return;
  Box box = kEmptyBox;
  Box centres = kEmptyBox;
  for (int64_t i = first; i < end; ++i) {
    extend(box, items[i].box);
    extend(centres, centre_of(items[i].box));
  }
  const size_t place = nodes.size();
  nodes.push_back({{box.low - origin, box.high - origin},
                   0,
                   static_cast<int32_t>(first),
                   0,
                   static_cast<float>(half_diagonal(box))});
  if (end - first == 1 || is_leaf(first, end, box)) {
    nodes[place].count = static_cast<int32_t>(end - first);
  } else {
    // At the middle in space, which parts separate bodies, unless that is too lopsided.
    const int axis = longest_axis(centres);
    const auto along = [&](const Item& item) { return item.box.low[axis] + item.box.high[axis]; };
    const double middle = centres.low[axis] + centres.high[axis];
    const auto begin = items.begin();
    int64_t cut = std::partition(begin + first, begin + end,
                                 [&](const Item& item) { return along(item) < middle; }) -
                  begin;
    if (std::min(cut - first, end - cut) <= (end - first) / 64) {
      cut = (first + end) / 2;
      std::nth_element(begin + first, begin + cut, begin + end,
                       [&](const Item& a, const Item& b) { return along(a) < along(b); });
    }
    grow(nodes, items, first, cut, origin, is_leaf);
    grow(nodes, items, cut, end, origin, is_leaf);
  }
  nodes[place].skip = static_cast<int32_t>(nodes.size());
}

// A facet answers for the points under it, down to the bottom of its surface.
void add_facets(const ElementStore& store, const Patch& surface, double bottom,
                Array<Item>& occupants) {
  for (int64_t row = surface.first; row < surface.first + surface.count; ++row) {
    Box shadow = store.bounds({surface.shape, surface.body, row, 1, {}, {}});
    shadow.low.z = bottom;
    occupants.push_back({shadow, 0, {Shape::kSurface, surface.body, row}});
  }
}

}  // namespace

WalkIndex::WalkIndex(const ElementStore& store, const Hierarchy& hierarchy) {
  const Model& model = store.model();
  Array<Item> occupants;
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
      if (leaf.shape == Shape::kSurface) {
        add_facets(store, leaf, item.box.low.z, occupants);
      } else if (leaf.shape != Shape::kCells) {
        occupants.push_back(item);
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
      occupants.push_back({mesh_boxes[body], 0, {Shape::kCells, body, 0}});
  }
  for (const FunctionBody& function : model.bodies().functions) {
    masses.push_back({function.box, volume_of(function.box), {}});
  }
  for (const Item& item : masses) {
    extend(box, item.box);
    volume += item.volume;
  }

  grow(cover_, masses, 0, masses.count(), origin(),
       [&](int64_t first, int64_t end, const Box& around) {
         double filled = 0;
         for (int64_t i = first; i < end; ++i) filled += masses[i].volume;
         return filled >= kWellFilled * volume_of(around);
       });
  grow(index_, occupants, 0, occupants.count(), origin(),
       [&](int64_t first, int64_t end, const Box& /*around*/) {
         const auto is_mesh = [](const Item& item) { return item.occupant.shape == Shape::kCells; };
         return end - first <= kOccupantsPerLeaf &&
                std::none_of(occupants.begin() + first, occupants.begin() + end, is_mesh);
       });
  occupants_.reserve(occupants.size());
  for (const Item& item : occupants) occupants_.push_back(item.occupant);
}

}  // namespace gw
