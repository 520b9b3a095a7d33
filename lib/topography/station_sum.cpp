#include "topography/station_sum.hpp"

#include "kernels/tree/draws.hpp"
#include "kernels/tree/level.hpp"

namespace gw {
namespace {

// A node across the outer radius counts by a guess at its share within. This is the likely error of
// that guess.
constexpr double kShareAtRim = 0.08;
// A station's variance is at least this share of the one that the residuals' sizes predict, for
// when its draws happen to miss the largest of them.
constexpr double kLeastShareOfPrediction = 0.3;

bool centre_is_within(const TileCell& cell, const Point& up, double reach) {
  return norm(cell.tile->chart.at(cell.tile->centre(cell.cell)).direction - up) <= reach;
}

class ColumnDescent {
 public:
  using Sums = Level<double, 1>;

  ColumnDescent(const ColumnField& field, double reach, double scale, const Draws& draws)
      : field_(field), reach_(reach), scale_(scale), draws_(draws) {}

  // `weight` is the product of 1 / chance over the node's ancestors.
  void add(Sums& sums, const ColumnNode& node, double weight) {  // NOLINT(misc-no-recursion)
    const double beyond = norm(node.direction - field_.up()) - reach_;
    const bool one = node.is_one_column();
    if (one ? !is_within(node, beyond) : beyond > node.radius) return;
    ColumnField::Approximation guess = field_.approximate(node);
    if (!one && beyond > -node.radius) {
      guess.value *= std::clamp(0.5 - 0.7 * beyond / node.radius, 0.0, 1.0);
      guess.residual += kShareAtRim * guess.size;
    }
    const double chance = scale_ == kInfinity ? 1 : std::min(weight * guess.residual * scale_, 1.0);
    if (chance >= 1) return open(sums, node, weight);
    if (weight == 1) predicted += guess.residual / scale_ * (1 - chance);
    if (draws_.uniform<double>(drawn_++) >= chance) {
      sums.value[0] += guess.value;
      return;
    }
    Sums inside{};
    open(inside, node, weight / chance);
    sums.add_draw(inside, {{guess.value}}, chance, [](const Fields<double, 1>& f) { return f; });
  }

  double predicted = 0;
  int64_t opened = 0;

 private:
  bool is_within(const ColumnNode& column, double beyond) const {
    return column.fragment < 0
               ? beyond <= 0
               : centre_is_within({column.tile, column.cell()}, field_.up(), reach_);
  }

  void open(Sums& sums, const ColumnNode& node, double weight) {  // NOLINT(misc-no-recursion)
    ++opened;
    for (int32_t i = 0; i < node.count; ++i) add(sums, node.children[i], weight);
    if (node.count > 0) return;
    const Tile& tile = *node.tile;
    if (node.is_one_column()) {
      sums.value[0] += field_.exact(
          tile.chart,
          node.fragment >= 0 ? tile.fragments[node.fragment].outline : tile.outline(node.cell()),
          node.ground);
      return;
    }
    const int64_t west = (node.columns + 1) / 2;
    const int64_t south = (node.rows + 1) / 2;
    for (int k = 0; k < 4; ++k) {
      const Window quarter{node.column + k % 2 * west, node.row + k / 2 * south,
                           k % 2 == 0 ? west : node.columns - west,
                           k < 2 ? south : node.rows - south};
      const ColumnNode child = node_of_block(tile, quarter, node.ground > 0);
      if (child.solid_angle > 0) add(sums, child, weight);
    }
  }

  const ColumnField& field_;
  double reach_, scale_;
  Draws draws_;
  int32_t drawn_ = 0;
};

}  // namespace

StationSum sum_columns(const ColumnTree& tree, const ColumnField& field, double reach, double scale,
                       uint64_t seed, uint32_t stream, int64_t station) {
  ColumnDescent descent(field, reach, scale, Draws(seed, stream, station));
  ColumnDescent::Sums sums{};
  for (const ColumnNode& root : tree.roots()) descent.add(sums, root, 1);
  return {sums.value[0], std::max(sums.variance[0], kLeastShareOfPrediction * descent.predicted),
          descent.opened};
}

double change_of_moving(const TileCell& cell, double elevation, const ColumnField& field,
                        double reach) {
  if (!centre_is_within(cell, field.up(), reach)) return 0;
  const Tile& tile = *cell.tile;
  const auto change = [&](const Outline& outline, double ground) {
    return field.exact(tile.chart, outline, elevation) - field.exact(tile.chart, outline, ground);
  };
  if (!std::isnan(tile.ground[cell.cell]))
    return change(tile.outline(cell.cell), tile.ground[cell.cell]);
  double sum = 0;
  const auto [first, end] = range_of_cell(tile.fragments, cell.cell);
  for (auto fragment = first; fragment != end; ++fragment)
    sum += change(fragment->outline, fragment->ground);
  return sum;
}

}  // namespace gw
