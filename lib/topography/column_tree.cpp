#include "topography/column_tree.hpp"

#include "support/parallel.hpp"

namespace gw {
namespace {

// The tree keeps blocks of this many cells along each side, which take 14 bytes for each cell.
constexpr int64_t kKeptBlock = 4;

// Moments in a DEM's plane, about a spot and a height, weighted by area.
class PlaneMoments {
 public:
  explicit PlaneMoments(const Spot& origin) : origin_(origin) {}

  // `size` is that of a rectangle about the spot, or zero for a point.
  void add(const Spot& spot, const Spot& size, double ground, double area) {
    if (area_ == 0) level_ = ground;
    const Point p{spot[0] - origin_[0], spot[1] - origin_[1], ground - level_};
    area_ += area;
    first_ = first_ + p * area;
    squares_ = squares_ + Point{p.x * p.x + size[0] * size[0] * (1.0 / 12),
                                p.y * p.y + size[1] * size[1] * (1.0 / 12), p.z * p.z} *
                              area;
    products_ = products_ + Point{p.x * p.y, p.x * p.z, p.y * p.z} * area;
    extend(box_, {p - Point{size[0] / 2, size[1] / 2, 0}, p + Point{size[0] / 2, size[1] / 2, 0}});
  }
  void hold(const Spot& spot) {
    extend(box_, Point{spot[0] - origin_[0], spot[1] - origin_[1], 0});
  }

  // The chart is taken as affine about the mean.
  ColumnNode on_globe(const Tile& tile) const {
    ColumnNode node{};
    if (!(area_ > 0)) return node;
    const Point mean = first_ * (1 / area_);
    const Point own =
        squares_ * (1 / area_) - Point{mean.x * mean.x, mean.y * mean.y, mean.z * mean.z};
    const Point mixed =
        products_ * (1 / area_) - Point{mean.x * mean.y, mean.x * mean.z, mean.y * mean.z};
    const Chart::Tangents at = tile.chart.at({origin_[0] + mean.x, origin_[1] + mean.y});
    const Point& a = at.by_x;
    const Point& b = at.by_y;
    const auto covariance = [&](int i, int j) {
      return own.x * a[i] * a[j] + own.y * b[i] * b[j] + mixed.x * (a[i] * b[j] + b[i] * a[j]);
    };
    node.solid_angle = area_ * norm(cross(a, b));
    node.direction = at.direction;
    node.ground = level_ + mean.z;
    node.variances = {covariance(0, 0), covariance(1, 1), covariance(2, 2)};
    node.products = {covariance(0, 1), covariance(0, 2), covariance(1, 2)};
    node.tilt = a * mixed.y + b * mixed.z;
    node.ground_variance = std::max(own.z, 0.0);
    const Point half = greater(box_.high - mean, mean - box_.low);
    node.radius = 1.01 * std::sqrt(square(half.x) * dot(a, a) + square(half.y) * dot(b, b) +
                                   2 * half.x * half.y * std::abs(dot(a, b)));
    node.relief = half.z;
    node.tile = &tile;
    return node;
  }

