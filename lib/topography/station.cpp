#include "topography/station.hpp"

#include "model/fields.hpp"

namespace gw {
namespace {

// The first sampling scale times the allowed error: about the root of the number of draws.
constexpr double kFirstTerrainScale = 11;
// The scale aims the predicted standard error at this share of the allowed one, so that few
// stations need a second pass. To choose among passes by their draws would bias the result.
constexpr double kTerrainAim = 0.85;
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

std::vector<TerrainStation::Estimate> TerrainStation::sample(
    const ColumnTree& tree, const std::vector<TerrainStation>& neighbours, const int64_t* numbers,
    double allowed, uint64_t seed) {
  std::vector<Estimate> found(neighbours.size());
  if (tree.root() == nullptr) return found;
  const auto step = [&](double error) { return std::pow(error / (kTerrainAim * allowed), 1.2); };
  std::vector<double> scales(neighbours.size(), kFirstTerrainScale / allowed);
  // Makes a pass at some of them, and leaves those that need another. Returns the error that was
  // predicted for the first.
  const auto run = [&](std::vector<size_t>& places, uint32_t pass) {
    std::vector<ColumnSampling> samplings;
    samplings.reserve(places.size());
    for (const size_t i : places)
      samplings.push_back({&neighbours[i].station_, scales[i] * std::abs(neighbours[i].mgal_), seed,
                           pass, numbers[i]});
    std::vector<ColumnEstimate> sums(places.size());
    neighbours[0].kernels_.sum_columns(*tree.root(), samplings.data(),
                                       static_cast<int>(sums.size()), sums.data());
    const std::vector<size_t> done = std::exchange(places, {});
    for (size_t k = 0; k < done.size(); ++k) {
      const size_t i = done[k];
      const ColumnEstimate& sum = sums[k];
      const double unit = std::abs(neighbours[i].mgal_);
      const double predicted = unit * std::sqrt(sum.predicted);
      found[i] = {neighbours[i].mgal_ * sum.value,
                  unit * std::sqrt(std::max(sum.variance, kLeastShareOfPrediction * sum.predicted)),
                  found[i].opened + sum.opened};
      if (std::max(found[i].error, 1.05 * predicted) <= allowed) continue;
      scales[i] *= step(std::max(found[i].error, predicted));
      places.push_back(i);
    }
    return std::abs(neighbours[done[0]].mgal_) * std::sqrt(sums[0].predicted);
  };

  // The middle one goes first, and its prediction sets the scale of the others.
  const size_t middle = neighbours.size() / 2;
  std::vector<size_t> again{middle};
  const double scale = kFirstTerrainScale * std::clamp(step(run(again, 0)), 0.3, 10.0) / allowed;
  std::vector<size_t> others;
  for (size_t i = 0; i < neighbours.size(); ++i) {
    if (i == middle) continue;
    others.push_back(i);
    scales[i] = scale;
  }
  if (!others.empty()) run(others, 0);
  again.insert(again.end(), others.begin(), others.end());
  for (uint32_t pass = 1; !again.empty() && pass < kMostTerrainPasses; ++pass) run(again, pass);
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
  for (int64_t cell = 0; cell < tile.window.cells(); ++cell) {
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
