#include "index/hierarchy.hpp"

#include "support/parallel.hpp"

namespace gw {
namespace {

// From this depth on, pieces are halved by count, which keeps the depth below kMostDepth.
constexpr int kDeepestSpatialSplit = 20;
constexpr int32_t kNoChild = 0;  // the root is nobody's child

// What a node holds: one patch, or several whole bodies.
struct Piece {
  Patch patch;
  int64_t first_body = 0, bodies = 0;
  double size = 0;  // the length that a split would halve
};

class Splitter {
 public:
  explicit Splitter(const ElementStore& store) : store_(store) {
    for (const Patch& root : store.roots()) {
      bodies_.push_back({root, store.roots().size() > 1 ? centre_of(store.bounds(root)) : Point{}});
    }
  }

  Piece whole() const { return of_bodies(0, count_of(bodies_)); }
  static bool is_leaf(const Piece& piece) { return elements(piece) <= kLeafSize; }

  // Splits the longest piece again and again. Above the last level it stops at pieces that will
  // fill one group of leaves, since groups that are mostly empty would waste memory.
  void split(const Piece& node, bool by_count, std::vector<Piece>& pieces) {
    if (node.bodies == 0 && split_into_octants(node.patch, pieces)) return;
    constexpr int64_t leaf = kLeafSize;
    const int64_t full_group = kSiblings * leaf;
    const int64_t enough = elements(node) > full_group ? full_group : leaf / 2;
    const auto urgency = [&](const Piece& piece) {
      const int64_t count = elements(piece);
      return std::make_tuple(count > enough, count > leaf, by_count || piece.bodies > 0 ? count : 0,
                             piece.size, count);
    };
    pieces.assign(1, node);
    while (pieces.size() < kSiblings) {
      const auto next =
          std::max_element(pieces.begin(), pieces.end(),
                           [&](const Piece& a, const Piece& b) { return urgency(a) < urgency(b); });
      if (elements(*next) <= enough) break;
      const std::pair<Piece, Piece> halves = next->bodies > 0 ? halve_bodies(*next)
                                             : next->patch.shape == Shape::kCells
                                                 ? halve_cells(next->patch, by_count)
                                                 : halve_rows(next->patch, by_count);
      *next = halves.first;
      pieces.insert(next + 1, halves.second);
    }
  }

 private:
  struct Body {
    Patch patch;
    Point centre;
  };

  // Most groups of a mesh are 8 x 8 x 8 cells in a stout box, whose leaves need no search.
  bool split_into_octants(const Patch& cells, std::vector<Piece>& pieces) const {
    constexpr int32_t half = 4;
    if (cells.shape != Shape::kCells || std::count(cells.size, cells.size + 3, 2 * half) < 3)
      return false;
    const Box box = store_.bounds(cells);
    const Point size = box.high - box.low;
    if (size[longest_axis(box)] > 2.1 * std::min({size.x, size.y, size.z})) return false;
    pieces.assign(1, Piece{cells});
    pieces.resize(kSiblings);
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < 1 << axis; ++i) {
        pieces[i + (1 << axis)].patch = store_.slice(pieces[i].patch, axis, half, 2 * half);
        pieces[i].patch = store_.slice(pieces[i].patch, axis, 0, half);
      }
    }
    return true;
  }

  static int64_t elements(const Piece& piece) {
    if (piece.bodies > 0) return (int64_t{1} << 40) + piece.bodies;
    return piece.patch.shape == Shape::kSurface ? 1 : piece.patch.count;
  }

  Piece of_bodies(int64_t first, int64_t count) const {
    return count == 1 ? of_patch(bodies_[first].patch) : Piece{{}, first, count, 0};
  }

  // The box of a patch of cells, flat along the axes that cannot be split.
  Box divisible_box(const Patch& cells) const {
    Box box = store_.bounds(cells);
    for (int axis = 0; axis < 3; ++axis) {
      if (cells.size[axis] == 1) box.high[axis] = box.low[axis];
    }
    return box;
  }

