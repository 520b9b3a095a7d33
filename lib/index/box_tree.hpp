// Builds a binary hierarchy of boxes.
#pragma once

#include "kernels/walk/layout.hpp"
#include "model/box.hpp"
#include "support/array.hpp"

namespace gw {

// Appends the nodes over items[first, end), which it reorders. An item has a `box`.
// `is_leaf(first, end, box)` stops it.
template <class Item, class IsLeaf>
void grow_box_tree(Array<BoxNode>& nodes, Array<Item>& items, int64_t first, int64_t end,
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
    grow_box_tree(nodes, items, first, cut, origin, is_leaf);
    grow_box_tree(nodes, items, cut, end, origin, is_leaf);
  }
  nodes[place].skip = static_cast<int32_t>(nodes.size());
}

}  // namespace gw
