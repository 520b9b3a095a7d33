// Cuts what a node of the tree holds into the pieces that its children hold.
#pragma once

#include "index/element_store.hpp"
#include "kernels/tree/layout.hpp"

namespace gw {

// What a node holds: one patch, or several whole bodies.
struct Piece {
  Patch patch;
  int64_t first_body = 0, bodies = 0;
  double size = 0;  // the length that a split would halve
  // Those of MortonOrder::squares that the patch's rows end with.
  int32_t first_square = 0, squares = 0;
};

using Pieces = std::array<Piece, kSiblings>;

class Splitter {
 public:
  explicit Splitter(const ElementStore& store) : store_(store) {
    for (const Patch& root : store.roots()) {
      bodies_.push_back({root, store.roots().size() > 1 ? centre_of(store.bounds(root)) : Point{}});
    }
  }

  Piece whole() const { return of_bodies(0, count_of(bodies_)); }
  static bool is_leaf(const Piece& piece) { return elements(piece) <= kLeafSize; }

  // Most nodes of a mesh are 8 x 8 x 8 cells in a stout box, or twice that of equal cells. They
  // need no search. Returns the number of cells along the side of such a node's octants, or else 0.
  int32_t side_of_octants(const Piece& node) const {
    const Patch& cells = node.patch;
    const int32_t side = cells.size[0] / 2;
    if (node.bodies > 0 || cells.shape != Shape::kCells ||
        (side != kRowLength && side != 2 * kRowLength) ||
        std::count(cells.size, cells.size + 3, 2 * side) < 3)
      return 0;
    const Box box = store_.bounds(cells);
    const Point size = box.high - box.low;
    if (std::max({size.x, size.y, size.z}) > 2.1 * std::min({size.x, size.y, size.z})) return 0;
    if (side == kRowLength) return side;
    const Point off_centre = store_.bounds(octant(cells, side, 0)).high - centre_of(box);
    return norm(off_centre) < 0.01 * norm(size) ? side : 0;
  }

  Patch octant(const Patch& cells, int32_t side, int32_t number) const {
    const TensorMesh& mesh = store_.model().bodies().meshes[cells.body];
    const Vec3<int32_t> at = Vec3<int32_t>{number & 1, number >> 1 & 1, number >> 2} * side;
    return {Shape::kCells,
            cells.body,
            cells.first + (int64_t{at.z} * mesh.size(1) + at.y) * mesh.size(0) + at.x,
            int64_t{side} * side * side,
            {cells.corner[0] + at.x, cells.corner[1] + at.y, cells.corner[2] + at.z},
            {side, side, side}};
  }

  // Splits the longest piece again and again. Above the last level it stops at pieces that will
  // fill one group of leaves, since groups that are mostly empty would waste memory. Returns the
  // number of pieces.
  int split(const Piece& node, bool by_count, Pieces& pieces) {
    constexpr int64_t leaf = kLeafSize;
    const int64_t full_group = kSiblings * leaf;
    const auto is_enough = [&](const Piece& piece) {
      const int64_t of_last_level = piece.patch.shape == Shape::kCells ? leaf / 2 : kMostUnsorted;
      return elements(piece) <= (elements(node) > full_group ? full_group : of_last_level);
    };
    if (node.bodies == 0 && elements(node) <= 2 * full_group) fetch_keys(node);
    const auto urgency = [&](const Piece& piece) {
      const int64_t count = elements(piece);
      return std::make_tuple(!is_enough(piece), count > leaf,
                             by_count || piece.bodies > 0 ? count : 0, piece.size, count);
    };
    pieces[0] = node;
    Piece* end = pieces.data() + 1;
    for (; end != pieces.data() + kSiblings; ++end) {
      Piece* const next = std::max_element(pieces.data(), end, [&](const Piece& a, const Piece& b) {
        return urgency(a) < urgency(b);
      });
      if (is_enough(*next)) break;
      // Four cubes are better than their halves, and they lead to eight cubes on each level below.
      if (end - pieces.data() >= kSiblings / 2 && elements(node) > full_group && !by_count &&
          is_stout(*next))
        break;
      std::copy_backward(next + 1, end, end + 1);
      std::tie(next[0], next[1]) = next->bodies > 0 ? halve_bodies(*next)
                                   : next->patch.shape == Shape::kCells
                                       ? halve_cells(next->patch, by_count)
                                       : halve_rows(*next, by_count);
    }
    return static_cast<int>(end - pieces.data());
  }

 private:
  struct Body {
    Patch patch;
    Point centre;
  };

  static int64_t elements(const Piece& piece) {
    if (piece.bodies > 0) return (int64_t{1} << 40) + piece.bodies;
    return piece.patch.shape == Shape::kSurface ? 1 : piece.patch.count;
  }

  Piece of_bodies(int64_t first, int64_t count) const {
    if (count != 1) return {{}, first, count};
    const Patch& root = bodies_[first].patch;
    const int64_t squares =
        root.shape == Shape::kPrisms ? store_.block(root.shape).order.squares.count() - 1 : 0;
    return of_patch(root, 0, static_cast<int32_t>(std::max<int64_t>(squares, 0)));
  }