  uint64_t differing_bits(const Patch& rows) const {
    const Array<Keyed>& items = store_.block(rows.shape).order.items;
    return items[rows.first].key ^ items[rows.first + rows.count - 1].key;
  }

  Piece of_patch(const Patch& patch) const {
    Piece piece{patch};
    if (patch.shape == Shape::kCells) {
      const Box box = divisible_box(patch);
      piece.size = (box.high - box.low)[longest_axis(box)];
    } else if (patch.shape != Shape::kSurface && differing_bits(patch) != 0) {
      piece.size = std::ldexp(store_.block(patch.shape).order.unit,
                              highest_bit(differing_bits(patch)) / 3 + 1);
    }
    return piece;
  }

  std::pair<Piece, Piece> halve_bodies(const Piece& piece) {
    const auto first = bodies_.begin() + piece.first_body;
    Box box = kEmptyBox;
    std::for_each(first, first + piece.bodies, [&](const Body& body) { extend(box, body.centre); });
    const int axis = longest_axis(box);
    const int64_t half = piece.bodies / 2;
    std::nth_element(first, first + half, first + piece.bodies,
                     [&](const Body& a, const Body& b) { return a.centre[axis] < b.centre[axis]; });
    return {of_bodies(piece.first_body, half),
            of_bodies(piece.first_body + half, piece.bodies - half)};
  }

  std::pair<Piece, Piece> halve_cells(const Patch& cells, bool by_count) const {
    const Box box = divisible_box(cells);
    const int axis = longest_axis(box);
    const int32_t size = cells.size[axis];
    int32_t cut = size / 2;
    if (!by_count) {
      const double* edges =
          &store_.model().bodies().meshes[cells.body].edges[axis][cells.corner[axis]];
      const double middle = centre_of(box)[axis];
      cut = static_cast<int32_t>(std::lower_bound(edges + 1, edges + size - 1, middle) - edges);
      if (cut > 1 && middle - edges[cut - 1] < edges[cut] - middle) --cut;
      // A cut at a round number of cells, if one is near, leaves full leaves and full groups.
      for (const int32_t unit : {64, 32, 16, 8, 4}) {
        const int32_t round = (cut + unit / 2) / unit * unit;
        if (round < size && std::abs(edges[round] - middle) < 0.17 * (edges[size] - edges[0])) {
          cut = round;
          break;
        }
      }
    }
    return {of_patch(store_.slice(cells, axis, 0, cut)),
            of_patch(store_.slice(cells, axis, cut, size))};
  }

  std::pair<Piece, Piece> halve_rows(const Patch& rows, bool by_count) const {
    Patch low = rows;
    low.count = rows.count / 2;
    if (const uint64_t differing = differing_bits(rows); !by_count && differing != 0) {
      const Keyed* first = &store_.block(rows.shape).order.items[rows.first];
      const uint64_t bit = uint64_t{1} << highest_bit(differing);
      low.count = std::partition_point(first, first + rows.count,
                                       [&](const Keyed& item) { return (item.key & bit) == 0; }) -
                  first;
    }
    return {of_patch(low),
            of_patch({rows.shape, 0, rows.first + low.count, rows.count - low.count, {}, {}})};
  }

  const ElementStore& store_;
  std::vector<Body> bodies_;
};

}  // namespace

