#include "topography/tiles.hpp"

#include "io/values/no_data.hpp"
#include "support/checks.hpp"

namespace gw {
namespace {

// A tile is at most this many cells wide, which fill two levels of the tree, and this many radians,
// over which its Chart holds.
constexpr int64_t kMostTileCells = 128;
constexpr double kWidestTile = 0.05;
// A block of this many cells along each side is read whole, or not at all.
constexpr int64_t kFinestBlock = 8;
// Nine points bound a block that is no wider than this many radians.
constexpr double kWidestBlock = 0.25;

}  // namespace

NinePoints nine_points(const Spot& low, const Spot& high) {
  NinePoints places{};
  for (int axis = 0; axis < 2; ++axis) {
    for (int k = 0; k < 9; ++k) {
      const int step = axis == 0 ? k % 3 : k / 3;
      places[axis][k] = low[axis] + 0.5 * step * (high[axis] - low[axis]);
    }
  }
  return places;
}

Spot Tile::centre(int64_t cell) const {
  const Spot low = corner(cell % window.columns, cell / window.columns);
  const Spot high = corner(cell % window.columns + 1, cell / window.columns + 1);
  return {0.5 * (low[0] + high[0]), 0.5 * (low[1] + high[1])};
}

Outline Tile::outline(int64_t cell) const {
  const int64_t i = cell % window.columns;
  const int64_t j = cell / window.columns;
  return {corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)};
}

TiledDem::TiledDem(const Dem& dem, const TerrainSetting& setting,
                   const std::vector<Point>& stations, double reach, Monitor& monitor)
    : dem_(dem), cell_size_(0), side_(kMostTileCells) {
  if (!dem.raster.in_degrees) {
    const std::string& system = dem.raster.system.empty() ? setting.system : dem.raster.system;
    if (system.empty())
      refuse("{} is not in degrees, and names no coordinate system; give one with --crs", dem.name);
    projection_.emplace(system);
  }
  for (const std::vector<double>& axis : edges()) {
    for (size_t i = 1; i < axis.size(); ++i)
      cell_size_ = std::max(cell_size_, axis[i] - axis[i - 1]);
  }
  if (in_degrees()) cell_size_ *= kDegree * setting.earth_radius;
  const double cell_angle = cell_size_ / setting.earth_radius;
  while (side_ > 1 && static_cast<double>(side_) * cell_angle > kWidestTile) side_ /= 2;
  int64_t block = side_;
  while (static_cast<double>(2 * block) * cell_angle < kWidestBlock && block < (1 << 30))
    block *= 2;
  const Window whole = dem.raster.whole();
  for (int64_t row = 0; row < whole.rows; row += block) {
    for (int64_t column = 0; column < whole.columns; column += block)
      find_reached(column, row, block, stations, reach);
  }
  int64_t cells = 0;
  for (const auto& [key, tile] : tiles) cells += tile.window.cells();
  ground_.resize(cells);
  double* next = ground_.data();
  for (auto& [key, tile] : tiles) {
    tile.ground = std::exchange(next, next + tile.window.cells());
    read(tile, setting.earth_radius);
    has_voids_ = has_voids_ || tile.has_voids;
    monitor.poll();
    monitor.check();
  }
  doubt_nulls();
}

Frame<double> TiledDem::frame() const {
  const Chart& chart = std::next(tiles.begin(), count_of(tiles) / 2)->second.chart;
  const Tangents<double> at = chart_at(chart, chart.middle);
  const Point east = at.by_x * (1 / norm(at.by_x));
  return {east, cross(at.direction, east), at.direction};
}

void TiledDem::to_degrees(int64_t count, double* x, double* y) const {
  if (projection_) projection_->to_degrees(count, x, y);
}

void TiledDem::from_degrees(int64_t count, double* x, double* y) const {
  if (projection_) return projection_->to_metres(count, x, y);
  const double middle = 0.5 * (edges()[0][0] + edges()[0].back());
  for (int64_t i = 0; i < count; ++i) x[i] -= whole_turns(x[i] - middle);
}

// Nothing if some of the window is not on the globe.
std::optional<Cap> TiledDem::cap_of(const Window& window) const {
  const auto& [east, north] = edges();
  auto [x, y] =
      nine_points({east[window.column], north[window.row]},
                  {east[window.column + window.columns], north[window.row + window.rows]});
  to_degrees(9, x.data(), y.data());
  Cap cap{direction_of(x[4], y[4]), 0};
  for (int k = 0; k < 9; ++k) {
    if (std::isnan(x[k] + y[k])) return std::nullopt;
    cap.radius = std::max(cap.radius, 1.02 * norm(direction_of(x[k], y[k]) - cap.centre));
  }
  return cap;
}

// NOLINTNEXTLINE(misc-no-recursion)
void TiledDem::find_reached(int64_t column, int64_t row, int64_t size,
                            const std::vector<Point>& stations, double reach) {
  const Window whole = dem_.raster.whole();
  const Window block{column, row, std::min(size, whole.columns - column),
                     std::min(size, whole.rows - row)};
  if (block.columns <= 0 || block.rows <= 0 ||
      edges()[0][column] == edges()[0][column + block.columns] ||
      edges()[1][row] == edges()[1][row + block.rows])
    return;
  const bool finest = size <= std::min(kFinestBlock, side_);
  const std::optional<Cap> cap = cap_of(block);
  std::vector<Point> near;
  for (const Point& station : stations) {
    const double chord2 = cap ? dot(station - cap->centre, station - cap->centre) : 0;
    if (cap && chord2 > square(reach + cap->radius)) continue;
    if (cap && (finest || (cap->radius <= reach && chord2 <= square(reach - cap->radius))))
      return want(block);
    near.push_back(station);
  }
  for (int k = 0; k < 4 && !finest && !near.empty(); ++k)
    find_reached(column + k % 2 * size / 2, row + k / 2 * size / 2, size / 2, near, reach);
}

