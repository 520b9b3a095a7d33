#include "topography/column_tree.hpp"

#include <numeric>

#include "support/parallel.hpp"

namespace gw {
namespace {

// Something that has yet to join the tree, and where it lies for the cuts.
struct PendingNode {
  Point place;
  int64_t number;
};

// Cuts across the middle of the longest side, which keeps the blocks of a grid in rectangles.
PendingNode* halve(PendingNode* first, PendingNode* end) {
  Box box = kEmptyBox;
  for (const PendingNode* item = first; item != end; ++item) extend(box, item->place);
  const int axis = longest_axis(box);
  const double middle = centre_of(box)[axis];
  PendingNode* cut = std::stable_partition(
      first, end, [&](const PendingNode& item) { return item.place[axis] < middle; });
  return cut == first || cut == end ? first + (end - first) / 2 : cut;
}

class Joiner {
 public:
  using SourceOf = std::function<void(int64_t number, ColumnSource& source)>;

  Joiner(const CpuKernels& kernels, double radius, GroupPool& groups, SourceOf source_of)
      : kernels_(kernels), radius_(radius), groups_(groups), source_of_(std::move(source_of)) {}

  // Only the top is cut into fewer parts than a group holds, so that the groups below it are full.
  void join(PendingNode* first, PendingNode* end,
            ColumnSource& result) {  // NOLINT(misc-no-recursion)
    if (end - first == 1) return source_of_(first->number, result);
    int64_t most = 1;
    while (most * kColumnSiblings < end - first) most *= kColumnSiblings;
    std::vector<PendingNode*> cuts{first, end};
    while (cuts.size() <= kColumnSiblings) {
      size_t largest = 0;
      for (size_t k = 1; k + 1 < cuts.size(); ++k)
        largest = cuts[k + 1] - cuts[k] > cuts[largest + 1] - cuts[largest] ? k : largest;
      if (cuts[largest + 1] - cuts[largest] <= most) break;
      PendingNode* middle = halve(cuts[largest], cuts[largest + 1]);
      cuts.insert(cuts.begin() + static_cast<int64_t>(largest) + 1, middle);
    }
    Array<ColumnSource> children(cuts.size() - 1);
    for (size_t k = 0; k < children.size(); ++k) join(cuts[k], cuts[k + 1], children[k]);
    raise(children.data(), static_cast<int32_t>(children.size()), result);
  }

  void raise(const ColumnSource* children, int32_t count, ColumnSource& result) {
    kernels_.merge_column_moments(children, count, radius_, groups_.take(), result);
  }