Hierarchy::Hierarchy(const ElementStore& store, int threads) : levels{0} {
  Splitter splitter(store);
  std::vector<Piece> nodes{splitter.whole()};
  if (store.roots().empty()) {
    groups.assign(1, Group{});
    levels.push_back(1);
    return;
  }
  // Room for the usual number of groups, so that they are seldom moved. Unused pages cost nothing.
  groups.reserve(1 + store.model().cells() / kLeafSize / 4);
  while (!nodes.empty()) {
    // Each task splits some nodes of this level and numbers its own children from 0.
    struct ChildNodes {
      std::vector<Piece> inner;
      std::vector<Patch> leaves;
    };
    constexpr int64_t grain = 64;
    const int64_t start = groups.count();
    const bool by_count = count_of(levels) > kDeepestSpatialSplit;
    std::vector<ChildNodes> offspring(divide_up(count_of(nodes), grain));
    groups.resize(start + nodes.size());
    parallel_for(threads, count_of(nodes), grain, [&](int64_t first, int64_t end) {
      ChildNodes& own = offspring[first / grain];
      std::vector<Piece> pieces;
      for (int64_t i = first; i < end; ++i) {
        Group& group = groups[start + i] = {};
        splitter.split(nodes[i], by_count, pieces);
        for (size_t k = 0; k < pieces.size(); ++k) {
          if (Splitter::is_leaf(pieces[k])) {
            group.child[k] = ~static_cast<int32_t>(own.leaves.size());
            own.leaves.push_back(pieces[k].patch);
          } else {
            own.inner.push_back(pieces[k]);
            group.child[k] = static_cast<int32_t>(own.inner.size());
          }
        }
      }
    });
    levels.push_back(groups.count());
    nodes.clear();
    size_t all_leaves = leaves.size();
    for (const ChildNodes& own : offspring) all_leaves += own.leaves.size();
    leaves.reserve(all_leaves);
    for (int64_t task = 0; task < count_of(offspring); ++task) {
      const auto inner_before = static_cast<int32_t>(groups.size() + nodes.size()) - 1;
      const auto leaves_before = static_cast<int32_t>(leaves.size());
      for (int64_t g = start + task * grain;
           g < std::min(groups.count(), start + (task + 1) * grain); ++g) {
        for (int32_t& child : groups[g].child) {
          if (child != kNoChild) child += child > 0 ? inner_before : -leaves_before;
        }
      }
      nodes.insert(nodes.end(), offspring[task].inner.begin(), offspring[task].inner.end());
      leaves.insert(leaves.end(), offspring[task].leaves.begin(), offspring[task].leaves.end());
    }
  }
  measure(store, threads);
  for (const Group& group : groups) {
    for (int k = 0; k < kSiblings && group.radius[k] > 0; ++k)
      smallest_radius = std::min(smallest_radius, group.radius[k]);
  }
}

void Hierarchy::measure(const ElementStore& store, int threads) {
  Array<Box> boxes(groups.size());
  for (int64_t level = count_of(levels) - 2; level >= 0; --level) {
    parallel_for(threads, levels[level + 1] - levels[level], 32, [&](int64_t first, int64_t end) {
      for (int64_t g = levels[level] + first; g < levels[level] + end; ++g) {
        Group& group = groups[g];
        boxes[g] = kEmptyBox;
        for (int k = 0; k < kSiblings; ++k) {
          // An empty place borrows the first one's centre, which keeps its arithmetic finite.
          const int32_t child = group.child[group.child[k] == kNoChild ? 0 : k];
          const Box box = child < 0 ? store.bounds(leaves[~child]) : boxes[child];
          for (int axis = 0; axis < 3; ++axis) group.centre[axis][k] = centre_of(box)[axis];
          if (group.child[k] != kNoChild) group.radius[k] = std::max(half_diagonal(box), 1e-20);
          extend(boxes[g], box);
        }
        group.parent_centre = centre_of(boxes[g]);
      }
    });
  }
}

std::vector<int32_t> Hierarchy::leaves_at(const Point& point) const {
  std::vector<int32_t> found;
  std::vector<int32_t> pending{0};
  // A corner of a node lies on its ball, and the centre was rounded.
  const double slack = 1e-15 * norm(point);
  while (!pending.empty()) {
    const Group& group = groups[pending.back()];
    pending.pop_back();
    for (int k = 0; k < kSiblings && group.radius[k] > 0; ++k) {
      const Point offset = point - group.centre_of(k);
      if (dot(offset, offset) > square(1.001 * group.radius[k] + slack)) continue;
      (group.child[k] < 0 ? found : pending)
          .push_back(group.child[k] < 0 ? ~group.child[k] : group.child[k]);
    }
  }
  return found;
}

}  // namespace gw