  // The box of a patch of cells, flat along the axes that cannot be split.
  Box divisible_box(const Patch& cells) const {
    const auto [low, high] = store_.bounds(cells);
    return {low,
            {cells.size[0] == 1 ? low.x : high.x, cells.size[1] == 1 ? low.y : high.y,
             cells.size[2] == 1 ? low.z : high.z}};
  }

  // Whether a piece is nearer to a cube than its halves would be.
  bool is_stout(const Piece& piece) const {
    if (piece.bodies > 0) return false;
    if (piece.patch.shape != Shape::kCells)
      return piece.size > 0 && piece.squares == 0 &&
             highest_bit(keys_of(piece).differing_bits()) % 3 == 2;
    const Box box = store_.bounds(piece.patch);
    return 2 * square(piece.size) < square(2 * half_diagonal(box));
  }

  // The keys by which a piece of loose elements is cut.
  struct Keys {
    const Keyed* first;
    int64_t count;
    uint64_t differing_bits() const { return first->key ^ first[count - 1].key; }
  };
  Keys keys_of(const Piece& piece) const {
    const MortonOrder& order = store_.block(piece.patch.shape).order;
    return piece.squares > 0 ? Keys{&order.squares[piece.first_square], piece.squares}
                             : Keys{&order.items[piece.patch.first], piece.patch.count};
  }

  // The searches for the cuts would otherwise wait for one cache line after another.
  void fetch_keys(const Piece& piece) const {
    if (piece.patch.shape == Shape::kCells || piece.patch.shape == Shape::kSurface) return;
    const Keys keys = keys_of(piece);
    uint64_t all = 0;
    for (int64_t i = 0; i < keys.count; i += 64 / sizeof(Keyed)) all |= keys.first[i].key;
    asm volatile("" : : "r"(all));
  }

  // Those that come before a piece's squares.
  int64_t sorted_rows(const Piece& piece) const {
    const int64_t sorted = store_.block(piece.patch.shape).order.items.count();
    return std::max<int64_t>(sorted - piece.patch.first, 0);
  }

  Piece of_patch(const Patch& patch, int32_t first_square = 0, int32_t squares = 0) const {
    Piece piece{patch, 0, 0, 0, first_square, squares};
    if (patch.shape == Shape::kCells) {
      const Box box = divisible_box(patch);
      const Point size = box.high - box.low;
      piece.size = std::max({size.x, size.y, size.z});
    } else if (patch.shape != Shape::kSurface) {
      const uint64_t differing = keys_of(piece).differing_bits();
      if (differing == 0) return piece;
      // The keys of squares have no unit. They are split after any other piece.
      const double unit = squares > 0 ? 1e-100 : store_.block(patch.shape).order.unit;
      piece.size = unit * static_cast<double>(2 << highest_bit(differing) / 3);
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
      const double middle = 0.5 * (edges[0] + edges[size]);
      cut = static_cast<int32_t>(std::lower_bound(edges + 1, edges + size - 1, middle) - edges);
      if (cut > 1 && middle - edges[cut - 1] < edges[cut] - middle) --cut;
      // A cut at a round place in the mesh, if one is near, leaves full leaves and full groups.
      for (const int32_t unit : {64, 32, 16, 8, 4}) {
        const int32_t before = cells.corner[axis];
        const int32_t round = (before + cut + unit / 2) / unit * unit - before;
        if (round > 0 && round < size &&
            std::abs(edges[round] - middle) < 0.17 * (edges[size] - edges[0])) {
          cut = round;
          break;
        }
      }
    }
    return {of_patch(store_.slice(cells, axis, 0, cut)),
            of_patch(store_.slice(cells, axis, cut, size))};
  }

  // The number of keys in the lower half.
  static int64_t cut_of(const Keys& keys, bool by_count) {
    if (by_count || keys.differing_bits() == 0) return keys.count / 2;
    const uint64_t bit = uint64_t{1} << highest_bit(keys.differing_bits());
    // A bisection with no branch for a processor to guess wrong. It loads both of the keys that
    // may come next.
    int64_t last = 0;
    for (int64_t left = keys.count; left > 1; left -= left / 2) {
      __builtin_prefetch(keys.first + last + left / 4);
      __builtin_prefetch(keys.first + last + left / 2 + left / 4);
      last += (keys.first[last + left / 2].key & bit) == 0 ? left / 2 : 0;
    }
    return last + 1;
  }

  std::pair<Piece, Piece> halve_rows(const Piece& piece, bool by_count) const {
    const Patch& rows = piece.patch;
    const Keys keys = keys_of(piece);
    int64_t count = 0;
    int32_t squares = 0;
    if (piece.squares == 0) {
      count = cut_of(keys, by_count);
    } else if (count = sorted_rows(piece); count == 0) {
      squares = static_cast<int32_t>(cut_of(keys, by_count));
      count = keys.first[squares].index - keys.first->index;
    }
    return {of_patch({rows.shape, 0, rows.first, count, {}, {}}, piece.first_square, squares),
            of_patch({rows.shape, 0, rows.first + count, rows.count - count, {}, {}},
                     piece.first_square + squares, piece.squares - squares)};
  }

  const ElementStore& store_;
  std::vector<Body> bodies_;
};

}  // namespace gw