void TiledDem::want(const Window& window) {
  for (int64_t row = window.row; row < window.row + window.rows; row += side_) {
    for (int64_t column = window.column; column < window.column + window.columns; column += side_) {
      int64_t column_end = std::min(column + side_, window.column + window.columns);
      int64_t row_end = std::min(row + side_, window.row + window.rows);
      const auto [entry, is_new] = tiles.try_emplace(key_of_tile(column, row));
      Window& own = entry->second.window;
      if (is_new) own = {column, row, 0, 0};
      column_end = std::max(column_end, own.column + own.columns);
      row_end = std::max(row_end, own.row + own.rows);
      own.column = std::min(own.column, column);
      own.row = std::min(own.row, row);
      own.columns = column_end - own.column;
      own.rows = row_end - own.row;
    }
  }
}

void TiledDem::read(Tile& tile, double earth_radius) const {
  const Window& window = tile.window;
  tile.edges = {&edges()[0][window.column], &edges()[1][window.row]};
  const std::optional<Cap> cap = cap_of(window);
  const std::optional<Chart> chart =
      fit_chart(tile.corner(0, 0), tile.corner(window.columns, window.rows),
                [&](int64_t count, double* x, double* y) { to_degrees(count, x, y); });
  if (!cap || !chart)
    refuse("{}: the stations reach the edge of what its projection can show; convert it to degrees",
           dem_.name);
  tile.cap = *cap;
  tile.chart = *chart;
  Array<double> values;
  try {
    values = dem_.elevations(window);
  } catch (const Error& error) {
    if (error.status() != GRAVWALK_ERROR_ARGUMENT) throw;
    fail(GRAVWALK_ERROR_FORMAT, "{}: {}", dem_.name, error.what());
  }
  GW_ASSERT(values.count() == window.cells());
  std::copy(values.begin(), values.end(), tile.ground);
  if (are_within(values.data(), values.count(), 0.5 * earth_radius)) return;
  tile.has_voids = !are_within(values.data(), values.count(), kInfinity);
  for (const double ground : values) {
    if (std::abs(ground) > 0.5 * earth_radius && !is_usual_null(ground / *dem_.raster.up))
      refuse("{} has the elevation {:.9g} m; it must hold heights above sea level, and not radii",
             dem_.name, ground);
  }
}

// Only all of the tiles together show whether a number is far from the others.
void TiledDem::doubt_nulls() const {
  const double scale = dem_.raster.down ? -*dem_.raster.up : *dem_.raster.up;
  // Four of each, since every comparison waits for the one before.
  std::array<double, 4> lows{kInfinity, kInfinity, kInfinity, kInfinity};
  std::array<double, 4> highs{-kInfinity, -kInfinity, -kInfinity, -kInfinity};
  const int64_t last = ground_.count() - 1;
  for (int64_t first = 0; first <= last; first += 4) {
    for (int k = 0; k < 4; ++k) {
      lows[k] = std::min(lows[k], ground_[std::min(first + k, last)]);
      highs[k] = std::max(highs[k], ground_[std::min(first + k, last)]);
    }
  }
  const double lowest = *std::min_element(lows.begin(), lows.end());
  const double highest = *std::max_element(highs.begin(), highs.end());
  if (lowest > highest || !(is_usual_null(lowest / scale) || is_usual_null(highest / scale)))
    return;
  std::vector<double> all;
  for (const double ground : ground_) all.push_back(ground / scale);
  refuse_stray_null(dem_.name, dem_.options, all.data(), count_of(all), 1, Measure::kElevation);
  // No ground on a planet is so far from its datum, even where there is no other.
  if (const double largest = std::max(-lowest, highest); largest > 30'000)
    refuse("{}: the elevation {:.9g} is a mark for a missing value; name it with --no-data",
           dem_.name, (largest == highest ? highest : lowest) / scale);
}

Window TiledDem::cells_in(const Spot& low, const Spot& high) const {
  const auto range = [&](int axis) {
    const std::vector<double>& own = edges()[axis];
    const int64_t first = std::upper_bound(own.begin() + 1, own.end(), low[axis]) - own.begin() - 1;
    const int64_t end = std::upper_bound(own.begin(), own.end() - 1, high[axis]) - own.begin();
    return std::pair(first, std::max<int64_t>(end - first, 0));
  };
  const auto [column, columns] = range(0);
  const auto [row, rows] = range(1);
  return {column, row, columns, rows};
}

TileCell TiledDem::find(int64_t column, int64_t row) const {
  const auto found = column >= 0 && row >= 0 ? tiles.find(key_of_tile(column, row)) : tiles.end();
  if (found == tiles.end()) return {};
  const Window& window = found->second.window;
  column -= window.column;
  row -= window.row;
  if (column < 0 || column >= window.columns || row < 0 || row >= window.rows) return {};
  return {&found->second, row * window.columns + column};
}

TileCell TiledDem::find(const Spot& spot) const {
  const Window cells = cells_in(spot, spot);
  return cells.cells() > 0 && !std::isnan(spot[0] + spot[1]) ? find(cells.column, cells.row)
                                                             : TileCell{};
}

bool TiledDem::has_data(const Spot& spot) const {
  if (std::isnan(spot[0] + spot[1]) || cells_in(spot, spot).cells() == 0) return false;
  const TileCell found = find(spot);
  return found.tile == nullptr || !std::isnan(found.tile->ground[found.cell]);
}

}  // namespace gw