 private:
  const CpuKernels& kernels_;
  double radius_;
  GroupPool& groups_;
  SourceOf source_of_;
};

ColumnLeaf leaf_of(const Tile& tile, const Window& block) {
  ColumnLeaf leaf{};
  leaf.chart = &tile.chart;
  leaf.edges = {tile.edges[0] + block.column, tile.edges[1] + block.row};
  leaf.stride = tile.window.columns;
  leaf.ground = &tile.ground[block.row * leaf.stride + block.column];
  leaf.columns = static_cast<int32_t>(block.columns);
  leaf.rows = static_cast<int32_t>(block.rows);
  return leaf;
}

bool has_column(const ColumnLeaf& leaf) {
  if (leaf.edges[0][0] == leaf.edges[0][leaf.columns] ||
      leaf.edges[1][0] == leaf.edges[1][leaf.rows])
    return false;
  for (int32_t k = 0; k < leaf.columns * leaf.rows; ++k) {
    if (std::abs(leaf.ground[k / leaf.columns * leaf.stride + k % leaf.columns]) > 0) return true;
  }
  return false;
}

std::vector<ColumnLeaf> leaves_of(const Tile& tile) {
  const Window& window = tile.window;
  std::vector<ColumnLeaf> leaves;
  for (int64_t row = 0; row < window.rows; row += kLeafSide) {
    for (int64_t column = 0; column < window.columns; column += kLeafSide) {
      const ColumnLeaf leaf =
          leaf_of(tile, {column, row, std::min<int64_t>(kLeafSide, window.columns - column),
                         std::min<int64_t>(kLeafSide, window.rows - row)});
      if (has_column(leaf)) leaves.push_back(leaf);
    }
  }
  for (const Fragment& fragment : tile.fragments) {
    ColumnLeaf leaf =
        leaf_of(tile, {fragment.cell % window.columns, fragment.cell / window.columns, 1, 1});
    leaf.ground = &fragment.ground;
    leaf.corners = fragment.outline.data();
    leaf.corner_count = static_cast<int32_t>(fragment.outline.size());
    if (fragment.ground != 0) leaves.push_back(leaf);
  }
  return leaves;
}

// The tile has some leaf, and their numbers start at `next`.
void join_tile(const Tile& tile, const ColumnEarth& earth, const CpuKernels& kernels,
               std::vector<ColumnLeaf>& leaves, GroupPool& groups, float* next, ColumnSource& top) {
  const Tangents<double> middle = chart_at(tile.chart, tile.chart.middle);
  std::vector<PendingNode> items;
  for (ColumnLeaf& leaf : leaves) {
    leaf.numbers = std::exchange(next, next + int64_t{kLeafRows} * leaf.count());
    const Spot spot =
        leaf.corners != nullptr ? leaf.corners[0] : Spot{leaf.edges[0][0], leaf.edges[1][0]};
    items.push_back(
        {{spot[0] * norm(middle.by_x), spot[1] * norm(middle.by_y), 0}, count_of(items)});
  }
  Joiner(kernels, earth.radius, groups, [&](int64_t number, ColumnSource& source) {
    kernels.prepare_leaf(leaves[number], earth, source);
  }).join(items.data(), items.data() + items.size(), top);
}

}  // namespace

ColumnGroup& GroupPool::take() {
  // A few, for a small DEM, and then one huge page at a time.
  constexpr size_t first_block = 32;
  constexpr size_t later_block = (size_t{1} << 21) / sizeof(ColumnGroup) + 1;
  const std::lock_guard lock(mutex_);
  if (blocks_.empty() || used_ == blocks_.back().size()) {
    blocks_.emplace_back(blocks_.empty() ? first_block : later_block);
    used_ = 0;
  }
  return blocks_.back()[used_++];
}

// Each DEM has a tree of its own, since cells of unlike sizes would make nodes of unlike sizes.
ColumnTree::ColumnTree(const std::vector<TiledDem>& dems, const ColumnEarth& earth,
                       const CpuKernels& kernels, int threads) {
  std::vector<const Tile*> tiles;
  for (const TiledDem& dem : dems) {
    for (const auto& entry : dem.tiles) tiles.push_back(&entry.second);
  }
  leaves_.resize(tiles.size());
  Array<ColumnSource> tops(tiles.size());
  // All numbers are in one block, which gets huge pages.
  std::vector<int64_t> starts(tiles.size() + 1);
  parallel_for(threads, count_of(tiles), 1, [&](int64_t i, int64_t /*end*/) {
    leaves_[i] = leaves_of(*tiles[i]);
    for (const ColumnLeaf& leaf : leaves_[i]) starts[i + 1] += int64_t{kLeafRows} * leaf.count();
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  numbers_.resize(starts.back());
  // Threads that took neighbouring tiles would wait for the same pages.
  const int64_t grain = std::clamp<int64_t>(count_of(tiles) / (8 * int64_t{threads}), 1, 16);
  parallel_for(threads, count_of(tiles), grain, [&](int64_t begin, int64_t end) {
    for (int64_t i = begin; i < end; ++i) {
      if (!leaves_[i].empty())
        join_tile(*tiles[i], earth, kernels, leaves_[i], groups_, &numbers_[starts[i]], tops[i]);
    }
  });
  Joiner joiner(kernels, earth.radius, groups_,
                [&](int64_t number, ColumnSource& source) { source = tops[number]; });
  std::vector<PendingNode> roots;
  int64_t first = 0;
  for (const TiledDem& dem : dems) {
    if (dem.tiles.empty()) continue;
    const Frame<double> level = dem.frame();
    std::vector<PendingNode> items;
    for (const int64_t end = first + count_of(dem.tiles); first < end; ++first) {
      if (!leaves_[first].empty()) items.push_back({along(level, tops[first].direction), first});
    }
    if (items.empty()) continue;
    ColumnSource root;
    joiner.join(items.data(), items.data() + items.size(), root);
    roots.push_back({root.direction, tops.count()});
    tops.push_back(root);
  }
  if (roots.empty()) return;
  std::array<ColumnSource, 2> whole;
  joiner.join(roots.data(), roots.data() + roots.size(), whole[0]);
  if (whole[0].is_leaf) joiner.raise(whole.data(), 1, whole[1]);
  root_ = static_cast<const ColumnGroup*>(whole[whole[0].is_leaf ? 1 : 0].owner);
}

}  // namespace gw
