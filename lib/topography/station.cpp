#include "topography/station.hpp"

#include "model/fields.hpp"

namespace gw {
namespace {

// The scale aims the predicted standard error at this share of the allowed one, so that few
// stations need a second pass. To choose among passes by their draws would bias the result.
constexpr double kTerrainAim = 0.72;
constexpr int kMostTerrainPasses = 12;
// A station's variance is at least this share of the predicted one, for when its draws happen to
// miss the largest residuals.
constexpr double kLeastShareOfPrediction = 0.6;

}  // namespace

TerrainStation::TerrainStation(const ColumnEarth& earth, const CpuKernels& kernels,
                               const Point& place, double reach)
    : kernels_(kernels),
      station_{earth, frame_at_degrees(kUnitGlobe, place.x, place.y), place.z, reach},
      mgal_(unit_factor(kZ) * earth.radius / (earth.radius + place.z)) {}

TerrainStation::Estimate TerrainStation::sample(const ColumnTree& tree, double allowed,
                                                double& scale, uint64_t seed,
                                                int64_t number) const {
  Estimate found{};
  const double unit = std::abs(mgal_);
  double own = scale;
  for (uint32_t pass = 0; tree.root() != nullptr && pass < kMostTerrainPasses; ++pass) {
    const ColumnEstimate sum =
        kernels_.sum_columns(*tree.root(), station_, {own * unit, seed, pass, number});
    const double predicted = unit * std::sqrt(sum.predicted);
    found = {mgal_ * sum.value,
             unit * std::sqrt(std::max(sum.variance, kLeastShareOfPrediction * sum.predicted)),
             found.opened + sum.opened};
    if (pass == 0)
      scale *= std::clamp(std::pow(predicted / (kTerrainAim * allowed), 1.2), 0.8, 10.0);
    scale = std::max(scale, 3 / allowed);
    if (std::max(found.error, 1.15 * predicted) <= allowed) break;
    own *= std::pow(std::max(found.error, predicted) / (kTerrainAim * allowed), 1.2);
  }
  return found;
}

bool TerrainStation::reaches(const Tile& tile, int64_t cell) const {
  return norm(chart_at(tile.chart, tile.centre(cell)).direction - station_.frame.up) <=
         station_.reach;
}

double TerrainStation::column(const Tile& tile, const Outline& outline, double ground) const {
  return mgal_ * kernels_.column_by_outline(station_, tile.chart, outline.data(),
                                            static_cast<int32_t>(outline.size()), ground);
}

double TerrainStation::sum_of(const Tile& tile) const {
  if (norm(tile.cap.centre - station_.frame.up) > station_.reach + tile.cap.radius) return 0;
  double sum = 0;
  for (int64_t cell = 0; cell < tile.ground.count(); ++cell) {
    if (!std::isnan(tile.ground[cell]) && reaches(tile, cell))
      sum += column(tile, tile.outline(cell), tile.ground[cell]);
  }
  for (const Fragment& fragment : tile.fragments) {
    if (reaches(tile, fragment.cell)) sum += column(tile, fragment.outline, fragment.ground);
  }
  return sum;
}

double TerrainStation::change_of_moving(const TileCell& cell) const {
  const Tile& tile = *cell.tile;
  if (!reaches(tile, cell.cell)) return 0;
  const auto change = [&](const Outline& outline, double ground) {
    return column(tile, outline, station_.elevation) - column(tile, outline, ground);
  };
  if (!std::isnan(tile.ground[cell.cell]))
    return change(tile.outline(cell.cell), tile.ground[cell.cell]);
  double sum = 0;
  const auto [first, end] = range_of_cell(tile.fragments, cell.cell);
  for (auto fragment = first; fragment != end; ++fragment)
    sum += change(fragment->outline, fragment->ground);
  return sum;
}

double TerrainStation::cap() const {
  return mgal_ * column_of_cap(station_, std::min(0.5 * square(station_.reach), 2.0)) + 0.0;
}

}  // namespace gw