 private:
  Spot origin_;
  double level_ = 0, area_ = 0;
  Point first_{}, squares_{}, products_{};
  Box box_ = kEmptyBox;
};

// The midpoints of a triangle's sides give its second moments exactly.
ColumnNode node_of_fragment(const Tile& tile, int32_t number) {
  const Fragment& fragment = tile.fragments[number];
  const Outline& corners = fragment.outline;
  PlaneMoments moments(corners[0]);
  for (size_t i = 2; i < corners.size(); ++i) {
    const std::array<Spot, 3> t{corners[0], corners[i - 1], corners[i]};
    const double area = 0.5 * std::abs((t[1][0] - t[0][0]) * (t[2][1] - t[0][1]) -
                                       (t[1][1] - t[0][1]) * (t[2][0] - t[0][0]));
    for (int k = 0; k < 3; ++k)
      moments.add({0.5 * (t[k][0] + t[(k + 1) % 3][0]), 0.5 * (t[k][1] + t[(k + 1) % 3][1])}, {},
                  fragment.ground, area / 3);
  }
  for (const Spot& corner : corners) moments.hold(corner);
  ColumnNode node = moments.on_globe(tile);
  node.fragment = number;
  return node;
}

ColumnNode parent_of(const ColumnNode* children, int32_t count) {
  ColumnNode parent{};
  parent.children = children;
  parent.count = count;
  for (int32_t i = 0; i < count; ++i) parent.solid_angle += children[i].solid_angle;
  parent.direction = children[0].direction;
  for (int32_t i = 0; i < count; ++i) {
    const double share = children[i].solid_angle / parent.solid_angle;
    parent.direction = parent.direction + (children[i].direction - children[0].direction) * share;
    parent.ground += share * children[i].ground;
  }
  for (int32_t i = 0; i < count; ++i) {
    const ColumnNode& child = children[i];
    const double share = child.solid_angle / parent.solid_angle;
    const Point d = child.direction - parent.direction;
    const double rise = child.ground - parent.ground;
    parent.variances =
        parent.variances + (child.variances + Point{d.x * d.x, d.y * d.y, d.z * d.z}) * share;
    parent.products =
        parent.products + (child.products + Point{d.x * d.y, d.x * d.z, d.y * d.z}) * share;
    parent.tilt = parent.tilt + (child.tilt + d * rise) * share;
    parent.ground_variance += share * (child.ground_variance + rise * rise);
    parent.radius = std::max(parent.radius, norm(d) + child.radius);
    // A fragment belongs within the outer radius as its cell's centre does.
    if (child.fragment >= 0) {
      const Point centre = child.tile->chart.at(child.tile->centre(child.cell())).direction;
      parent.radius = std::max(parent.radius, norm(centre - parent.direction));
    }
    parent.relief = std::max(parent.relief, std::abs(rise) + child.relief);
  }
  return parent;
}

// A node that has yet to join the tree, and where it lies for the cuts.
struct Loose {
  Point place;
  const ColumnNode* node;
};

// Cuts across the middle of the longest side, which keeps the blocks of a grid in rectangles.
Loose* halve(Loose* first, Loose* end) {
  Box box = kEmptyBox;
  for (const Loose* item = first; item != end; ++item) extend(box, item->place);
  const int axis = longest_axis(box);
  const double middle = centre_of(box)[axis];
  Loose* cut = std::stable_partition(first, end,
                                     [&](const Loose& item) { return item.place[axis] < middle; });
  return cut == first || cut == end ? first + (end - first) / 2 : cut;
}

// `storage` has room for all nodes, so that none moves.
ColumnNode join(Loose* first, Loose* end,
                std::vector<ColumnNode>& storage) {  // NOLINT(misc-no-recursion)
  if (end - first == 1) return *first->node;
  Loose* middle = halve(first, end);
  const std::array<Loose*, 5> cuts{first, halve(first, middle), middle, halve(middle, end), end};
  std::array<ColumnNode, 4> children;
  int32_t count = 0;
  for (int k = 0; k < 4; ++k) {
    if (cuts[k] != cuts[k + 1]) children[count++] = join(cuts[k], cuts[k + 1], storage);
  }
  storage.insert(storage.end(), children.begin(), children.begin() + count);
  return parent_of(&storage[storage.size() - count], count);
}

template <class PlaceOf>
ColumnNode tree_over(const std::vector<ColumnNode>& nodes, std::vector<ColumnNode>& storage,
                     PlaceOf place_of) {
  std::vector<Loose> items;
  for (const ColumnNode& node : nodes) {
    if (node.solid_angle > 0) items.push_back({place_of(node), &node});
  }
  if (items.empty()) return {};
  storage.reserve(2 * items.size());
  return join(items.data(), items.data() + items.size(), storage);
}

ColumnNode tree_of_tile(const Tile& tile, bool land, std::vector<ColumnNode>& storage) {
  const Window& window = tile.window;
  std::vector<ColumnNode> leaves;
  for (int64_t row = 0; row < window.rows; row += kKeptBlock) {
    for (int64_t column = 0; column < window.columns; column += kKeptBlock) {
      const ColumnNode leaf =
          node_of_block(tile,
                        {column, row, std::min(kKeptBlock, window.columns - column),
                         std::min(kKeptBlock, window.rows - row)},
                        land);
      if (leaf.solid_angle > 0) leaves.push_back(leaf);
    }
  }
  for (int32_t i = 0; i < count_of(tile.fragments); ++i) {
    if (land ? tile.fragments[i].ground > 0 : tile.fragments[i].ground < 0)
      leaves.push_back(node_of_fragment(tile, i));
  }
  const Chart::Tangents middle = tile.chart.at(tile.corner(window.columns / 2, window.rows / 2));
  return tree_over(leaves, storage, [&](const ColumnNode& leaf) {
    const Spot spot = leaf.fragment >= 0 ? tile.fragments[leaf.fragment].outline[0]
                                         : tile.corner(leaf.column, leaf.row);
    return Point{spot[0] * norm(middle.by_x), spot[1] * norm(middle.by_y), 0};
  });
}

}  // namespace

ColumnNode node_of_block(const Tile& tile, const Window& block, bool land) {
  PlaneMoments moments(tile.corner(block.column, block.row));
  for (int64_t j = block.row; j < block.row + block.rows; ++j) {
    for (int64_t i = block.column; i < block.column + block.columns; ++i) {
      const double ground = tile.ground[j * tile.window.columns + i];
      if (!(land ? ground > 0 : ground < 0)) continue;
      const Spot low = tile.corner(i, j);
      const Spot size{tile.edges[0][i + 1] - low[0], tile.edges[1][j + 1] - low[1]};
      moments.add({low[0] + size[0] / 2, low[1] + size[1] / 2}, size, ground, size[0] * size[1]);
    }
  }
  ColumnNode node = moments.on_globe(tile);
  node.column = static_cast<int16_t>(block.column);
  node.row = static_cast<int16_t>(block.row);
  node.columns = static_cast<int16_t>(block.columns);
  node.rows = static_cast<int16_t>(block.rows);
  return node;
}

ColumnTree::ColumnTree(const std::vector<TiledDem>& dems, int threads) {
  std::vector<const Tile*> tiles;
  for (const TiledDem& dem : dems) {
    for (const auto& entry : dem.tiles) tiles.push_back(&entry.second);
  }
  storage_.resize(2 * (tiles.size() + 1));
  for (const bool land : {true, false}) {
    std::vector<ColumnNode>* own = &storage_[land ? 0 : tiles.size() + 1];
    std::vector<ColumnNode> tops(tiles.size());
    parallel_for(threads, count_of(tiles), 1, [&](int64_t i, int64_t /*end*/) {
      tops[i] = tree_of_tile(*tiles[i], land, own[i]);
    });
    const ColumnNode root =
        tree_over(tops, own[tiles.size()], [](const ColumnNode& top) { return top.direction; });
    if (root.solid_angle > 0) roots_.push_back(root);
  }
}

}  // namespace gw
